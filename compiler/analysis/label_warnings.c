/* Warnings of what is valid but can hardly be meant. Labels are never declared, so a misspelt one
 * shows only as a variable with no rule, or as a `draw` or `has` for a label that nothing writes.
 */
#include "analysis/analysis.h"
#include "analysis/warnings.h"
#include "front/foreign_words.h"

enum { MOST_LABEL_HINTS = 50 };

static bool has_rules(const label *named)
{
    return named->rewritten_by && named->rewritten_by->options->len > 0;
}

static const label *label_meant(const grammar *model, const label *slip)
{
    GPtrArray *names = g_ptr_array_new();
    FOR_EACH (const label, each, model->labels)
        if (each != slip &&
            (slip->is_written ? has_rules(each) || each->is_drawn : each->is_written))
            g_ptr_array_add(names, (char *)each->name);
    const char *near = nearest_name(slip->name, names);
    g_ptr_array_free(names, TRUE);
    FOR_EACH (const label, each, model->labels)
        if (near && each != slip && g_str_equal(each->name, near))
            return each;
    return NULL;
}

static void warn_of_unwritten_labels(const flow *graph)
{
    const grammar *model = graph->model;
    source *file = model->file;
    /* A stop may end a derivation with variables left, and one that is drawn is then meant to be.
     */
    bool stops = model->stop_steps || model->stop_depth || model->stop_size;
    FOR_EACH (const group, each, model->groups)
        stops |= each->is_endless;
    size_t hints = 0;
    FOR_EACH (const label, each, model->labels) {
        const bool lacks_rules = each->is_variable && each->is_written && each->rewritten_by &&
                                 !has_rules(each) && !(stops && each->is_drawn);
        const bool is_idle = each->is_sought || (each->is_drawn && !each->is_part_of_a_draw);
        if (lacks_rules && graph->nodes[each->index].is_explained)
            continue;
        if (lacks_rules)
            report_warning(file, each->where, "the variable `%s` has no rule", each->name);
        else if (is_idle && !each->is_written)
            report_warning(file, each->where, "nothing writes the label `%s`", each->name);
        else
            continue;
        graph->nodes[each->index].is_explained = true;
        const label *meant = hints++ < MOST_LABEL_HINTS ? label_meant(model, each) : NULL;
        if (meant) {
            report_hint(file, "did you mean `%s`?", meant->name);
            graph->nodes[meant->index].is_explained = true;
        } else if (lacks_rules && model->space->dimensions == 2 &&
                   is_among_words(each->name, "square circle triangle")) {
            g_autofree char *primitive_meant = g_ascii_strdown(each->name, -1);
            report_hint(file, "primitives are in lower case: write `%s`", primitive_meant);
        } else if (lacks_rules) {
            report_hint(file, "give it a rule, or start it in lower case to make it a terminal");
        }
    }
}

static void warn_of_conditions(const flow *graph)
{
    source *file = graph->model->file;
    FOR_EACH (const rule, each, graph->model->rules) {
        if (each->condition && is_constant(each->condition)) {
            report_warning(file, each->condition->where,
                           "rule %s can never fire: its `if` is always false", each->name);
            report_hint(file,
                        "it reads only constants; to switch a rule at run time, use a `param`");
            node_of_rule(graph, each)->is_explained = true;
        }
    }
}

void warn_of_labels(const grammar *model)
{
    arena *pool = arena_new();
    const flow graph = trace_flow(pool, model);
    warn_of_misread_labels(&graph);
    warn_of_misread_numbers(pool, model);
    warn_of_random_loop_ends(pool, model);
    warn_of_unwritten_labels(&graph);
    warn_of_conditions(&graph);
    warn_of_unreachable_variables(&graph);
    warn_of_unfinished_variables(&graph);
    warn_of_unmet_bounds(&graph);
    warn_of_untested_counters(model);
    arena_free(pool);
}

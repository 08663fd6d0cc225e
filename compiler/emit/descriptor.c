/* The bcsg_grammar at the end of the file, and its tables. They name the functions, so they are
 * written after them. */
#include "analysis/uncertain_variables.h"
#include "emit/emitter.h"

#include "analysis/recursion.h"
#include "derive/results.h"

#include <string.h>

static const char *or_null(const char *name)
{
    return name ? name : "NULL";
}

static const char *add_bounds(emitter *e, const GPtrArray *bounds, const char *name)
{
    static const char *const relations[] = {"BCSG_BELOW", "BCSG_AT_MOST", "BCSG_EXACTLY",
                                            "BCSG_AT_LEAST", "BCSG_ABOVE"};
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const bound, each, bounds)
        g_ptr_array_add(rows,
                        (char *)c_format(e, "{%s, %s, %s}", e->names.counters[each->tested->index],
                                         relations[each->relation], c_amount_row(e, each->limit)));
    return add_array(e, "bcsg_bound", name, rows);
}

static const char *add_changes(emitter *e, const rule *of)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const change, each, of->changes)
        g_ptr_array_add(rows,
                        (char *)c_format(e, "{%s, %s}", e->names.counters[each->changed->index],
                                         c_amount_row(e, each->by)));
    return add_array(e, "bcsg_change", c_format(e, "changes_%s", of->name), rows);
}

static const char *add_rules(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const rule, each, e->model->rules) {
        const position at = source_position(e->model->file, each->where.start);
        const char *bounds = add_bounds(e, each->bounds, c_format(e, "bounds_%s", each->name));
        const char *row =
            c_format(e, "{%s, %s, %u, %u,\n     %s, %s, %u, %u, %s, %s, %s, %u, %s, %u}",
                     c_string(e, each->name), c_string(e, each->text), at.line, at.column,
                     each->left_label ? e->names.labels[each->left_label->index] : "BCSG_NONE",
                     e->names.groups[each->owner->index], each->first_option, each->option_count,
                     or_null(e->guards[each->index]),
                     c_double(e, is_constant(each->weight) ? each->weight->number : 0), bounds,
                     each->bounds->len, add_changes(e, each), each->changes->len);
        g_ptr_array_add(rows, (char *)row);
    }
    return add_array(e, "bcsg_rule", "rules", rows);
}

static const char *add_groups(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const group, each, e->model->groups) {
        GPtrArray *options = arena_list(e->pool);
        FOR_EACH (const option, one, each->options)
            g_ptr_array_add(options, (char *)c_format(e, "{%s, %s}", e->fires[each->index][one_nth],
                                                      e->names.rules[one->of->index]));
        const char *name =
            c_format(e, "options_%s", e->names.groups[each->index] + strlen("GROUP_"));
        const char *row =
            c_format(e, "{%s, %u, %u, %s, %s, %s, %s}", add_array(e, "bcsg_option", name, options),
                     options->len, e->names.first_words[each->index], c_bool(group_is_even(each)),
                     c_bool(each->is_endless), or_null(e->fits[each->index]),
                     or_null(e->weighs[each->index]));
        g_ptr_array_add(rows, (char *)row);
    }
    return add_array(e, "bcsg_group", "groups", rows);
}

static const char *add_labels(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const label, each, e->model->labels) {
        const char *row = c_format(e, "{%s, %s, %s, %s, %s}", c_string(e, each->name),
                                   c_string(e, each->glyph), c_bool(each->is_variable),
                                   c_group_of(e, each), or_null(e->draws[each->index]));
        g_ptr_array_add(rows, (char *)row);
    }
    return add_array(e, "bcsg_label", "labels", rows);
}

static void write_table(emitter *e, const char *singular, const char *table, guint count)
{
    if (count > 0)
        write_line(e, ".%ss = %s, .%s_count = %u,", singular, table, singular, count);
}

static void write_named_tables(emitter *e)
{
    const grammar *model = e->model;
    GPtrArray *counters = arena_list(e->pool), *params = arena_list(e->pool);
    FOR_EACH (const counter, each, model->counters)
        g_ptr_array_add(counters, (char *)c_string(e, each->name));
    FOR_EACH (const param, each, model->params)
        g_ptr_array_add(params, (char *)c_format(e, "{%s, %s}", c_string(e, each->name),
                                                 c_bool(each->fallback->type == TYPE_COLOUR)));
    write_table(e, "label", add_labels(e), model->labels->len);
    write_table(e, "counter", add_array(e, "char *const", "counters", counters), counters->len);
    write_table(e, "param", add_array(e, "bcsg_param", "params", params), params->len);
    write_table(e, "rule", add_rules(e), model->rules->len);
    write_table(e, "group", add_groups(e), model->groups->len);
    if (model->accept->len > 0)
        write_line(e, ".accept = %s, .accept_count = %u,", add_bounds(e, model->accept, "accepted"),
                   model->accept->len);
}

static void write_flag(emitter *e, const char *name, bool is_set)
{
    if (is_set)
        write_line(e, ".%s = true,", name);
}

static void write_endings(emitter *e)
{
    static const char *const names[] = {"BCSG_NOT_RECURSIVE", "BCSG_RECURS_LIMITED",
                                        "BCSG_RECURS_FREELY", "BCSG_RECURS_ENDLESSLY"};
    const uint64_t doomed = count_doomed_steps(e->pool, e->model);
    if (doomed == BCSG_UNLIMITED)
        write_line(e, ".doomed_steps = BCSG_UNLIMITED,");
    else if (doomed > 0)
        write_line(e, ".doomed_steps = %s,", c_int64(e, (int64_t)doomed));
    if (!e->options->with_main || e->options->is_standalone)
        return;
    const bcsg_recursion *recursions = classify_recursions(e->pool, e->model);
    GPtrArray *rows = arena_list(e->pool);
    for (guint i = 0; i < e->model->rules->len; i++)
        g_ptr_array_add(rows, (char *)names[recursions[i]]);
    write_line(e, ".recursions = %s,", add_array(e, "bcsg_recursion", "recursions", rows));
    write_flag(e, "could_fill_box", could_fill_box(e->model, recursions));
    write_line(e, ".param_facts = %s,", add_param_facts(e));
}

static const char *write_sight(emitter *e)
{
    static const char *const members[] = {"x", "y", "z", "size"};
    if (e->model->space->dimensions == 0)
        return "NULL";
    begin_function(e);
    if (e->space->offer_locals)
        e->space->offer_locals(e, NULL);
    for (site_property property = SITE_X; property <= SITE_SIZE; property++)
        write_line(e, "firing->%s = %s;", members[property], e->space->site_property(e, property));
    return end_function(e, NULL, "void", "sight",
                        "const bcsg_generator *g, const bcsg_site *site, bcsg_firing *firing");
}

/* Declares one of the space's functions, and names it in the descriptor. */
static void write_output_member(emitter *e, const char *type, const char *member)
{
    const char *function_name = c_format(e, "bcsg_%s_%s", e->model->space->name, member);
    if (!e->options->runtime)
        g_string_append_printf(e->functions, "extern %s %s;\n", type, function_name);
    write_line(e, ".%s = %s,", member, function_name);
}

void write_descriptor(emitter *e)
{
    const grammar *model = e->model;
    const char *prepare = write_prepare(e), *start = write_start(e), *loop = write_loop(e);
    const char *sight = write_sight(e);
    GString *early_tables = e->tables;
    e->tables = e->functions;
    const char *plan = e->space->plan(e);
    char *file = g_path_get_basename(model->file->name);
    char *selector = g_ascii_strup(bcsg_selector_name(model->selector), -1);
    begin_function(e);
    write_line(e, ".release = \"" BCSG_VERSION "\", .name = %s, .file = %s,",
               c_string(e, model->name), c_string(e, file));
    write_line(e, ".space = &bcsg_%s_space, .plan = %s,", model->space->name, plan);
    write_named_tables(e);
    write_line(e, ".whole_count = %u,", model->slotted_amounts->len);
    write_line(e, ".selector = BCSG_SELECT_%s,", selector);
    write_flag(e, "has_sole_site", model->has_sole_site);
    write_flag(e, "has_busy_counters", e->names.has_busy_counters);
    bool has_endless_groups = false;
    FOR_EACH (const group, each, model->groups)
        has_endless_groups |= each->is_endless;
    write_flag(e, "has_endless_groups", has_endless_groups);
    write_flag(e, "uses_depth", model->depends & ON_DEPTH);
    write_flag(e, "reads_position", model->depends & ON_POSITION);
    write_flag(e, "reads_counters", model->depends & ON_COUNTERS);
    write_flag(e, "uses_rand", model->depends & ON_RAND);
    write_endings(e);
    write_line(e, ".productions = %s,", add_productions(e));
    write_flag(e, "variables_may_merge", e->space == &grid_emitter && variables_may_merge(model));
    write_flag(e, "has_random_start", has_random_loop(model->start));
    write_line(e, ".prepare = %s, .start = %s, .derive = %s, .sight = %s,", prepare, start, loop,
               sight);
    if (!e->options->omits_output)
        write_output_member(e, "bcsg_picture_taker", "picture");
    if (!e->options->omits_output && (e->space == &grid_emitter || e->space == &word_emitter))
        write_output_member(e, "bcsg_text_putter", "put_text");
    if (!e->options->omits_output && model->space->dimensions == 3)
        write_output_member(e, "bcsg_facet_walker", "each_facet");
    g_string_append_printf(e->functions, "\nconst bcsg_grammar %s_grammar = {\n%s};\n",
                           e->names.grammar_name, e->body->str);
    e->tables = early_tables;
    g_free(file);
    g_free(selector);
}

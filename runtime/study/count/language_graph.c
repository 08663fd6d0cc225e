/* Decides which kind of graph a grammar can have. Either kind rewrites variables in one order, so
 * the order must not matter: there is one variable at a time, or the bag cannot tell. */
#include "study/count/language_graph.h"

#include "derive/stepping.h"
#include "spaces/grid/form.h"
#include "study/count/automaton.h"
#include "study/count/sweep.h"
#include "study/count/tree_graph.h"
#include "study/count/unambiguous.h"

#include <stdlib.h>

/* Notes what the rules need, unless it returns why they can have no graph. */
static const char *look_at_rules(const bcsg_generator *g, bcsg_state_graph *graph)
{
    const bcsg_grammar *grammar = g->grammar;
    graph->is_grid = strcmp(grammar->space->name, "grid") == 0;
    graph->sweep.a = 1;
    if (!graph->is_grid && strcmp(grammar->space->name, "word") != 0)
        return "only words and grids are counted without listing";
    if (!grammar->productions || grammar->reads_counters || g->stops.size > 0)
        return "the rules read more than bounds and sites";
    if (graph->is_grid && ((const bcsg_grid_plan *)grammar->plan)->probe_count > 0)
        return "a rule looks at other cells";
    for (uint32_t group = 0; group < grammar->group_count; group++) {
        for (uint32_t i = 0; i < grammar->groups[group].option_count; i++) {
            if (!grammar->productions[group][i].is_fixed)
                return "a rule has a long `for`";
            graph->has_conditions |= grammar->productions[group][i].is_conditional;
        }
    }
    graph->needs_depths =
        g->stops.depth != BCSG_UNLIMITED || (grammar->uses_depth && graph->has_conditions);
    if (graph->is_grid && !bcsg_find_sweep(grammar, &graph->sweep))
        return "the variables do not all move along one direction";
    return NULL;
}

typedef struct placed_item {
    int64_t place[2];
    bcsg_written item;
} placed_item;

typedef struct start_reader {
    bcsg_generator *g;
    const bcsg_sweep *sweep;
    BCSG_ARRAY(placed_item) items;
} start_reader;

static bool read_start_item(void *context, const bcsg_item *item)
{
    start_reader *reader = context;
    if (!BCSG_MAKE_ROOM(reader->g, reader->items, 1))
        return false;
    placed_item *read = &reader->items.items[reader->items.count++];
    read->item = (bcsg_written){(uint32_t)item->label_index, item->at ? (int32_t)item->at[0] : 0,
                                item->at ? (int32_t)item->at[1] : 0};
    bcsg_place_of_cell(reader->sweep, &read->item, read->place);
    return true;
}

static int compare_placed_items(const void *first, const void *second)
{
    const placed_item *a = first, *b = second;
    const int order = bcsg_compare_places(a->place, b->place);
    return order ? order : (a->item.label > b->item.label) - (a->item.label < b->item.label);
}

static void sum_start_yields(bcsg_generator *g, bcsg_state_graph *graph)
{
    graph->start_yields = bcsg_allocate(&g->memory, graph->start.count + 1, sizeof(uint64_t));
    if (!graph->start_yields)
        bcsg_fail_for_memory(g);
    for (size_t i = graph->start.count; graph->start_yields && i-- > 0;) {
        const bcsg_production one = {.items = &graph->start.items[i], .count = 1, .is_fixed = true};
        graph->start_yields[i] = bcsg_add_yields(graph->start_yields[i + 1],
                                                 bcsg_yield_of(g->grammar, graph->yields, &one));
    }
}

/* False after a failure. */
static bool read_start_form(bcsg_generator *g, bcsg_state_graph *graph)
{
    start_reader reader = {.g = g, .sweep = &graph->sweep};
    if (bcsg_each_item(g, read_start_item, &reader) != BCSG_OK)
        bcsg_fail_for_memory(g);
    const size_t count = reader.items.count;
    if (g->state == BCSG_OK && BCSG_MAKE_ROOM(g, graph->start, count)) {
        if (graph->is_grid && count > 1)
            qsort(reader.items.items, count, sizeof(placed_item), compare_placed_items);
        for (size_t i = 0; i < count; i++)
            graph->start.items[graph->start.count++] = reader.items.items[i].item;
        sum_start_yields(g, graph);
    }
    bcsg_release(&g->memory, reader.items.items);
    return g->state == BCSG_OK;
}

/* Why no word has two derivation trees, or NULL. */
static const char *reason_for_trees(bcsg_generator *g, const bcsg_state_graph *graph)
{
    if (graph->is_grid || graph->needs_depths)
        return NULL;
    if (bcsg_is_lr1(g, graph))
        return "the rules are LR(1), so a word has one";
    return bcsg_is_told_by_ends(g->grammar, graph)
               ? "the ends of a word tell its rules apart, so it has one"
               : NULL;
}

static void build_by_best_reason(bcsg_generator *g, bcsg_state_graph *graph)
{
    if (!g->grammar->has_sole_site && !graph->order.is_free) {
        graph->obstacle = "the order of the steps may matter to the bag";
        return;
    }
    bcsg_offer_measure(&graph->forecast, BCSG_NONE, 0, (double)graph->lengths.least);
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        bcsg_offer_measure(&graph->forecast, i, (double)g->bag[i], (double)bcsg_nearest_end(g, i));
    graph->reason = reason_for_trees(g, graph);
    if (graph->reason) {
        bcsg_build_tree_graph(g, graph);
    } else if (g->state == BCSG_OK) {
        graph->reason = graph->is_grid ? "it reads a grid along the way that the variables move"
                                       : "it reads a word from the left";
        bcsg_build_automaton(g, graph);
    }
}

bcsg_status bcsg_build_language_graph(bcsg_generator *g, bcsg_state_graph *graph)
{
    g->state = BCSG_OK;
    graph->obstacle = look_at_rules(g, graph);
    if (!graph->obstacle && (graph->yields = bcsg_least_yields(g)) && read_start_form(g, graph) &&
        bcsg_find_bag_order(g, &graph->order))
        build_by_best_reason(g, graph);
    if (graph->obstacle)
        bcsg_release_graph(g, graph);
    /* No state is looked up from here on. */
    bcsg_release(&g->memory, graph->states.index.slots);
    graph->states.index = (bcsg_index){0};
    return g->state;
}

/* A variable of a word that is yet to be rewritten, on the stack of its group. */
typedef struct stacked_site {
    uint64_t born;
    uint32_t rank, below;
} stacked_site;

typedef struct path_deriver {
    bcsg_generator *g;
    const bcsg_state_graph *graph;
    BCSG_ARRAY(stacked_site) stacked;
    uint32_t *tops; /* for each group */
} path_deriver;

/* For what the latest step, or the start, has written. */
static void stack_variables(path_deriver *d, const bcsg_written *items, size_t count)
{
    const bcsg_label *labels = d->g->grammar->labels;
    uint32_t rank = 0;
    for (size_t i = 0; i < count; i++)
        rank += labels[items[i].label].is_variable;
    for (size_t i = count; !d->graph->is_grid && i-- > 0;) {
        if (!labels[items[i].label].is_variable || !BCSG_MAKE_ROOM(d->g, d->stacked, 1))
            continue;
        uint32_t *top = &d->tops[labels[items[i].label].group];
        d->stacked.items[d->stacked.count] = (stacked_site){d->g->steps, --rank, *top};
        *top = (uint32_t)d->stacked.count++;
    }
}

/* Gives a step of a word the numbers of its site, as those of a grid have them. */
static void locate_step(path_deriver *d, bcsg_path_step *step)
{
    if (d->stacked.count == 0)
        return;
    const stacked_site *top = &d->stacked.items[d->tops[step->group]];
    d->tops[step->group] = top->below;
    step->x = (int64_t)top->born;
    step->y = top->rank;
}

/* The generated code makes the step, and refuses one that the rules do not allow. */
static void make_path_step(path_deriver *d, const bcsg_path_step *step)
{
    bcsg_generator *g = d->g;
    const uint32_t rule = g->grammar->groups[step->group].options[step->option].rule;
    const bcsg_firing choice = {.rule = rule,
                                .orientation = step->option - g->grammar->rules[rule].first_option,
                                .site = (const double[]){(double)step->x, (double)step->y},
                                .site_length = 2};
    g->state = bcsg_fire(g, &choice);
    const bcsg_production *written = &g->grammar->productions[step->group][step->option];
    if (g->state == BCSG_OK)
        stack_variables(d, written->items, written->count);
}

static bool is_late_step(const path_deriver *d, const bcsg_path_step *step)
{
    const uint32_t rule = d->g->grammar->groups[step->group].options[step->option].rule;
    return d->graph->order.late_bits[rule] != 0;
}

static void make_path_steps(path_deriver *d, const bcsg_path_steps *steps)
{
    stack_variables(d, d->graph->start.items, d->graph->start.count);
    for (size_t i = steps->count; i-- > 0 && d->g->state == BCSG_OK;) {
        locate_step(d, &steps->items[i]);
        if (!is_late_step(d, &steps->items[i]))
            make_path_step(d, &steps->items[i]);
    }
    for (size_t i = steps->count; i-- > 0 && d->g->state == BCSG_OK;)
        if (is_late_step(d, &steps->items[i]))
            make_path_step(d, &steps->items[i]);
}

bcsg_status bcsg_derive_path(bcsg_generator *g, const bcsg_state_graph *graph,
                             const bcsg_path *path)
{
    if (g->state != BCSG_OK)
        return g->state;
    bcsg_path_steps steps = {0};
    (graph->turns ? bcsg_follow_tree_path : bcsg_follow_automaton_path)(g, graph, path, &steps);
    path_deriver d = {.g = g, .graph = graph};
    d.tops = bcsg_allocate(&g->memory, g->grammar->group_count, sizeof *d.tops);
    if (d.tops)
        make_path_steps(&d, &steps);
    else
        bcsg_fail_for_memory(g);
    bcsg_release(&g->memory, d.tops);
    bcsg_release(&g->memory, d.stacked.items);
    bcsg_release(&g->memory, steps.items);
    return g->state;
}

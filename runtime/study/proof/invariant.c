/* Abstract interpretation. States are sorted into cases by the cuts that they lie between. A case
 * grows to hold each state that a transition leads into it: it loses equalities, and its limits
 * move out to the next cut. Once nothing grows, the cases are an invariant. */
#include "study/proof/invariant.h"

#include "study/proof/vector_set.h"

typedef struct analysis {
    bcsg_invariant *found;
    bcsg_workspace *w;
    bcsg_fault fault;
    bcsg_solver solver;
    bcsg_cuts *splits, *ends; /* for each quantity */
    bcsg_vector_set keys; /* of the cases: for each quantity that is split, between which cuts */
    int64_t key[BCSG_MOST_QUANTITIES];
    uint32_t split_quantities[BCSG_MOST_QUANTITIES], split_count;
    bcsg_region next, arrival; /* where a transition leads; the part of that in one case */
    int64_t *scratch;
    bcsg_edge edge;
    bool has_grown, lists_edges;
} analysis;

/* The least cut that the arriving states stay within, of those above `floor`. */
static int64_t limit_at_cut(analysis *a, uint32_t side, int64_t floor)
{
    const bcsg_cuts *ends = &a->ends[side / 2];
    uint32_t low = 0, high = ends->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const bcsg_limit cut = {side, bcsg_cut_as_limit(ends, side, middle)};
        if (cut.limit <= floor || bcsg_may_pass(&a->solver, a->next.box, bcsg_opposite_of(cut)))
            low = middle + 1;
        else
            high = middle;
    }
    return low < ends->count ? bcsg_cut_as_limit(ends, side, low) : BCSG_NO_LIMIT;
}

static void add_case(analysis *a)
{
    const bcsg_system *system = &a->found->system;
    int64_t *box = a->arrival.box;
    for (uint32_t side = 2; side < 2 * system->quantity_count; side++) {
        const int64_t limit =
            bcsg_box_fixes(box, side / 2) ? box[side] : limit_at_cut(a, side, -BCSG_NO_LIMIT);
        box[side] = limit < box[side] ? limit : box[side];
    }
    bcsg_equate_fixed(&a->solver, &a->arrival);
    bcsg_case made = {.is_due = true};
    if (!bcsg_open_region(a->w, system, a->arrival.equalities.count, &made.region) ||
        !BCSG_RESERVE(&a->w->g->memory, a->found->cases, 1)) {
        bcsg_give_up(a->w);
        return;
    }
    bcsg_copy_region(system, &made.region, &a->arrival);
    a->found->cases.items[a->found->cases.count++] = made;
    a->has_grown = true;
}

static void grow_case(analysis *a, bcsg_case *grown)
{
    int64_t *box = grown->region.box;
    bool has_grown =
        bcsg_join_equalities(a->w, &grown->region.equalities, &a->arrival.equalities, a->scratch);
    for (uint32_t side = 2; side < 2 * a->found->system.quantity_count; side++) {
        if (box[side] < a->next.box[side] &&
            bcsg_may_pass(&a->solver, a->next.box,
                          bcsg_opposite_of((bcsg_limit){side, box[side]}))) {
            box[side] = limit_at_cut(a, side, box[side]);
            has_grown = true;
        }
    }
    grown->is_due |= has_grown;
    a->has_grown |= has_grown;
}

static void arrive_in_case(analysis *a)
{
    bcsg_invariant *found = a->found;
    bcsg_copy_region(&found->system, &a->arrival, &a->next);
    if (!bcsg_equate_fixed(&a->solver, &a->arrival) || a->w->has_given_up)
        return;
    a->edge.to = bcsg_intern_vector(&a->keys, a->key, (bcsg_origin){BCSG_NONE, BCSG_NONE});
    if (a->edge.to == BCSG_NONE || !BCSG_RESERVE(&a->w->g->memory, found->edges, 1))
        bcsg_give_up(a->w);
    else if (a->edge.to == found->cases.count)
        add_case(a);
    else
        grow_case(a, &found->cases.items[a->edge.to]);
    if (a->lists_edges && !a->w->has_given_up)
        found->edges.items[found->edges.count++] = a->edge;
}

/* Parts the arriving states by each quantity that is split, from the nth on. */
static void sort_into_cases(analysis *a, uint32_t nth)
{
    if (nth == a->split_count) {
        arrive_in_case(a);
        return;
    }
    const uint32_t lower = 2 * a->split_quantities[nth], upper = lower + 1;
    const bcsg_cuts *cuts = &a->splits[lower / 2];
    int64_t *box = a->next.box;
    const int64_t old_lower = box[lower], old_upper = box[upper];
    for (uint32_t i = 0; i <= cuts->count && bcsg_spend(a->w, 2); i++) {
        const bool has_room =
            (i == 0 || bcsg_narrow_box(box, (bcsg_limit){lower, -cuts->values[i - 1] - 1})) &&
            (i == cuts->count || bcsg_narrow_box(box, (bcsg_limit){upper, cuts->values[i]}));
        const bool is_all = box[lower] == old_lower && box[upper] == old_upper;
        a->key[nth] = i;
        if (has_room && (is_all || bcsg_is_feasible(&a->solver, box)))
            sort_into_cases(a, nth + 1);
        box[lower] = old_lower;
        box[upper] = old_upper;
    }
}

static bool may_be_at_fault(analysis *a, const bcsg_region *region)
{
    bcsg_copy_region(&a->found->system, &a->next, region);
    return bcsg_load_equalities(&a->solver, &a->next.equalities, a->next.box) &&
           bcsg_may_satisfy(&a->solver, a->next.box, a->fault.whole);
}

static void follow_start(analysis *a)
{
    const bcsg_system *system = &a->found->system;
    a->edge = (bcsg_edge){BCSG_NONE, BCSG_NONE, 0};
    for (uint32_t i = 0; i < system->start_count; i++) {
        bcsg_set_to_origin(&a->solver, &a->arrival);
        if (bcsg_follow_transition(&a->solver, &a->arrival, &system->starts[i], &a->next))
            sort_into_cases(a, 0);
    }
}

/* False where the case may hold a state at fault. */
static bool follow_case(analysis *a, uint32_t number)
{
    const bcsg_system *system = &a->found->system;
    a->found->cases.items[number].is_due = false;
    if (may_be_at_fault(a, &a->found->cases.items[number].region))
        return false;
    for (uint32_t i = 0; i < system->transition_count && bcsg_spend(a->w, 4); i++) {
        a->edge = (bcsg_edge){number, i, 0};
        if (bcsg_follow_transition(&a->solver, &a->found->cases.items[number].region,
                                   &system->transitions[i], &a->next))
            sort_into_cases(a, 0);
    }
    return !a->w->has_given_up;
}

/* The last round follows everything once more, and so is a check of the finished proof. */
static bool grow_until_closed(analysis *a)
{
    do {
        a->lists_edges = !a->has_grown;
        a->has_grown = false;
        a->found->edges.count = 0;
        follow_start(a);
        for (uint32_t i = 0; i < a->found->cases.count; i++)
            if ((a->lists_edges || a->found->cases.items[i].is_due) && !follow_case(a, i))
                return false;
    } while ((a->has_grown || !a->lists_edges) && !a->w->has_given_up);
    return !a->w->has_given_up;
}

static bool prepare_analysis(analysis *a, bcsg_precision precision)
{
    bcsg_workspace *w = a->w;
    bcsg_system *system = &a->found->system;
    if (!bcsg_describe_fault(w, system, &a->fault))
        return false;
    const uint32_t width = system->width;
    a->splits = bcsg_take_block(w, system->quantity_count, sizeof *a->splits);
    a->ends = bcsg_take_block(w, system->quantity_count, sizeof *a->ends);
    a->scratch = bcsg_take_block(w, 2 * (size_t)width * width, sizeof *a->scratch);
    if (!bcsg_open_solver(w, system, &a->solver) || !bcsg_open_region(w, system, width, &a->next) ||
        !bcsg_open_region(w, system, width, &a->arrival))
        return false;
    for (uint32_t q = 1; q < system->quantity_count; q++) {
        if (!bcsg_find_cuts(w, system, &a->fault, precision, q, &a->splits[q], &a->ends[q]))
            return false;
        a->found->is_split[q] = a->splits[q].count > 0;
        if (a->found->is_split[q])
            a->split_quantities[a->split_count++] = q;
    }
    a->keys = (bcsg_vector_set){.memory = &w->g->memory, .length = a->split_count + 1};
    return true;
}

bcsg_invariant *bcsg_find_invariant(bcsg_generator *g, const bcsg_problem *problem,
                                    const bool *is_tallied, bcsg_precision precision,
                                    uint64_t most_work)
{
    bcsg_invariant *found = bcsg_allocate(&g->memory, 1, sizeof *found);
    if (!found)
        return NULL;
    found->workspace = (bcsg_workspace){.g = g, .most_work = most_work};
    analysis a = {.found = found, .w = &found->workspace, .has_grown = true};
    if (!bcsg_build_system(a.w, problem, is_tallied, &found->system) ||
        !prepare_analysis(&a, precision) || !grow_until_closed(&a))
        found->cases.count = 0;
    bcsg_release_vector_set(&a.keys);
    return found;
}

bool bcsg_shorten_invariant(bcsg_invariant *invariant)
{
    bcsg_workspace *w = &invariant->workspace;
    bcsg_solver solver;
    w->most_work = BCSG_UNLIMITED;
    if (!bcsg_open_solver(w, &invariant->system, &solver))
        return false;
    for (size_t i = 0; i < invariant->cases.count && !w->has_given_up; i++)
        bcsg_drop_implied_limits(&solver, &invariant->cases.items[i].region);
    return !w->has_given_up;
}

void bcsg_release_invariant(bcsg_invariant *invariant)
{
    if (!invariant)
        return;
    bcsg_memory *memory = &invariant->workspace.g->memory;
    bcsg_release(memory, invariant->cases.items);
    bcsg_release(memory, invariant->edges.items);
    bcsg_release_workspace(&invariant->workspace);
    bcsg_release(memory, invariant);
}

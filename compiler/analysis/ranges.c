/* Bounds that can never hold, by interval analysis. Each counter has one range for the whole
 * derivation. A rule is let fire once its variables have been written and each of its bounds meets
 * its counter's range. It then widens the ranges at once as far as any number of firings could, so
 * it is visited only once. Until then it waits on one bound at a time.
 *
 * The rules still waiting at the end never fire. Each that is warned of is then let fire all the
 * same, so that those that waited only for it are not warned of too. */
#include "analysis/analysis.h"
#include "analysis/warnings.h"

#include <inttypes.h>

/* Ends included. Counters cannot leave int64_t, so its ends stand for no limit. */
typedef struct interval {
    int64_t low, high;
} interval;

static const interval anything = {INT64_MIN, INT64_MAX}, nothing = {INT64_MAX, INT64_MIN};

typedef enum direction { DOWN, UP } direction;

/* One end of a range, measured outwards so that one code serves both: see `outwards`. */
typedef struct frontier {
    int64_t base;       /* the first value, or as far as a rule's own bound lets it push */
    int64_t slack;      /* all that rules with no such bound can add */
    int64_t proven;     /* base and slack before any rule was let fire unduly */
    bool is_pushed;     /* some rule changes the counter this way */
    bool awaits_help;   /* and one that does is itself held up by something else */
    GSequence *waiters; /* rules, the nearest to firing first */
} frontier;

typedef struct progress {
    const flow_node *node;
    uint32_t arrivals;  /* of the variables on its left */
    guint bounds_met;   /* the next is the one that it waits on */
    int64_t needs;      /* of the frontier that it waits on */
    frontier *waits_on; /* or NULL */
    bool is_done;       /* it has fired, or been written */
} progress;

typedef struct limits {
    interval allowed;
    const bound *lower, *upper;
} limits;

typedef struct analysis {
    const flow *graph;
    const int64_t *most_firings;
    frontier (*ends)[2]; /* for each counter */
    limits *scratch;     /* for each counter; see `gather_limits` */
    progress *states;    /* for each node */
    GQueue ready;
    GQueue suspects, lesser_suspects; /* rules that have had to wait */
} analysis;

static bool is_known(const amount *number)
{
    return number->slot == BCSG_NONE;
}

/* Its own inverse. Unlike negation it maps all of int64_t onto itself. */
static int64_t outwards(int64_t number, direction way)
{
    return way == UP ? number : -1 - number;
}

static int64_t end_of(interval range, direction way)
{
    return way == UP ? range.high : range.low;
}

/* How far a range must extend that way to meet `allowed`. */
static int64_t need_of(interval allowed, direction way)
{
    return outwards(way == UP ? allowed.low : allowed.high, way);
}

static int64_t extent_of(const frontier *end)
{
    return end->slack == INT64_MAX ? INT64_MAX : saturated_sum(end->base, end->slack);
}

static interval allowed_by(const bound *test)
{
    const int64_t limit = test->limit->constant;
    if (!is_known(test->limit))
        return anything;
    if (test->relation == BCSG_BELOW)
        return limit == INT64_MIN ? nothing : (interval){INT64_MIN, limit - 1};
    if (test->relation == BCSG_ABOVE)
        return limit == INT64_MAX ? nothing : (interval){limit + 1, INT64_MAX};
    return (interval){test->relation == BCSG_AT_MOST ? INT64_MIN : limit,
                      test->relation == BCSG_AT_LEAST ? INT64_MAX : limit};
}

/* Sets `scratch` for the counters that `bounds` test. Returns the first of them that is left with
 * no value, or NULL. */
static const limits *gather_limits(const analysis *study, const GPtrArray *bounds)
{
    FOR_EACH (const bound, each, bounds)
        study->scratch[each->tested->index] = (limits){anything, each, each};
    FOR_EACH (const bound, each, bounds) {
        limits *own = &study->scratch[each->tested->index];
        const interval allowed = allowed_by(each);
        if (allowed.low > own->allowed.low) {
            own->allowed.low = allowed.low;
            own->lower = each;
        }
        if (allowed.high < own->allowed.high) {
            own->allowed.high = allowed.high;
            own->upper = each;
        }
        if (own->allowed.low > own->allowed.high)
            return own;
    }
    return NULL;
}

bool can_bounds_hold(const grammar *model, const GPtrArray *bounds)
{
    const analysis study = {.scratch = g_new(limits, model->counters->len + 1)};
    const bool is_empty = gather_limits(&study, bounds);
    g_free(study.scratch);
    return !is_empty;
}

/* The end of the range that falls short of a bound, or NULL. */
static frontier *find_shortfall(const analysis *study, const bound *test, int64_t *needs)
{
    const interval allowed = allowed_by(test);
    for (direction way = DOWN; way <= UP; way++) {
        frontier *end = &study->ends[test->tested->index][way];
        *needs = need_of(allowed, way);
        if (extent_of(end) < *needs)
            return end;
    }
    return NULL;
}

static void let_happen(analysis *study, progress *state)
{
    if (!state->is_done)
        g_queue_push_tail(&study->ready, state);
    state->is_done = true;
}

static gint compare_needs(gconstpointer first, gconstpointer second, gpointer unused)
{
    (void)unused;
    const progress *a = first, *b = second;
    return (a->needs > b->needs) - (a->needs < b->needs);
}

static void try_rule(analysis *study, progress *state)
{
    const GPtrArray *bounds = state->node->of->bounds;
    for (; !state->is_done && state->bounds_met < bounds->len; state->bounds_met++) {
        frontier *end =
            find_shortfall(study, g_ptr_array_index(bounds, state->bounds_met), &state->needs);
        if (end) {
            state->waits_on = end;
            g_sequence_insert_sorted(end->waiters, state, compare_needs, NULL);
            g_queue_push_tail(&study->suspects, state);
            return;
        }
    }
    let_happen(study, state);
}

static void wake_waiters(analysis *study, const frontier *end)
{
    while (!g_sequence_is_empty(end->waiters)) {
        GSequenceIter *first = g_sequence_get_begin_iter(end->waiters);
        progress *state = g_sequence_get(first);
        if (state->needs > extent_of(end))
            return;
        g_sequence_remove(first);
        try_rule(study, state);
    }
}

/* How far one firing can move the counter that way. */
static int64_t stride_of(const change *made, direction way)
{
    const int64_t by = made->by->constant;
    if (!is_known(made->by) || (way == DOWN && by == INT64_MIN))
        return INT64_MAX;
    return way == UP ? MAX(by, 0) : -MIN(by, 0);
}

/* After the last firing that its own bound capped, only the uncapped ones move a counter on. */
static void widen(analysis *study, const flow_node *fired)
{
    FOR_EACH (const change, each, fired->of->changes)
        study->scratch[each->changed->index].allowed = anything;
    const bool is_empty = gather_limits(study, fired->of->bounds);
    FOR_EACH (const change, each, fired->of->changes) {
        const interval allowed = is_empty ? anything : study->scratch[each->changed->index].allowed;
        for (direction way = DOWN; way <= UP; way++) {
            frontier *end = &study->ends[each->changed->index][way];
            const int64_t stride = stride_of(each, way), cap = outwards(end_of(allowed, way), way);
            if (stride > 0 && stride < INT64_MAX && cap < INT64_MAX)
                end->base = MAX(end->base, saturated_sum(cap, stride));
            else
                end->slack = saturated_sum(
                    end->slack, saturated_product(stride, study->most_firings[fired->index]));
            wake_waiters(study, end);
        }
    }
}

static void settle(analysis *study)
{
    const progress *state;
    while ((state = g_queue_pop_head(&study->ready))) {
        if (state->node->of)
            widen(study, state->node);
        FOR_EACH (const flow_node, to, state->node->next) {
            progress *next = &study->states[to->index];
            if (to->variable)
                let_happen(study, next);
            else if (++next->arrivals == to->previous->len)
                try_rule(study, next);
        }
    }
}

static const char *bound_text(arena *pool, const bound *test)
{
    static const char *const signs[] = {[BCSG_BELOW] = "<",
                                        [BCSG_AT_MOST] = "<=",
                                        [BCSG_EXACTLY] = "==",
                                        [BCSG_AT_LEAST] = ">=",
                                        [BCSG_ABOVE] = ">"};
    return arena_format(pool, "`%s %s %" PRId64 "`", test->tested->name, signs[test->relation],
                        test->limit->constant);
}

static const char *range_text(arena *pool, const frontier ends[2])
{
    const int64_t low = outwards(ends[DOWN].proven, DOWN), high = ends[UP].proven;
    if (low == high)
        return arena_format(pool, "is always %" PRId64, low);
    return arena_format(pool, "stays in %s .. %s",
                        low == INT64_MIN ? "-inf" : arena_format(pool, "%" PRId64, low),
                        high == INT64_MAX ? "inf" : arena_format(pool, "%" PRId64, high));
}

/* `of` is NULL for `accept`. */
static const char *verdict_on(arena *pool, const rule *of)
{
    return of ? arena_format(pool, "rule %s can never fire", of->name) : "`accept` can never hold";
}

static bool warn_if_empty(const analysis *study, const GPtrArray *bounds, const rule *of)
{
    const limits *empty = gather_limits(study, bounds);
    if (!empty)
        return false;
    arena *pool = study->graph->pool;
    source *file = study->graph->model->file;
    const bound *lower = empty->lower, *upper = empty->upper;
    const bound *later = lower->where.start > upper->where.start ? lower : upper;
    const char *name = later->tested->name;
    if (lower == upper || allowed_by(later).low > allowed_by(later).high) {
        report_warning(file, later->where, "%s: the interval for `%s` is empty",
                       verdict_on(pool, of), name);
        report_hint(file, "no counter is ever infinite; for no limit, the lower bound is `-inf` "
                          "and the upper `inf`");
    } else {
        report_warning(file, later->where, "%s: the interval for `%s` is empty, with %s and %s",
                       verdict_on(pool, of), name, bound_text(pool, lower),
                       bound_text(pool, upper));
        report_hint(file, "all bounds must hold at once, and an interval's lower end comes first");
    }
    return true;
}

static void warn_of_shortfall(const analysis *study, const bound *test, const frontier *end,
                              const rule *of)
{
    arena *pool = study->graph->pool;
    source *file = study->graph->model->file;
    const frontier *ends = study->ends[test->tested->index];
    const char *name = test->tested->name, *verb = end == &ends[UP] ? "raises" : "lowers";
    report_warning(file, test->where, "%s: it needs %s, but `%s` %s", verdict_on(pool, of),
                   bound_text(pool, test), name, range_text(pool, ends));
    if (end->is_pushed)
        report_hint(file, "no rule that can fire %s `%s` that far", verb, name);
    else
        report_hint(file, "no rule %s `%s`; add `do %s %c= 1` to one, or change its first value",
                    verb, name, name, end == &ends[UP] ? '+' : '-');
}

static void note_awaited_help(const analysis *study, const rule *held_up)
{
    FOR_EACH (const change, each, held_up->changes)
        study->scratch[each->changed->index].allowed = anything;
    gather_limits(study, held_up->bounds);
    FOR_EACH (const change, each, held_up->changes) {
        const interval allowed = study->scratch[each->changed->index].allowed;
        for (direction way = DOWN; way <= UP; way++) {
            frontier *end = &study->ends[each->changed->index][way];
            end->awaits_help |= stride_of(each, way) > 0 && extent_of(end) >= need_of(allowed, way);
        }
    }
}

/* Those that may only be waiting for another rule come last. */
static progress *next_suspect(analysis *study)
{
    progress *state;
    while ((state = g_queue_pop_head(&study->suspects))) {
        if (!state->is_done && !state->waits_on->awaits_help)
            return state;
        g_queue_push_tail(&study->lesser_suspects, state);
    }
    while ((state = g_queue_pop_head(&study->lesser_suspects)))
        if (!state->is_done)
            return state;
    return NULL;
}

static void blame_waiting_rules(analysis *study)
{
    FOR_EACH (const rule, each, study->graph->model->rules)
        if (!study->states[node_of_rule(study->graph, each)->index].is_done)
            note_awaited_help(study, each);
    progress *state;
    while ((state = next_suspect(study))) {
        const rule *of = state->node->of;
        frontier *end = state->waits_on;
        warn_of_shortfall(study, g_ptr_array_index(of->bounds, state->bounds_met), end, of);
        let_happen(study, state);
        if (!end->is_pushed) { /* one missing change is the cause for all that wait here */
            end->slack = INT64_MAX;
            wake_waiters(study, end);
        }
        settle(study);
    }
}

static void set_first_ranges(const analysis *study)
{
    const grammar *model = study->graph->model;
    for (direction way = DOWN; way <= UP; way++) {
        FOR_EACH (const counter, each, model->counters)
            study->ends[each->index][way] =
                (frontier){.base = is_known(each->initial) ? outwards(each->initial->constant, way)
                                                           : INT64_MAX,
                           .waiters = g_sequence_new(NULL)};
        FOR_EACH (const rule, each, model->rules)
            FOR_EACH (const change, made, each->changes)
                study->ends[made->changed->index][way].is_pushed |= stride_of(made, way) > 0;
    }
}

/* Lets all fire that can. Returns the rules that cannot for a reason that needs no range. */
static GPtrArray *find_ranges(analysis *study)
{
    const flow *graph = study->graph;
    GPtrArray *faulty = arena_list(graph->pool);
    for (uint32_t i = 0; i < graph->count; i++) {
        const flow_node *node = &graph->nodes[i];
        progress *state = &study->states[i];
        state->node = node;
        if (!node->of)
            continue;
        state->is_done = warn_if_empty(study, node->of->bounds, node->of) || node->is_explained ||
                         !node->is_reachable;
        if (state->is_done)
            g_ptr_array_add(faulty, state);
        else if (node->previous->len == 0)
            try_rule(study, state);
    }
    let_happen(study, &study->states[graph->start->index]);
    settle(study);
    for (guint i = 0; i < graph->model->counters->len; i++)
        for (direction way = DOWN; way <= UP; way++)
            study->ends[i][way].proven = extent_of(&study->ends[i][way]);
    return faulty;
}

static void warn_of_accept(const analysis *study)
{
    const GPtrArray *bounds = study->graph->model->accept;
    if (warn_if_empty(study, bounds, NULL))
        return;
    FOR_EACH (const bound, each, bounds) {
        int64_t needs;
        const frontier *end = find_shortfall(study, each, &needs);
        if (end) {
            warn_of_shortfall(study, each, end, NULL);
            return;
        }
    }
}

void warn_of_unmet_bounds(const flow *graph)
{
    const guint counters = graph->model->counters->len;
    analysis study = {.graph = graph,
                      .most_firings = count_most_firings(graph),
                      .ends = arena_allocate(graph->pool, counters + 1, sizeof *study.ends),
                      .scratch = ARENA_ARRAY(graph->pool, limits, counters + 1),
                      .states = ARENA_ARRAY(graph->pool, progress, graph->count)};
    set_first_ranges(&study);
    const GPtrArray *faulty = find_ranges(&study);
    FOR_EACH (progress, each, faulty)
        g_queue_push_tail(&study.ready, each);
    settle(&study);
    blame_waiting_rules(&study);
    warn_of_accept(&study);
    for (guint i = 0; i < counters; i++)
        for (direction way = DOWN; way <= UP; way++)
            g_sequence_free(study.ends[i][way].waiters);
}

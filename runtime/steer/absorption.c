/* Absorption chances, one strongly connected component at a time (Tarjan). Within one, states are
 * eliminated without a subtraction (Grassmann, Taksar and Heyman), which keeps tiny chances exact.
 */
#include "steer/absorption.h"

#include "base/index.h"

#define SOLVED_STATE BCSG_NONE
#define MOST_ELIMINATION_WORK 1e9 /* in multiplications */

enum { SWEEPS_FOR_LARGE_CYCLE = 32, MOST_COEFFICIENTS = 1 << 24 };

typedef struct component_visit {
    uint32_t state, next_transition, lowest;
} component_visit;

/* A state's chance in terms of the states after it in its component. */
typedef struct eliminated_row {
    size_t first; /* of its coefficients, which are for the next `width` states */
    uint32_t width;
    bcsg_chance success, leaving;
} eliminated_row;

typedef struct absorption {
    const bcsg_transitions *transitions;
    bcsg_chance *chances;
    bcsg_memory *memory;
    uint32_t *places; /* 0 until visited; then from 1 in `open`; at last SOLVED_STATE */
    BCSG_ARRAY(uint32_t) open;
    BCSG_ARRAY(component_visit) visits;
    BCSG_ARRAY(uint32_t) members; /* of the component at hand, which `places` then number from 1 */
    BCSG_ARRAY(eliminated_row) rows;
    BCSG_ARRAY(double) coefficients, row;
    double work;
    bool is_exact;
} absorption;

/* From the chances of its targets. A step that leads back to the state is not counted. */
static void update_state_chance(absorption *a, uint32_t state)
{
    const bcsg_transitions *t = a->transitions;
    bcsg_chance sum = {0, 0};
    double leaving = 0;
    for (uint32_t i = t->firsts.items[state]; i < t->firsts.items[state + 1]; i++) {
        if (t->targets.items[i] == state)
            continue;
        leaving += t->probabilities.items[i];
        sum = bcsg_add_chances(
            sum, bcsg_scale_chance(a->chances[t->targets.items[i]], t->probabilities.items[i]));
    }
    a->chances[state] = leaving > 0 ? bcsg_scale_chance(sum, 1 / leaving) : sum;
}

/* Breadth first, so that states which lead to each other are near, and rows stay short. */
static bool order_component(absorption *a, size_t first)
{
    const bcsg_transitions *t = a->transitions;
    a->members.count = 0;
    if (!BCSG_RESERVE(a->memory, a->members, a->open.count - first))
        return false;
    for (size_t i = first + 1; i < a->open.count; i++)
        a->places[a->open.items[i]] = 0;
    a->members.items[a->members.count++] = a->open.items[first];
    a->places[a->open.items[first]] = 1;
    for (size_t next = 0; next < a->members.count; next++) {
        const uint32_t state = a->members.items[next];
        for (uint32_t i = t->firsts.items[state]; i < t->firsts.items[state + 1]; i++) {
            if (a->places[t->targets.items[i]] == 0) {
                a->members.items[a->members.count++] = t->targets.items[i];
                a->places[t->targets.items[i]] = (uint32_t)a->members.count;
            }
        }
    }
    return true;
}

/* Puts a member's transitions within the component into `row`. Returns the first of them. */
static uint32_t spread_row(absorption *a, uint32_t member, eliminated_row *made)
{
    const bcsg_transitions *t = a->transitions;
    const uint32_t state = a->members.items[member];
    uint32_t first = member;
    for (uint32_t i = t->firsts.items[state]; i < t->firsts.items[state + 1]; i++) {
        const uint32_t target = t->targets.items[i], column = a->places[target] - 1;
        const double probability = t->probabilities.items[i];
        if (a->places[target] == SOLVED_STATE) {
            made->success =
                bcsg_add_chances(made->success, bcsg_scale_chance(a->chances[target], probability));
            made->leaving = bcsg_add_chances(made->leaving,
                                             bcsg_scale_chance((bcsg_chance){1, 0}, probability));
            continue;
        }
        a->row.items[column] += probability;
        first = column < first ? column : first;
        made->width = column > member + made->width ? column - member : made->width;
    }
    return first;
}

static void substitute_row(absorption *a, uint32_t earlier, uint32_t member, eliminated_row *made)
{
    const eliminated_row *known = &a->rows.items[earlier];
    const double share = a->row.items[earlier];
    a->row.items[earlier] = 0;
    for (uint32_t i = 0; i < known->width; i++)
        a->row.items[earlier + 1 + i] += share * a->coefficients.items[known->first + i];
    made->success = bcsg_add_chances(made->success, bcsg_scale_chance(known->success, share));
    made->leaving = bcsg_add_chances(made->leaving, bcsg_scale_chance(known->leaving, share));
    if (earlier + known->width > member + made->width)
        made->width = earlier + known->width - member;
    a->work += known->width + 16;
}

static bool eliminate_member(absorption *a, uint32_t member)
{
    eliminated_row made = {.first = a->coefficients.count};
    for (uint32_t earlier = spread_row(a, member, &made); earlier < member; earlier++)
        if (a->row.items[earlier] > 0)
            substitute_row(a, earlier, member, &made);
    if (a->work > MOST_ELIMINATION_WORK || a->coefficients.count > MOST_COEFFICIENTS ||
        !BCSG_RESERVE(a->memory, a->coefficients, made.width))
        return false;
    double *later = a->row.items + member + 1, onward = 0;
    a->row.items[member] = 0;
    for (uint32_t i = 0; i < made.width; i++)
        onward += later[i];
    const bcsg_chance moving =
        bcsg_add_chances(made.leaving, bcsg_scale_chance((bcsg_chance){1, 0}, onward));
    const double divisor = onward + bcsg_chance_value(made.leaving);
    for (uint32_t i = 0; i < made.width; i++) {
        a->coefficients.items[a->coefficients.count++] = later[i] > 0 ? later[i] / divisor : 0;
        later[i] = 0;
    }
    if (moving.digits > 0) {
        made.success = bcsg_divide_chances(made.success, moving);
        made.leaving = bcsg_divide_chances(made.leaving, moving);
    }
    a->rows.items[member] = made;
    return true;
}

/* False where that would take too much time or memory. */
static bool eliminate_component(absorption *a)
{
    const uint32_t count = (uint32_t)a->members.count;
    a->coefficients.count = 0;
    if (!BCSG_RESERVE(a->memory, a->rows, count) || !BCSG_RESERVE(a->memory, a->row, count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        a->row.items[i] = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!eliminate_member(a, i))
            return false;
    for (uint32_t i = count; i-- > 0;) {
        const eliminated_row *row = &a->rows.items[i];
        bcsg_chance sum = row->success;
        for (uint32_t k = 0; k < row->width; k++)
            sum = bcsg_add_chances(sum, bcsg_scale_chance(a->chances[a->members.items[i + 1 + k]],
                                                          a->coefficients.items[row->first + k]));
        a->chances[a->members.items[i]] = sum;
    }
    return true;
}

static void sweep_component(absorption *a)
{
    const size_t count = a->members.count;
    for (size_t i = 0; i < SWEEPS_FOR_LARGE_CYCLE * count; i++)
        update_state_chance(a, a->members.items[i / count % 2 ? i % count : count - 1 - i % count]);
    a->is_exact = false;
}

/* Each member can reach every other, so none may be left at 0 while one is above it. */
static void keep_component_possible(absorption *a)
{
    bcsg_chance least = {0, 0};
    for (size_t i = 0; i < a->members.count; i++) {
        const bcsg_chance chance = a->chances[a->members.items[i]];
        if (chance.digits > 0 && chance.shift >= least.shift)
            least = (bcsg_chance){BCSG_CHANCE_BASE, chance.shift};
    }
    for (size_t i = 0; i < a->members.count; i++)
        if (a->chances[a->members.items[i]].digits == 0)
            a->chances[a->members.items[i]] = least;
}

static bool solve_component(absorption *a, size_t first)
{
    if (first + 1 == a->open.count) {
        update_state_chance(a, a->open.items[first]);
    } else {
        if (!order_component(a, first))
            return false;
        if (!eliminate_component(a))
            sweep_component(a);
        keep_component_possible(a);
    }
    while (a->open.count > first)
        a->places[a->open.items[--a->open.count]] = SOLVED_STATE;
    return true;
}

static bool enter_component_search(absorption *a, uint32_t state)
{
    if (!BCSG_RESERVE(a->memory, a->open, 1) || !BCSG_RESERVE(a->memory, a->visits, 1))
        return false;
    a->open.items[a->open.count++] = state;
    a->places[state] = (uint32_t)a->open.count;
    a->visits.items[a->visits.count++] =
        (component_visit){state, a->transitions->firsts.items[state], a->places[state]};
    return true;
}

static bool solve_from_state(absorption *a, uint32_t root)
{
    const bcsg_transitions *t = a->transitions;
    bool is_well = enter_component_search(a, root);
    while (is_well && a->visits.count > 0) {
        component_visit *visit = &a->visits.items[a->visits.count - 1];
        if (visit->next_transition < t->firsts.items[visit->state + 1]) {
            const uint32_t target = t->targets.items[visit->next_transition++];
            if (a->places[target] == 0)
                is_well = enter_component_search(a, target);
            else if (a->places[target] < visit->lowest)
                visit->lowest = a->places[target];
            continue;
        }
        a->visits.count--;
        if (visit->lowest == a->places[visit->state])
            is_well = solve_component(a, visit->lowest - 1);
        else if (visit->lowest < visit[-1].lowest)
            visit[-1].lowest = visit->lowest;
    }
    return is_well;
}

bool bcsg_find_absorption(const bcsg_transitions *transitions, bcsg_chance *chances, bool *is_exact,
                          bcsg_memory *memory)
{
    const uint32_t count = (uint32_t)transitions->firsts.count - 1;
    absorption a = {transitions, chances, memory, bcsg_allocate(memory, count, sizeof *a.places),
                    .is_exact = true};
    bool is_well = a.places != NULL;
    if (is_well)
        a.places[BCSG_FAILURE_STATE] = a.places[BCSG_SUCCESS_STATE] = SOLVED_STATE;
    chances[BCSG_SUCCESS_STATE].digits = 1;
    /* Last first: most steps lead to later states, which are then solved already. */
    for (uint32_t state = count; is_well && state-- > BCSG_FIRST_OPEN_STATE;)
        is_well = a.places[state] != 0 || solve_from_state(&a, state);
    *is_exact &= a.is_exact;
    void *const blocks[] = {a.places,     a.open.items,         a.visits.items, a.members.items,
                            a.rows.items, a.coefficients.items, a.row.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        bcsg_release(memory, blocks[i]);
    return is_well;
}

/* What a transition does to a box and to equalities. */
#include "study/proof/region.h"

#include <string.h>

bool bcsg_open_region(bcsg_workspace *w, const bcsg_system *system, uint32_t room,
                      bcsg_region *region)
{
    region->box = bcsg_take_block(w, 2 * (size_t)system->quantity_count, sizeof *region->box);
    return bcsg_open_equalities(w, &region->equalities, system->width, room);
}

void bcsg_copy_region(const bcsg_system *system, bcsg_region *to, const bcsg_region *from)
{
    bcsg_copy_equalities(&to->equalities, &from->equalities);
    memcpy(to->box, from->box, 2 * (size_t)system->quantity_count * sizeof *to->box);
}

void bcsg_set_to_origin(bcsg_solver *solver, bcsg_region *region)
{
    const bcsg_system *system = solver->system;
    region->equalities.count = 0;
    for (uint32_t side = 0; side < 2 * system->quantity_count; side++) {
        const uint32_t q = side / 2;
        const bool is_zero =
            q == 0 || (q > system->problem->amounts.free_count && q < system->width);
        region->box[side] =
            is_zero || (side % 2 == 0 && bcsg_is_natural(system, q)) ? 0 : BCSG_NO_LIMIT;
    }
}

bool bcsg_equate_fixed(bcsg_solver *solver, bcsg_region *region)
{
    const bcsg_system *system = solver->system;
    for (uint32_t q = 1; q < system->quantity_count; q++) {
        if (!bcsg_box_fixes(region->box, q))
            continue;
        int64_t row[BCSG_MOST_UNKNOWNS];
        memcpy(row, bcsg_quantity_at(system, q), system->width * sizeof *row);
        row[0] = region->box[2 * (size_t)q];
        if (!bcsg_add_equality(solver->w, &region->equalities, row))
            return false;
    }
    return true;
}

/* The free unknowns never change, so their own limits bound what a transition adds. */
static int64_t shifted_limit(const bcsg_system *system, const int64_t *box, uint32_t side,
                             const bcsg_affine *shift)
{
    const int64_t sign = side % 2 ? 1 : -1;
    int64_t limit = box[side];
    if (limit == BCSG_NO_LIMIT || !bcsg_sum_products(&limit, 1, limit, sign, shift->of[0]))
        return BCSG_NO_LIMIT;
    for (uint32_t i = 1; i <= system->problem->amounts.free_count; i++) {
        const int64_t factor = sign * shift->of[i];
        if (factor != 0 &&
            !bcsg_sum_products(&limit, 1, limit, bcsg_magnitude(factor), box[2 * i + (factor > 0)]))
            return BCSG_NO_LIMIT;
    }
    return limit;
}

static void shift_box(bcsg_solver *solver, const bcsg_transition *transition, int64_t *box)
{
    const bcsg_system *system = solver->system;
    bcsg_spend(solver->w, (uint64_t)system->quantity_count * (4 + transition->update_count));
    for (uint32_t q = 1; q < system->quantity_count; q++) {
        const bcsg_affine shift = bcsg_shift_of(solver->w, system, transition, q);
        for (uint32_t side = 2 * q; side <= 2 * q + 1; side++)
            box[side] = shifted_limit(system, box, side, &shift);
        for (uint32_t i = 0; i < transition->update_count; i++) {
            const int64_t factor = bcsg_quantity_at(system, q)[transition->updates[i].column];
            if (transition->updates[i].may_add_more && factor != 0)
                box[2 * q + (factor > 0)] = BCSG_NO_LIMIT;
        }
    }
}

static bool only_adds_constants(const bcsg_transition *transition)
{
    for (uint32_t i = 0; i < transition->update_count; i++)
        if (transition->updates[i].may_add_more ||
            !bcsg_is_constant_affine(&transition->updates[i].by))
            return false;
    return true;
}

/* Each unknown was what it is now, less what was added. */
static void shift_equalities(bcsg_solver *solver, const bcsg_transition *transition,
                             bcsg_equalities *set)
{
    const uint32_t width = 1 + solver->system->problem->amounts.free_count;
    for (uint32_t i = 0; i < transition->update_count; i++) {
        const bcsg_update *update = &transition->updates[i];
        for (uint32_t k = 0; k < set->count; k++) {
            int64_t *row = bcsg_equality_at(set, k);
            if (!bcsg_combine_rows(row, 1, update->by.of, -row[update->column], width))
                bcsg_give_up(solver->w);
        }
    }
    if (!only_adds_constants(transition))
        bcsg_tidy_equalities(solver->w, set);
    for (uint32_t i = 0; i < transition->update_count; i++)
        if (transition->updates[i].may_add_more)
            bcsg_forget_column(solver->w, set, transition->updates[i].column);
}

static bool has_states(bcsg_solver *solver, bcsg_region *region)
{
    return bcsg_load_equalities(solver, &region->equalities, region->box) &&
           bcsg_is_feasible(solver, region->box);
}

bool bcsg_follow_transition(bcsg_solver *solver, const bcsg_region *from,
                            const bcsg_transition *transition, bcsg_region *to)
{
    for (uint32_t i = 0; i < transition->test_count; i++)
        if (!bcsg_box_allows(from->box, transition->tests[i]))
            return false;
    bcsg_copy_region(solver->system, to, from);
    for (uint32_t i = 0; i < transition->test_count; i++)
        if (!bcsg_narrow_box(to->box, transition->tests[i]))
            return false;
    /* Adding constants loses nothing, so an empty region can then be found out afterwards. */
    if (!bcsg_equate_fixed(solver, to) ||
        (!only_adds_constants(transition) && !has_states(solver, to)))
        return false;
    shift_box(solver, transition, to->box);
    shift_equalities(solver, transition, &to->equalities);
    return has_states(solver, to) && !solver->w->has_given_up;
}

void bcsg_drop_implied_limits(bcsg_solver *solver, bcsg_region *region)
{
    const bcsg_system *system = solver->system;
    int64_t *box = region->box;
    bcsg_load_equalities(solver, &region->equalities, box);
    for (uint32_t side = 2 * system->quantity_count; side-- > 2;) {
        const bcsg_limit had = {side, box[side]};
        box[side] = side % 2 == 0 && bcsg_is_natural(system, side / 2) ? 0 : BCSG_NO_LIMIT;
        if (had.limit < box[side] && bcsg_may_pass(solver, box, bcsg_opposite_of(had)))
            box[side] = had.limit;
    }
}

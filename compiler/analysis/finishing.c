/* Proofs that no derivation can complete, and that one in a box must run out of room. */
#include "analysis/recursion.h"

#include "model/grid.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 64 };

static bool is_space(const grammar *model, const char *name)
{
    return g_str_equal(model->space->name, name);
}

/* ---- Variables that are always left ---- */

typedef struct leaving {
    const bool *is_unfinishable; /* NULL where any variable counts */
    bool is_found;
} leaving;

/* A loop may have no turn. */
static void note_variable(const piece *leaf, bool is_in_loop, void *context)
{
    leaving *left = context;
    left->is_found |= !is_in_loop && leaf->named && leaf->named->is_variable &&
                      (!left->is_unfinishable || left->is_unfinishable[leaf->named->index]);
}

static bool writes_variable(const piece *pieces, const bool *is_unfinishable)
{
    leaving left = {is_unfinishable, false};
    visit_pieces(pieces, note_variable, &left);
    return left.is_found;
}

const bool *find_unfinishable_variables(arena *pool, const grammar *model)
{
    bool *is_unfinishable = ARENA_ARRAY(pool, bool, model->labels->len + 1);
    FOR_EACH (const label, each, model->labels)
        is_unfinishable[each->index] = each->is_variable && model->space->has_one_variable_left;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        bool has_changed = false;
        /* Backwards, since rules are mostly written from the start down. */
        for (guint i = model->rules->len; i-- > 0;) {
            const rule *each = g_ptr_array_index(model->rules, i);
            if (each->left_label && is_unfinishable[each->left_label->index] &&
                !writes_variable(each->right, is_unfinishable)) {
                is_unfinishable[each->left_label->index] = false;
                has_changed = true;
            }
        }
        if (!has_changed)
            return is_unfinishable;
    }
    return ARENA_ARRAY(pool, bool, model->labels->len + 1);
}

/* The corner's x, y or z, or the edge. */
static double measure_of_cube(const piece *cube, int nth)
{
    const value *given = cube->placed.solid[nth];
    return !given ? nth == 3 : is_constant(given) ? given->number : NAN;
}

static bool are_apart(const piece *a, const piece *b)
{
    for (int axis = 0; axis < 3 && !a->body && !b->body; axis++)
        if (measure_of_cube(a, axis) + measure_of_cube(a, 3) <= measure_of_cube(b, axis) ||
            measure_of_cube(b, axis) + measure_of_cube(b, 3) <= measure_of_cube(a, axis))
            return true;
    return false;
}

/* A later cube may replace an earlier one. */
static bool last_variable_stays(const piece *cubes)
{
    const piece *variable = NULL;
    for (const piece *each = cubes; each; each = each->next) {
        if (each->kind == PIECE_LABEL && each->named->is_variable)
            variable = each;
        else if (variable && !are_apart(variable, each))
            variable = NULL;
    }
    return variable != NULL;
}

/* Where a step may remove other variables than its own, every step must leave one. */
static bool never_completes(arena *pool, const grammar *model)
{
    if (model->space->has_one_variable_left)
        return writes_variable(model->start, find_unfinishable_variables(pool, model));
    const bool has_cubes = is_space(model, "voxels");
    FOR_EACH (const rule, each, model->rules)
        if (has_cubes ? !last_variable_stays(each->right)
                      : writes_variable(each->left, NULL) && !writes_variable(each->right, NULL))
            return false;
    return has_cubes ? last_variable_stays(model->start) : writes_variable(model->start, NULL);
}

/* ---- Grids that fill a box ---- */

static bool asks_for_empty(const value *test, grid_cell cell)
{
    if (test && test->kind == VALUE_OPERATION && test->op == OP_AND)
        return asks_for_empty(test->operands[0], cell) || asks_for_empty(test->operands[1], cell);
    return test && test->kind == VALUE_PROBE && !test->sought && is_constant(test->operands[0]) &&
           is_constant(test->operands[1]) && test->operands[0]->number == cell.x &&
           test->operands[1]->number == cell.y;
}

static bool keeps_own_cell(const rule *of)
{
    for (const piece *each = of->right; each; each = each->next)
        if (fixed_cell(each).x == 0 && fixed_cell(each).y == 0)
            return true;
    return false;
}

static bool takes_empty_cell(const rule *of, bool avoids_present)
{
    for (const piece *each = of->right; each; each = each->next) {
        const grid_cell cell = fixed_cell(each);
        if ((cell.x || cell.y) && (avoids_present || asks_for_empty(of->condition, cell)))
            return true;
    }
    return false;
}

/* Widens `box` to that of the rule's `avoid outside`. False where it has no constant one. */
static bool include_box(const rule *of, bcsg_box *box)
{
    FOR_EACH (const avoidance, each, of->avoidances) {
        bool is_known = each->kind == AVOID_OUTSIDE;
        for (int i = 0; i < 4 && is_known; i++)
            is_known = is_constant(each->box[i]);
        for (int i = 0; i < 4 && is_known; i += 2) {
            const double x = each->box[i]->number, y = each->box[i + 1]->number;
            *box =
                (bcsg_box){fmin(box->x0, x), fmin(box->y0, y), fmax(box->x1, x), fmax(box->y1, y)};
        }
        if (is_known)
            return true;
    }
    return false;
}

/* Where each step takes a cell of a box and frees none, the box's cells bound the steps. */
static double most_steps_in_box(const grammar *model)
{
    bcsg_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    FOR_EACH (const rule, each, model->rules)
        if (!keeps_own_cell(each) || !takes_empty_cell(each, rule_avoids(each, AVOID_PRESENT)) ||
            !include_box(each, &box))
            return INFINITY;
    return (ceil(box.x1) - floor(box.x0) + 1) * (ceil(box.y1) - floor(box.y0) + 1);
}

uint64_t count_doomed_steps(arena *pool, const grammar *model)
{
    if (!never_completes(pool, model))
        return 0;
    const double most = is_space(model, "grid") ? most_steps_in_box(model) : INFINITY;
    return most < 0x1p52 ? (uint64_t)most + 1 : BCSG_UNLIMITED;
}

bool could_fill_box(const grammar *model, const bcsg_recursion *recursions)
{
    if (!is_space(model, "grid") || model->accept->len > 0)
        return false;
    for (const piece *each = model->start; each; each = each->next)
        if (!is_fixed_cell(each) || abs(fixed_cell(each).x) > BCSG_ADVISED_REACH ||
            abs(fixed_cell(each).y) > BCSG_ADVISED_REACH)
            return false;
    FOR_EACH (const rule, each, model->rules)
        if (!keeps_own_cell(each) || rule_avoids(each, AVOID_OUTSIDE) ||
            rule_avoids(each, AVOID_BEYOND) ||
            (recursions[each->index] != BCSG_NOT_RECURSIVE && !takes_empty_cell(each, true)))
            return false;
    return true;
}

/* Equalities are solved exactly in whole numbers, by Euclid's algorithm on the columns. The
 * inequalities then go to Fourier-Motzkin elimination, each rounded to whole numbers as it is made.
 * One that is too large, or one too many, is dropped, which can only turn a no into a yes. */
#include "study/proof/solver.h"

#include <string.h>

enum { MOST_INEQUALITIES = 2 * BCSG_MOST_QUANTITIES, MOST_PAIRS = 4096 };

bool bcsg_open_solver(bcsg_workspace *w, const bcsg_system *system, bcsg_solver *solver)
{
    const size_t width = system->width, count = system->quantity_count;
    *solver = (bcsg_solver){.w = w, .system = system};
    solver->forms = bcsg_take_block(w, count * width, sizeof(int64_t));
    solver->scales = bcsg_take_block(w, count, sizeof(int64_t));
    solver->divisions.numbers = bcsg_take_block(w, width * width, sizeof(int64_t));
    solver->equations.numbers = bcsg_take_block(w, (width + count) * width, sizeof(int64_t));
    solver->inequalities.numbers = bcsg_take_block(w, MOST_INEQUALITIES * width, sizeof(int64_t));
    solver->kept.numbers = bcsg_take_block(w, MOST_INEQUALITIES * width, sizeof(int64_t));
    return !w->has_given_up;
}

static int64_t *row_in(const bcsg_solver *s, const bcsg_row_list *list, uint32_t index)
{
    return list->numbers + (size_t)index * s->width;
}

static void copy_open_columns(const bcsg_solver *s, int64_t *to, const int64_t *from,
                              const bool *is_solved)
{
    for (uint32_t column = 0; column < s->system->width; column++)
        if (!is_solved[column])
            *to++ = from[column];
}

static bool narrow_to_value(int64_t *box, uint32_t quantity, int64_t value)
{
    return bcsg_narrow_box(box, (bcsg_limit){2 * quantity, -value}) &&
           bcsg_narrow_box(box, (bcsg_limit){2 * quantity + 1, value});
}

bool bcsg_load_equalities(bcsg_solver *solver, const bcsg_equalities *set, int64_t *box)
{
    bcsg_solver *s = solver;
    bool is_solved[BCSG_MOST_UNKNOWNS] = {0}, has_room = true;
    s->width = set->width;
    s->divisions.count = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        is_solved[set->pivots[i]] = bcsg_equality_at(set, i)[set->pivots[i]] == 1;
        s->width -= is_solved[set->pivots[i]];
    }
    for (uint32_t i = 0; i < set->count; i++)
        if (!is_solved[set->pivots[i]])
            copy_open_columns(s, row_in(s, &s->divisions, s->divisions.count++),
                              bcsg_equality_at(set, i), is_solved);
    for (uint32_t q = 0; q < s->system->quantity_count && bcsg_spend(s->w, set->width); q++) {
        int64_t row[BCSG_MOST_UNKNOWNS], *form = s->forms + (size_t)q * s->width;
        memcpy(row, bcsg_quantity_at(s->system, q), set->width * sizeof *row);
        const int64_t scale = s->scales[q] = bcsg_reduce_row(s->w, set, row);
        copy_open_columns(s, form, row, is_solved);
        if (bcsg_last_column(form, s->width) == 0)
            has_room = has_room && form[0] % scale == 0 && narrow_to_value(box, q, form[0] / scale);
    }
    return has_room;
}

/* Of `limit - side`. False where that is too large. */
static bool write_slack(const bcsg_solver *s, int64_t *row, uint32_t side, int64_t limit)
{
    const int64_t *form = s->forms + (size_t)(side / 2) * s->width;
    for (uint32_t i = 0; i < s->width; i++)
        row[i] = side % 2 ? -form[i] : form[i];
    return bcsg_sum_products(&row[0], 1, row[0], s->scales[side / 2], limit);
}

/* False where the box is seen to be empty. */
static bool list_constraints(bcsg_solver *s, const int64_t *box)
{
    s->equations.count = s->divisions.count;
    s->inequalities.count = 0;
    memcpy(s->equations.numbers, s->divisions.numbers,
           (size_t)s->divisions.count * s->width * sizeof(int64_t));
    for (uint32_t side = 0; side < 2 * s->system->quantity_count; side++) {
        const bool is_fixed = bcsg_box_fixes(box, side / 2);
        bcsg_row_list *list = is_fixed ? &s->equations : &s->inequalities;
        int64_t *row = row_in(s, list, list->count);
        if (box[side] == BCSG_NO_LIMIT || (is_fixed && side % 2) ||
            !write_slack(s, row, side, box[side]))
            continue;
        if (bcsg_last_column(row, s->width) != 0)
            list->count++;
        else if (is_fixed ? row[0] != 0 : row[0] < 0)
            return false;
    }
    return true;
}

/* Puts `x - times[i] * xi - ...` for the unknown x of that column, in every row. */
static bool substitute_everywhere(bcsg_solver *s, uint32_t column, const int64_t *times)
{
    const bcsg_row_list *lists[] = {&s->equations, &s->inequalities};
    for (size_t k = 0; k < 2; k++) {
        bcsg_spend(s->w, lists[k]->count);
        for (uint32_t i = 0; i < lists[k]->count; i++) {
            int64_t *row = row_in(s, lists[k], i);
            if (row[column] != 0 && !(bcsg_spend(s->w, s->width) &&
                                      bcsg_combine_rows(row, 1, times, -row[column], s->width)))
                return false;
        }
    }
    return true;
}

static uint32_t column_of_least_factor(const int64_t *row, uint32_t width)
{
    uint32_t least = 0;
    for (uint32_t i = 1; i < width; i++)
        if (row[i] != 0 && (least == 0 || bcsg_magnitude(row[i]) < bcsg_magnitude(row[least])))
            least = i;
    return least;
}

typedef enum solving { SOLVED, UNSOLVABLE, TOO_LARGE } solving;

static solving solve_last_equation(bcsg_solver *s)
{
    int64_t *row = row_in(s, &s->equations, s->equations.count - 1), times[BCSG_MOST_UNKNOWNS];
    bcsg_shorten_row(row, s->width);
    if (bcsg_common_divisor(row + 1, s->width - 1) != 1)
        return row[0] == 0 ? SOLVED : UNSOLVABLE;
    for (uint32_t column; (column = column_of_least_factor(row, s->width)) != 0;) {
        for (uint32_t i = 0; i < s->width; i++)
            times[i] = row[i] / row[column];
        /* With a factor of 1 the unknown goes altogether, and the row with it. */
        times[column] = bcsg_magnitude(row[column]) == 1;
        if (!substitute_everywhere(s, column, times))
            return TOO_LARGE;
    }
    return SOLVED;
}

/* Rounds the row, and adds it to `kept` unless a stronger one is there. False if it cannot hold. */
static bool keep_inequality(bcsg_solver *s, int64_t *row)
{
    const int64_t divisor = bcsg_common_divisor(row + 1, s->width - 1);
    if (divisor == 0)
        return row[0] >= 0;
    for (uint32_t i = 0; divisor > 1 && i < s->width; i++)
        row[i] = row[i] / divisor - (row[i] % divisor < 0);
    bcsg_spend(s->w, s->width + 2 * (uint64_t)s->kept.count);
    for (uint32_t i = 0; i < s->kept.count; i++) {
        int64_t *known = row_in(s, &s->kept, i);
        if (memcmp(known + 1, row + 1, (s->width - 1) * sizeof *row) == 0) {
            known[0] = row[0] < known[0] ? row[0] : known[0];
            return true;
        }
    }
    if (s->kept.count < MOST_INEQUALITIES)
        memcpy(row_in(s, &s->kept, s->kept.count++), row, s->width * sizeof *row);
    return true;
}

/* The one that makes the fewest new rows, or 0 where none is left or all make too many. */
static uint32_t column_to_eliminate(bcsg_solver *s)
{
    uint32_t best = 0, fewest = MOST_PAIRS;
    bcsg_spend(s->w, (uint64_t)s->width * s->inequalities.count);
    for (uint32_t column = 1; column < s->width && fewest > 0; column++) {
        uint32_t above = 0, below = 0;
        for (uint32_t i = 0; i < s->inequalities.count; i++) {
            above += row_in(s, &s->inequalities, i)[column] > 0;
            below += row_in(s, &s->inequalities, i)[column] < 0;
        }
        if (above + below > 0 && above * below < fewest) {
            best = column;
            fewest = above * below;
        }
    }
    return best;
}

/* With column 0, it only rounds them all. False on a contradiction. */
static bool eliminate_unknown(bcsg_solver *s, uint32_t column)
{
    const bcsg_row_list old = s->inequalities;
    s->kept.count = 0;
    for (uint32_t i = 0; i < old.count; i++) {
        int64_t *row = row_in(s, &old, i), sum[BCSG_MOST_UNKNOWNS];
        if ((column == 0 || row[column] == 0) && !keep_inequality(s, row))
            return false;
        for (uint32_t k = 0; column > 0 && row[column] > 0 && k < old.count; k++) {
            const int64_t *other = row_in(s, &old, k);
            if (other[column] >= 0)
                continue;
            memcpy(sum, row, s->width * sizeof *sum);
            if (bcsg_cancel_column(sum, other, column, s->width) && !keep_inequality(s, sum))
                return false;
        }
    }
    s->inequalities = s->kept;
    s->kept = old;
    return true;
}

bool bcsg_is_feasible(bcsg_solver *solver, const int64_t *box)
{
    bcsg_solver *s = solver;
    if (!bcsg_spend(s->w, (uint64_t)s->system->quantity_count * (s->width + 4)))
        return true;
    if (!list_constraints(s, box))
        return false;
    for (; s->equations.count > 0; s->equations.count--) {
        const solving result = solve_last_equation(s);
        if (result != SOLVED)
            return result == TOO_LARGE;
    }
    uint32_t column = 0;
    do {
        if (!eliminate_unknown(s, column))
            return false;
    } while ((column = column_to_eliminate(s)) != 0 && !s->w->has_given_up);
    return true;
}

bool bcsg_may_pass(bcsg_solver *solver, int64_t *box, bcsg_limit test)
{
    const int64_t old = box[test.side];
    const bool may = bcsg_narrow_box(box, test) && bcsg_is_feasible(solver, box);
    box[test.side] = old;
    return may;
}

typedef struct conjuncts conjuncts;
struct conjuncts {
    const bcsg_formula *first;
    const conjuncts *rest;
};

/* `is_known` says that the box has been found feasible as it is. */
static bool may_satisfy_all(bcsg_solver *s, int64_t *box, const conjuncts *all, bool is_known)
{
    while (all && bcsg_box_implies(box, all->first))
        all = all->rest;
    if (!bcsg_spend(s->w, 16) || !all)
        return is_known || bcsg_is_feasible(s, box);
    const bcsg_formula *first = all->first;
    const conjuncts right = {first->right, all->rest};
    if (first->kind == BCSG_FORMULA_AND)
        return may_satisfy_all(s, box, &(conjuncts){first->left, &right}, is_known);
    if (first->kind == BCSG_FORMULA_OR)
        return (is_known || bcsg_is_feasible(s, box)) &&
               (may_satisfy_all(s, box, &(conjuncts){first->left, all->rest}, true) ||
                may_satisfy_all(s, box, &right, true));
    const int64_t old = box[first->test.side];
    const bool may = bcsg_narrow_box(box, first->test) && may_satisfy_all(s, box, all->rest, false);
    box[first->test.side] = old;
    return may;
}

bool bcsg_may_satisfy(bcsg_solver *solver, int64_t *box, const bcsg_formula *formula)
{
    return may_satisfy_all(solver, box, &(conjuncts){formula, NULL}, false) ||
           solver->w->has_given_up;
}

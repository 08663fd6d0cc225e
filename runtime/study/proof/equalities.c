/* Gaussian elimination without fractions. Two sets are joined by intersecting their spans. */
#include "study/proof/equalities.h"

#include <string.h>

bool bcsg_open_equalities(bcsg_workspace *w, bcsg_equalities *set, uint32_t width, uint32_t room)
{
    *set = (bcsg_equalities){.width = width};
    set->rows = bcsg_take_block(w, (size_t)room * width, sizeof *set->rows);
    set->pivots = bcsg_take_block(w, room, sizeof *set->pivots);
    return !w->has_given_up;
}

void bcsg_copy_equalities(bcsg_equalities *to, const bcsg_equalities *from)
{
    to->count = from->count;
    memcpy(to->rows, from->rows, (size_t)from->count * from->width * sizeof *to->rows);
    memcpy(to->pivots, from->pivots, from->count * sizeof *to->pivots);
}

/* After giving up it leaves a row of zeros, so that callers can run on harmlessly. */
static int64_t cancel_or_give_up(bcsg_workspace *w, int64_t *row, const int64_t *other,
                                 uint32_t column, uint32_t width)
{
    const int64_t factor = bcsg_cancel_column(row, other, column, width);
    if (bcsg_spend(w, width) && factor != 0)
        return factor;
    memset(row, 0, width * sizeof *row);
    bcsg_give_up(w);
    return 1;
}

int64_t bcsg_reduce_row(bcsg_workspace *w, const bcsg_equalities *set, int64_t *row)
{
    int64_t scale = 1;
    for (uint32_t i = 0; bcsg_spend(w, 1) && i < set->count; i++) {
        if (row[set->pivots[i]] == 0)
            continue;
        const int64_t factor =
            cancel_or_give_up(w, row, bcsg_equality_at(set, i), set->pivots[i], set->width);
        if (!bcsg_sum_products(&scale, scale, factor, 0, 0))
            bcsg_give_up(w);
    }
    return scale;
}

bool bcsg_add_equality(bcsg_workspace *w, bcsg_equalities *set, int64_t *row)
{
    const uint32_t width = set->width;
    bcsg_reduce_row(w, set, row);
    const uint32_t pivot = bcsg_last_column(row, width);
    if (pivot == 0 || w->has_given_up)
        return row[0] == 0;
    bcsg_shorten_row(row, width);
    for (uint32_t i = 0; i <= pivot && row[pivot] < 0; i++)
        row[i] = -row[i];
    for (uint32_t i = 0; i < set->count; i++) {
        int64_t *other = bcsg_equality_at(set, i);
        if (other[pivot] != 0) {
            cancel_or_give_up(w, other, row, pivot, width);
            bcsg_shorten_row(other, width);
        }
    }
    memmove(bcsg_equality_at(set, set->count), row, width * sizeof *row);
    set->pivots[set->count++] = pivot;
    return true;
}

void bcsg_tidy_equalities(bcsg_workspace *w, bcsg_equalities *set)
{
    const uint32_t count = set->count;
    set->count = 0;
    for (uint32_t i = 0; i < count; i++)
        bcsg_add_equality(w, set, bcsg_equality_at(set, i));
}

/* Uses up the first row that has the column to rid the later ones of it, and leaves it as zeros. */
static void eliminate_from_rows(bcsg_workspace *w, int64_t *rows, uint32_t count, uint32_t width,
                                uint32_t column)
{
    int64_t *used = NULL;
    for (int64_t *row = rows; row < rows + (size_t)count * width; row += width) {
        if (row[column] != 0 && used) {
            cancel_or_give_up(w, row, used, column, width);
            bcsg_shorten_row(row, width);
        } else if (row[column] != 0) {
            used = row;
        }
    }
    if (used)
        memset(used, 0, width * sizeof *used);
}

void bcsg_forget_column(bcsg_workspace *w, bcsg_equalities *set, uint32_t column)
{
    eliminate_from_rows(w, set->rows, set->count, set->width, column);
    bcsg_tidy_equalities(w, set);
}

/* Each row is put beside what is left of it under `other`. The sums of rows of which nothing is
 * left are those that hold in both. */
bool bcsg_join_equalities(bcsg_workspace *w, bcsg_equalities *set, const bcsg_equalities *other,
                          int64_t *scratch)
{
    const uint32_t width = set->width, count = set->count;
    bool is_any_left = false;
    for (uint32_t i = 0; i < count; i++) {
        int64_t *left = scratch + (size_t)i * 2 * width, *whole = left + width;
        memcpy(left, bcsg_equality_at(set, i), width * sizeof *left);
        memcpy(whole, left, width * sizeof *left);
        if (!bcsg_combine_rows(whole, bcsg_reduce_row(w, other, left), whole, 0, width))
            bcsg_give_up(w);
        is_any_left |= bcsg_common_divisor(left, width) != 0;
    }
    if (!is_any_left || !bcsg_spend(w, (uint64_t)count * width))
        return false;
    for (uint32_t column = 0; column < width; column++)
        eliminate_from_rows(w, scratch, count, 2 * width, column);
    set->count = 0;
    for (uint32_t i = 0; i < count; i++)
        bcsg_add_equality(w, set, scratch + ((size_t)i * 2 + 1) * width);
    return true;
}

/* Exact arithmetic on rows of whole numbers. A row stands for row[0] + row[1] * x1 + row[2] * x2...
 * No number here is beyond 2^60, so two can always be added. */
#ifndef BCSG_STUDY_PROOF_ROWS_H
#define BCSG_STUDY_PROOF_ROWS_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* Sets `*sum` to a * x + b * y. False where that might be too large. */
static inline bool bcsg_sum_products(int64_t *sum, int64_t a, int64_t x, int64_t b, int64_t y)
{
    if (fabs((double)a * (double)x) + fabs((double)b * (double)y) > 0x1p60)
        return false;
    *sum = a * x + b * y;
    return true;
}

static inline int64_t bcsg_magnitude(int64_t number)
{
    return number < 0 ? -number : number;
}

/* Makes `row` a * row + b * other. Where it returns false, the row is spoilt. */
bool bcsg_combine_rows(int64_t *row, int64_t a, const int64_t *other, int64_t b, uint32_t width);
/* The greatest common divisor, which is 0 where all are. */
int64_t bcsg_common_divisor(const int64_t *numbers, uint32_t count);
/* Cancels `row[column]` with `other`. Returns the positive factor that the row itself was
 * multiplied by, or 0 where the numbers grew too large. */
int64_t bcsg_cancel_column(int64_t *row, const int64_t *other, uint32_t column, uint32_t width);
/* Divides by the greatest common divisor. */
void bcsg_shorten_row(int64_t *row, uint32_t width);
/* The last column that is not 0, or 0. */
uint32_t bcsg_last_column(const int64_t *row, uint32_t width);

#endif

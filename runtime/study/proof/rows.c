/* Row operations that never round and never overflow. */
#include "study/proof/rows.h"

bool bcsg_combine_rows(int64_t *row, int64_t a, const int64_t *other, int64_t b, uint32_t width)
{
    for (uint32_t i = 0; i < width; i++)
        if ((other[i] != 0 || a != 1) && !bcsg_sum_products(&row[i], a, row[i], b, other[i]))
            return false;
    return true;
}

int64_t bcsg_common_divisor(const int64_t *numbers, uint32_t count)
{
    int64_t divisor = 0;
    for (uint32_t i = 0; i < count && divisor != 1; i++) {
        for (int64_t rest = bcsg_magnitude(numbers[i]); rest != 0;) {
            const int64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
    }
    return divisor;
}

int64_t bcsg_cancel_column(int64_t *row, const int64_t *other, uint32_t column, uint32_t width)
{
    if (row[column] == 0)
        return 1;
    const int64_t divisor = bcsg_common_divisor((int64_t[]){other[column], row[column]}, 2);
    const int64_t factor = bcsg_magnitude(other[column]) / divisor, times = row[column] / divisor;
    return bcsg_combine_rows(row, factor, other, other[column] > 0 ? -times : times, width) ? factor
                                                                                            : 0;
}

void bcsg_shorten_row(int64_t *row, uint32_t width)
{
    const int64_t divisor = bcsg_common_divisor(row, width);
    for (uint32_t i = 0; divisor > 1 && i < width; i++)
        row[i] /= divisor;
}

uint32_t bcsg_last_column(const int64_t *row, uint32_t width)
{
    uint32_t column = width - 1;
    while (column > 0 && row[column] == 0)
        column--;
    return column;
}

/* Edit distance over Unicode characters. */
#include "cli/system/spelling.h"

#include <limits.h>
#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

typedef struct spelling {
    int32_t written[BCSG_MOST_SPELT_LETTERS], folded[BCSG_MOST_SPELT_LETTERS];
    int length;
} spelling;

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* A byte that is no part of UTF-8 stands for itself. */
static bool spell(const char *text, size_t bytes, spelling *word)
{
    word->length = 0;
    for (size_t at = 0; at < bytes;) {
        if (word->length == BCSG_MOST_SPELT_LETTERS)
            return false;
        int32_t letter;
        const utf8proc_ssize_t used =
            utf8proc_iterate((const uint8_t *)text + at, (utf8proc_ssize_t)(bytes - at), &letter);
        word->written[word->length] = used > 0 ? letter : (uint8_t)text[at];
        word->folded[word->length] = utf8proc_tolower(word->written[word->length]);
        word->length++;
        at += used > 0 ? (size_t)used : 1;
    }
    return true;
}

static int replacement_cost(const spelling *a, int i, const spelling *b, int j)
{
    if (a->written[i] == b->written[j])
        return 0;
    return a->folded[i] == b->folded[j] ? 1 : BCSG_EDIT_COST;
}

static int distance(const spelling *a, const spelling *b)
{
    int rows[3][BCSG_MOST_SPELT_LETTERS + 1] = {{0}};
    for (int j = 0; j <= b->length; j++)
        rows[0][j] = j * BCSG_EDIT_COST;
    for (int i = 1; i <= a->length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i * BCSG_EDIT_COST;
        for (int j = 1; j <= b->length; j++) {
            int replaced = above[j - 1] + replacement_cost(a, i - 1, b, j - 1);
            int shifted = least(above[j], row[j - 1]) + BCSG_EDIT_COST;
            row[j] = least(replaced, shifted);
            if (i > 1 && j > 1 && a->folded[i - 1] == b->folded[j - 2] &&
                a->folded[i - 2] == b->folded[j - 1])
                row[j] = least(row[j], two_above[j - 2] + BCSG_EDIT_COST);
        }
    }
    return rows[a->length % 3][b->length];
}

int bcsg_edit_distance(const char *typed, size_t typed_bytes, const char *known)
{
    spelling a, b;
    return spell(typed, typed_bytes, &a) && spell(known, strlen(known), &b) ? distance(&a, &b)
                                                                            : INT_MAX;
}

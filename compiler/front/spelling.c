/* Suggestions for a misspelt name, by edit distance over characters, where swapping two neighbours
 * is one edit. Letter case costs next to nothing. A name may be out by one edit in three letters,
 * so `x` is never offered for `y`. */
#include "front/diagnostics.h"

enum { MAX_LETTERS = 64, MAX_EDITS = 3, EDIT_COST = MAX_LETTERS + 1, CASE_COST = 1 };

typedef struct spelling {
    gunichar written[MAX_LETTERS], folded[MAX_LETTERS];
    int length;
} spelling;

static bool spell(const char *name, spelling *word)
{
    word->length = 0;
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        if (word->length == MAX_LETTERS)
            return false;
        word->written[word->length] = g_utf8_get_char(at);
        word->folded[word->length++] = g_unichar_tolower(g_utf8_get_char(at));
    }
    return true;
}

static int replacement_cost(const spelling *a, int i, const spelling *b, int j)
{
    if (a->written[i] == b->written[j])
        return 0;
    return a->folded[i] == b->folded[j] ? CASE_COST : EDIT_COST;
}

static int distance(const spelling *a, const spelling *b)
{
    int rows[3][MAX_LETTERS + 1] = {{0}};
    for (int j = 0; j <= b->length; j++)
        rows[0][j] = j * EDIT_COST;
    for (int i = 1; i <= a->length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i * EDIT_COST;
        for (int j = 1; j <= b->length; j++) {
            int replaced = above[j - 1] + replacement_cost(a, i - 1, b, j - 1);
            int shifted = MIN(above[j], row[j - 1]) + EDIT_COST;
            row[j] = MIN(replaced, shifted);
            if (i > 1 && j > 1 && a->folded[i - 1] == b->folded[j - 2] &&
                a->folded[i - 2] == b->folded[j - 1])
                row[j] = MIN(row[j], two_above[j - 2] + EDIT_COST);
        }
    }
    return rows[a->length % 3][b->length];
}

const char *nearest_name(const char *name, const GPtrArray *candidates)
{
    spelling typed, known;
    if (!spell(name, &typed))
        return NULL;
    const char *best = NULL;
    int best_cost = G_MAXINT;
    for (guint i = 0; i < candidates->len; i++) {
        if (!spell(candidates->pdata[i], &known))
            continue;
        int letters = MAX(typed.length, known.length);
        int allowed = MIN(letters / (letters < 8 ? 3 : 4), MAX_EDITS);
        if (ABS(typed.length - known.length) > allowed)
            continue;
        int cost = distance(&typed, &known);
        if (cost > 0 && cost / EDIT_COST <= allowed && cost < best_cost) {
            best = candidates->pdata[i];
            best_cost = cost;
        }
    }
    return best;
}

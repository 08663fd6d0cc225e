/* Suggestions for a misspelt name. A name may be out by one edit in three letters, so `x` is never
 * offered for `y`. */
#include "cli/system/spelling.h"
#include "front/diagnostics.h"

#include <string.h>

enum { MAX_EDITS = 3 };

const char *nearest_name(const char *name, const GPtrArray *candidates)
{
    const glong typed_letters = g_utf8_strlen(name, -1);
    const char *best = NULL;
    int best_cost = G_MAXINT;
    for (guint i = 0; i < candidates->len; i++) {
        const glong known_letters = g_utf8_strlen(candidates->pdata[i], -1);
        const glong letters = MAX(typed_letters, known_letters);
        const glong allowed = MIN(letters / (letters < 8 ? 3 : 4), MAX_EDITS);
        if (ABS(typed_letters - known_letters) > allowed)
            continue;
        const int cost = bcsg_edit_distance(name, strlen(name), candidates->pdata[i]);
        if (cost > 0 && cost / BCSG_EDIT_COST <= allowed && cost < best_cost) {
            best = candidates->pdata[i];
            best_cost = cost;
        }
    }
    return best;
}

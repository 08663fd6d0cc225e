/* Names on the command line. A wrong one is compared with each right one by edit distance, with a
 * swap of neighbours as one edit, and the nearest is suggested if it is near enough to be a slip.
 */
#include "cli/choices.h"

#include "cli/decode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_COMPARED = 48, MOST_LISTED = 24 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    if (a_length > LONGEST_COMPARED || b_length > LONGEST_COMPARED)
        return SIZE_MAX;
    size_t edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            size_t best = edits[i - 1][j - 1] + (alike(a[i - 1], b[j - 1]) ? 0 : 1);
            best = least(best, least(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                best = least(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

static const char *nearest_choice(const bcsg_choices *choices, const char *text, size_t length)
{
    const char *nearest = NULL, *name;
    size_t too_far = least((length + 1) / 3, 2) + 1;
    for (size_t i = 0; (name = choices->name(choices->list, i)); i++) {
        size_t distance = edit_distance(text, length, name, strlen(name));
        /* An abbreviation, or a rule without the number of its alternative. */
        if (distance > 1 && length > 3 && strncasecmp(text, name, length) == 0)
            distance = 1;
        if (distance < too_far) {
            too_far = distance;
            nearest = name;
        }
    }
    return nearest;
}

static void list_choices(const bcsg_choices *choices, bcsg_outcome *outcome)
{
    size_t count = 0;
    while (choices->name(choices->list, count))
        count++;
    if (count == 0)
        bcsg_cli_explain(outcome, "\n  there are no %ss", choices->noun);
    else
        bcsg_cli_explain(outcome, "\n  %ss: ", choices->noun);
    for (size_t i = 0; i < least(count, MOST_LISTED); i++)
        bcsg_cli_explain(outcome, "%s%s", i ? ", " : "", choices->name(choices->list, i));
    if (count > MOST_LISTED)
        bcsg_cli_explain(outcome, " and %zu more", count - MOST_LISTED);
}

bool bcsg_cli_choose(const bcsg_choices *choices, const char *text, size_t length, size_t *index,
                     bcsg_outcome *outcome)
{
    char *composed = bcsg_compose_accents(text, length);
    if (!composed)
        return bcsg_cli_fail_for_memory(outcome);
    const char *name;
    for (*index = 0; (name = choices->name(choices->list, *index)); ++*index)
        if ((choices->ignore_case ? strcasecmp(composed, name) : strcmp(composed, name)) == 0)
            break;
    free(composed);
    if (name)
        return true;
    bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "unknown %s '%.*s'", choices->noun, (int)length, text);
    const char *nearest = nearest_choice(choices, text, length);
    if (nearest)
        bcsg_cli_explain(outcome, "; did you mean '%s'?", nearest);
    else
        list_choices(choices, outcome);
    return false;
}

/* Finds a typed name in a list. Where it is not there, the nearest is suggested, or else all are
 * listed. */
#include "cli/options/suggest.h"

#include "cli/system/decode.h"
#include "cli/system/spelling.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 24 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static const char *nearest_listed_name(const bcsg_name_list *names, const char *text, size_t length)
{
    const char *nearest = NULL, *name;
    size_t too_far = least((length + 1) / 3, 2) + 1;
    for (size_t i = 0; (name = names->name(names->list, i)); i++) {
        size_t distance = (size_t)(bcsg_edit_distance(text, length, name) / BCSG_EDIT_COST);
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

static void list_names(const bcsg_name_list *names, bcsg_outcome *outcome)
{
    size_t count = 0;
    while (names->name(names->list, count))
        count++;
    if (count == 0)
        bcsg_cli_explain(outcome, "\n  there are no %ss", names->noun);
    else
        bcsg_cli_explain(outcome, "\n  %ss: ", names->noun);
    for (size_t i = 0; i < least(count, MOST_LISTED); i++)
        bcsg_cli_explain(outcome, "%s%s", i ? ", " : "", names->name(names->list, i));
    if (count > MOST_LISTED)
        bcsg_cli_explain(outcome, " and %zu more", count - MOST_LISTED);
}

bool bcsg_look_up_name(const bcsg_name_list *names, const char *text, size_t length, size_t *index,
                       bcsg_outcome *outcome)
{
    char *composed = bcsg_compose_accents(text, length);
    if (!composed)
        return bcsg_cli_fail_for_memory(outcome);
    const char *name;
    for (*index = 0; (name = names->name(names->list, *index)); ++*index)
        if ((names->ignore_case ? strcasecmp(composed, name) : strcmp(composed, name)) == 0)
            break;
    free(composed);
    if (name)
        return true;
    bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "unknown %s '%.*s'", names->noun, (int)length, text);
    const char *nearest = nearest_listed_name(names, text, length);
    if (nearest)
        bcsg_cli_explain(outcome, "; did you mean '%s'?", nearest);
    else
        list_names(names, outcome);
    return false;
}

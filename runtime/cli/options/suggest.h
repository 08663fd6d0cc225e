/* Looking up a name that the user typed, and helping where it is wrong. */
#ifndef BCSG_CLI_OPTIONS_SUGGEST_H
#define BCSG_CLI_OPTIONS_SUGGEST_H

#include "cli/system/outcome.h"

typedef struct bcsg_name_list {
    const char *noun;                                    /* "rule" */
    const char *(*name)(const void *list, size_t index); /* NULL past the last */
    const void *list;
    bool ignore_case;
} bcsg_name_list;

/* Finds the first `length` bytes of `text`. Where they are no name of the list, fails as a wrong
 * command line that suggests the nearest and lists the others. */
bool bcsg_look_up_name(const bcsg_name_list *names, const char *text, size_t length, size_t *index,
                       bcsg_outcome *outcome);

#endif

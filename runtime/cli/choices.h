/* Looking up a name that the user typed, and helping where it is wrong. */
#ifndef BCSG_CLI_CHOICES_H
#define BCSG_CLI_CHOICES_H

#include "cli/outcome.h"

typedef struct bcsg_choices {
    const char *noun;                                    /* "rule" */
    const char *(*name)(const void *list, size_t index); /* NULL past the last */
    const void *list;
    bool ignore_case;
} bcsg_choices;

/* Finds the first `length` bytes of `text`. Where they are no choice, fails as a wrong command line
 * that suggests the nearest and lists the others. */
bool bcsg_cli_choose(const bcsg_choices *choices, const char *text, size_t length, size_t *index,
                     bcsg_outcome *outcome);

#endif

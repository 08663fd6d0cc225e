/* Exit statuses, and the messages that go with them. */
#ifndef BCSG_CLI_SYSTEM_OUTCOME_H
#define BCSG_CLI_SYSTEM_OUTCOME_H

#include "bcsg.h"

#ifdef __GNUC__
#define BCSG_CLI_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define BCSG_CLI_PRINTF(text, first)
#endif

typedef enum bcsg_exit {
    BCSG_EXIT_DONE,
    BCSG_EXIT_FAULT, /* in the grammar, an input or a write */
    BCSG_EXIT_USAGE,
    BCSG_EXIT_NO_RESULT,
    BCSG_EXIT_LIMIT
} bcsg_exit;

/* A failure is kept until the work has ended, so that of several threads only one reports. */
typedef struct bcsg_outcome {
    bcsg_exit status;
    char *message; /* NULL for a quiet end */
} bcsg_outcome;

/* Each of these returns false, and leaves an earlier failure as it is. */
bool bcsg_cli_fail(bcsg_outcome *outcome, bcsg_exit status, const char *format, ...)
    BCSG_CLI_PRINTF(3, 4);
bool bcsg_cli_fail_for_memory(bcsg_outcome *outcome);
/* `error` is an errno. A closed pipe ends quietly. */
bool bcsg_cli_fail_to_write(bcsg_outcome *outcome, const char *name, int error);

/* Adds text to the message. */
void bcsg_cli_explain(bcsg_outcome *outcome, const char *format, ...) BCSG_CLI_PRINTF(2, 3);

/* Prints and frees the message, and returns the exit status. */
int bcsg_cli_conclude(bcsg_outcome *outcome, const char *program);

#endif

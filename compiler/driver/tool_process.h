/* Running a C compiler so that none of its processes outlives bcsg. */
#ifndef DRIVER_TOOL_PROCESS_H
#define DRIVER_TOOL_PROCESS_H

#include <stdbool.h>

typedef struct tool_manner {
    bool is_silent; /* else all that it prints goes to standard error */
    bool is_brief;  /* one short process, not worth guarding against a SIGKILL of bcsg */
    int cancel;     /* a descriptor that ends it by becoming readable, or -1 */
} tool_manner;

/* Whether it ran to a good end. `error` is an errno where it could not be started, and else 0. */
bool run_tool(char *const *words, tool_manner manner, int *error);

/* A pipe that no program inherits. Returns an errno. */
int open_private_pipe(int ends[2]);
/* Waits that long for `cancel`, which may be -1. */
bool is_cancelled_within(int cancel, int milliseconds);

#endif

/* Running another command of bcsg in a process of its own, so that whatever becomes of it, this one
 * goes on. */
#ifndef DRIVER_SUBCOMMAND_H
#define DRIVER_SUBCOMMAND_H

#include "cli/system/outcome.h"

#include <glib.h>

/* Gets a line with its line end. False ends the subcommand. */
typedef bool line_taker(void *context, const char *line);

/* `words` come after the program's name, and `input` is its standard input. `take` may be NULL.
 * `outcome` gets its exit status and its message; one that `take` ended has met a limit. */
void run_subcommand(const GPtrArray *words, const char *input, line_taker *take, void *context,
                    bcsg_outcome *outcome);

#endif

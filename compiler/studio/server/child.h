/* All work on a grammar is done by a child process, which the page can cancel. */
#ifndef STUDIO_SERVER_CHILD_H
#define STUDIO_SERVER_CHILD_H

#include "cli/system/outcome.h"

#include <json-c/json.h>

/* `task` is "describe", "emit" or "ask", and `request` is {name, text, options, question}. Returns
 * an open file that holds the child's output, or -1 after a failure. The child is ended as soon as
 * the peer of `socket` hangs up. */
int run_child(const char *folder, const char *task, json_object *request, int socket,
              bcsg_outcome *outcome);

/* For a child, between fork and exec. */
void unblock_signals(void *unused);

#endif

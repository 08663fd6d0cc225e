/* run --replay. */
#ifndef BCSG_CLI_TRACE_REPLAY_H
#define BCSG_CLI_TRACE_REPLAY_H

#include "cli/worker/worker.h"

/* Fires the steps of a .jsonl trace, with the seed, params and stops that it names, unless the
 * command line gives others. `name` is for messages. */
bool bcsg_replay(bcsg_worker *worker, const char *text, const char *name, bcsg_outcome *outcome);

#endif

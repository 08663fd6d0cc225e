/* `run --uniform`. */
#ifndef BCSG_CLI_COMMANDS_UNIFORM_H
#define BCSG_CLI_COMMANDS_UNIFORM_H

#include "cli/commands/commands.h"

/* Counts the language once, and calls `run` with a job whose seeds all draw from that. */
void bcsg_run_uniformly(bcsg_worker *worker, bcsg_performer *run, bcsg_outcome *outcome);

#endif

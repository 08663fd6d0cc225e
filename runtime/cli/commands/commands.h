/* The commands of a built program. Each gets a worker that is equipped, under a running timer. */
#ifndef BCSG_CLI_COMMANDS_COMMANDS_H
#define BCSG_CLI_COMMANDS_COMMANDS_H

#include "cli/worker/worker.h"

typedef void bcsg_performer(bcsg_worker *worker, bcsg_outcome *outcome);

bcsg_performer bcsg_perform_run, bcsg_perform_enumerate, bcsg_perform_member, bcsg_perform_verify,
    bcsg_perform_matches, bcsg_perform_rules;

/* job.c. Settles the request's defaults, refuses what cannot work, and only then calls `perform`.
 */
void bcsg_perform_job(bcsg_job *job, bcsg_request *request, bcsg_performer *perform,
                      bcsg_outcome *outcome);

#endif

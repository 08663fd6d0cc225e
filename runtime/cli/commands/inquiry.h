/* A command's search of all derivations: what enumerate, member and verify share. */
#ifndef BCSG_CLI_COMMANDS_INQUIRY_H
#define BCSG_CLI_COMMANDS_INQUIRY_H

#include "cli/worker/worker.h"
#include "study/count/by_length.h"

typedef struct bcsg_inquiry {
    bcsg_worker *worker;
    bcsg_exploration exploration;
    bcsg_lengths lengths; /* of the forms that are wanted, where the request has --length */
} bcsg_inquiry;

bcsg_inquiry bcsg_inquiry_for(bcsg_worker *worker, bcsg_question question);
bool bcsg_start_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome);
/* Starts again with the grammar's `stop steps` as the bound, where the request gives none. */
bool bcsg_bound_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome);
bool bcsg_pursue_inquiry(bcsg_inquiry *asked, bcsg_outcome *outcome);
/* A dead end is a finding too, unlike a failure. */
bool bcsg_is_sound_finding(bcsg_inquiry *asked, bcsg_status status, bcsg_outcome *outcome);
/* Derives the first finding, and writes its trace. */
bool bcsg_show_derivation(bcsg_inquiry *asked, bcsg_outcome *outcome);
uint64_t bcsg_steps_searched(const bcsg_inquiry *asked);

#endif

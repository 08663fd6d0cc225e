/* run --frames. */
#ifndef BCSG_CLI_RUN_FRAMES_H
#define BCSG_CLI_RUN_FRAMES_H

#include "cli/worker/worker.h"

/* For the derivation that the worker has finished. Numbered files appear one by one. A single file
 * is left closed in `file`, for the caller to commit or discard. */
bool bcsg_stage_frames(bcsg_worker *worker, bcsg_file *file, bcsg_outcome *outcome);

#endif

/* run --seeds. */
#ifndef BCSG_CLI_RUN_GALLERY_H
#define BCSG_CLI_RUN_GALLERY_H

#include "cli/worker/worker.h"

void bcsg_write_gallery(bcsg_job *job, bcsg_outcome *outcome);

#endif

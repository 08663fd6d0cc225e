/* Works through the seeds of a gallery on many threads, as if on one: output, files and the first
 * failure all come in order of seed, and nothing of a seed after that failure is seen. */
#ifndef BCSG_CLI_RUN_SEED_POOL_H
#define BCSG_CLI_RUN_SEED_POOL_H

#include "cli/worker/worker.h"

/* Holds the output of a few seeds until its turn comes. */
typedef struct bcsg_seed_batch bcsg_seed_batch;

/* Called on any thread, once the worker has derived a seed. */
typedef bool bcsg_seed_task(void *context, bcsg_worker *worker, bcsg_seed_batch *batch,
                            bcsg_outcome *outcome);

/* What tasks write to their batches goes to `stream`, which the caller then closes. */
bool bcsg_run_seed_pool(bcsg_job *job, bcsg_file *stream, bcsg_seed_task *task, void *context,
                        bcsg_outcome *outcome);

/* A bcsg_sink whose context is a bcsg_seed_batch. */
bool bcsg_seed_batch_write(void *context, const char *bytes, size_t length);
/* A zeroed file, one a seed at most, which is committed in its turn unless the task fails. */
bcsg_file *bcsg_seed_batch_file(bcsg_seed_batch *batch);

#endif

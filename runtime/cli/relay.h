/* Works through the seeds of a gallery on many threads, as if on one: output, files and the first
 * failure all come in order of seed, and nothing of a seed after that failure is seen. */
#ifndef BCSG_CLI_RELAY_H
#define BCSG_CLI_RELAY_H

#include "cli/worker.h"

/* Holds the output of a few seeds until its turn comes. */
typedef struct bcsg_parcel bcsg_parcel;

/* Called on any thread, once the worker has derived a seed. */
typedef bool bcsg_seed_task(void *context, bcsg_worker *worker, bcsg_parcel *parcel,
                            bcsg_outcome *outcome);

/* What tasks write to their parcels goes to `stream`, which the caller then closes. */
bool bcsg_relay_seeds(bcsg_job *job, bcsg_file *stream, bcsg_seed_task *task, void *context,
                      bcsg_outcome *outcome);

/* A bcsg_sink whose context is a bcsg_parcel. */
bool bcsg_parcel_write(void *context, const char *bytes, size_t length);
/* A zeroed file, one a seed at most, which is committed in its turn unless the task fails. */
bcsg_file *bcsg_parcel_file(bcsg_parcel *parcel);

#endif

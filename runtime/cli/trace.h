/* run --trace. Each format retraces the worker's latest attempt onto `writer`. */
#ifndef BCSG_CLI_TRACE_H
#define BCSG_CLI_TRACE_H

#include "base/writer.h"
#include "cli/worker.h"

enum { BCSG_TRACE_VERSION = 1 };

/* `ending` is the name of the status that the run had. */
bool bcsg_put_trace_json(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                         bcsg_outcome *outcome);
bool bcsg_put_trace_table(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                          bcsg_outcome *outcome);

#endif

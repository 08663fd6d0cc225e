/* run --trace. Each format retraces the worker's latest attempt onto `writer`. */
#ifndef BCSG_CLI_TRACE_TRACE_H
#define BCSG_CLI_TRACE_TRACE_H

#include "base/writer.h"
#include "cli/worker/worker.h"

enum { BCSG_TRACE_VERSION = 1 };

/* `ending` is the name of the status that the run had. */
typedef bool bcsg_trace_format(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                               bcsg_outcome *outcome);
bcsg_trace_format bcsg_put_trace_json, bcsg_put_trace_table, bcsg_put_trace_latex,
    bcsg_put_trace_dot;

/* Writes the trace that the request asks for, if any. The file is left closed, to commit or
 * discard. */
bool bcsg_stage_trace(bcsg_worker *worker, bcsg_status ending, bcsg_file *file,
                      bcsg_outcome *outcome);

#endif

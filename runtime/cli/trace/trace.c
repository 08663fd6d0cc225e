/* Chooses a trace's format by the name of its file. */
#include "cli/trace/trace.h"

bool bcsg_stage_trace(bcsg_worker *worker, bcsg_status ending, bcsg_file *file,
                      bcsg_outcome *outcome)
{
    const char *name = worker->job->request->trace;
    if (!name)
        return true;
    if (!bcsg_job_open_file(worker->job, file, name, bcsg_seed(worker->generator), outcome))
        return false;
    bcsg_trace_format *put = bcsg_format_of_name(name) == BCSG_FORMAT_JSON ? bcsg_put_trace_json
                             : bcsg_has_extension(name, "tex")             ? bcsg_put_trace_latex
                             : bcsg_has_extension(name, "dot")             ? bcsg_put_trace_dot
                                                                           : bcsg_put_trace_table;
    bcsg_writer writer;
    bcsg_writer_open(&writer, bcsg_file_write, file);
    const bool written = put(worker, bcsg_status_name(ending), &writer, outcome);
    bcsg_writer_close(&writer);
    return bcsg_file_close(file, outcome) && written;
}

/* Writes many results of one generator. Each result is fetched when it is wanted, so a series of
 * any length needs the memory of one. */
#include "cli/run/series.h"

#include "derive/results.h"
#include "output/sheet.h"

#include <math.h>
#include <stdio.h>

typedef struct series_writer {
    bcsg_worker *worker;
    const bcsg_series *series;
    bcsg_picture picture;
    char caption[BCSG_NUMBER_SIZE];
    bcsg_outcome *outcome;
} series_writer;

static bool paint_into(series_writer *self, const bcsg_picture *picture, bcsg_sides size,
                       bcsg_file *file)
{
    return bcsg_job_paint(self->worker->job, picture, size, 1,
                          bcsg_memory_of(self->worker->generator), bcsg_file_write, file,
                          self->outcome);
}

static bool write_nth(series_writer *self, size_t nth, bcsg_file *file)
{
    const bcsg_request *request = self->worker->job->request;
    const bool is_picture = bcsg_format_is_picture(request->format);
    return bcsg_timer_allows(&self->worker->job->timer, self->outcome) &&
           self->series->show(self->series->context, nth, is_picture ? &self->picture : NULL,
                              self->outcome) &&
           (is_picture ? paint_into(self, &self->picture, request->size, file)
                       : bcsg_worker_write(self->worker, bcsg_file_write, file, self->outcome));
}

static bcsg_status fetch_series_tile(void *context, size_t index, bcsg_tile *tile)
{
    series_writer *self = context;
    const bcsg_series *series = self->series;
    if (series->count == 0)
        return BCSG_OK;
    snprintf(self->caption, sizeof self->caption, "%zu", index + 1);
    *tile = (bcsg_tile){&self->picture, series->is_numbered ? self->caption : NULL};
    return series->show(series->context, index, &self->picture, self->outcome) ? BCSG_OK
                                                                               : BCSG_CANCELLED;
}

static bool write_series_sheet(series_writer *self, bcsg_file *file)
{
    const bcsg_job *job = self->worker->job;
    const size_t count = self->series->count;
    bcsg_sheet sheet = {.count = count ? count : 1,
                        .fetch = fetch_series_tile,
                        .context = self,
                        .title = bcsg_grammar_name(job->grammar),
                        .width = job->request->size.width,
                        .height = job->request->size.height};
    if (sheet.width == 0)
        sheet.width = (uint32_t)fmin(ceil(sqrt((double)count)) * self->series->tile_pixels, 8192);
    bcsg_picture picture;
    return bcsg_lay_out_gallery(&sheet, &picture, self->outcome) &&
           paint_into(self, &picture, (bcsg_sides){sheet.width, sheet.height}, file);
}

static bool write_all_in_one(series_writer *self, bcsg_file *file)
{
    const bcsg_job *job = self->worker->job;
    if (bcsg_format_is_picture(job->request->format))
        return write_series_sheet(self, file);
    bool written = true;
    for (size_t nth = 0; written && nth < self->series->count; nth++)
        written = (nth == 0 || !bcsg_job_parts_results(job) || bcsg_file_write(file, "\n", 1)) &&
                  write_nth(self, nth, file);
    return written;
}

void bcsg_write_series(bcsg_worker *worker, const bcsg_series *series, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    const bool is_numbered = bcsg_is_numbered(job->request->output);
    series_writer self = {.worker = worker, .series = series, .outcome = outcome};
    job->timer.is_writing = true;
    bool going = job->request->format != BCSG_FORMAT_NONE;
    for (size_t nth = 0; going && nth < (is_numbered ? series->count : 1); nth++) {
        bcsg_file file = {0};
        going = bcsg_job_open_file(job, &file, job->request->output, nth + 1, outcome) &&
                (is_numbered ? write_nth(&self, nth, &file) : write_all_in_one(&self, &file));
        going = bcsg_file_close(&file, outcome) && going && bcsg_file_commit(&file, outcome);
        bcsg_file_discard(&file);
    }
}

/* Writes the frames of a derivation. The derivation is gone through twice: first to find a view
 * that holds every frame, then to write them. A range that reaches past the last step ends there.
 */
#include "cli/run/frames.h"

#include "cli/trace/retrace.h"
#include "derive/results.h"
#include "drawing/extent.h"
#include "output/svg.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_ANIMATED_FRAMES = 10000 };

typedef struct film {
    bcsg_worker *worker;
    uint64_t first, last, stride, count;
    bcsg_box bounds;
    bcsg_file *file;
    bcsg_reel *reel;
    bcsg_outcome *outcome;
} film;

typedef bool frame_visitor(film *shot, uint64_t nth);

static bool visit_frames(film *shot, frame_visitor *visit)
{
    bcsg_retracing retracing;
    if (!bcsg_begin_retracing(&retracing, shot->worker, shot->outcome))
        return false;
    for (uint64_t nth = 0; nth < shot->count; nth++) {
        const uint64_t step = nth + 1 < shot->count ? shot->first + nth * shot->stride : shot->last;
        if (!bcsg_retrace_to(&retracing, step, shot->outcome) || !visit(shot, nth))
            return false;
    }
    return bcsg_retrace_to(&retracing, retracing.steps, shot->outcome);
}

static bool widen_view(film *shot, uint64_t nth)
{
    (void)nth;
    bcsg_picture picture;
    if (!bcsg_worker_picture(shot->worker, &picture, shot->outcome))
        return false;
    bcsg_box_merge(&shot->bounds, &picture.bounds);
    return true;
}

static bool write_numbered_frame(film *shot, uint64_t nth)
{
    (void)nth;
    bcsg_file file = {0};
    const bool written = bcsg_worker_stage(shot->worker, &file, bcsg_steps(shot->worker->generator),
                                           shot->outcome) &&
                         bcsg_file_commit(&file, shot->outcome);
    bcsg_file_discard(&file);
    return written;
}

static bool write_streamed_frame(film *shot, uint64_t nth)
{
    return (nth == 0 || !bcsg_job_parts_results(shot->worker->job) ||
            bcsg_file_write(shot->file, "\n", 1)) &&
           bcsg_worker_write(shot->worker, bcsg_file_write, shot->file, shot->outcome);
}

static bool write_animated_frame(film *shot, uint64_t nth)
{
    const bcsg_sides size = shot->worker->job->request->size;
    bcsg_memory *memory = bcsg_memory_of(shot->worker->generator);
    bcsg_picture picture;
    if (!bcsg_worker_picture(shot->worker, &picture, shot->outcome))
        return false;
    bcsg_status status = BCSG_OK;
    if (nth == 0)
        status = bcsg_open_reel(&shot->reel, &picture, size.width, size.height, shot->count, memory,
                                bcsg_file_write, shot->file);
    if (status == BCSG_OK)
        status = bcsg_add_frame(shot->reel, &picture);
    return bcsg_judge_painting(status, shot->outcome);
}

static bool write_in_one_file(film *shot, bool is_animated)
{
    bcsg_job *job = shot->worker->job;
    if (is_animated && shot->count > MOST_ANIMATED_FRAMES)
        return bcsg_cli_fail(shot->outcome, BCSG_EXIT_USAGE,
                             "an animation holds at most %d frames, not %" PRIu64
                             ": give --frames a longer step",
                             MOST_ANIMATED_FRAMES, shot->count);
    if (!bcsg_job_open_file(job, shot->file, job->request->output, 0, shot->outcome))
        return false;
    const bool written =
        visit_frames(shot, is_animated ? write_animated_frame : write_streamed_frame);
    bcsg_release_reel(shot->reel);
    return bcsg_file_close(shot->file, shot->outcome) && written;
}

bool bcsg_stage_frames(bcsg_worker *worker, bcsg_file *file, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    const uint64_t steps = bcsg_steps(worker->generator);
    const bcsg_given_frames frames = request->frames;
    film shot = {.worker = worker,
                 .first = frames.first < steps ? frames.first : steps,
                 .last = frames.last < steps ? frames.last : steps,
                 .stride = frames.stride,
                 .bounds = BCSG_EMPTY_BOX,
                 .file = file,
                 .outcome = outcome};
    const uint64_t span = shot.last - shot.first;
    shot.count = span / shot.stride + (span % shot.stride > 0) + 1;
    const bool is_picture = bcsg_format_is_picture(request->format);
    if (request->format == BCSG_FORMAT_NONE)
        return true;
    if (is_picture && !visit_frames(&shot, widen_view))
        return false;
    worker->shared_bounds = &shot.bounds;
    const bool written = bcsg_is_numbered(request->output)
                             ? visit_frames(&shot, write_numbered_frame)
                             : write_in_one_file(&shot, is_picture);
    worker->shared_bounds = NULL;
    return written;
}

/* The three kinds of gallery: a file for each seed, one stream of text or JSON, and a contact
 * sheet. A sheet may be painted many times over, so its pictures are derived first, on all threads,
 * and recorded. Those that do not fit in the memory set aside are derived again when they are
 * wanted. */
#include "cli/run/gallery.h"

#include "cli/run/seed_pool.h"
#include "cli/system/allocator.h"
#include "derive/results.h"
#include "output/recording.h"
#include "output/sheet.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CAPTION_SIZE = 24 };

typedef struct tile_record {
    bcsg_picture picture; /* zeroed where it was not recorded */
    bcsg_memory memory;
    char caption[CAPTION_SIZE];
} tile_record;

typedef struct contact_sheet {
    tile_record *tiles;
    _Atomic uint64_t bytes_recorded;
    atomic_bool has_gaps;
    bcsg_worker gap_filler;
    bcsg_picture latest_gap;
    bcsg_outcome *outcome;
} contact_sheet;

static bool write_own_file(void *context, bcsg_worker *worker, bcsg_seed_batch *batch,
                           bcsg_outcome *outcome)
{
    (void)context;
    return bcsg_worker_stage(worker, bcsg_seed_batch_file(batch), bcsg_seed(worker->generator),
                             outcome);
}

static bool write_to_stream(void *context, bcsg_worker *worker, bcsg_seed_batch *batch,
                            bcsg_outcome *outcome)
{
    (void)context;
    const bool is_first = bcsg_seed(worker->generator) == worker->job->request->seeds.first;
    return (!bcsg_job_parts_results(worker->job) || is_first ||
            bcsg_seed_batch_write(batch, "\n", 1)) &&
           bcsg_worker_write(worker, bcsg_seed_batch_write, batch, outcome);
}

static bool record_tile(void *context, bcsg_worker *worker, bcsg_seed_batch *batch,
                        bcsg_outcome *outcome)
{
    (void)batch;
    contact_sheet *sheet = context;
    const bcsg_request *request = worker->job->request;
    const uint64_t seed = bcsg_seed(worker->generator);
    tile_record *tile = &sheet->tiles[seed - request->seeds.first];
    snprintf(tile->caption, sizeof tile->caption, "%" PRIu64, seed);
    bcsg_picture picture;
    if (!bcsg_worker_picture(worker, &picture, outcome))
        return false;
    const uint64_t budget = request->max_memory.value / 4, spent = sheet->bytes_recorded;
    tile->memory = bcsg_memory_from(NULL);
    tile->memory.limit = spent < budget ? budget - spent : 0;
    if (bcsg_record_picture(&picture, &tile->memory, &tile->picture) == BCSG_OK)
        sheet->bytes_recorded += tile->memory.used;
    else
        sheet->has_gaps = true;
    return true;
}

static bcsg_status fetch_tile(void *context, size_t index, bcsg_tile *tile)
{
    contact_sheet *sheet = context;
    const tile_record *record = &sheet->tiles[index];
    *tile = (bcsg_tile){&record->picture, record->caption};
    if (record->picture.paint)
        return BCSG_OK;
    bcsg_worker *worker = &sheet->gap_filler;
    if (!bcsg_worker_derive(worker, worker->job->request->seeds.first + index, sheet->outcome))
        return BCSG_CANCELLED;
    tile->picture = &sheet->latest_gap;
    return bcsg_get_picture(worker->generator, &sheet->latest_gap);
}

static bool paint_sheet(bcsg_job *job, contact_sheet *sheet, const bcsg_picture *picture,
                        bcsg_sides size, bcsg_file *file)
{
    job->timer.is_writing = true;
    const double started = bcsg_clock();
    bcsg_memory memory = bcsg_memory_from(&bcsg_huge_page_allocator);
    memory.limit = job->request->max_memory.value;
    const bool painted = bcsg_job_paint(job, picture, size, sheet->has_gaps ? 1 : job->threads,
                                        &memory, bcsg_file_write, file, sheet->outcome);
    job->stats.writing_seconds += bcsg_clock() - started;
    bcsg_worker_dismiss(&sheet->gap_filler); /* uncounted: each seed has been counted already */
    return painted;
}

static bool write_sheet(bcsg_job *job, bcsg_file *file, bcsg_outcome *outcome)
{
    const bcsg_request *request = job->request;
    contact_sheet sheet = {.gap_filler.job = job, .outcome = outcome};
    bcsg_sheet layout = {.count = (size_t)job->timer.seed_count,
                         .fetch = fetch_tile,
                         .context = &sheet,
                         .title = bcsg_grammar_name(job->grammar),
                         .seed = request->seeds.first,
                         .width = request->size.width,
                         .height = request->size.height};
    bcsg_picture picture;
    if (!bcsg_lay_out_gallery(&layout, &picture, outcome))
        return false;
    sheet.tiles = calloc(layout.count, sizeof *sheet.tiles);
    if (!sheet.tiles)
        return bcsg_cli_fail_for_memory(outcome);
    const bool written =
        bcsg_run_seed_pool(job, NULL, record_tile, &sheet, outcome) &&
        paint_sheet(job, &sheet, &picture, (bcsg_sides){layout.width, layout.height}, file);
    for (size_t i = 0; i < layout.count; i++)
        bcsg_release_recording(&sheet.tiles[i].picture, &sheet.tiles[i].memory);
    free(sheet.tiles);
    return written;
}

void bcsg_write_gallery(bcsg_job *job, bcsg_outcome *outcome)
{
    const bcsg_request *request = job->request;
    if (bcsg_is_numbered(request->output) || request->format == BCSG_FORMAT_NONE) {
        bcsg_run_seed_pool(job, NULL, write_own_file, NULL, outcome);
        return;
    }
    bcsg_file file = {0};
    if (!bcsg_job_open_file(job, &file, request->output, request->seeds.first, outcome))
        return;
    const bool written = bcsg_format_is_picture(request->format)
                             ? write_sheet(job, &file, outcome)
                             : bcsg_run_seed_pool(job, &file, write_to_stream, NULL, outcome);
    if (bcsg_file_close(&file, outcome) && written && bcsg_timer_allows(&job->timer, outcome))
        bcsg_file_commit(&file, outcome);
    bcsg_file_discard(&file);
}

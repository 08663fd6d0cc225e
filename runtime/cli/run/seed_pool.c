/* Deals the seeds of a gallery to threads, and delivers their results in order. Threads claim runs
 * of seeds, each with a batch from a ring. Whoever fills the batch at the head delivers it, and
 * those ready behind it, so no thread waits unless the ring is full. A run grows while its seeds
 * are quick, which makes the lock rare for tiny derivations and keeps slow ones evenly spread. A
 * batch that grows too large waits for its turn and then writes straight through, so memory is
 * bounded whatever the output. */
#include "cli/run/seed_pool.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { BATCHES_A_THREAD = 4, LONGEST_RUN = 256, LARGEST_BATCH = 4 << 20 };
static const double run_seconds = 0.001;

typedef struct seed_pool seed_pool;

struct bcsg_seed_batch {
    seed_pool *owner;
    uint64_t turn;
    bool is_ready, has_failed;
    BCSG_ARRAY(char) bytes;
    BCSG_ARRAY(bcsg_file) files;
    bcsg_memory memory;
    bcsg_outcome outcome;
};

struct seed_pool {
    bcsg_job *job;
    bcsg_file *stream;
    bcsg_seed_task *task;
    void *context;
    bcsg_outcome *outcome; /* only the thread that delivers touches this */
    bcsg_seed_batch *ring;
    size_t ring_size;

    pthread_mutex_t lock; /* guards what follows, and each batch's is_ready */
    pthread_cond_t head_moved;
    uint64_t head, next_turn, next_seed, seeds_left;
    bool is_delivering;
};

/* False where the gallery ended before the turn came. */
static bool await_turn(const bcsg_seed_batch *batch)
{
    seed_pool *self = batch->owner;
    pthread_mutex_lock(&self->lock);
    while (self->head != batch->turn && !self->job->is_abandoned)
        pthread_cond_wait(&self->head_moved, &self->lock);
    pthread_mutex_unlock(&self->lock);
    return !self->job->is_abandoned;
}

static bool flush_bytes(bcsg_seed_batch *batch)
{
    const size_t count = batch->bytes.count;
    batch->bytes.count = 0;
    return count == 0 || bcsg_file_write(batch->owner->stream, batch->bytes.items, count);
}

bool bcsg_seed_batch_write(void *context, const char *bytes, size_t length)
{
    bcsg_seed_batch *batch = context;
    if (length == 0)
        return true;
    if (batch->bytes.count + length > LARGEST_BATCH ||
        !BCSG_RESERVE(&batch->memory, batch->bytes, length))
        return await_turn(batch) && flush_bytes(batch) &&
               bcsg_file_write(batch->owner->stream, bytes, length);
    memcpy(batch->bytes.items + batch->bytes.count, bytes, length);
    batch->bytes.count += length;
    return true;
}

bcsg_file *bcsg_seed_batch_file(bcsg_seed_batch *batch)
{
    bcsg_file *file = &batch->files.items[batch->files.count++];
    *file = (bcsg_file){0};
    return file;
}

static bool add_seed(bcsg_seed_batch *batch, bcsg_worker *worker, uint64_t seed)
{
    const seed_pool *self = batch->owner;
    const size_t files_before = batch->files.count;
    if (!BCSG_RESERVE(&batch->memory, batch->files, 1))
        return bcsg_cli_fail_for_memory(&batch->outcome);
    if (bcsg_worker_derive(worker, seed, &batch->outcome) &&
        self->task(self->context, worker, batch, &batch->outcome))
        return true;
    if (batch->files.count > files_before)
        bcsg_file_discard(&batch->files.items[--batch->files.count]);
    if (batch->outcome.message && !self->job->timer.has_expired)
        bcsg_cli_explain(&batch->outcome, "\n  the gallery ended at seed %" PRIu64, seed);
    return false;
}

static bool deliver(bcsg_seed_batch *batch)
{
    bcsg_outcome *outcome = batch->owner->outcome;
    if (!flush_bytes(batch))
        return false;
    for (size_t i = 0; i < batch->files.count; i++)
        if (!bcsg_file_commit(&batch->files.items[i], outcome))
            return false;
    batch->files.count = 0;
    if (batch->has_failed) {
        *outcome = batch->outcome;
        batch->outcome = (bcsg_outcome){0};
    }
    return !batch->has_failed;
}

/* With the lock held. */
static void deliver_ready_batches(seed_pool *self)
{
    while (!self->is_delivering && !self->job->is_abandoned) {
        bcsg_seed_batch *batch = &self->ring[self->head % self->ring_size];
        if (!batch->is_ready)
            return;
        self->is_delivering = true;
        pthread_mutex_unlock(&self->lock);
        const bool delivered = deliver(batch);
        pthread_mutex_lock(&self->lock);
        self->is_delivering = batch->is_ready = false;
        self->job->is_abandoned = !delivered;
        self->head++;
        pthread_cond_broadcast(&self->head_moved);
    }
}

/* Returns how many seeds to take next time. */
static uint64_t fill(bcsg_seed_batch *batch, bcsg_worker *worker, uint64_t first, uint64_t count)
{
    const double started = bcsg_clock();
    for (uint64_t i = 0; i < count && !batch->has_failed; i++)
        batch->has_failed = worker->job->is_abandoned || !add_seed(batch, worker, first + i);
    worker->job->timer.seeds_done += count;
    if (bcsg_clock() - started > run_seconds)
        return (count + 1) / 2;
    return count < LONGEST_RUN ? count * 2 : count;
}

static void *work(void *context)
{
    seed_pool *self = context;
    bcsg_worker worker = {.job = self->job};
    uint64_t run_length = 1;
    pthread_mutex_lock(&self->lock);
    while (self->seeds_left > 0 && !self->job->is_abandoned) {
        if (self->next_turn - self->head == self->ring_size) {
            pthread_cond_wait(&self->head_moved, &self->lock);
            continue;
        }
        bcsg_seed_batch *batch = &self->ring[self->next_turn % self->ring_size];
        batch->turn = self->next_turn++;
        const uint64_t first = self->next_seed;
        const uint64_t count = run_length < self->seeds_left ? run_length : self->seeds_left;
        self->next_seed += count;
        self->seeds_left -= count;
        pthread_mutex_unlock(&self->lock);
        run_length = fill(batch, &worker, first, count);
        pthread_mutex_lock(&self->lock);
        batch->is_ready = true;
        if (batch->has_failed)
            self->seeds_left = 0;
        deliver_ready_batches(self);
    }
    bcsg_stats_add(&self->job->stats, &worker.stats);
    pthread_mutex_unlock(&self->lock);
    bcsg_worker_dismiss(&worker);
    return NULL;
}

/* A thread that cannot be started only leaves more for the others. */
static void work_on_threads(seed_pool *self, size_t threads)
{
    pthread_t others[BCSG_MOST_JOBS];
    size_t started = 0;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->head_moved, NULL);
    while (started + 1 < threads && pthread_create(&others[started], NULL, work, self) == 0)
        started++;
    work(self);
    while (started > 0)
        pthread_join(others[--started], NULL);
    pthread_cond_destroy(&self->head_moved);
    pthread_mutex_destroy(&self->lock);
}

static void empty_batch(bcsg_seed_batch *batch)
{
    for (size_t i = 0; i < batch->files.count; i++)
        bcsg_file_discard(&batch->files.items[i]);
    bcsg_release(&batch->memory, batch->files.items);
    bcsg_release(&batch->memory, batch->bytes.items);
    free(batch->outcome.message);
}

bool bcsg_run_seed_pool(bcsg_job *job, bcsg_file *stream, bcsg_seed_task *task, void *context,
                        bcsg_outcome *outcome)
{
    const uint64_t count = job->timer.seed_count;
    const size_t threads = count < job->threads ? (size_t)count : job->threads;
    seed_pool self = {.job = job,
                      .stream = stream,
                      .task = task,
                      .context = context,
                      .outcome = outcome,
                      .ring_size = threads * BATCHES_A_THREAD,
                      .next_seed = job->request->seeds.first,
                      .seeds_left = count};
    self.ring = calloc(self.ring_size, sizeof *self.ring);
    if (!self.ring)
        return bcsg_cli_fail_for_memory(outcome);
    for (size_t i = 0; i < self.ring_size; i++)
        self.ring[i] = (bcsg_seed_batch){.owner = &self, .memory = bcsg_memory_from(NULL)};
    work_on_threads(&self, threads);
    for (size_t i = 0; i < self.ring_size; i++)
        empty_batch(&self.ring[i]);
    free(self.ring);
    return !job->is_abandoned;
}

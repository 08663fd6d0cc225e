/* Threads claim runs of seeds, each with a parcel from a ring. Whoever fills the parcel at the head
 * delivers it, and those ready behind it, so no thread waits unless the ring is full. A run grows
 * while its seeds are quick, which makes the lock rare for tiny derivations and keeps slow ones
 * evenly spread. A parcel that grows too large waits for its turn and then writes straight through,
 * so memory is bounded whatever the output. */
#include "cli/relay.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { PARCELS_A_THREAD = 4, LONGEST_RUN = 256, LARGEST_PARCEL = 4 << 20 };
static const double run_seconds = 0.001;

typedef struct relay relay;

struct bcsg_parcel {
    relay *owner;
    uint64_t turn;
    bool is_ready, has_failed;
    BCSG_ARRAY(char) bytes;
    BCSG_ARRAY(bcsg_file) files;
    bcsg_memory memory;
    bcsg_outcome outcome;
};

struct relay {
    bcsg_job *job;
    bcsg_file *stream;
    bcsg_seed_task *task;
    void *context;
    bcsg_outcome *outcome; /* only the thread that delivers touches this */
    bcsg_parcel *ring;
    size_t ring_size;

    pthread_mutex_t lock; /* guards what follows, and each parcel's is_ready */
    pthread_cond_t head_moved;
    uint64_t head, next_turn, next_seed, seeds_left;
    bool is_delivering;
};

/* False where the gallery ended before the turn came. */
static bool await_turn(const bcsg_parcel *parcel)
{
    relay *self = parcel->owner;
    pthread_mutex_lock(&self->lock);
    while (self->head != parcel->turn && !self->job->is_abandoned)
        pthread_cond_wait(&self->head_moved, &self->lock);
    pthread_mutex_unlock(&self->lock);
    return !self->job->is_abandoned;
}

static bool flush_bytes(bcsg_parcel *parcel)
{
    const size_t count = parcel->bytes.count;
    parcel->bytes.count = 0;
    return count == 0 || bcsg_file_write(parcel->owner->stream, parcel->bytes.items, count);
}

bool bcsg_parcel_write(void *context, const char *bytes, size_t length)
{
    bcsg_parcel *parcel = context;
    if (length == 0)
        return true;
    if (parcel->bytes.count + length > LARGEST_PARCEL ||
        !BCSG_RESERVE(&parcel->memory, parcel->bytes, length))
        return await_turn(parcel) && flush_bytes(parcel) &&
               bcsg_file_write(parcel->owner->stream, bytes, length);
    memcpy(parcel->bytes.items + parcel->bytes.count, bytes, length);
    parcel->bytes.count += length;
    return true;
}

bcsg_file *bcsg_parcel_file(bcsg_parcel *parcel)
{
    bcsg_file *file = &parcel->files.items[parcel->files.count++];
    *file = (bcsg_file){0};
    return file;
}

static bool add_seed(bcsg_parcel *parcel, bcsg_worker *worker, uint64_t seed)
{
    const relay *self = parcel->owner;
    const size_t files_before = parcel->files.count;
    if (!BCSG_RESERVE(&parcel->memory, parcel->files, 1))
        return bcsg_cli_fail_for_memory(&parcel->outcome);
    if (bcsg_worker_derive(worker, seed, &parcel->outcome) &&
        self->task(self->context, worker, parcel, &parcel->outcome))
        return true;
    if (parcel->files.count > files_before)
        bcsg_file_discard(&parcel->files.items[--parcel->files.count]);
    if (parcel->outcome.message && !self->job->watch.has_expired)
        bcsg_cli_explain(&parcel->outcome, "\n  the gallery ended at seed %" PRIu64, seed);
    return false;
}

static bool deliver(bcsg_parcel *parcel)
{
    bcsg_outcome *outcome = parcel->owner->outcome;
    if (!flush_bytes(parcel))
        return false;
    for (size_t i = 0; i < parcel->files.count; i++)
        if (!bcsg_file_commit(&parcel->files.items[i], outcome))
            return false;
    parcel->files.count = 0;
    if (parcel->has_failed) {
        *outcome = parcel->outcome;
        parcel->outcome = (bcsg_outcome){0};
    }
    return !parcel->has_failed;
}

/* With the lock held. */
static void deliver_ready_parcels(relay *self)
{
    while (!self->is_delivering && !self->job->is_abandoned) {
        bcsg_parcel *parcel = &self->ring[self->head % self->ring_size];
        if (!parcel->is_ready)
            return;
        self->is_delivering = true;
        pthread_mutex_unlock(&self->lock);
        const bool delivered = deliver(parcel);
        pthread_mutex_lock(&self->lock);
        self->is_delivering = parcel->is_ready = false;
        self->job->is_abandoned = !delivered;
        self->head++;
        pthread_cond_broadcast(&self->head_moved);
    }
}

/* Returns how many seeds to take next time. */
static uint64_t fill(bcsg_parcel *parcel, bcsg_worker *worker, uint64_t first, uint64_t count)
{
    const double started = bcsg_clock();
    for (uint64_t i = 0; i < count && !parcel->has_failed; i++)
        parcel->has_failed = worker->job->is_abandoned || !add_seed(parcel, worker, first + i);
    worker->job->watch.seeds_done += count;
    if (bcsg_clock() - started > run_seconds)
        return (count + 1) / 2;
    return count < LONGEST_RUN ? count * 2 : count;
}

static void *work(void *context)
{
    relay *self = context;
    bcsg_worker worker = {.job = self->job};
    uint64_t run_length = 1;
    pthread_mutex_lock(&self->lock);
    while (self->seeds_left > 0 && !self->job->is_abandoned) {
        if (self->next_turn - self->head == self->ring_size) {
            pthread_cond_wait(&self->head_moved, &self->lock);
            continue;
        }
        bcsg_parcel *parcel = &self->ring[self->next_turn % self->ring_size];
        parcel->turn = self->next_turn++;
        const uint64_t first = self->next_seed;
        const uint64_t count = run_length < self->seeds_left ? run_length : self->seeds_left;
        self->next_seed += count;
        self->seeds_left -= count;
        pthread_mutex_unlock(&self->lock);
        run_length = fill(parcel, &worker, first, count);
        pthread_mutex_lock(&self->lock);
        parcel->is_ready = true;
        if (parcel->has_failed)
            self->seeds_left = 0;
        deliver_ready_parcels(self);
    }
    bcsg_stats_add(&self->job->stats, &worker.stats);
    pthread_mutex_unlock(&self->lock);
    bcsg_worker_dismiss(&worker);
    return NULL;
}

/* A thread that cannot be started only leaves more for the others. */
static void work_on_threads(relay *self, size_t threads)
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

static void empty_parcel(bcsg_parcel *parcel)
{
    for (size_t i = 0; i < parcel->files.count; i++)
        bcsg_file_discard(&parcel->files.items[i]);
    bcsg_release(&parcel->memory, parcel->files.items);
    bcsg_release(&parcel->memory, parcel->bytes.items);
    free(parcel->outcome.message);
}

bool bcsg_relay_seeds(bcsg_job *job, bcsg_file *stream, bcsg_seed_task *task, void *context,
                      bcsg_outcome *outcome)
{
    const uint64_t count = job->watch.seed_count;
    const size_t threads = count < job->threads ? (size_t)count : job->threads;
    relay self = {.job = job,
                  .stream = stream,
                  .task = task,
                  .context = context,
                  .outcome = outcome,
                  .ring_size = threads * PARCELS_A_THREAD,
                  .next_seed = job->request->seeds.first,
                  .seeds_left = count};
    self.ring = calloc(self.ring_size, sizeof *self.ring);
    if (!self.ring)
        return bcsg_cli_fail_for_memory(outcome);
    for (size_t i = 0; i < self.ring_size; i++)
        self.ring[i] = (bcsg_parcel){.owner = &self, .memory = bcsg_memory_from(NULL)};
    work_on_threads(&self, threads);
    for (size_t i = 0; i < self.ring_size; i++)
        empty_parcel(&self.ring[i]);
    free(self.ring);
    return !job->is_abandoned;
}

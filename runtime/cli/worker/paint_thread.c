/* Derives a picture on one thread while another paints it. A second thread paints the picture onto
 * a ring of batches, and the first hands those on to the real painter, in order. Either waits by
 * polling: a thread that is woken by the other tends to be put on the other's core, and then the
 * two only take turns. */
#include "cli/worker/paint_thread.h"

#include "cli/system/platform.h"
#include "drawing/brush.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

enum { BATCH_COUNT = 16, BATCH_SIZE = 30 << 10, EAGER_POLLS = 100, NAP_NANOSECONDS = 100000 };

/* Where `outline` is NULL, a bcsg_outline follows, and then its points and verbs. */
typedef struct carried_shape {
    const bcsg_outline *outline;
    bcsg_matrix matrix;
    bcsg_ink ink;
} carried_shape;

/* NOLINTNEXTLINE(*.Padding): each thread's count has a cache line of its own. */
typedef struct batch_ring {
    bcsg_painter base;
    const bcsg_picture *picture;
    bcsg_memory memory;
    bcsg_status status;
    char *batches, *end; /* of what the present batch holds */
    size_t lengths[BATCH_COUNT];
    _Alignas(64) _Atomic size_t sent;
    _Alignas(64) _Atomic size_t taken;
    atomic_bool is_finished, is_refused;
} batch_ring;

static void wait_a_moment(unsigned *polls)
{
    if (++*polls < EAGER_POLLS)
        sched_yield();
    else
        nanosleep(&(struct timespec){0, NAP_NANOSECONDS}, NULL);
}

static char *batch_at(const batch_ring *belt, size_t number)
{
    return belt->batches + number % BATCH_COUNT * BATCH_SIZE;
}

static void send_batch(batch_ring *belt, size_t most_pending)
{
    const size_t number = belt->sent;
    belt->lengths[number % BATCH_COUNT] = (size_t)(belt->end - batch_at(belt, number));
    belt->sent = number + 1;
    for (unsigned polls = EAGER_POLLS; number + 1 - belt->taken > most_pending;)
        wait_a_moment(&polls);
    belt->end = batch_at(belt, number + 1);
    if (belt->is_refused)
        belt->base.status = BCSG_CANCELLED;
}

static size_t carried_size(const bcsg_outline *outline)
{
    return sizeof *outline + outline->point_count * 2 * sizeof(double) +
           (outline->verb_count + 7) / 8 * 8;
}

static void carry_shape(bcsg_painter *base, const bcsg_outline *outline, const bcsg_matrix *matrix,
                        const bcsg_ink *ink)
{
    batch_ring *belt = (batch_ring *)base;
    const bool is_lasting = outline == &bcsg_square_outline || outline == &bcsg_circle_outline ||
                            outline == &bcsg_triangle_outline;
    const bool is_copied = !is_lasting && carried_size(outline) < BATCH_SIZE / 2;
    const size_t size = sizeof(carried_shape) + (is_copied ? carried_size(outline) : 0);
    if (belt->end + size > batch_at(belt, belt->sent) + BATCH_SIZE)
        send_batch(belt, BATCH_COUNT - 1);
    carried_shape *shape = (carried_shape *)(void *)belt->end;
    *shape = (carried_shape){is_copied ? NULL : outline, *matrix, *ink};
    belt->end += size;
    if (is_copied) {
        bcsg_outline *copy = (bcsg_outline *)(shape + 1);
        double *points = (double *)(copy + 1);
        *copy = *outline;
        if (outline->point_count > 0) {
            copy->points =
                memcpy(points, outline->points, outline->point_count * 2 * sizeof *points);
            copy->verbs =
                memcpy(points + 2 * outline->point_count, outline->verbs, outline->verb_count);
        }
    } else if (!is_lasting) {
        send_batch(belt, 0);
    }
}

static void *fill_ring(void *context)
{
    batch_ring *belt = context;
    belt->status = belt->picture->paint(belt->picture, &belt->base, &belt->memory);
    send_batch(belt, BATCH_COUNT);
    belt->is_finished = true;
    return NULL;
}

static void unload_batch(const char *next, size_t length, bcsg_painter *painter)
{
    for (const char *end = next + length; next < end && painter->status == BCSG_OK;) {
        const carried_shape *shape = (const carried_shape *)(const void *)next;
        const bcsg_outline *outline = shape->outline ? shape->outline : (const void *)(shape + 1);
        next += sizeof *shape + (shape->outline ? 0 : carried_size(outline));
        painter->shape(painter, outline, &shape->matrix, &shape->ink);
    }
}

static void drain_ring(batch_ring *belt, bcsg_painter *painter)
{
    const char *batches = belt->batches;
    for (size_t number = 0;; belt->taken = ++number) {
        for (unsigned polls = 0; number == belt->sent; wait_a_moment(&polls))
            if (belt->is_finished && number == belt->sent)
                return;
        unload_batch(batches + number % BATCH_COUNT * BATCH_SIZE,
                     belt->lengths[number % BATCH_COUNT], painter);
        if (painter->status != BCSG_OK)
            belt->is_refused = true;
    }
}

/* Off this thread's core, where a virtual machine's scheduler would leave it. */
static bool start_loader(pthread_t *loader, batch_ring *belt)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bcsg_prefer_other_cores(&attributes);
    const bool has_started = pthread_create(loader, &attributes, fill_ring, belt) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

static bcsg_status paint_on_thread(const bcsg_picture *picture, bcsg_painter *painter,
                                   bcsg_memory *memory)
{
    batch_ring belt = {
        .base = {.shape = carry_shape}, .picture = picture->source, .memory = *memory};
    bcsg_memory uncounted = bcsg_memory_from(NULL); /* or --jobs could decide a failure */
    belt.end = belt.batches = bcsg_resize(&uncounted, NULL, BATCH_COUNT, BATCH_SIZE);
    char *batches = belt.batches;
    pthread_t loader;
    if (!batches || !start_loader(&loader, &belt)) {
        bcsg_release(&uncounted, batches);
        return belt.picture->paint(belt.picture, painter, memory);
    }
    drain_ring(&belt, painter);
    pthread_join(loader, NULL);
    bcsg_release(&uncounted, batches);
    if (painter->status != BCSG_OK)
        return painter->status;
    memory->refusal = belt.memory.refusal;
    return belt.status;
}

bcsg_picture bcsg_picture_on_threads(const bcsg_picture *picture, unsigned jobs)
{
    bcsg_picture conveyed = *picture;
    if (jobs > 1 && picture->is_derived_anew) {
        conveyed.paint = paint_on_thread;
        conveyed.source = picture;
    }
    return conveyed;
}

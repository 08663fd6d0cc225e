/* Generators on many threads, and cancelling from another. */
#include "host.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { THREADS = 6 };

typedef struct task {
    const bcsg_grammar *grammar;
    uint64_t seed, hash;
} task;

static void *derive_and_write(void *context)
{
    task *own = context;
    bcsg_generator *g = make_lenient_generator(own->grammar, own->seed);
    EXPECT(bcsg_succeeded(bcsg_run(g)) && bcsg_undo(g) == BCSG_OK);
    for (size_t i = 0; nth_writer(own->grammar, i); i++)
        EXPECT(nth_writer(own->grammar, i)(g, hash_bytes, &own->hash) == BCSG_OK);
    bcsg_destroy(g);
    return NULL;
}

void check_threads(const bcsg_grammar *grammar)
{
    pthread_t threads[THREADS];
    task tasks[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        tasks[i] = (task){grammar, i, 1};
        EXPECT(pthread_create(&threads[i], NULL, derive_and_write, &tasks[i]) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        task alone = {grammar, i, 1};
        EXPECT(pthread_join(threads[i], NULL) == 0);
        derive_and_write(&alone);
        EXPECT(tasks[i].hash == alone.hash && (i == 0 || tasks[i].hash != tasks[0].hash));
    }
}

typedef struct canceller {
    bcsg_generator *generator;
    atomic_bool is_under_way;
} canceller;

/* Relaxed, so that it orders nothing and hides no race. */
static bool note_progress(void *context, uint64_t steps)
{
    (void)steps;
    atomic_store_explicit(&((canceller *)context)->is_under_way, true, memory_order_relaxed);
    return true;
}

static void *cancel_once_under_way(void *context)
{
    canceller *own = context;
    while (!atomic_load_explicit(&own->is_under_way, memory_order_relaxed))
        sched_yield();
    bcsg_cancel(own->generator);
    return NULL;
}

void check_cancel(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    bcsg_cancel(g);
    EXPECT(bcsg_run(g) == BCSG_CANCELLED && bcsg_total_steps(g) == 0);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE);

    /* Every attempt is a dead end, and no guard will end them. */
    canceller own = {g, false};
    pthread_t thread;
    bcsg_set_param(g, "n", 3);
    bcsg_set_param(g, "least", 4);
    bcsg_set_attempts(g, BCSG_UNLIMITED);
    bcsg_set_max_steps(g, BCSG_UNLIMITED);
    bcsg_set_progress(g, note_progress, &own);
    EXPECT(pthread_create(&thread, NULL, cancel_once_under_way, &own) == 0);
    EXPECT(bcsg_run(g) == BCSG_CANCELLED && message_has(g, "cancelled after"));
    EXPECT(pthread_join(thread, NULL) == 0);
    bcsg_set_param(g, "least", 0);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE);
    bcsg_destroy(g);
}

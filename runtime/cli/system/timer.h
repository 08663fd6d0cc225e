/* The clock of a command: it shows progress, and enforces --timeout. */
#ifndef BCSG_CLI_SYSTEM_TIMER_H
#define BCSG_CLI_SYSTEM_TIMER_H

#include "cli/system/outcome.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct bcsg_timer {
    /* Set before the start. */
    const char *program;
    double timeout; /* 0 for none */
    bool may_show;
    uint64_t seed_count; /* 0 outside a gallery */

    /* Set by the work, from any thread. */
    _Atomic uint64_t steps, seeds_done;
    atomic_bool is_writing;

    atomic_bool has_expired;
    double started;
    bool is_running, is_shown, must_end;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ending;
} bcsg_timer;

/* Seconds since some fixed moment. */
double bcsg_clock(void);

/* Those that this thread has spent on a processor. */
double bcsg_thread_clock(void);

bool bcsg_timer_start(bcsg_timer *timer, bcsg_outcome *outcome);
/* Takes the progress line away for good, where `descriptor` is a terminal about to be written. */
void bcsg_timer_hide_progress(bcsg_timer *timer, int descriptor);
/* Prints "PROGRAM: note: ..." on standard error, clear of the progress line. */
void bcsg_timer_note(bcsg_timer *timer, const char *heading, const char *details);
void bcsg_timer_stop(bcsg_timer *timer);
/* Fails once the time is up. */
bool bcsg_timer_allows(const bcsg_timer *timer, bcsg_outcome *outcome);

#endif

/* The clock of a command: it shows progress, and enforces --timeout. */
#ifndef BCSG_CLI_WATCH_H
#define BCSG_CLI_WATCH_H

#include "cli/outcome.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct bcsg_watch {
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
} bcsg_watch;

/* Seconds since some fixed moment. */
double bcsg_clock(void);

bool bcsg_watch_start(bcsg_watch *watch, bcsg_outcome *outcome);
/* Takes the progress line away for good, where `descriptor` is a terminal about to be written. */
void bcsg_watch_make_way(bcsg_watch *watch, int descriptor);
void bcsg_watch_stop(bcsg_watch *watch);
/* Fails once the time is up. */
bool bcsg_watch_allows(const bcsg_watch *watch, bcsg_outcome *outcome);

#endif

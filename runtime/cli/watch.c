/* A thread that wakes ten times a second, and exists only where there is a timeout or a terminal.
 * When time is up it raises a flag that derivations poll. Work that does not poll, such as painting
 * or waiting on a pipe, gets a moment's grace, and then this thread ends the process itself. */
#include "cli/watch.h"

#include "cli/temporaries.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double tick_seconds = 0.1, patience_seconds = 1, grace_seconds = 0.25;

#define ERASE_LINE "\r\033[K"
#define TIME_IS_UP "time ran out after %g s; --timeout raises the limit"

double bcsg_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void show_progress(bcsg_watch *watch, double elapsed)
{
    if (watch->is_writing)
        fprintf(stderr, ERASE_LINE "writing, %.0f s", elapsed);
    else if (watch->seed_count)
        fprintf(stderr, ERASE_LINE "%" PRIu64 " of %" PRIu64 " seeds, %.0f s",
                atomic_load(&watch->seeds_done), watch->seed_count, elapsed);
    else
        fprintf(stderr, ERASE_LINE "%" PRIu64 " steps, %.0f s", atomic_load(&watch->steps),
                elapsed);
    watch->is_shown = true;
}

static void hide_progress(bcsg_watch *watch)
{
    if (watch->is_shown)
        fputs(ERASE_LINE, stderr);
    watch->is_shown = watch->may_show = false;
}

static void end_process(bcsg_watch *watch)
{
    bcsg_temporaries_abandon();
    hide_progress(watch);
    fprintf(stderr, "%s: " TIME_IS_UP "\n", watch->program, watch->timeout);
    _exit(BCSG_EXIT_LIMIT);
}

static void doze(bcsg_watch *watch, double seconds)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += (long)(seconds * 1e9);
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_timedwait(&watch->ending, &watch->lock, &until);
}

static void *keep_watch(void *context)
{
    bcsg_watch *watch = context;
    pthread_mutex_lock(&watch->lock);
    while (!watch->must_end) {
        const double elapsed = bcsg_clock() - watch->started;
        const double left = watch->timeout > 0 ? watch->timeout - elapsed : HUGE_VAL;
        if (left <= -grace_seconds)
            end_process(watch);
        if (left <= 0)
            watch->has_expired = true;
        if (watch->may_show && elapsed >= patience_seconds)
            show_progress(watch, elapsed);
        doze(watch, left > 0 && left < tick_seconds ? left : tick_seconds);
    }
    hide_progress(watch);
    pthread_mutex_unlock(&watch->lock);
    return NULL;
}

bool bcsg_watch_start(bcsg_watch *watch, bcsg_outcome *outcome)
{
    watch->started = bcsg_clock();
    watch->may_show = watch->may_show && isatty(STDERR_FILENO);
    if (!watch->may_show && watch->timeout <= 0)
        return true;
    pthread_mutex_init(&watch->lock, NULL);
    pthread_cond_init(&watch->ending, NULL);
    const int error = pthread_create(&watch->thread, NULL, keep_watch, watch);
    watch->is_running = error == 0;
    return watch->is_running || watch->timeout <= 0 ||
           bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT, "cannot start a thread for --timeout: %s",
                         strerror(error));
}

void bcsg_watch_make_way(bcsg_watch *watch, int descriptor)
{
    if (!watch->is_running || !isatty(descriptor))
        return;
    pthread_mutex_lock(&watch->lock);
    hide_progress(watch);
    pthread_mutex_unlock(&watch->lock);
}

void bcsg_watch_stop(bcsg_watch *watch)
{
    if (!watch->is_running)
        return;
    pthread_mutex_lock(&watch->lock);
    watch->must_end = true;
    pthread_cond_signal(&watch->ending);
    pthread_mutex_unlock(&watch->lock);
    pthread_join(watch->thread, NULL);
    pthread_cond_destroy(&watch->ending);
    pthread_mutex_destroy(&watch->lock);
    watch->is_running = false;
}

bool bcsg_watch_allows(const bcsg_watch *watch, bcsg_outcome *outcome)
{
    return !watch->has_expired ||
           bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT, TIME_IS_UP, watch->timeout);
}

/* Shows progress and enforces --timeout. A thread that wakes ten times a second, and exists only
 * where there is a timeout or a terminal. When time is up it raises a flag that derivations poll.
 * Work that does not poll, such as painting or waiting on a pipe, gets a moment's grace, and then
 * this thread ends the process itself. */
#include "cli/system/timer.h"

#include "cli/system/temporaries.h"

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

double bcsg_thread_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void show_progress(bcsg_timer *timer, double elapsed)
{
    if (timer->is_writing)
        fprintf(stderr, ERASE_LINE "writing, %.0f s", elapsed);
    else if (timer->seed_count)
        fprintf(stderr, ERASE_LINE "%" PRIu64 " of %" PRIu64 " seeds, %.0f s",
                atomic_load(&timer->seeds_done), timer->seed_count, elapsed);
    else
        fprintf(stderr, ERASE_LINE "%" PRIu64 " steps, %.0f s", atomic_load(&timer->steps),
                elapsed);
    timer->is_shown = true;
}

static void hide_progress(bcsg_timer *timer)
{
    if (timer->is_shown)
        fputs(ERASE_LINE, stderr);
    timer->is_shown = timer->may_show = false;
}

static void end_process(bcsg_timer *timer)
{
    bcsg_temporaries_abandon();
    hide_progress(timer);
    fprintf(stderr, "%s: " TIME_IS_UP "\n", timer->program, timer->timeout);
    _exit(BCSG_EXIT_LIMIT);
}

static void doze(bcsg_timer *timer, double seconds)
{
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += (long)(seconds * 1e9);
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_timedwait(&timer->ending, &timer->lock, &until);
}

static void *keep_time(void *context)
{
    bcsg_timer *timer = context;
    pthread_mutex_lock(&timer->lock);
    while (!timer->must_end) {
        const double elapsed = bcsg_clock() - timer->started;
        const double left = timer->timeout > 0 ? timer->timeout - elapsed : HUGE_VAL;
        if (left <= -grace_seconds)
            end_process(timer);
        if (left <= 0)
            timer->has_expired = true;
        if (timer->may_show && elapsed >= patience_seconds)
            show_progress(timer, elapsed);
        doze(timer, left > 0 && left < tick_seconds ? left : tick_seconds);
    }
    hide_progress(timer);
    pthread_mutex_unlock(&timer->lock);
    return NULL;
}

bool bcsg_timer_start(bcsg_timer *timer, bcsg_outcome *outcome)
{
    timer->started = bcsg_clock();
    timer->may_show = timer->may_show && isatty(STDERR_FILENO);
    if (!timer->may_show && timer->timeout <= 0)
        return true;
    pthread_mutex_init(&timer->lock, NULL);
    pthread_cond_init(&timer->ending, NULL);
    const int error = pthread_create(&timer->thread, NULL, keep_time, timer);
    timer->is_running = error == 0;
    return timer->is_running || timer->timeout <= 0 ||
           bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT, "cannot start a thread for --timeout: %s",
                         strerror(error));
}

void bcsg_timer_hide_progress(bcsg_timer *timer, int descriptor)
{
    if (!timer->is_running || !isatty(descriptor))
        return;
    pthread_mutex_lock(&timer->lock);
    hide_progress(timer);
    pthread_mutex_unlock(&timer->lock);
}

void bcsg_timer_note(bcsg_timer *timer, const char *heading, const char *details)
{
    if (timer->is_running)
        pthread_mutex_lock(&timer->lock);
    fprintf(stderr, "%s%s: note: %s%s\n", timer->is_shown ? ERASE_LINE : "", timer->program,
            heading, details);
    if (timer->is_running)
        pthread_mutex_unlock(&timer->lock);
}

void bcsg_timer_stop(bcsg_timer *timer)
{
    if (!timer->is_running)
        return;
    pthread_mutex_lock(&timer->lock);
    timer->must_end = true;
    pthread_cond_signal(&timer->ending);
    pthread_mutex_unlock(&timer->lock);
    pthread_join(timer->thread, NULL);
    pthread_cond_destroy(&timer->ending);
    pthread_mutex_destroy(&timer->lock);
    timer->is_running = false;
}

bool bcsg_timer_allows(const bcsg_timer *timer, bcsg_outcome *outcome)
{
    return !timer->has_expired ||
           bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT, TIME_IS_UP, timer->timeout);
}

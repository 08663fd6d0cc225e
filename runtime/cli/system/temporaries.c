/* Makes temporary files, and removes them even when a signal ends the program. Temporaries are kept
 * in a list that a signal handler walks, newest first, before it lets the signal take its course.
 * The list has a spin lock, since a handler may not take a mutex, and a thread holds it only with
 * signals blocked, so the handler never waits for its own thread. */
#include "cli/system/temporaries.h"

#include "cli/system/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ROOM = 64 };

static atomic_flag list_is_held = ATOMIC_FLAG_INIT;
static pthread_once_t signals_are_caught = PTHREAD_ONCE_INIT;
static bcsg_temporary *newest;
static unsigned long names_used;

static void hold_list(sigset_t *mask_before)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, mask_before);
    while (atomic_flag_test_and_set(&list_is_held))
        sched_yield();
}

static void release_list(const sigset_t *mask_before)
{
    atomic_flag_clear(&list_is_held);
    pthread_sigmask(SIG_SETMASK, mask_before, NULL);
}

static void remove_path(const char *path)
{
    if (unlink(path) != 0)
        rmdir(path);
}

void bcsg_temporaries_abandon(void)
{
    hold_list(NULL);
    for (const bcsg_temporary *temporary = newest; temporary; temporary = temporary->older) {
        if (temporary->end)
            temporary->end(temporary->context);
        else
            remove_path(temporary->path);
    }
}

static void end_by_signal(int number)
{
    bcsg_temporaries_abandon();
    signal(number, SIG_DFL);
    raise(number); /* delivered when the handler returns and the mask is restored */
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = end_by_signal};
    sigfillset(&action.sa_mask);
    for (int number = 0; (number = bcsg_next_fatal_signal(number)) != 0;)
        sigaction(number, &action, NULL);
}

static void enlist(bcsg_temporary *temporary)
{
    temporary->older = newest;
    if (newest)
        newest->newer = temporary;
    newest = temporary;
}

static void forget(bcsg_temporary *temporary)
{
    sigset_t mask;
    hold_list(&mask);
    if (temporary->end)
        temporary->end(temporary->context);
    if (temporary->older)
        temporary->older->newer = temporary->newer;
    if (temporary->newer)
        temporary->newer->older = temporary->older;
    else
        newest = temporary->older;
    release_list(&mask);
    free(temporary);
}

/* Makes a folder where `descriptor` is NULL. Unlike mkstemp, this leaves the mode to the umask. */
static bcsg_temporary *create(const char *folder, mode_t mode, int *descriptor)
{
    pthread_once(&signals_are_caught, catch_signals);
    const size_t room = strlen(folder) + NAME_ROOM;
    bcsg_temporary *temporary = calloc(1, sizeof *temporary + room);
    if (!temporary)
        return NULL;
    sigset_t mask;
    hold_list(&mask);
    int result;
    do {
        snprintf(temporary->path, room, "%s.bcsg-%ld-%lu", folder, (long)getpid(), names_used++);
        result = descriptor ? open(temporary->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)
                            : mkdir(temporary->path, mode);
    } while (result < 0 && errno == EEXIST);
    const int error = errno;
    if (result >= 0)
        enlist(temporary);
    release_list(&mask);
    if (result < 0) {
        free(temporary);
        errno = error;
        return NULL;
    }
    if (descriptor)
        *descriptor = result;
    return temporary;
}

bcsg_temporary *bcsg_temporary_file(const char *folder, mode_t mode, int *descriptor)
{
    return create(folder, mode, descriptor);
}

bcsg_temporary *bcsg_temporary_folder(const char *folder)
{
    return create(folder, 0700, NULL);
}

bcsg_temporary *bcsg_temporary_inside(const bcsg_temporary *folder, const char *name)
{
    const size_t room = strlen(folder->path) + strlen(name) + 2;
    bcsg_temporary *temporary = calloc(1, sizeof *temporary + room);
    if (!temporary)
        return NULL;
    snprintf(temporary->path, room, "%s/%s", folder->path, name);
    sigset_t mask;
    hold_list(&mask);
    enlist(temporary);
    release_list(&mask);
    return temporary;
}

bcsg_temporary *bcsg_temporary_work(void (*start)(void *context), void (*end)(void *context),
                                    void *context)
{
    pthread_once(&signals_are_caught, catch_signals);
    bcsg_temporary *temporary = calloc(1, sizeof *temporary);
    if (!temporary)
        return NULL;
    temporary->end = end;
    temporary->context = context;
    sigset_t mask;
    hold_list(&mask);
    start(context);
    enlist(temporary);
    release_list(&mask);
    return temporary;
}

int bcsg_temporary_move(bcsg_temporary *temporary, const char *path)
{
    const int error = rename(temporary->path, path) == 0 ? 0 : errno;
    if (error)
        remove_path(temporary->path);
    forget(temporary);
    return error;
}

void bcsg_temporary_remove(bcsg_temporary *temporary)
{
    if (!temporary)
        return;
    if (!temporary->end)
        remove_path(temporary->path);
    forget(temporary);
}

/* `run --watch`: doing some work again whenever one of its files is saved. */
#ifndef DRIVER_WATCH_H
#define DRIVER_WATCH_H

#include "cli/system/outcome.h"

#include <glib.h>

typedef struct watched_work {
    /* Adds paths, which are then freed with g_free. It is asked before each run, since a save may
     * change which files are read. */
    void (*list_files)(void *context, GPtrArray *paths);
    /* Called in a child process, which it may replace. */
    void (*perform)(void *context, bcsg_outcome *outcome);
    void *context;
    const char *output; /* named after a good run, unless it is NULL */
    bool quiet;
} watched_work;

/* Goes on until a signal ends the process, and returns only after a failure of its own. */
void repeat_on_save(const watched_work *work, bcsg_outcome *outcome);

#endif

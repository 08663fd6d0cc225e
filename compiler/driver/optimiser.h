/* The thread that builds the optimised module beside a run that proves long. */
#ifndef DRIVER_OPTIMISER_H
#define DRIVER_OPTIMISER_H

#include "driver/module_build.h"

#include <pthread.h>

typedef struct optimiser {
    /* Set before the start. */
    const module_build *running;
    module_build *optimised;
    double patience; /* in seconds; negative to judge by what the run is doing */

    pthread_t thread;
    int cancel[2];
    char *both_names;
} optimiser;

/* After a failure the run simply goes on as it is, and there is nothing to stop. */
bool optimiser_start(optimiser *self);
/* Ends the compiler, if it is still at work. */
void optimiser_stop(optimiser *self);

#endif

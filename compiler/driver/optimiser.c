/* Waits, compiles, and lets the result take over. Most runs end during the wait. */
#include "driver/optimiser.h"

#include "cli/system/launch_notes.h"
#include "driver/tool_process.h"

#include <signal.h>
#include <unistd.h>

/* Writing is mostly the runtime's work, and has a use for the core that a compiler would take. */
static const double patience_in_deriving = 0.1, patience_in_writing = 1;

enum { LOOK_MILLISECONDS = 25 };

static bool proves_long(const optimiser *self)
{
    const double started = bcsg_clock();
    while (!is_cancelled_within(self->cancel[0], LOOK_MILLISECONDS)) {
        const double usual = bcsg_is_only_writing() ? patience_in_writing : patience_in_deriving;
        if (bcsg_clock() - started >= (self->patience < 0 ? usual : self->patience))
            return true;
    }
    return false;
}

static void *optimise(void *context)
{
    optimiser *self = context;
    if (proves_long(self) && module_build_load(self->optimised, self->cancel[0]) &&
        module_take_over(&self->running->loaded, &self->optimised->loaded)) {
        self->both_names =
            g_strdup_printf("%s, then %s", self->running->tools.name, self->optimised->tools.name);
        bcsg_note_compiler(self->both_names);
    }
    return NULL;
}

bool optimiser_start(optimiser *self)
{
    if (open_private_pipe(self->cancel) != 0)
        return false;
    /* Signals are left to the threads that a built program has too. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool is_started = pthread_create(&self->thread, NULL, optimise, self) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!is_started) {
        close(self->cancel[0]);
        close(self->cancel[1]);
    }
    return is_started;
}

void optimiser_stop(optimiser *self)
{
    close(self->cancel[1]);
    pthread_join(self->thread, NULL);
    close(self->cancel[0]);
    g_free(self->both_names);
}

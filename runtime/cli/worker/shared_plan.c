/* Makes a job's steering plan once, while the other workers wait for it. */
#include "cli/worker/shared_plan.h"

#include <pthread.h>

static pthread_mutex_t plan_lock = PTHREAD_MUTEX_INITIALIZER;

const bcsg_steering_plan *bcsg_hold_plan(bcsg_generator *g, void *hold)
{
    bcsg_plan_hold *own = hold;
    if (own->plan)
        return own->plan;
    pthread_mutex_lock(&plan_lock);
    if (!own->shared->plan)
        own->shared->plan = bcsg_make_first_plan(g);
    own->plan = own->shared->plan;
    own->shared->holders += own->plan != NULL;
    pthread_mutex_unlock(&plan_lock);
    return own->plan;
}

void bcsg_let_go_of_plan(bcsg_plan_hold *hold)
{
    if (!hold->plan)
        return;
    pthread_mutex_lock(&plan_lock);
    if (--hold->shared->holders == 0) {
        bcsg_release_plan(hold->shared->plan);
        hold->shared->plan = NULL;
    }
    pthread_mutex_unlock(&plan_lock);
    hold->plan = NULL;
}

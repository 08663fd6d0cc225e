/* One steering plan for all the workers of a job, made by the first that needs it. */
#ifndef BCSG_CLI_WORKER_SHARED_PLAN_H
#define BCSG_CLI_WORKER_SHARED_PLAN_H

#include "steer/steering.h"

/* Starts zeroed. */
typedef struct bcsg_shared_plan {
    bcsg_steering_plan *plan;
    unsigned holders;
} bcsg_shared_plan;

/* One worker's hold on it. */
typedef struct bcsg_plan_hold {
    bcsg_shared_plan *shared;
    const bcsg_steering_plan *plan; /* NULL until it is needed */
} bcsg_plan_hold;

/* A bcsg_plan_source, whose context is a hold. */
const bcsg_steering_plan *bcsg_hold_plan(bcsg_generator *g, void *hold);
/* The last to let go frees the plan. */
void bcsg_let_go_of_plan(bcsg_plan_hold *hold);

#endif

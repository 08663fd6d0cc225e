/* Steered derivations, for callers that keep the plan themselves or fall back on steering. */
#ifndef BCSG_STEER_STEERING_H
#define BCSG_STEER_STEERING_H

#include "steer/plan.h"

/* Gives a plan for the settings that the generator was last started with, or NULL after failing it.
 */
typedef const bcsg_steering_plan *bcsg_plan_source(bcsg_generator *g, void *context);
/* A source that keeps the plan in the generator. */
const bcsg_steering_plan *bcsg_own_plan(bcsg_generator *g, void *context);

/* bcsg_run_steered. */
bcsg_status bcsg_steer(bcsg_generator *g, bcsg_plan_source *source, void *context);
/* After bcsg_run: where it used up its attempts, steers for a while. If that fails too, the last
 * attempt stands, and its message says what steering found. */
bcsg_status bcsg_steer_after_attempts(bcsg_generator *g, bcsg_plan_source *source, void *context);

#endif

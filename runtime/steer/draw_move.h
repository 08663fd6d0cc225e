/* Draws one steered step: each choice's usual probability, times the chance of ending well after
 * it. */
#ifndef BCSG_STEER_DRAW_MOVE_H
#define BCSG_STEER_DRAW_MOVE_H

#include "steer/plan.h"

typedef struct bcsg_steered_offer {
    bcsg_move move;
    double probability;
    bcsg_chance chance; /* 0 where the table has none */
} bcsg_steered_offer;

/* Starts zeroed but for `g`; then it is given a plan. */
typedef struct bcsg_move_drawer {
    bcsg_generator *g;
    const bcsg_steering_plan *plan;
    unsigned greed; /* how often the chances are squared */
    /* Moves on the way here that are known to lead nowhere, in order of step. */
    BCSG_ARRAY(bcsg_chosen_step) refuted;
    bcsg_chain_state state, next;
    BCSG_ARRAY(bcsg_steered_offer) offers;
} bcsg_move_drawer;

void bcsg_give_drawer_plan(bcsg_move_drawer *drawer, const bcsg_steering_plan *plan);
/* Whether the plan's table has the generator's state. */
bool bcsg_drawer_knows_state(bcsg_move_drawer *drawer);
/* False where no move that the selector allows can end well, or after a failure. */
bool bcsg_draw_steered_move(bcsg_move_drawer *drawer, bcsg_move *move);
void bcsg_release_drawer(bcsg_move_drawer *drawer);

#endif

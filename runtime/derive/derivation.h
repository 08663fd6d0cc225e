/* The parts of a derivation's course, for the spaces and searches that drive it themselves. */
#ifndef BCSG_DERIVE_DERIVATION_H
#define BCSG_DERIVE_DERIVATION_H

#include "derive/message.h"

/* bcsg_start, for an attempt counted from 0. */
bcsg_status bcsg_start_attempt(bcsg_generator *g, uint64_t attempt);
/* Sets the state for the form as it now is, unless it has ended. Returns the state. */
bcsg_status bcsg_judge(bcsg_generator *g);
/* Selects a site and chooses its option. Returns NULL where there is no choice. */
bcsg_site *bcsg_draw_step(bcsg_generator *g, uint32_t *option);
void bcsg_fire_option(bcsg_generator *g, bcsg_site *site, uint32_t option);

/* Derives the present attempt from its start to its end, with the stops as they are. */
bcsg_status bcsg_make_attempt(bcsg_generator *g);
/* At `pause_at`: reports progress and sets the next pause. False where no step may follow. */
bool bcsg_resume(bcsg_generator *g);

#endif

/* Steps that are chosen rather than drawn, for searches and the caller's own selector. */
#ifndef BCSG_DERIVE_STEPPING_H
#define BCSG_DERIVE_STEPPING_H

#include "derive/derivation.h"

/* Adds a move that is about to be made to the history. False after a failure. */
bool bcsg_remember_move(bcsg_generator *g, bcsg_move move);
/* Fires a move that is known to be a choice, and adds it to the history. Returns the state. */
bcsg_status bcsg_make_move(bcsg_generator *g, bcsg_move move);
/* Goes back to where so many steps are done, but draws new random numbers for sites from there. */
void bcsg_go_back(bcsg_generator *g, uint64_t steps);
bcsg_firing bcsg_describe_choice(const bcsg_generator *g, const bcsg_site *site, uint32_t option,
                                 double numbers[BCSG_SITE_NUMBERS]);

/* Ends a derivation that could go on, or that met a dead end, as BCSG_STOPPED: for firings that
 * were chosen by hand. Returns the new state. */
bcsg_status bcsg_halt(bcsg_generator *generator);

#endif

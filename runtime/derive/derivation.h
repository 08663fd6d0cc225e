/* The parts of a derivation's course that a space may drive itself. */
#ifndef BCSG_DERIVE_DERIVATION_H
#define BCSG_DERIVE_DERIVATION_H

#include "derive/generator.h"

/* Derives the present attempt from its start to its end, with the stops as they are. */
bcsg_status bcsg_make_attempt(bcsg_generator *g);
/* At `pause_at`: reports progress and sets the next pause. False where no step may follow. */
bool bcsg_resume(bcsg_generator *g);

/* A generator whose attempts go as the present one of `g` did, within what is left of `memory`. It
 * reads the settings of `g`, and so must be destroyed first. NULL where memory is short. */
bcsg_generator *bcsg_create_twin(const bcsg_generator *g, bcsg_memory *memory);

#endif

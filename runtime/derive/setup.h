/* Making and setting up a generator, beyond what bcsg.h offers. */
#ifndef BCSG_DERIVE_SETUP_H
#define BCSG_DERIVE_SETUP_H

#include "derive/results.h"

/* A generator whose attempts go as the present one of `g` did, within what is left of `memory`. It
 * reads the settings of `g`, and so must be destroyed first. NULL where memory is short. */
bcsg_generator *bcsg_create_replica(const bcsg_generator *g, bcsg_memory *memory);

/* The grammar's file, as messages name it. The text is not copied. */
void bcsg_set_source_name(bcsg_generator *generator, const char *name);

#endif

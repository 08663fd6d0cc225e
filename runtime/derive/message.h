/* How a derivation fails, and the message that says why. */
#ifndef BCSG_DERIVE_MESSAGE_H
#define BCSG_DERIVE_MESSAGE_H

#include "derive/generator.h"

/* End the derivation, unless it has already failed. The step under way runs on harmlessly. */
void bcsg_fail(bcsg_generator *g, bcsg_status status, const char *format, ...) BCSG_PRINTF(3, 4);
void bcsg_fail_at(bcsg_generator *g, const bcsg_place *place, const char *format, ...)
    BCSG_PRINTF(3, 4);
void bcsg_fail_for_memory(bcsg_generator *g);
/* Adds to the message. What does not fit is left out. */
void bcsg_say(bcsg_generator *g, const char *format, ...) BCSG_PRINTF(2, 3);
void bcsg_clear_message(bcsg_generator *g);

/* Sets the text of bcsg_message, and returns `status`. The derivation is left alone. */
bcsg_status bcsg_complain(bcsg_generator *generator, bcsg_status status, const char *format, ...);
/* The same for the latest allocation that `memory` refused. */
bcsg_status bcsg_complain_of_memory(bcsg_generator *generator, const bcsg_memory *memory);
/* For the status that painting a label left on a bcsg_extent. Returns that status. */
bcsg_status bcsg_complain_of_drawing(bcsg_generator *g, bcsg_status fault, uint32_t label);

/* BCSG_RESERVE, which fails the derivation where it cannot. */
#define BCSG_MAKE_ROOM(g, array, extra) \
    (BCSG_RESERVE(&(g)->memory, array, extra) || (bcsg_fail_for_memory(g), false))

#endif

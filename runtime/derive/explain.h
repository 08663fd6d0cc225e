/* Says in words why a rule, or a whole derivation, cannot go on. Each replaces the message. */
#ifndef BCSG_DERIVE_EXPLAIN_H
#define BCSG_DERIVE_EXPLAIN_H

#include "derive/message.h"

void bcsg_explain_dead_end(bcsg_generator *g);
void bcsg_explain_refusal(bcsg_generator *g, uint32_t rule);

#endif

/* Numbers that are known only at run time, checked as the compiler checks constants. After a
 * failure each returns something harmless. `what` names the number in the message: "a change". */
#ifndef BCSG_DERIVE_VALUES_H
#define BCSG_DERIVE_VALUES_H

#include "derive/message.h"

int64_t bcsg_whole(bcsg_generator *g, double value, const char *what, const bcsg_place *place);
/* May also be infinite, which gives the nearest 64-bit number. */
int64_t bcsg_whole_or_infinite(bcsg_generator *g, double value, const char *what,
                               const bcsg_place *place);
/* Whole or infinite, and not negative. */
uint64_t bcsg_count(bcsg_generator *g, double value, const char *what, const bcsg_place *place);
/* Finite and above 0. */
double bcsg_positive(bcsg_generator *g, double value, const char *what, const bcsg_place *place);
void bcsg_set_view(bcsg_generator *g, bcsg_box view, const bcsg_place *place);

bcsg_range bcsg_range_of(bcsg_generator *g, double from, double to, const bcsg_place *place);
/* Whether a `for` has another turn. Those of one step, or of the start, count against one limit. */
bool bcsg_may_turn(bcsg_generator *g, const bcsg_range *range);

/* Sets a param to its default, unless the user has set it. */
static inline void bcsg_default_param(bcsg_generator *g, uint32_t param, double value)
{
    g->params[param] = g->settings.is_param_set[param] ? g->settings.params[param] : value;
}

static inline double bcsg_rand(double fraction, double from, double to)
{
    return from + (to - from) * fraction;
}

static inline int64_t bcsg_amount_of(const bcsg_generator *g, bcsg_amount amount)
{
    return amount.slot == BCSG_NONE ? amount.constant : g->wholes[amount.slot];
}

#endif

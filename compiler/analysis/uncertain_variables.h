/* What steering must know before it trusts a count of variables. */
#ifndef ANALYSIS_UNCERTAIN_VARIABLES_H
#define ANALYSIS_UNCERTAIN_VARIABLES_H

#include "model/grammar.h"

/* For a grid: a rule may write a variable where its like already is. */
bool variables_may_merge(const grammar *model);
/* `rand` decides how often a loop among the pieces turns. */
bool has_random_loop(const piece *pieces);

#endif

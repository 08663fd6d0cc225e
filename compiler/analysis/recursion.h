/* Whether derivations end: what a built program needs in order to explain a runaway, and to spare
 * itself attempts that must fail. */
#ifndef ANALYSIS_RECURSION_H
#define ANALYSIS_RECURSION_H

#include "model/grammar.h"

/* One for each rule. */
const bcsg_recursion *classify_recursions(arena *pool, const grammar *model);

/* The `doomed_steps` of a bcsg_grammar. */
uint64_t count_doomed_steps(arena *pool, const grammar *model);

/* Whether `avoid present, outside(...)` is sure to end every recursion of a grid. */
bool could_fill_box(const grammar *model, const bcsg_recursion *recursions);

/* For each label: it is a variable that leaves a variable, whichever rules are chosen. */
const bool *find_unfinishable_variables(arena *pool, const grammar *model);

#endif

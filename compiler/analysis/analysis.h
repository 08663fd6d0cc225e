/* What can be known of a grammar without running it. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "model/grammar.h"

/* Sets `has_sole_site`, and each variable's `may_repeat`. */
void count_occurrences(grammar *model);

/* Sets each group's `is_endless`, in a space whose sites can fade. */
void find_endless_variables(grammar *model);

/* False where no bag at all meets them. */
bool can_bounds_hold(const grammar *model, const GPtrArray *bounds);

/* Warns of labels that look like slips, and of rules that can never fire. */
void warn_of_labels(const grammar *model);

#endif

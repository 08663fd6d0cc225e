/* Searching a word's parse forest for a derivation that the bag and the depths allow. */
#ifndef BCSG_STUDY_WORD_FOREST_H
#define BCSG_STUDY_WORD_FOREST_H

#include "study/word/chart.h"

typedef struct bcsg_forest_finding {
    bcsg_agenda_state state; /* the rest is known only where this is BCSG_AGENDA_OPEN */
    bool exists;
    uint32_t steps;  /* of a shortest derivation */
    bool is_derived; /* by the generator, which is tried if those are `most_steps` or fewer */
} bcsg_forest_finding;

/* For a chart that has a root and no sums, and a generator at its start. */
bcsg_forest_finding bcsg_search_forest(const bcsg_chart *chart, uint64_t budget,
                                       uint64_t most_steps);

#endif

/* A grid is a set, so a label that is written where it already is adds nothing to its count. This
 * finds the labels to which that can never happen. */
#ifndef BCSG_STUDY_PROOF_OVERLAPS_H
#define BCSG_STUDY_PROOF_OVERLAPS_H

#include "study/proof/amounts.h"

/* For a generator at its start form. False only where it is certain. */
bool bcsg_may_overlap(const bcsg_amounts *amounts, bcsg_generator *g, uint32_t label);

#endif

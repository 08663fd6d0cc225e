/* The forms of given lengths, shorter ones first. A form's length is the number of its items. */
#ifndef BCSG_STUDY_COUNT_BY_LENGTH_H
#define BCSG_STUDY_COUNT_BY_LENGTH_H

#include "study/count/yields.h"
#include "study/explore.h"

/* bcsg_explore for BCSG_ASK_LANGUAGE or BCSG_ASK_FORMS, with no `stop steps` in force. Each form is
 * still found by a shortest derivation. Only a visitor sees its true bag; bcsg_load_finding gives
 * one that no bound can tell from it. */
bcsg_status bcsg_explore_by_length(bcsg_generator *g, bcsg_exploration *exploration,
                                   bcsg_lengths lengths);

uint64_t bcsg_form_length(bcsg_generator *g);

#endif

/* Proofs that no word has two derivation trees, even with every bound and condition left out. */
#ifndef BCSG_STUDY_COUNT_UNAMBIGUOUS_H
#define BCSG_STUDY_COUNT_UNAMBIGUOUS_H

#include "study/count/state_graph.h"

/* False proves nothing, and is also the answer after a failure. */

/* No form has two variables, and the letters at a word's ends say which rule came first. */
bool bcsg_is_told_by_ends(const bcsg_grammar *grammar, const bcsg_state_graph *graph);
/* lr1.c. The canonical LR(1) automaton has no conflict. */
bool bcsg_is_lr1(bcsg_generator *g, const bcsg_state_graph *graph);

#endif

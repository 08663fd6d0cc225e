/* The graph of a word or grid grammar as a deterministic automaton, which reads a form's items. */
#ifndef BCSG_STUDY_COUNT_AUTOMATON_H
#define BCSG_STUDY_COUNT_AUTOMATON_H

#include "study/count/state_graph.h"

/* The start's items must be in the order of reading. It may meet an `obstacle`, or fail. */
void bcsg_build_automaton(bcsg_generator *g, bcsg_state_graph *graph);
void bcsg_follow_automaton_path(bcsg_generator *g, const bcsg_state_graph *graph,
                                const bcsg_path *path, bcsg_path_steps *steps);

#endif

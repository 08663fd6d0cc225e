/* The graph of a word grammar whose paths are its derivation trees. */
#ifndef BCSG_STUDY_COUNT_TREE_GRAPH_H
#define BCSG_STUDY_COUNT_TREE_GRAPH_H

#include "study/count/state_graph.h"

/* For a grammar that is unambiguous and needs no depths. It may meet an `obstacle`, or fail. */
void bcsg_build_tree_graph(bcsg_generator *g, bcsg_state_graph *graph);
void bcsg_follow_tree_path(bcsg_generator *g, const bcsg_state_graph *graph, const bcsg_path *path,
                           bcsg_path_steps *steps);

#endif

/* Finds a graph with one path for each form of a language, and derives the form of a path. */
#ifndef BCSG_STUDY_COUNT_LANGUAGE_GRAPH_H
#define BCSG_STUDY_COUNT_LANGUAGE_GRAPH_H

#include "study/count/state_graph.h"

/* Both come after bcsg_start_study, with no `stop steps` in force. */

/* Gives the graph a `reason`, or else an `obstacle` and no state. Returns BCSG_OK, or a failure.
 * The generator must be started again afterwards. */
bcsg_status bcsg_build_language_graph(bcsg_generator *g, bcsg_state_graph *graph);
/* On any generator with the same settings. Returns its state. */
bcsg_status bcsg_derive_path(bcsg_generator *g, const bcsg_state_graph *graph,
                             const bcsg_path *path);

#endif

/* The table of counts that `enumerate --count` and `run --uniform` work from, where there is one.
 */
#ifndef BCSG_CLI_COUNT_COUNT_TABLE_H
#define BCSG_CLI_COUNT_COUNT_TABLE_H

#include "cli/count/path_counts.h"
#include "cli/worker/worker.h"

/* Starts zeroed but for the graph's bounds and `counts.keeps_all`, and must not move. */
typedef struct bcsg_count_table {
    bcsg_state_graph
        graph; /* its endings are by length; with an `obstacle`, forms must be listed */
    bcsg_path_counts counts;
    mpz_t total;
} bcsg_count_table;

/* After bcsg_start_study, with no `stop steps` in force. Says under --stats what method it took.
 * The generator must be started again afterwards. The table is released in either case. */
bool bcsg_make_count_table(bcsg_worker *worker, bcsg_count_table *table, bcsg_outcome *outcome);
void bcsg_release_count_table(bcsg_worker *worker, bcsg_count_table *table);

#endif

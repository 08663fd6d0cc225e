/* What --stats reports. */
#ifndef BCSG_CLI_WORKER_STATS_H
#define BCSG_CLI_WORKER_STATS_H

#include "bcsg.h"

typedef struct bcsg_stats {
    uint64_t derivations, steps, total_steps, attempts;
    uint64_t *firings; /* one a rule; the owner frees it */
    size_t rule_count;
    const char *steering; /* how true its odds are; NULL where no table was made */
    size_t steering_states;
    double deriving_seconds, writing_seconds;
} bcsg_stats;

/* False when memory is short. */
bool bcsg_stats_open(bcsg_stats *stats, const bcsg_grammar *grammar);
/* Adds the steps, attempts and firings of the generator's latest run. */
void bcsg_stats_count(bcsg_stats *stats, const bcsg_generator *generator);
void bcsg_stats_add(bcsg_stats *sum, const bcsg_stats *part);
void bcsg_stats_print(const bcsg_stats *stats, const bcsg_grammar *grammar, double total_seconds);

#endif

/* Counts and prints what --stats reports. Each thread keeps its own counts, which are added up at
 * the end and printed as one name and value a line, for people and for awk. */
#include "cli/worker/stats.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

bool bcsg_stats_open(bcsg_stats *stats, const bcsg_grammar *grammar)
{
    *stats = (bcsg_stats){0};
    while (bcsg_rule_name(grammar, stats->rule_count))
        stats->rule_count++;
    stats->firings = calloc(stats->rule_count + 1, sizeof *stats->firings);
    return stats->firings != NULL;
}

void bcsg_stats_count(bcsg_stats *stats, const bcsg_generator *generator)
{
    stats->steps += bcsg_steps(generator);
    stats->total_steps += bcsg_total_steps(generator);
    stats->attempts += bcsg_attempts(generator);
    for (size_t rule = 0; rule < stats->rule_count; rule++)
        stats->firings[rule] += bcsg_firings(generator, rule);
}

void bcsg_stats_add(bcsg_stats *sum, const bcsg_stats *part)
{
    sum->derivations += part->derivations;
    sum->steps += part->steps;
    sum->total_steps += part->total_steps;
    sum->attempts += part->attempts;
    if (part->steering) {
        sum->steering = part->steering;
        sum->steering_states = part->steering_states;
    }
    sum->deriving_seconds += part->deriving_seconds;
    sum->writing_seconds += part->writing_seconds;
    for (size_t rule = 0; rule < part->rule_count; rule++)
        sum->firings[rule] += part->firings[rule];
}

void bcsg_stats_print(const bcsg_stats *stats, const bcsg_grammar *grammar, double total_seconds)
{
    if (stats->derivations > 1)
        fprintf(stderr, "seeds: %" PRIu64 "\n", stats->derivations);
    fprintf(stderr, "steps: %" PRIu64 "\nattempts: %" PRIu64 "\n", stats->steps, stats->attempts);
    if (stats->total_steps != stats->steps)
        fprintf(stderr, "steps of all attempts: %" PRIu64 "\n", stats->total_steps);
    if (stats->steering)
        fprintf(stderr, "steering: %s\nstates: %zu\n", stats->steering, stats->steering_states);
    for (size_t rule = 0; rule < stats->rule_count; rule++)
        fprintf(stderr, "rule %s: %" PRIu64 "\n", bcsg_rule_name(grammar, rule),
                stats->firings[rule]);
    fprintf(stderr, "deriving: %.6f s\nwriting: %.6f s\ntotal: %.6f s\n", stats->deriving_seconds,
            stats->writing_seconds, total_seconds);
}

/* A grammar as a Markov chain whose states are a bag and the variables that are left. What it
 * cannot see, such as an `if`, it takes to allow every option. */
#ifndef BCSG_STEER_CHAIN_H
#define BCSG_STEER_CHAIN_H

#include "derive/message.h"

typedef struct bcsg_chain_counter {
    bool is_tested, bounds_rules, rises, falls;
    int64_t low, high;                     /* all its bounds and its first value lie between */
    int64_t least_accepted, most_accepted; /* by `accept` */
    double stride;                         /* its largest change */
} bcsg_chain_counter;

typedef struct bcsg_chain_group {
    bool is_followed; /* else nothing that comes of it bears on the bag, and states leave it out */
    /* No bound waits for what comes of it, nor it for any. So it is rewritten before all others,
     * which changes no form's chance and saves most states. */
    bool goes_first;
    double vanishing; /* the chance that a site merges, or meets a `stop` that the chain lacks */
} bcsg_chain_group;

/* What the caller asks of a chain. */
typedef struct bcsg_chain_detail {
    bool with_order, with_stops;
    uint32_t first_accepted, accepted_count; /* the bounds of `accept` that count */
} bcsg_chain_detail;

/* Where rules have no productions, as in `lines` and `voxels`, it has one group, whose one variable
 * stands for the whole form. */
typedef struct bcsg_chain {
    /* Its states have the variables in the order of `leftmost`, `oldest` or `newest`. Else it picks
     * one at random. */
    bool with_order;
    bool with_depths, with_steps;
    bool is_exact; /* its chances are the grammar's */
    bool is_sound; /* each derivation is a path in it, so a chance of 0 is a proof */
    bool omits_groups;
    const bcsg_bound *accept;
    uint32_t accept_count;
    bcsg_chain_counter *counters;
    bcsg_chain_group *groups;
    /* By group, then by counter: how far finishing a variable must move a counter that never turns
     * back. */
    double *least_moves;
} bcsg_chain;

/* For a generator that has been started. False when memory is short. */
bool bcsg_make_chain(bcsg_chain *chain, const bcsg_generator *g, bcsg_chain_detail detail,
                     bcsg_memory *memory);
void bcsg_release_chain(bcsg_chain *chain, bcsg_memory *memory);

/* A rule's orientations all write the same labels. */
static inline const bcsg_production *bcsg_production_of(const bcsg_grammar *grammar,
                                                        const bcsg_rule *rule)
{
    return &grammar->productions[rule->group][rule->first_option];
}

/* The group of a variable that the chain follows, or else BCSG_NONE. */
static inline uint32_t bcsg_followed_group(const bcsg_chain *chain, const bcsg_grammar *grammar,
                                           uint32_t label)
{
    const uint32_t group = grammar->labels[label].group;
    return group != BCSG_NONE && chain->groups[group].is_followed ? group : BCSG_NONE;
}

#endif

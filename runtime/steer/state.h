/* One state of a grammar's chain: reading it from a generator, stepping it, and packing it. */
#ifndef BCSG_STEER_STATE_H
#define BCSG_STEER_STATE_H

#include "steer/chain.h"

/* Variables that are alike. The depth is 0 where the chain has none. */
typedef struct bcsg_variable_run {
    uint32_t group, depth;
    uint64_t count;
} bcsg_variable_run;

/* Starts with its first three members set. After a failure for memory it stays harmless. */
typedef struct bcsg_chain_state {
    const bcsg_chain *chain;
    const bcsg_generator *g; /* for the grammar, its params and its stops */
    bcsg_memory *memory;
    BCSG_ARRAY(int64_t) bag;
    uint64_t steps;
    bool has_left_alone, has_overflowed, lacks_memory;
    BCSG_ARRAY(bcsg_variable_run) runs; /* in the selector's order, or by depth and group */
    BCSG_ARRAY(uint8_t) key;            /* as bcsg_pack_state left it */
    BCSG_ARRAY(uint32_t) sites;         /* scratch */
} bcsg_chain_state;

/* Each of these that makes a state returns false when memory is short. */
bool bcsg_read_state(bcsg_chain_state *state);
/* The run that holds the site, or BCSG_NONE where the chain leaves it out. */
uint32_t bcsg_run_of_site(const bcsg_chain_state *state, const bcsg_site *site);
/* The run that goes before all others, or BCSG_NONE. */
uint32_t bcsg_first_going_run(const bcsg_chain_state *state);
/* After the rule rewrote a variable of that run, which may be BCSG_NONE. With no rule, the variable
 * vanishes. */
bool bcsg_step_state(bcsg_chain_state *next, const bcsg_chain_state *state, uint32_t run,
                     const bcsg_rule *rule);
bool bcsg_pack_state(bcsg_chain_state *state);
bool bcsg_unpack_state(bcsg_chain_state *state, const uint8_t *key, size_t length);
void bcsg_release_state(bcsg_chain_state *state);

bool bcsg_state_meets(const bcsg_chain_state *state, const bcsg_bound *bounds, uint32_t count);
/* True only where a counter that never turns back is sure to pass what `accept` allows. */
bool bcsg_state_overshoots(const bcsg_chain_state *state);
uint64_t bcsg_count_state_variables(const bcsg_chain_state *state);

#endif

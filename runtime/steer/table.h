/* The states of a chain that a derivation can reach, each with its chance of ending well. */
#ifndef BCSG_STEER_TABLE_H
#define BCSG_STEER_TABLE_H

#include "base/key_set.h"
#include "steer/absorption.h"
#include "steer/state.h"

typedef struct bcsg_chance_table {
    bcsg_key_set keys;    /* of the states from BCSG_FIRST_OPEN_STATE on */
    bcsg_chance *chances; /* NULL unless the table was finished */
    bool was_cut;         /* states beyond its reach count as dead ends */
    bool is_solved_exactly;
    double states_needed, bytes_needed; /* at least, or at a guess, where it did not fit */
} bcsg_chance_table;

typedef struct bcsg_table_limits {
    /* How many more variables a state may have than the first, and by how many steps a counter may
     * stray from its bounds. */
    double reach;
    bool must_fit; /* until it is cut, it may take all the memory there is */
} bcsg_table_limits;

/* From the generator's present state. False where the table is too large, or the work cancelled,
 * which fails the generator. It must be released in any case. */
bool bcsg_fill_table(bcsg_chance_table *table, const bcsg_chain *chain, bcsg_generator *g,
                     bcsg_table_limits limits, bcsg_memory *memory);
void bcsg_release_table(bcsg_chance_table *table, bcsg_memory *memory);

static inline size_t bcsg_count_table_states(const bcsg_chance_table *table)
{
    return table->chances ? table->keys.ends.count : 0;
}

/* NULL where the table lacks the state, or memory is short. */
const bcsg_chance *bcsg_look_up_chance(const bcsg_chance_table *table, bcsg_chain_state *state);

#endif

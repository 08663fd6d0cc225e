/* Every derivation of a grammar, shortest first. */
#ifndef BCSG_STUDY_EXPLORE_H
#define BCSG_STUDY_EXPLORE_H

#include "study/store.h"

typedef enum bcsg_question {
    BCSG_ASK_LANGUAGE, /* all complete forms */
    BCSG_ASK_FORMS,    /* all forms */
    BCSG_ASK_MEMBER,   /* the first derivation of `target` */
    BCSG_ASK_DEAD_END, /* the first that is blocked */
    BCSG_ASK_ENDING    /* the first that ends well, from the present form */
} bcsg_question;

typedef struct bcsg_finding {
    uint32_t configuration, steps;
} bcsg_finding;

/* Is shown each finding as the generator's form, and must leave that as it is. False cancels. */
typedef bool bcsg_finding_visitor(void *context);

/* Starts zeroed but for the first eight. */
typedef struct bcsg_exploration {
    const bcsg_study_space *space;
    bcsg_question question;
    uint64_t bound;   /* on steps, or BCSG_UNLIMITED */
    bool only_counts; /* the findings' bags will not be looked at */
    bcsg_target *target;
    size_t most_configurations;  /* or 0 for no limit */
    bcsg_finding_visitor *visit; /* or NULL */
    void *visit_context;

    BCSG_ARRAY(bcsg_finding) findings;
    bool was_cut;              /* the bound, or `stop steps`, kept something from being looked at */
    bool has_drifted;          /* configurations that differ only by rounding were left out */
    bool has_ending;           /* some derivation that was looked at ends well */
    bcsg_status unfinished_as; /* for `member`: the state of a form that is the target but is not
                                  complete */
    uint32_t unfinished_steps; /* or BCSG_NONE where none was met */
    uint64_t firings;
    bcsg_store store, forms;
    bcsg_store cycles;            /* configurations but for rounding, where they may drift */
    BCSG_ARRAY(uint8_t) variants; /* how many of each are in `store` */
    BCSG_ARRAY(uint32_t) parents;
    bool has_offer; /* the store has one in hand, which is yet to be looked up */
    uint32_t offer_parent;
    BCSG_ARRAY(bcsg_move) moves;
    bool *is_free;              /* for each group: its rules leave the bag alone, and it them */
    bcsg_counter_span *hopeful; /* for the language: see bcsg_hopeful_values; or NULL */
} bcsg_exploration;

/* Starts the generator for study, with no fading and no selector. A `bound` takes the place of
 * `stop steps`: as a bound alone, unless `moves_stop` and it reaches as far as that. Returns
 * BCSG_OK, or a failure. */
bcsg_status bcsg_start_study(bcsg_generator *g, uint64_t bound, bool moves_stop);
/* BCSG_INVALID for a grammar whose choices are not all there is to its derivations. */
bcsg_status bcsg_check_for_study(bcsg_generator *g);

/* After bcsg_start_study. Returns BCSG_OK, or a failure. It is released in either case. */
bcsg_status bcsg_explore(bcsg_generator *g, bcsg_exploration *exploration);
/* These make a finding the generator's form, and return its state. The second derives it from the
 * start, which is slower, and gives it a history. */
bcsg_status bcsg_load_finding(bcsg_exploration *exploration, bcsg_finding finding);
bcsg_status bcsg_derive_finding(bcsg_exploration *exploration, bcsg_finding finding);
void bcsg_release_exploration(bcsg_exploration *exploration);

/* The parts of bcsg_explore, for a search in another order. Failures are left in the generator. */
void bcsg_open_exploration(bcsg_generator *g, bcsg_exploration *e, bool merges_counters);
/* False where only the language is wanted, and a counter has passed all that `accept` allows. */
bool bcsg_may_be_accepted(const bcsg_generator *g, const bcsg_exploration *e);
/* Fills `moves` with those that are worth trying on the generator's form. */
void bcsg_list_moves(bcsg_generator *g, bcsg_exploration *e);
/* Fires on a loaded form. False after a failure. */
bool bcsg_try_move(bcsg_generator *g, bcsg_exploration *e, bcsg_move move);
/* Keeps the configuration at hand, which is new, unless rounding alone makes it so. */
bool bcsg_keep_configuration(bcsg_generator *g, bcsg_exploration *e, uint32_t parent);
/* Adds and shows the generator's form, which is that finding. False after a failure. */
bool bcsg_add_finding(bcsg_generator *g, bcsg_exploration *e, bcsg_finding finding);

static inline bool bcsg_has_failed(const bcsg_generator *g)
{
    return !bcsg_succeeded(g->state) && g->state != BCSG_BLOCKED;
}

/* search.c. bcsg_run, but going back out of dead ends. BCSG_BLOCKED means that all derivations are.
 */
bcsg_status bcsg_run_searching(bcsg_generator *g, const bcsg_study_space *space);

#endif

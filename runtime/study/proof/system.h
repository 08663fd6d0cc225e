/* A grammar with its places left out: whole-numbered unknowns, and transitions that test them and
 * add to them. Every derivation is a run of the system, but a run need not be a derivation. */
#ifndef BCSG_STUDY_PROOF_SYSTEM_H
#define BCSG_STUDY_PROOF_SYSTEM_H

#include "study/proof/amounts.h"

#define BCSG_NO_LIMIT INT64_MAX

enum {
    BCSG_MOST_UNKNOWNS = 200,
    BCSG_MOST_QUANTITIES = 400,
    BCSG_MOST_CLAMPED_LOOPS = 3,
    BCSG_MOST_PROVEN_RULES = 2000,
    BCSG_MOST_PROVEN_BOUNDS = 8000
};

/* What is to be shown never to happen. */
typedef enum bcsg_goal { BCSG_NO_DEAD_END, BCSG_NO_FALSE_CLAIM, BCSG_NO_COMPLETE_FORM } bcsg_goal;

/* What all tries at one question share. The generator is at its start form. */
typedef struct bcsg_problem {
    bcsg_goal goal;
    const bcsg_claim *claim; /* for BCSG_NO_FALSE_CLAIM */
    bcsg_amounts amounts;
    bool has_stop;
    /* For each label. */
    bool *is_counted, *may_merge;
    int64_t *first_counts;
} bcsg_problem;

/* A **quantity** is a sum of unknowns. Its side 2q + 1 is the quantity q, and its side 2q is the
 * negative of that, so every inequality is `side <= limit`. A box is a limit for each side. */
typedef struct bcsg_limit {
    uint32_t side;
    int64_t limit;
} bcsg_limit;

static inline bcsg_limit bcsg_opposite_of(bcsg_limit test)
{
    return (bcsg_limit){test.side ^ 1, -test.limit - 1};
}

/* Whether the box leaves the test a chance. */
static inline bool bcsg_box_allows(const int64_t *box, bcsg_limit test)
{
    return box[test.side ^ 1] >= -test.limit;
}

typedef struct bcsg_update {
    uint32_t column;
    bcsg_affine by;
    bool may_add_more; /* by a loop whose turns are not known */
} bcsg_update;

typedef struct bcsg_transition {
    bcsg_unknown counted; /* the rule that fires, or the label of which two merge */
    bool is_certain;      /* where its tests hold, the derivation has a choice */
    bcsg_limit *tests;
    bcsg_update *updates;
    uint32_t test_count, update_count;
} bcsg_transition;

/* Quantity q is the unknown of column q, for q from 1 to below `width`. The free unknowns come
 * first. Quantity 0 is always 0, and serves for tests that always or never hold. */
typedef struct bcsg_system {
    const bcsg_problem *problem;
    uint32_t width, quantity_count, transition_count;
    bcsg_unknown unknowns[BCSG_MOST_UNKNOWNS];
    int64_t *quantities; /* a row for each */
    /* From where all but the free unknowns are 0. Where there are several, their tests say which
     * loops have any turns. */
    bcsg_transition starts[1 << BCSG_MOST_CLAMPED_LOOPS];
    uint32_t start_count;
    bcsg_transition *transitions; /* one for each rule, and then the merges */
} bcsg_system;

/* Fills in a problem that has its goal and claim. This and the next two may give up. */
bool bcsg_pose_problem(bcsg_workspace *w, bcsg_problem *problem, const uint32_t *free_params,
                       uint32_t free_count);
/* `is_tallied` says for each rule, and then for each label's merges, whether it is an unknown
 * though the claim does not read it; or is NULL. */
bool bcsg_build_system(bcsg_workspace *w, const bcsg_problem *problem, const bool *is_tallied,
                       bcsg_system *system);
/* The test that a row is at most 0, which spoils the row. It may add a quantity. */
bcsg_limit bcsg_limit_for_row(bcsg_workspace *w, bcsg_system *system, int64_t *row);
/* Adds one or two tests to the array, and returns how many. */
uint32_t bcsg_limits_for_bound(bcsg_workspace *w, bcsg_system *system, const bcsg_bound *bound,
                               bcsg_limit *tests);

/* Or 0 where it is none of the system's. */
uint32_t bcsg_column_of(const bcsg_system *system, bcsg_unknown unknown);
bool bcsg_is_variable_column(const bcsg_system *system, uint32_t column);
/* Whether the quantity is an unknown that is never below 0. */
bool bcsg_is_natural(const bcsg_system *system, uint32_t quantity);
/* What a transition adds to a quantity, leaving aside `may_add_more`. It may give up. */
bcsg_affine bcsg_shift_of(bcsg_workspace *w, const bcsg_system *system,
                          const bcsg_transition *transition, uint32_t quantity);

static inline const int64_t *bcsg_quantity_at(const bcsg_system *system, uint32_t quantity)
{
    return system->quantities + (size_t)quantity * system->width;
}

#endif

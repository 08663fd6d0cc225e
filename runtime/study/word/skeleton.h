/* A word grammar's context-free skeleton: its rules without their bounds and their `if`s, laid out
 * for a parser. It derives no less than the grammar does. */
#ifndef BCSG_STUDY_WORD_SKELETON_H
#define BCSG_STUDY_WORD_SKELETON_H

#include "spaces/word/word.h"
#include "study/target.h"

/* A place in a right-hand side. */
typedef struct bcsg_dot {
    uint32_t next; /* the label after it, or BCSG_NONE */
    uint32_t rule;
} bcsg_dot;

/* Sets of counters. They share bits, which only makes rules seem less independent. */
typedef struct bcsg_bag_use {
    uint64_t tested, changed;
} bcsg_bag_use;

/* The start form counts as the right-hand side of one more rule, for one more label. */
typedef struct bcsg_skeleton {
    bcsg_generator *g;
    const bcsg_target *target;
    BCSG_ARRAY(bcsg_dot) dots;
    uint32_t *first_dots; /* of each rule, and after them the number of dots */
    bool *is_usable;      /* for each rule: it may be part of a derivation of the target */
    uint64_t *followers;  /* for each label: the lookahead bits of what may come after it */
    /* For each label: by its own rules, and by those of all that it may lead to. */
    bcsg_bag_use *own_uses, *all_uses;
    bool reads_depths;
} bcsg_skeleton;

/* For a generator at its start. False where memory is short. It is released in either case. */
bool bcsg_make_skeleton(bcsg_skeleton *skeleton, bcsg_generator *g, bcsg_target *target);
void bcsg_release_skeleton(bcsg_skeleton *skeleton);

/* Sets the target's `least_yields` and `may_write`. False where memory is short. */
bool bcsg_measure_labels(bcsg_generator *g, bcsg_target *target);
/* Whether an option's `if` and `stop depth` let it fire at that depth. */
bool bcsg_fits_at_depth(bcsg_generator *g, const bcsg_rule *rule, uint32_t depth);

/* Whether the skeleton is all there is to what a label derives. */
static inline bool bcsg_is_plain_label(const bcsg_skeleton *skeleton, uint32_t label)
{
    const bcsg_bag_use use = skeleton->all_uses[label];
    return !skeleton->reads_depths && use.tested == 0 && use.changed == 0;
}

/* Labels share bits, which only makes the lookahead weaker. BCSG_NONE is the end of the word. */
static inline uint64_t bcsg_lookahead_bit(uint32_t label)
{
    return UINT64_C(1) << (label == BCSG_NONE ? 63 : label % 63);
}

static inline uint32_t bcsg_left_label(const bcsg_grammar *grammar, uint32_t rule)
{
    return rule < grammar->rule_count ? grammar->rules[rule].label : grammar->label_count;
}

/* The rules that rewrite a label are those of these options. */
static inline bcsg_group bcsg_group_of_label(const bcsg_grammar *grammar, uint32_t label)
{
    const uint32_t group = grammar->labels[label].group;
    return group == BCSG_NONE ? (bcsg_group){0} : grammar->groups[group];
}

#endif

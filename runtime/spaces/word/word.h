/* The word space, as generated rules use it: a sequence of labels, and the tree that derived it. */
#ifndef BCSG_SPACES_WORD_WORD_H
#define BCSG_SPACES_WORD_WORD_H

#include "spaces/sequence.h"

typedef struct bcsg_phrase {
    const uint32_t *labels;
    uint32_t length;
} bcsg_phrase;

typedef struct bcsg_word_plan {
    const bcsg_phrase *rights; /* for each rule */
    bool is_spaced;            /* some terminal is longer than one character */
} bcsg_word_plan;

/* A node of the derivation tree. Its children stand together, after it. */
typedef struct bcsg_branch {
    uint32_t label;
    uint32_t first_child, child_count; /* BCSG_NONE where it has not been rewritten */
} bcsg_branch;

/* Its kind is its label. */
typedef struct bcsg_letter {
    bcsg_link link;
    uint32_t branch;
} bcsg_letter;

typedef struct bcsg_branch_place {
    double x;
    uint32_t level, first_leaf, leaf_count;
} bcsg_branch_place;

typedef struct bcsg_word {
    bcsg_sequence sequence;
    BCSG_ARRAY(bcsg_branch) tree;
    uint32_t parent; /* of what is put next, or BCSG_NONE for a root */
    uint32_t root_count;

    /* The layout of the latest picture. */
    BCSG_ARRAY(bcsg_branch_place) places;
    double pitch;
    uint32_t deepest;
} bcsg_word;

extern const bcsg_space bcsg_word_space;

bcsg_status bcsg_word_put_text(bcsg_generator *g, bcsg_writer *writer);

/* Removes a variable. What is put next takes its place. */
void bcsg_word_take(bcsg_generator *g, bcsg_site *site);
void bcsg_word_put(bcsg_generator *g, uint32_t label, uint32_t depth);

/* tree.c. Only after bcsg_word_picture: the box that a branch's label stands in. */
bcsg_status bcsg_word_picture(bcsg_generator *g, bcsg_picture *picture);
bcsg_matrix bcsg_word_box_of(const bcsg_word *word, uint32_t branch);

#endif

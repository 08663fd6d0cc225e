/* Earley's chart for a word: every way in which a skeleton derives it, and the shortest. */
#ifndef BCSG_STUDY_WORD_CHART_H
#define BCSG_STUDY_WORD_CHART_H

#include "study/word/sums.h"

/* The part of a rule before a dot, or a whole variable, which is then called a node. It derives the
 * word's symbols from `origin` up to `end`. */
typedef struct bcsg_chart_item {
    uint32_t dot; /* of a node: the number of dots, plus its label */
    uint32_t origin, end, sum;
    /* Of its shortest derivation. */
    uint32_t cost;
    uint32_t previous; /* the item a dot before, or of a node its rule's last; else BCSG_NONE */
    uint32_t child;    /* the node before the dot; BCSG_NONE for a symbol of the word itself */
    uint32_t next;     /* in its list of a bcsg_prediction */
    bool is_done;
} bcsg_chart_item;

/* A variable at a place: the lists of items that wait for it, and of its nodes that are empty. */
typedef struct bcsg_prediction {
    uint32_t label, place, waiting, empty;
    uint32_t first_waiter, waiter_count; /* a copy of a long list, once its set is done */
} bcsg_prediction;

/* An ambiguous grammar spends nearly all its time on finding that an item is known already. These
 * two let it do so along arrays. */
typedef struct bcsg_waiter {
    uint32_t item, dot, origin, cost;
} bcsg_waiter;

typedef struct bcsg_latest_offer {
    uint32_t end, cost;
} bcsg_latest_offer;

/* Starts zeroed but for the first five. */
typedef struct bcsg_chart {
    const bcsg_skeleton *skeleton;
    bcsg_sums *sums; /* or NULL to leave the bag out */
    bcsg_agenda agenda;
    uint32_t length;    /* how many of the word's symbols to read */
    bool is_open_ended; /* anything may follow those */

    BCSG_ARRAY(bcsg_chart_item) items;
    BCSG_ARRAY(uint32_t) firsts; /* of each set that was reached: the items with one `end` */
    uint32_t root;               /* the node of the start form over the whole word, or BCSG_NONE */
    bcsg_index latest;           /* the items of the last set */
    BCSG_ARRAY(bcsg_prediction) predictions;
    bcsg_index prediction_index;
    BCSG_ARRAY(bcsg_waiter) waiters;
    bcsg_latest_offer **offers; /* by a waiter's dot, and then by its origin */
    uint32_t place;
    uint64_t lookahead;
} bcsg_chart;

/* False where the agenda closed first. It is released in either case. */
bool bcsg_fill_chart(bcsg_chart *chart);
void bcsg_release_chart(bcsg_chart *chart);

static inline bool bcsg_is_node(const bcsg_chart *chart, const bcsg_chart_item *item)
{
    return item->dot >= chart->skeleton->dots.count;
}

static inline uint32_t bcsg_label_of_node(const bcsg_chart *chart, uint32_t node)
{
    return chart->items.items[node].dot - (uint32_t)chart->skeleton->dots.count;
}

#endif

/* A set of configurations, each a bag and a form, numbered in the order that they were added. */
#ifndef BCSG_STUDY_STORE_H
#define BCSG_STUDY_STORE_H

#include "study/space.h"

typedef struct bcsg_counter_span {
    int64_t low, high;
} bcsg_counter_span;

enum { BCSG_TAG_SIZE = 3 };

typedef struct bcsg_store {
    const bcsg_study_space *space;
    bcsg_packer packer; /* holds every configuration, and after them the one at hand */
    BCSG_ARRAY(size_t) offsets;
    bcsg_index index;
    bcsg_likeness likeness;
    bool with_bag, with_steps, with_tag;
    uint32_t tag[BCSG_TAG_SIZE]; /* a search's own part of the configuration at hand */
    bcsg_counter_span *spans;    /* what each counter is held to, or NULL */
    size_t end;                  /* of those that are kept */
    uint32_t hash;               /* of the one at hand */
} bcsg_store;

/* For a generator that has been started. With BCSG_SAME_LOOK, the bag and depths are left out.
 * Neither that store nor one of BCSG_NEARLY_SAME can be loaded from. */
bcsg_store bcsg_open_store(bcsg_generator *g, const bcsg_study_space *space,
                           bcsg_likeness likeness);
/* Makes equal the values of a counter that no bound can ever tell apart. */
void bcsg_merge_spent_counters(bcsg_store *store);
/* What that holds each counter to, in the generator's memory. NULL where nothing may be merged. */
bcsg_counter_span *bcsg_counter_spans(bcsg_generator *g);
void bcsg_release_store(bcsg_store *store);

/* The number of the generator's configuration, or BCSG_NONE. */
uint32_t bcsg_find_in_store(bcsg_store *store);
/* The same in two halves, so that other work can go on while the index is fetched from memory. The
 * first is false after a failure. */
bool bcsg_take_in_hand(bcsg_store *store);
uint32_t bcsg_find_at_hand(const bcsg_store *store);
/* Adds the configuration that was just not found. If its packing is lossy, it must still be the
 * generator's. False after a failure. */
bool bcsg_keep_in_store(bcsg_store *store);
/* Makes it the generator's, after so many steps. The state is then BCSG_OK, or a failure. */
void bcsg_load_from_store(const bcsg_store *store, uint32_t number, uint64_t steps);
/* Makes its tag the one at hand. */
void bcsg_recall_tag(bcsg_store *store, uint32_t number);

/* Empties the form, for a derivation that goes on from whatever is written next. */
void bcsg_clear_form(bcsg_generator *g);

#endif

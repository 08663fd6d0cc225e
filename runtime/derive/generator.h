/* The state of a derivation. Generated code reaches into it, so that a step is a few loads and
 * stores; programs that embed a generator see only bcsg.h. */
#ifndef BCSG_DERIVE_GENERATOR_H
#define BCSG_DERIVE_GENERATOR_H

#include "base/random.h"
#include "derive/space.h"
#include "drawing/picture.h"

enum { BCSG_DEFAULT_MAX_STEPS = 50000000 };

struct bcsg_site {
    uint64_t born; /* the step that made it; 0 for the start */
    uint32_t rank; /* its place among what that step wrote */
    uint32_t depth;
    uint32_t group; /* BCSG_NONE once it is gone */
    uint32_t id;
    uint32_t bucket; /* or BCSG_NONE */
    uint32_t slot;   /* in the bucket; once it is gone, the next free site */
};

/* The sites of one group at which the same options fit. */
typedef struct bcsg_bucket {
    uint32_t group, next_in_group;
    size_t fits;                  /* where its bits are, in `bucket_fits` */
    bool is_live;                 /* the bag allows one of those options */
    BCSG_ARRAY(uint32_t) members; /* under `random` */
    uint32_t root;                /* of its ranking, under the other selectors */
} bcsg_bucket;

/* A site's node in the ranking of its bucket. */
typedef struct bcsg_ranked {
    double key; /* the least is picked */
    uint32_t left, right;
    uint32_t size, leaders; /* of the subtree; a leader is the first site with its key */
    bool is_leader;
} bcsg_ranked;

typedef struct bcsg_group_state {
    uint32_t first_bucket;
    uint64_t epoch; /* its rules' `is_open` are right while this is the generator's */
} bcsg_group_state;

/* A guard may change as its counter passes from below `value` to it, or back. */
typedef struct bcsg_threshold {
    int64_t value;
    uint32_t counter, rule;
} bcsg_threshold;

/* The running sums of weights for the latest set of choices among more than 64 options. */
typedef struct bcsg_weight_sums {
    uint32_t group, count;
    uint64_t *choices;
    uint32_t *options;
    double *sums;
} bcsg_weight_sums;

/* A choice, by its site's id. The same steps from the start give the same ids. */
typedef struct bcsg_move {
    uint32_t site, option;
} bcsg_move;

typedef struct bcsg_chosen_step {
    uint64_t step; /* how many came before it */
    bcsg_move move;
} bcsg_chosen_step;

/* A choice, as a custom selector is shown it. */
typedef struct bcsg_offer {
    bcsg_firing choice;
    double numbers[BCSG_SITE_NUMBERS];
    bcsg_move move;
} bcsg_offer;

/* What the caller's filter and selector do, by pointer, so that other programs link none of it. */
typedef void bcsg_fits_filter(bcsg_generator *g, const bcsg_site *site);
typedef bcsg_site *bcsg_step_asker(bcsg_generator *g, uint32_t *option);

typedef struct bcsg_hooks {
    bcsg_filter *filter;
    bcsg_custom_selector *picker;
    void *filter_context, *picker_context;
    bcsg_fits_filter *filter_fits;
    bcsg_step_asker *ask_for_step;
} bcsg_hooks;

typedef struct bcsg_steering_plan bcsg_steering_plan;

typedef struct bcsg_stops {
    uint64_t steps, depth;
    double size;
} bcsg_stops;

typedef struct bcsg_canvas {
    bcsg_pose pose; /* the first style, in the identity frame */
    uint32_t background;
    bool has_fill, has_view;
    bcsg_box view;
} bcsg_canvas;

typedef struct bcsg_settings {
    uint64_t seed, attempts, max_steps;
    bcsg_selector selector;
    bcsg_stops stops;
    bool has_stop_steps, has_stop_depth, has_stop_size, has_background;
    uint32_t background;
    bcsg_progress *progress;
    void *progress_context;
    bcsg_hooks hooks;
    const char *source_name;
    double *params;
    bool *is_param_set;
    bool has_new_params;
    bcsg_restyling *restylings; /* for each label */
    uint64_t restyle_count;
    bool shows_variables; /* also those that would be painted as nothing */
} bcsg_settings;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): one of them, grouped by topic
struct bcsg_generator {
    const bcsg_grammar *grammar;
    bcsg_status state;
    uint64_t steps, pause_at;
    /* Two streams, so that the sites of coming steps can be foreseen and fetched early. */
    uint64_t site_random, choice_random;
    uint64_t choice_origin; /* where that stream began */
    bool has_drawn;         /* from an earlier stream of this attempt */

    int64_t *bag;
    bool *is_open;  /* for each rule: its bounds hold */
    uint64_t *open; /* the same, a bit for each option */
    uint64_t *firings;
    uint64_t epoch;
    bcsg_group_state *groups;
    BCSG_ARRAY(bcsg_threshold) thresholds;

    /* What `prepare` works out. */
    bool is_prepared;
    double *params, *weights;
    int64_t *wholes;
    bcsg_stops written_stops;
    bcsg_canvas canvas;

    /* The settings of this derivation. */
    bcsg_stops stops;
    bcsg_selector selector;
    bcsg_hooks hooks;
    bool files_sites;   /* false where nothing will be selected from buckets */
    bool is_studied;    /* its sites are looked at one by one, and never selected */
    bool lists_idle;    /* a firing that would change nothing counts as a choice */
    bool is_streamed;   /* the space keeps no form */
    double fading_size; /* `stops.size` for endless groups, or 0 */

    BCSG_ARRAY(char) site_bytes;
    size_t site_size;
    uint32_t site_slots, site_count, free_site, next_rank;
    BCSG_ARRAY(uint32_t) unsettled;

    BCSG_ARRAY(bcsg_bucket) buckets;
    size_t buckets_made; /* those past `count` keep their memory for the next attempt */
    BCSG_ARRAY(uint64_t) bucket_fits;
    bcsg_index bucket_index;
    BCSG_ARRAY(uint32_t) tally; /* a binary tree over the buckets: see buckets.c */
    size_t tally_leaves;
    BCSG_ARRAY(bcsg_ranked) ranked;

    uint64_t *fits, *choices; /* scratch, wide enough for any group */
    bcsg_weight_sums weight_sums;

    uint64_t seed, attempt, earlier_steps;
    uint64_t search_steps; /* see bcsg_may_keep_searching */
    uint32_t tries_left;
    uint64_t turning_step, turns; /* of `for` loops, in the latest step that had any */
    bool has_firing;
    bcsg_firing firing;
    double firing_site[BCSG_SITE_NUMBERS];
    bcsg_move fired;
    BCSG_ARRAY(bcsg_chosen_step) history;
    size_t history_next; /* the first that has not been made since the start form */
    BCSG_ARRAY(bcsg_offer) offers;
    BCSG_ARRAY(const bcsg_firing *) offered;
    bcsg_index site_index; /* see site_index.c */
    bool indexes_sites;
    bcsg_steering_plan *plan; /* or NULL */
    void (*release_plan)(
        bcsg_steering_plan *plan); /* by pointer, so that others link no steering */

    bcsg_settings settings;
    bcsg_memory memory;
    volatile int is_cancelled; /* through BCSG_EXCHANGE alone */
    bool owes_explanation;     /* of a dead end; it is written only if someone asks */
    size_t message_length;
    char message[4096];
};

static inline uint32_t bcsg_background_of(const bcsg_generator *g)
{
    return g->settings.has_background ? g->settings.background : g->canvas.background;
}

#endif

/* The form that `member` asks about. */
#ifndef BCSG_STUDY_TARGET_H
#define BCSG_STUDY_TARGET_H

#include "derive/generator.h"

typedef struct bcsg_target_item {
    uint32_t label, fill;
    bool has_fill, has_stroke, has_width;
    uint32_t stroke;
    float width;
    uint32_t pattern;    /* a hash of its verbs, or of the pens of its runs; 0 for any */
    size_t detail_count; /* numbers that may be left out, after the others: axes, a path's points,
                            or where runs end */
    size_t first, count; /* of its numbers: at, size, matrix, points and arguments, in that order */
    double lead;         /* the first of them, or 0 */
} bcsg_target_item;

typedef struct bcsg_text_cut {
    size_t start, length;
    uint32_t label; /* BCSG_NONE for a blank */
} bcsg_text_cut;

/* Starts zeroed, and lives in the generator's memory. */
typedef struct bcsg_target {
    BCSG_ARRAY(bcsg_target_item) items;
    BCSG_ARRAY(double) numbers;
    double tolerance;
    bool may_be_unfinished; /* any form that is reached counts, with variables or without */
    char objection[400];    /* why no complete form is like it, or "" */

    /* A picture in text instead of items: a label or BCSG_NONE for each cell, top row first. */
    uint32_t *cells;
    int64_t width, height;
    bool has_view_size; /* the text had, and so may show the view, with its cells from here */
    int64_t view_column, view_row;
    /* A word in text, and how it was split. */
    const char *text;
    bool *may_split_at;
    BCSG_ARRAY(bcsg_text_cut) cuts;

    /* For the space's own use. Of each label: the fewest terminals it ends as, and whether any. */
    uint32_t *least_yields;
    bool *may_write;
} bcsg_target;

/* Each keeps an earlier objection. `label` is BCSG_NONE for a name that the grammar lacks. */
void bcsg_object_to_target(bcsg_target *target, const char *format, ...) BCSG_PRINTF(2, 3);
void bcsg_object_to_label(const bcsg_generator *g, bcsg_target *target, uint32_t label,
                          const char *name, size_t length);

/* False where memory is short. */
bool bcsg_add_to_target(bcsg_generator *g, bcsg_target *target, const bcsg_item *item);
/* Once all items are there. Those of a set are sorted. */
void bcsg_finish_target(bcsg_target *target, bool is_sequence);
void bcsg_release_target(bcsg_generator *g, bcsg_target *target);

bool bcsg_is_target_item(const bcsg_target *target, size_t index, const bcsg_item *item);
/* In a set. */
bool bcsg_target_has(const bcsg_target *target, const bcsg_item *item);
/* Whether the generator's form has just the target's items. */
bool bcsg_has_target_items(bcsg_generator *g, const bcsg_target *target, bool is_sequence);

#endif

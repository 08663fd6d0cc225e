/* What the study of a grammar needs of a space, beyond derive/space.h. It is apart from that, so
 * that a program which only derives does not carry it. */
#ifndef BCSG_STUDY_SPACE_H
#define BCSG_STUDY_SPACE_H

#include "derive/derivation.h"
#include "study/packing.h"
#include "study/target.h"

typedef struct bcsg_study_space bcsg_study_space;

/* Members marked "optional" may be NULL. */
struct bcsg_study_space {
    /* Its sites do not affect each other, and its items have an order. */
    bool is_sequence;
    /* Its frames are packed to the last bit, so a cycle may go on for ever by rounding alone. */
    bool may_drift;
    /* Packs the form so that equal forms give equal bytes, whatever way they came about. */
    void (*save)(bcsg_generator *g, bcsg_packer *packer);
    /* Into a cleared form. */
    void (*load)(bcsg_generator *g, bcsg_unpacker *unpacker);

    /* Optional. Reads the space's text into a target. False after bcsg_complain. */
    bool (*read_text)(bcsg_generator *g, const char *text, bcsg_target *target);
    /* Optional. Makes the target the next way to read that text. False where there is none. */
    bool (*read_otherwise)(bcsg_generator *g, bcsg_target *target);
    /* Optional. Writes an item into the form, where a form can be spelt in several ways. False
     * where no form has such an item. */
    bool (*put_item)(bcsg_generator *g, const bcsg_item *item);
    /* Optional. False only where nothing that the form can become is the target. */
    bool (*may_become)(bcsg_generator *g, const bcsg_target *target);
    /* Optional. The same for the start form, once, and so it may think for longer. */
    bool (*may_derive)(bcsg_generator *g, bcsg_target *target);

    /* Optional. For a target that came from `read_text` as `cells`. */
    bool (*spells)(bcsg_generator *g, const bcsg_target *target);

    /* Writes the rule's left-hand side into a cleared form, and returns its site, or NULL. */
    bcsg_site *(*write_left)(bcsg_generator *g, const bcsg_rule *rule);
    /* Paints a site's place in the picture that was last taken. */
    void (*mark)(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                 const bcsg_ink *ink);
};

/* Whether a rule or a stop can tell two frames apart. */
static inline bool bcsg_reads_frames(const bcsg_generator *g)
{
    return g->grammar->reads_position || g->stops.size > 0;
}

#endif

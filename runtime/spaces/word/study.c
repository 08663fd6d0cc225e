/* Studying words. Terminals keep their order for good, and those side by side stay so: a form is a
 * pattern, with a gap of at least its least yield for each variable, which the target must match.
 */
#include "study/space.h"
#include "study/word/parse.h"
#include "study/word/text.h"

static void save_word(bcsg_generator *g, bcsg_packer *packer)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    for (uint32_t node = bcsg_first_node(sequence); node != 0;) {
        const bcsg_link *link = bcsg_link_at(sequence, node);
        bcsg_pack(packer, link->kind);
        if (packer->with_depths && g->grammar->labels[link->kind].is_variable)
            bcsg_pack(packer, link->depth);
        node = link->next;
    }
}

static void load_word(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    while (unpacker->next < unpacker->end) {
        const uint32_t label = (uint32_t)bcsg_unpack(unpacker);
        const bool has_depth = unpacker->with_depths && g->grammar->labels[label].is_variable;
        bcsg_word_put(g, label, has_depth ? (uint32_t)bcsg_unpack(unpacker) : 0);
    }
}

/* Matches the terminals from `*node` at `*at`, and moves both past them. They end at the next
 * variable that may write something; any other leaves no gap. */
static bool match_stretch(const bcsg_generator *g, const bcsg_target *target, uint32_t *node,
                          uint64_t *at)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    uint32_t next = *node;
    uint64_t place = *at;
    for (; next != 0; next = bcsg_link_at(sequence, next)->next) {
        const uint32_t label = bcsg_link_at(sequence, next)->kind;
        if (!target->may_write[label])
            continue;
        if (g->grammar->labels[label].is_variable)
            break;
        if (place >= target->items.count || target->items.items[place].label != label)
            return false;
        place++;
    }
    if (next == 0 && place != target->items.count)
        return false;
    *node = next;
    *at = place;
    return true;
}

static bool word_may_become(bcsg_generator *g, const bcsg_target *target)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    uint32_t node = bcsg_first_node(sequence);
    uint64_t at = 0;
    if (!match_stretch(g, target, &node, &at))
        return false;
    while (node != 0) {
        at += target->least_yields[bcsg_link_at(sequence, node)->kind];
        node = bcsg_link_at(sequence, node)->next;
        while (at <= target->items.count && !match_stretch(g, target, &node, &at))
            at++;
        if (at > target->items.count)
            return false;
    }
    return true;
}

static bcsg_site *write_word_left(bcsg_generator *g, const bcsg_rule *rule)
{
    bcsg_word_put(g, rule->label, 0);
    return bcsg_next_site(g, NULL);
}

static void mark_word_site(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                           const bcsg_ink *ink)
{
    const bcsg_word *word = (const bcsg_word *)g;
    const bcsg_letter *letter =
        (const bcsg_letter *)bcsg_link_at(&word->sequence, bcsg_node_of(site));
    const bcsg_matrix box = bcsg_word_box_of(word, letter->branch);
    painter->shape(painter, &bcsg_circle_outline, &box, ink);
}

const bcsg_study_space bcsg_word_study = {
    .is_sequence = true,
    .save = save_word,
    .load = load_word,
    .read_text = bcsg_read_word,
    .read_otherwise = bcsg_read_word_otherwise,
    .may_become = word_may_become,
    .may_derive = bcsg_word_may_derive,
    .write_left = write_word_left,
    .mark = mark_word_site,
};

/* Studying words. Terminals keep their order for good, and those side by side stay so: a form is a
 * pattern, with a gap of at least its least yield for each variable, which the target must match.
 */
#include "spaces/word/parse.h"
#include "study/space.h"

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

static uint32_t terminal_spelt(const bcsg_grammar *grammar, const char *text, size_t length)
{
    for (uint32_t i = 0; i < grammar->label_count; i++) {
        const bcsg_label *label = &grammar->labels[i];
        if (!label->is_variable && strncmp(label->name, text, length) == 0 && !label->name[length])
            return i;
    }
    return BCSG_NONE;
}

static bool read_word_text(bcsg_generator *g, const char *text, bcsg_target *target)
{
    static const char blanks[] = " \t\n";
    const bcsg_grammar *grammar = g->grammar;
    const bool is_spaced = ((const bcsg_word_plan *)grammar->plan)->is_spaced;
    for (uint32_t i = 0; is_spaced && i < grammar->label_count; i++) {
        if (strpbrk(grammar->labels[i].name, blanks)) {
            g->state = bcsg_complain(g, BCSG_INVALID,
                                     "a terminal of this grammar holds a space, so text cannot say "
                                     "where symbols end: give the form as json");
            return false;
        }
    }
    for (size_t length; *text && strcmp(text, "\n") != 0; text += length) {
        length = is_spaced ? strcspn(text, blanks) : bcsg_character_length(text);
        length += length == 0;
        const uint32_t label = terminal_spelt(grammar, text, length);
        const bool is_epsilon = length == 2 && strncmp(text, "\xce\xb5", 2) == 0;
        if (label == BCSG_NONE) {
            target->is_foreign |= !strchr(blanks, *text) && !is_epsilon;
        } else if (!bcsg_add_to_target(g, target, &(bcsg_item){.label_index = label})) {
            g->state = bcsg_complain_of_memory(g, &g->memory);
            return false;
        }
    }
    return true;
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
    .read_text = read_word_text,
    .may_become = word_may_become,
    .may_derive = bcsg_word_may_derive,
    .write_left = write_word_left,
    .mark = mark_word_site,
};

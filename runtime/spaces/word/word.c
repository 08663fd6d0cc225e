/* Writing a word, and reading it out. */
#include "spaces/word/word.h"

void bcsg_word_take(bcsg_generator *g, bcsg_site *site)
{
    bcsg_word *word = (bcsg_word *)g;
    word->parent = ((bcsg_letter *)bcsg_link_at(&word->sequence, bcsg_node_of(site)))->branch;
    word->tree.items[word->parent].first_child = (uint32_t)word->tree.count;
    bcsg_sequence_cut(&word->sequence, bcsg_node_of(site));
    bcsg_remove_site(g, site);
}

void bcsg_word_put(bcsg_generator *g, uint32_t label, uint32_t depth)
{
    bcsg_word *word = (bcsg_word *)g;
    if (word->tree.count >= BCSG_NONE / 2)
        bcsg_fail(g, BCSG_LIMIT, "the derivation tree has more than 2^31 nodes");
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, word->tree, 1))
        return;
    bcsg_letter *letter = (bcsg_letter *)bcsg_sequence_insert(&word->sequence, label, depth);
    if (!letter)
        return;
    letter->branch = (uint32_t)word->tree.count++;
    word->tree.items[letter->branch] = (bcsg_branch){label, BCSG_NONE, 0};
    ++*(word->parent == BCSG_NONE ? &word->root_count
                                  : &word->tree.items[word->parent].child_count);
    if (g->grammar->labels[label].is_variable)
        bcsg_sequence_add_site(&word->sequence, word->sequence.cursor,
                               g->grammar->labels[label].group);
}

static bcsg_status each_letter(bcsg_generator *g, bcsg_visitor *visit, void *context)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    for (uint32_t node = bcsg_first_node(sequence); node != 0;) {
        const bcsg_link *link = bcsg_link_at(sequence, node);
        const bcsg_label *label = &g->grammar->labels[link->kind];
        if (!visit(context, &(bcsg_item){.label = label->name,
                                         .label_index = link->kind,
                                         .is_variable = label->is_variable}))
            return BCSG_CANCELLED;
        node = link->next;
    }
    return BCSG_OK;
}

bcsg_status bcsg_word_put_text(bcsg_generator *g, bcsg_writer *writer)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    const bool is_spaced = ((const bcsg_word_plan *)g->grammar->plan)->is_spaced;
    for (uint32_t node = bcsg_first_node(sequence); node != 0;) {
        const bcsg_link *link = bcsg_link_at(sequence, node);
        bcsg_put(writer, g->grammar->labels[link->kind].name);
        node = link->next;
        if (is_spaced && node != 0)
            bcsg_put(writer, " ");
    }
    bcsg_put(writer, "\n");
    return BCSG_OK;
}

static void clear_word(bcsg_generator *g)
{
    bcsg_word *word = (bcsg_word *)g;
    bcsg_sequence_clear(&word->sequence, sizeof(bcsg_letter));
    word->tree.count = word->root_count = 0;
    word->parent = BCSG_NONE;
}

static void release_word(bcsg_generator *g)
{
    bcsg_word *word = (bcsg_word *)g;
    bcsg_release(&g->memory, word->tree.items);
    bcsg_release(&g->memory, word->places.items);
    bcsg_sequence_release(g);
}

const bcsg_space bcsg_word_space = {
    .name = "word",
    .generator_size = sizeof(bcsg_word),
    .selectors = ~(1U << BCSG_SELECT_DEGREE),
    .site_size = bcsg_sequence_site_size,
    .clear = clear_word,
    .release = release_word,
    .precedes = bcsg_sequence_precedes,
    .locate = bcsg_sequence_locate,
    .each_item = each_letter,
};

/* Which of two nodes comes first is told by their tags, counted round from node 0's. A new node
 * takes the middle of its gap. Where there is none, the nodes that follow are spread out first, as
 * far as the jth with more than j² of room: Dietz and Sleator's method, at log n a node on average.
 */
#include "spaces/sequence.h"

bool bcsg_sequence_grow(bcsg_sequence *sequence)
{
    bcsg_generator *g = &sequence->generator;
    const uint32_t added = sequence->node_count == 0 ? 2 : 1;
    if (sequence->node_count >= BCSG_NONE / 2) {
        bcsg_fail(g, BCSG_LIMIT, "the form has more than 2^31 symbols");
        return false;
    }
    if (!BCSG_MAKE_ROOM(g, sequence->bytes, added * sequence->node_size))
        return false;
    sequence->bytes.count += added * sequence->node_size;
    for (uint32_t i = 0; i < added; i++)
        *bcsg_link_at(sequence, sequence->node_count++) = (bcsg_link){0};
    sequence->free_node = sequence->node_count - 1;
    return true;
}

void bcsg_sequence_tag(bcsg_sequence *sequence, uint32_t node)
{
    const uint32_t before = bcsg_link_at(sequence, node)->previous;
    const uint64_t low = bcsg_link_at(sequence, before)->tag;
    uint64_t count = 1, room;
    for (uint32_t end = bcsg_link_at(sequence, node)->next;; count++) {
        room = end == before ? UINT64_MAX : bcsg_link_at(sequence, end)->tag - low;
        if (room > count * count)
            break;
        end = bcsg_link_at(sequence, end)->next;
    }
    const uint64_t gap = room / (count + 1);
    for (uint64_t i = 1; i <= count; i++, node = bcsg_link_at(sequence, node)->next)
        bcsg_link_at(sequence, node)->tag = low + i * gap;
}

void bcsg_sequence_add_site(bcsg_sequence *sequence, uint32_t node, uint32_t group)
{
    bcsg_site *site =
        bcsg_add_site(&sequence->generator, group, bcsg_link_at(sequence, node)->depth);
    if (site)
        ((bcsg_sequence_site *)site)->node = node;
}

void bcsg_sequence_clear(bcsg_sequence *sequence, size_t node_size)
{
    const bcsg_generator *g = &sequence->generator;
    sequence->bytes.count = 0;
    sequence->node_size = node_size;
    sequence->node_count = sequence->free_node = sequence->cursor = 0;
    sequence->keeps_tags =
        !g->is_streamed && !g->grammar->has_sole_site && g->selector == BCSG_SELECT_LEFTMOST;
}

size_t bcsg_sequence_site_size(const bcsg_grammar *grammar)
{
    (void)grammar;
    return sizeof(bcsg_sequence_site);
}

void bcsg_sequence_release(bcsg_generator *g)
{
    bcsg_release(&g->memory, ((bcsg_sequence *)g)->bytes.items);
}

bool bcsg_sequence_precedes(const bcsg_generator *g, const bcsg_site *a, const bcsg_site *b)
{
    const bcsg_sequence *sequence = (const bcsg_sequence *)g;
    const uint64_t first = bcsg_link_at(sequence, 0)->tag;
    return bcsg_link_at(sequence, bcsg_node_of(a))->tag - first <
           bcsg_link_at(sequence, bcsg_node_of(b))->tag - first;
}

size_t bcsg_sequence_locate(const bcsg_generator *g, const bcsg_site *site,
                            double numbers[BCSG_SITE_NUMBERS])
{
    (void)g;
    numbers[0] = (double)site->born;
    numbers[1] = site->rank;
    return 2;
}

/* A sequence of symbols, which the word and plane spaces are both made of. It is a ring of nodes in
 * one array, with node 0 before the first and after the last. A rule cuts its site's node out and
 * inserts its children there, one after the other. */
#ifndef BCSG_SPACES_SEQUENCE_H
#define BCSG_SPACES_SEQUENCE_H

#include "derive/step.h"

/* A space's own nodes start with this. */
typedef struct bcsg_link {
    uint32_t previous, next;
    uint32_t kind; /* what symbol it is, in the space's own numbers */
    uint32_t depth;
    uint64_t tag; /* rises along the ring from node 0; kept only under `leftmost` */
} bcsg_link;

typedef struct bcsg_sequence_site {
    bcsg_site site;
    uint32_t node;
} bcsg_sequence_site;

typedef struct bcsg_sequence {
    bcsg_generator generator;
    BCSG_ARRAY(char) bytes;
    size_t node_size;
    uint32_t node_count, free_node;
    uint32_t cursor; /* the next node is inserted after this one */
    bool keeps_tags;
} bcsg_sequence;

static inline bcsg_link *bcsg_link_at(const bcsg_sequence *sequence, uint32_t node)
{
    return (bcsg_link *)(void *)(sequence->bytes.items + node * sequence->node_size);
}

static inline uint32_t bcsg_node_of(const bcsg_site *site)
{
    return ((const bcsg_sequence_site *)site)->node;
}

/* 0 where the sequence is empty. */
static inline uint32_t bcsg_first_node(const bcsg_sequence *sequence)
{
    return sequence->node_count ? bcsg_link_at(sequence, 0)->next : 0;
}

bool bcsg_sequence_grow(bcsg_sequence *sequence);
void bcsg_sequence_tag(bcsg_sequence *sequence, uint32_t node);

/* Takes a node out of the ring, and leaves the cursor where it was. The node stays allocated. */
static inline void bcsg_sequence_unlink(bcsg_sequence *sequence, uint32_t node)
{
    const bcsg_link *link = bcsg_link_at(sequence, node);
    bcsg_link_at(sequence, link->previous)->next = link->next;
    bcsg_link_at(sequence, link->next)->previous = link->previous;
    sequence->cursor = link->previous;
}

static inline void bcsg_sequence_cut(bcsg_sequence *sequence, uint32_t node)
{
    bcsg_sequence_unlink(sequence, node);
    bcsg_link_at(sequence, node)->next = sequence->free_node;
    sequence->free_node = node;
}

/* The new node becomes the cursor. NULL after a failure. Other nodes may move in memory. */
static BCSG_INLINE bcsg_link *bcsg_sequence_insert(bcsg_sequence *sequence, uint32_t kind,
                                                   uint32_t depth)
{
    if (BCSG_RARELY(sequence->free_node == 0) && !bcsg_sequence_grow(sequence))
        return NULL;
    const uint32_t node = sequence->free_node;
    bcsg_link *link = bcsg_link_at(sequence, node);
    bcsg_link *before = bcsg_link_at(sequence, sequence->cursor);
    sequence->free_node = link->next;
    link->previous = sequence->cursor;
    link->next = before->next;
    link->kind = kind;
    link->depth = depth;
    bcsg_link_at(sequence, before->next)->previous = node;
    before->next = sequence->cursor = node;
    if (BCSG_RARELY(sequence->keeps_tags))
        bcsg_sequence_tag(sequence, node);
    return link;
}

/* Makes a node a site of `group`. */
void bcsg_sequence_add_site(bcsg_sequence *sequence, uint32_t node, uint32_t group);
void bcsg_sequence_clear(bcsg_sequence *sequence, size_t node_size);

/* Members of a bcsg_space. A site is located by the step that wrote it, and by how many variables
 * that step wrote before it. */
size_t bcsg_sequence_site_size(const bcsg_grammar *grammar);
void bcsg_sequence_release(bcsg_generator *g);
bool bcsg_sequence_precedes(const bcsg_generator *g, const bcsg_site *a, const bcsg_site *b);
size_t bcsg_sequence_locate(const bcsg_generator *g, const bcsg_site *site,
                            double numbers[BCSG_SITE_NUMBERS]);

#endif

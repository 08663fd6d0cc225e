/* What a parser or a search has yet to look at, cheapest first, and how much work it may do. */
#ifndef BCSG_STUDY_WORD_AGENDA_H
#define BCSG_STUDY_WORD_AGENDA_H

#include "derive/message.h"

typedef struct bcsg_agenda_entry {
    uint64_t priority;
    uint32_t value;
} bcsg_agenda_entry;

typedef enum bcsg_agenda_state {
    BCSG_AGENDA_OPEN,
    BCSG_AGENDA_SPENT, /* a larger budget would get further */
    BCSG_AGENDA_FAILED /* for memory, an overflow, or the generator's own failure */
} bcsg_agenda_state;

/* Starts zeroed but for the first two. The owner releases `heap`. */
typedef struct bcsg_agenda {
    bcsg_generator *g;
    uint64_t budget, work;
    bcsg_agenda_state state;
    BCSG_ARRAY(bcsg_agenda_entry) heap;
} bcsg_agenda;

void bcsg_add_to_agenda(bcsg_agenda *agenda, uint64_t priority, uint32_t value);
/* BCSG_NONE where it is empty, or no longer open. */
uint32_t bcsg_take_from_agenda(bcsg_agenda *agenda);
/* Counts one unit of work, and lets the generator's caller cancel. Says whether it is still open.
 */
bool bcsg_spend_on_agenda(bcsg_agenda *agenda);

/* Fails the agenda unless `has_worked`, which it returns. */
static inline bool bcsg_agenda_needs(bcsg_agenda *agenda, bool has_worked)
{
    if (!has_worked)
        agenda->state = BCSG_AGENDA_FAILED;
    return has_worked;
}

/* BCSG_RESERVE for an array that is indexed by 32 bits. */
#define BCSG_AGENDA_ROOM(agenda, array, extra)                           \
    bcsg_agenda_needs(agenda, (array).count + (extra) < BCSG_NONE / 2 && \
                                  BCSG_RESERVE(&(agenda)->g->memory, array, extra))

/* Costs are numbers of steps, and stay at the largest that fits. */
static inline uint32_t bcsg_add_costs(uint32_t a, uint32_t b)
{
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

#endif

/* The agenda of a parser or a search, as a binary heap. */
#include "study/word/agenda.h"

enum { WORK_BETWEEN_PROGRESS = 1 << 14 };

void bcsg_add_to_agenda(bcsg_agenda *agenda, uint64_t priority, uint32_t value)
{
    if (!BCSG_AGENDA_ROOM(agenda, agenda->heap, 1))
        return;
    bcsg_agenda_entry *heap = agenda->heap.items;
    size_t at = agenda->heap.count++;
    for (; at > 0 && heap[(at - 1) / 2].priority > priority; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = (bcsg_agenda_entry){priority, value};
}

uint32_t bcsg_take_from_agenda(bcsg_agenda *agenda)
{
    if (agenda->heap.count == 0 || agenda->state != BCSG_AGENDA_OPEN)
        return BCSG_NONE;
    bcsg_agenda_entry *heap = agenda->heap.items;
    const uint32_t first = heap[0].value;
    const size_t last = --agenda->heap.count;
    size_t at = 0;
    for (size_t child = 1; child < last; at = child, child = 2 * at + 1) {
        child += child + 1 < last && heap[child + 1].priority < heap[child].priority;
        if (heap[child].priority >= heap[last].priority)
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[last];
    return first;
}

bool bcsg_spend_on_agenda(bcsg_agenda *agenda)
{
    const bcsg_settings *settings = &agenda->g->settings;
    if (++agenda->work > agenda->budget && agenda->state == BCSG_AGENDA_OPEN)
        agenda->state = BCSG_AGENDA_SPENT;
    if (agenda->work % WORK_BETWEEN_PROGRESS == 0 && settings->progress &&
        !settings->progress(settings->progress_context, agenda->work)) {
        agenda->g->state = bcsg_complain(agenda->g, BCSG_CANCELLED, "cancelled while parsing");
        agenda->state = BCSG_AGENDA_FAILED;
    }
    return agenda->state == BCSG_AGENDA_OPEN;
}

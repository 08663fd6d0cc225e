/* Hands out the blocks of a try at a proof, counts its work, and reports its progress. */
#include "study/proof/workspace.h"

enum { WORK_BETWEEN_PROGRESS = 1 << 18, WORK_IN_STEP = 256 };

void *bcsg_take_block(bcsg_workspace *w, size_t count, size_t size)
{
    bcsg_memory *memory = &w->g->memory;
    void *block = !w->has_given_up && BCSG_RESERVE(memory, w->blocks, 1)
                      ? bcsg_allocate(memory, count, size)
                      : NULL;
    if (block)
        w->blocks.items[w->blocks.count++] = block;
    else
        bcsg_give_up(w);
    return block;
}

bool bcsg_spend(bcsg_workspace *w, uint64_t work)
{
    const bcsg_settings *settings = &w->g->settings;
    w->work += work;
    if (w->work - w->reported_work >= WORK_BETWEEN_PROGRESS && settings->progress) {
        w->reported_work = w->work;
        w->has_given_up |= !settings->progress(settings->progress_context, w->work / WORK_IN_STEP);
    }
    w->has_given_up |= w->work > w->most_work;
    return !w->has_given_up;
}

bool bcsg_give_up(bcsg_workspace *w)
{
    w->has_given_up = true;
    return false;
}

void bcsg_release_workspace(bcsg_workspace *w)
{
    for (size_t i = 0; i < w->blocks.count; i++)
        bcsg_release(&w->g->memory, w->blocks.items[i]);
    bcsg_release(&w->g->memory, (void *)w->blocks.items);
    *w = (bcsg_workspace){0};
}

/* Fires the rules of a parse tree. A site is found again by the step that wrote it. */
#include "study/word/unfolding.h"

#include "derive/stepping.h"
#include "study/explore.h"

bcsg_unfolding bcsg_begin_unfolding(const bcsg_chart *chart)
{
    bcsg_generator *g = chart->skeleton->g;
    bcsg_unfolding unfolding = {.chart = chart, .agenda = {.g = g, .budget = UINT64_MAX}};
    /* Only outside a study are sites indexed, so that a step does not look at them all. */
    g->is_studied = false;
    bcsg_start(g);
    g->is_studied = true;
    if (BCSG_AGENDA_ROOM(&unfolding.agenda, unfolding.pending, 1))
        unfolding.pending.items[unfolding.pending.count++] =
            (bcsg_pending_node){.node = chart->root};
    return unfolding;
}

static bool fire_at_pending_node(bcsg_generator *g, const bcsg_pending_node *pending,
                                 const bcsg_rule *rule)
{
    if (g->state != BCSG_OK || (rule->guard && !rule->guard(g)))
        return false;
    const double place[] = {(double)pending->born, pending->rank};
    const bcsg_site *site = bcsg_find_site(g, rule->group, place, 2);
    if (!site || !bcsg_list_choices(g, site) || !bcsg_is_listed_choice(g, rule->first_option))
        return false;
    bcsg_make_move(g, (bcsg_move){site->id, rule->first_option});
    return true;
}

bool bcsg_unfold_node(bcsg_unfolding *unfolding, size_t nth, uint32_t rule,
                      const uint32_t *children, size_t count)
{
    bcsg_generator *g = unfolding->agenda.g;
    const bool is_step = rule < g->grammar->rule_count;
    if (!bcsg_spend_on_agenda(&unfolding->agenda) ||
        !BCSG_AGENDA_ROOM(&unfolding->agenda, unfolding->pending, count))
        return false;
    bcsg_pending_node *at = &unfolding->pending.items[nth];
    if (is_step && !fire_at_pending_node(g, at, &g->grammar->rules[rule]))
        return false;
    const uint32_t depth = at->depth + is_step;
    size_t added = 0;
    for (size_t i = 0; i < count; i++)
        added += children[i] != BCSG_NONE;
    memmove(at + added, at + 1, (unfolding->pending.count - nth - 1) * sizeof *at);
    unfolding->pending.count = unfolding->pending.count - 1 + added;
    for (size_t i = 0; i < count; i++)
        if (children[i] != BCSG_NONE)
            *at++ = (bcsg_pending_node){children[i], depth, (uint32_t)(count - 1 - i), g->steps};
    return true;
}

static bool unfold_by_shortest(bcsg_unfolding *unfolding, size_t nth)
{
    const bcsg_chart_item *items = unfolding->chart->items.items;
    const bcsg_dot *dots = unfolding->chart->skeleton->dots.items;
    const bcsg_label *labels = unfolding->agenda.g->grammar->labels;
    const bcsg_chart_item *item = &items[items[unfolding->pending.items[nth].node].previous];
    unfolding->children.count = 0;
    for (; item->previous != BCSG_NONE; item = &items[item->previous])
        if (labels[dots[item->dot - 1].next].is_variable &&
            BCSG_AGENDA_ROOM(&unfolding->agenda, unfolding->children, 1))
            unfolding->children.items[unfolding->children.count++] = item->child;
    return bcsg_unfold_node(unfolding, nth, dots[item->dot].rule, unfolding->children.items,
                            unfolding->children.count);
}

bool bcsg_finish_unfolding(bcsg_unfolding *unfolding, bool has_gone_well)
{
    bcsg_generator *g = unfolding->agenda.g;
    const bcsg_target *target = unfolding->chart->skeleton->target;
    for (size_t nth = has_gone_well ? unfolding->pending.count : 0; nth > 0;)
        nth = unfold_by_shortest(unfolding, nth - 1) ? unfolding->pending.count : nth - 1;
    bcsg_release(&g->memory, unfolding->pending.items);
    bcsg_release(&g->memory, unfolding->children.items);
    return has_gone_well && unfolding->pending.count == 0 && !bcsg_has_failed(g) &&
           (g->state == BCSG_COMPLETE || target->may_be_unfinished) &&
           bcsg_has_target_items(g, target, true);
}

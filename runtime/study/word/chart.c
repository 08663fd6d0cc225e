/* Earley's parser. Within a set the cheapest item is taken first, as in Dijkstra's algorithm, so
 * each ends with its shortest derivation even among empty rules and cycles. A variable is completed
 * only where the next symbol may follow it, which keeps most right recursion linear. */
#include "study/word/chart.h"

enum { LONG_LIST = 16, WAITERS_PER_WORK = 16 };

static uint32_t symbol_of_word(const bcsg_chart *chart, uint32_t place)
{
    const bcsg_target *target = chart->skeleton->target;
    return place < target->items.count ? target->items.items[place].label : BCSG_NONE;
}

static uint32_t hash_of_three(uint32_t a, uint32_t b, uint32_t c)
{
    return (uint32_t)bcsg_scramble(((uint64_t)a << 32 | b) + c * BCSG_RANDOM_STRIDE);
}

static void offer_chart_item(bcsg_chart *chart, bcsg_chart_item item)
{
    bcsg_agenda *agenda = &chart->agenda;
    if (!bcsg_spend_on_agenda(agenda) || item.sum == BCSG_NONE)
        return;
    const uint32_t hash = hash_of_three(item.dot, item.origin, item.sum);
    bcsg_search search = bcsg_index_search(&chart->latest, hash);
    uint32_t found;
    while ((found = bcsg_next_candidate(&search)) != BCSG_NONE) {
        const bcsg_chart_item *known = &chart->items.items[found];
        if (known->dot != item.dot || known->origin != item.origin || known->sum != item.sum)
            continue;
        if (known->cost <= item.cost)
            return;
        break;
    }
    if (found == BCSG_NONE) {
        found = (uint32_t)chart->items.count;
        if (!BCSG_AGENDA_ROOM(agenda, chart->items, 1) ||
            !bcsg_agenda_needs(agenda,
                               bcsg_index_add(&agenda->g->memory, &chart->latest, hash, found)))
            return;
        chart->items.count++;
    }
    item.end = chart->place;
    chart->items.items[found] = item;
    bcsg_add_to_agenda(agenda, (uint64_t)item.cost << 32 | found, found);
}

/* Over a node, or with BCSG_NONE over a symbol of the word. */
static void advance_chart_item(bcsg_chart *chart, uint32_t number, uint32_t node)
{
    const bcsg_chart_item *items = chart->items.items, *from = &items[number];
    bcsg_chart_item item = {.dot = from->dot + 1,
                            .origin = from->origin,
                            .sum = from->sum,
                            .cost = from->cost,
                            .previous = number,
                            .child = node};
    if (node != BCSG_NONE) {
        item.cost = bcsg_add_costs(item.cost, items[node].cost);
        if (chart->sums)
            item.sum = bcsg_add_sums(chart->sums, &chart->agenda, item.sum, items[node].sum);
    }
    offer_chart_item(chart, item);
}

static void predict_rule(bcsg_chart *chart, uint32_t rule)
{
    const bcsg_skeleton *skeleton = chart->skeleton;
    if (skeleton->is_usable[rule])
        offer_chart_item(chart,
                         (bcsg_chart_item){.dot = skeleton->first_dots[rule],
                                           .origin = chart->place,
                                           .sum = chart->sums ? chart->sums->of_rules[rule] : 0,
                                           .cost = rule < skeleton->g->grammar->rule_count,
                                           .previous = BCSG_NONE,
                                           .child = BCSG_NONE});
}

static bcsg_prediction *find_prediction(const bcsg_chart *chart, uint32_t label, uint32_t place)
{
    bcsg_search search =
        bcsg_index_search(&chart->prediction_index, hash_of_three(label, place, 0));
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        bcsg_prediction *known = &chart->predictions.items[found];
        if (known->label == label && known->place == place)
            return known;
    }
    return NULL;
}

/* NULL after a failure. */
static bcsg_prediction *predict_variable(bcsg_chart *chart, uint32_t label)
{
    bcsg_agenda *agenda = &chart->agenda;
    bcsg_prediction *known = find_prediction(chart, label, chart->place);
    if (known || !BCSG_AGENDA_ROOM(agenda, chart->predictions, 1) ||
        !bcsg_agenda_needs(agenda, bcsg_index_add(&agenda->g->memory, &chart->prediction_index,
                                                  hash_of_three(label, chart->place, 0),
                                                  (uint32_t)chart->predictions.count)))
        return known;
    const bcsg_group group = bcsg_group_of_label(agenda->g->grammar, label);
    for (uint32_t i = 0; i < group.option_count; i++)
        predict_rule(chart, group.options[i].rule);
    known = &chart->predictions.items[chart->predictions.count++];
    *known = (bcsg_prediction){label, chart->place, BCSG_NONE, BCSG_NONE, 0, 0};
    return known;
}

static void wait_for_variable(bcsg_chart *chart, uint32_t number, uint32_t label)
{
    bcsg_prediction *prediction = predict_variable(chart, label);
    if (!prediction)
        return;
    chart->items.items[number].next = prediction->waiting;
    prediction->waiting = number;
    for (uint32_t node = prediction->empty; node != BCSG_NONE; node = chart->items.items[node].next)
        advance_chart_item(chart, number, node);
}

static void copy_long_list(bcsg_chart *chart, bcsg_prediction *prediction)
{
    bcsg_memory *memory = &chart->agenda.g->memory;
    const bcsg_chart_item *items = chart->items.items;
    uint32_t count = 0;
    for (uint32_t at = prediction->waiting; at != BCSG_NONE; at = items[at].next)
        count++;
    if (count < LONG_LIST || !BCSG_AGENDA_ROOM(&chart->agenda, chart->waiters, count))
        return;
    if (!chart->offers)
        chart->offers = bcsg_allocate(memory, chart->skeleton->dots.count, sizeof *chart->offers);
    if (!chart->offers)
        return;
    bcsg_waiter *waiter = chart->waiters.items + chart->waiters.count;
    for (uint32_t at = prediction->waiting; at != BCSG_NONE; at = items[at].next) {
        bcsg_latest_offer **row = &chart->offers[items[at].dot];
        if (!*row)
            *row = bcsg_allocate(memory, (size_t)chart->length + 1, sizeof **row);
        if (!*row)
            return;
        *waiter++ = (bcsg_waiter){at, items[at].dot, items[at].origin, items[at].cost};
    }
    prediction->first_waiter = (uint32_t)chart->waiters.count;
    prediction->waiter_count = count;
    chart->waiters.count += count;
}

static void advance_waiters(bcsg_chart *chart, const bcsg_prediction *prediction, uint32_t node)
{
    const bcsg_waiter *first = chart->waiters.items + prediction->first_waiter;
    const uint32_t cost = chart->items.items[node].cost, end = chart->place;
    bcsg_latest_offer *const *offers = chart->offers;
    for (const bcsg_waiter *waiter = first, *last = first + prediction->waiter_count; waiter < last;
         waiter++) {
        bcsg_latest_offer *latest = &offers[waiter->dot][waiter->origin];
        if (latest->end == end && latest->cost <= (uint64_t)waiter->cost + cost)
            continue;
        *latest = (bcsg_latest_offer){end, bcsg_add_costs(waiter->cost, cost)};
        advance_chart_item(chart, waiter->item, node);
    }
    for (uint32_t i = 0; i < prediction->waiter_count; i += WAITERS_PER_WORK)
        bcsg_spend_on_agenda(&chart->agenda);
}

static void complete_node(bcsg_chart *chart, uint32_t node)
{
    bcsg_chart_item *item = &chart->items.items[node];
    bcsg_prediction *prediction =
        find_prediction(chart, bcsg_label_of_node(chart, node), item->origin);
    if (!prediction) { /* nothing waits for the start form */
        if (chart->root == BCSG_NONE && chart->place == chart->length &&
            (!chart->sums || bcsg_is_final_sum(chart->sums, item->sum)))
            chart->root = node;
        return;
    }
    if (item->origin == chart->place) {
        item->next = prediction->empty;
        prediction->empty = node;
    }
    if (prediction->waiter_count > 0) {
        advance_waiters(chart, prediction, node);
        return;
    }
    for (uint32_t at = prediction->waiting; at != BCSG_NONE; at = chart->items.items[at].next)
        advance_chart_item(chart, at, node);
}

static void work_on_chart_item(bcsg_chart *chart, uint32_t number)
{
    const bcsg_skeleton *skeleton = chart->skeleton;
    const bcsg_grammar *grammar = skeleton->g->grammar;
    bcsg_chart_item item = chart->items.items[number];
    if (item.is_done)
        return;
    chart->items.items[number].is_done = true;
    if (bcsg_is_node(chart, &item)) {
        complete_node(chart, number);
        return;
    }
    const bcsg_dot dot = skeleton->dots.items[item.dot];
    const uint32_t left = bcsg_left_label(grammar, dot.rule);
    if (dot.next != BCSG_NONE && grammar->labels[dot.next].is_variable) {
        wait_for_variable(chart, number, dot.next);
    } else if (dot.next == BCSG_NONE && (skeleton->followers[left] & chart->lookahead)) {
        item.dot = (uint32_t)skeleton->dots.count + left;
        item.previous = number;
        offer_chart_item(chart, item);
    }
}

/* Starts the set of `place` with the items of the one before that can read the symbol between. */
static void scan_symbol(bcsg_chart *chart, uint32_t end)
{
    const uint32_t symbol = symbol_of_word(chart, chart->place - 1);
    for (uint32_t i = chart->firsts.items[chart->place - 1]; i < end; i++) {
        const bcsg_chart_item *item = &chart->items.items[i];
        if (!bcsg_is_node(chart, item) && chart->skeleton->dots.items[item->dot].next == symbol)
            advance_chart_item(chart, i, BCSG_NONE);
    }
}

/* Clearing takes as long as the largest set so far, which a small set should not pay for. */
static void forget_latest_set(bcsg_chart *chart)
{
    if (chart->latest.capacity > 64 * chart->latest.count) {
        bcsg_release(&chart->agenda.g->memory, chart->latest.slots);
        chart->latest = (bcsg_index){0};
    }
    bcsg_index_clear(&chart->latest);
}

bool bcsg_fill_chart(bcsg_chart *chart)
{
    bcsg_agenda *agenda = &chart->agenda;
    chart->root = BCSG_NONE;
    for (; chart->place <= chart->length && BCSG_AGENDA_ROOM(agenda, chart->firsts, 1);
         chart->place++) {
        const uint32_t first = (uint32_t)chart->items.count;
        chart->lookahead = chart->is_open_ended && chart->place == chart->length
                               ? UINT64_MAX
                               : bcsg_lookahead_bit(symbol_of_word(chart, chart->place));
        forget_latest_set(chart);
        if (chart->place == 0)
            predict_rule(chart, agenda->g->grammar->rule_count);
        else
            scan_symbol(chart, first);
        if (chart->items.count == first)
            break;
        chart->firsts.items[chart->firsts.count++] = first;
        const size_t earlier_predictions = chart->predictions.count;
        for (uint32_t number; (number = bcsg_take_from_agenda(agenda)) != BCSG_NONE;)
            work_on_chart_item(chart, number);
        for (size_t i = earlier_predictions; !chart->sums && i < chart->predictions.count; i++)
            copy_long_list(chart, &chart->predictions.items[i]);
    }
    return agenda->state == BCSG_AGENDA_OPEN;
}

void bcsg_release_chart(bcsg_chart *chart)
{
    bcsg_memory *memory = &chart->agenda.g->memory;
    for (size_t dot = 0; chart->offers && dot < chart->skeleton->dots.count; dot++)
        bcsg_release(memory, chart->offers[dot]);
    bcsg_release(memory, chart->offers);
    bcsg_release(memory, chart->waiters.items);
    bcsg_release(memory, chart->agenda.heap.items);
    bcsg_release(memory, chart->items.items);
    bcsg_release(memory, chart->firsts.items);
    bcsg_release(memory, chart->latest.slots);
    bcsg_release(memory, chart->predictions.items);
    bcsg_release(memory, chart->prediction_index.slots);
    *chart = (bcsg_chart){.agenda.g = chart->agenda.g};
}

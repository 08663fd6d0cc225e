/* For each variable, an octagon around it holds all cells in which it can lead to the label. Two
 * writings of the label stem from two items of one right-hand side, or of the start. So they are in
 * different cells if the octagons of any two such items are apart. */
#include "study/proof/overlaps.h"

#include <math.h>
#include <string.h>

enum { DIRECTIONS = 8, MOST_OVERLAP_WORK = 4000000, MOST_START_CELLS = 2048 };

/* Half way round from each is its opposite. */
static const int8_t directions[DIRECTIONS][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                                 {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

typedef struct octagon {
    bool has_cells;
    double reach[DIRECTIONS];
} octagon;

typedef struct overlap_search {
    bcsg_workspace w;
    octagon *around; /* each label */
    bcsg_written *start;
    uint32_t start_count;
} overlap_search;

static double distance_along(uint32_t direction, int32_t x, int32_t y)
{
    return (double)x * directions[direction][0] + (double)y * directions[direction][1];
}

static double reach_of_item(const overlap_search *s, const bcsg_written *item, uint32_t direction)
{
    return s->around[item->label].reach[direction] + distance_along(direction, item->x, item->y);
}

/* Returns whether the octagon grew. */
static bool enclose_item(overlap_search *s, octagon *grown, const bcsg_written *item,
                         bool is_endless)
{
    bool has_grown = false;
    if (!s->around[item->label].has_cells)
        return false;
    for (uint32_t d = 0; d < DIRECTIONS; d++) {
        const double reach = reach_of_item(s, item, d);
        if (!grown->has_cells || reach > grown->reach[d]) {
            grown->reach[d] = is_endless ? HUGE_VAL : reach;
            has_grown = true;
        }
    }
    grown->has_cells = true;
    return has_grown;
}

static const bcsg_production *production_of(const bcsg_grammar *grammar, const bcsg_rule *rule,
                                            uint32_t orientation)
{
    return &grammar->productions[rule->group][rule->first_option + orientation];
}

/* What still grows after a round for each variable does so by a cycle, and so has no end. */
static void find_octagons(overlap_search *s)
{
    const bcsg_grammar *grammar = s->w.g->grammar;
    bool has_grown = true;
    for (uint32_t round = 0; has_grown && !s->w.has_given_up; round++) {
        has_grown = false;
        for (uint32_t i = grammar->rule_count; i-- > 0;) {
            const bcsg_rule *rule = &grammar->rules[i];
            for (uint32_t turn = 0; turn < rule->option_count; turn++) {
                const bcsg_production *written = production_of(grammar, rule, turn);
                for (uint32_t k = 0; bcsg_spend(&s->w, 1) && k < written->count; k++)
                    has_grown |= enclose_item(s, &s->around[rule->label], &written->items[k],
                                              round > grammar->group_count);
            }
        }
    }
}

static bool are_apart(const overlap_search *s, const bcsg_written *a, const bcsg_written *b)
{
    for (uint32_t d = 0; s->around[b->label].has_cells && d < DIRECTIONS; d++)
        if (reach_of_item(s, a, d) + reach_of_item(s, b, (d + DIRECTIONS / 2) % DIRECTIONS) < 0)
            return true;
    return !s->around[b->label].has_cells;
}

static bool are_all_apart(overlap_search *s, const bcsg_written *items, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = 0; s->around[items[i].label].has_cells && k < i; k++)
            if (!bcsg_spend(&s->w, 1) || !are_apart(s, &items[i], &items[k]))
                return false;
    return true;
}

static bool note_start_cell(void *context, const bcsg_item *item)
{
    overlap_search *s = context;
    if (!s->around[item->label_index].has_cells)
        return true;
    if (s->start_count == MOST_START_CELLS)
        return bcsg_give_up(&s->w);
    s->start[s->start_count++] =
        (bcsg_written){(uint32_t)item->label_index, (int32_t)item->at[0], (int32_t)item->at[1]};
    return true;
}

/* In a row, a direction that parts two neighbours parts any two. */
static bool is_varying_start_apart(overlap_search *s, const bcsg_param_facts *facts)
{
    uint32_t count = 0;
    const bcsg_repeated_item *only = NULL;
    for (uint32_t i = 0; i < facts->item_count; i++) {
        if (facts->items[i].rule == BCSG_NONE && s->around[facts->items[i].label].has_cells) {
            only = &facts->items[i];
            count++;
        }
    }
    if (count != 1 || facts->expressions[only->times].kind == BCSG_OF_NUMBER)
        return count <= 1;
    const bcsg_written pair[] = {{only->label, 0, 0}, {only->label, facts->row_x, facts->row_y}};
    return are_all_apart(s, pair, 2);
}

static bool is_always_apart(overlap_search *s, const bcsg_amounts *amounts)
{
    bcsg_generator *g = s->w.g;
    const bcsg_grammar *grammar = g->grammar;
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        for (uint32_t turn = 0; turn < grammar->rules[i].option_count; turn++) {
            const bcsg_production *written = production_of(grammar, &grammar->rules[i], turn);
            if (!are_all_apart(s, written->items, written->count))
                return false;
        }
    }
    if (bcsg_start_form_varies(amounts))
        return is_varying_start_apart(s, grammar->param_facts);
    return bcsg_succeeded(bcsg_each_item(g, note_start_cell, s)) &&
           are_all_apart(s, s->start, s->start_count);
}

bool bcsg_may_overlap(const bcsg_amounts *amounts, bcsg_generator *g, uint32_t label)
{
    if (strcmp(g->grammar->space->name, "grid") != 0)
        return false;
    overlap_search s = {.w = {.g = g, .most_work = MOST_OVERLAP_WORK}};
    s.around = bcsg_take_block(&s.w, g->grammar->label_count, sizeof *s.around);
    s.start = bcsg_take_block(&s.w, MOST_START_CELLS, sizeof *s.start);
    if (s.start) {
        s.around[label].has_cells = true;
        find_octagons(&s);
    }
    const bool is_apart = !s.w.has_given_up && is_always_apart(&s, amounts) && !s.w.has_given_up;
    bcsg_release_workspace(&s.w);
    return !is_apart;
}

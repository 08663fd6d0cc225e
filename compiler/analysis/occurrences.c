/* How many of a variable one form can hold: none, one, or many. For a variable V, the most Vs that
 * can stem from a variable U at one time is 1 if U is V, or the sum over what one of U's rules
 * writes, whichever is more. That is solved by raising the counts until nothing changes. Bounds and
 * conditions are ignored, so the answer errs only towards "many". */
#include "analysis/analysis.h"

#include <string.h>

/* Beyond this many visits to pieces, the remaining variables are taken to repeat. */
enum { MANY = 2, MOST_WORK = 2000000 };

typedef struct tally {
    const uint8_t *most; /* for each label; NULL counts every variable as one */
    uint32_t sum;
    size_t work;
} tally;

static void add_to_tally(const piece *leaf, bool is_in_loop, void *context)
{
    tally *t = context;
    t->work++;
    if (leaf->named && leaf->named->is_variable)
        t->sum += (t->most ? t->most[leaf->named->index] : 1U) * (is_in_loop ? MANY : 1U);
}

static uint8_t count_in(const piece *pieces, tally *t)
{
    t->sum = 0;
    t->work++;
    visit_pieces(pieces, add_to_tally, t);
    return (uint8_t)MIN(t->sum, MANY);
}

static bool can_repeat(const grammar *model, const label *variable, uint8_t *most, tally *t)
{
    if (t->work >= MOST_WORK)
        return true;
    memset(most, 0, model->labels->len);
    most[variable->index] = 1;
    for (bool is_rising = true; is_rising;) {
        if (t->work >= MOST_WORK)
            return true;
        is_rising = false;
        /* Backwards, since rules are mostly written from the start down. */
        for (guint i = model->rules->len; i-- > 0;) {
            const rule *each = g_ptr_array_index(model->rules, i);
            const uint8_t count = count_in(each->right, t);
            is_rising |= count > most[each->left_label->index];
            most[each->left_label->index] = MAX(count, most[each->left_label->index]);
        }
    }
    return count_in(model->start, t) >= MANY;
}

void count_occurrences(grammar *model)
{
    if (!model->space->has_one_variable_left)
        return;
    tally t = {NULL, 0, 0};
    model->has_sole_site = count_in(model->start, &t) < MANY;
    FOR_EACH (const rule, each, model->rules)
        model->has_sole_site &= count_in(each->right, &t) < MANY;
    if (model->has_sole_site)
        return;
    uint8_t *most = ARENA_ARRAY(model->file->pool, uint8_t, model->labels->len);
    t.most = most;
    FOR_EACH (label, each, model->labels)
        each->may_repeat = each->is_variable && can_repeat(model, each, most, &t);
}

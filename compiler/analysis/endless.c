/* Which recursions do not end by themselves. The chance that all that stems from a variable ends is
 * the least solution of: chance(V) = the mean, by weight, over V's rules of the product of the
 * chances of what they write. It is 0 where V can never finish, and below 1 where its rules breed
 * faster than they end. Where a bound, an `if` or a param has a say, the kindest rule is taken, so
 * a grammar that may be ending itself is never called endless. */
#include "analysis/analysis.h"
#include "base/maths.h"

#include "derive/space.h"

enum { MOST_ROUNDS = 5000, MOST_WORK = 20000000 };
/* A recursion that only just ends comes this near to 1 within the rounds. */
static const double sure_enough = 0.99;

typedef struct ending {
    const double *chances; /* for each group */
    double product;
    size_t work;
} ending;

static bool has_fixed_turns(const piece *loop)
{
    return is_constant(loop->arguments[0]) && is_constant(loop->arguments[1]);
}

/* A loop whose ends read a counter or an argument may be what ends the recursion. */
static void multiply_chances(const piece *pieces, ending *end)
{
    for (const piece *each = pieces; each; each = each->next) {
        if (each->kind == PIECE_GROUP) {
            multiply_chances(each->body, end);
        } else if (each->kind != PIECE_LOOP) {
            end->work++;
            if (each->named->is_variable)
                end->product *= end->chances[each->named->rewritten_by->index];
        } else if (!((each->arguments[0]->depends | each->arguments[1]->depends) &
                     ~(uint32_t)ON_PARAMS)) {
            const double outside = end->product;
            const double turns = each->arguments[1]->number - each->arguments[0]->number + 1;
            end->product = 1;
            multiply_chances(each->body, end);
            end->product = outside * bcsg_power(end->product, has_fixed_turns(each) ? turns : 1);
        }
    }
}

static double chance_of_group(const group *asked, ending *end)
{
    double best = asked->options->len == 0, sum = 0, weights = 0;
    bool is_left_to_chance = asked->options->len > 0;
    FOR_EACH (const option, each, asked->options) {
        const rule *of = each->of;
        end->product = 1;
        end->work++;
        multiply_chances(of->right, end);
        best = MAX(best, end->product);
        sum += of->weight->number * end->product;
        weights += of->weight->number;
        is_left_to_chance &= !of->condition && of->bounds->len == 0 && is_constant(of->weight);
    }
    return is_left_to_chance ? sum / weights : best;
}

typedef struct descent {
    GPtrArray *pending;
    bool *is_reached;
    size_t work;
} descent;

static void reach_variable(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    descent *down = context;
    group *reached = leaf->named->rewritten_by;
    down->work++;
    if (reached && !down->is_reached[reached->index]) {
        down->is_reached[reached->index] = true;
        g_ptr_array_add(down->pending, reached);
    }
}

static bool is_recursive(const grammar *model, group *asked, size_t *work)
{
    if (*work > MOST_WORK)
        return true;
    bool *is_reached = g_new0(bool, model->groups->len);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    descent down = {pending, is_reached, model->groups->len / 16};
    g_ptr_array_add(pending, asked);
    for (guint i = 0; i < pending->len && !is_reached[asked->index]; i++)
        FOR_EACH (const option, each, ((const group *)g_ptr_array_index(pending, i))->options)
            visit_pieces(each->of->right, reach_variable, &down);
    *work += down.work;
    const bool reaches_itself = is_reached[asked->index];
    g_free(is_reached);
    return reaches_itself;
}

void find_endless_variables(grammar *model)
{
    if (!model->space->runtime->find_fading_size)
        return;
    double *chances = g_new0(double, model->groups->len + 1);
    ending end = {chances, 1, 0};
    bool is_rising = true;
    for (int round = 0; is_rising && round < MOST_ROUNDS && end.work <= MOST_WORK; round++) {
        is_rising = false;
        /* Backwards, since rules are mostly written from the start down. */
        for (guint i = model->groups->len; i-- > 0;) {
            const double chance = chance_of_group(g_ptr_array_index(model->groups, i), &end);
            is_rising |= chance > chances[i] + 1e-9;
            chances[i] = chance;
        }
    }
    size_t work = 0;
    FOR_EACH (group, each, model->groups)
        each->is_endless = end.work <= MOST_WORK && chances[each->index] < sure_enough &&
                           is_recursive(model, each, &work);
    g_free(chances);
}

/* Warns of a `for` whose end is a random real, which fails only once the rule fires. The number may
 * come straight from `rand`, or through the arguments of variables. */
#include "analysis/warnings.h"

/* How many rules an argument is followed through, and how many of a variable's are followed. */
enum { MOST_ROUNDS = 8, MOST_ARGUMENTS = 64 };

typedef struct loop_survey {
    source *file;
    uint64_t *random_arguments; /* for each label, a bit for each that may be a random real */
} loop_survey;

static bool is_random_real(const value *v, uint64_t random_arguments)
{
    if (!v || !(v->depends & (ON_RAND | ON_ARGUMENTS)) || is_truth(v))
        return false;
    if (v->kind == VALUE_ARGUMENT)
        return v->index < MOST_ARGUMENTS && random_arguments >> v->index & 1;
    if (v->kind == VALUE_RAND)
        return !is_constant(v->operands[0]) || !is_constant(v->operands[1]) ||
               v->operands[0]->number != v->operands[1]->number;
    static const char *const rounding[] = {"floor", "ceil", "round", NULL};
    if (v->kind == VALUE_CALL && g_strv_contains(rounding, v->called->name))
        return false;
    return is_random_real(v->operands[0], random_arguments) ||
           is_random_real(v->operands[1], random_arguments);
}

/* Returns whether it learnt of another argument. */
static bool check_loops(const loop_survey *survey, const piece *pieces, uint64_t random_arguments)
{
    bool has_learnt = false;
    for (const piece *each = pieces; each; each = each->next) {
        for (uint32_t i = 0; i < MIN(each->argument_count, MOST_ARGUMENTS); i++) {
            if (!is_random_real(each->arguments[i], random_arguments))
                continue;
            if (each->kind == PIECE_LOOP) {
                report_warning(survey->file, each->arguments[i]->where,
                               "an end of a range must be whole, but this comes from `rand`, which "
                               "gives a real number");
                report_hint(survey->file,
                            "put it in `floor(...)`: `floor(rand(1,7))` is one of 1 to 6");
            } else if (each->kind == PIECE_LABEL) {
                uint64_t *known = &survey->random_arguments[each->named->index];
                has_learnt |= !(*known >> i & 1);
                *known |= UINT64_C(1) << i;
            }
        }
        has_learnt |= check_loops(survey, each->body, random_arguments);
    }
    return has_learnt;
}

void warn_of_random_loop_ends(arena *pool, const grammar *model)
{
    const loop_survey survey = {model->file, ARENA_ARRAY(pool, uint64_t, model->labels->len + 1)};
    FOR_EACH (const label, each, model->labels)
        check_loops(&survey, each->draw, 0);
    check_loops(&survey, model->start, 0);
    bool has_learnt = model->depends & ON_RAND;
    for (int round = 0; has_learnt && round < MOST_ROUNDS; round++) {
        has_learnt = false;
        FOR_EACH (const rule, each, model->rules)
            has_learnt |= check_loops(
                &survey, each->right,
                each->left_label ? survey.random_arguments[each->left_label->index] : 0);
    }
}

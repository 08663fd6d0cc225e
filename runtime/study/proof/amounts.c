/* Works through the expressions of derive/proof_tables.h, once and in order. */
#include "study/proof/amounts.h"

#include "study/proof/rows.h"

enum { AFFINE_WIDTH = 1 + BCSG_MOST_FREE };

bool bcsg_is_constant_affine(const bcsg_affine *value)
{
    return bcsg_last_column(value->of, AFFINE_WIDTH) == 0;
}

bcsg_dependence bcsg_param_dependence(const bcsg_amounts *amounts, uint32_t param)
{
    const bcsg_generator *g = amounts->g;
    bcsg_dependence found = {.is_affine = true};
    for (uint32_t i = 0; i < amounts->free_count; i++) {
        if (amounts->free[i].kind == BCSG_UNKNOWN_PARAM && amounts->free[i].index == param) {
            found.varies = true;
            found.value.of[1 + i] = 1;
            return found;
        }
    }
    const bcsg_dependence *fallback =
        &amounts->expressions[g->grammar->param_facts->defaults[param]];
    if (!g->settings.is_param_set[param] && fallback->varies)
        return *fallback;
    const double value = g->params[param];
    found.is_affine = fabs(value) < 0x1p53 && value == floor(value);
    found.value.of[0] = found.is_affine ? (int64_t)value : 0;
    return found;
}

static bool is_never_negative(const bcsg_affine *value)
{
    for (uint32_t i = 0; i < AFFINE_WIDTH; i++)
        if (value->of[i] < 0)
            return false;
    return true;
}

/* Leaves the result in `left`. False where it is not affine. */
static bool operate_on_affine(bcsg_operator kind, bcsg_affine *left, const bcsg_affine *right)
{
    if (kind == BCSG_OF_TURNS)
        return bcsg_combine_rows(left->of, -1, right->of, 1, AFFINE_WIDTH) &&
               bcsg_sum_products(&left->of[0], 1, left->of[0], 1, 1);
    if (kind == BCSG_OF_SUM || kind == BCSG_OF_DIFFERENCE)
        return bcsg_combine_rows(left->of, 1, right->of, kind == BCSG_OF_SUM ? 1 : -1,
                                 AFFINE_WIDTH);
    if (bcsg_is_constant_affine(left))
        return bcsg_combine_rows(left->of, 0, right->of, left->of[0], AFFINE_WIDTH);
    return bcsg_is_constant_affine(right) &&
           bcsg_combine_rows(left->of, right->of[0], right->of, 0, AFFINE_WIDTH);
}

/* The grammar's own arithmetic is in doubles, which round beyond 2^53. */
static bool fits_in_doubles(const bcsg_affine *value)
{
    for (uint32_t i = 0; i < AFFINE_WIDTH; i++)
        if (bcsg_magnitude(value->of[i]) >= INT64_C(1) << (i == 0 ? 52 : 24))
            return false;
    return true;
}

static bcsg_dependence dependence_of(const bcsg_amounts *amounts, const bcsg_expression *asked)
{
    if (asked->kind == BCSG_OF_NUMBER)
        return (bcsg_dependence){.is_affine = true, .value = {{asked->number}}};
    if (asked->kind == BCSG_OF_PARAM)
        return bcsg_param_dependence(amounts, (uint32_t)asked->number);
    const bcsg_dependence none = {0}, *known = amounts->expressions;
    bcsg_dependence left = asked->left == BCSG_NONE ? none : known[asked->left];
    const bcsg_dependence right = asked->right == BCSG_NONE ? none : known[asked->right];
    /* The turns of a loop are the right operand of a product, with those of the loops around. */
    const bool scales_turns = asked->kind == BCSG_OF_PRODUCT && right.is_clamped &&
                              bcsg_is_constant_affine(&left.value) && left.value.of[0] >= 0;
    const bool is_known =
        asked->kind != BCSG_OF_OTHER && left.is_affine && (right.is_affine || scales_turns) &&
        operate_on_affine(asked->kind, &left.value, &right.value) && fits_in_doubles(&left.value);
    /* A loop whose last is before its first has no turns. */
    const bool counts_turns = asked->kind == BCSG_OF_TURNS || scales_turns;
    if (counts_turns && bcsg_is_constant_affine(&left.value) && left.value.of[0] < 0)
        left.value.of[0] = 0;
    left.varies |= right.varies;
    left.is_clamped = is_known && counts_turns && !is_never_negative(&left.value);
    left.is_affine = is_known && !left.is_clamped;
    return left;
}

static bool find_whole(bcsg_amounts *amounts, uint32_t slot)
{
    const bcsg_param_facts *facts = amounts->g->grammar->param_facts;
    const bcsg_dependence *found = &amounts->expressions[facts->wholes[slot].expression];
    if (!found->varies) {
        amounts->wholes[slot].of[0] = amounts->g->wholes[slot];
    } else if (found->is_affine) {
        amounts->wholes[slot] = found->value;
    } else if (amounts->free_count < BCSG_MOST_FREE) {
        amounts->free[amounts->free_count++] = (bcsg_unknown){BCSG_UNKNOWN_WHOLE, slot};
        amounts->wholes[slot].of[amounts->free_count] = 1;
    } else {
        return false;
    }
    return true;
}

bool bcsg_find_amounts(bcsg_workspace *w, const uint32_t *params, uint32_t param_count,
                       bcsg_amounts *amounts)
{
    const bcsg_grammar *grammar = w->g->grammar;
    const bcsg_param_facts *facts = grammar->param_facts;
    *amounts = (bcsg_amounts){.g = w->g, .free_count = param_count};
    if (!facts)
        return grammar->param_count == 0 || bcsg_give_up(w);
    for (uint32_t i = 0; i < param_count; i++)
        amounts->free[i] = (bcsg_unknown){BCSG_UNKNOWN_PARAM, params[i]};
    amounts->expressions = bcsg_take_block(w, facts->expression_count, sizeof(bcsg_dependence));
    amounts->wholes = bcsg_take_block(w, grammar->whole_count, sizeof(bcsg_affine));
    if (w->has_given_up)
        return false;
    for (uint32_t i = 0; i < facts->expression_count; i++)
        amounts->expressions[i] = dependence_of(amounts, &facts->expressions[i]);
    for (uint32_t slot = 0; slot < grammar->whole_count; slot++)
        if (!find_whole(amounts, slot))
            return bcsg_give_up(w);
    return true;
}

bcsg_affine bcsg_affine_amount(const bcsg_amounts *amounts, bcsg_amount amount)
{
    return amount.slot == BCSG_NONE ? (bcsg_affine){{amount.constant}}
                                    : amounts->wholes[amount.slot];
}

bcsg_affine bcsg_first_value(const bcsg_amounts *amounts, uint32_t counter)
{
    const bcsg_param_facts *facts = amounts->g->grammar->param_facts;
    return bcsg_affine_amount(
        amounts,
        (bcsg_amount){amounts->g->bag[counter], facts ? facts->first_bag[counter] : BCSG_NONE});
}

bool bcsg_start_form_varies(const bcsg_amounts *amounts)
{
    const bcsg_param_facts *facts = amounts->g->grammar->param_facts;
    return facts && amounts->expressions[facts->start_form].varies;
}

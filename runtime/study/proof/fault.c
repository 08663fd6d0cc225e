/* Says what a dead end is, and what a complete form that breaks a claim is, as bcsg_judge does. A
 * formula may hold in more states than those, never in fewer. */
#include "study/proof/fault.h"

#include "study/proof/rows.h"

typedef struct fault_builder {
    bcsg_workspace *w;
    bcsg_system *system;
    bcsg_fault *fault;
    const bcsg_formula *always, *never;
} fault_builder;

static const bcsg_formula *add_formula(fault_builder *b, bcsg_formula made)
{
    b->fault->parts[b->fault->part_count] = made;
    return &b->fault->parts[b->fault->part_count++];
}

static const bcsg_formula *test_formula(fault_builder *b, bcsg_limit test, bool holds)
{
    test = holds ? test : bcsg_opposite_of(test);
    if (test.side < 2)
        return test.limit >= 0 ? b->always : b->never;
    return add_formula(b, (bcsg_formula){.kind = BCSG_FORMULA_TEST, .test = test});
}

static const bcsg_formula *join_formulas(fault_builder *b, bool needs_both,
                                         const bcsg_formula *left, const bcsg_formula *right)
{
    const bcsg_formula *idle = needs_both ? b->always : b->never;
    const bcsg_formula *decisive = needs_both ? b->never : b->always;
    if (left == idle || right == decisive)
        return right;
    if (right == idle || left == decisive)
        return left;
    return add_formula(b, (bcsg_formula){.kind = needs_both ? BCSG_FORMULA_AND : BCSG_FORMULA_OR,
                                         .left = left,
                                         .right = right});
}

/* That all the tests hold; or with `holds` false, that one does not. So for those below too. */
static const bcsg_formula *tests_formula(fault_builder *b, const bcsg_limit *tests, uint32_t count,
                                         bool holds)
{
    const bcsg_formula *all = holds ? b->always : b->never;
    for (uint32_t i = count; i-- > 0;)
        all = join_formulas(b, holds, test_formula(b, tests[i], holds), all);
    return all;
}

static const bcsg_formula *accept_formula(fault_builder *b, bool holds)
{
    const bcsg_grammar *grammar = b->w->g->grammar;
    const bcsg_formula *all = holds ? b->always : b->never;
    for (uint32_t i = 0; i < grammar->accept_count; i++) {
        bcsg_limit tests[2];
        const uint32_t count = bcsg_limits_for_bound(b->w, b->system, &grammar->accept[i], tests);
        all = join_formulas(b, holds, tests_formula(b, tests, count, holds), all);
    }
    return all;
}

/* Where labels are not counted, it may be either way, unless the grammar has no variable. */
static const bcsg_formula *no_variable_formula(fault_builder *b, bool holds)
{
    const bcsg_grammar *grammar = b->w->g->grammar;
    const bcsg_formula *all = holds ? b->always : b->never;
    if (!grammar->productions) {
        bool may_have_one = !grammar->space->has_variables;
        for (uint32_t i = 0; i < grammar->label_count; i++)
            may_have_one |= grammar->labels[i].is_variable;
        return may_have_one ? b->always : all;
    }
    for (uint32_t column = 1; column < b->system->width; column++)
        if (bcsg_is_variable_column(b->system, column))
            all = join_formulas(b, holds, test_formula(b, (bcsg_limit){2 * column + 1, 0}, holds),
                                all);
    return all;
}

static const bcsg_formula *shut_formula(fault_builder *b, uint32_t rule)
{
    const bcsg_transition *transition = &b->system->transitions[rule];
    return tests_formula(b, transition->tests, transition->test_count, false);
}

static const bcsg_formula *no_choice_formula(fault_builder *b)
{
    const bcsg_grammar *grammar = b->w->g->grammar;
    const bcsg_param_facts *facts = grammar->param_facts;
    const bcsg_formula *all = b->always;
    for (uint32_t i = 0; facts && i < facts->opposite_count; i++) {
        const bcsg_formula *first = shut_formula(b, facts->opposites[i].first);
        const bcsg_formula *second = shut_formula(b, facts->opposites[i].second);
        all = join_formulas(b, true, join_formulas(b, false, first, second), all);
    }
    for (uint32_t i = grammar->rule_count; i-- > 0;)
        if (b->system->transitions[i].is_certain)
            all = join_formulas(b, true, shut_formula(b, i), all);
    return all;
}

/* A `stop` may end a derivation anywhere, and then only the bag is judged. */
static const bcsg_formula *dead_end_formula(fault_builder *b)
{
    const bcsg_formula *no_choice = no_choice_formula(b), *wrong_bag = accept_formula(b, false);
    const bcsg_formula *unfinished =
        join_formulas(b, false, no_variable_formula(b, false), wrong_bag);
    return join_formulas(b, false, b->system->problem->has_stop ? wrong_bag : b->never,
                         join_formulas(b, true, unfinished, no_choice));
}

static bool add_term_to_row(fault_builder *b, int64_t *row, const bcsg_term *term, int64_t sign)
{
    const bcsg_amounts *amounts = &b->system->problem->amounts;
    if (term->unknown.kind != BCSG_UNKNOWN_PARAM) {
        int64_t *factor = &row[bcsg_column_of(b->system, term->unknown)];
        return bcsg_sum_products(factor, 1, *factor, sign, term->factor);
    }
    const bcsg_dependence param = bcsg_param_dependence(amounts, term->unknown.index);
    return param.is_affine &&
           bcsg_combine_rows(row, 1, param.value.of, sign * term->factor, 1 + amounts->free_count);
}

/* That the part's sum, times the sign, is at most 0. */
static bcsg_limit limit_on_sum(fault_builder *b, const bcsg_claim_part *part, int64_t sign)
{
    int64_t row[BCSG_MOST_UNKNOWNS] = {sign * part->constant};
    for (uint32_t i = part->first_term; i < part->end_term; i++)
        if (!add_term_to_row(b, row, &b->system->problem->claim->terms.items[i], sign))
            bcsg_give_up(b->w);
    return bcsg_limit_for_row(b->w, b->system, row);
}

static const bcsg_formula *claim_formula(fault_builder *b, size_t index, bool holds)
{
    const bcsg_claim_part *part = &b->system->problem->claim->parts.items[index];
    if (part->kind == BCSG_CLAIM_NOT)
        return claim_formula(b, part->left, !holds);
    if (part->kind == BCSG_CLAIM_AND || part->kind == BCSG_CLAIM_OR) {
        const bcsg_formula *left = claim_formula(b, part->left, holds);
        return join_formulas(b, (part->kind == BCSG_CLAIM_AND) == holds, left,
                             claim_formula(b, part->right, holds));
    }
    bcsg_limit tests[2];
    tests[0] = limit_on_sum(b, part, -1);
    tests[1] = limit_on_sum(b, part, 1);
    return tests_formula(b, tests, part->kind == BCSG_CLAIM_ZERO ? 2 : 1, holds);
}

static size_t most_formulas(const bcsg_system *system, const bcsg_grammar *grammar)
{
    const bcsg_claim *claim = system->problem->claim;
    const bcsg_param_facts *facts = grammar->param_facts;
    size_t tests = system->width + 3 * (grammar->accept_count + (claim ? claim->parts.count : 0));
    for (uint32_t i = 0; i < system->transition_count; i++)
        tests += 1 + system->transitions[i].test_count;
    for (uint32_t i = 0; facts && i < facts->opposite_count; i++)
        tests += 1 + system->transitions[facts->opposites[i].first].test_count +
                 system->transitions[facts->opposites[i].second].test_count;
    return 2 * tests + 8;
}

bool bcsg_describe_fault(bcsg_workspace *w, bcsg_system *system, bcsg_fault *fault)
{
    const bcsg_problem *problem = system->problem;
    *fault = (bcsg_fault){0};
    fault->parts = bcsg_take_block(w, most_formulas(system, w->g->grammar), sizeof *fault->parts);
    if (!fault->parts)
        return false;
    fault_builder b = {.w = w, .system = system, .fault = fault};
    b.always = add_formula(&b, (bcsg_formula){.kind = BCSG_FORMULA_TEST, .test = {1, 0}});
    b.never = add_formula(&b, (bcsg_formula){.kind = BCSG_FORMULA_TEST, .test = {1, -1}});
    if (problem->goal == BCSG_NO_DEAD_END) {
        fault->whole = dead_end_formula(&b);
    } else {
        const bcsg_formula *finished = no_variable_formula(&b, true);
        fault->whole = join_formulas(&b, true, finished, accept_formula(&b, true));
    }
    if (problem->goal == BCSG_NO_FALSE_CLAIM)
        fault->whole = join_formulas(&b, true, fault->whole,
                                     claim_formula(&b, problem->claim->parts.count - 1, false));
    return !w->has_given_up;
}

bool bcsg_box_implies(const int64_t *box, const bcsg_formula *formula)
{
    for (; formula->kind != BCSG_FORMULA_TEST; formula = formula->right)
        if (bcsg_box_implies(box, formula->left) == (formula->kind == BCSG_FORMULA_OR))
            return formula->kind == BCSG_FORMULA_OR;
    return box[formula->test.side] <= formula->test.limit;
}

/* Decides whether brackets, `*`, `+` and `?` are terminals, as in `E -> (E) | E+T`, or the
 * operators of EBNF. */
#include "import/written_rules.h"

void pair_brackets(const written_rule *rule)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    for (rule_token *at = rule->first; at < rule->end; at++) {
        rule_token *inner = open->len > 0 ? open->pdata[open->len - 1] : NULL;
        if (is_sign(at, "([{")) {
            g_ptr_array_add(open, at);
        } else if (inner && at->kind == RULE_BAR) {
            inner->holds_bar |= at - 1 != inner && !is_sign(at + 1, ")]}");
        } else if (inner &&
                   is_sign(at, is_sign(inner, "(") ? ")" : (is_sign(inner, "[") ? "]" : "}"))) {
            inner->closer = (uint32_t)(at - inner);
            g_ptr_array_set_size(open, (gint)open->len - 1);
        }
    }
}

/* What the signs of a file suggest. */
typedef struct sign_survey {
    bool has_quotes, has_quoted_sign, has_quoted_round;
    bool has_terminal_sign;          /* one that means nothing in EBNF */
    bool has_likely_terminal;        /* as in `E + T`, `(E)` or `L, x` */
    const rule_token *operator_sign; /* the first that EBNF could well mean */
    const rule_token *sure_operator; /* as in `{<digit>}` or `(+ | -)` */
    const rule_token *idle_group;    /* round brackets that EBNF would not need */
    const rule_token *infix;         /* as in `E + T` */
} sign_survey;

static bool starts_item(const rule_token *token)
{
    return (token->kind >= RULE_WORD && token->kind <= RULE_CLASS) || is_sign(token, "([{");
}

static void survey_bracket(sign_survey *seen, const rule_token *at)
{
    const rule_token *after = at + at->closer + 1;
    if (at->closer <= 1) {
        seen->has_likely_terminal = true;
    } else if (is_sign(at, "(") && !at->holds_bar && !is_sign(after, "*+?")) {
        seen->has_likely_terminal = true;
        seen->idle_group = seen->idle_group ? seen->idle_group : at;
    } else if (!is_sign(at, "(") || at->holds_bar) {
        seen->operator_sign = seen->operator_sign ? seen->operator_sign : at;
        const bool is_tight = at->follows_blank && !at[1].follows_blank;
        if (!seen->sure_operator && (at->holds_bar || is_tight))
            seen->sure_operator = at;
    }
}

static void survey_postfix(sign_survey *seen, const written_rule *rule, const rule_token *at)
{
    const bool follows_item =
        at > rule->first && (is_sign(at - 1, ")]}") || (starts_item(at - 1) && !at[-1].closer));
    const bool is_infix =
        at + 1 < rule->end && starts_item(at + 1) && at->follows_blank == at[1].follows_blank;
    if (follows_item && is_infix && !seen->infix && !is_sign(at - 1, ")]}"))
        seen->infix = at;
    if (!follows_item || is_infix) {
        seen->has_likely_terminal = true;
    } else if (!is_sign(at + 1, "+") && !is_sign(at - 1, "+")) {
        seen->operator_sign = seen->operator_sign ? seen->operator_sign : at;
        if (!seen->sure_operator && !at->follows_blank)
            seen->sure_operator = at;
    }
}

static void survey_token(sign_survey *seen, const written_rule *rule, const rule_token *at)
{
    if (at->kind == RULE_QUOTED || at->kind == RULE_CLASS) {
        seen->has_quotes |= at->text[0] != '\0';
        seen->has_quoted_sign |= at->kind == RULE_QUOTED && g_ascii_ispunct(at->text[0]);
        seen->has_quoted_round |= at->text[0] == '(';
        if (at->kind == RULE_CLASS && !seen->sure_operator)
            seen->operator_sign = seen->sure_operator = at;
    } else if (is_sign(at, "([{")) {
        survey_bracket(seen, at);
    } else if (is_sign(at, "*+?")) {
        survey_postfix(seen, rule, at);
    } else if (is_sign(at, ";.,") && at + 1 == rule->end) {
        return;
    } else if (is_sign(at, ",") || (is_sign(at, "-") && at->follows_blank)) {
        seen->has_likely_terminal = true;
    } else if (at->kind == RULE_SIGN && !is_sign(at, ")]}-#")) {
        seen->has_terminal_sign = true;
    }
}

static sign_survey survey_signs(const written_grammar *in)
{
    sign_survey seen = {0};
    FOR_EACH (const written_rule, rule, in->written) {
        pair_brackets(rule);
        for (const rule_token *at = rule->first; at < rule->end; at++)
            survey_token(&seen, rule, at);
    }
    return seen;
}

static bool quotes_its_terminals(const written_grammar *in, const sign_survey *seen)
{
    if (!seen->has_quotes)
        return false;
    const bool is_defined_so = in->is_iso || (!in->has_angled_names && !in->has_textbook_names &&
                                              seen->sure_operator && !seen->has_terminal_sign);
    return is_defined_so ||
           (!seen->has_terminal_sign && (seen->has_quoted_sign || !seen->has_likely_terminal));
}

static void warn_of_operators(const written_grammar *in, const sign_survey *seen)
{
    const bool is_ebnf = in->operators != OPERATORS_NONE;
    const rule_token *sign = seen->sure_operator ? seen->sure_operator : seen->operator_sign;
    if (in->operators == OPERATORS_ALL) {
        if (seen->idle_group && !seen->has_quoted_round && !in->is_iso) {
            report_warning(in->file, seen->idle_group->where, "these brackets only group");
            report_hint(in->file, "if they are terminals, write `\"(\"` and `\")\"`");
        }
        if (seen->infix && !in->is_iso) {
            report_warning(in->file, seen->infix->where, "this `%s` is read as an operator of EBNF",
                           seen->infix->text);
            report_hint(in->file, "if it is a terminal, write `\"%s\"`", seen->infix->text);
        }
        if (!in->has_textbook_names || in->is_iso || seen->has_quoted_sign)
            return;
    }
    /* `S -> [S]` is a textbook's language of brackets. */
    if (!sign || (!is_ebnf && in->has_textbook_names && sign->closer && !sign->holds_bar))
        return;
    report_warning(in->file, sign->where, "`%c` and its like are read as %s",
                   sign->kind == RULE_CLASS ? '[' : sign->text[0],
                   is_ebnf ? "operators of EBNF" : "terminals");
    report_hint(in->file, "for %s, add the line `# notation: %s`",
                is_ebnf ? "terminals" : "operators of EBNF", is_ebnf ? "bnf" : "ebnf");
}

void choose_operators(written_grammar *in, asked_notation asked)
{
    const sign_survey seen = survey_signs(in);
    const bool has_class = seen.sure_operator && seen.sure_operator->kind == RULE_CLASS;
    if (asked == ASKED_BNF)
        in->operators = OPERATORS_NONE;
    else if (quotes_its_terminals(in, &seen))
        in->operators = OPERATORS_ALL;
    else if (asked == ASKED_EBNF || has_class || (seen.sure_operator && !in->has_textbook_names))
        in->operators = OPERATORS_MIXED;
    if (asked == ASKED_NEITHER)
        warn_of_operators(in, &seen);
    const bool is_ebnf = in->operators != OPERATORS_NONE && (seen.operator_sign || in->is_iso);
    const bool is_bnf = in->has_angled_names || seen.has_quotes;
    in->rules->notation = is_ebnf ? "EBNF" : is_bnf ? "BNF" : "a textbook's notation";
}

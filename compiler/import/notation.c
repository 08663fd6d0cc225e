/* Reads rules as textbooks, BNF and EBNF write them. The notations share their signs and give them
 * different meanings, so the whole file decides. A comment such as `# notation: ebnf` overrules
 * that, and each guess that could well be wrong is a warning which names the comment. */
#include "import/readers.h"
#include "import/written_rules.h"

#include <string.h>

/* The value in a comment `key: value`, or NULL. */
static const char *setting_in(const rule_comment *comment, const char *key)
{
    const size_t length = strlen(key);
    if (strncmp(comment->text, key, length) != 0 || comment->text[length] != ':')
        return NULL;
    return comment->text + length + 1 + strspn(comment->text + length + 1, " \t");
}

/* 1 or 2 for the value that is asked for, and 0 for neither. */
static int asked_choice(const written_grammar *in, const char *key, const char *one,
                        const char *other)
{
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const char *value = setting_in(comment, key);
        if (!value)
            continue;
        if (g_ascii_strcasecmp(value, one) == 0 || g_ascii_strcasecmp(value, other) == 0)
            return g_ascii_strcasecmp(value, one) == 0 ? 1 : 2;
        report_warning(in->file, comment->where, "this is only a comment");
        report_hint(in->file, "as a setting, it is `%s: %s` or `%s: %s`", key, one, key, other);
    }
    return 0;
}

static void set_asked_start(const written_grammar *in)
{
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const char *name = setting_in(comment, "start");
        if (name && g_hash_table_contains(in->names, name))
            in->rules->start = cfg_variable(in->rules, name, comment->where);
        else if (name)
            report_warning(in->file, comment->where, "`%s` has no rule, so this is only a comment",
                           name);
    }
}

static void pair_brackets(const written_rule *rule)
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

static void choose_operators(written_grammar *in)
{
    const int asked = asked_choice(in, "notation", "bnf", "ebnf");
    const sign_survey seen = survey_signs(in);
    const bool has_class = seen.sure_operator && seen.sure_operator->kind == RULE_CLASS;
    if (asked == 1)
        in->operators = OPERATORS_NONE;
    else if (quotes_its_terminals(in, &seen))
        in->operators = OPERATORS_ALL;
    else if (asked == 2 || has_class || (seen.sure_operator && !in->has_textbook_names))
        in->operators = OPERATORS_MIXED;
    if (!asked)
        warn_of_operators(in, &seen);
    const bool is_ebnf = in->operators != OPERATORS_NONE && (seen.operator_sign || in->is_iso);
    const bool is_bnf = in->has_angled_names || seen.has_quotes;
    in->rules->notation = is_ebnf ? "EBNF" : is_bnf ? "BNF" : "a textbook's notation";
}

static bool ends_with_stop(const written_rule *rule)
{
    return rule->end > rule->first && is_sign(rule->end - 1, ";.,");
}

static bool writes_sign(const written_grammar *in, const char *sign)
{
    FOR_EACH (const written_rule, rule, in->written)
        for (const rule_token *at = rule->first; at < rule->end; at++)
            if (is_sign(at, sign))
                return true;
    return false;
}

/* A last `;`, `.` or `,` closes a rule where every rule has one, or another follows on its line. */
static void drop_stops(const written_grammar *in)
{
    bool all_have_one = true;
    FOR_EACH (const written_rule, rule, in->written)
        all_have_one &= ends_with_stop(rule)
                            ? rule->end[-2].kind != RULE_BAR || in->is_iso
                            : rule_nth > 0 && rule_nth + 1 == in->written->len &&
                                  is_sign(((written_rule *)in->written->pdata[0])->end - 1, ",");
    const rule_token *dropped = NULL, *kept = NULL;
    FOR_EACH (written_rule, rule, in->written) {
        if (!ends_with_stop(rule))
            continue;
        const rule_token *stop = rule->end - 1;
        if (all_have_one || in->operators == OPERATORS_ALL || !rule->end->starts_line) {
            dropped = dropped ? dropped : stop;
            rule->end--;
        } else if (!kept && !stop->follows_blank &&
                   (!is_sign(stop, ";") || in->has_textbook_names)) {
            kept = stop;
        }
    }
    if (kept) {
        report_warning(in->file, kept->where,
                       "this `%s` is read as a terminal, since not every rule ends so", kept->text);
        report_hint(in->file, "remove it, or if it is meant, write `\"%s\"`", kept->text);
    }
    if (dropped && in->operators != OPERATORS_ALL &&
        (writes_sign(in, dropped->text) ||
         (dropped->follows_blank && !dropped[1].closer && dropped[-1].kind != RULE_QUOTED &&
          !dropped->starts_line))) {
        report_warning(in->file, dropped->where, "this `%s` is read as the end of its rule",
                       dropped->text);
        report_hint(in->file, "if it is a terminal, write `\"%s\"`", dropped->text);
    }
}

/* How many tokens from `at` spell one name, as `if-part` or ISO's `decimal digit` does. */
static size_t longest_name(const written_grammar *in, const rule_token *at, const rule_token *end,
                           const char **name)
{
    enum { MOST_NAME_TOKENS = 16 };
    g_autoptr(GString) text = g_string_new(at->text);
    size_t count = 1;
    /* With no rule, it is still one name where `-` cannot be a terminal. */
    bool is_unknown = in->operators == OPERATORS_ALL && !g_hash_table_contains(in->names, at->text);
    for (const rule_token *next = at + 1; next < end && next - at < MOST_NAME_TOKENS; next++) {
        const bool is_hyphen = is_sign(next, "-") && !next->follows_blank;
        if (!is_hyphen && (next->kind != RULE_WORD || (next->follows_blank && !in->is_iso)))
            break;
        g_string_append_printf(text, "%s%s", next->follows_blank ? " " : "", next->text);
        is_unknown &= !next->follows_blank;
        if (!is_hyphen && (is_unknown || g_hash_table_contains(in->names, text->str))) {
            count = (size_t)(next - at) + 1;
            *name = arena_text(in->file->pool, text->str, text->len);
        }
    }
    return count;
}

static void join_names(const written_grammar *in, written_rule *rule)
{
    rule_token *kept = rule->first;
    for (const rule_token *at = rule->first; at < rule->end; kept++) {
        rule_token joined = *at;
        at += at->kind == RULE_WORD ? longest_name(in, at, rule->end, &joined.text) : 1;
        joined.where.end = at[-1].where.end;
        joined.closer = 0;
        *kept = joined;
    }
    rule->end = kept;
    pair_brackets(rule);
}

/* A comment goes with the rule on whose lines it stands, or else with the next. */
static void keep_comments(const written_grammar *in)
{
    guint index = 0;
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const uint32_t line = source_position(in->file, comment->where.start).line;
        const written_rule *rule = NULL;
        for (; index < in->written->len; index++, rule = NULL) {
            rule = in->written->pdata[index];
            if (source_position(in->file, rule->end[-1].where.end).line >= line)
                break;
        }
        if (!setting_in(comment, "notation") && !setting_in(comment, "symbols") &&
            !setting_in(comment, "start"))
            g_ptr_array_add(rule ? cfg_variable(in->rules, rule->name, rule->where)->comments
                                 : in->rules->last_comments,
                            (char *)comment->text);
    }
}

void read_written_rules(cfg *rules)
{
    source *file = rules->file;
    written_grammar in = {.rules = rules,
                          .file = file,
                          .tokens = scan_rules(file, NULL),
                          .operator_variables = arena_table(file->pool),
                          .exceptions = arena_list(file->pool)};
    find_rules(&in, false);
    choose_operators(&in);
    if (in.operators == OPERATORS_ALL && !in.is_iso)
        in.tokens = scan_rules(file, in.names);
    find_rules(&in, true);
    if (file->error_count > 0)
        return;
    drop_stops(&in);
    FOR_EACH (written_rule, rule, in.written)
        join_names(&in, rule);
    in.split = (symbol_split)asked_choice(&in, "symbols", "letters", "words");
    choose_split(&in);
    FOR_EACH (const written_rule, rule, in.written)
        if (file->error_count == 0)
            read_right_side(&in, rule);
    resolve_exceptions(rules, in.exceptions);
    if (file->error_count > 0)
        return;
    set_asked_start(&in);
    keep_comments(&in);
}

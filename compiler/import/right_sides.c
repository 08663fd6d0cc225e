/* Parses the right side of a rule, and gives each operator of EBNF a variable of its own:
 *
 *     choice   = sequence { "|" sequence }
 *     sequence = { term [","] }
 *     term     = factor [ "-" [factor] ]
 *     factor   = [NUMBER "*"] primary { "?" | "*" | "+" }
 *     primary  = SYMBOL [".." SYMBOL] | CLASS | "(" choice ")" | "[" choice "]" | "{" choice "}"
 *
 * A choice is a list of sequences, and a sequence a list of symbols. */
#include "import/written_rules.h"

#include "model/size_limits.h"

#include <string.h>

enum { MOST_BRACKET_DEPTH = 100, MOST_REPEATS = 1000, MOST_WORK = 1000000 };

typedef struct side_reader {
    written_grammar *in;
    source *file;
    const written_rule *rule;
    cfg_symbol *left;
    const rule_token *at, *end; /* the latter is the innermost bracket's */
    size_t depth;
} side_reader;

static GPtrArray *read_choice(side_reader *side);

static bool has_more(const side_reader *side)
{
    return side->at < side->end && side->file->error_count == 0;
}

static bool is_at(const side_reader *side, const char *signs)
{
    return has_more(side) && is_sign(side->at, signs);
}

static bool is_all_ebnf(const side_reader *side)
{
    return side->in->operators == OPERATORS_ALL;
}

/* A line that starts with the arrow again is one more alternative. */
static bool is_bar(const rule_token *token)
{
    return token->kind == RULE_BAR || (token->kind == RULE_ARROW && token->starts_line);
}

static bool ends_sequence(const side_reader *side, const rule_token *token)
{
    return token >= side->end || is_bar(token);
}

/* A few counts and classes can stand for far more than a grammar may hold. */
static void spend(const side_reader *side, size_t work)
{
    side->in->work += work;
    if (side->in->work > MOST_WORK && side->file->error_count == 0)
        report_error(side->file, side->rule->where, "a grammar has at most %d rules and %d symbols",
                     MOST_RULES, MOST_STATEMENTS);
}

static GPtrArray *list_of(const side_reader *side, void *only)
{
    spend(side, 1);
    GPtrArray *list = arena_list(side->file->pool);
    if (only)
        g_ptr_array_add(list, only);
    return list;
}

static GPtrArray *choice_of_terminals(const side_reader *side, const GPtrArray *terminals)
{
    GPtrArray *choice = list_of(side, NULL);
    if (terminals)
        FOR_EACH (cfg_symbol, each, terminals)
            g_ptr_array_add(choice, list_of(side, each));
    return choice;
}

static cfg_symbol *only_symbol(const GPtrArray *sequence)
{
    return sequence->len == 1 ? sequence->pdata[0] : NULL;
}

static cfg_symbol *new_variable(const side_reader *side, const cfg_symbol *after,
                                const char *suffix)
{
    cfg *rules = side->in->rules;
    g_autofree char *key = g_strdup_printf(" %u", g_hash_table_size(rules->variables));
    cfg_symbol *variable = cfg_variable(rules, key, side->rule->where);
    variable->named_after = after && after->is_variable && !after->suffix ? after : side->left;
    variable->suffix = suffix;
    cfg_define(rules, variable, side->rule->where);
    return variable;
}

/* The suffix is "part" for the choice itself, "opt" for it or nothing, and "list" for any number.
 */
static cfg_symbol *variable_for(const side_reader *side, const GPtrArray *choice,
                                const char *suffix)
{
    g_autoptr(GString) key = g_string_new(suffix);
    FOR_EACH (const GPtrArray, sequence, choice) {
        FOR_EACH (const cfg_symbol, each, sequence)
            g_string_append_printf(key, " %p", (const void *)each);
        g_string_append_c(key, '|');
    }
    cfg_symbol *variable = g_hash_table_lookup(side->in->operator_variables, key->str);
    if (variable)
        return variable;
    variable = new_variable(side, choice->len == 1 ? only_symbol(choice->pdata[0]) : NULL, suffix);
    g_hash_table_insert(side->in->operator_variables,
                        arena_text(side->file->pool, key->str, key->len), variable);
    const bool may_be_empty = !g_str_equal(suffix, "part");
    FOR_EACH (GPtrArray, sequence, choice) {
        if (may_be_empty && sequence->len == 0)
            continue;
        GPtrArray *symbols = list_of(side, NULL);
        g_ptr_array_extend(symbols, sequence, NULL, NULL);
        if (g_str_equal(suffix, "list"))
            g_ptr_array_add(symbols, variable);
        cfg_add_side(side->in->rules, variable, symbols, side->rule->where);
    }
    if (may_be_empty)
        cfg_add_side(side->in->rules, variable, list_of(side, NULL), side->rule->where);
    return variable;
}

static void append_choice(const side_reader *side, GPtrArray *sequence, const GPtrArray *choice)
{
    if (choice->len == 1)
        g_ptr_array_extend(sequence, choice->pdata[0], NULL, NULL);
    else
        g_ptr_array_add(sequence, variable_for(side, choice, "part"));
    spend(side, choice->len == 1 ? ((const GPtrArray *)choice->pdata[0])->len : choice->len);
}

static cfg_symbol *symbol_for(const side_reader *side, const GPtrArray *choice)
{
    cfg_symbol *only = choice->len == 1 ? only_symbol(choice->pdata[0]) : NULL;
    return only ? only : variable_for(side, choice, "part");
}

static GPtrArray *apply_operator(const side_reader *side, GPtrArray *choice, char sign)
{
    GPtrArray *sequence = list_of(side, NULL);
    if (sign == '+') {
        append_choice(side, sequence, choice);
        choice = list_of(side, list_of(side, NULL));
        g_ptr_array_extend(choice->pdata[0], sequence, NULL, NULL);
    }
    g_ptr_array_add(sequence, variable_for(side, choice, sign == '?' ? "opt" : "list"));
    return list_of(side, sequence);
}

/* Among terminal signs, `a+ b` repeats, and `a + b` and `a+b` add. */
static bool is_postfix(const side_reader *side, const rule_token *token)
{
    if (side->in->operators == OPERATORS_NONE || token >= side->end || !is_sign(token, "?*+"))
        return false;
    return is_all_ebnf(side) ||
           (!token->follows_blank && (token[-1].kind != RULE_SIGN || is_sign(token - 1, ")]}")) &&
            (ends_sequence(side, token + 1) || token[1].follows_blank));
}

/* Among terminal signs, round brackets that group nothing are terminals too. */
static bool opens_operator(const side_reader *side)
{
    const rule_token *open = side->at;
    if (side->in->operators == OPERATORS_NONE || !open->closer)
        return false;
    const bool is_empty = open->closer == 1 || (open->closer == 2 && is_bar(open + 1));
    return is_all_ebnf(side) || (!is_empty && (!is_sign(open, "(") || open->holds_bar ||
                                               is_postfix(side, open + open->closer + 1)));
}

static GPtrArray *read_brackets(side_reader *side)
{
    const rule_token *open = side->at, *outer_end = side->end;
    if (++side->depth > MOST_BRACKET_DEPTH)
        report_error(side->file, open->where, "brackets are nested more than %d deep",
                     MOST_BRACKET_DEPTH);
    side->at = open + 1;
    side->end = open + open->closer;
    GPtrArray *choice = read_choice(side);
    side->at = side->end + 1;
    side->end = outer_end;
    side->depth--;
    if (is_sign(open, "("))
        return choice;
    /* ISO writes "one or more" as a repetition except nothing. */
    const bool is_plus = is_sign(open, "{") && is_all_ebnf(side) && is_at(side, "-") &&
                         (ends_sequence(side, side->at + 1) || is_sign(side->at + 1, ","));
    side->at += is_plus;
    return apply_operator(side, choice, (char)(is_plus ? '+' : is_sign(open, "[") ? '?' : '*'));
}

static void refuse_sign(const side_reader *side, const rule_token *sign)
{
    source *file = side->file;
    if (is_sign(sign, "([{")) {
        report_error(file, sign->where, "this `%s` is never closed", sign->text);
    } else if (is_sign(sign, "?") && side->in->is_iso) {
        report_error(file, sign->where, "a special sequence cannot be imported");
        report_hint(file, "write rules for what `? ... ?` describes");
        return;
    } else {
        report_error(file, sign->where, "`%s` means nothing here in EBNF", sign->text);
    }
    report_hint(file, "if it is a terminal, write `\"%s\"`, or add the line `# notation: bnf`",
                sign->text);
}

static void add_sign(const side_reader *side, const rule_token *sign, bool is_alone,
                     GPtrArray *sequence)
{
    source *file = side->file;
    if (sign->kind == RULE_ARROW && g_str_equal(sign->text, side->rule->arrow->text)) {
        report_error(file, sign->where, "this rule has a second arrow");
        report_hint(file, "give each rule a line of its own, or put a terminal arrow in quotes");
    } else if (is_alone && g_str_equal(sign->text, "∅")) {
        report_error(file, sign->where, "`∅` may mean the empty word, no word or a terminal");
        report_hint(file, "write `ε`, leave the alternative out, or write `\"∅\"`");
    } else if (is_all_ebnf(side)) {
        refuse_sign(side, sign);
    } else {
        if (is_sign(sign, "#") && sign->follows_blank && sign > side->rule->first &&
            !is_bar(sign - 1) && !ends_sequence(side, sign + 1) && sign[1].follows_blank &&
            !g_hash_table_contains(side->in->rules->terminals, "#")) {
            report_warning(file, sign->where, "this `#` is read as a terminal");
            report_hint(file, "for a comment, write `//`");
        }
        g_ptr_array_add(sequence, cfg_terminal(side->in->rules, sign->text, sign->where));
    }
}

/* Between words, `<=` and `==` are one terminal each. */
static bool add_long_sign(side_reader *side, const rule_token *sign, GPtrArray *sequence)
{
    if (side->in->split != SPLIT_WORDS || is_all_ebnf(side) || !sign->follows_blank ||
        !is_sign(sign, "<>=!&+-*") || !is_at(side, "<>=&+-*") || side->at->follows_blank ||
        !(ends_sequence(side, sign + 2) || sign[2].follows_blank))
        return false;
    const char text[] = {sign->text[0], side->at->text[0], '\0'};
    g_ptr_array_add(sequence, cfg_terminal(side->in->rules, text, sign->where));
    side->at++;
    return true;
}

static GPtrArray *read_symbols(side_reader *side)
{
    const rule_token *token = side->at++;
    const bool is_alone =
        ends_sequence(side, side->at) &&
        (token == side->rule->first || is_bar(token - 1) || (side->depth > 0 && token[-1].closer));
    GPtrArray *sequence = list_of(side, NULL);
    if (token->kind == RULE_WORD || token->kind == RULE_ANGLED) {
        add_named_symbols(side->in, token, is_alone, sequence);
    } else if (token->kind == RULE_UNCLOSED) {
        report_error(side->file, token->where, "this quote is never closed");
        report_hint(side->file, "a quote that is a terminal goes in the other kind, as in `'\"'`");
    } else if (token->kind == RULE_ELLIPSIS) {
        terminals_between(side->in->rules, NULL, NULL, token->where);
    } else if (token->kind != RULE_QUOTED) {
        if (!add_long_sign(side, token, sequence))
            add_sign(side, token, is_alone, sequence);
    } else if (token->text[0] != '\0') {
        g_ptr_array_add(sequence, cfg_terminal(side->in->rules, token->text, token->where));
    }
    return sequence;
}

/* Of a word that is several symbols, all but the last go straight to `before`. */
static GPtrArray *read_primary(side_reader *side, GPtrArray *before)
{
    if (opens_operator(side))
        return read_brackets(side);
    if (side->at->kind == RULE_CLASS)
        return choice_of_terminals(side, terminals_of_class(side->in->rules, side->at++));
    GPtrArray *symbols = read_symbols(side);
    cfg_symbol *last = symbols->len ? g_ptr_array_remove_index(symbols, symbols->len - 1) : NULL;
    g_ptr_array_extend(before, symbols, NULL, NULL);
    if (!has_more(side) || side->at->kind != RULE_ELLIPSIS)
        return list_of(side, list_of(side, last));
    const span dots = side->at++->where;
    const cfg_symbol *high = ends_sequence(side, side->at) ? NULL : only_symbol(read_symbols(side));
    return choice_of_terminals(
        side, terminals_between(side->in->rules, symbols->len ? NULL : last, high, dots));
}

/* ISO's `3 * x`. */
static guint64 read_count(side_reader *side)
{
    const rule_token *number = side->at;
    guint64 count = 1;
    if (!side->in->is_iso || !is_all_ebnf(side) || number->kind != RULE_WORD ||
        number->text[strspn(number->text, "0123456789")] != '\0' || !is_sign(number + 1, "*") ||
        ends_sequence(side, number + 2))
        return count;
    if (!g_ascii_string_to_unsigned(number->text, 10, 0, MOST_REPEATS, &count, NULL))
        report_error(side->file, number->where, "an item is repeated at most %d times",
                     MOST_REPEATS);
    side->at += 2;
    return count;
}

static GPtrArray *read_factor(side_reader *side, GPtrArray *before)
{
    const guint64 count = read_count(side);
    GPtrArray *choice = read_primary(side, before);
    while (has_more(side) && is_postfix(side, side->at))
        choice = apply_operator(side, choice, side->at++->text[0]);
    if (count == 1)
        return choice;
    GPtrArray *sequence = list_of(side, NULL);
    for (guint64 i = 0; i < count && side->file->error_count == 0; i++)
        append_choice(side, sequence, choice);
    return list_of(side, sequence);
}

static GPtrArray *read_term(side_reader *side, GPtrArray *before)
{
    GPtrArray *choice = read_factor(side, before);
    while (is_all_ebnf(side) && is_at(side, "-") && !ends_sequence(side, side->at + 1)) {
        cfg_exception *exception = ARENA_NEW(side->file->pool, cfg_exception);
        exception->where = side->at++->where;
        exception->kept = symbol_for(side, choice);
        GPtrArray *removed = list_of(side, NULL);
        append_choice(side, removed, read_factor(side, removed));
        exception->removed = symbol_for(side, list_of(side, removed));
        exception->variable = new_variable(side, exception->kept, "except");
        g_ptr_array_add(side->in->exceptions, exception);
        choice = list_of(side, list_of(side, exception->variable));
    }
    return choice;
}

/* A sequence that is only a choice, such as `[a-z]`, needs no variable. */
static void add_sequence(side_reader *side, GPtrArray *choice)
{
    GPtrArray *sequence = list_of(side, NULL);
    while (has_more(side) && !is_bar(side->at)) {
        GPtrArray *term = read_term(side, sequence);
        if (sequence->len == 0 && ends_sequence(side, side->at)) {
            g_ptr_array_extend(choice, term, NULL, NULL);
            return;
        }
        append_choice(side, sequence, term);
        side->at += is_all_ebnf(side) && is_at(side, ",");
    }
    g_ptr_array_add(choice, sequence);
}

/* The `... | z` of `a | b | ... | z`. */
static void add_elided(side_reader *side, GPtrArray *choice)
{
    const span dots = side->at->where;
    const cfg_symbol *low = choice->len > 0 ? only_symbol(choice->pdata[choice->len - 1]) : NULL;
    side->at++;
    side->at += has_more(side) && is_bar(side->at);
    const cfg_symbol *high = ends_sequence(side, side->at) ? NULL : only_symbol(read_symbols(side));
    GPtrArray *range =
        terminals_between(side->in->rules, low, ends_sequence(side, side->at) ? high : NULL, dots);
    if (range && range->len > 0) {
        g_ptr_array_remove_index(range, 0);
        g_ptr_array_extend(choice, choice_of_terminals(side, range), NULL, NULL);
    }
}

static GPtrArray *read_choice(side_reader *side)
{
    GPtrArray *choice = list_of(side, NULL);
    for (;; side->at++) {
        if (has_more(side) && side->at->kind == RULE_ELLIPSIS)
            add_elided(side, choice);
        else
            add_sequence(side, choice);
        if (!has_more(side))
            return choice;
    }
}

/* Some put a bar before every alternative. In yacc, nothing before it is the empty word. */
static void skip_leading_bar(side_reader *side)
{
    if (!has_more(side) || side->at->kind != RULE_BAR || !side->at->starts_line ||
        side->rule->arrow->kind != RULE_ARROW)
        return;
    report_warning(side->file, side->at->where, "no alternative is read before this `|`");
    report_hint(side->file, "for the empty word, write `ε` there");
    side->at++;
}

void read_right_side(written_grammar *in, const written_rule *rule)
{
    cfg_symbol *left = cfg_variable(in->rules, rule->name, rule->where);
    side_reader side = {in, in->file, rule, left, rule->first, rule->end, 0};
    cfg_define(in->rules, left, rule->where);
    skip_leading_bar(&side);
    const GPtrArray *choice = read_choice(&side);
    FOR_EACH (GPtrArray, sequence, choice)
        cfg_add_side(in->rules, left, sequence, rule->where);
}

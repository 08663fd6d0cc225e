/* Explains a syntax error as one of the usual slips where it can. A guess that a word was meant as
 * another is tested by reading the statement again with that word in place. Other slips are known
 * by the token that did not fit and by what would have. */
#include "front/reading.h"

#include <string.h>

/* How far before the error a mistaken keyword is looked for, and how many guesses are tested. */
enum { SUSPECT_TOKENS = 12, MAX_GUESSES = 3 };

const token *found_token(const reading *failed)
{
    return &failed->input->tokens[failed->stop];
}

token token_before(const reading *failed, uint32_t distance)
{
    if (failed->stop - failed->first < distance)
        return (token){.kind = TOKEN_END};
    return failed->input->tokens[failed->stop - distance];
}

bool is_number_token(token candidate)
{
    return candidate.kind == TOKEN_INTEGER || candidate.kind == TOKEN_NUMBER;
}

static bool is_adjacent(token left, token right)
{
    return left.where.end == right.where.start;
}

bool found_text(const reading *failed, const char *text)
{
    span where = found_token(failed)->where;
    return where.end - where.start == strlen(text) &&
           strncmp(failed->input->file->text + where.start, text, strlen(text)) == 0;
}

/* The word that opens the clause or statement in which the error lies, else TOKEN_END. */
static yytoken_kind_t context_of(const reading *failed)
{
    for (uint32_t distance = 1; distance <= failed->stop - failed->first; distance++) {
        yytoken_kind_t kind = token_before(failed, distance).kind;
        if (kind == TOKEN_BAR)
            break;
        if (kind >= TOKEN_GRAMMAR && kind <= TOKEN_WEIGHT)
            return kind;
    }
    return TOKEN_END;
}

const token *innermost_open_bracket(const reading *failed)
{
    int depth = 0;
    for (uint32_t index = failed->stop; index > failed->first; index--) {
        const token *earlier = &failed->input->tokens[index - 1];
        depth += is_closing_bracket(earlier->kind) - is_opening_bracket(earlier->kind);
        if (depth < 0)
            return earlier;
    }
    return NULL;
}

/* Whether the statement reads past `goal` once the token at `index` is of another kind. */
static bool reads_better_as(const reading *failed, uint32_t index, yytoken_kind_t kind,
                            uint32_t goal)
{
    token *suspect = &failed->input->tokens[index];
    yytoken_kind_t written = suspect->kind;
    suspect->kind = kind;
    reading again = read_statement(failed->input, failed->first, NO_LIMIT);
    suspect->kind = written;
    return again.statement || again.stop > goal;
}

static bool explain_reserved_word(const reading *failed)
{
    yytoken_kind_t found = found_token(failed)->kind;
    uint32_t index = failed->stop;
    /* In `start -> a` or `weight[1,0]` the word itself fits, and only the next token does not. */
    if (index > failed->first &&
        (found == TOKEN_ARROW || found == TOKEN_COLON || found == TOKEN_OPEN_SQUARE))
        index--;
    const token *word = &failed->input->tokens[index];
    if (!is_reserved_word(word->kind) || !word->text || word->kind == TOKEN_EPSILON ||
        !reads_better_as(failed, index, TOKEN_NAME, index + 1))
        return false;
    source *file = failed->input->file;
    report_error(file, word->where, "`%s` is a reserved word, and cannot be a name", word->text);
    report_hint(file, "choose another name, such as `%s_`", word->text);
    return true;
}

static bool explain_keyword_at(const reading *failed, uint32_t index, const GPtrArray *keywords,
                               int *guesses)
{
    const token *word = &failed->input->tokens[index];
    const char *meant = word->kind == TOKEN_NAME ? nearest_name(word->text, keywords) : NULL;
    if (!meant || ++*guesses > MAX_GUESSES ||
        !reads_better_as(failed, index, word_kind(meant), MAX(failed->stop, index + 1)))
        return false;
    source *file = failed->input->file;
    report_error(file, word->where, "`%s` is not a keyword", word->text);
    if (g_ascii_strcasecmp(word->text, meant) == 0)
        report_hint(file, "keywords are in lower case: write `%s`", meant);
    else
        report_hint(file, "did you mean `%s`?", meant);
    return true;
}

static bool explain_mistaken_keyword(const reading *failed)
{
    GPtrArray *keywords = arena_list(failed->tree.pool);
    for (yytoken_kind_t kind = TOKEN_GRAMMAR; kind <= TOKEN_NOT; kind++)
        g_ptr_array_add(keywords, (gpointer)token_spelling(kind));
    int guesses = 0;
    if (explain_keyword_at(failed, failed->first, keywords, &guesses))
        return true;
    uint32_t reach = MIN(failed->stop - failed->first, SUSPECT_TOKENS);
    for (uint32_t distance = 0; distance < reach; distance++)
        if (explain_keyword_at(failed, failed->stop - distance, keywords, &guesses))
            return true;
    return false;
}

static bool explain_decimal_comma(const reading *failed)
{
    uint32_t distance = found_token(failed)->kind == TOKEN_COMMA ? 0 : 1;
    token whole = token_before(failed, distance + 1), comma = token_before(failed, distance);
    if (whole.kind != TOKEN_INTEGER || comma.kind != TOKEN_COMMA || innermost_open_bracket(failed))
        return false;
    token fraction = failed->input->tokens[failed->stop - distance + 1];
    if (!is_number_token(fraction) || strchr(fraction.text, '.') || !is_adjacent(whole, comma) ||
        !is_adjacent(comma, fraction))
        return false;
    source *file = failed->input->file;
    report_error(file, (span){whole.where.start, fraction.where.end},
                 "a number cannot have a decimal comma");
    report_hint(file, "write `%s.%s`", whole.text, fraction.text);
    return true;
}

static yytoken_kind_t closer_of(yytoken_kind_t opener)
{
    return opener - TOKEN_OPEN_ROUND + TOKEN_CLOSE_ROUND;
}

static bool explain_bracket(const reading *failed)
{
    source *file = failed->input->file;
    const token *found = found_token(failed), *open = innermost_open_bracket(failed);
    if (!open && is_closing_bracket(found->kind)) {
        report_error(file, found->where, "this `%s` closes nothing", token_spelling(found->kind));
        return true;
    }
    bool ends_list = found->kind == TOKEN_END || found->kind == TOKEN_ARROW ||
                     found->kind == TOKEN_BAR || is_closing_bracket(found->kind) ||
                     (found->kind == TOKEN_SEMICOLON && !is_number_token(found[1])) ||
                     (found->kind >= TOKEN_GRAMMAR && found->kind <= TOKEN_WEIGHT);
    if (!open || !ends_list || !failed->expected[closer_of(open->kind)])
        return false;
    position place = source_position(file, found->where.start);
    report_error(file, open->where, "this `%s` is never closed", token_spelling(open->kind));
    report_hint(file, "expected `%s` by line %u, column %u", token_spelling(closer_of(open->kind)),
                place.line, place.column);
    return true;
}

static const char *hint_for_bound(const reading *failed)
{
    yytoken_kind_t found = found_token(failed)->kind;
    if (found == TOKEN_UNEQUAL || found_text(failed, "<>"))
        return "a bound is one range, so it cannot say `!=`: write one alternative with `<` and "
               "another with `>`";
    if (found == TOKEN_OR || found_text(failed, "||"))
        return "all bounds must hold, so they cannot be joined by `or`: write an alternative for "
               "each case, with `|` between them";
    if (found == TOKEN_NOT || found_text(failed, "!"))
        return "a bound cannot be negated: write the opposite comparison";
    if (found >= TOKEN_EQUAL && found <= TOKEN_AT_LEAST && failed->expected[TOKEN_CARET])
        return "for a range, write `n in 1..5`";
    if (found != TOKEN_ASSIGN && found != TOKEN_STRAY && !failed->expected[TOKEN_CARET] &&
        !failed->expected[TOKEN_NUMBER])
        return "a bound compares one counter with a number, as in `n < 5` or `n in 1..5`, so any "
               "arithmetic goes on the right; a test of anything but counters is an `if`";
    return NULL;
}

static const char *hint_for_change(const reading *failed)
{
    const token *found = found_token(failed);
    if (!failed->expected[TOKEN_ADD])
        return found->kind == TOKEN_AND || found_text(failed, "&&") ? "join changes with `,`"
                                                                    : NULL;
    const char *counter = token_before(failed, 1).text;
    arena *pool = failed->tree.pool;
    if (found_text(failed, "++"))
        return arena_format(pool, "write `%s += 1`", counter);
    if (found->kind == TOKEN_MINUS && found[1].kind == TOKEN_MINUS)
        return arena_format(pool, "write `%s -= 1`", counter);
    return arena_format(pool, "a rule can only add to a counter: write `%s += ...` or `%s -= ...`",
                        counter, counter);
}

/* Symbols from other notations. A hint is given only where its symbol would have fitted. */
static const char *hint_for_symbol(const reading *failed)
{
    static const struct {
        const char *written;
        yytoken_kind_t meant;
    } symbols[] = {
        {"=", TOKEN_EQUAL},    {"===", TOKEN_EQUAL}, {"=>", TOKEN_AT_LEAST}, {"=<", TOKEN_AT_MOST},
        {"<>", TOKEN_UNEQUAL}, {"&&", TOKEN_AND},    {"&", TOKEN_AND},       {"||", TOKEN_OR},
        {"!", TOKEN_NOT},      {"**", TOKEN_CARET},  {"=>", TOKEN_ARROW},    {"::=", TOKEN_ARROW},
        {":=", TOKEN_ARROW},   {"-->", TOKEN_ARROW}, {"==>", TOKEN_ARROW},   {"⇒", TOKEN_ARROW},
        {"=", TOKEN_ARROW},    {">", TOKEN_ARROW},   {"-", TOKEN_ARROW},     {":=", TOKEN_ASSIGN},
        {"==", TOKEN_ASSIGN},  {":", TOKEN_ASSIGN},  {"->", TOKEN_ASSIGN},   {"…", TOKEN_RANGE},
        {"to", TOKEN_RANGE},   {"=", TOKEN_IN},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (failed->expected[symbols[i].meant] && found_text(failed, symbols[i].written))
            return arena_format(failed->tree.pool, "write `%s` in place of `%s`",
                                token_spelling(symbols[i].meant), symbols[i].written);
    return NULL;
}

static const char *hint_for_position(const reading *failed)
{
    token found = *found_token(failed), before = token_before(failed, 1);
    bool opens_statement = failed->stop == failed->first;
    if (opens_statement && found.kind == TOKEN_SEMICOLON)
        return "remove this extra `;`";
    if (opens_statement && failed->first > 0 &&
        (found.kind == TOKEN_BAR || (found.kind >= TOKEN_WHEN && found.kind <= TOKEN_WEIGHT)))
        return "if this goes on with the rule before, remove the `;` that ends it";
    if (found.kind == TOKEN_EPSILON || before.kind == TOKEN_EPSILON)
        return "`ε` is a whole side, and stands with no other items";
    if (found.kind == TOKEN_ELSE)
        return "there is no `else`: write another alternative, after `|`, with the opposite `if`";
    if (found.kind == TOKEN_NAME && is_number_token(before) && is_adjacent(before, found))
        return "a number takes no unit, and a product needs its `*`";
    if (found.kind == TOKEN_PLUS && failed->expected[TOKEN_NUMBER])
        return "a positive number is written with no `+`";
    if (found.kind == TOKEN_ASSIGN && before.kind == TOKEN_NAME &&
        failed->stop == failed->first + 1)
        return "a rule is written with `->`, and a number is declared with `const` or `param`";
    if (is_number_token(found) && failed->expected[TOKEN_FOR] && failed->saw_arrow &&
        found_token(failed)[1].kind == TOKEN_TIMES)
        return "to repeat an item, write `for i in 1..3 { a }`";
    if (is_number_token(found) && failed->expected[TOKEN_FOR] && failed->saw_arrow)
        return "an offset goes in square brackets, as in `A[1,0]`; a digit as a label, in quotes; "
               "a chance, after `weight`";
    return NULL;
}

static const char *choose_hint(const reading *failed)
{
    yytoken_kind_t context = context_of(failed);
    const char *hint = hint_for_habit(failed);
    if (!hint)
        hint = hint_for_position(failed);
    if (!hint && context == TOKEN_WHEN)
        hint = hint_for_site_in_bound(failed);
    if (!hint && (context == TOKEN_WHEN || context == TOKEN_ACCEPT))
        hint = hint_for_bound(failed);
    if (!hint && context == TOKEN_DO)
        hint = hint_for_change(failed);
    if (!hint)
        hint = hint_for_symbol(failed);
    if (!hint && context == TOKEN_BAG && innermost_open_bracket(failed) && failed->saw_arrow)
        hint = "the clause is `bag (lower, upper; change)`, each a number or a vector like (0,1)";
    return hint ? hint : hint_for_punctuation(failed);
}

void report_syntax_error(const reading *failed)
{
    if (found_token(failed)->kind == TOKEN_BROKEN || explain_decimal_comma(failed) ||
        explain_reserved_word(failed) || explain_mistaken_keyword(failed) ||
        explain_bracket(failed))
        return;
    report_unexpected_token(failed);
    const char *hint = choose_hint(failed);
    if (hint)
        report_hint(failed->input->file, "%s", hint);
}

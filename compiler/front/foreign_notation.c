/* Knows a text that was pasted from another language by a few tokens at the head of a line. Such a
 * text gets one error, which names the language, in place of one for each of its lines. */
#include "front/foreign_words.h"
#include "front/reading.h"

#include <string.h>

/* A signature is short, and comes early. */
enum { MOST_SIGNATURE_TOKENS = 200, MOST_SEARCHED_TOKENS = 5000 };

static bool is_word(const token *candidate, const char *spellings)
{
    return candidate->kind == TOKEN_NAME && is_among_words(candidate->text, spellings);
}

static bool is_symbol(const source *file, const token *candidate, const char *spellings)
{
    g_autofree char *written =
        g_strdup_printf(" %.*s ", (int)MIN(candidate->where.end - candidate->where.start, 8U),
                        file->text + candidate->where.start);
    return candidate->kind != TOKEN_END && strstr(spellings, written);
}

static bool is_some_arrow(const source *file, const token *candidate)
{
    return candidate->kind == TOKEN_ARROW || is_symbol(file, candidate, " ::= := = => --> ⇒ : ");
}

static bool is_context_free(const source *file, const token *at)
{
    if (is_word(at, "cf"))
        return is_symbol(file, at + 1, " : ") && is_symbol(file, at + 2, " : ");
    if (is_word(at, "startshape"))
        return at[1].kind == TOKEN_NAME;
    if (!is_word(at, "shape rule path") || at[1].kind != TOKEN_NAME)
        return false;
    const token *next = at + 2 + (at[2].kind == TOKEN_INTEGER || at[2].kind == TOKEN_NUMBER);
    return next->kind == TOKEN_OPEN_CURLY || is_word(next, "rule") ||
           (is_word(at, "shape") && next->kind == TOKEN_OPEN_ROUND);
}

static bool is_bnf(const source *file, const token *at)
{
    if (at->kind == TOKEN_NAME) /* with a `;`, the arrow is the only slip */
        return is_symbol(file, at + 1, " ::= ") && !strchr(file->text, ';');
    if (at->kind != TOKEN_LESS)
        return false;
    const token *next = at + 1;
    while (next - at < MOST_SIGNATURE_TOKENS && (next->text || next->kind == TOKEN_MINUS))
        next++;
    return next > at + 1 && next->kind == TOKEN_GREATER && is_some_arrow(file, next + 1);
}

/* Capitals, turns and brackets, with more turns than `E -> E + T` has. */
static bool is_turtle_string(const source *file, const token *first, bool is_forward_rule)
{
    int turns = 0;
    const token *at = first;
    for (; at - first < MOST_SIGNATURE_TOKENS && (at == first || !at->starts_line); at++) {
        if (at->kind == TOKEN_MINUS || is_symbol(file, at, " + ++ "))
            turns += 1 + (at[-1].kind == TOKEN_OPEN_SQUARE);
        else if (at->kind == TOKEN_NAME ? at->text[strspn(at->text, G_CSET_A_2_Z "flr")] != '\0'
                                        : !is_symbol(file, at, " [ ] & ^ \\ / ! "))
            break;
    }
    const bool has_ended = at->starts_line || at->kind == TOKEN_END ||
                           at - first == MOST_SIGNATURE_TOKENS || is_symbol(file, at, " ; ) , ");
    return has_ended && turns + is_forward_rule >= 2;
}

static bool is_l_system(const source *file, const token *at)
{
    if (is_word(at, "axiom ω variables"))
        return at[1].kind == TOKEN_NAME || (is_symbol(file, at + 1, " : = ") &&
                                            at[2].kind != TOKEN_END && at[3].kind != TOKEN_ARROW);
    if (at->kind == TOKEN_NAME && at[1].kind == TOKEN_COLON && at[2].kind != TOKEN_END &&
        (at[2].kind == TOKEN_OPEN_ROUND || is_some_arrow(file, at + 3)))
        at += 2;
    at += at->kind == TOKEN_OPEN_ROUND;
    return at->kind == TOKEN_NAME && is_some_arrow(file, at + 1) &&
           is_turtle_string(file, at + 2, is_word(at, "f") && is_word(at + 2, "f"));
}

/* ISO's and Wirth's `list = item, {",", item}`: a quote within the first rule, and no arrow at all.
 */
static bool is_ebnf(const source *file, const token *at)
{
    if (at->kind != TOKEN_NAME || at[1].kind != TOKEN_ASSIGN || strstr(file->text, "->") ||
        strstr(file->text, "→"))
        return false;
    bool has_quote = false, has_operator = false;
    for (const token *next = at + 2; next - at < MOST_SIGNATURE_TOKENS && next->kind != TOKEN_END &&
                                     next->kind != TOKEN_SEMICOLON;
         next++) {
        has_quote |= next->kind == TOKEN_STRING;
        has_operator |= is_symbol(file, next, " | { [ ");
    }
    return has_quote && has_operator;
}

/* `S -> aSb | λ`, with no `;` anywhere. */
static bool is_textbook(const source *file, const token *at)
{
    if (at->kind != TOKEN_NAME || !g_ascii_isupper(at->text[0]) || at->text[1] != '\0' ||
        at[1].kind != TOKEN_ARROW || strchr(file->text, ';'))
        return false;
    bool has_bar = false, has_habit = false;
    for (const token *next = at + 2;
         next - at < MOST_SIGNATURE_TOKENS && next->kind != TOKEN_END && !next->starts_line;
         next++) {
        has_bar |= next->kind == TOKEN_BAR;
        has_habit |= next->kind == TOKEN_NAME &&
                     (means_empty_word(next->text) || strchr(next->text + 1, at->text[0]));
    }
    return has_bar && has_habit;
}

static bool is_jflap(const source *file, const token *at)
{
    return at->kind == TOKEN_LESS && is_symbol(file, at + 1, " ? ") &&
           strstr(file->text, "<structure>");
}

static bool is_svg(const source *file, const token *at)
{
    return at->kind == TOKEN_LESS && !is_bnf(file, at) &&
           (is_word(at + 1, "svg rect circle path") || is_symbol(file, at + 1, " ? "));
}

static bool is_program(const source *file, const token *at)
{
    return is_word(at, "void function def") && at[1].kind == TOKEN_NAME &&
           is_symbol(file, at + 2, " ( ");
}

static const struct {
    bool (*starts_at)(const source *file, const token *at);
    const char *name, *advice;
} notations[] = {
    {is_context_free, "a Context Free design (CFDG)",
     "write `shape S { CIRCLE [] S [x 1 r 10 s .9] }` as "
     "`space plane; S -> circle S[1,0, rotate(10), scale(.9)];`"},
    {is_bnf, "BNF",
     "`bcsg import FILE` translates it; or write `<sum> ::= <sum> + x | x` as `space word; Sum -> "
     "Sum \"+\" x | x;`: a variable starts "
     "with a capital, signs and digits are quoted, and a rule ends with `;`"},
    {is_l_system, "an L-system",
     "there is no turtle, so place each symbol, as in `space plane; stop depth 4; "
     "draw F = line(0,0, 1,0); F -> F[scale(.6)] F[.6,0, rotate(60), scale(.6)];`; for the strings "
     "alone, quote the signs: `space word; stop depth 4; F -> F \"+\" F;`"},
    {is_ebnf, "EBNF", "`bcsg import FILE` translates it"},
    {is_textbook, "a textbook's grammar",
     "`bcsg import FILE` translates it; or write `S -> aSb | λ` as `space word; S -> a S b | ε;`"},
    {is_jflap, "a JFLAP file", "`bcsg import FILE` translates it, if it holds a grammar"},
    {is_svg, "SVG",
     "a grammar can hold its path data, as in `space plane; S -> path(\"M0 0 L1 0 L0 1 Z\");`"},
    {is_program, "a program with functions",
     "a grammar has rules in their place, as in "
     "`space plane; S -> circle S[1,0, rotate(10), scale(.9)];`"},
};

bool report_foreign_notation(const token_list *input)
{
    source *file = input->file;
    for (uint32_t index = 0; index < MIN(input->count - 1, MOST_SEARCHED_TOKENS); index++) {
        const token *at = &input->tokens[index];
        if (!at->starts_line && index > 0 && at[-1].kind != TOKEN_SEMICOLON)
            continue;
        for (size_t i = 0; i < G_N_ELEMENTS(notations); i++) {
            if (!notations[i].starts_at(file, at))
                continue;
            forget_diagnostics(file);
            report_error(file, at->where, "this looks like %s, which is not bcsg's notation",
                         notations[i].name);
            report_hint(file, "%s", notations[i].advice);
            return true;
        }
    }
    return false;
}

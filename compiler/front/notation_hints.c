/* Hints for a syntax error that comes from the habits of another notation: CSS and SVG within
 * brackets, textbooks and EBNF on a side, programming languages at the head of a statement. */
#include "front/foreign_words.h"
#include "front/reading.h"

#include <string.h>

static bool found_one_of(const reading *failed, const char *characters)
{
    const span where = found_token(failed)->where;
    return where.end - where.start == 1 &&
           strchr(characters, failed->input->file->text[where.start]);
}

static const char *hint_for_number(const reading *failed)
{
    const token before = token_before(failed, 1), number = token_before(failed, 2);
    if (before.kind == TOKEN_PERCENT && is_number_token(number))
        return arena_format(
            failed->tree.pool,
            "`%%` is the remainder, and there is no per cent: write `%g` for `%s%%`",
            g_ascii_strtod(number.text, NULL) / 100, number.text);
    if (before.kind == TOKEN_PERCENT && !failed->expected[TOKEN_FOR])
        return "`%` is the remainder of two numbers; for per cent, write `/ 100`";
    if (is_number_token(before) && found_text(failed, "°"))
        return "angles are degrees already: remove the `°`";
    return NULL;
}

/* For `fill: red`, `r 45` and the like. */
static const char *hint_for_named_value(const char *name)
{
    const foreign_word *foreign = find_foreign_word("adjustment", name, NULL);
    if (foreign)
        return foreign->advice;
    return "an adjustment has round brackets, and commas lie between them, as in "
           "`square[fill(red), rotate(45)]`";
}

static const char *hint_for_brackets(const reading *failed)
{
    const token found = *found_token(failed), before = token_before(failed, 1);
    const token *open = innermost_open_bracket(failed);
    if (before.kind == TOKEN_OPEN_SQUARE && found.kind == TOKEN_CLOSE_SQUARE)
        return "square brackets cannot be empty: remove the `[]`";
    if (before.kind == TOKEN_OPEN_ROUND && found.kind == TOKEN_CLOSE_ROUND) {
        const token called = token_before(failed, 2);
        if (called.kind == TOKEN_NAME && is_among_words(called.text, "nofill nostroke"))
            return "write `fill(none)` or `stroke(none)` in an item's square brackets";
        if (called.kind == TOKEN_NAME && is_among_words(called.text, "rand random"))
            return "`rand` takes two ends, as in `rand(0,1)`";
        return "round brackets cannot be empty: give the arguments, or remove the `()`";
    }
    if (before.kind == TOKEN_COMMA && is_closing_bracket(found.kind))
        return "remove the last `,`";
    if (before.kind == TOKEN_CLOSE_SQUARE && found.kind == TOKEN_OPEN_SQUARE)
        return "an item has one pair of square brackets, as in `A[1,0, rotate(90)]`";
    if (!open)
        return NULL;
    const bool starts_value =
        failed->expected[TOKEN_COMMA] && (found.kind >= TOKEN_NAME && found.kind <= TOKEN_COLOUR);
    if (before.kind == TOKEN_NAME && open->kind != TOKEN_OPEN_ROUND &&
        (found_one_of(failed, ":=") || (starts_value && open->kind == TOKEN_OPEN_SQUARE)))
        return hint_for_named_value(before.text);
    return starts_value && open->kind != TOKEN_OPEN_CURLY ? "put a `,` before this" : NULL;
}

static const char *hint_for_side(const reading *failed)
{
    const token found = *found_token(failed), before = token_before(failed, 1);
    if (!failed->expected[TOKEN_FOR] || !(failed->saw_arrow || before.kind == TOKEN_ARROW))
        return NULL;
    if (found_text(failed, "∅"))
        return "for a side that writes nothing, write `ε`";
    if (found.kind == TOKEN_BAR)
        return "alternatives cannot be in brackets: give them a variable of their own";
    if (found.kind == TOKEN_COLON && is_number_token(found_token(failed)[1]))
        return "an alternative's chance is written `weight 0.5`";
    if (found.kind == TOKEN_LESS && found_token(failed)[1].kind == TOKEN_NAME)
        return "a variable has no `<>`: it starts with a capital, as in `Sum`";
    if (!found_one_of(failed, "+-*/?(^=<>!.&%@$~"))
        return NULL;
    const bool is_suffix = before.where.end == found.where.start && found_one_of(failed, "*+?");
    return arena_format(failed->tree.pool, "a sign that is a terminal goes in quotes: `\"%c\"`%s",
                        failed->input->file->text[found.where.start],
                        is_suffix ? "; to repeat or leave out an item, write a rule such as "
                                    "`A -> a A | ε`, or `for i in 1..3 { a }`"
                                  : "");
}

static const char *hint_for_statement(const reading *failed)
{
    const token head = failed->input->tokens[failed->first], before = token_before(failed, 1);
    const uint32_t length = failed->stop - failed->first;
    if (head.kind == TOKEN_SPACE && length == 1)
        return "write `space grid;`, `space word;`, `space plane;`, `space lines;` or, for three "
               "dimensions, `space voxels;`";
    if (head.kind == TOKEN_STOP && (length == 1 || length == 2) &&
        found_token(failed)->kind != TOKEN_ARROW)
        return "write `stop depth 8;` or `stop steps 1000;`";
    if (before.kind == TOKEN_FOR)
        return "a loop is written `for i in 1..5 { items }`";
    if (head.kind == TOKEN_NAME && length == 2 && found_token(failed)->kind == TOKEN_ASSIGN &&
        is_among_words(head.text, "let var int float double number define"))
        return "a number is declared with `const` or `param`, and a counter with `bag`";
    return NULL;
}

const char *hint_for_habit(const reading *failed)
{
    const char *hint = hint_for_statement(failed);
    return hint ? hint : hint_for_number(failed);
}

const char *hint_for_punctuation(const reading *failed)
{
    const char *hint = hint_for_brackets(failed);
    return hint ? hint : hint_for_side(failed);
}

static bool is_declared_counter(const token_list *input, const char *name)
{
    bool is_in_bag = false;
    for (const token *at = input->tokens; at->kind != TOKEN_END; at++) {
        if (at->kind == TOKEN_BAG || at->kind == TOKEN_SEMICOLON || at->kind == TOKEN_OPEN_ROUND)
            is_in_bag = at->kind == TOKEN_BAG;
        else if (is_in_bag && at->kind == TOKEN_NAME && strcmp(at->text, name) == 0)
            return true;
    }
    return false;
}

const char *hint_for_site_in_bound(const reading *failed)
{
    static const char *const of_site[] = {"x", "y", "z", "size", "depth", "has", "empty", NULL};
    const token *at = found_token(failed);
    while (at > failed->input->tokens && at[-1].kind != TOKEN_WHEN)
        at--;
    for (; at->kind != TOKEN_END && at->kind != TOKEN_SEMICOLON && at->kind != TOKEN_BAR &&
           !(at->kind >= TOKEN_GRAMMAR && at->kind <= TOKEN_WEIGHT);
         at++)
        if (at->kind == TOKEN_NAME && g_strv_contains(of_site, at->text))
            return is_declared_counter(failed->input, at->text)
                       ? NULL
                       : arena_format(failed->tree.pool,
                                      "`when` sees only the bag: a test of `%s` goes after `if`, "
                                      "which takes any expression",
                                      at->text);
    return NULL;
}

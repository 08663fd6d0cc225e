/* Words the plain syntax error. The parser gives every token that would have fitted, often twenty
 * of them; whole families are named by one phrase, such as "a clause", and the rest are listed. */
#include "front/reading.h"

#include <string.h>

enum { MAX_QUOTED_CHARACTERS = 40 };

typedef struct family {
    const char *phrase;
    yytoken_kind_t sign;        /* where this fits, the family does */
    yytoken_kind_t members[17]; /* up to the first TOKEN_END */
} family;

static const family families[] = {
    {"a number or an expression",
     TOKEN_NUMBER,
     {TOKEN_NAME, TOKEN_INTEGER, TOKEN_NUMBER, TOKEN_STRING, TOKEN_COLOUR, TOKEN_INF, TOKEN_NOT,
      TOKEN_MINUS, TOKEN_OPEN_ROUND}},
    {"an item",
     TOKEN_FOR,
     {TOKEN_NAME, TOKEN_STRING, TOKEN_FOR, TOKEN_OPEN_CURLY, TOKEN_OPEN_ROUND, TOKEN_OPEN_SQUARE,
      TOKEN_COMMA, TOKEN_COLON, TOKEN_EPSILON}},
    {"an operator",
     TOKEN_CARET,
     {TOKEN_PLUS, TOKEN_MINUS, TOKEN_TIMES, TOKEN_SLASH, TOKEN_PERCENT, TOKEN_CARET, TOKEN_EQUAL,
      TOKEN_UNEQUAL, TOKEN_LESS, TOKEN_AT_MOST, TOKEN_GREATER, TOKEN_AT_LEAST, TOKEN_AND, TOKEN_OR,
      TOKEN_OPEN_ROUND}},
    {"a clause",
     TOKEN_WHEN,
     {TOKEN_WHEN, TOKEN_DO, TOKEN_BAG, TOKEN_IF, TOKEN_WEIGHT, TOKEN_UNDER, TOKEN_AVOID}},
    {"a name", TOKEN_NAME, {TOKEN_NAME, TOKEN_STRING}},
};

static const char *describe_expected(const reading *failed)
{
    if (failed->stop == failed->first)
        return "a statement";
    arena *pool = failed->tree.pool;
    GPtrArray *phrases = arena_list(pool);
    bool unnamed[TOKEN_KIND_COUNT];
    memcpy(unnamed, failed->expected, sizeof unnamed);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        if (!unnamed[families[i].sign])
            continue;
        g_ptr_array_add(phrases, (gpointer)families[i].phrase);
        for (const yytoken_kind_t *member = families[i].members; *member != TOKEN_END; member++)
            unnamed[*member] = false;
    }
    for (yytoken_kind_t kind = TOKEN_GRAMMAR; kind <= TOKEN_SEMICOLON; kind++)
        if (unnamed[kind])
            g_ptr_array_add(phrases, arena_format(pool, "`%s`", token_spelling(kind)));

    const char *list = "";
    for (guint i = 0; i < phrases->len; i++) {
        const char *joint = i + 1 == phrases->len ? " or " : ", ";
        list = arena_format(pool, "%s%s%s", list, i > 0 ? joint : "", (char *)phrases->pdata[i]);
    }
    return list;
}

static const char *describe_token(const source *file, const token *found)
{
    if (found->kind == TOKEN_END)
        return "the end of the file";
    if (found->kind == TOKEN_STRING)
        return "a string";
    const char *text = file->text + found->where.start;
    glong length = g_utf8_strlen(text, found->where.end - found->where.start);
    gunichar first = g_utf8_get_char(text);
    if (found->kind == TOKEN_STRAY && !g_unichar_isgraph(first))
        return arena_format(file->pool, "the character U+%04X", first);
    g_autofree char *shown = g_utf8_substring(text, 0, MIN(length, MAX_QUOTED_CHARACTERS));
    /* It may look just like a symbol that would have fitted. */
    if (found->kind == TOKEN_STRAY && first >= 0x80)
        return arena_format(file->pool, "`%s` (U+%04X)", shown, first);
    return arena_format(file->pool, "`%s%s`", shown, length > MAX_QUOTED_CHARACTERS ? "..." : "");
}

void report_unexpected_token(const reading *failed)
{
    source *file = failed->input->file;
    const token *found = &failed->input->tokens[failed->stop];
    report_error(file, found->where, "expected %s, but found %s", describe_expected(failed),
                 describe_token(file, found));
}

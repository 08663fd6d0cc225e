/* Splits a line of a listing, as typed or as pasted from a paper. A label is the only text that
 * passes from a listing to its grammar, and it passes through spell_label. */
#include "import/lexemes.h"

#include "front/tokens.h"
#include "model/size_limits.h"

#include <string.h>

bool is_among(gunichar character, const char *set)
{
    return character != 0 && g_utf8_strchr(set, -1, character);
}

bool ends_line(const char *at)
{
    return *at == '\n' || *at == '\0';
}

bool is_blank(gunichar character)
{
    return g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
}

bool continues_word(gunichar character)
{
    return g_unichar_isalnum(character) || g_unichar_ismark(character) || character == '_';
}

static const char *skip_digits(const char *at)
{
    while (g_ascii_isdigit(*at))
        at++;
    return at;
}

static int kind_of_symbol(gunichar character)
{
    if (is_among(character, "-−–—‐‑"))
        return '-';
    if (is_among(character, "→⟶"))
        return ':';
    if (is_among(character, "∞"))
        return LEXEME_INFINITY;
    return is_among(character, "(),;:.=+") ? (int)character : LEXEME_OTHER;
}

/* Any quote of a kind closes any other, since editors curl them either way. */
static lexeme quoted_at(const source *file, uint32_t start, const char *quotes)
{
    const char *first = g_utf8_next_char(file->text + start), *at = first;
    while (!ends_line(at) && !is_among(g_utf8_get_char(at), quotes))
        at = g_utf8_next_char(at);
    const span inside = {(uint32_t)(first - file->text), (uint32_t)(at - file->text)};
    if (ends_line(at))
        return (lexeme){LEXEME_UNCLOSED, {start, inside.end}, inside};
    return (lexeme){LEXEME_QUOTED, {start, (uint32_t)(g_utf8_next_char(at) - file->text)}, inside};
}

lexeme lexeme_at(const source *file, uint32_t offset)
{
    static const char *const quotes[] = {"\"“”„", "'‘’"};
    const char *at = file->text + offset;
    while (!ends_line(at) && is_blank(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    if (ends_line(at) || *at == '#' || (at[0] == '/' && at[1] == '/'))
        return (lexeme){LEXEME_END, {offset, offset}, {offset, offset}};

    const uint32_t start = (uint32_t)(at - file->text);
    const gunichar first = g_utf8_get_char(at);
    for (size_t i = 0; i < G_N_ELEMENTS(quotes); i++)
        if (is_among(first, quotes[i]))
            return quoted_at(file, start, quotes[i]);
    const char *end = g_utf8_next_char(at);
    int kind = kind_of_symbol(first);
    if (g_ascii_isdigit(*at)) {
        kind = LEXEME_NUMBER;
        end = skip_digits(at);
        if (end[0] == '.' && g_ascii_isdigit(end[1]))
            end = skip_digits(end + 1);
    } else if (continues_word(first)) {
        while (continues_word(g_utf8_get_char(end)))
            end = g_utf8_next_char(end);
        const bool is_infinity = end - at == 3 && g_ascii_strncasecmp(at, "inf", 3) == 0;
        kind = is_infinity ? LEXEME_INFINITY : LEXEME_WORD;
    } else if (kind == '-' && *end == '>') {
        kind = ':';
        end++;
    }
    const span where = {start, (uint32_t)(end - file->text)};
    return (lexeme){kind, where, where};
}

bool is_variable_spelling(const char *spelling)
{
    const gunichar first = g_utf8_get_char(spelling);
    return g_unichar_isupper(first) || g_unichar_istitle(first);
}

const char *as_name(arena *pool, const char *text)
{
    arena *scratch = arena_new();
    const token_list scanned = scan_source(source_new(scratch, "", text));
    const token *first = scanned.tokens;
    const bool is_name = first->kind == TOKEN_NAME && first->where.end == strlen(text) &&
                         strlen(first->text) <= MOST_NAME_BYTES;
    const char *name = is_name ? arena_text(pool, first->text, strlen(first->text)) : NULL;
    g_free(scanned.tokens);
    arena_free(scratch);
    return name;
}

/* A letter and digits is never a reserved word or a primitive. */
static bool needs_no_quotes(const char *text)
{
    return g_ascii_isalpha(text[0]) && *skip_digits(text + 1) == '\0';
}

const char *quote_label(arena *pool, const char *text)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_c(escaped, '\\');
        if (*at == '\n' || *at == '\t')
            g_string_append(escaped, *at == '\n' ? "\\n" : "\\t");
        else
            g_string_append_c(escaped, *at);
    }
    return arena_format(pool, "\"%s\"", escaped->str);
}

static bool has_control_character(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at))
        if (g_unichar_iscntrl(g_utf8_get_char(at)))
            return true;
    return false;
}

const char *spell_label(source *file, lexeme written)
{
    const span inside = written.inside;
    const char *text = compose_accents(
        file->pool, arena_text(file->pool, file->text + inside.start, inside.end - inside.start));
    const size_t length = strlen(text);
    if (length == 0) {
        report_error(file, written.where, "a label cannot be empty");
        report_hint(file, "for a rule that writes nothing, leave its right-hand side empty");
    } else if (length > MOST_NAME_BYTES) {
        report_error(file, written.where, "a label is at most %d bytes long", MOST_NAME_BYTES);
    } else if (has_control_character(text)) {
        report_error(file, written.where, "a label cannot hold a control character");
    } else if (needs_no_quotes(text)) {
        return text;
    } else if (!is_variable_spelling(text)) {
        return quote_label(file->pool, text);
    } else {
        const char *name = as_name(file->pool, text);
        if (name)
            return name;
        report_error(file, written.where, "`%s` cannot be the name of a variable", text);
        report_hint(file, "a label that starts in upper case holds only letters, digits and `_`");
    }
    return NULL;
}

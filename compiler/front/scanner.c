/* The scanner's actions. They take a token's text from the source itself, since flex sees only the
 * masked copy, and they report the faults that lie within one token. */
#include "front/scanner.h"

#include "cli/system/decode.h"

#include <math.h>
#include <string.h>

static bool is_invisible(gunichar character)
{
    return (character >= 0x200B && character <= 0x200F) || character == 0x00AD ||
           character == 0x2060 || character == 0xFEFF;
}

/* The byte that stands for a character beyond ASCII, or 0 where it stays as it is. */
static int mask_of(gunichar character)
{
    if (g_unichar_isalpha(character))
        return MASK_LETTER;
    if (g_unichar_ismark(character) || g_unichar_isdigit(character) ||
        (character >= 0x2080 && character <= 0x2089)) /* subscript digits */
        return MASK_MARK_OR_DIGIT;
    if (is_invisible(character))
        return MASK_INVISIBLE;
    return g_unichar_isspace(character) ? ' ' : 0;
}

static char *mask_text(const source *file)
{
    char *masked = g_malloc0(file->length + 2);
    memcpy(masked, file->text, file->length);
    size_t marks = 0;
    for (const char *at = file->text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (!is_invisible(character))
            marks = character >= 0x80 && g_unichar_ismark(character) ? marks + 1 : 0;
        int mask = character >= 0x80 && marks <= BCSG_MOST_COMBINING_MARKS ? mask_of(character) : 0;
        if (mask)
            memset(masked + (at - file->text), mask, (size_t)(g_utf8_next_char(at) - at));
    }
    return masked;
}

static const char *match_text(const scanner *state)
{
    return state->file->text + state->match.start;
}

static uint32_t match_length(const scanner *state)
{
    return state->match.end - state->match.start;
}

static int shorten_match(scanner *state, size_t length)
{
    state->match.end = state->match.start + (uint32_t)length;
    return (int)length;
}

static size_t character_length(const char *at)
{
    return (size_t)(g_utf8_next_char(at) - at);
}

static token latest_token(const scanner *state)
{
    guint count = state->tokens->len;
    return count > 0 ? g_array_index(state->tokens, token, count - 1) : (token){.kind = TOKEN_END};
}

static void add_token_with_text(scanner *state, yytoken_kind_t kind, const char *text)
{
    token added = {kind, state->at_line_start, state->match, text};
    g_array_append_val(state->tokens, added);
    state->at_line_start = false;
    if (kind == TOKEN_IF || kind == TOKEN_WHEN || kind == TOKEN_ACCEPT)
        state->in_condition = true;
    else if (kind == TOKEN_BAR || kind == TOKEN_SEMICOLON || kind == TOKEN_DO)
        state->in_condition = false;
}

void add_token(scanner *state, yytoken_kind_t kind)
{
    add_token_with_text(state, kind, NULL);
}

/* A name is what the eye sees: invisible characters inside it are dropped. */
static const char *normalise_name(arena *pool, const char *written)
{
    g_autoptr(GString) visible = g_string_new(NULL);
    for (const char *at = written; *at; at = g_utf8_next_char(at))
        if (!is_invisible(g_utf8_get_char(at)))
            g_string_append_unichar(visible, g_utf8_get_char(at));
    return compose_accents(pool, visible->str);
}

void scan_word(scanner *state)
{
    const char *word = arena_text(state->file->pool, match_text(state), match_length(state));
    if (!g_str_is_ascii(word))
        word = normalise_name(state->file->pool, word);
    if (strcmp(word, "ϵ") == 0) {
        report_warning(state->file, state->match, "this `ϵ` (U+03F5) is an ordinary name");
        report_hint(state->file, "for an empty side, write `ε` (U+03B5) or nothing at all");
    }
    add_token_with_text(state, word_kind(word), word);
}

void scan_number(scanner *state, yytoken_kind_t kind)
{
    char *spelling = arena_allocate(state->file->pool, match_length(state) + 1, 1);
    const char *end = match_text(state) + match_length(state);
    size_t length = 0;
    /* Only an exponent's pasted minus sign can lie beyond ASCII. */
    for (const char *at = match_text(state); at < end; at = g_utf8_next_char(at))
        spelling[length++] = (char)(character_length(at) == 1 ? *at : '-');
    if (isinf(g_ascii_strtod(spelling, NULL))) {
        report_error(state->file, state->match, "this number is too large");
        report_hint(state->file, "for no limit, write `inf`");
        kind = TOKEN_BROKEN;
    }
    add_token_with_text(state, kind, spelling);
}

void scan_unclosed_comment(scanner *state)
{
    shorten_match(state, strlen("/*"));
    report_error(state->file, state->match, "this comment is never closed");
    report_hint(state->file, "end it with `*/`");
    add_token(state, TOKEN_BROKEN);
}

/* Strings may span lines, so one that lacks its quote runs on to the next string's. It shows by
 * swallowing the end of a statement, and stopping on a line whose own quotes pair up. */
static bool ran_into_next_string(const scanner *state)
{
    const char *start = match_text(state), *end = start + match_length(state);
    const char *last_line = g_strrstr_len(start, end - start, "\n");
    if (!last_line ||
        (!memchr(start, ';', (size_t)(end - start)) && !g_strstr_len(start, end - start, "->")))
        return false;
    size_t quotes = 0;
    for (const char *at = last_line + 1; *at && *at != '\n'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '\\' && at[1] == '"')
            at++;
        else
            quotes += character == '"' || character == 0x201C || character == 0x201D;
    }
    return quotes % 2 == 0;
}

static int scan_unclosed_string(scanner *state)
{
    const char *start = match_text(state);
    size_t length = MIN(strcspn(start, "\n"), match_length(state));
    const char *semicolon = g_strrstr_len(start, (gssize)length, ";");
    int kept = shorten_match(state, semicolon ? (size_t)(semicolon - start) : length);
    report_error(state->file, state->match, "this string is never closed");
    report_hint(state->file, "end it with `\"`; a quote inside a string is written `\\\"`");
    add_token(state, TOKEN_BROKEN);
    return kept;
}

static char unescape(char letter)
{
    switch (letter) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case '"':
    case '\\':
        return letter;
    default:
        return '\0';
    }
}

static void add_string(scanner *state)
{
    const char *at = g_utf8_next_char(match_text(state));
    const char *end = g_utf8_prev_char(match_text(state) + match_length(state));
    char *text = arena_allocate(state->file->pool, match_length(state), 1);
    for (char *out = text; at < end; at++, out++) {
        *out = *at;
        if (*at == '\\')
            *out = unescape(*++at);
        if (*out == '\0') {
            uint32_t letter = (uint32_t)(at - state->file->text);
            report_error(state->file, (span){letter - 1, letter + (uint32_t)character_length(at)},
                         "unknown escape in a string");
            report_hint(state->file, "the escapes are `\\\"`, `\\\\`, `\\n` and `\\t`");
            add_token(state, TOKEN_BROKEN);
            return;
        }
    }
    add_token_with_text(state, TOKEN_STRING, compose_accents(state->file->pool, text));
}

int scan_string(scanner *state, bool is_closed)
{
    if (!is_closed || ran_into_next_string(state))
        return scan_unclosed_string(state);
    add_string(state);
    return (int)match_length(state);
}

int scan_single_quote(scanner *state, bool is_closed)
{
    token before = latest_token(state);
    bool is_prime = before.kind == TOKEN_NAME && before.where.end == state->match.start;
    if (is_prime || !is_closed)
        shorten_match(state, character_length(match_text(state)));
    if (is_prime) {
        report_error(state->file, state->match, "a name cannot hold a quote");
        report_hint(state->file, "use letters, digits and `_`, as in `%s2`", before.text);
    } else {
        report_error(state->file, state->match, "a string cannot be in single quotes");
        report_hint(state->file, "use double quotes, as in \"a\"");
    }
    add_token(state, TOKEN_BROKEN);
    return (int)match_length(state);
}

/* `a || b` has an empty alternative in its middle, but after a condition it is a slip for `or`. */
int scan_bars(scanner *state)
{
    if (!state->in_condition)
        shorten_match(state, 1);
    add_token(state, state->in_condition ? TOKEN_STRAY : TOKEN_BAR);
    return (int)match_length(state);
}

/* `#add` and `#facade` are colours as well as words, so what stands around them decides. */
static bool is_meant_as_colour(const scanner *state, bool is_valid)
{
    const char *after = state->file->text + state->match.end;
    after += strspn(after, " \t");
    yytoken_kind_t before = latest_token(state).kind;
    if (match_length(state) == 1 || before == TOKEN_END || before == TOKEN_SEMICOLON)
        return false;
    bool value_may_follow = before == TOKEN_OPEN_ROUND || before == TOKEN_COMMA ||
                            before == TOKEN_ASSIGN || before == TOKEN_OPEN_SQUARE;
    if (*after && strchr(")],;", *after))
        return is_valid || value_may_follow;
    return value_may_follow && is_valid && (before != TOKEN_COMMA || !g_ascii_isalpha(*after));
}

bool scan_colour(scanner *state)
{
    size_t digits = strspn(match_text(state) + 1, "0123456789abcdefABCDEF");
    bool is_valid =
        digits + 1 == match_length(state) && (digits == 3 || digits == 6 || digits == 8);
    if (!is_meant_as_colour(state, is_valid)) {
        report_error(state->file, (span){state->match.start, state->match.start + 1},
                     "`#` does not start a comment");
        report_hint(state->file, "comments start with `//`, or lie between `/*` and `*/`");
        return false;
    }
    const char *text = arena_text(state->file->pool, match_text(state), match_length(state));
    if (!is_valid) {
        report_error(state->file, state->match, "`%s` is not a colour", text);
        report_hint(state->file, "write `#rgb`, `#rrggbb` or `#rrggbbaa` in hexadecimal, or a CSS "
                                 "name with no `#`");
    }
    add_token_with_text(state, is_valid ? TOKEN_COLOUR : TOKEN_BROKEN, text);
    return true;
}

token_list scan_source(source *file)
{
    scanner state = {
        .file = file, .tokens = g_array_new(FALSE, FALSE, sizeof(token)), .at_line_start = true};
    g_autofree char *masked = mask_text(file);
    run_lexer(&state, masked, file->length + 2);
    if (file->error_count >= MAX_SYNTAX_ERRORS)
        add_token(&state, TOKEN_BROKEN); /* the statement that was cut off is not at fault */

    /* A fault at the end belongs just after the last token, not on some blank line below it. */
    uint32_t end = latest_token(&state).where.end;
    state.match = (span){end, end};
    add_token(&state, TOKEN_END);
    uint32_t count = state.tokens->len;
    return (token_list){file, (token *)(void *)g_array_free(state.tokens, FALSE), count};
}

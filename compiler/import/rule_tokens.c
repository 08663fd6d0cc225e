/* Splits a grammar's text into tokens and comments. Most signs are terminals in some textbook, `#`
 * and `(*` among them, so each opens a comment or a class only where its surroundings agree. */
#include "import/rule_tokens.h"

#include "import/lexemes.h"

#include <string.h>

enum { MOST_BRACKETED_BYTES = 250, LEAST_PROSE_LETTERS = 3, MOST_TOKENS = 200000 };

typedef struct rule_scanner {
    source *file;
    known_notation known;
    const char *at;
    GArray *tokens;
    GPtrArray *comments;
    bool starts_line;
    const char *last_round_closer, *last_slash_closer; /* of comments, in the whole text */
} rule_scanner;

static const struct {
    const char *written;
    rule_token_kind kind;
    const char *text;
} spellings[] = {
    {"::=", RULE_ARROW, "::="},    {"⩴", RULE_ARROW, "::="},
    {"-->", RULE_ARROW, "-->"},    {"->", RULE_ARROW, "->"},
    {"–>", RULE_ARROW, "->"},      {"−>", RULE_ARROW, "->"},
    {"—>", RULE_ARROW, "->"},      {"→", RULE_ARROW, "→"},
    {"⟶", RULE_ARROW, "→"},        {"➔", RULE_ARROW, "→"},
    {"⇒", RULE_ARROW, "⇒"},        {"\\rightarrow", RULE_ARROW, "→"},
    {"\\to", RULE_ARROW, "→"},     {":=", RULE_SIGN, ":="},
    {"=>", RULE_SIGN, "=>"},       {"|", RULE_BAR, "|"},
    {"∣", RULE_BAR, "|"},          {"│", RULE_BAR, "|"},
    {"｜", RULE_BAR, "|"},         {"\\mid", RULE_BAR, "|"},
    {"...", RULE_ELLIPSIS, "..."}, {"..", RULE_ELLIPSIS, ".."},
    {"…", RULE_ELLIPSIS, "…"},     {"⋯", RULE_ELLIPSIS, "…"},
    {"\\epsilon", RULE_WORD, "ε"}, {"\\varepsilon", RULE_WORD, "ε"},
    {"\\lambda", RULE_WORD, "λ"},  {"−", RULE_SIGN, "-"},
    {"–", RULE_SIGN, "-"},         {"∗", RULE_SIGN, "*"},
};

bool is_sign(const rule_token *token, const char *set)
{
    return token->kind == RULE_SIGN && token->text[1] == '\0' && strchr(set, token->text[0]);
}

gunichar read_character_code(const char **at)
{
    if (!g_str_has_prefix(*at, "#x") || !g_ascii_isxdigit((*at)[2]))
        return 0;
    char *end;
    const guint64 code = g_ascii_strtoull(*at + 2, &end, 16);
    if (code == 0 || code > G_MAXUINT32 || !g_unichar_validate((gunichar)code))
        return 0;
    *at = end;
    return (gunichar)code;
}

static span span_to(const rule_scanner *in, const char *end)
{
    return (span){(uint32_t)(in->at - in->file->text), (uint32_t)(end - in->file->text)};
}

static const rule_token *latest(const rule_scanner *in)
{
    return &g_array_index(in->tokens, rule_token, in->tokens->len - 1);
}

static bool follows_blank(const rule_scanner *in)
{
    return in->starts_line || in->file->text + latest(in)->where.end < in->at;
}

static bool add(rule_scanner *in, rule_token_kind kind, const char *text, const char *end)
{
    const rule_token token = {.kind = kind,
                              .text = g_str_is_ascii(text)
                                          ? arena_text(in->file->pool, text, strlen(text))
                                          : compose_accents(in->file->pool, text),
                              .where = span_to(in, end),
                              .starts_line = in->starts_line,
                              .follows_blank = follows_blank(in)};
    g_array_append_val(in->tokens, token);
    in->starts_line = false;
    in->at = end;
    return true;
}

static bool add_comment(rule_scanner *in, const char *first, const char *last, const char *end)
{
    g_autofree char *whole = g_strndup(first, (size_t)(last - first));
    for (char *line = whole, *next; line; line = next) {
        next = strchr(line, '\n');
        if (next)
            *next++ = '\0';
        if (!*g_strstrip(line))
            continue;
        rule_comment *comment = ARENA_NEW(in->file->pool, rule_comment);
        *comment = (rule_comment){arena_text(in->file->pool, line, strlen(line)), span_to(in, end)};
        g_ptr_array_add(in->comments, comment);
    }
    in->starts_line |= memchr(first, '\n', (size_t)(last - first)) != NULL;
    in->at = end;
    return true;
}

/* A word of several different small letters, or a power as in a^n, and no `|` or `//` before it. */
static bool is_prose(const char *at)
{
    char letters[LEAST_PROSE_LETTERS + 1] = {0};
    for (size_t i = 0; i < MOST_BRACKETED_BYTES && at[i] && !strchr("\n|/", at[i]); i++) {
        if (!g_ascii_islower(at[i]))
            memset(letters, 0, sizeof letters);
        else if (!strchr(letters, at[i]))
            letters[strlen(letters)] = at[i];
        if (at[i] == '^' || strlen(letters) == LEAST_PROSE_LETTERS)
            return true;
    }
    return false;
}

static bool hash_opens_comment(const rule_scanner *in)
{
    const char *code = in->at;
    if (read_character_code(&code))
        return false;
    const rule_token *before = latest(in);
    if (in->known.names)
        return true;
    if (in->starts_line) /* after a last `|`, an indented line is likely an alternative */
        return before->kind != RULE_BAR || in->at[-1] == '\n' || is_prose(in->at + 1);
    if (!follows_blank(in) || before->kind == RULE_ARROW || before->kind == RULE_BAR)
        return false;
    return before->kind == RULE_QUOTED || is_prose(in->at + 1);
}

static bool scan_comment(rule_scanner *in)
{
    const char *at = in->at;
    const bool is_apart = follows_blank(in) || in->known.names || is_sign(latest(in), ";");
    if ((*at == '#' && hash_opens_comment(in)) || (*at == '%' && in->starts_line) ||
        (g_str_has_prefix(at, "//") && is_apart)) {
        const char *end = at + strcspn(at, "\n");
        return add_comment(in, at + strspn(at, "#%/"), end, end);
    }
    const char *last_closer = *at == '(' ? in->last_round_closer : in->last_slash_closer;
    if ((*at != '(' && *at != '/') || at[1] != '*' || !is_apart || !last_closer ||
        last_closer < at + 2)
        return false;
    if (!in->starts_line && !in->known.names && !g_ascii_isspace(at[2]) && !is_prose(at + 2))
        return false;
    if (at[2 + strspn(at + 2, " ")] == '|')
        return false;
    const char *closer = strstr(at + 2, *at == '(' ? "*)" : "*/");
    return add_comment(in, at + 2, closer, closer + 2);
}

/* EBNF has no escapes, so a backslash by itself in quotes is a backslash. */
static char escaped_at(const char *at, bool is_first, const char *quotes)
{
    if (at[0] != '\\' || !at[1] || !strchr("ntr\\\"'", at[1]))
        return '\0';
    if (is_first && is_among((gunichar)at[1], quotes) && at[2] != at[1])
        return '\0';
    return (char)(at[1] == 'n' ? '\n' : at[1] == 't' ? '\t' : at[1] == 'r' ? '\r' : at[1]);
}

static bool scan_quoted(rule_scanner *in)
{
    const gunichar first = g_utf8_get_char(in->at);
    const char *quotes = first == '"'             ? "\""
                         : first == '\''          ? "'"
                         : is_among(first, "“”„") ? "\"“”"
                         : is_among(first, "‘’")  ? "'‘’"
                                                  : NULL;
    if (!quotes)
        return false;
    if (g_str_has_prefix(in->at, "\"\"\"")) /* Wirth doubles a quote, and others do not */
        return add(in, RULE_QUOTED, "\"", in->at + 3 + (in->at[3] == '"'));
    g_autoptr(GString) text = g_string_new(NULL);
    const char *at = g_utf8_next_char(in->at);
    for (; !ends_line(at) && !is_among(g_utf8_get_char(at), quotes); at = g_utf8_next_char(at)) {
        const char escaped = escaped_at(at, text->len == 0, quotes);
        at += escaped != '\0';
        g_string_append_unichar(text, escaped ? (gunichar)escaped : g_utf8_get_char(at));
    }
    if (ends_line(at))
        return add(in, RULE_UNCLOSED, "", at);
    return add(in, RULE_QUOTED, text->str, g_utf8_next_char(at));
}

static bool scan_angled(rule_scanner *in)
{
    const char *at = g_utf8_next_char(in->at);
    if (in->known.lacks_angled_names || !is_among(g_utf8_get_char(in->at), "<⟨〈〈") ||
        !continues_word(g_utf8_get_char(at)))
        return false;
    g_autoptr(GString) name = g_string_new("<");
    for (; name->len < MOST_BRACKETED_BYTES; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_after_blank = name->str[name->len - 1] == ' ';
        if (is_among(character, ">⟩〉〉") && !is_after_blank)
            return add(in, RULE_ANGLED, g_string_append_c(name, '>')->str, g_utf8_next_char(at));
        if (!continues_word(character) && !is_among(character, " -'’′./"))
            break;
        if (character != ' ' || !is_after_blank)
            g_string_append_unichar(name, is_among(character, "’′") ? '\'' : character);
    }
    return false;
}

static bool is_range_at(const char *at)
{
    return g_ascii_isalnum(at[0]) && at[1] == '-' && g_ascii_isalnum(at[2]) && at[0] < at[2] &&
           g_ascii_isdigit(at[0]) == g_ascii_isdigit(at[2]) &&
           g_ascii_isupper(at[0]) == g_ascii_isupper(at[2]);
}

static bool is_class(const rule_scanner *in, const char *inside)
{
    const size_t length = strlen(inside);
    if (inside[0] == '^' || strstr(inside, "#x") || is_range_at(inside + strspn(inside, "_+-")))
        return !in->known.names || !g_hash_table_contains(in->known.names, inside);
    if (!in->known.names || in->known.is_iso || strchr(inside, ' '))
        return false;
    if (strchr("\"'", inside[0]) && strchr(inside + 1, inside[0]))
        return false;
    g_autofree char *first_name = g_strndup(inside, strcspn(inside, "|,*+?\"'([{"));
    return !(length > 2 && strchr("<({", inside[0]) && g_ascii_isalpha(inside[1])) &&
           !g_hash_table_contains(in->known.names, first_name);
}

static bool scan_class(rule_scanner *in)
{
    if (*in->at != '[' || in->known.lacks_classes)
        return false;
    const char *end = in->at + 1;
    while (!ends_line(end) && *end != ']' && end - in->at < MOST_BRACKETED_BYTES)
        end++;
    if (*end != ']' || end == in->at + 1)
        return false;
    g_autofree char *inside = g_strndup(in->at + 1, (size_t)(end - in->at - 1));
    /* The W3C notes a constraint that is not the grammar's as [WFC: ...] or [VC: ...]. */
    g_autofree char *small = g_ascii_strdown(inside + strspn(inside, " "), -1);
    if (g_str_has_prefix(small, "wfc:") || g_str_has_prefix(small, "vc:"))
        return add_comment(in, in->at + 1, end, end + 1);
    return is_class(in, inside) && add(in, RULE_CLASS, inside, end + 1);
}

static bool is_subscript(gunichar character)
{
    return (character >= 0x2080 && character <= 0x2089) || is_among(character, "ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ");
}

/* Past the `}` of a subscript such as `_{12}`, or NULL. */
static const char *braced_subscript_end(const char *at)
{
    if (!g_str_has_prefix(at, "_{"))
        return NULL;
    at += 2;
    while (g_ascii_isalnum(*at))
        at++;
    return *at == '}' ? at + 1 : NULL;
}

static bool scan_word(rule_scanner *in)
{
    if (!continues_word(g_utf8_get_char(in->at)))
        return false;
    g_autoptr(GString) word = g_string_new(NULL);
    const char *at = in->at;
    for (bool is_lowered = false;;) {
        const gunichar character = g_utf8_get_char(at);
        const char *braced_end = braced_subscript_end(at);
        gunichar plain = 0;
        if (braced_end) {
            g_string_append_len(g_string_append_c(word, '_'), at + 2, braced_end - at - 3);
        } else if (is_subscript(character)) {
            g_unichar_fully_decompose(character, TRUE, &plain, 1);
            g_string_append_unichar(g_string_append(word, is_lowered ? "" : "_"), plain);
        } else if (is_among(character, "'’′ʹ″")) {
            g_string_append(word, is_among(character, "″") ? "''" : "'");
        } else if (continues_word(character)) {
            g_string_append_unichar(word, character);
        } else {
            return add(in, RULE_WORD, word->str, at);
        }
        is_lowered = plain != 0;
        at = braced_end ? braced_end : g_utf8_next_char(at);
    }
}

static void scan_sign(rule_scanner *in)
{
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (strncmp(in->at, spellings[i].written, strlen(spellings[i].written)) == 0) {
            add(in, spellings[i].kind, spellings[i].text, in->at + strlen(spellings[i].written));
            return;
        }
    char text[8] = {0};
    const char *end = in->at;
    const gunichar coded = read_character_code(&end);
    g_unichar_to_utf8(coded ? coded : g_utf8_get_char(in->at), text);
    add(in, coded ? RULE_QUOTED : RULE_SIGN, text, coded ? end : g_utf8_next_char(in->at));
}

rule_tokens scan_rules(source *file, known_notation known)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(rule_token));
    rule_scanner in = {.file = file,
                       .known = known,
                       .at = file->text,
                       .tokens = tokens,
                       .comments = arena_list(file->pool),
                       .starts_line = true,
                       .last_round_closer = g_strrstr(file->text, "*)"),
                       .last_slash_closer = g_strrstr(file->text, "*/")};
    add(&in, RULE_END, "", in.at);
    in.starts_line = true;
    while (*in.at && file->error_count == 0) {
        if (tokens->len > MOST_TOKENS) {
            report_error(file, latest(&in)->where,
                         "a file to import has at most %d words and signs", MOST_TOKENS);
        } else if (is_blank(g_utf8_get_char(in.at))) {
            in.starts_line |= *in.at == '\n';
            in.at = g_utf8_next_char(in.at);
        } else if (!scan_comment(&in) && !scan_quoted(&in) && !scan_angled(&in) &&
                   !scan_class(&in) && !scan_word(&in)) {
            scan_sign(&in);
        }
    }
    in.starts_line = true;
    add(&in, RULE_END, "", in.at);
    rule_token *items = ARENA_ARRAY(file->pool, rule_token, tokens->len);
    memcpy(items, tokens->data, tokens->len * sizeof *items);
    return (rule_tokens){items + 1, tokens->len - 2, in.comments};
}

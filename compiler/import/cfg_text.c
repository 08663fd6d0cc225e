/* Writes a context-free grammar as a .bcsg. The file's own text reaches it only as a name that the
 * scanner has passed, as a quoted terminal, or as the printable part of a comment. */
#include "import/cfg.h"
#include "import/lexemes.h"

#include <string.h>

enum { LINE_COLUMNS = 100, MOST_ALIGNED_COLUMNS = 20, MOST_STEM_BYTES = 100 };

typedef struct writer {
    arena *pool;
    GString *out;
    GHashTable *names; /* each that is taken, and the last number that was put after it */
    size_t name_columns;
} writer;

static size_t columns_of(const char *text)
{
    return (size_t)g_utf8_strlen(text, -1);
}

/* `<if-part>` gives If_part, and `E'` gives E_prime. */
static const char *stem_of(arena *pool, const char *text)
{
    g_autoptr(GString) stem = g_string_new(NULL);
    bool is_after_gap = false;
    for (const char *at = text; *at && stem->len < MOST_STEM_BYTES; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_kept = g_unichar_isalpha(character) || g_ascii_isdigit(*at);
        if (is_kept && is_after_gap && stem->len > 0)
            g_string_append_c(stem, '_');
        if (is_kept)
            g_string_append_unichar(stem, stem->len ? character : g_unichar_toupper(character));
        else if (character == '\'')
            g_string_append(stem, "_prime");
        is_after_gap = !is_kept;
    }
    if (!is_variable_spelling(stem->str))
        g_string_prepend(stem, stem->len > 0 ? "V_" : "V");
    const char *name = as_name(pool, stem->str);
    return name && is_variable_spelling(name) ? name : "V";
}

static void take_name(writer *to, cfg_symbol *variable, const char *stem)
{
    size_t *last_number = g_hash_table_lookup(to->names, stem);
    variable->spelling = stem;
    while (last_number && g_hash_table_contains(to->names, variable->spelling))
        variable->spelling = arena_format(to->pool, "%s_%zu", stem, ++*last_number);
    size_t *own_number = ARENA_NEW(to->pool, size_t);
    *own_number = 1;
    g_hash_table_insert(to->names, (char *)variable->spelling, own_number);
}

static const char *spelling_of(writer *to, cfg_symbol *symbol)
{
    if (symbol->spelling)
        return symbol->spelling;
    if (symbol->suffix)
        take_name(to, symbol,
                  arena_format(to->pool, "%s_%s", stem_of(to->pool, symbol->named_after->text),
                               symbol->suffix));
    else if (symbol->is_variable)
        take_name(to, symbol, stem_of(to->pool, symbol->text));
    else if (g_ascii_islower(symbol->text[0]) && symbol->text[1] == '\0')
        symbol->spelling = symbol->text;
    else
        symbol->spelling = quote_label(to->pool, symbol->text);
    return symbol->spelling;
}

/* A name that needs no change is not given away to one that does. */
static void name_variables(writer *to, const cfg *rules)
{
    FOR_EACH (cfg_symbol, each, rules->defined)
        if (!each->suffix && g_str_equal(stem_of(to->pool, each->text), each->text))
            spelling_of(to, each);
    FOR_EACH (cfg_symbol, each, rules->defined) {
        const size_t columns = columns_of(spelling_of(to, each));
        if (columns <= MOST_ALIGNED_COLUMNS)
            to->name_columns = MAX(to->name_columns, columns);
    }
}

static void write_comments(writer *to, const GPtrArray *comments)
{
    FOR_EACH (const char, comment, comments) {
        g_string_append(to->out, "// ");
        for (const char *at = comment; *at; at = g_utf8_next_char(at)) {
            const gunichar character = g_utf8_get_char(at);
            g_string_append_unichar(to->out, g_unichar_isgraph(character) ? character : ' ');
        }
        g_string_append_c(to->out, '\n');
    }
}

static char *side_text(writer *to, const cfg_side *side)
{
    GString *text = g_string_new(side->symbols->len == 0 ? " ε" : "");
    FOR_EACH (cfg_symbol, each, side->symbols)
        g_string_append_printf(text, " %s", spelling_of(to, each));
    return g_string_free(text, FALSE);
}

/* A rule too long for a line has a line for each side, but single symbols fill their lines. */
static void write_rule(writer *to, const cfg_symbol *variable, bool is_useful)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    const size_t own = columns_of(variable->spelling), indent = MAX(own, to->name_columns);
    size_t whole = indent + 2, longest = 0;
    FOR_EACH (const cfg_side, side, variable->sides)
        if (side->is_useful == is_useful) {
            g_ptr_array_add(texts, side_text(to, side));
            whole += columns_of(texts->pdata[texts->len - 1]) + 2;
            longest = MAX(longest, side->symbols->len);
        }
    if (texts->len == 0)
        return;
    const char *margin = is_useful ? "" : "// ";
    g_string_append_printf(to->out, "%s%s%*s ->", margin, variable->spelling, (int)(indent - own),
                           "");
    size_t column = indent + 3;
    FOR_EACH (const char, text, texts) {
        const bool is_full =
            longest > 1 ? whole > LINE_COLUMNS : column + columns_of(text) + 3 > LINE_COLUMNS;
        if (text_nth > 0 && is_full) {
            g_string_append_printf(to->out, "\n%s%*s", margin, (int)indent + 1, "");
            column = indent + 1;
        }
        g_string_append_printf(to->out, "%s%s", text_nth > 0 ? " |" : "", text);
        column += columns_of(text) + (text_nth > 0 ? 2 : 0);
    }
    g_string_append(to->out, is_useful ? ";\n" : ";  (in no word's derivation)\n");
}

const char *cfg_text(cfg *rules)
{
    arena *pool = rules->file->pool;
    g_autoptr(GString) out = g_string_new(NULL);
    writer to = {pool, out, arena_table(pool), 0};
    name_variables(&to, rules);
    g_string_append_printf(out, "// Imported from %s.\nspace word;\nstart %s;\n\n", rules->notation,
                           spelling_of(&to, rules->start));
    FOR_EACH (const cfg_symbol, variable, rules->defined) {
        write_comments(&to, variable->comments);
        write_rule(&to, variable, true);
        write_rule(&to, variable, false);
    }
    write_comments(&to, rules->last_comments);
    return arena_text(pool, out->str, out->len);
}

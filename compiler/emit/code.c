/* Functions and tables. A function's body is written first and its head last, so that it declares
 * only the locals it uses and no compiler finds anything unused. */
#include "emit/emitter.h"

#include <string.h>

enum { LINE_WIDTH = 100, LONGEST_EXCERPT = 200 };

typedef struct offered_local {
    const char *name, *declaration;
} offered_local;

void begin_function(emitter *e)
{
    g_string_truncate(e->body, 0);
    g_ptr_array_set_size(e->offered_locals, 0);
    e->indent = 1;
    e->rand_count = 0;
}

void offer_local(emitter *e, const char *name, const char *declaration)
{
    offered_local *made = ARENA_NEW(e->pool, offered_local);
    *made = (offered_local){name, declaration};
    g_ptr_array_add(e->offered_locals, made);
}

void write_line(emitter *e, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    e->indent -= text[0] == '}';
    const bool is_case = g_str_has_prefix(text, "case ") || g_str_has_prefix(text, "default:");
    g_string_append_printf(e->body, "%*s%s\n", 4 * (e->indent - is_case), "", text);
    e->indent += g_str_has_suffix(text, "{");
    g_free(text);
}

static bool is_identifier_byte(char byte)
{
    return g_ascii_isalnum(byte) || byte == '_';
}

/* As a variable, that is: not as a member, nor within a string or a comment. */
static bool mentions(const char *code, const char *name)
{
    const size_t length = strlen(name);
    for (const char *next = code; *next; next++) {
        if (*next == '"') {
            for (next++; *next != '"'; next++)
                next += *next == '\\';
        } else if (next[0] == '/' && next[1] == '*') {
            next = strstr(next + 2, "*/") + 1;
        } else if (*next == *name && strncmp(next, name, length) == 0 &&
                   !is_identifier_byte(next[length]) &&
                   (next == code || !(is_identifier_byte(next[-1]) || strchr(".>", next[-1])))) {
            return true;
        }
    }
    return false;
}

static void declare_locals(emitter *e, const char *parameters)
{
    for (guint i = e->offered_locals->len; i-- > 0;) {
        const offered_local *offered = g_ptr_array_index(e->offered_locals, i);
        if (mentions(e->body->str, offered->name))
            g_string_prepend(e->body, c_format(e, "    %s\n", offered->declaration));
    }
    char **list = g_strsplit(parameters, ",", -1);
    for (guint i = g_strv_length(list); i-- > 0;) {
        const char *name = strrchr(list[i], '*') + 1; /* every parameter is a pointer */
        if (!mentions(e->body->str, name))
            g_string_prepend(e->body, c_format(e, "    (void)%s;\n", name));
    }
    g_strfreev(list);
}

const char *end_function(emitter *e, const char *comment, const char *type, const char *name,
                         const char *parameters)
{
    declare_locals(e, parameters);
    name = new_identifier(e, "", name);
    if (comment)
        g_string_append_printf(e->functions, "%s\n", c_comment(e, comment));
    g_string_append_printf(e->functions, "static %s %s(%s)\n{\n%s}\n\n", type, name, parameters,
                           e->body->str);
    return name;
}

const char *end_shared_function(emitter *e, const char *comment, const char *type, const char *name,
                                const char *parameters)
{
    const char *key = c_format(e, "%s(%s)%s", type, parameters, e->body->str);
    const char *known = g_hash_table_lookup(e->known_functions, key);
    if (!known) {
        known = end_function(e, comment, type, name, parameters);
        g_hash_table_insert(e->known_functions, (char *)key, (char *)known);
    }
    return known;
}

static const char *add_definition(emitter *e, const char *type, const char *name,
                                  const char *brackets, const char *initialiser)
{
    const char *key = c_format(e, "%s%s%s", type, brackets, initialiser);
    const char *known = g_hash_table_lookup(e->known_tables, key);
    if (known)
        return known;
    name = new_identifier(e, "", name);
    g_hash_table_insert(e->known_tables, (char *)key, (char *)name);
    g_string_append_printf(e->tables, "static const %s %s%s = %s;\n", type, name, brackets,
                           initialiser);
    return name;
}

const char *add_constant(emitter *e, const char *type, const char *name, const char *initialiser)
{
    return add_definition(e, type, name, "", initialiser);
}

const char *add_array(emitter *e, const char *type, const char *name, const GPtrArray *rows)
{
    if (rows->len == 0)
        return "NULL";
    const char *one_line = c_join(e, rows, ", ");
    if (strlen(one_line) + strlen(type) + strlen(name) + 22 <= LINE_WIDTH)
        return add_definition(e, type, name, "[]", c_format(e, "{%s}", one_line));
    GString *text = g_string_new("{");
    size_t column = LINE_WIDTH;
    FOR_EACH (const char, row, rows) {
        const size_t length = strlen(row);
        const bool wraps = column + length + 2 > LINE_WIDTH || length > LINE_WIDTH / 3;
        g_string_append_printf(text, "%s%s,", wraps ? "\n    " : " ", row);
        column = (wraps ? 4 : column + 1) + length + 1;
    }
    name = add_definition(e, type, name, "[]", c_format(e, "%s\n}", text->str));
    g_string_free(text, TRUE);
    return name;
}

/* The source line around an offset, as a C string, or NULL where it is long or not fit to print. */
static const char *excerpt_at(emitter *e, uint32_t offset)
{
    const source *file = e->model->file;
    size_t start = offset, end = offset;
    while (start > 0 && file->text[start - 1] != '\n' && offset - start <= LONGEST_EXCERPT)
        start--;
    while (end < file->length && file->text[end] != '\n' && end - start <= LONGEST_EXCERPT)
        end++;
    if (end - start > LONGEST_EXCERPT)
        return "NULL";
    const char *line = arena_text(e->pool, file->text + start, end - start);
    for (const char *next = line; *next; next = g_utf8_next_char(next))
        if (*next != '\t' && !g_unichar_isprint(g_utf8_get_char(next)))
            return "NULL";
    return c_string(e, line);
}

const char *c_place(emitter *e, span where)
{
    const position at = source_position(e->model->file, where.start);
    const char *place = c_format(e, "{%u, %u, %s}", at.line, at.column, excerpt_at(e, where.start));
    const char *name = c_format(e, "place_%u_%u", at.line, at.column);
    return c_format(e, "&%s", add_constant(e, "bcsg_place", name, place));
}

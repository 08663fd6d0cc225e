/* Reports are collected as the passes make them, and printed at the end in order of place. The
 * source line is redrawn a character at a time with the marks beneath it, each as wide as a
 * terminal shows that character, and only a window around the fault is drawn of a long line. */
#include "front/diagnostics.h"

#include <stdarg.h>
#include <string.h>

enum {
    MAX_PRINTED = 20, /* errors, and as many warnings */
    MAX_MESSAGE_CHARACTERS = 600,
    WINDOW_CHARACTERS = 120,
    WINDOW_LEAD = 60, /* what a window keeps before the caret */
    TAB_COLUMNS = 4
};

G_GNUC_PRINTF(4, 0)
static void report(source *file, span where, bool is_error, const char *format, va_list arguments)
{
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    g_autofree char *key =
        g_strdup_printf("%d %u %u %s", is_error, where.start, where.end, message);
    file->latest = NULL;
    if (g_hash_table_contains(file->reported, key))
        return;
    g_hash_table_add(file->reported, arena_text(file->pool, key, strlen(key)));
    file->latest = ARENA_NEW(file->pool, diagnostic);
    *file->latest =
        (diagnostic){where, is_error, arena_text(file->pool, message, strlen(message)), NULL};
    g_ptr_array_add(file->diagnostics, file->latest);
    file->error_count += is_error;
}

void report_error(source *file, span where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(file, where, true, format, arguments);
    va_end(arguments);
}

void report_warning(source *file, span where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(file, where, false, format, arguments);
    va_end(arguments);
}

void report_hint(source *file, const char *format, ...)
{
    diagnostic *latest = file->latest;
    if (!latest)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *hint = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    latest->hint = latest->hint ? arena_format(file->pool, "%s; %s", latest->hint, hint)
                                : arena_text(file->pool, hint, strlen(hint));
}

void forget_diagnostics(source *file)
{
    g_ptr_array_set_size(file->diagnostics, 0);
    g_hash_table_remove_all(file->reported);
    file->latest = NULL;
    file->error_count = 0;
}

/* Returns the columns taken. What could steer a terminal or reorder the line is spelt out. */
static size_t append_visibly(GString *out, gunichar character)
{
    GUnicodeType type = g_unichar_type(character);
    if (type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT || type == G_UNICODE_LINE_SEPARATOR ||
        type == G_UNICODE_PARAGRAPH_SEPARATOR) {
        size_t before = out->len;
        g_string_append_printf(out, "<U+%04X>", character);
        return out->len - before;
    }
    g_string_append_unichar(out, character);
    if (g_unichar_iszerowidth(character))
        return 0;
    return g_unichar_iswide(character) ? 2 : 1;
}

/* A message can quote a name or a string of any length, so a long one loses its middle. */
static void append_message(GString *out, const char *message, glong limit)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    glong length = g_utf8_strlen(valid, -1), index = 0;
    for (const char *at = valid; *at; at = g_utf8_next_char(at), index++) {
        if (length <= limit || index < limit / 2 || index >= length - limit / 2)
            append_visibly(out, g_utf8_get_char(at));
        else if (index == limit / 2)
            g_string_append(out, "...");
    }
}

static void append_repeated(GString *out, char character, size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_string_append_c(out, character);
}

static bool ends_line(const char *at)
{
    return *at == '\n' || *at == '\0';
}

static const char *window_start(const char *line, const char *caret, uint32_t column)
{
    if (column <= WINDOW_CHARACTERS - WINDOW_LEAD / 4)
        return line;
    return g_utf8_offset_to_pointer(caret, -WINDOW_LEAD);
}

static void append_excerpt(GString *out, source *file, span where, position place)
{
    const char *line = file->line_starts->pdata[place.line - 1];
    const char *caret = file->text + MIN(where.start, file->length);
    const char *end = file->text + MIN(where.end, file->length);
    const char *at = window_start(line, caret, place.column);
    const char *margin = at == line ? "  " : "  ...";
    size_t columns = 0, before_caret = 0, marked = 0;

    g_string_append(out, margin);
    for (size_t shown = 0; shown < WINDOW_CHARACTERS && !ends_line(at); shown++) {
        size_t width = TAB_COLUMNS - columns % TAB_COLUMNS;
        if (*at == '\t')
            append_repeated(out, ' ', width);
        else
            width = append_visibly(out, g_utf8_get_char(at));
        columns += width;
        if (at < caret)
            before_caret += width;
        else if (at < end)
            marked += width;
        at = g_utf8_next_char(at);
    }
    g_string_append(out, ends_line(at) ? "\n" : "...\n");
    append_repeated(out, ' ', strlen(margin) + before_caret);
    g_string_append_c(out, '^');
    append_repeated(out, '~', marked > 0 ? marked - 1 : 0);
    g_string_append_c(out, '\n');
}

static void append_diagnostic(GString *out, source *file, const diagnostic *item)
{
    position place = source_position(file, item->where.start);
    append_message(out, file->name, G_MAXLONG);
    g_string_append_printf(out, ":%u:%u: %s: ", place.line, place.column,
                           item->is_error ? "error" : "warning");
    append_message(out, item->message, MAX_MESSAGE_CHARACTERS);
    g_string_append_c(out, '\n');
    if (file->length > 0)
        append_excerpt(out, file, item->where, place);
    if (item->hint) {
        g_string_append(out, "hint: ");
        append_message(out, item->hint, MAX_MESSAGE_CHARACTERS);
        g_string_append_c(out, '\n');
    }
}

static void append_omitted(GString *out, const source *file, size_t count, const char *noun)
{
    if (count <= MAX_PRINTED)
        return;
    append_message(out, file->name, G_MAXLONG);
    g_string_append_printf(out, ": %zu more %s%s not shown\n", count - MAX_PRINTED, noun,
                           count - MAX_PRINTED == 1 ? "" : "s");
}

static gint compare_places(gconstpointer left, gconstpointer right)
{
    uint32_t a = (*(diagnostic *const *)left)->where.start;
    uint32_t b = (*(diagnostic *const *)right)->where.start;
    return (a > b) - (a < b);
}

void print_diagnostics(source *file, FILE *stream, bool with_warnings)
{
    GString *out = g_string_new(NULL);
    size_t errors = 0, warnings = 0;
    g_ptr_array_sort(file->diagnostics, compare_places);
    for (guint i = 0; i < file->diagnostics->len; i++) {
        const diagnostic *item = file->diagnostics->pdata[i];
        size_t *count = item->is_error ? &errors : &warnings;
        if ((item->is_error || with_warnings) && ++*count <= MAX_PRINTED)
            append_diagnostic(out, file, item);
    }
    append_omitted(out, file, errors, "error");
    append_omitted(out, file, warnings, "warning");
    fputs(out->str, stream);
    g_string_free(out, TRUE);
}

/* Literals and comments. Whatever a grammar holds, it stays text: nothing here can end a string or
 * a comment early, or form a trigraph or a line splice. */
#include "emit/emitter.h"

#include <inttypes.h>
#include <string.h>

static const char *keep_text(emitter *e, GString *text)
{
    const char *kept = arena_text(e->pool, text->str, text->len);
    g_string_free(text, TRUE);
    return kept;
}

const char *c_format(emitter *e, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GString *text = g_string_new(NULL);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
    return keep_text(e, text);
}

const char *c_join(emitter *e, const GPtrArray *parts, const char *separator)
{
    GString *text = g_string_new(NULL);
    FOR_EACH (const char, part, parts) {
        g_string_append(text, part_nth ? separator : "");
        g_string_append(text, part);
    }
    return keep_text(e, text);
}

/* ISO C promises no longer a literal, and MSVC stops at four times this. */
enum { LONGEST_LITERAL = 4095 };

static const char *c_characters(emitter *e, const char *text)
{
    GPtrArray *characters = arena_list(e->pool);
    for (size_t i = 0, length = strlen(text); i <= length; i++) {
        const unsigned char byte = (unsigned char)text[i];
        const char *character = c_format(e, g_ascii_isalnum(byte) ? "'%c'" : "'\\%o'", byte);
        g_ptr_array_add(characters, (char *)character);
    }
    return add_array(e, "char", "long_text", characters);
}

const char *c_string(emitter *e, const char *text)
{
    if (strlen(text) > LONGEST_LITERAL)
        return c_characters(e, text);
    GString *literal = g_string_new("\"");
    for (const unsigned char *next = (const unsigned char *)text; *next; next++) {
        if (*next == '"' || *next == '\\' || *next == '?')
            g_string_append_printf(literal, "\\%c", *next);
        else if (*next < ' ' || *next > '~')
            g_string_append_printf(literal, "\\%03o", *next);
        else
            g_string_append_c(literal, (char)*next);
    }
    return keep_text(e, g_string_append_c(literal, '"'));
}

const char *c_comment(emitter *e, const char *text)
{
    GString *comment = g_string_new("/* ");
    char *valid = g_utf8_make_valid(text, -1);
    gunichar last = ' ';
    for (const char *next = valid; *next; next = g_utf8_next_char(next)) {
        const gunichar letter =
            g_unichar_isprint(g_utf8_get_char(next)) ? g_utf8_get_char(next) : ' ';
        if ((last == '*' && letter == '/') || (last == '/' && letter == '*') ||
            (last == '?' && letter == '?'))
            g_string_append_c(comment, ' ');
        g_string_append_unichar(comment, letter);
        last = letter;
    }
    g_free(valid);
    return keep_text(e, g_string_append(comment, " */"));
}

const char *c_double(emitter *e, double number)
{
    if (isinf(number))
        return number > 0 ? "HUGE_VAL" : "-HUGE_VAL";
    const char *text = number_text(e->pool, number);
    return strpbrk(text, ".e") ? text : c_format(e, "%s.0", text);
}

const char *c_int64(emitter *e, int64_t number)
{
    if (number == INT64_MIN)
        return "INT64_MIN";
    const bool is_small = number >= -INT32_MAX && number <= INT32_MAX;
    return is_small ? c_format(e, "%" PRId64, number) : c_format(e, "INT64_C(%" PRId64 ")", number);
}

const char *c_bool(bool truth)
{
    return truth ? "true" : "false";
}

/* Formats and numbered names. A pattern is never handed to printf: %d, %0Nd and %% are replaced
 * here, and any other % stands for itself. */
#include "cli/options/file_names.h"

#include "cli/options/suggest.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *extension, *other_extension;
    bool is_picture;
} formats[] = {
    [BCSG_FORMAT_SVG] = {"svg", "svg", NULL, true},
    [BCSG_FORMAT_PNG] = {"png", "png", NULL, true},
    [BCSG_FORMAT_PDF] = {"pdf", "pdf", NULL, true},
    [BCSG_FORMAT_JSON] = {"json", "json", "jsonl", false},
    [BCSG_FORMAT_TEXT] = {"text", "txt", "text", false},
    [BCSG_FORMAT_GLB] = {"glb", "glb", NULL, false},
    [BCSG_FORMAT_STL] = {"stl", "stl", NULL, false},
    [BCSG_FORMAT_NONE] = {"none", NULL, NULL, false},
};
enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

static const char *format_name(const void *list, size_t index)
{
    (void)list;
    return index + 1 < FORMAT_COUNT ? formats[index + 1].name : NULL;
}

bool bcsg_read_format(const bcsg_cli_option *option, const char *text, void *field,
                      bcsg_outcome *outcome)
{
    (void)option;
    const bcsg_name_list names = {"format", format_name, NULL, true};
    size_t index;
    if (!bcsg_look_up_name(&names, text, strlen(text), &index, outcome))
        return false;
    *(bcsg_format *)field = (bcsg_format)(index + 1);
    return true;
}

bool bcsg_format_is_picture(bcsg_format format)
{
    return formats[format].is_picture;
}

bool bcsg_format_is_mesh(bcsg_format format)
{
    return format == BCSG_FORMAT_GLB || format == BCSG_FORMAT_STL;
}

bool bcsg_has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && extension && strcasecmp(dot + 1, extension) == 0;
}

bcsg_format bcsg_format_of_name(const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (bcsg_has_extension(name, formats[i].extension) ||
            bcsg_has_extension(name, formats[i].other_extension))
            return (bcsg_format)i;
    return BCSG_FORMAT_DEFAULT;
}

/* The length of the %d or %0Nd at `text`, or 0. */
static size_t number_mark(const char *text)
{
    if (text[0] != '%')
        return 0;
    const size_t digits = text[1] == '0' ? strspn(text + 1, "0123456789") : 0;
    return digits <= 3 && text[digits + 1] == 'd' ? digits + 2 : 0;
}

static size_t literal_length(const char *text)
{
    return text[0] == '%' && text[1] == '%' ? 2 : 1;
}

bool bcsg_is_numbered(const char *pattern)
{
    for (; *pattern; pattern += literal_length(pattern))
        if (number_mark(pattern))
            return true;
    return false;
}

char *bcsg_numbered_name(const char *pattern, uint64_t number)
{
    char *name = NULL;
    size_t length;
    FILE *stream = open_memstream(&name, &length);
    if (!stream)
        return NULL;
    while (*pattern) {
        const size_t mark = number_mark(pattern);
        if (mark)
            fprintf(stream, "%0*" PRIu64, (int)strtol(pattern + 1, NULL, 10), number);
        else
            fputc(*pattern, stream);
        pattern += mark ? mark : literal_length(pattern);
    }
    if (fclose(stream) == 0)
        return name;
    free(name);
    return NULL;
}

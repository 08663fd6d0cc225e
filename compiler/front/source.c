/* From byte offsets to lines and columns. The text is indexed once, by line and by fixed block, so
 * that a position costs a binary search and one block's walk, however long its line is. */
#include "front/diagnostics.h"

#include "cli/system/decode.h"

#include <stdlib.h>

#include <string.h>

enum { BLOCK_BYTES = 128 };

static bool starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

source *source_new(arena *pool, const char *name, const char *text)
{
    source *file = ARENA_NEW(pool, source);
    file->pool = pool;
    file->name = arena_text(pool, name, strlen(name));
    file->text = text;
    file->length = strlen(text);
    file->diagnostics = arena_list(pool);
    file->reported = arena_table(pool);
    file->line_starts = arena_list(pool);
    file->characters_before = ARENA_ARRAY(pool, uint32_t, file->length / BLOCK_BYTES + 1);

    uint32_t characters = 0;
    for (size_t offset = 0; offset <= file->length; offset++) {
        if (offset == 0 || text[offset - 1] == '\n')
            g_ptr_array_add(file->line_starts, (gpointer)(text + offset));
        if (offset % BLOCK_BYTES == 0)
            file->characters_before[offset / BLOCK_BYTES] = characters;
        characters += starts_character(text[offset]);
    }
    return file;
}

static uint32_t count_characters_before(const source *file, size_t offset)
{
    uint32_t characters = file->characters_before[offset / BLOCK_BYTES];
    for (size_t at = offset - offset % BLOCK_BYTES; at < offset; at++)
        characters += starts_character(file->text[at]);
    return characters;
}

static size_t line_start(const source *file, uint32_t line)
{
    return (size_t)((const char *)file->line_starts->pdata[line] - file->text);
}

position source_position(source *file, uint32_t offset)
{
    size_t place = MIN(offset, file->length);
    uint32_t line = 0, beyond = file->line_starts->len;
    while (beyond - line > 1) {
        uint32_t middle = line + (beyond - line) / 2;
        if (line_start(file, middle) <= place)
            line = middle;
        else
            beyond = middle;
    }
    uint32_t column = count_characters_before(file, place) -
                      count_characters_before(file, line_start(file, line));
    return (position){line + 1, column + 1};
}

source *source_decode(arena *pool, const char *name, const char *bytes, size_t length)
{
    char fault[BCSG_DECODE_FAULT_SIZE];
    char *text = length <= SOURCE_MAX_BYTES ? bcsg_decode(bytes, length, fault) : NULL;
    source *file = source_new(pool, name, text ? arena_text(pool, text, strlen(text)) : "");
    if (length > SOURCE_MAX_BYTES) {
        report_error(file, (span){0, 0}, "this file is larger than the limit of %d MiB",
                     SOURCE_MAX_BYTES >> 20);
    } else if (!text) {
        report_error(file, (span){0, 0}, "%s", fault);
        report_hint(file, "check the file's name, or save it as plain text in UTF-8");
    }
    free(text);
    return file;
}

const char *compose_accents(arena *pool, const char *text)
{
    char *composed = bcsg_compose_accents(text, strlen(text));
    const char *kept = arena_format(pool, "%s", composed ? composed : text);
    free(composed);
    return kept;
}

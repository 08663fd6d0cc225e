/* From a file's bytes to UTF-8 with \n line ends. A byte order mark names the encoding; without
 * one, the pattern of zero bytes gives UTF-16 and UTF-32 away. All else is read as UTF-8, and a
 * byte that is no part of a UTF-8 character as Windows-1252. A file that is refused has no text. */
#include "front/diagnostics.h"

#include <string.h>

typedef struct encoding {
    size_t unit_bytes;
    bool is_big_endian;
} encoding;

typedef struct decoder {
    const unsigned char *at, *end;
    encoding form;
    bool met_legacy_byte;
} decoder;

enum { BYTE_ORDER_MARK = 0xFEFF, NO_CHARACTER = 0x110000, SAMPLE_UNITS = 2048 };

/* The rest of Windows-1252 is Latin-1. */
static const uint16_t windows_from_0x80[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

static uint32_t unit_at(const unsigned char *bytes, encoding form)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit_bytes; i++)
        unit = unit << 8 | bytes[form.is_big_endian ? i : form.unit_bytes - 1 - i];
    return unit;
}

/* Even a grammar in Chinese is a good part ASCII, in its punctuation and spaces. */
static size_t count_ascii_units(const unsigned char *bytes, size_t length, encoding form)
{
    size_t sample = MIN(length / form.unit_bytes, SAMPLE_UNITS), ascii = 0;
    for (size_t i = 0; i < sample; i++) {
        uint32_t unit = unit_at(bytes + i * form.unit_bytes, form);
        if (unit == 0 || unit >= NO_CHARACTER)
            return 0;
        ascii += unit < 0x80;
    }
    return ascii * 4 > sample ? ascii : 0;
}

static encoding detect_encoding(const unsigned char *bytes, size_t length)
{
    /* UTF-32 goes first, since its little-endian mark starts with that of UTF-16. */
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    encoding best = {1, false};
    size_t best_count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(wide); i++) {
        if (length >= wide[i].unit_bytes && unit_at(bytes, wide[i]) == BYTE_ORDER_MARK)
            return wide[i];
        size_t count = count_ascii_units(bytes, length, wide[i]);
        if (count > best_count) {
            best = wide[i];
            best_count = count;
        }
    }
    return best;
}

static gunichar read_narrow_character(decoder *input)
{
    unsigned char byte = *input->at;
    if (byte < 0x80)
        return *input->at++;
    gunichar character = g_utf8_get_char_validated((const char *)input->at, input->end - input->at);
    if (character < NO_CHARACTER) {
        input->at += g_unichar_to_utf8(character, NULL);
        return character;
    }
    input->at++;
    input->met_legacy_byte = true;
    return byte < 0xA0 ? windows_from_0x80[byte - 0x80] : byte;
}

static uint32_t read_unit(decoder *input)
{
    if ((size_t)(input->end - input->at) < input->form.unit_bytes)
        return NO_CHARACTER;
    uint32_t unit = unit_at(input->at, input->form);
    input->at += input->form.unit_bytes;
    return unit;
}

static gunichar read_wide_character(decoder *input)
{
    uint32_t unit = read_unit(input);
    if (input->form.unit_bytes == 2 && unit >= 0xD800 && unit < 0xDC00) {
        uint32_t low = read_unit(input);
        if (low >= 0xDC00 && low < 0xE000)
            return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
    }
    return g_unichar_validate(unit) ? unit : NO_CHARACTER;
}

/* Returns why the bytes are not text, or NULL. */
static const char *decode_text(arena *pool, decoder *input, GString *text)
{
    size_t line = 1, controls = 0;
    gunichar previous = 0;
    while (input->at < input->end) {
        gunichar character =
            input->form.unit_bytes == 1 ? read_narrow_character(input) : read_wide_character(input);
        if (character == 0)
            return arena_format(pool, "this is not a text file: line %zu holds a NUL byte", line);
        if (character == NO_CHARACTER)
            return arena_format(pool, "this file's UTF-%zu is damaged or cut short on line %zu",
                                input->form.unit_bytes * 8, line);
        if (character == '\r' || (character == '\n' && previous != '\r')) {
            g_string_append_c(text, '\n');
            line++;
        } else if (character != '\n' && (character != BYTE_ORDER_MARK || previous != 0)) {
            g_string_append_unichar(text, character);
            controls += character < ' ' && !g_ascii_isspace((char)character);
        }
        previous = character;
    }
    if (input->met_legacy_byte && controls > text->len / 64)
        return "this is not a text file: it holds binary data";
    return NULL;
}

source *source_decode(arena *pool, const char *name, const char *bytes, size_t length)
{
    if (length == 0)
        return source_new(pool, name, "");
    if (length > SOURCE_MAX_BYTES) {
        source *file = source_new(pool, name, "");
        report_error(file, (span){0, 0}, "this file is larger than the limit of %d MiB",
                     SOURCE_MAX_BYTES >> 20);
        return file;
    }
    const unsigned char *start = (const unsigned char *)bytes;
    decoder input = {.at = start, .end = start + length, .form = detect_encoding(start, length)};
    GString *text = g_string_sized_new(length);
    const char *fault = decode_text(pool, &input, text);
    source *file = source_new(pool, name, fault ? "" : arena_text(pool, text->str, text->len));
    g_string_free(text, TRUE);
    if (fault) {
        report_error(file, (span){0, 0}, "%s", fault);
        report_hint(file, "check the file's name, or save it as plain text in UTF-8");
    }
    return file;
}

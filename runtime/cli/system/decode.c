/* From a file's bytes to UTF-8 with \n line ends. A byte order mark names the encoding; without
 * one, the pattern of zero bytes gives UTF-16 and UTF-32 away. All else is read as UTF-8, and a
 * byte that is no part of a UTF-8 character as Windows-1252. */
#include "cli/system/decode.h"

#include "cli/system/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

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
    const size_t units = length / form.unit_bytes,
                 sample = units < SAMPLE_UNITS ? units : SAMPLE_UNITS;
    size_t ascii = 0;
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
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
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

static uint32_t read_narrow_character(decoder *input)
{
    unsigned char byte = *input->at;
    if (byte < 0x80)
        return *input->at++;
    int32_t character;
    const utf8proc_ssize_t length = utf8proc_iterate(input->at, input->end - input->at, &character);
    if (length > 0) {
        input->at += length;
        return (uint32_t)character;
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

static uint32_t read_wide_character(decoder *input)
{
    uint32_t unit = read_unit(input);
    if (input->form.unit_bytes == 2 && unit >= 0xD800 && unit < 0xDC00) {
        uint32_t low = read_unit(input);
        if (low >= 0xDC00 && low < 0xE000)
            return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
    }
    return unit < NO_CHARACTER && utf8proc_codepoint_valid((int32_t)unit) ? unit : NO_CHARACTER;
}

static bool decode_text(decoder *input, unsigned char *text, char *fault)
{
    size_t line = 1, controls = 0, length = 0;
    for (uint32_t previous = 0, character; input->at < input->end; previous = character) {
        character =
            input->form.unit_bytes == 1 ? read_narrow_character(input) : read_wide_character(input);
        if (character == 0) {
            snprintf(fault, BCSG_DECODE_FAULT_SIZE,
                     "this is not a text file: line %zu holds a NUL byte", line);
            return false;
        }
        if (character == NO_CHARACTER) {
            snprintf(fault, BCSG_DECODE_FAULT_SIZE,
                     "this file's UTF-%zu is damaged or cut short on line %zu",
                     input->form.unit_bytes * 8, line);
            return false;
        }
        if (character == '\r' || (character == '\n' && previous != '\r')) {
            text[length++] = '\n';
            line++;
        } else if (character != '\n' && (character != BYTE_ORDER_MARK || previous != 0)) {
            length += (size_t)utf8proc_encode_char((int32_t)character, text + length);
            controls += character < ' ' && character != '\t' && character != '\f';
        }
    }
    text[length] = '\0';
    snprintf(fault, BCSG_DECODE_FAULT_SIZE, "this is not a text file: it holds binary data");
    return !input->met_legacy_byte || controls <= length / 64;
}

char *bcsg_decode(const char *bytes, size_t length, char fault[BCSG_DECODE_FAULT_SIZE])
{
    const unsigned char *start = (const unsigned char *)(length ? bytes : "");
    decoder input = {.at = start, .end = start + length, .form = detect_encoding(start, length)};
    /* At worst a byte of Windows-1252 becomes three. */
    unsigned char *text = malloc(3 * length + 1);
    snprintf(fault, BCSG_DECODE_FAULT_SIZE, "out of memory");
    if (text && decode_text(&input, text, fault))
        return (char *)text;
    free(text);
    return NULL;
}

/* As a stream, since it may be a pipe, and up to a bound, since it may have no end. Returns an
 * errno. */
static int read_stream(FILE *stream, size_t most, char **bytes, size_t *length)
{
    for (size_t room = 16384; !feof(stream); room = 2 * room < most ? 2 * room : most + 1) {
        char *larger = realloc(*bytes, room);
        if (!larger)
            return ENOMEM;
        *bytes = larger;
        *length += fread(larger + *length, 1, room - *length, stream);
        if (ferror(stream))
            return errno;
        if (*length > most)
            return EFBIG;
    }
    return 0;
}

char *bcsg_read_file(const char *operand, size_t most_mebibytes, size_t *length,
                     bcsg_outcome *outcome)
{
    const bool is_piped = strcmp(operand, "-") == 0;
    FILE *stream = is_piped ? stdin : fopen(operand, "rb");
    char *bytes = NULL;
    *length = 0;
    const int error = stream ? read_stream(stream, most_mebibytes << 20, &bytes, length) : errno;
    if (stream && !is_piped)
        fclose(stream);
    if (!error && bytes)
        return bytes;
    free(bytes);
    if (error == EFBIG)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read %s: it is larger than %zu MiB",
                      bcsg_input_name(operand), most_mebibytes);
    else
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read %s: %s", bcsg_input_name(operand),
                      strerror(error));
    return NULL;
}

static bool is_worth_composing(const char *text, size_t length)
{
    const unsigned char *at = (const unsigned char *)text, *end = at + length;
    while (at < end && *at && *at < 0x80)
        at++;
    if (at == end)
        return false;
    for (size_t marks = 0; at < end;) {
        int32_t character;
        const utf8proc_ssize_t bytes = utf8proc_iterate(at, end - at, &character);
        if (bytes <= 0)
            return false;
        const utf8proc_category_t kind = utf8proc_category(character);
        marks = kind >= UTF8PROC_CATEGORY_MN && kind <= UTF8PROC_CATEGORY_ME ? marks + 1 : 0;
        if (marks > BCSG_MOST_COMBINING_MARKS)
            return false;
        at += bytes;
    }
    return true;
}

static char *composed_copy(const char *text, size_t length)
{
    unsigned char *composed = NULL;
    utf8proc_map((const unsigned char *)text, (utf8proc_ssize_t)length, &composed,
                 UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    return (char *)composed;
}

char *bcsg_compose_accents(const char *text, size_t length)
{
    return is_worth_composing(text, length) ? composed_copy(text, length) : strndup(text, length);
}

char *bcsg_read_text_file(const char *operand, size_t most_mebibytes, bcsg_outcome *outcome)
{
    size_t length;
    char fault[BCSG_DECODE_FAULT_SIZE],
        *bytes = bcsg_read_file(operand, most_mebibytes, &length, outcome);
    if (!bytes)
        return NULL;
    char *text = bcsg_decode(bytes, length, fault);
    free(bytes);
    if (!text)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read %s: %s", bcsg_input_name(operand),
                      fault);
    if (!text || !is_worth_composing(text, strlen(text)))
        return text;
    char *composed = composed_copy(text, strlen(text));
    free(text);
    if (!composed)
        bcsg_cli_fail_for_memory(outcome);
    return composed;
}

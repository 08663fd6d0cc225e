/* JSON on one line, with no spaces. An item is written by the members that it has, so that a new
 * space needs nothing here. */
#include "output/json.h"

#include "output/characters.h"

#include <math.h>

static void put_json_hex(bcsg_writer *writer, uint32_t value, unsigned digit_count)
{
    char digits[8];
    for (unsigned i = digit_count; i-- > 0; value >>= 4)
        digits[i] = "0123456789abcdef"[value & 0xf];
    bcsg_put_bytes(writer, digits, digit_count);
}

void bcsg_put_json_string(bcsg_writer *writer, const char *text)
{
    bcsg_put(writer, "\"");
    while (*text) {
        const bcsg_character character = bcsg_take_character(&text);
        if (character.code == '\n') {
            bcsg_put(writer, "\\n");
        } else if (character.code < 0x20 || character.code == 0x85 || character.code == 0x2028 ||
                   character.code == 0x2029) {
            /* JSON allows the last three, but some readers of lines break at them. */
            bcsg_put(writer, "\\u");
            put_json_hex(writer, character.code, 4);
        } else {
            if (character.code == '"' || character.code == '\\')
                bcsg_put(writer, "\\");
            bcsg_put(writer, character.bytes);
        }
    }
    bcsg_put(writer, "\"");
}

static void put_json_number(bcsg_writer *writer, double number)
{
    if (isfinite(number))
        bcsg_put_number(writer, number);
    else
        bcsg_put(writer, "null");
}

void bcsg_put_json_numbers(bcsg_writer *writer, const double *numbers, size_t count)
{
    bcsg_put(writer, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            bcsg_put(writer, ",");
        put_json_number(writer, numbers[i]);
    }
    bcsg_put(writer, "]");
}

void bcsg_put_json_integers(bcsg_writer *writer, const int64_t *integers, size_t count)
{
    bcsg_put(writer, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            bcsg_put(writer, ",");
        bcsg_put_integer(writer, integers[i]);
    }
    bcsg_put(writer, "]");
}

static void put_json_colour(bcsg_writer *writer, const char *key, const uint32_t *colour)
{
    if (!colour)
        return;
    bcsg_put(writer, key);
    bcsg_put(writer, "\"#");
    put_json_hex(writer, *colour, 8);
    bcsg_put(writer, "\"");
}

/* A width is kept as a float, whose further digits would only be noise. */
static double width_as_written(double width)
{
    if (!(width > 1e-15 && width < 1e15))
        return width;
    double scale = 1;
    for (int places = 0; places <= 22; places++) {
        if ((float)(round(width * scale) / scale) == (float)width)
            return round(width * scale) / scale;
        scale *= 10;
    }
    return width;
}

static void put_json_drawing(bcsg_writer *writer, const bcsg_item *item)
{
    put_json_colour(writer, ",\"stroke\":", item->stroke);
    if (item->width) {
        bcsg_put(writer, ",\"width\":");
        put_json_number(writer, width_as_written(*item->width));
    }
    if (item->axes) {
        bcsg_put(writer, ",\"axes\":");
        bcsg_put_json_numbers(writer, item->axes, 4);
    }
    for (size_t i = 0; i < item->verb_count; i++) {
        bcsg_put(writer, i == 0 ? ",\"verbs\":\"" : "");
        bcsg_put_bytes(writer, &"MLCZ"[item->verbs[i]], 1);
        bcsg_put(writer, i + 1 == item->verb_count ? "\"" : "");
    }
    for (size_t i = 0; i < item->run_count; i++) {
        bcsg_put(writer, i == 0 ? ",\"runs\":[" : ",");
        bcsg_put_json_item(writer, &item->runs[i]);
        bcsg_put(writer, i + 1 == item->run_count ? "]" : "");
    }
}

void bcsg_put_json_item(bcsg_writer *writer, const bcsg_item *item)
{
    bcsg_put(writer, "{\"label\":");
    bcsg_put_json_string(writer, item->label);
    if (item->at) {
        bcsg_put(writer, ",\"at\":");
        bcsg_put_json_numbers(writer, item->at, item->dimensions);
    }
    if (item->size != 0) {
        bcsg_put(writer, ",\"size\":");
        put_json_number(writer, item->size);
    }
    if (item->matrix) {
        bcsg_put(writer, ",\"matrix\":");
        bcsg_put_json_numbers(writer, item->matrix, 6);
    }
    if (item->points) {
        bcsg_put(writer, ",\"points\":[");
        for (size_t i = 0; i < item->point_count; i++) {
            if (i > 0)
                bcsg_put(writer, ",");
            bcsg_put_json_numbers(writer, item->points + 2 * i, 2);
        }
        bcsg_put(writer, "]");
    }
    put_json_colour(writer, ",\"fill\":", item->fill);
    if (item->argument_count > 0) {
        bcsg_put(writer, ",\"args\":");
        bcsg_put_json_numbers(writer, item->arguments, item->argument_count);
    }
    put_json_drawing(writer, item);
    bcsg_put(writer, "}");
}

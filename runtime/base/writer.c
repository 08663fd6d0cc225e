/* Buffered output, and numbers as text. A double of ordinary size is multiplied, exactly, by the
 * power of ten that gives it 17 digits; it is then cut to 15 or 16 if that stays nearer to it than
 * to any other double. The rest borrow their digits, but not their decimal point, from snprintf. */
#include "base/writer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void bcsg_writer_open(bcsg_writer *writer, bcsg_sink *sink, void *context)
{
    writer->sink = sink;
    writer->context = context;
    writer->failed = false;
    writer->length = 0;
}

void bcsg_flush_writer(bcsg_writer *writer)
{
    if (!writer->failed && writer->length > 0)
        writer->failed = !writer->sink(writer->context, writer->buffer, writer->length);
    writer->length = 0;
}

bcsg_status bcsg_writer_close(bcsg_writer *writer)
{
    bcsg_flush_writer(writer);
    return writer->failed ? BCSG_WRITE_FAILED : BCSG_OK;
}

void bcsg_put_bytes(bcsg_writer *writer, const char *bytes, size_t length)
{
    while (length > 0) {
        if (writer->length == sizeof writer->buffer)
            bcsg_flush_writer(writer);
        const size_t room = sizeof writer->buffer - writer->length;
        const size_t taken = length < room ? length : room;
        memcpy(writer->buffer + writer->length, bytes, taken);
        writer->length += taken;
        bytes += taken;
        length -= taken;
    }
}

void bcsg_put(bcsg_writer *writer, const char *text)
{
    bcsg_put_bytes(writer, text, strlen(text));
}

/* Writes backwards from `end`, and returns the first digit. */
static char *digits_before(char *end, uint64_t value)
{
    do {
        *--end = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    return end;
}

void bcsg_put_unsigned(bcsg_writer *writer, uint64_t value)
{
    char text[BCSG_NUMBER_SIZE];
    char *end = text + sizeof text;
    const char *first = digits_before(end, value);
    bcsg_put_bytes(writer, first, (size_t)(end - first));
}

void bcsg_put_integer(bcsg_writer *writer, int64_t value)
{
    if (value < 0)
        bcsg_put_bytes(writer, "-", 1);
    bcsg_put_unsigned(writer, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
}

/* digits * 10^exponent */
typedef struct decimal_number {
    uint64_t digits;
    int exponent;
} decimal_number;

static bool decimal_by_scaling(double value, decimal_number *decimal)
{
    static const double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (value < 2e-6 || value >= 1e16)
        return false;
    int places = value < 1 ? 17 : 1;
    while (value * exact_powers[places] <= 1e16)
        places++;
    const double power = exact_powers[places];
    const double high = value * power, low = fma(value, power, -high);
    const int64_t nearest = (int64_t)high + (int64_t)llrint(low);
    /* The gap below is never the wider one. The factor is a half, less a margin for rounding. */
    const double reach = (value - nextafter(value, 0)) * power * 0.499999;
    *decimal = (decimal_number){(uint64_t)nearest, -places};
    for (int64_t unit = 100; unit > 1; unit /= 10) {
        const int64_t shorter = (nearest + unit / 2) / unit * unit;
        if (fabs((double)(shorter - (int64_t)high) - low) < reach) {
            decimal->digits = (uint64_t)shorter;
            break;
        }
    }
    return true;
}

static decimal_number decimal_by_printing(double value)
{
    char text[64];
    int places = 14;
    for (;; places++) {
        snprintf(text, sizeof text, "%.*e", places, value);
        if (places == 16 || strtod(text, NULL) == value)
            break;
    }
    const char *exponent = strrchr(text, 'e');
    decimal_number decimal = {0, (int)strtol(exponent + 1, NULL, 10) - places};
    decimal.digits = (uint64_t)(text[0] - '0');
    for (const char *digit = exponent - places; digit < exponent; digit++)
        decimal.digits = decimal.digits * 10 + (uint64_t)(*digit - '0');
    return decimal;
}

static char *append_characters(char *out, const char *characters, int count)
{
    memcpy(out, characters, (size_t)count);
    return out + count;
}

/* Lays the digits out as "%.17g" would, and returns the end. */
static char *spell_decimal(char *out, decimal_number decimal)
{
    static const char zeros[] = "0000000000000000";
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    char scratch[BCSG_NUMBER_SIZE];
    char *end = scratch + sizeof scratch;
    const char *digits = digits_before(end, decimal.digits);
    const int count = (int)(end - digits), magnitude = count + decimal.exponent - 1;
    const bool is_scientific = magnitude < -4 || magnitude > 16;
    const int whole = is_scientific ? 1 : magnitude + 1;

    if (whole <= 0) {
        out = append_characters(out, "0.000", 2 - whole);
        return append_characters(out, digits, count);
    }
    if (whole >= count) {
        out = append_characters(out, digits, count);
        out = append_characters(out, zeros, whole - count);
    } else {
        out = append_characters(out, digits, whole);
        *out++ = '.';
        out = append_characters(out, digits + whole, count - whole);
    }
    if (is_scientific) {
        out = append_characters(out, magnitude < 0 ? "e-0" : "e+0", abs(magnitude) < 10 ? 3 : 2);
        digits = digits_before(end, (uint64_t)abs(magnitude));
        out = append_characters(out, digits, (int)(end - digits));
    }
    return out;
}

char *bcsg_format_number(char text[BCSG_NUMBER_SIZE], double value)
{
    char *out = text;
    if (value < 0) {
        *out++ = '-';
        value = -value;
    }
    if (value == 0) {
        *out++ = '0';
    } else if (!isfinite(value)) {
        out = append_characters(out, isnan(value) ? "nan" : "inf", 3);
    } else {
        decimal_number decimal;
        if (!decimal_by_scaling(value, &decimal))
            decimal = decimal_by_printing(value);
        out = spell_decimal(out, decimal);
    }
    *out = '\0';
    return text;
}

void bcsg_put_number(bcsg_writer *writer, double value)
{
    char text[BCSG_NUMBER_SIZE];
    if (fabs(value) < 1e15 && value == (double)(int64_t)value)
        bcsg_put_integer(writer, (int64_t)value);
    else
        bcsg_put(writer, bcsg_format_number(text, value));
}

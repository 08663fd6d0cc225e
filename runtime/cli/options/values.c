/* Readers of option values. They check all that can be checked without the grammar, so that
 * `bcsg run` refuses a wrong value before it compiles anything. */
#include "cli/options/values.h"

#include "cli/options/suggest.h"
#include "derive/results.h"
#include "drawing/colour_names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *scan_digits(const char *text, uint64_t *value)
{
    if (!isdigit((unsigned char)*text))
        return NULL;
    for (*value = 0; isdigit((unsigned char)*text); text++) {
        const uint64_t digit = (uint64_t)(*text - '0');
        if (*value > (UINT64_MAX - digit) / 10)
            return NULL;
        *value = *value * 10 + digit;
    }
    return text;
}

const char *bcsg_scan_whole(const char *text, uint64_t *value)
{
    text = scan_digits(text, value);
    if (!text || *text != 'e')
        return text;
    uint64_t exponent = 0;
    text = scan_digits(text + 1, &exponent);
    for (; text && exponent > 0 && *value > 0; exponent--) {
        if (*value > UINT64_MAX / 10)
            return NULL;
        *value *= 10;
    }
    return text;
}

bool bcsg_scan_real(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    if (end != text && *end == '/') {
        text = end + 1;
        const double divisor = strtod(text, &end);
        *value = divisor != 0 ? *value / divisor : (double)NAN;
    }
    return end != text && *end == '\0' && !isnan(*value);
}

static bool scan_between(const char *text, uint64_t least, uint64_t most, bcsg_given_whole *whole)
{
    const char *end = bcsg_scan_whole(text, &whole->value);
    whole->given = end && *end == '\0' && whole->value >= least && whole->value <= most;
    return whole->given;
}

bool bcsg_read_whole(const bcsg_cli_option *option, const char *text, void *field,
                     bcsg_outcome *outcome)
{
    return scan_between(text, 0, UINT64_MAX, field) ||
           bcsg_refuse_value(option, text, "a whole number from 0 to 2^64 - 1", outcome);
}

bool bcsg_read_positive_whole(const bcsg_cli_option *option, const char *text, void *field,
                              bcsg_outcome *outcome)
{
    return scan_between(text, 1, UINT64_MAX, field) ||
           bcsg_refuse_value(option, text, "a whole number from 1 to 2^64 - 1", outcome);
}

bool bcsg_read_jobs(const bcsg_cli_option *option, const char *text, void *field,
                    bcsg_outcome *outcome)
{
    return scan_between(text, 1, BCSG_MOST_JOBS, field) ||
           bcsg_refuse_value(option, text, "a whole number from 1 to 1024", outcome);
}

bool bcsg_read_bytes(const bcsg_cli_option *option, const char *text, void *field,
                     bcsg_outcome *outcome)
{
    static const char units[] = "KMGT";
    char *end;
    double bytes = strtod(text, &end);
    const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit) {
        bytes = ldexp(bytes, 10 * (int)(unit - units + 1));
        end++;
    }
    const bool ends_well = !*end || !strcasecmp(end, "B") || (unit && !strcasecmp(end, "iB"));
    if (!ends_well || !(bytes >= 1 && bytes < 0x1p64))
        return bcsg_refuse_value(option, text, "a size such as 500M or 2G", outcome);
    *(bcsg_given_whole *)field = (bcsg_given_whole){true, (uint64_t)bytes};
    return true;
}

bool bcsg_read_positive_real(const bcsg_cli_option *option, const char *text, void *field,
                             bcsg_outcome *outcome)
{
    bcsg_given_real *real = field;
    real->given = bcsg_scan_real(text, &real->value) && real->value > 0 && isfinite(real->value);
    return real->given || bcsg_refuse_value(option, text, "a number above 0", outcome);
}

bool bcsg_read_range(const bcsg_cli_option *option, const char *text, void *field,
                     bcsg_outcome *outcome)
{
    bcsg_given_range *range = field;
    const char *end = bcsg_scan_whole(text, &range->first);
    end = end && strncmp(end, "..", 2) == 0 ? bcsg_scan_whole(end + 2, &range->last) : NULL;
    if (!end || *end || range->first > range->last)
        return bcsg_refuse_value(option, text, "a rising range such as 1..12", outcome);
    if (range->last - range->first > UINT32_MAX)
        return bcsg_refuse_value(option, text, "a range of at most 2^32 numbers", outcome);
    range->given = true;
    return true;
}

bool bcsg_read_whole_or_range(const bcsg_cli_option *option, const char *text, void *field,
                              bcsg_outcome *outcome)
{
    bcsg_given_range *range = field;
    if (strstr(text, ".."))
        return bcsg_read_range(option, text, field, outcome);
    const char *end = bcsg_scan_whole(text, &range->first);
    range->last = range->first;
    range->given = true;
    return (end && !*end) ||
           bcsg_refuse_value(option, text, "a whole number, or a range such as 0..10", outcome);
}

bool bcsg_read_frames(const bcsg_cli_option *option, const char *text, void *field,
                      bcsg_outcome *outcome)
{
    bcsg_given_frames *frames = field;
    *frames = (bcsg_given_frames){true, 0, UINT64_MAX, 1};
    const char *end = bcsg_scan_whole(text, &frames->first);
    if (!end || *end++ != ':')
        end = NULL;
    else
        end = strncmp(end, "end", 3) == 0 ? end + 3 : bcsg_scan_whole(end, &frames->last);
    if (end && *end == ':')
        end = bcsg_scan_whole(end + 1, &frames->stride);
    return (end && !*end && frames->first <= frames->last && frames->stride > 0) ||
           bcsg_refuse_value(option, text, "FIRST:LAST:STEP, such as 0:100:10 or 0:end:1", outcome);
}

static const char *scan_side(const char *text, uint32_t *side)
{
    uint64_t pixels = 0;
    text = scan_digits(text, &pixels);
    *side = (uint32_t)pixels;
    return pixels >= 1 && pixels <= BCSG_LONGEST_SIDE ? text : NULL;
}

bool bcsg_read_sides(const bcsg_cli_option *option, const char *text, void *field,
                     bcsg_outcome *outcome)
{
    bcsg_sides *sides = field;
    sides->height = 0;
    const char *end = scan_side(text, &sides->width);
    if (end && (*end == 'x' || *end == 'X'))
        end = scan_side(end + 1, &sides->height);
    return (end && *end == '\0') ||
           bcsg_refuse_value(option, text, "W or WxH, in pixels from 1 to 32767", outcome);
}

static const char *colour_name(const void *list, size_t index)
{
    (void)list;
    return bcsg_colour_name(index);
}

bool bcsg_choose_colour(const char *text, uint32_t *rgba, bcsg_outcome *outcome)
{
    if (bcsg_parse_colour(text, rgba))
        return true;
    if (text[0] == '#' || text[strspn(text, "0123456789abcdefABCDEF")] == '\0')
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "'%s' is not a colour: write '#rgb', '#rrggbb' or '#rrggbbaa', in "
                             "quotes, or a CSS name",
                             text);
    const bcsg_name_list names = {"colour", colour_name, NULL, true};
    size_t index;
    return bcsg_look_up_name(&names, text, strlen(text), &index, outcome);
}

bool bcsg_read_colour(const bcsg_cli_option *option, const char *text, void *field,
                      bcsg_outcome *outcome)
{
    (void)option;
    uint32_t rgba = 0;
    const bool known = bcsg_choose_colour(text, &rgba, outcome);
    *(bcsg_given_whole *)field = (bcsg_given_whole){known, rgba};
    return known;
}

static const char *selector_name(const void *list, size_t index)
{
    (void)list;
    return bcsg_selector_name(index);
}

bool bcsg_read_selector(const bcsg_cli_option *option, const char *text, void *field,
                        bcsg_outcome *outcome)
{
    (void)option;
    const bcsg_name_list names = {"selector", selector_name, NULL, true};
    size_t index;
    const bool known = bcsg_look_up_name(&names, text, strlen(text), &index, outcome);
    *(bcsg_given_whole *)field = (bcsg_given_whole){known, index};
    return known;
}

static const char *primitive_name(const void *list, size_t index)
{
    (void)list;
    static const char *const names[] = {
        [BCSG_SQUARE] = "square", [BCSG_CIRCLE] = "circle", [BCSG_TRIANGLE] = "triangle", NULL};
    return names[index];
}

bool bcsg_choose_primitive(const char *text, bcsg_primitive *shape, bcsg_outcome *outcome)
{
    const bcsg_name_list names = {"shape", primitive_name, NULL, true};
    size_t index;
    if (!bcsg_look_up_name(&names, text, strlen(text), &index, outcome))
        return false;
    *shape = (bcsg_primitive)index;
    return true;
}

const char *bcsg_assigned_value(const char *text)
{
    const char *sign = strrchr(text, '='); /* a quoted label may hold one too */
    return sign ? sign + 1 : text;
}

bool bcsg_read_definition(const bcsg_cli_option *option, const char *text, void *field,
                          bcsg_outcome *outcome)
{
    const char *value = bcsg_assigned_value(text);
    if (value - text < 2 || *value == '\0')
        return bcsg_refuse_value(option, text, option->value, outcome);
    double number;
    uint32_t rgba;
    if (!bcsg_scan_real(value, &number) && !bcsg_parse_colour(value, &rgba))
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "-D %s: '%s' is not a number or a colour%s",
                             text, value, strchr(value, ',') ? "; decimals take a point" : "");
    return bcsg_read_another(option, text, field, outcome);
}

bool bcsg_read_shape(const bcsg_cli_option *option, const char *text, void *field,
                     bcsg_outcome *outcome)
{
    bcsg_primitive shape;
    return bcsg_choose_primitive(bcsg_assigned_value(text), &shape, outcome) &&
           bcsg_read_another(option, text, field, outcome);
}

bool bcsg_read_fill(const bcsg_cli_option *option, const char *text, void *field,
                    bcsg_outcome *outcome)
{
    uint32_t rgba;
    return bcsg_choose_colour(bcsg_assigned_value(text), &rgba, outcome) &&
           bcsg_read_another(option, text, field, outcome);
}

/* Parses JSON input, with errors that name the line. */
#include "cli/system/json_input.h"

#include <math.h>
#include <string.h>

static bool is_too_large(const char *digits, size_t count, bool is_negative)
{
    const char *most = is_negative ? "9223372036854775808" : "18446744073709551615";
    return count > strlen(most) || (count == strlen(most) && strncmp(digits, most, count) > 0);
}

/* json-c would clamp such a number, and cut such a string short. Returns why, and sets where. */
static const char *find_misreading(const char *text, size_t length, size_t *at)
{
    bool is_in_string = false;
    for (size_t next; *at < length; *at = next) {
        const char *here = text + *at;
        next = *at + 1;
        if (is_in_string && *here == '\\') {
            if (length - *at >= 6 && strncmp(here, "\\u0000", 6) == 0)
                return "a string holds a NUL character";
            next++;
        } else if (*here == '"') {
            is_in_string = !is_in_string;
        } else if (!is_in_string && *here >= '0' && *here <= '9') {
            const size_t digits = strspn(here, "0123456789");
            next = *at + strspn(here, "0123456789.eE+-");
            if (next == *at + digits && is_too_large(here, digits, *at > 0 && here[-1] == '-'))
                return "a whole number is beyond 64 bits";
        }
    }
    return NULL;
}

json_object *bcsg_parse_json(const char *text, size_t length, const char *name, size_t line,
                             bcsg_outcome *outcome)
{
    json_tokener *tokener = length < INT32_MAX ? json_tokener_new() : NULL;
    if (!tokener) {
        bcsg_cli_fail_for_memory(outcome);
        return NULL;
    }
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT | JSON_TOKENER_ALLOW_TRAILING_CHARS);
    json_object *value = json_tokener_parse_ex(tokener, text, (int)length);
    const enum json_tokener_error error = json_tokener_get_error(tokener);
    size_t end = json_tokener_get_parse_end(tokener), column = 1;
    json_tokener_free(tokener);
    while (value && end < length && strchr(" \t\n", text[end]))
        end++;
    const char *misreading = NULL;
    if (value && end >= length) {
        end = 0;
        if (!(misreading = find_misreading(text, length, &end)))
            return value;
    }
    for (size_t i = 0; i < end && i < length; i++) {
        line += text[i] == '\n';
        column = text[i] == '\n' ? 1 : column + ((text[i] & 0xc0) != 0x80);
    }
    if (misreading)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s:%zu:%zu: error: %s", name, line, column,
                      misreading);
    bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s:%zu:%zu: error: this is not one JSON value: %s",
                  name, line, column,
                  value                            ? "more follows it"
                  : error == json_tokener_continue ? "it is cut short"
                  : error == json_tokener_success  ? "it is null"
                                                   : json_tokener_error_desc(error));
    json_object_put(value);
    return NULL;
}

json_object *bcsg_json_member(json_object *object, const char *key, json_type type)
{
    json_object *member = NULL;
    return json_object_is_type(object, json_type_object) &&
                   json_object_object_get_ex(object, key, &member) &&
                   json_object_is_type(member, type)
               ? member
               : NULL;
}

bool bcsg_json_number(json_object *value, double *number)
{
    *number = json_object_get_double(value);
    return (json_object_is_type(value, json_type_int) ||
            json_object_is_type(value, json_type_double)) &&
           !isnan(*number);
}

bool bcsg_json_numbers(json_object *array, double *numbers, size_t most, size_t *count)
{
    if (!json_object_is_type(array, json_type_array) || json_object_array_length(array) > most)
        return false;
    *count = json_object_array_length(array);
    for (size_t i = 0; i < *count; i++)
        if (!bcsg_json_number(json_object_array_get_idx(array, i), &numbers[i]))
            return false;
    return true;
}

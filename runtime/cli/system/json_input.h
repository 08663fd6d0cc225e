/* Reading JSON, with json-c. */
#ifndef BCSG_CLI_SYSTEM_JSON_INPUT_H
#define BCSG_CLI_SYSTEM_JSON_INPUT_H

#include "cli/system/outcome.h"

#include <json-c/json.h>

/* The one value in `length` bytes, which begin at line `line` of the file `name`. NULL after a
 * failure. */
json_object *bcsg_parse_json(const char *text, size_t length, const char *name, size_t line,
                             bcsg_outcome *outcome);
/* NULL where `object` is none, or has no such member of that type. */
json_object *bcsg_json_member(json_object *object, const char *key, json_type type);
bool bcsg_json_number(json_object *value, double *number);
/* Of an array of at most `most` numbers. False for anything else. */
bool bcsg_json_numbers(json_object *array, double *numbers, size_t most, size_t *count);

#endif

/* Reads the lines of `enumerate --format json`, for `compare`. */
#include "cli/commands/listed_form.h"

#include "base/writer.h"
#include "cli/system/json_input.h"

#include <stdlib.h>
#include <string.h>

static const char *compact_json(json_object *value)
{
    const char *text = json_object_to_json_string_ext(value, JSON_C_TO_STRING_PLAIN |
                                                                 JSON_C_TO_STRING_NOSLASHESCAPE);
    return text ? text : "";
}

static int compare_listed_items(const void *a, const void *b)
{
    return strcmp(compact_json(*(json_object *const *)a), compact_json(*(json_object *const *)b));
}

char *bcsg_form_of_result(const char *line, bool is_sequence, size_t *length)
{
    json_object *result = json_tokener_parse(line);
    json_object *items = bcsg_json_member(result, "form", json_type_array);
    *length = items ? json_object_array_length(items) : 0;
    if (*length > 1 && !is_sequence)
        json_object_array_sort(items, compare_listed_items);
    char *form = items && *compact_json(items) ? strdup(compact_json(items)) : NULL;
    json_object_put(result);
    return form;
}

static const char *listed_label(json_object *items, size_t nth)
{
    json_object *label =
        bcsg_json_member(json_object_array_get_idx(items, nth), "label", json_type_string);
    return label ? json_object_get_string(label) : "";
}

char *bcsg_spell_listed_word(const char *form)
{
    json_object *items = json_tokener_parse(form);
    const size_t count = items ? json_object_array_length(items) : 0;
    bool is_spaced = false;
    for (size_t i = 0; i < count; i++) {
        const char *label = listed_label(items, i);
        is_spaced |= *label && label[bcsg_character_length(label)];
    }
    char *word = items ? calloc(strlen(form) + 1, 1) : NULL, *end = word;
    for (size_t i = 0; word && i < count; i++)
        end = stpcpy(stpcpy(end, is_spaced && i > 0 ? " " : ""), listed_label(items, i));
    json_object_put(items);
    return word;
}

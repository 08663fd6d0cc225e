/* Reads a form from JSON or text. JSON is a whole result, or just its "form". Where a space can
 * spell one form in several ways, the items are written into a form and read out again, so that
 * they compare as the space's own do. */
#include "cli/commands/forms.h"

#include "cli/system/json_input.h"
#include "drawing/colour_names.h"
#include "study/store.h"

#include <stdlib.h>

enum { MOST_ITEM_NUMBERS = 100000 };

typedef struct form_reader {
    bcsg_generator *g;
    const bcsg_study_space *space;
    bcsg_target *target;
    double *numbers, *next; /* room for one item's */
    uint32_t fill;
} form_reader;

static bool read_number_list(form_reader *reader, json_object *array, const double **numbers,
                             size_t *count)
{
    *numbers = reader->next;
    const size_t room = MOST_ITEM_NUMBERS - (size_t)(reader->next - reader->numbers);
    if (!bcsg_json_numbers(array, reader->next, room, count))
        return false;
    reader->next += *count;
    return true;
}

/* JSON has null for either infinity, which a target holds as a NaN. */
static bool read_arguments(form_reader *reader, json_object *array, bcsg_item *item)
{
    const size_t room = MOST_ITEM_NUMBERS - (size_t)(reader->next - reader->numbers);
    if (!json_object_is_type(array, json_type_array) || json_object_array_length(array) > room)
        return false;
    item->arguments = reader->next;
    item->argument_count = json_object_array_length(array);
    for (size_t i = 0; i < item->argument_count; i++, reader->next++) {
        json_object *value = json_object_array_get_idx(array, i);
        *reader->next = NAN;
        if (value && !bcsg_json_number(value, reader->next))
            return false;
    }
    return true;
}

static bool read_points(form_reader *reader, json_object *array, bcsg_item *item)
{
    if (!json_object_is_type(array, json_type_array))
        return false;
    item->points = reader->next;
    item->point_count = json_object_array_length(array);
    for (size_t i = 0, count; i < item->point_count; i++) {
        const double *point;
        if (!read_number_list(reader, json_object_array_get_idx(array, i), &point, &count) ||
            count != 2)
            return false;
    }
    return item->point_count > 0;
}

/* Returns the key that is wrong, or NULL. */
static const char *read_item(form_reader *reader, json_object *object, bcsg_item *item)
{
    json_object *member = bcsg_json_member(object, "label", json_type_string);
    size_t count = 6;
    reader->next = reader->numbers;
    *item = (bcsg_item){.label = json_object_get_string(member)};
    if (!member)
        return "label";
    if (json_object_object_get_ex(object, "at", &member) &&
        (!read_number_list(reader, member, &item->at, &item->dimensions) || item->dimensions < 2))
        return "at";
    if (json_object_object_get_ex(object, "size", &member) &&
        !bcsg_json_number(member, &item->size))
        return "size";
    if (json_object_object_get_ex(object, "matrix", &member) &&
        (!read_number_list(reader, member, &item->matrix, &count) || count != 6))
        return "matrix";
    if (json_object_object_get_ex(object, "points", &member) && !read_points(reader, member, item))
        return "points";
    if (json_object_object_get_ex(object, "args", &member) && !read_arguments(reader, member, item))
        return "args";
    if (!json_object_object_get_ex(object, "fill", &member))
        return NULL;
    item->fill = &reader->fill;
    return json_object_is_type(member, json_type_string) &&
                   bcsg_parse_colour(json_object_get_string(member), &reader->fill)
               ? NULL
               : "fill";
}

static bool add_read_item(void *context, const bcsg_item *item)
{
    form_reader *reader = context;
    return bcsg_add_to_target(reader->g, reader->target, item);
}

static bool take_item(form_reader *reader, bcsg_item *item, const char *name, size_t nth,
                      bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = reader->g->grammar;
    /* Terminals come first, so "A" in quotes is found before the variable A. */
    while (item->label_index < grammar->label_count &&
           strcmp(grammar->labels[item->label_index].name, item->label) != 0)
        item->label_index++;
    if (item->label_index == grammar->label_count ||
        grammar->labels[item->label_index].is_variable) {
        bcsg_object_to_label(reader->g, reader->target,
                             item->label_index < grammar->label_count ? (uint32_t)item->label_index
                                                                      : BCSG_NONE,
                             item->label, strlen(item->label));
    } else if (reader->space->put_item) {
        if (!reader->space->put_item(reader->g, item))
            return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                                 "%s: item %zu is no item of the %s space", name, nth + 1,
                                 grammar->space->name);
    } else if (!add_read_item(reader, item)) {
        reader->g->state = bcsg_complain_of_memory(reader->g, &reader->g->memory);
    }
    return true;
}

static bool read_items(form_reader *reader, json_object *items, const char *name,
                       bcsg_outcome *outcome)
{
    bcsg_generator *g = reader->g;
    bcsg_clear_form(g);
    for (size_t i = 0; i < json_object_array_length(items) && g->state == BCSG_OK; i++) {
        bcsg_item item;
        const char *wrong = read_item(reader, json_object_array_get_idx(items, i), &item);
        if (wrong)
            return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s: item %zu has no valid \"%s\"", name,
                                 i + 1, wrong);
        if (!take_item(reader, &item, name, i, outcome))
            return false;
    }
    if (g->state == BCSG_OK && bcsg_each_item(g, add_read_item, reader) != BCSG_OK)
        g->state = bcsg_complain_of_memory(g, &g->memory);
    return true;
}

static bool read_json_form(form_reader *reader, const char *text, const char *name,
                           bcsg_outcome *outcome)
{
    json_object *whole = bcsg_parse_json(text, strlen(text), name, 1, outcome);
    json_object *items = json_object_is_type(whole, json_type_array)
                             ? whole
                             : bcsg_json_member(whole, "form", json_type_array);
    reader->numbers = malloc(MOST_ITEM_NUMBERS * sizeof *reader->numbers);
    const bool is_read =
        !items ? bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s: this JSON has no \"form\"", name)
        : !reader->numbers ? bcsg_cli_fail_for_memory(outcome)
                           : read_items(reader, items, name, outcome);
    free(reader->numbers);
    json_object_put(whole);
    return is_read;
}

static bool has_terminal_with(const bcsg_grammar *grammar, char character)
{
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (strchr(grammar->labels[i].name, character) || *grammar->labels[i].glyph == character)
            return true;
    return false;
}

static const char *past_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* A word of brackets may well start with { or [, but hardly with a key in quotes. */
static bool looks_like_json(const bcsg_grammar *grammar, const char *text, const char *name)
{
    text = past_blanks(text);
    if (*text == '[' && *past_blanks(text + 1) == ']' && !has_terminal_with(grammar, '['))
        return true;
    text = *text == '[' ? past_blanks(text + 1) : text;
    return bcsg_format_of_name(name) == BCSG_FORMAT_JSON ||
           (*text == '{' && *past_blanks(text + 1) == '"');
}

bool bcsg_read_form(bcsg_worker *worker, const char *text, const char *name, bcsg_target *target,
                    bcsg_outcome *outcome)
{
    bcsg_generator *g = worker->generator;
    form_reader reader = {.g = g, .space = worker->job->study, .target = target};
    g->state = BCSG_OK;
    const bool is_text = reader.space->read_text && !looks_like_json(g->grammar, text, name);
    if (!is_text && !*past_blanks(text))
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s is empty: in JSON, the empty form is []",
                             name);
    if (is_text)
        reader.space->read_text(g, text, target);
    else if (!read_json_form(&reader, text, name, outcome))
        return false;
    bcsg_finish_target(target, reader.space->is_sequence);
    return bcsg_worker_judge(worker, g->state, outcome);
}

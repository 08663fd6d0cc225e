/* Reads a form from JSON or text. JSON is a whole result, or just its "form". Where a space can
 * spell one form in several ways, the items are written into a form and read out again, so that
 * they compare as the space's own do. */
#include "cli/commands/forms.h"

#include "cli/system/json_input.h"
#include "cli/system/json_item.h"
#include "spaces/word/word.h"
#include "study/store.h"

#include <stdlib.h>

typedef struct form_reader {
    bcsg_generator *g;
    const bcsg_study_space *space;
    bcsg_target *target;
    bcsg_item_room *room;
} form_reader;

static bool add_read_item(void *context, const bcsg_item *item)
{
    form_reader *reader = context;
    return bcsg_add_to_target(reader->g, reader->target, item);
}

static bool has_only_label(const bcsg_item *item)
{
    return item->dimensions == 0 && item->size == 0 && !item->matrix && item->point_count == 0 &&
           item->argument_count == 0;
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
        (grammar->labels[item->label_index].is_variable && !reader->target->may_be_unfinished)) {
        bcsg_object_to_label(reader->g, reader->target,
                             item->label_index < grammar->label_count ? (uint32_t)item->label_index
                                                                      : BCSG_NONE,
                             item->label, strlen(item->label));
    } else if (grammar->space == &bcsg_word_space && !has_only_label(item)) {
        bcsg_object_to_target(reader->target, "item %zu has numbers, which no symbol of a word has",
                              nth + 1);
    } else if (reader->space->put_item && !item->verbs && !item->axes) {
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
        const char *wrong =
            bcsg_read_json_item(reader->room, json_object_array_get_idx(items, i), &item);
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
    reader->room = malloc(sizeof *reader->room);
    const bool is_read =
        !items ? bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s: this JSON has no \"form\"", name)
        : !reader->room ? bcsg_cli_fail_for_memory(outcome)
                        : read_items(reader, items, name, outcome);
    free(reader->room);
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

/* A rule that is being drawn is often wrong for a while, so the model is described even where it
 * has errors, as long as the text could be parsed. */
#include "studio/server/describe.h"

#include "derive/results.h"
#include "derive/space.h"
#include "driver/translate.h"
#include "model/resolver.h"
#include "model/voxels.h"

/* Past these, a grammar is still checked and run, but not drawn for editing. */
enum { MOST_OUTLINED_BYTES = 300000, MOST_PIECES_SHOWN = 3000, MOST_DIAGNOSTICS = 200 };

static const uint32_t *count_units(const source *file)
{
    uint32_t *units = ARENA_ARRAY(file->pool, uint32_t, file->length + 1);
    for (size_t i = 0; i < file->length; i++) {
        const uint8_t byte = (uint8_t)file->text[i];
        units[i + 1] = units[i] + ((byte & 0xc0) != 0x80) + (byte >= 0xf0);
    }
    return units;
}

static json_object *describe_diagnostics(const describer *d)
{
    json_object *list = json_object_new_array();
    FOR_EACH (const diagnostic, each, d->file->diagnostics) {
        if (each_nth == MOST_DIAGNOSTICS)
            break;
        json_object *object = add_element(list, describe_span(d, each->where));
        add_member(object, "isError", json_object_new_boolean(each->is_error));
        add_member(object, "message", json_object_new_string(each->message));
        add_member(object, "hint", json_object_new_string(each->hint ? each->hint : ""));
    }
    return list;
}

static void add_numbers(json_object *object, const char *key, const double *numbers, size_t count)
{
    json_object *list = add_member(object, key, json_object_new_array());
    for (size_t i = 0; i < count; i++)
        add_element(list, json_object_new_double(isfinite(numbers[i]) ? numbers[i] : 0));
}

/* Those whose place the compiler knows, each with where its item starts. */
static json_object *describe_pieces(const describer *d, const piece *first, size_t *room)
{
    json_object *list = json_object_new_array();
    for (const piece *each = first; each && *room > 0; each = each->next) {
        bool is_known = each->named && each->kind != PIECE_GROUP && each->kind != PIECE_LOOP;
        for (const adjustment *step = each->placed.last; step; step = step->previous)
            is_known &= step->is_style;
        for (size_t i = 0; i < 4; i++)
            is_known &= !each->placed.solid[i] || is_constant(each->placed.solid[i]);
        if (!is_known)
            continue;
        --*room;
        json_object *object = add_element(list, describe_span(d, each->where));
        const bcsg_matrix *m = &each->placed.matrix;
        const bcsg_block block = block_of_placement(&each->placed);
        g_autofree double *numbers = g_new(double, each->argument_count + 1);
        size_t count = 0;
        for (; count < each->argument_count && is_constant(each->arguments[count]); count++)
            numbers[count] = each->arguments[count]->number;
        add_member(object, "name", json_object_new_string(each->named->name));
        add_member(object, "isVariable", json_object_new_boolean(each->named->is_variable));
        add_member(object, "isPrimitive", json_object_new_boolean(each->kind == PIECE_PRIMITIVE));
        add_numbers(object, "numbers", numbers, count == each->argument_count ? count : 0);
        add_numbers(object, "matrix", (const double[]){m->a, m->b, m->c, m->d, m->e, m->f}, 6);
        add_numbers(object, "block", (const double[]){block.x, block.y, block.z, block.edge}, 4);
    }
    return list;
}

static void describe_names(const grammar *model, json_object *answer)
{
    json_object *labels = add_member(answer, "labels", json_object_new_array());
    json_object *params = add_member(answer, "params", json_object_new_array());
    json_object *counters = add_member(answer, "counters", json_object_new_array());
    json_object *selectors = add_member(answer, "selectors", json_object_new_array());
    FOR_EACH (const label, each, model->labels) {
        json_object *object = add_element(labels, json_object_new_object());
        add_member(object, "name", json_object_new_string(each->name));
        add_member(object, "isVariable", json_object_new_boolean(each->is_variable));
        add_member(object, "isWritten", json_object_new_boolean(each->is_written));
        add_member(object, "arity", json_object_new_int64(each->arity));
        add_member(object, "colour", json_object_new_int64(bcsg_label_colour(each->index)));
    }
    FOR_EACH (const param, each, model->params) {
        json_object *object = add_element(params, json_object_new_object());
        add_member(object, "name", json_object_new_string(each->name));
        add_member(object, "isColour",
                   json_object_new_boolean(each->fallback && each->fallback->type == TYPE_COLOUR));
    }
    FOR_EACH (const counter, each, model->counters)
        add_element(counters, json_object_new_string(each->name));
    for (size_t i = 0; bcsg_selector_name(i); i++)
        if (model->space->runtime->selectors >> i & 1)
            add_element(selectors, json_object_new_string(bcsg_selector_name(i)));
    add_member(answer, "selector", json_object_new_string(bcsg_selector_name(model->selector)));
    add_member(answer, "space", json_object_new_string(model->space->name));
}

static void describe_rules(const describer *d, const grammar *model, json_object *answer)
{
    static const char *const symmetries[] = {"rotate", "mirror", "scale", "affine"};
    const bool is_drawn = d->file->length <= MOST_OUTLINED_BYTES;
    size_t all_room = 30 * MOST_PIECES_SHOWN, room = is_drawn ? MOST_PIECES_SHOWN : 0;
    add_member(answer, "start", describe_pieces(d, model->start, &room));
    json_object *rules = add_member(answer, "rules", json_object_new_array());
    FOR_EACH (const rule, each, model->rules) {
        json_object *object = add_element(rules, describe_span(d, each->where));
        all_room -= room = is_drawn ? MIN(all_room, MOST_PIECES_SHOWN) : 0;
        add_member(object, "name", json_object_new_string(each->name));
        add_member(object, "text", json_object_new_string(each->text));
        add_member(object, "left", describe_pieces(d, each->left, &room));
        add_member(object, "right", describe_pieces(d, each->right, &room));
        all_room += room;
        json_object *under = add_member(object, "under", json_object_new_array());
        for (size_t i = 0; i < G_N_ELEMENTS(symmetries); i++)
            if (each->under >> i & 1)
                add_element(under, json_object_new_string(symmetries[i]));
    }
}

void describe_grammar(const char *path, bcsg_outcome *outcome)
{
    arena *pool = arena_new();
    source *file = read_source(pool, path, outcome);
    if (!file) {
        arena_free(pool);
        return;
    }
    const describer d = {file, count_units(file)};
    json_object *answer = json_object_new_object();
    const grammar *model = compile_source(file);
    add_member(answer, "diagnostics", describe_diagnostics(&d));
    add_member(answer, "isValid", json_object_new_boolean(model != NULL));
    source *again = source_new(pool, file->name, file->text);
    bool is_whole = true;
    const syntax_statement *statements = parse_source(again, &is_whole);
    const bool is_parsed = again->error_count == 0;
    model = model || !is_parsed ? model : resolve_grammar(again, statements, is_whole);
    if (model) {
        json_object *described = add_member(answer, "model", json_object_new_object());
        describe_names(model, described);
        describe_rules(&d, model, described);
    }
    if (model && file->length <= MOST_OUTLINED_BYTES) {
        json_object *syntax = add_member(answer, "syntax", json_object_new_object());
        add_member(syntax, "statements", describe_statements(&d, statements));
        add_member(syntax, "punctuation", describe_punctuation(&d));
    }
    puts(json_object_to_json_string_ext(answer, JSON_C_TO_STRING_PLAIN));
    json_object_put(answer);
    arena_free(pool);
}

/* Reads the keys of an item, each into the member of its name. */
#include "cli/system/json_item.h"

#include "drawing/colour_names.h"

#include <float.h>
#include <math.h>
#include <string.h>

static bool read_number_list(bcsg_item_room *room, json_object *array, const double **numbers,
                             size_t *count)
{
    *numbers = room->next;
    const size_t spare = BCSG_MOST_ITEM_NUMBERS - (size_t)(room->next - room->numbers);
    if (!bcsg_json_numbers(array, room->next, spare, count))
        return false;
    room->next += *count;
    return true;
}

/* JSON has null for either infinity, which a target holds as a NaN. */
static bool read_arguments(bcsg_item_room *room, json_object *array, bcsg_item *item)
{
    const size_t spare = BCSG_MOST_ITEM_NUMBERS - (size_t)(room->next - room->numbers);
    if (!json_object_is_type(array, json_type_array) || json_object_array_length(array) > spare)
        return false;
    item->arguments = room->next;
    item->argument_count = json_object_array_length(array);
    for (size_t i = 0; i < item->argument_count; i++, room->next++) {
        json_object *value = json_object_array_get_idx(array, i);
        *room->next = NAN;
        if (value && !bcsg_json_number(value, room->next))
            return false;
    }
    return true;
}

static bool read_points(bcsg_item_room *room, json_object *array, bcsg_item *item)
{
    if (!json_object_is_type(array, json_type_array))
        return false;
    item->points = room->next;
    item->point_count = json_object_array_length(array);
    for (size_t i = 0, count; i < item->point_count; i++) {
        const double *point;
        if (!read_number_list(room, json_object_array_get_idx(array, i), &point, &count) ||
            count != 2)
            return false;
    }
    return item->point_count > 0;
}

static bool read_item_colour(bcsg_item_room *room, json_object *text, const uint32_t **colour)
{
    *colour = room->next_colour;
    return json_object_is_type(text, json_type_string) &&
           bcsg_parse_colour(json_object_get_string(text), room->next_colour++);
}

static bool read_width(bcsg_item_room *room, json_object *number, bcsg_item *item)
{
    item->width = room->next;
    return room->next < room->numbers + BCSG_MOST_ITEM_NUMBERS &&
           bcsg_json_number(number, room->next++) && *item->width >= 0 && *item->width <= FLT_MAX;
}

static bool read_verbs(bcsg_item_room *room, json_object *text, bcsg_item *item)
{
    static const char letters[] = "MLCZ";
    const char *given =
        json_object_is_type(text, json_type_string) ? json_object_get_string(text) : "?";
    item->verbs = room->verbs;
    item->verb_count = strspn(given, letters);
    for (size_t i = 0; i < item->verb_count && i < BCSG_MOST_ITEM_NUMBERS; i++)
        room->verbs[i] = (uint8_t)(strchr(letters, given[i]) - letters);
    return !given[item->verb_count] && item->verb_count <= BCSG_MOST_ITEM_NUMBERS;
}

static const char *read_looks(bcsg_item_room *room, json_object *object, bcsg_item *item)
{
    json_object *member;
    size_t count;
    if (json_object_object_get_ex(object, "fill", &member) &&
        !read_item_colour(room, member, &item->fill))
        return "fill";
    if (json_object_object_get_ex(object, "stroke", &member) &&
        !read_item_colour(room, member, &item->stroke))
        return "stroke";
    if (json_object_object_get_ex(object, "width", &member) && !read_width(room, member, item))
        return "width";
    if (json_object_object_get_ex(object, "axes", &member) &&
        (!read_number_list(room, member, &item->axes, &count) || count != 4))
        return "axes";
    return json_object_object_get_ex(object, "verbs", &member) && !read_verbs(room, member, item)
               ? "verbs"
               : NULL;
}

static const char *read_item(bcsg_item_room *room, json_object *object, bcsg_item *item)
{
    json_object *member = bcsg_json_member(object, "label", json_type_string);
    size_t count = 6;
    *item = (bcsg_item){.label = json_object_get_string(member)};
    if (!member)
        return "label";
    if (json_object_object_get_ex(object, "at", &member) &&
        (!read_number_list(room, member, &item->at, &item->dimensions) || item->dimensions < 2))
        return "at";
    if (json_object_object_get_ex(object, "size", &member) &&
        !bcsg_json_number(member, &item->size))
        return "size";
    if (json_object_object_get_ex(object, "matrix", &member) &&
        (!read_number_list(room, member, &item->matrix, &count) || count != 6))
        return "matrix";
    if (json_object_object_get_ex(object, "points", &member) && !read_points(room, member, item))
        return "points";
    if (json_object_object_get_ex(object, "args", &member) && !read_arguments(room, member, item))
        return "args";
    return read_looks(room, object, item);
}

const char *bcsg_read_json_item(bcsg_item_room *room, json_object *object, bcsg_item *item)
{
    room->next = room->numbers;
    room->next_colour = room->colours;
    const char *wrong = read_item(room, object, item);
    json_object *runs;
    if (wrong || !json_object_object_get_ex(object, "runs", &runs))
        return wrong;
    if (!json_object_is_type(runs, json_type_array) ||
        json_object_array_length(runs) > BCSG_MOST_RUNS)
        return "runs";
    item->runs = room->runs;
    item->run_count = json_object_array_length(runs);
    for (size_t i = 0; i < item->run_count; i++)
        if (read_item(room, json_object_array_get_idx(runs, i), &room->runs[i]) ||
            room->runs[i].point_count != 2)
            return "runs";
    return NULL;
}

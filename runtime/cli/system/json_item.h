/* Reading one item of a form, as `run` writes it in JSON. */
#ifndef BCSG_CLI_SYSTEM_JSON_ITEM_H
#define BCSG_CLI_SYSTEM_JSON_ITEM_H

#include "cli/system/json_input.h"

enum { BCSG_MOST_ITEM_NUMBERS = 100000, BCSG_MOST_RUNS = BCSG_MOST_ITEM_NUMBERS / 5 };

/* What an item points to. The next item that is read takes it over. */
typedef struct bcsg_item_room {
    double numbers[BCSG_MOST_ITEM_NUMBERS], *next;
    uint32_t colours[2 * BCSG_MOST_RUNS + 2], *next_colour;
    uint8_t verbs[BCSG_MOST_ITEM_NUMBERS];
    bcsg_item runs[BCSG_MOST_RUNS];
} bcsg_item_room;

/* Leaves `label_index` 0. Returns the key that is wrong, or NULL. */
const char *bcsg_read_json_item(bcsg_item_room *room, json_object *object, bcsg_item *item);

#endif

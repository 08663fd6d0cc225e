/* The pieces of JSON that results and traces share. */
#ifndef BCSG_OUTPUT_JSON_H
#define BCSG_OUTPUT_JSON_H

#include "base/writer.h"

/* With its quotes. Bytes that are not UTF-8 become U+FFFD. */
void bcsg_put_json_string(bcsg_writer *writer, const char *text);
/* Each of these two writes an array. JSON has no infinity and no NaN, so those become null. */
void bcsg_put_json_numbers(bcsg_writer *writer, const double *numbers, size_t count);
void bcsg_put_json_integers(bcsg_writer *writer, const int64_t *integers, size_t count);
/* An object with the members that the item has. */
void bcsg_put_json_item(bcsg_writer *writer, const bcsg_item *item);

#endif

/* A form that `enumerate` listed in JSON, made fit to compare with another grammar's. */
#ifndef BCSG_CLI_COMMANDS_LISTED_FORM_H
#define BCSG_CLI_COMMANDS_LISTED_FORM_H

#include <stdbool.h>
#include <stddef.h>

/* The form of one line, as a JSON array, in which the items of a set are sorted: their order would
 * depend on that of the labels. `length` gets their number. The caller frees it. NULL where the
 * line is no result, or memory is short. */
char *bcsg_form_of_result(const char *line, bool is_sequence, size_t *length);
/* Such an array of a word, as one would type it. The caller frees it. NULL where memory is short.
 */
char *bcsg_spell_listed_word(const char *form);

#endif

/* How far a typed name is from a known one, for "did you mean" in grammars and on command lines. */
#ifndef BCSG_CLI_SYSTEM_SPELLING_H
#define BCSG_CLI_SYSTEM_SPELLING_H

#include <stddef.h>

enum { BCSG_MOST_SPELT_LETTERS = 64, BCSG_EDIT_COST = BCSG_MOST_SPELT_LETTERS + 1 };

/* BCSG_EDIT_COST for each character that is added, dropped, replaced or swapped with its neighbour,
 * and 1 for each that differs only in case. INT_MAX where either text has too many letters. */
int bcsg_edit_distance(const char *typed, size_t typed_bytes, const char *known);

#endif

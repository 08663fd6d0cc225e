/* A grammar as the page needs to know it: diagnostics, names, and where each part of the text
 * stands. */
#ifndef STUDIO_SERVER_DESCRIBE_H
#define STUDIO_SERVER_DESCRIBE_H

#include "cli/system/outcome.h"
#include "model/grammar.h"

#include <json-c/json.h>

/* Prints it as JSON. The page's types.ts has its shape. */
void describe_grammar(const char *path, bcsg_outcome *outcome);

typedef struct describer {
    source *file;
    const uint32_t *units; /* for each byte, the UTF-16 units before it, which the page counts in */
} describer;

/* outline.c */
/* An object with `from` and `to`. */
json_object *describe_span(const describer *d, span where);
/* Each returns `member`. */
json_object *add_member(json_object *object, const char *key, json_object *member);
json_object *add_element(json_object *array, json_object *member);
json_object *describe_statements(const describer *d, const syntax_statement *first);
json_object *describe_punctuation(const describer *d);

#endif

/* Where a request meets the grammar: its params, labels and rules are looked up here. */
#ifndef BCSG_CLI_OPTIONS_SETTINGS_H
#define BCSG_CLI_OPTIONS_SETTINGS_H

#include "cli/options/request.h"

/* The rules of --apply. The owner frees `moves`. */
typedef struct bcsg_script {
    struct bcsg_scripted_rule {
        size_t rule;
        uint64_t times;
    } * moves;
    size_t count;
} bcsg_script;

/* Starts zeroed. */
typedef struct bcsg_script_cursor {
    size_t move;
    uint64_t done;
} bcsg_script_cursor;

/* Gives the generator every setting but the seed. */
bool bcsg_configure(bcsg_generator *generator, const bcsg_request *request, bcsg_outcome *outcome);
/* Reads the NAME=VALUE of a -D. */
bool bcsg_resolve_definition(const bcsg_grammar *grammar, const char *definition, size_t *param,
                             double *value, bcsg_outcome *outcome);

bool bcsg_read_script(const bcsg_grammar *grammar, const char *text, bcsg_script *script,
                      bcsg_outcome *outcome);
/* False past the last. */
bool bcsg_next_scripted_rule(const bcsg_script *script, bcsg_script_cursor *cursor, size_t *rule);

#endif

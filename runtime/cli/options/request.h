/* The commands of a built program, and what a command line asks of one. The compiler reads the same
 * line before it builds the program, so nothing here may need a grammar or cairo. */
#ifndef BCSG_CLI_OPTIONS_REQUEST_H
#define BCSG_CLI_OPTIONS_REQUEST_H

#include "cli/options/file_names.h"
#include "cli/options/values.h"

typedef enum bcsg_command_id {
    BCSG_COMMAND_RUN,
    BCSG_COMMAND_ENUMERATE,
    BCSG_COMMAND_MEMBER,
    BCSG_COMMAND_VERIFY,
    BCSG_COMMAND_MATCHES,
    BCSG_COMMAND_RULES,
    BCSG_COMMAND_COUNT
} bcsg_command_id;
extern const bcsg_command bcsg_program_commands[BCSG_COMMAND_COUNT];

typedef struct bcsg_request {
    bcsg_command_id command;
    bcsg_arguments arguments;
    const char *grammar_file; /* NULL where it is not known */
    const char *grammar_name; /* as messages show it */
    const char *output;       /* "-" by default */
    bcsg_format format;
    bcsg_given_whole seed, jobs;
    bcsg_given_range seeds, length;
    bcsg_given_frames frames;
    bcsg_words definitions, shapes, fills, any;
    bcsg_given_whole steps, depth, selector, background, attempts, max_steps, max_memory;
    bcsg_given_real min_size, timeout;
    bcsg_sides size;
    const char *apply, *trace, *replay, *word, *claim;
    bool search, steer, uniform, forms, count, table, stats, quiet, watch;
} bcsg_request;

/* Reads `words` into a zeroed request, and refuses options that do not go together. */
bool bcsg_read_request(const bcsg_command *command, char *const *words, bcsg_request *request,
                       bcsg_outcome *outcome);
/* Those after the first `skipped`, which is 1 for the grammar, and 0 in a built program. */
bool bcsg_check_operands(const bcsg_request *request, size_t skipped, bcsg_outcome *outcome);
/* `operand` is the G of a command line, or NULL. */
void bcsg_name_grammar(bcsg_request *request, const char *operand);
/* Refuses outputs that cannot be written, or that would replace the grammar or each other. */
bool bcsg_check_destinations(const bcsg_request *request, bcsg_outcome *outcome);
void bcsg_free_request(bcsg_request *request);

#endif

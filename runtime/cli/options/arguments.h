/* Reading a command line against a table of options, and printing that table as help. */
#ifndef BCSG_CLI_OPTIONS_ARGUMENTS_H
#define BCSG_CLI_OPTIONS_ARGUMENTS_H

#include "cli/system/outcome.h"

typedef struct bcsg_cli_option bcsg_cli_option;

/* Stores the option's `text`, which is NULL where it takes none, in `field`. */
typedef bool bcsg_option_reader(const bcsg_cli_option *option, const char *text, void *field,
                                bcsg_outcome *outcome);

struct bcsg_cli_option {
    const char *name;  /* NULL ends a table */
    const char *value; /* as help shows it, or NULL where it takes none */
    bcsg_option_reader *read;
    size_t field; /* an offset into the command's settings */
    const char *help;
};

typedef struct bcsg_command {
    const char *name;
    const char *operands; /* as help shows them */
    const char *summary;
    const bcsg_cli_option *options;
} bcsg_command;

/* Pointers into argv. The owner frees `items`. */
typedef struct bcsg_words {
    const char **items;
    size_t count;
} bcsg_words;

typedef struct bcsg_arguments {
    bcsg_words operands;
    bool wants_help, wants_version; /* either ends the reading */
} bcsg_arguments;

/* `words` follow the command's name, and end with NULL. */
bool bcsg_read_arguments(const bcsg_command *command, char *const *words, void *settings,
                         bcsg_arguments *arguments, bcsg_outcome *outcome);

/* Readers of a bool, a const char * and a bcsg_words. */
bcsg_option_reader bcsg_read_flag, bcsg_read_text, bcsg_read_another;
/* Fails with "--size takes `wanted`, not `text`". */
bool bcsg_refuse_value(const bcsg_cli_option *option, const char *text, const char *wanted,
                       bcsg_outcome *outcome);

/* `grammar` is what stands for the grammar in the usage line: " G", or "" in a built program. */
void bcsg_print_help(const char *program, const bcsg_command *command, const char *grammar);
void bcsg_print_version(void);

#endif

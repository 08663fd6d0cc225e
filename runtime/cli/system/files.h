/* Files that appear whole or not at all. The name "-" is standard output. */
#ifndef BCSG_CLI_SYSTEM_FILES_H
#define BCSG_CLI_SYSTEM_FILES_H

#include "cli/system/outcome.h"
#include "cli/system/temporaries.h"

/* One that is zeroed may be closed, committed and discarded, to no effect. */
typedef struct bcsg_file {
    char *name;                /* for messages */
    char *target;              /* with links followed */
    bcsg_temporary *temporary; /* NULL for a device or a pipe, which is written directly */
    bool is_open;
    bool is_durable; /* set once it is open, for a file that must outlast a crash of the system */
    int descriptor;
    int error; /* the errno of the first write that failed */
} bcsg_file;

enum { BCSG_DATA_MODE = 0666, BCSG_PROGRAM_MODE = 0777 };

/* A new file gets `mode`, less the umask. One that is replaced keeps its own, and its owner
 * and group as far as this user may give them. */
bool bcsg_file_open(bcsg_file *file, const char *name, mode_t mode, bcsg_outcome *outcome);
/* A bcsg_sink whose context is a bcsg_file. It does not buffer. */
bool bcsg_file_write(void *context, const char *bytes, size_t length);
/* Ends the writing, and fails if any of it did. The file does not appear yet. */
bool bcsg_file_close(bcsg_file *file, bcsg_outcome *outcome);
/* Each of these closes and frees the file. */
bool bcsg_file_commit(bcsg_file *file, bcsg_outcome *outcome);
void bcsg_file_discard(bcsg_file *file);

/* For an input, where "-" is standard input: its name for the system, and for messages. */
const char *bcsg_input_file(const char *operand);
const char *bcsg_input_name(const char *operand);

/* Fails where bcsg_file_open would, so that no work is done in vain. It makes nothing. */
bool bcsg_file_check(const char *name, bcsg_outcome *outcome);
bool bcsg_is_standard_output(const char *name);
/* A device, a pipe or an inherited descriptor, which is written in place. */
bool bcsg_is_stream(const char *name);
/* Whether writing one would replace the other. They need not exist. */
bool bcsg_same_file(const char *one, const char *other);
/* Fails as a wrong command line where `name` is the grammar's file, which may be NULL. */
bool bcsg_spare_grammar(const char *name, const char *grammar_file, bcsg_outcome *outcome);

#endif

/* The command line of a standalone program. */
#ifndef BCSG_CLI_STANDALONE_MAIN_H
#define BCSG_CLI_STANDALONE_MAIN_H

#include "bcsg.h"

typedef struct bcsg_standalone_format {
    const char *name, *extension;
    bcsg_status (*write)(bcsg_generator *generator, bcsg_sink *sink,
                         void *context); /* NULL for svg and none */
    bool holds_one;
} bcsg_standalone_format;

/* Returns the exit status. `meshes` are two more formats, or NULL. */
int bcsg_standalone_main(const bcsg_grammar *grammar, const bcsg_standalone_format *meshes,
                         int argc, char **argv);

#endif

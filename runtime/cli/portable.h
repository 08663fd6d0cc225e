/* The command line of a standalone program. */
#ifndef BCSG_CLI_PORTABLE_H
#define BCSG_CLI_PORTABLE_H

#include "bcsg.h"

typedef struct bcsg_portable_format {
    const char *name, *extension;
    bcsg_status (*write)(bcsg_generator *generator, bcsg_sink *sink,
                         void *context); /* NULL for svg and none */
    bool holds_one;
} bcsg_portable_format;

/* Returns the exit status. `meshes` are two more formats, or NULL. */
int bcsg_portable_main(const bcsg_grammar *grammar, const bcsg_portable_format *meshes, int argc,
                       char **argv);

#endif

/* The C compiler and the runtime, which turn emitted code into a program. */
#ifndef DRIVER_TOOLCHAIN_H
#define DRIVER_TOOLCHAIN_H

#include "cli/system/outcome.h"
#include "cli/system/temporaries.h"
#include "compile.h"

typedef struct toolchain {
    const char *code;
    GPtrArray *compiler;  /* the words of the command that come before the code's file */
    GPtrArray *libraries; /* and those that come after it */
    char *key;            /* a digest of all that the program depends on */
} toolchain;

/* A temporary folder, with the code and its program. */
typedef struct workshop {
    bcsg_temporary *folder, *code, *program;
} workshop;

/* On failure there is nothing to free. */
bool toolchain_find(toolchain *tools, const emitted *program, bcsg_outcome *outcome);
void toolchain_free(toolchain *tools);

/* Fills a zeroed workshop, which the caller clears whatever the result. */
bool toolchain_compile(const toolchain *tools, workshop *shop, bcsg_outcome *outcome);
/* Copies the program to `path`, whole or not at all. */
bool workshop_deliver(const workshop *shop, const char *path, bcsg_outcome *outcome);
void workshop_clear(workshop *shop);

#endif

/* The C compiler and the runtime, which turn emitted code into a program. */
#ifndef DRIVER_TOOLCHAIN_H
#define DRIVER_TOOLCHAIN_H

#include "cli/system/outcome.h"
#include "cli/system/temporaries.h"
#include "compile.h"

/* A module is a shared object for bcsg to load: see module.h. */
typedef enum build_kind {
    WHOLE_PROGRAM,
    OPTIMISED_MODULE,
    UNOPTIMISED_MODULE,
    TCC_MODULE
} build_kind;

typedef struct toolchain {
    build_kind kind;
    const char *code;
    GPtrArray *compiler;  /* the words of the command that come before the code's file */
    GPtrArray *libraries; /* and those that come after it */
    char *name;           /* for --stats */
    char *key;            /* a digest of all that the program depends on */
} toolchain;

/* A temporary folder, with the code and its program. */
typedef struct workshop {
    bcsg_temporary *folder, *code, *program;
} workshop;

/* $CC, or NULL where it is unset or blank. */
const char *chosen_compiler(void);

/* On failure there is nothing to free. */
bool toolchain_find(toolchain *tools, const emitted *program, build_kind kind,
                    bcsg_outcome *outcome);
void toolchain_free(toolchain *tools);

/* Fills a zeroed workshop, which the caller clears whatever the result. `cancel` is a descriptor
 * that ends the compiler by becoming readable, or -1. */
bool toolchain_compile(const toolchain *tools, workshop *shop, int cancel, bcsg_outcome *outcome);
/* Copies the program to `path`, whole or not at all. */
bool workshop_deliver(const workshop *shop, const char *path, bcsg_outcome *outcome);
void workshop_clear(workshop *shop);

#endif

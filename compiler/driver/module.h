/* A grammar's program as a shared object, loaded into bcsg, which holds the whole runtime. */
#ifndef DRIVER_MODULE_H
#define DRIVER_MODULE_H

#include "bcsg.h"

typedef struct module {
    int (*main)(int argc, char **argv);
    const bcsg_grammar *grammar;
} module;

/* It stays loaded for good, and its file may be removed. */
bool module_load(module *loaded, const char *path, const char *grammar_symbol);

/* Sends the calls that other threads make to `running` to `better`, which is the same code from
 * another compiler. False where it stays as it is. */
bool module_take_over(const module *running, const module *better);

#endif

/* The commands that end in the compiler: check, emit and build. */
#ifndef DRIVER_PRODUCTS_H
#define DRIVER_PRODUCTS_H

#include "cli/arguments.h"
#include "driver/translate.h"

typedef struct product_request {
    bcsg_words grammars; /* at least one */
    const char *output;
    bool with_main, is_standalone, omits_output, quiet;
} product_request;

void check_grammars(const product_request *request, bcsg_outcome *outcome);
void emit_files(const product_request *request, bcsg_outcome *outcome);
void build_program(const product_request *request, bcsg_outcome *outcome);

#endif

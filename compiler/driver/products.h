/* The commands that end in the compiler: check, emit, build and studio. */
#ifndef DRIVER_PRODUCTS_H
#define DRIVER_PRODUCTS_H

#include "cli/options/values.h"
#include "driver/translate.h"

typedef struct product_request {
    bcsg_words grammars; /* at least one, except for the studio */
    const char *output;
    bool with_main, is_standalone, omits_output, no_browser, quiet;
    bcsg_given_whole port;
} product_request;

void check_grammars(const product_request *request, bcsg_outcome *outcome);
void emit_files(const product_request *request, bcsg_outcome *outcome);
void build_program(const product_request *request, bcsg_outcome *outcome);

/* studio.c. It returns only after a failure. */
void open_studio(const product_request *request, bcsg_outcome *outcome);

#endif

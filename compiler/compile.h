/* The compiler, as the driver sees it: text to model, and model to C. */
#ifndef COMPILE_H
#define COMPILE_H

#include "front/diagnostics.h"

typedef struct grammar grammar;

/* NULL after errors. Diagnostics are left on the source. */
grammar *compile_source(source *file);

typedef struct emit_options {
    const char *header_name; /* the .h to include, or NULL for none */
    bool with_main, is_standalone, omits_output;
    /* For a standalone file, the texts of the space's runtime and of bcsg.h; else NULL. */
    const char *runtime, *public_header;
} emit_options;

typedef struct emitted {
    const char *code, *header;  /* in the source's arena */
    const char *grammar_symbol; /* the name of its bcsg_grammar */
    int optimisation;           /* the -O level, from 0 to 2, that the code's size can afford */
} emitted;

const char *space_of_grammar(const grammar *model);
emitted emit_grammar(const grammar *model, const emit_options *options);

#endif

/* Reads a grammar and takes it through the compiler. */
#include "driver/translate.h"

#include "cli/decode.h"
#include "cli/files.h"

#include <stdlib.h>

source *read_source(arena *pool, const char *path, bcsg_outcome *outcome)
{
    size_t length;
    char *bytes = bcsg_read_file(path, SOURCE_MAX_BYTES >> 20, &length, outcome);
    source *file = bytes ? source_decode(pool, bcsg_input_name(path), bytes, length) : NULL;
    free(bytes);
    return file;
}

bool translate(arena *pool, const char *path, const emit_options *options, bool quiet,
               emitted *result, bcsg_outcome *outcome)
{
    source *file = read_source(pool, path, outcome);
    if (!file)
        return false;
    const grammar *model = compile_source(file);
    print_diagnostics(file, stderr, !quiet);
    if (!model) {
        outcome->status = BCSG_EXIT_FAULT;
        return false;
    }
    if (options)
        *result = emit_grammar(model, options);
    return true;
}

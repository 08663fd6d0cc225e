/* Reads a grammar and takes it through the compiler. */
#include "driver/translate.h"

#include "cli/system/decode.h"
#include "cli/system/files.h"
#include "driver/home.h"

#include <stdlib.h>

source *read_source(arena *pool, const char *path, bcsg_outcome *outcome)
{
    size_t length;
    char *bytes = bcsg_read_file(path, SOURCE_MAX_BYTES >> 20, &length, outcome);
    source *file = bytes ? source_decode(pool, bcsg_input_name(path), bytes, length) : NULL;
    free(bytes);
    return file;
}

bool emit_model(const grammar *model, emit_options options, emitted *result, bcsg_outcome *outcome)
{
    g_autofree char *name = g_strdup_printf("share/bcsg/runtime/%s.c", space_of_grammar(model));
    g_autofree char *runtime = options.is_standalone ? read_home_file(name, NULL, outcome) : NULL;
    g_autofree char *header = runtime ? read_home_file("include/bcsg.h", NULL, outcome) : NULL;
    if (options.is_standalone && !header)
        return false;
    options.runtime = runtime;
    options.public_header = header;
    *result = emit_grammar(model, &options);
    return true;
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
    return !options || emit_model(model, *options, result, outcome);
}

/* Reads a grammar and takes it through the compiler. The file is read as a stream, since it may be
 * a pipe, and only up to a bound, since it may have no end. */
#include "driver/translate.h"

#include "cli/files.h"

#include <errno.h>

enum { LARGEST_FILE_MIB = 64 };

/* Returns an errno. */
static int read_stream(FILE *stream, GString *bytes)
{
    char block[16384];
    while (!feof(stream)) {
        const size_t length = fread(block, 1, sizeof block, stream);
        if (ferror(stream))
            return errno;
        g_string_append_len(bytes, block, (gssize)length);
        if (bytes->len > (size_t)LARGEST_FILE_MIB << 20)
            return EFBIG;
    }
    return 0;
}

static source *read_source(arena *pool, const char *path, bcsg_outcome *outcome)
{
    const bool is_piped = g_str_equal(path, "-");
    const char *name = bcsg_input_name(path);
    g_autoptr(GString) bytes = g_string_new(NULL);
    FILE *stream = is_piped ? stdin : fopen(path, "rb");
    const int error = stream ? read_stream(stream, bytes) : errno;
    if (stream && !is_piped)
        fclose(stream);
    if (!error)
        return source_decode(pool, name, bytes->str, bytes->len);
    if (error == EFBIG)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read %s: it is larger than %d MiB", name,
                      LARGEST_FILE_MIB);
    else
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read %s: %s", name, g_strerror(error));
    return NULL;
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

/* The compiler, from bytes to C. */
#include "compile.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    arena *pool = arena_new();
    source *file = source_decode(pool, "fuzzed.bcsg", (const char *)bytes, length);
    const grammar *model = compile_source(file);
    print_diagnostics(file, stderr, true);
    if (model)
        emit_grammar(model, &(emit_options){.header_name = "fuzzed.h", .with_main = true});
    arena_free(pool);
    return 0;
}

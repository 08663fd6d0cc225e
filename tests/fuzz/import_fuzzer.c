/* `bcsg import`, whose result must compile. */
#include "compile.h"
#include "fuzz.h"
#include "import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    arena *pool = arena_new();
    source *file = source_decode(pool, "fuzzed.txt", (const char *)bytes, length);
    const char *imported = import_grammar(file);
    print_diagnostics(file, stderr, true);
    if (imported)
        g_assert_nonnull(compile_source(source_new(pool, "imported.bcsg", imported)));
    arena_free(pool);
    return 0;
}

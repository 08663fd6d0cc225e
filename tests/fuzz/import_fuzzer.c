/* `bcsg import`, whose result must compile, and but for a listing's, with no warning. */
#include "compile.h"
#include "fuzz.h"
#include "import/import.h"

#include <string.h>

static bool has_empty_language(const source *file)
{
    FOR_EACH (const diagnostic, each, file->diagnostics)
        if (strstr(each->message, "the language is empty"))
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    arena *pool = arena_new();
    source *file = source_decode(pool, "fuzzed.txt", (const char *)bytes, length);
    const char *imported = import_grammar(file);
    print_diagnostics(file, stderr, true);
    if (imported) {
        source *result = source_new(pool, "imported.bcsg", imported);
        g_assert_nonnull(compile_source(result));
        if (g_str_has_prefix(imported, "// Imported") && !has_empty_language(file))
            g_assert_cmpuint(result->diagnostics->len, ==, 0);
    }
    arena_free(pool);
    return 0;
}

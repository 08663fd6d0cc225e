/* SVG path data. */
#include "front/path_data.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    arena *pool = arena_new();
    source *file = source_decode(pool, "fuzzed", (const char *)bytes, length);
    const bool is_read = parse_path_data(file, file->text, (span){0, (uint32_t)file->length});
    g_assert_true(is_read || file->error_count > 0);
    print_diagnostics(file, stderr, true);
    arena_free(pool);
    return 0;
}

/* The runtime's source, pasted into a standalone file. It comes in parts, each under a line of the
 * form that amalgamate.awk writes. */
#include "emit/emitter.h"

#include <string.h>

const char *runtime_to_paste(emitter *e, const emit_options *options)
{
    const char *cut = options->with_main      ? NULL
                      : options->omits_output ? strstr(options->runtime, "\n/* ==== Output ==== */")
                                              : strstr(options->runtime, "\n/* ==== Main ==== */");
    return cut ? arena_text(e->pool, options->runtime, (size_t)(cut - options->runtime))
               : options->runtime;
}

void reserve_runtime_names(emitter *e, const char *runtime)
{
    for (const char *line = runtime; line; line = strchr(line + 1, '\n')) {
        if (!g_ascii_isalpha(line[1]) && line[1] != '}')
            continue;
        const char *end = line + 1 + strcspn(line + 1, "([=;{\n"), *start;
        while (end[-1] == ' ')
            end--;
        for (start = end; g_ascii_isalnum(start[-1]) || start[-1] == '_';)
            start--;
        g_hash_table_insert(e->identifiers, arena_text(e->pool, start, (size_t)(end - start)),
                            GUINT_TO_POINTER(1));
    }
}

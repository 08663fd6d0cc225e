/* The runtime's source, pasted into a standalone file. It comes in parts, each under a line of the
 * form that amalgamate.awk writes. */
#include "emit/emitter.h"

#include <string.h>

/* NAME.h comes first, and its names are promised. So for a grammar `say`, it is the runtime's
 * say_rule that gives way. */
static const char *avoid_header_names(emitter *e, const char *runtime)
{
    const char *pattern =
        c_format(e, "\\b%s_(label|counter|param|rule)(_\\w+)?\\b", e->names.grammar_name);
    g_autoptr(GRegex) clash = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autofree char *renamed = g_regex_replace(clash, runtime, -1, 0, "bcsg_own_\\0", 0, NULL);
    return c_format(e, "%s", renamed);
}

/* See base/standalone.h. */
static const char *mark_public_functions(emitter *e, const char *runtime)
{
    g_autoptr(GRegex) definition =
        g_regex_new("^BCSG_PUBLIC [^(\\n]*?(\\w+)\\(", G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *marked =
        g_regex_replace(definition, runtime, -1, 0, "BCSG_ONE_COPY(\\1)\n\\0", 0, NULL);
    return c_format(e, "%s", marked);
}

const char *runtime_to_paste(emitter *e, const emit_options *options)
{
    const char *cut = options->with_main      ? NULL
                      : options->omits_output ? strstr(options->runtime, "\n/* ==== Output ==== */")
                                              : strstr(options->runtime, "\n/* ==== Main ==== */");
    const char *runtime =
        cut ? arena_text(e->pool, options->runtime, (size_t)(cut - options->runtime))
            : options->runtime;
    return mark_public_functions(e,
                                 options->header_name ? avoid_header_names(e, runtime) : runtime);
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

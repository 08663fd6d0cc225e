/* Puts the C file together: names, tables, draws, guards, rules, the loop, and the descriptor. */
#include "emit/emitter.h"

#include <string.h>

static const space_emitter *const space_emitters[] = {&grid_emitter, &word_emitter, &plane_emitter,
                                                      &lines_emitter, &voxels_emitter};

/* In bytes of functions. Beyond these, optimising costs more time than most runs would gain. */
enum { MOST_CODE_FOR_O2 = 100000, MOST_CODE_FOR_O1 = 800000 };

static void append_constants(GString *text, const char *const *constants, guint count)
{
    if (count == 0)
        return;
    g_string_append(text, "enum {");
    size_t column = strlen("enum {");
    for (guint i = 0; i < count; i++) {
        if (column + strlen(constants[i]) > 95) {
            g_string_append(text, "\n      ");
            column = strlen("enum {");
        }
        g_string_append_printf(text, " %s%s", constants[i], i + 1 < count ? "," : " };\n");
        column += strlen(constants[i]) + 2;
    }
}

static void append_main(const emitter *e, GString *text)
{
    const char *space = e->model->space->name, *name = e->names.grammar_name;
    const bool is_solid = e->model->space->dimensions == 3;
    if (!e->options->runtime)
        g_string_append_printf(text, "\nextern const bcsg_study_space bcsg_%s_study;\n", space);
    g_string_append(text, "\nint main(int argc, char **argv)\n{\n");
    if (e->options->runtime && is_solid)
        g_string_append(
            text, "    const bcsg_standalone_format meshes[] = {{\"glb\", \"glb\", bcsg_write_glb, "
                  "true},\n"
                  "                                           {\"stl\", \"stl\", bcsg_write_stl, "
                  "true}};\n");
    if (e->options->runtime)
        g_string_append_printf(text,
                               "    return bcsg_standalone_main(&%s_grammar, %s, argc, argv);\n}\n",
                               name, is_solid ? "meshes" : "NULL");
    else
        g_string_append_printf(
            text, "    return bcsg_main(&%s_grammar, &bcsg_%s_study, argc, argv);\n}\n", name,
            space);
}

static const char *assemble_code(emitter *e, const emit_options *options)
{
    const grammar *model = e->model;
    GString *text = g_string_new(NULL);
    if (options->header_name)
        g_string_append_printf(text, "#include \"%s\"\n\n", options->header_name);
    else if (options->runtime)
        g_string_append(text, options->public_header);
    if (options->runtime)
        g_string_append_printf(text, "%s\n/* ==== The grammar ==== */\n",
                               runtime_to_paste(e, options));
    else
        g_string_append_printf(text, "#include <bcsg/%s.h>\n%s\n", model->space->name,
                               options->with_main ? "#include <bcsg/cli.h>\n" : "");
    append_constants(text, e->names.labels, model->labels->len);
    append_constants(text, e->names.counters, model->counters->len);
    append_constants(text, e->names.params, model->params->len);
    append_constants(text, e->names.rules, model->rules->len);
    append_constants(text, e->names.groups, model->groups->len);
    g_string_append_printf(text, "\n%s%s%s", e->tables->str, e->tables->len ? "\n" : "",
                           e->functions->str);
    if (options->with_main)
        append_main(e, text);
    const char *code = arena_text(e->pool, text->str, text->len);
    g_string_free(text, TRUE);
    return code;
}

emitted emit_grammar(const grammar *model, const emit_options *options)
{
    arena *pool = model->file->pool;
    emitter e = {.model = model,
                 .options = options,
                 .pool = pool,
                 .identifiers = arena_table(pool),
                 .known_tables = arena_table(pool),
                 .known_functions = arena_table(pool),
                 .names_of_parts = g_hash_table_new(NULL, NULL),
                 .tables = g_string_new(NULL),
                 .functions = g_string_new(NULL),
                 .body = g_string_new(NULL),
                 .offered_locals = arena_list(pool)};
    for (size_t i = 0; i < G_N_ELEMENTS(space_emitters); i++)
        if (strcmp(space_emitters[i]->name, model->space->name) == 0)
            e.space = space_emitters[i];
    if (options->runtime)
        reserve_runtime_names(&e, options->runtime);
    decide_layout(&e);
    write_draws(&e);
    if (e.space->begin)
        e.space->begin(&e);
    write_guards(&e);
    write_groups(&e);
    const size_t size = e.functions->len;
    write_descriptor(&e);
    const char *banner = c_comment(&e, c_format(&e,
                                                "The grammar %s, compiled by bcsg " BCSG_VERSION
                                                ". Edit the grammar, not this.",
                                                model->name));
    const emitted result = {c_format(&e, "%s\n%s", banner, assemble_code(&e, options)),
                            c_format(&e, "%s\n%s", banner, make_header(&e)),
                            c_format(&e, "%s_grammar", e.names.grammar_name),
                            size <= MOST_CODE_FOR_O2   ? 2
                            : size <= MOST_CODE_FOR_O1 ? 1
                                                       : 0};
    g_hash_table_destroy(e.names_of_parts);
    g_string_free(e.tables, TRUE);
    g_string_free(e.functions, TRUE);
    g_string_free(e.body, TRUE);
    return result;
}

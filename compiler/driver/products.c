/* check, emit and build. Each makes sure that it can write before it reads the grammar, and no file
 * appears until all that the command writes is whole. */
#include "driver/products.h"

#include "cli/system/files.h"
#include "driver/toolchain.h"

#include <string.h>

void check_grammars(const product_request *request, bcsg_outcome *outcome)
{
    for (size_t i = 0; i < request->grammars.count; i++) {
        arena *pool = arena_new();
        bcsg_outcome own = {0};
        translate(pool, request->grammars.items[i], NULL, request->quiet, NULL, &own);
        if (bcsg_cli_conclude(&own, "bcsg") != BCSG_EXIT_DONE)
            outcome->status = own.status;
        arena_free(pool);
    }
}

static bool may_write(const product_request *request, const char *name, bcsg_outcome *outcome)
{
    return bcsg_spare_grammar(name, bcsg_input_file(request->grammars.items[0]), outcome) &&
           bcsg_file_check(name, outcome);
}

static bool stage_text(bcsg_file *file, const char *name, const char *text, bcsg_outcome *outcome)
{
    if (!bcsg_file_open(file, name, BCSG_DATA_MODE, outcome))
        return false;
    bcsg_file_write(file, text, strlen(text));
    return bcsg_file_close(file, outcome);
}

/* `header` is NULL for none. */
static void write_code(const product_request *request, const char *header, bcsg_outcome *outcome)
{
    g_autofree char *included = header ? g_path_get_basename(header) : NULL;
    if (included && (strpbrk(included, "\"\\\n\r") || strstr(included, "??"))) {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "C cannot #include a file named %s", included);
        return;
    }
    const emit_options options = {.header_name = included,
                                  .with_main = request->with_main,
                                  .is_standalone = request->is_standalone,
                                  .omits_output = request->omits_output};
    arena *pool = arena_new();
    emitted result;
    bcsg_file code_file = {0}, header_file = {0};
    if (translate(pool, request->grammars.items[0], &options, request->quiet, &result, outcome) &&
        stage_text(&code_file, request->output, result.code, outcome) &&
        (!header || stage_text(&header_file, header, result.header, outcome)) &&
        bcsg_file_commit(&header_file, outcome))
        bcsg_file_commit(&code_file, outcome);
    bcsg_file_discard(&code_file);
    bcsg_file_discard(&header_file);
    arena_free(pool);
}

void emit_files(const product_request *request, bcsg_outcome *outcome)
{
    const char *code = request->output;
    if (request->with_main && request->omits_output) {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                      "a main writes its result, so give --main or --no-output, not both");
    } else if (code && bcsg_is_stream(code)) {
        write_code(request, NULL, outcome);
    } else if (code && g_str_has_suffix(code, ".c")) {
        g_autofree char *header = g_strdup(code);
        header[strlen(header) - 1] = 'h';
        if (may_write(request, code, outcome) && may_write(request, header, outcome))
            write_code(request, header, outcome);
    } else {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "emit needs -o NAME.c, or -o - to print the code");
    }
}

void build_program(const product_request *request, bcsg_outcome *outcome)
{
    if (!request->output || g_str_equal(request->output, "-")) {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "build needs -o PROGRAM");
        return;
    }
    arena *pool = arena_new();
    emitted program;
    toolchain tools;
    workshop shop = {0};
    if (may_write(request, request->output, outcome) &&
        translate(pool, request->grammars.items[0], &(emit_options){.with_main = true},
                  request->quiet, &program, outcome) &&
        toolchain_find(&tools, &program, WHOLE_PROGRAM, outcome)) {
        if (toolchain_compile(&tools, &shop, -1, outcome))
            workshop_deliver(&shop, request->output, outcome);
        toolchain_free(&tools);
    }
    workshop_clear(&shop);
    arena_free(pool);
}

/* From a command line to the work. The compiler's own commands are in a table here. Those of a
 * built program come from the runtime's table: their line is read here only to find the grammar and
 * to refuse mistakes early, and is then handed to the program without the grammar. */
#include "driver/commands.h"

#include "cli/options/request.h"
#include "cli/options/suggest.h"
#include "cli/system/files.h"
#include "driver/compare.h"
#include "driver/home.h"
#include "driver/launch.h"
#include "driver/products.h"
#include "driver/watch.h"
#include "import/import.h"

#include <stdlib.h>
#include <string.h>

#define FIELD(name) offsetof(product_request, name)
#define QUIET_OPTION                                                               \
    {                                                                              \
        "--quiet", NULL, bcsg_read_flag, FIELD(quiet), "report nothing but errors" \
    }

static const bcsg_cli_option check_options[] = {QUIET_OPTION, {0}};

static const bcsg_cli_option emit_command_options[] = {
    {"-o", "NAME.c", bcsg_read_text, FIELD(output), "with NAME.h beside it; - prints the code"},
    {"--standalone", NULL, bcsg_read_flag, FIELD(is_standalone),
     "carry the runtime, and need only libc and libm"},
    {"--no-output", NULL, bcsg_read_flag, FIELD(omits_output),
     "leave out all code that draws or writes"},
    {"--main", NULL, bcsg_read_flag, FIELD(with_main), "add a main, with the options of run"},
    QUIET_OPTION,
    {0},
};

static const bcsg_cli_option build_options[] = {
    {"-o", "PROGRAM", bcsg_read_text, FIELD(output), "the program to write"},
    QUIET_OPTION,
    {0},
};

static const bcsg_cli_option import_options[] = {
    {"-o", "FILE", bcsg_read_text, FIELD(output), "write the grammar there, and print nothing"},
    QUIET_OPTION,
    {0},
};

static const bcsg_cli_option studio_options[] = {
    {"--no-browser", NULL, bcsg_read_flag, FIELD(no_browser), "only print the address"},
    {"--port", "N", bcsg_read_whole, FIELD(port), "on 127.0.0.1 (default: any that is free)"},
    {0},
};

typedef struct compiler_command {
    bcsg_command syntax;
    bool takes_many;
    void (*perform)(const product_request *request, bcsg_outcome *outcome);
} compiler_command;

static const compiler_command compiler_commands[] = {
    {{"check", "...", "Report errors and warnings, and build nothing", check_options},
     true,
     check_grammars},
    {{"emit", " -o NAME.c", "Write a grammar as C", emit_command_options}, false, emit_files},
    {{"build", " -o PROGRAM", "Compile a grammar into a program, with $CC", build_options},
     false,
     build_program},
    {{"import", "", "Translate a textbook, BNF, JFLAP or bag-context listing", import_options},
     false,
     import_rules},
    {{"studio", "", "Edit a grammar and watch it derive, in a browser", studio_options},
     false,
     open_studio},
};
enum { COMPILER_COMMAND_COUNT = G_N_ELEMENTS(compiler_commands) };

static const bcsg_command *command_at(size_t index)
{
    if (index < COMPILER_COMMAND_COUNT)
        return &compiler_commands[index].syntax;
    index -= COMPILER_COMMAND_COUNT;
    if (index < BCSG_COMMAND_COUNT)
        return &bcsg_program_commands[index];
    return index == BCSG_COMMAND_COUNT ? &compare_command : NULL;
}

static const char *command_name(const void *list, size_t index)
{
    (void)list;
    const bcsg_command *command = command_at(index);
    return command ? command->name : NULL;
}

static const char *operand_of(const bcsg_command *command)
{
    return command->options == import_options   ? " RULES.txt"
           : command->options == studio_options ? " [G]"
                                                : " G";
}

/* An install has them under share/, and a checkout one or two levels above a build. */
static void print_where_to_start(FILE *stream)
{
    g_autofree char *own_folder = find_own_folder();
    g_autofree char *above = g_path_get_dirname(own_folder);
    g_autofree char *installed = g_build_filename(above, "share", "bcsg", NULL);
    g_autofree char *further = g_path_get_dirname(above);
    const char *const homes[] = {installed, above, further};
    for (size_t i = 0; i < G_N_ELEMENTS(homes); i++) {
        g_autofree char *examples = g_build_filename(homes[i], "grammars", NULL);
        if (g_file_test(examples, G_FILE_TEST_IS_DIR)) {
            fprintf(stream,
                    "\nThe examples are in %s\nThe manual is in %s/docs: start with tutorial.md\n",
                    examples, homes[i]);
            return;
        }
    }
    fputs("\nThe examples and the manual are in grammars/ and docs/ of bcsg's source.\n", stream);
}

static void print_overview(FILE *stream)
{
    fputs("usage: bcsg COMMAND G [OPTION...]\n\n"
          "Compile a bag-context grammar G, which is a file or - for standard input.\n\n",
          stream);
    const bcsg_command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        g_autofree char *usage =
            g_strconcat(command->name, operand_of(command), command->operands, NULL);
        fprintf(stream, "  %-22s%s\n", usage, command->summary);
    }
    fputs("\nFor example: bcsg run maze.bcsg --seed 7 -o maze.svg\n"
          "`bcsg COMMAND --help` lists a command's options; `bcsg --version` gives the version.\n",
          stream);
    print_where_to_start(stream);
}

/* False where the line only asked a question, or does not name its grammar. */
static bool has_work(const bcsg_command *command, const bcsg_arguments *arguments, bool takes_many,
                     bcsg_outcome *outcome)
{
    const bcsg_words *operands = &arguments->operands;
    if (arguments->wants_help)
        bcsg_print_help("bcsg", command, operand_of(command));
    else if (arguments->wants_version)
        bcsg_print_version();
    else if (operands->count == 0 && command->options != studio_options)
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s needs %s: bcsg %s%s%s", command->name,
                      command->options == import_options ? "a file of rules" : "a grammar",
                      command->name, operand_of(command), command->operands);
    else if (operands->count > 1 && !takes_many)
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s takes one grammar, but got '%s' and '%s'",
                      command->name, operands->items[0], operands->items[1]);
    else
        return true;
    return false;
}

static void perform_in_compiler(const compiler_command *command, char *const *words,
                                bcsg_outcome *outcome)
{
    product_request request = {0};
    bcsg_arguments arguments = {0};
    if (bcsg_read_arguments(&command->syntax, words, &request, &arguments, outcome) &&
        has_work(&command->syntax, &arguments, command->takes_many, outcome)) {
        request.grammars = arguments.operands;
        command->perform(&request, outcome);
    }
    free(arguments.operands.items);
}

typedef struct program_call {
    const bcsg_request *request;
    GPtrArray *line; /* ends with NULL */
} program_call;

static void call_program(void *context, bcsg_outcome *outcome)
{
    const program_call *call = context;
    const char *path = call->request->arguments.operands.items[0];
    arena *pool = arena_new();
    emitted program;
    if (translate(pool, path, &(emit_options){.with_main = true}, call->request->quiet, &program,
                  outcome)) {
        g_setenv("BCSG_SOURCE", path, TRUE);
        launch(&program, (char *const *)call->line->pdata, outcome);
    }
    arena_free(pool);
}

static void list_inputs(void *context, GPtrArray *paths)
{
    const bcsg_request *request = ((const program_call *)context)->request;
    g_ptr_array_add(paths, g_strdup(request->grammar_file));
    if (request->replay)
        g_ptr_array_add(paths, g_strdup(request->replay));
}

/* One seed serves every run, so that a picture changes only as its grammar does. */
static void call_at_each_save(program_call *call, bcsg_outcome *outcome)
{
    const bcsg_request *request = call->request;
    arena *pool = arena_new();
    const bool is_readable = read_source(pool, request->grammar_file, outcome) != NULL;
    arena_free(pool);
    if (!is_readable) /* more likely a slip in its name than a file to come */
        return;
    g_autofree char *seed = g_strdup_printf("--seed=%" G_GUINT32_FORMAT, g_random_int());
    if (!request->seed.given && !request->seeds.given && !request->replay) {
        g_ptr_array_insert(call->line, 2, seed);
        if (!request->quiet)
            fprintf(stderr, "bcsg: seed %s\n", strchr(seed, '=') + 1);
    }
    if (!request->quiet)
        fprintf(stderr, "bcsg: watching %s until Ctrl-C\n", request->grammar_name);
    const char *output = bcsg_is_stream(request->output) ? NULL : request->output;
    repeat_on_save(&(watched_work){list_inputs, call_program, call, output, request->quiet},
                   outcome);
}

static void hand_over(const bcsg_command *command, char *const *words, bcsg_request *request,
                      bcsg_outcome *outcome)
{
    const char *path = request->arguments.operands.items[0];
    bcsg_name_grammar(request, path);
    if (!bcsg_check_destinations(request, outcome))
        return;
    g_autoptr(GPtrArray) line = g_ptr_array_new();
    g_ptr_array_add(line, "bcsg");
    g_ptr_array_add(line, (char *)command->name);
    for (; *words; words++)
        if (*words != path && !(request->watch && g_str_equal(*words, "--watch")))
            g_ptr_array_add(line, *words);
    g_ptr_array_add(line, NULL);
    program_call call = {request, line};
    if (request->watch)
        call_at_each_save(&call, outcome);
    else
        call_program(&call, outcome);
}

static void perform_in_program(const bcsg_command *command, char *const *words,
                               bcsg_outcome *outcome)
{
    bcsg_request request = {0};
    if (bcsg_read_request(command, words, &request, outcome) &&
        has_work(command, &request.arguments, true, outcome) &&
        bcsg_check_operands(&request, 1, outcome))
        hand_over(command, words, &request, outcome);
    bcsg_free_request(&request);
}

static void perform_comparison(char *const *words, bcsg_outcome *outcome)
{
    compare_request request = {0};
    if (bcsg_read_arguments(&compare_command, words, &request, &request.arguments, outcome) &&
        has_work(&compare_command, &request.arguments, true, outcome))
        compare_grammars(&request, outcome);
    free(request.arguments.operands.items);
    free(request.options.definitions.items);
}

static bool find_command(const char *name, size_t *index, bcsg_outcome *outcome)
{
    if (bcsg_has_extension(name, "bcsg"))
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "a command comes first; did you mean 'bcsg run %s'?", name);
    const bcsg_name_list names = {"command", command_name, NULL, false};
    return bcsg_look_up_name(&names, name, strlen(name), index, outcome);
}

int run_command_line(char *const *argv)
{
    bcsg_outcome outcome = {0};
    const char *first = argv[1];
    if (!first) {
        print_overview(stderr);
        return BCSG_EXIT_USAGE;
    }
    size_t index = 0;
    if (g_str_equal(first, "--help") || g_str_equal(first, "-h") || g_str_equal(first, "help")) {
        if (!argv[2])
            print_overview(stdout);
        else if (find_command(argv[2], &index, &outcome))
            bcsg_print_help("bcsg", command_at(index), operand_of(command_at(index)));
    } else if (g_str_equal(first, "--version")) {
        bcsg_print_version();
    } else if (find_command(first, &index, &outcome)) {
        if (index < COMPILER_COMMAND_COUNT)
            perform_in_compiler(&compiler_commands[index], argv + 2, &outcome);
        else if (command_at(index) == &compare_command)
            perform_comparison(argv + 2, &outcome);
        else
            perform_in_program(command_at(index), argv + 2, &outcome);
    }
    return bcsg_cli_conclude(&outcome, "bcsg");
}

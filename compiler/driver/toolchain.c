/* Finds $CC and the runtime, and runs the one on the other. $CC is split into words here and never
 * reaches a shell. Tools and libraries are known by path, size and time, which is
 * much quicker than asking or reading them. */
#include "driver/toolchain.h"

#include "cli/system/files.h"
#include "cli/system/platform.h"
#include "driver/home.h"
#include "driver/tool_process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { KEY_DIGITS = 32 };

static const char *const runtime_libraries[] = {"libbcsg-cli.a", "libbcsg-render.a", "libbcsg.a"};

/* False where there are none, or a quote is left open. */
static bool add_words(GPtrArray *words, const char *line)
{
    g_auto(GStrv) split = NULL;
    if (!g_shell_parse_argv(line, NULL, &split, NULL))
        return false;
    for (char **word = split; *word; word++)
        g_ptr_array_add(words, g_strdup(*word));
    return true;
}

const char *chosen_compiler(void)
{
    const char *chosen = g_getenv("CC");
    return chosen && chosen[strspn(chosen, " \t")] != '\0' ? chosen : NULL;
}

static bool add_if_on_path(GPtrArray *words, const char *name)
{
    g_autofree char *path = g_find_program_in_path(name);
    return path && add_words(words, name);
}

static bool add_compiler(GPtrArray *words, bcsg_outcome *outcome)
{
    const char *chosen = chosen_compiler();
    if (chosen) {
        if (!add_words(words, chosen))
            return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot make sense of CC=%s", chosen);
        g_autofree char *path = g_find_program_in_path(words->pdata[0]);
        return path || bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                                     "cannot find the C compiler '%s', which $CC names",
                                     (char *)words->pdata[0]);
    }
    static const char *const usual[] = {"cc", "gcc", "clang", "tcc"};
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        if (add_if_on_path(words, usual[i]))
            return true;
    return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                         "cannot find a C compiler, which running a grammar needs\n"
                         "  install gcc or clang (on Debian: apt install gcc), or name one in $CC");
}

static void digest_text(GChecksum *digest, const char *text)
{
    g_checksum_update(digest, (const guchar *)text, (gssize)strlen(text) + 1);
}

static void digest_file_identity(GChecksum *digest, const char *path)
{
    g_autofree char *real = path ? realpath(path, NULL) : NULL;
    struct stat status;
    if (!real || stat(real, &status) != 0)
        return;
    const int64_t facts[] = {status.st_size, bcsg_modification_time(&status)};
    digest_text(digest, real);
    g_checksum_update(digest, (const guchar *)facts, sizeof facts);
}

/* A new header comes with new libraries, so they stand for the whole runtime. */
static char *key_of(const toolchain *tools, const char *home)
{
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
    digest_text(digest, tools->code);
    for (guint i = 0; i < tools->compiler->len; i++) {
        const char *word = tools->compiler->pdata[i];
        /* Any word may be the compiler, as in `ccache gcc`. */
        g_autofree char *tool = word[0] == '-' ? NULL : g_find_program_in_path(word);
        digest_text(digest, word);
        digest_file_identity(digest, tool);
    }
    for (guint i = 0; i < tools->libraries->len; i++)
        digest_text(digest, tools->libraries->pdata[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(runtime_libraries); i++) {
        g_autofree char *library = g_build_filename(home, "lib", runtime_libraries[i], NULL);
        digest_file_identity(digest, library);
    }
    return g_strndup(g_checksum_get_string(digest), KEY_DIGITS);
}

/* A build with flags of its own for programs, as for sanitizers, has no use for tcc. */
static bool add_tcc(GPtrArray *words)
{
    return !strchr(PROGRAM_FLAGS, '-') && add_if_on_path(words, "tcc");
}

static void add_flags(toolchain *tools, int optimisation, const char *home)
{
    GPtrArray *words = tools->compiler;
    add_words(words, "-std=c11 -ffp-contract=off -fno-math-errno");
    g_ptr_array_add(words, g_strdup_printf("-O%d", optimisation));
    add_words(words, PROGRAM_FLAGS);
    if (tools->kind == TCC_MODULE || tools->kind == UNOPTIMISED_MODULE)
        g_ptr_array_add(words, g_strdup_printf("-I%s/share/bcsg/out-of-line", home));
    g_ptr_array_add(words, g_strdup_printf("-I%s/include", home));
    if (tools->kind != WHOLE_PROGRAM) {
        add_words(words, bcsg_module_flags());
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(runtime_libraries); i++)
        g_ptr_array_add(tools->libraries,
                        g_build_filename(home, "lib", runtime_libraries[i], NULL));
    add_words(tools->libraries, PROGRAM_LIBS);
}

bool toolchain_find(toolchain *tools, const emitted *program, build_kind kind,
                    bcsg_outcome *outcome)
{
    *tools = (toolchain){kind,
                         program->code,
                         g_ptr_array_new_with_free_func(g_free),
                         g_ptr_array_new_with_free_func(g_free),
                         NULL,
                         NULL};
    g_autofree char *home = find_home(outcome);
    if (!home ||
        !(kind == TCC_MODULE ? add_tcc(tools->compiler) : add_compiler(tools->compiler, outcome))) {
        toolchain_free(tools);
        return false;
    }
    const int level = kind == WHOLE_PROGRAM || kind == OPTIMISED_MODULE ? program->optimisation : 0;
    const char *compiler = chosen_compiler() ? chosen_compiler() : tools->compiler->pdata[0];
    tools->name = g_str_equal(compiler, "tcc") ? g_strdup(compiler)
                                               : g_strdup_printf("%s -O%d", compiler, level);
    add_flags(tools, level, home);
    tools->key = key_of(tools, home);
    return true;
}

void toolchain_free(toolchain *tools)
{
    g_ptr_array_unref(tools->compiler);
    g_ptr_array_unref(tools->libraries);
    g_free(tools->name);
    g_free(tools->key);
}

static bool write_whole(const char *path, mode_t mode, const char *bytes, size_t length,
                        bcsg_outcome *outcome)
{
    bcsg_file file;
    if (!bcsg_file_open(&file, path, mode, outcome))
        return false;
    bcsg_file_write(&file, bytes, length);
    return bcsg_file_commit(&file, outcome);
}

static bool open_workshop(workshop *shop, bcsg_outcome *outcome)
{
    g_autofree char *parent = g_strconcat(g_get_tmp_dir(), "/", NULL);
    shop->folder = bcsg_temporary_folder(parent);
    if (!shop->folder) {
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                      "cannot make a temporary folder in %s: %s; $TMPDIR chooses another", parent,
                      g_strerror(errno));
        return false;
    }
    shop->code = bcsg_temporary_inside(shop->folder, "grammar.c");
    shop->program = bcsg_temporary_inside(shop->folder, "program");
    if (shop->code && shop->program)
        return true;
    bcsg_cli_fail_for_memory(outcome);
    return false;
}

static bool run_compiler(char *const *words, tool_manner manner, bcsg_outcome *outcome)
{
    int error;
    if (run_tool(words, manner, &error))
        return true;
    if (error)
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot run the C compiler '%s': %s",
                             words[0], g_strerror(error));
    return bcsg_cli_fail(
        outcome, BCSG_EXIT_FAULT,
        "the C compiler '%s' failed; `bcsg emit --main` shows the code it was given", words[0]);
}

bool toolchain_compile(const toolchain *tools, workshop *shop, int cancel, bcsg_outcome *outcome)
{
    if (!open_workshop(shop, outcome) ||
        !write_whole(shop->code->path, BCSG_DATA_MODE, tools->code, strlen(tools->code), outcome))
        return false;
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_ptr_array_extend(words, tools->compiler, NULL, NULL);
    g_ptr_array_add(words, "-o");
    g_ptr_array_add(words, shop->program->path);
    g_ptr_array_add(words, shop->code->path);
    g_ptr_array_extend(words, tools->libraries, NULL, NULL);
    g_ptr_array_add(words, NULL);
    const tool_manner manner = {tools->kind != WHOLE_PROGRAM, tools->kind == TCC_MODULE, cancel};
    if (!run_compiler((char *const *)words->pdata, manner, outcome))
        return false;
    if (tools->kind != WHOLE_PROGRAM)
        bcsg_forbid_executable_stack(shop->program->path);
    return access(shop->program->path, F_OK) == 0 ||
           bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "the C compiler '%s' wrote no program",
                         (char *)words->pdata[0]);
}

bool workshop_deliver(const workshop *shop, const char *path, bcsg_outcome *outcome)
{
    g_autofree char *bytes = NULL;
    g_autoptr(GError) error = NULL;
    gsize length;
    if (!g_file_get_contents(shop->program->path, &bytes, &length, &error))
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s", error->message);
    return write_whole(path, BCSG_PROGRAM_MODE, bytes, length, outcome);
}

void workshop_clear(workshop *shop)
{
    bcsg_temporary_remove(shop->program);
    bcsg_temporary_remove(shop->code);
    bcsg_temporary_remove(shop->folder);
    *shop = (workshop){0};
}

/* Reads a grammar for `compare`, and puts questions to it through `enumerate` and `member`. */
#include "driver/language.h"

#include "cli/commands/listed_form.h"
#include "cli/options/file_names.h"
#include "cli/system/files.h"
#include "driver/subcommand.h"
#include "import/import.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* As --steps, it sets a grammar's own `stop steps` aside, and no search gets that far. */
static const uint64_t ample_steps = 2000000000;
enum { BYTES_BESIDE_A_FORM = 64 };

/* ---- Reading ---- */

static bool fail_for_first_error(source *file, bcsg_outcome *outcome)
{
    const diagnostic *first = NULL;
    for (guint i = 0; i < file->diagnostics->len; i++) {
        const diagnostic *each = file->diagnostics->pdata[i];
        if (each->is_error && (!first || each->where.start < first->where.start))
            first = each;
    }
    const position at = source_position(file, first ? first->where.start : 0);
    return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s:%" PRIu32 ":%" PRIu32 ": error: %s%s%s",
                         file->name, at.line, at.column, first ? first->message : "not a grammar",
                         first && first->hint ? "\n  hint: " : "",
                         first && first->hint ? first->hint : "");
}

static bool keep_copy(language *opened, const char *text, bcsg_outcome *outcome)
{
    g_autofree char *folder = g_strconcat(g_get_tmp_dir(), "/", NULL);
    bcsg_file file = {.is_open = true};
    opened->copy = bcsg_temporary_file(folder, 0600, &file.descriptor);
    const bool is_kept = opened->copy && bcsg_file_write(&file, text, strlen(text));
    if (opened->copy) {
        close(file.descriptor);
        opened->path = opened->copy->path;
    }
    return is_kept ||
           bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                         "cannot write in %s; $TMPDIR chooses another folder", g_get_tmp_dir());
}

/* Under another name than ours, a file without a `space` is tried as a textbook's first, since
 * `S -> aSb;` is also a grid grammar. */
static bool read_language(language *opened, source *file, const char *operand,
                          bcsg_outcome *outcome)
{
    const bool is_ours = file->error_count > 0 || bcsg_has_extension(operand, "bcsg") ||
                         g_regex_match_simple("(^|;)\\s*space\\s+\\w+\\s*[;,]", file->text,
                                              G_REGEX_MULTILINE | G_REGEX_RAW, 0);
    source *foreign = is_ours ? NULL : source_new(file->pool, file->name, file->text);
    const char *imported = foreign ? import_grammar(foreign) : NULL;
    file = imported ? source_new(file->pool, file->name, imported) : file;
    const grammar *model = compile_source(file);
    if (!model)
        return fail_for_first_error(foreign && !imported ? foreign : file, outcome);
    opened->space = space_of_grammar(model);
    return (!imported && !bcsg_is_stream(operand)) || keep_copy(opened, file->text, outcome);
}

bool open_language(language *opened, const char *operand, const study_options *options,
                   bcsg_outcome *outcome)
{
    *opened = (language){.name = bcsg_input_name(operand),
                         .path = operand,
                         .forms = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL),
                         .room = options->max_memory.value / 2};
    arena *pool = arena_new();
    source *file = read_source(pool, operand, outcome);
    const bool is_read = file && read_language(opened, file, operand, outcome);
    arena_free(pool);
    return is_read;
}

void close_language(language *closed)
{
    bcsg_temporary_remove(closed->copy);
    g_hash_table_destroy(closed->forms);
}

/* ---- Asking ---- */

static void add_whole_option(GPtrArray *words, const char *name, bcsg_given_whole whole)
{
    if (whole.given)
        g_ptr_array_add(words, g_strdup_printf("%s=%" PRIu64, name, whole.value));
}

static void add_real_option(GPtrArray *words, const char *name, bcsg_given_real real)
{
    if (real.given)
        g_ptr_array_add(words, g_strdup_printf("%s=%.17g", name, real.value));
}

/* Up to the grammar, which more operands may follow. */
static GPtrArray *study_line(const char *command, const language *studied,
                             const study_options *options)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(words, g_strdup(command));
    g_ptr_array_add(words, g_strdup("--quiet"));
    for (size_t i = 0; i < options->definitions.count; i++)
        g_ptr_array_add(words, g_strconcat("-D", options->definitions.items[i], NULL));
    if (options->length.given)
        g_ptr_array_add(words, g_strdup_printf("--length=%" PRIu64 "..%" PRIu64,
                                               options->length.first, options->length.last));
    add_whole_option(words, "--steps",
                     options->steps.given ? options->steps : (bcsg_given_whole){true, ample_steps});
    add_whole_option(words, "--depth", options->depth);
    add_whole_option(words, "--max-steps", options->max_steps);
    add_whole_option(words, "--max-memory", options->max_memory);
    add_real_option(words, "--min-size", options->min_size);
    add_real_option(words, "--timeout", options->timeout);
    g_ptr_array_add(words, g_strdup("--"));
    g_ptr_array_add(words, g_strdup(studied->path));
    return words;
}

static bool take_form(void *context, const char *line)
{
    language *listed = context;
    const bool is_sequence =
        g_str_equal(listed->space, "word") || g_str_equal(listed->space, "plane");
    if (!g_str_has_suffix(line, "\n")) /* a guard cut it short */
        return true;
    size_t length;
    char *form = bcsg_form_of_result(line, is_sequence, &length);
    const size_t size = form ? strlen(form) + BYTES_BESIDE_A_FORM : 0;
    if (!form || size > listed->room) {
        free(form);
        return false;
    }
    if (g_hash_table_insert(listed->forms, form, GSIZE_TO_POINTER(length)))
        listed->room -= size;
    return true;
}

bool list_language(language *listed, const study_options *options, bcsg_outcome *outcome)
{
    g_autoptr(GPtrArray) words = study_line("enumerate", listed, options);
    g_ptr_array_insert(words, 1, g_strdup("--format=json"));
    run_subcommand(words, "", take_form, listed, outcome);
    return outcome->status == BCSG_EXIT_DONE;
}

void ask_language(const language *asked, const char *form, const study_options *options,
                  bcsg_outcome *outcome)
{
    study_options unbounded = *options;
    unbounded.length.given = unbounded.steps.given = false;
    g_autoptr(GPtrArray) words = study_line("member", asked, &unbounded);
    g_autofree char *input = g_strconcat("{\"form\":", form, "}", NULL);
    g_ptr_array_add(words, g_strdup("-"));
    run_subcommand(words, input, NULL, NULL, outcome);
}

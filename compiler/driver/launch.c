/* The compiler's process becomes the program, so that signals, the terminal and the exit status
 * need no go-between. As a rule the grammar is compiled quickly into a module and loaded, and an
 * optimised module follows where that pays. Where $CC is set, or no module loads, a whole program
 * is built and replaces the process; that way alone reports what went wrong. */
#include "driver/launch.h"

#include "cli/system/launch_notes.h"
#include "cli/system/platform.h"
#include "driver/optimiser.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- As a module ---- */

/* A run this short would gain nothing that anyone could notice. */
static const double negligible_seconds = 0.05;

/* Negative where it is not set to a number of seconds. */
static double chosen_patience(void)
{
    const char *text = g_getenv("BCSG_OPTIMISE_AFTER");
    if (!text)
        return -1;
    char *end;
    const double seconds = g_ascii_strtod(text, &end);
    return seconds >= 0 && end != text && *end == '\0' ? seconds : -1;
}

/* Runs that each end before the optimiser does would stay slow for ever. So it goes first, once
 * they have together taken a few times as long as it will. */
static bool is_worth_waiting(const module_build *quick)
{
    return cache_seconds_used(&quick->entry) > 1.5 + (double)strlen(quick->program->code) / 20000;
}

static int call_main(const module_build *build, char *const *argv)
{
    bcsg_note_compiler(build->tools.name);
    return build->loaded.main((int)g_strv_length((char **)argv), (char **)argv);
}

static int call_beside_optimiser(const module_build *quick, module_build *optimised,
                                 double patience, char *const *argv)
{
    optimiser beside = {.running = quick, .optimised = optimised, .patience = patience};
    bcsg_note_compiler(quick->tools.name);
    const bool is_started = isfinite(patience) && optimiser_start(&beside);
    const double started = bcsg_clock();
    const int status = quick->loaded.main((int)g_strv_length((char **)argv), (char **)argv);
    const double seconds = bcsg_clock() - started;
    if (is_started)
        optimiser_stop(&beside);
    if (seconds > negligible_seconds)
        cache_add_seconds_used(&quick->entry, seconds - negligible_seconds);
    return status;
}

static void run_if_quick_module_loads(module_build *optimised, build_kind kind, double patience,
                                      char *const *argv)
{
    module_build quick;
    if (!module_build_open(&quick, optimised->program, kind))
        return;
    if (module_build_load(&quick, -1)) {
        if (patience < 0 && is_worth_waiting(&quick) && module_build_load(optimised, -1))
            exit(call_main(optimised, argv));
        exit(call_beside_optimiser(&quick, optimised, patience, argv));
    }
    module_build_close(&quick);
}

static void run_if_module_loads(const emitted *program, char *const *argv)
{
    module_build optimised;
    if (!module_build_open(&optimised, program, OPTIMISED_MODULE))
        return;
    /* Code too large to optimise has nothing to wait for. */
    const double patience = program->optimisation > 0 ? chosen_patience() : HUGE_VAL;
    if (patience == 0 ? module_build_load(&optimised, -1) : module_build_load_cached(&optimised))
        exit(call_main(&optimised, argv));
    run_if_quick_module_loads(&optimised, TCC_MODULE, patience, argv);
    run_if_quick_module_loads(&optimised, UNOPTIMISED_MODULE, patience, argv);
    module_build_close(&optimised);
}

/* ---- As a whole program ---- */

static void run_if_cached(const cache_entry *entry, char *const *argv)
{
    if (cache_holds(entry))
        execv(entry->program, argv); /* may fail if it was evicted a moment ago */
}

/* Where the cache cannot keep or run a copy, the program is held while its folder is removed. */
static void run_and_remove(workshop *shop, const cache_entry *entry, char *const *argv,
                           bcsg_outcome *outcome)
{
    bcsg_held_program program = bcsg_hold_program(shop->folder->path, shop->program->path);
    workshop_clear(shop);
    run_if_cached(entry, argv);
    bcsg_exec_held_program(&program, argv);
    bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                  "cannot run the program that was built in %s: %s; $TMPDIR chooses another folder",
                  g_get_tmp_dir(), g_strerror(errno));
    bcsg_release_program(&program);
}

static void run_whole_program(const emitted *program, char *const *argv, bcsg_outcome *outcome)
{
    toolchain tools;
    if (!toolchain_find(&tools, program, WHOLE_PROGRAM, outcome))
        return;
    g_setenv("BCSG_COMPILER", tools.name, TRUE);
    cache_entry entry = cache_open(tools.key);
    run_if_cached(&entry, argv);
    cache_claim(&entry, -1);     /* an exec gives up the claim */
    run_if_cached(&entry, argv); /* another run may have built it meanwhile */
    if (bcsg_strip_flag())       /* saves a quarter of the linker's time */
        g_ptr_array_add(tools.compiler, g_strdup(bcsg_strip_flag()));
    workshop shop = {0};
    if (toolchain_compile(&tools, &shop, -1, outcome)) {
        cache_store(&entry, &shop);
        cache_release(&entry);
        run_and_remove(&shop, &entry, argv, outcome);
    }
    workshop_clear(&shop);
    cache_close(&entry);
    toolchain_free(&tools);
}

void launch(const emitted *program, char *const *argv, bcsg_outcome *outcome)
{
    if (!chosen_compiler())
        run_if_module_loads(program, argv);
    run_whole_program(program, argv, outcome);
}

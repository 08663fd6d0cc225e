/* The compiler's process is replaced by the program, so that signals, the terminal and the exit
 * status need no go-between. Where the cache cannot keep or run a copy, the program is held while
 * its temporary folder is removed, and run from there. */
#include "driver/launch.h"

#include "cli/system/platform.h"
#include "driver/cache.h"

#include <errno.h>
#include <unistd.h>

static void run_if_cached(const cache_entry *entry, char *const *argv)
{
    if (cache_holds(entry))
        execv(entry->program, argv); /* may fail if it was evicted a moment ago */
}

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

void launch(const emitted *program, char *const *argv, bcsg_outcome *outcome)
{
    toolchain tools;
    if (!toolchain_find(&tools, program, outcome))
        return;
    cache_entry entry = cache_open(tools.key);
    run_if_cached(&entry, argv);
    cache_claim(&entry);         /* an exec gives up the claim */
    run_if_cached(&entry, argv); /* another run may have built it meanwhile */
    if (bcsg_strip_flag())       /* saves a quarter of the linker's time */
        g_ptr_array_add(tools.compiler, g_strdup(bcsg_strip_flag()));
    workshop shop = {0};
    if (toolchain_compile(&tools, &shop, outcome)) {
        cache_store(&entry, &shop);
        cache_release(&entry);
        run_and_remove(&shop, &entry, argv, outcome);
    }
    workshop_clear(&shop);
    cache_close(&entry);
    toolchain_free(&tools);
}

/* The compiler's process is replaced by the program, so that signals, the terminal and the exit
 * status need no go-between. Where the cache cannot keep or run a copy, the program is run from an
 * open descriptor, after its temporary folder is gone. */
#include "driver/launch.h"

#include "driver/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

extern char **environ;

static void run_if_cached(const cache_entry *entry, char *const *argv)
{
    if (cache_holds(entry))
        execv(entry->program, argv); /* may fail if it was evicted a moment ago */
}

static void run_and_remove(workshop *shop, const cache_entry *entry, char *const *argv,
                           bcsg_outcome *outcome)
{
    const int program = open(shop->program->path, O_RDONLY | O_CLOEXEC);
    workshop_clear(shop);
    run_if_cached(entry, argv);
    if (program >= 0)
        fexecve(program, argv, environ);
    bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                  "cannot run the program that was built in %s: %s; $TMPDIR chooses another folder",
                  g_get_tmp_dir(), g_strerror(errno));
    if (program >= 0)
        close(program);
}

void launch(const emitted *program, char *const *argv, bcsg_outcome *outcome)
{
    toolchain tools;
    if (!toolchain_find(&tools, program, outcome))
        return;
    cache_entry entry = cache_open(tools.key);
    run_if_cached(&entry, argv);
    cache_claim(&entry);                             /* an exec gives up the claim */
    run_if_cached(&entry, argv);                     /* another run may have built it meanwhile */
    g_ptr_array_add(tools.compiler, g_strdup("-s")); /* a quarter of the linker's time */
    workshop shop = {0};
    if (toolchain_compile(&tools, &shop, outcome)) {
        cache_store(&entry, &shop);
        run_and_remove(&shop, &entry, argv, outcome);
    }
    workshop_clear(&shop);
    cache_close(&entry);
    toolchain_free(&tools);
}

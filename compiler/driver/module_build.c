/* Fetches a module from the cache, or compiles and stores it. Of the two copies that there then
 * are, either may lie where nothing can be executed. */
#include "driver/module_build.h"

#include <stdlib.h>

bool module_build_open(module_build *build, const emitted *program, build_kind kind)
{
    bcsg_outcome ignored = {0};
    *build = (module_build){.program = program};
    const bool is_found = toolchain_find(&build->tools, program, kind, &ignored);
    free(ignored.message);
    if (is_found)
        build->entry = cache_open(build->tools.key);
    return is_found;
}

void module_build_close(module_build *build)
{
    cache_close(&build->entry);
    toolchain_free(&build->tools);
}

static bool load_file(module_build *build, const char *path)
{
    return module_load(&build->loaded, path, build->program->grammar_symbol);
}

bool module_build_load_cached(module_build *build)
{
    return cache_holds(&build->entry) && load_file(build, build->entry.program);
}

static bool compile_and_load(module_build *build, int cancel)
{
    bcsg_outcome ignored = {0};
    workshop shop = {0};
    bool is_loaded = false;
    if (toolchain_compile(&build->tools, &shop, cancel, &ignored)) {
        cache_store(&build->entry, &shop);
        is_loaded = load_file(build, shop.program->path) || module_build_load_cached(build);
    }
    workshop_clear(&shop);
    free(ignored.message);
    return is_loaded;
}

bool module_build_load(module_build *build, int cancel)
{
    if (module_build_load_cached(build))
        return true;
    const bool is_loaded = cache_claim(&build->entry, cancel) &&
                           (module_build_load_cached(build) || compile_and_load(build, cancel));
    cache_release(&build->entry);
    return is_loaded;
}

/* One way to compile a grammar into a module, and its place in the cache. */
#ifndef DRIVER_MODULE_BUILD_H
#define DRIVER_MODULE_BUILD_H

#include "driver/cache.h"
#include "driver/module.h"

typedef struct module_build {
    const emitted *program;
    toolchain tools;
    cache_entry entry;
    module loaded;
} module_build;

/* False where there is no such compiler, and then there is nothing to close. */
bool module_build_open(module_build *build, const emitted *program, build_kind kind);
void module_build_close(module_build *build);

bool module_build_load_cached(module_build *build);
/* Compiles it where the cache lacks it, and says nothing of a failure. `cancel` is a descriptor
 * that ends the work by becoming readable, or -1. */
bool module_build_load(module_build *build, int cancel);

#endif

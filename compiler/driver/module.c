/* The runtime reaches generated code only through the function pointers in a grammar's tables, and
 * that code keeps no state of its own. So a better build takes over, in the middle of any work, by
 * having its functions written into the tables of the one that is running. All else in them stays,
 * and a function that is not listed here merely stays slow. */
#include "driver/module.h"

#include "derive/results.h"
#include "spaces/plane/form.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

bool module_load(module *loaded, const char *path, const char *grammar_symbol)
{
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!handle)
        return false;
    void *entry = dlsym(handle, "main");
    memcpy((void *)&loaded->main, (const void *)&entry, sizeof entry);
    loaded->grammar = dlsym(handle, grammar_symbol);
    return entry && loaded->grammar;
}

typedef void any_function(void);

/* A table that holds an address lies among data and not code, though it may be read-only. */
static void replace_function(const void *slot, any_function *better)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    if (better &&
        mprotect((char *)slot - (uintptr_t)slot % page, page, PROT_READ | PROT_WRITE) == 0)
        atomic_store((_Atomic(any_function *) *)slot, better);
}

#define REPLACE(field) \
    replace_function((const void *)&running->field, (any_function *)better->field)

static void take_over_group(const bcsg_group *running, const bcsg_group *better)
{
    REPLACE(fits);
    REPLACE(weigh);
    for (uint32_t i = 0; i < running->option_count; i++)
        REPLACE(options[i].fire);
}

static void take_over_plane(const bcsg_plane_plan *running, const bcsg_plane_plan *better,
                            uint32_t label_count)
{
    REPLACE(expand);
    for (uint32_t i = 0; i < label_count; i++)
        REPLACE(kinds[i].draw);
}

static void take_over_grammar(const bcsg_grammar *running, const bcsg_grammar *better)
{
    REPLACE(prepare);
    REPLACE(start);
    REPLACE(derive);
    REPLACE(sight);
    for (uint32_t i = 0; i < running->label_count; i++)
        REPLACE(labels[i].draw);
    for (uint32_t i = 0; i < running->rule_count; i++)
        REPLACE(rules[i].guard);
    for (uint32_t i = 0; i < running->group_count; i++)
        take_over_group(&running->groups[i], &better->groups[i]);
    if (strcmp(bcsg_space_name(running), "plane") == 0)
        take_over_plane(running->plan, better->plan, running->label_count);
}

bool module_take_over(const module *running, const module *better)
{
    /* A form of lines knows a curve by the address that a rule gave it. Its time goes into the
     * runtime's matching anyway. */
    if (strcmp(bcsg_space_name(running->grammar), "lines") == 0)
        return false;
    take_over_grammar(running->grammar, better->grammar);
    return true;
}

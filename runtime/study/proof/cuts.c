/* Cuts lie at a quantity's bounds, and where one step from a bound can lead. */
#include "study/proof/cuts.h"

#include <stdlib.h>

enum { MOST_STEP_SIZES = 16 };

static int compare_cuts(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first, b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

static void sort_cuts(bcsg_cuts *cuts)
{
    uint32_t kept = 0;
    qsort(cuts->values, cuts->count, sizeof *cuts->values, compare_cuts);
    for (uint32_t i = 0; i < cuts->count; i++)
        if (kept == 0 || cuts->values[i] != cuts->values[kept - 1])
            cuts->values[kept++] = cuts->values[i];
    cuts->count = kept;
}

/* Only counts them where there is no array yet. */
static void note_test(bcsg_cuts *cuts, bcsg_limit test, uint32_t quantity)
{
    if (test.side / 2 != quantity)
        return;
    if (cuts->values)
        cuts->values[cuts->count] = test.side % 2 ? test.limit : -test.limit - 1;
    cuts->count++;
}

/* Returns whether a rule tests the quantity. */
static bool note_all_tests(const bcsg_system *system, const bcsg_fault *fault, uint32_t quantity,
                           bcsg_cuts *cuts)
{
    for (uint32_t i = 0; i < system->transition_count; i++)
        for (uint32_t k = 0; k < system->transitions[i].test_count; k++)
            note_test(cuts, system->transitions[i].tests[k], quantity);
    for (uint32_t i = 0; i < system->starts[0].test_count; i++)
        note_test(cuts, system->starts[0].tests[i], quantity);
    const bool is_guard = cuts->count > 0;
    for (uint32_t i = 0; i < fault->part_count; i++)
        if (fault->parts[i].kind == BCSG_FORMULA_TEST)
            note_test(cuts, fault->parts[i].test, quantity);
    if (bcsg_is_variable_column(system, quantity))
        note_test(cuts, (bcsg_limit){2 * quantity + 1, 1}, quantity);
    if (quantity <= system->problem->amounts.free_count)
        note_test(cuts, (bcsg_limit){2 * quantity + 1, 0}, quantity);
    return is_guard;
}

static void list_step_sizes(bcsg_workspace *w, const bcsg_system *system, uint32_t quantity,
                            bcsg_cuts *sizes)
{
    sizes->values[sizes->count++] = 0;
    for (uint32_t i = 0; i < system->transition_count && sizes->count < MOST_STEP_SIZES; i++) {
        sizes->values[sizes->count++] =
            bcsg_shift_of(w, system, &system->transitions[i], quantity).of[0];
        sort_cuts(sizes);
    }
}

static void add_shifted(bcsg_cuts *to, const bcsg_cuts *from, int64_t shift)
{
    for (uint32_t i = 0; i < from->count; i++)
        to->values[to->count++] = from->values[i] + shift;
}

static bool is_split(const bcsg_system *system, bcsg_precision precision, uint32_t quantity,
                     bool is_guard)
{
    const bcsg_splitting needed = bcsg_is_variable_column(system, quantity) ? BCSG_SPLIT_VARIABLES
                                  : is_guard                                ? BCSG_SPLIT_GUARDS
                                                                            : BCSG_SPLIT_ALL;
    return quantity > 0 && precision.splitting >= needed &&
           !(precision.is_whole && precision.is_whole[quantity]);
}

bool bcsg_find_cuts(bcsg_workspace *w, const bcsg_system *system, const bcsg_fault *fault,
                    bcsg_precision precision, uint32_t quantity, bcsg_cuts *splits, bcsg_cuts *ends)
{
    bcsg_cuts bounds = {0}, sizes = {(int64_t[MOST_STEP_SIZES]){0}, 0};
    const bool is_guard = note_all_tests(system, fault, quantity, &bounds);
    list_step_sizes(w, system, quantity, &sizes);
    const size_t count = bounds.count, near = 2 * (size_t)precision.margin + 1;
    bounds = (bcsg_cuts){bcsg_take_block(w, count, sizeof(int64_t)), 0};
    *splits = (bcsg_cuts){bcsg_take_block(w, count * near, sizeof(int64_t)), 0};
    *ends = (bcsg_cuts){bcsg_take_block(w, count * (near + sizes.count) + 2, sizeof(int64_t)), 0};
    if (!bcsg_spend(w, 16 * (uint64_t)system->transition_count + 4 * (uint64_t)fault->part_count))
        return false;
    note_all_tests(system, fault, quantity, &bounds);
    sort_cuts(&bounds);
    if (is_split(system, precision, quantity, is_guard))
        for (int64_t shift = -(int64_t)precision.margin; shift <= precision.margin; shift++)
            add_shifted(splits, &bounds, shift);
    sort_cuts(splits);
    add_shifted(ends, splits, 0);
    add_shifted(ends, &(bcsg_cuts){(int64_t[]){-1, 0}, 2}, 0);
    for (uint32_t i = 0; i < sizes.count; i++)
        add_shifted(ends, &bounds, sizes.values[i]);
    sort_cuts(ends);
    return true;
}

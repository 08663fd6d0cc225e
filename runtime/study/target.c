/* Items are compared number by number, within a tolerance, so that a form may be typed with fewer
 * digits than it was derived with. */
#include "study/target.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Of the largest number, where any is not whole. */
static const double target_tolerance = 1e-7;

typedef struct item_numbers {
    const double *parts[5];
    size_t lengths[5], count;
} item_numbers;

static item_numbers numbers_of_item(const bcsg_item *item)
{
    item_numbers all = {{item->at, &item->size, item->matrix, item->points, item->arguments},
                        {item->dimensions, item->size != 0, item->matrix ? 6 : 0,
                         item->matrix ? 0 : 2 * item->point_count, item->argument_count},
                        0};
    for (size_t i = 0; i < 5; i++)
        all.count += all.lengths[i];
    return all;
}

void bcsg_object_to_target(bcsg_target *target, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!*target->objection)
        vsnprintf(target->objection, sizeof target->objection, format, arguments);
    va_end(arguments);
}

void bcsg_object_to_label(const bcsg_generator *g, bcsg_target *target, uint32_t label,
                          const char *name, size_t length)
{
    if (label == BCSG_NONE)
        bcsg_object_to_target(target, "this form holds '%.*s', which the grammar never writes",
                              (int)(length < 250 ? length : 250), name);
    else if (g->grammar->labels[label].is_variable && !target->may_be_unfinished)
        bcsg_object_to_target(target, "this form is not complete: it holds the variable %s",
                              g->grammar->labels[label].name);
}

static size_t detail_count_of(const bcsg_item *item)
{
    if (item->axes)
        return item->axes[0] != 0 || item->axes[1] != 0 || item->axes[2] != 0 || item->axes[3] != 0
                   ? 4
                   : 0;
    return item->matrix ? 2 * item->point_count : 2 * item->run_count;
}

static double detail_of(const bcsg_item *item, size_t nth)
{
    return item->axes     ? item->axes[nth]
           : item->matrix ? item->points[nth]
                          : item->runs[nth / 2].points[2 + nth % 2];
}

static uint32_t pattern_of(const bcsg_item *item)
{
    uint64_t hash = item->verb_count ? bcsg_hash_bytes(item->verbs, item->verb_count) : 0;
    for (size_t i = 0; i < item->run_count; i++) {
        const float width = item->runs[i].width ? (float)*item->runs[i].width : -1;
        hash =
            bcsg_scramble(hash + (item->runs[i].stroke ? *item->runs[i].stroke + UINT64_C(1) : 0)) +
            bcsg_hash_bytes(&width, sizeof width);
    }
    return item->verb_count + item->run_count > 0 ? (uint32_t)hash | 1 : 0;
}

bool bcsg_add_to_target(bcsg_generator *g, bcsg_target *target, const bcsg_item *item)
{
    const item_numbers all = numbers_of_item(item);
    const size_t details = detail_count_of(item);
    if (!BCSG_RESERVE(&g->memory, target->items, 1) ||
        !BCSG_RESERVE(&g->memory, target->numbers, all.count + details + 1))
        return false;
    const size_t first = target->numbers.count;
    for (size_t i = 0; i < 5; i++)
        for (size_t k = 0; k < all.lengths[i]; k++)
            target->numbers.items[target->numbers.count++] = all.parts[i][k];
    for (size_t i = 0; i < details; i++)
        target->numbers.items[target->numbers.count++] = detail_of(item, i);
    target->items.items[target->items.count++] =
        (bcsg_target_item){.label = (uint32_t)item->label_index,
                           .fill = item->fill ? *item->fill : 0,
                           .has_fill = item->fill != NULL,
                           .has_stroke = item->stroke != NULL,
                           .has_width = item->width != NULL,
                           .stroke = item->stroke ? *item->stroke : 0,
                           .width = item->width ? (float)*item->width : 0,
                           .pattern = pattern_of(item),
                           .detail_count = details,
                           .first = first,
                           .count = all.count,
                           .lead = all.count ? target->numbers.items[first] : 0};
    return true;
}

static int compare_target_items(const void *first, const void *second)
{
    const bcsg_target_item *a = first, *b = second;
    if (a->label != b->label)
        return a->label < b->label ? -1 : 1;
    return (a->lead > b->lead) - (a->lead < b->lead);
}

void bcsg_finish_target(bcsg_target *target, bool is_sequence)
{
    double largest = 0;
    bool is_whole = true;
    for (size_t i = 0; i < target->numbers.count; i++) {
        const double number = target->numbers.items[i];
        largest = isfinite(number) ? bcsg_max(largest, fabs(number)) : largest;
        is_whole &= number == floor(number);
    }
    target->tolerance = bcsg_min(largest * target_tolerance, is_whole ? 1e-3 : INFINITY);
    if (!is_sequence && target->items.count > 0)
        qsort(target->items.items, target->items.count, sizeof(bcsg_target_item),
              compare_target_items);
}

void bcsg_release_target(bcsg_generator *g, bcsg_target *target)
{
    bcsg_release(&g->memory, target->items.items);
    bcsg_release(&g->memory, target->numbers.items);
    bcsg_release(&g->memory, target->cells);
    bcsg_release(&g->memory, target->may_split_at);
    bcsg_release(&g->memory, target->cuts.items);
    bcsg_release(&g->memory, target->least_yields);
    bcsg_release(&g->memory, target->may_write);
    *target = (bcsg_target){.tolerance = 0};
}

/* What the target leaves out may be anything. */
static bool looks_as_wanted(const bcsg_target *target, const bcsg_target_item *wanted,
                            const bcsg_item *item)
{
    if ((wanted->has_fill && wanted->count > 0 && !(item->fill && *item->fill == wanted->fill)) ||
        (wanted->has_stroke && !(item->stroke && *item->stroke == wanted->stroke)) ||
        (wanted->has_width &&
         !(item->width && fabs(*item->width - wanted->width) <= 1e-6 * wanted->width)) ||
        (wanted->pattern && wanted->pattern != pattern_of(item)) ||
        (wanted->detail_count && wanted->detail_count != detail_count_of(item)))
        return false;
    const double *details = target->numbers.items + wanted->first + wanted->count;
    for (size_t i = 0; i < wanted->detail_count; i++)
        if (!(fabs(details[i] - detail_of(item, i)) <= target->tolerance))
            return false;
    return true;
}

bool bcsg_is_target_item(const bcsg_target *target, size_t index, const bcsg_item *item)
{
    const bcsg_target_item *wanted = &target->items.items[index];
    const item_numbers all = numbers_of_item(item);
    if (wanted->label != item->label_index || wanted->count != all.count ||
        !looks_as_wanted(target, wanted, item))
        return false;
    const double *number = target->numbers.items + wanted->first;
    for (size_t i = 0; i < 5; i++)
        for (size_t k = 0; k < all.lengths[i]; k++, number++)
            if (*number != all.parts[i][k] && !(isnan(*number) && isinf(all.parts[i][k])) &&
                !(fabs(*number - all.parts[i][k]) <= target->tolerance))
                return false;
    return true;
}

bool bcsg_target_has(const bcsg_target *target, const bcsg_item *item)
{
    const double lead = item->at ? item->at[0] : item->points ? item->points[0] : 0;
    const bcsg_target_item least = {(uint32_t)item->label_index, .lead = lead - target->tolerance};
    const bcsg_target_item most = {(uint32_t)item->label_index, .lead = lead + target->tolerance};
    size_t low = 0, high = target->items.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_target_items(&target->items.items[middle], &least) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < target->items.count && compare_target_items(&target->items.items[low], &most) <= 0;
         low++)
        if (bcsg_is_target_item(target, low, item))
            return true;
    return false;
}

typedef struct target_comparison {
    const bcsg_target *target;
    bool is_sequence;
    size_t count;
} target_comparison;

static bool is_next_target_item(void *context, const bcsg_item *item)
{
    target_comparison *comparison = context;
    const bcsg_target *target = comparison->target;
    const size_t index = comparison->count++;
    return index < target->items.count &&
           (comparison->is_sequence ? bcsg_is_target_item(target, index, item)
                                    : bcsg_target_has(target, item));
}

bool bcsg_has_target_items(bcsg_generator *g, const bcsg_target *target, bool is_sequence)
{
    target_comparison comparison = {target, is_sequence, 0};
    const bcsg_status status = bcsg_each_item(g, is_next_target_item, &comparison);
    if (status != BCSG_OK && status != BCSG_CANCELLED)
        g->state = status;
    return status == BCSG_OK && comparison.count == target->items.count;
}

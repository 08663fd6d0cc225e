/* Choice by weight. Among a few options the weights are summed on the spot. Among many, the running
 * sums are kept for as long as the same options are on offer, and searched. */
#include "derive/step.h"

#include <string.h>

uint32_t bcsg_choose_by_weight(bcsg_generator *g, const bcsg_site *site, uint64_t choices)
{
    if ((choices & (choices - 1)) == 0)
        return choices ? bcsg_lowest_bit(choices) : BCSG_NONE;
    const bcsg_group *group = &g->grammar->groups[site->group];
    if (group->weigh)
        group->weigh(g, site, &choices);
    double total = 0;
    for (uint64_t rest = choices; rest; rest &= rest - 1)
        total += g->weights[group->options[bcsg_lowest_bit(rest)].rule];
    const double target = bcsg_random_fraction(&g->choice_random) * total;
    for (double sum = 0; choices & (choices - 1); choices &= choices - 1) {
        sum += g->weights[group->options[bcsg_lowest_bit(choices)].rule];
        if (sum > target)
            break;
    }
    return bcsg_lowest_bit(choices);
}

static void sum_weights(bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_group *group = &g->grammar->groups[site->group];
    bcsg_weight_sums *weight_sums = &g->weight_sums;
    if (group->weigh)
        group->weigh(g, site, g->choices);
    weight_sums->group = group->weigh ? BCSG_NONE : site->group;
    weight_sums->count = 0;
    double sum = 0;
    for (uint32_t word = 0; word < bcsg_group_words(group); word++) {
        weight_sums->choices[word] = g->choices[word];
        for (uint64_t rest = g->choices[word]; rest; rest &= rest - 1) {
            const uint32_t option = 64 * word + bcsg_lowest_bit(rest);
            sum += g->weights[group->options[option].rule];
            weight_sums->options[weight_sums->count] = option;
            weight_sums->sums[weight_sums->count++] = sum;
        }
    }
}

static uint32_t choose_among_many(bcsg_generator *g, const bcsg_site *site, uint32_t words)
{
    const bcsg_weight_sums *weight_sums = &g->weight_sums;
    if (weight_sums->group != site->group ||
        memcmp(weight_sums->choices, g->choices, words * sizeof *g->choices) != 0)
        sum_weights(g, site);
    uint32_t low = 0, high = weight_sums->count - 1;
    const double target =
        high ? bcsg_random_fraction(&g->choice_random) * weight_sums->sums[high] : 0;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (weight_sums->sums[middle] > target)
            high = middle;
        else
            low = middle + 1;
    }
    return weight_sums->options[low];
}

uint32_t bcsg_choose(bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_group *group = &g->grammar->groups[site->group];
    if (group->option_count > 64)
        return choose_among_many(g, site, bcsg_group_words(group));
    return group->is_even ? bcsg_choose_evenly(g, g->choices[0])
                          : bcsg_choose_by_weight(g, site, g->choices[0]);
}

/* A proof for linear grammars such as the palindromes', which no parser can read from one end. */
#include "study/count/unambiguous.h"

enum { MOST_COMPARED_OPTIONS = 1024 };

static bool differ_at_end(const bcsg_grammar *grammar, const bcsg_production *a,
                          const bcsg_production *b, bool from_right)
{
    for (uint32_t i = 0; i < a->count && i < b->count; i++) {
        const uint32_t one = a->items[from_right ? a->count - 1 - i : i].label;
        const uint32_t other = b->items[from_right ? b->count - 1 - i : i].label;
        if (grammar->labels[one].is_variable || grammar->labels[other].is_variable)
            return false;
        if (one != other)
            return true;
    }
    return false;
}

static bool is_always_shorter(const bcsg_grammar *grammar, const uint64_t *yields,
                              const bcsg_production *a, const bcsg_production *b)
{
    for (uint32_t i = 0; i < a->count; i++)
        if (grammar->labels[a->items[i].label].is_variable)
            return false;
    return a->count < bcsg_yield_of(grammar, yields, b);
}

static bool share_no_word(const bcsg_grammar *grammar, const uint64_t *yields,
                          const bcsg_production *a, const bcsg_production *b)
{
    return differ_at_end(grammar, a, b, false) || differ_at_end(grammar, a, b, true) ||
           is_always_shorter(grammar, yields, a, b) || is_always_shorter(grammar, yields, b, a);
}

bool bcsg_is_told_by_ends(const bcsg_grammar *grammar, const bcsg_state_graph *graph)
{
    for (uint32_t group = 0; grammar->has_sole_site && group < grammar->group_count; group++) {
        const bcsg_production *options = grammar->productions[group];
        if (grammar->groups[group].option_count > MOST_COMPARED_OPTIONS)
            return false;
        for (uint32_t i = 0; i < grammar->groups[group].option_count; i++)
            for (uint32_t k = 0; k < i; k++)
                if (!share_no_word(grammar, graph->yields, &options[i], &options[k]))
                    return false;
    }
    return grammar->has_sole_site;
}

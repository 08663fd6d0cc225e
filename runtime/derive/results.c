/* Reading a generator and its grammar. What concerns the form is passed on to the space. */
#include "derive/results.h"

bool bcsg_succeeded(bcsg_status status)
{
    return status == BCSG_OK || status == BCSG_COMPLETE || status == BCSG_STOPPED;
}

const char *bcsg_status_name(bcsg_status status)
{
    static const char *const names[] = {"ok",      "complete",  "stopped",   "blocked",     "limit",
                                        "invalid", "no memory", "cancelled", "write failed"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

const char *bcsg_selector_name(size_t selector)
{
    static const char *const names[] = {"random",   "leftmost", "oldest",   "newest",
                                        "balanced", "largest",  "smallest", "degree"};
    return selector < sizeof names / sizeof *names ? names[selector] : NULL;
}

bcsg_status bcsg_state(const bcsg_generator *generator)
{
    return generator->state;
}

uint64_t bcsg_seed(const bcsg_generator *generator)
{
    return generator->seed;
}

uint64_t bcsg_steps(const bcsg_generator *generator)
{
    return generator->steps;
}

uint64_t bcsg_total_steps(const bcsg_generator *generator)
{
    return generator->earlier_steps + generator->steps;
}

uint64_t bcsg_attempts(const bcsg_generator *generator)
{
    return generator->attempt + 1;
}

uint64_t bcsg_firings(const bcsg_generator *generator, size_t rule)
{
    return rule < generator->grammar->rule_count ? generator->firings[rule] : 0;
}

const int64_t *bcsg_bag(const bcsg_generator *generator)
{
    return generator->bag;
}

const bcsg_firing *bcsg_last_firing(const bcsg_generator *generator)
{
    return generator->has_firing ? &generator->firing : NULL;
}

bcsg_status bcsg_each_item(bcsg_generator *generator, bcsg_visitor *visit, void *context)
{
    return generator->grammar->space->each_item(generator, visit, context);
}

double bcsg_param_value(const bcsg_generator *generator, size_t param)
{
    return param < generator->grammar->param_count ? generator->params[param] : 0;
}

const bcsg_grammar *bcsg_grammar_of(const bcsg_generator *generator)
{
    return generator->grammar;
}

bcsg_memory *bcsg_memory_of(bcsg_generator *generator)
{
    return &generator->memory;
}

const char *bcsg_grammar_name(const bcsg_grammar *grammar)
{
    return grammar->name;
}

const char *bcsg_space_name(const bcsg_grammar *grammar)
{
    return grammar->space->name;
}

const char *bcsg_label_name(const bcsg_grammar *grammar, size_t label)
{
    return label < grammar->label_count ? grammar->labels[label].name : NULL;
}

const char *bcsg_counter_name(const bcsg_grammar *grammar, size_t counter)
{
    return counter < grammar->counter_count ? grammar->counters[counter] : NULL;
}

const char *bcsg_param_name(const bcsg_grammar *grammar, size_t param)
{
    return param < grammar->param_count ? grammar->params[param].name : NULL;
}

const char *bcsg_rule_name(const bcsg_grammar *grammar, size_t rule)
{
    return rule < grammar->rule_count ? grammar->rules[rule].name : NULL;
}

bool bcsg_param_is_colour(const bcsg_grammar *grammar, size_t param)
{
    return param < grammar->param_count && grammar->params[param].is_colour;
}

/* Plans a word grammar. There is nothing to place and nothing to turn. */
#include "model/resolver.h"

extern const bcsg_space bcsg_word_space;

static void plan_word(resolver *r)
{
    group_by_variable(r);
    FOR_EACH (rule, each, r->model->rules)
        if (each->left_label)
            add_option(r, each->left_label->rewritten_by, each);
}

const space_traits word_traits = {
    .name = "word",
    .runtime = &bcsg_word_space,
    .has_one_variable_left = true,
    .conditions_may_depend = ON_PARAMS | ON_DEPTH,
    .draws_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH | ON_RAND,
    .plan = plan_word,
};

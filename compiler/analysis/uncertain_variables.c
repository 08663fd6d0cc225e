/* Where the variables of a form are not just those that its rules wrote. */
#include "analysis/uncertain_variables.h"

#include "model/grid.h"

bool variables_may_merge(const grammar *model)
{
    FOR_EACH (const group, each, model->groups) {
        FOR_EACH (const option, one, each->options) {
            const grid_option *plan = one->plan;
            for (size_t i = 0; i < plan->cell_count; i++) {
                const bool is_at_site = plan->cells[i].x == 0 && plan->cells[i].y == 0;
                const bool is_free = is_at_site ? plan->cells[i].named == each->rewritten
                                                : rule_avoids(one->of, AVOID_PRESENT);
                if (plan->cells[i].named->may_repeat && !is_free)
                    return true;
            }
        }
    }
    return false;
}

bool has_random_loop(const piece *pieces)
{
    for (const piece *each = pieces; each; each = each->next)
        if (has_random_loop(each->body) ||
            (each->kind == PIECE_LOOP &&
             (each->arguments[0]->depends | each->arguments[1]->depends) & ON_RAND))
            return true;
    return false;
}

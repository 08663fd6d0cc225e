/* Plans a plane grammar. A rule has one orientation, and its placements are already folded, so all
 * that is left is to see that every terminal can be painted. */
#include "model/resolver.h"

extern const bcsg_space bcsg_plane_space;

static void check_terminal(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    resolver *r = context;
    const label *named = leaf->named;
    if (leaf->kind != PIECE_LABEL || named->is_variable || named->is_drawn || !r->is_whole)
        return;
    report_error(r->file, leaf->where, "the terminal `%s` is no primitive, and has no `draw`",
                 named->name);
    const char *quote = named->bare_use.end == 0 ? "\"" : "";
    if (!suggest_shape(r, named->name))
        report_hint(r->file, "or say how it looks, as in `draw %s%s%s = circle;`", quote,
                    named->name, quote);
}

static void plan_plane(resolver *r)
{
    group_by_variable(r);
    visit_pieces(r->model->start, check_terminal, r);
    FOR_EACH (rule, each, r->model->rules) {
        visit_pieces(each->right, check_terminal, r);
        if (each->left_label)
            add_option(r, each->left_label->rewritten_by, each);
    }
}

const space_traits plane_traits = {
    .name = "plane",
    .runtime = &bcsg_plane_space,
    .dimensions = 2,
    .rules_write_shapes = true,
    .has_arguments = true,
    .has_one_variable_left = true,
    .rules_may_depend = ON_PARAMS | ON_COUNTERS | ON_ARGUMENTS | ON_POSITION | ON_DEPTH | ON_RAND,
    .conditions_may_depend = ON_PARAMS | ON_ARGUMENTS | ON_POSITION | ON_DEPTH,
    .draws_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH | ON_RAND,
    .plan = plan_plane,
};

/* Voxels rules as C: for each orientation, the cubes that it looks for and those that it writes. */
#include "emit/emitter.h"

#include "model/voxels.h"

enum { MOST_VOXELS_SPELT_OUT = 8 };

static const char *c_voxel(emitter *e, const bcsg_voxel *voxel)
{
    return c_format(e, "{{%d, %d, %d}, %d, %s}", voxel->at[0], voxel->at[1], voxel->at[2],
                    voxel->halvings,
                    voxel->label == BCSG_NONE ? "BCSG_NONE" : e->names.labels[voxel->label]);
}

/* The table and its length. */
static const char *c_voxels(emitter *e, const char *name, voxel_list list)
{
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < list.count; i++)
        g_ptr_array_add(rows, (char *)c_voxel(e, &list.voxels[i]));
    return c_format(e, "%s, %zu", add_array(e, "bcsg_voxel", name, rows), list.count);
}

static const char *c_voxels_property(emitter *e, site_property property)
{
    static const char *const members[] = {"x", "y", "z", "edge"};
    return property == SITE_DEPTH ? "(double)site->depth"
                                  : c_format(e, "bcsg_block_of_site(site).%s", members[property]);
}

static const char *c_voxels_fits(emitter *e, const option *tested)
{
    const voxels_option *plan = tested->plan;
    GPtrArray *tests = arena_list(e->pool);
    if (!(tested->of->under & UNDER_SCALE))
        g_ptr_array_add(tests, "bcsg_is_unit_site(site)");
    if (tested->of->condition)
        g_ptr_array_add(tests, (char *)c_truth(e, tested->of->condition));
    FOR_EACH (const avoidance, avoided, tested->of->avoidances)
        if (avoided->kind != AVOID_PRESENT && plan->right.count > 0)
            g_ptr_array_add(tests, (char *)c_format(e, "bcsg_voxels_lie_within(site, %s, %s, %s)",
                                                    c_voxels(e, "cubes", plan->right),
                                                    c_value_array(e, avoided->box, 6, "box"),
                                                    c_bool(avoided->kind == AVOID_OUTSIDE)));
    if (plan->context.count > 0)
        g_ptr_array_add(tests, (char *)c_format(e, "bcsg_voxels_are_there(g, site, %s)",
                                                c_voxels(e, "context", plan->context)));
    if (plan->vacant.count > 0)
        g_ptr_array_add(tests, (char *)c_format(e, "bcsg_voxels_are_empty(g, site, %s)",
                                                c_voxels(e, "cubes", plan->vacant)));
    return tests->len > 0 ? c_join(e, tests, " &&\n        ") : "true";
}

static void write_voxels_fire(emitter *e, const option *fired)
{
    const voxel_list writes = ((const voxels_option *)fired->plan)->writes;
    write_line(e, "bcsg_voxels_take(g, site);");
    if (writes.count > MOST_VOXELS_SPELT_OUT) {
        write_line(e, "bcsg_voxels_put_all(g, %s);", c_voxels(e, "cubes", writes));
        return;
    }
    for (size_t i = 0; i < writes.count; i++)
        write_line(e, "bcsg_voxels_put(g, (bcsg_voxel)%s);", c_voxel(e, &writes.voxels[i]));
}

/* ---- The start ---- */

/* `outer` is C for a bcsg_block, or NULL. */
static const char *c_block(emitter *e, const placement *placed, const char *outer)
{
    if (!placed->solid[0])
        return outer ? outer : "(bcsg_block){0, 0, 0, 1}";
    const char *own = c_format(e, "(bcsg_block){%s}", c_values(e, placed->solid, 4));
    return outer ? c_format(e, "bcsg_block_within(%s, %s)", outer, own) : own;
}

static void write_run_time_cubes(emitter *e, const piece *one, const char *outer)
{
    const char *block = c_block(e, &one->placed, outer);
    if (one->kind == PIECE_LABEL) {
        write_line(e, "bcsg_voxels_put_block(g, %s, %s, %s);", e->names.labels[one->named->index],
                   block, c_place(e, one->placement_where));
        return;
    }
    if (!writes_anything(one))
        return;
    if (one->kind == PIECE_LOOP)
        write_loop_head(e, one);
    else
        write_line(e, "{");
    const char *name = one->placed.solid[0] ? c_format(e, "block%d", e->indent) : outer;
    if (name != outer)
        write_line(e, "const bcsg_block %s = %s;", name, block);
    for (const piece *each = one->body; each; each = each->next)
        write_run_time_cubes(e, each, name);
    write_line(e, "}");
}

static void write_voxels_start(emitter *e)
{
    for (const piece *each = e->model->start; each;) {
        GPtrArray *rows = arena_list(e->pool);
        for (; each && each->kind == PIECE_LABEL && !each->placed.depends; each = each->next) {
            bcsg_cube cube = {{0, 0, 0}, 0};
            bcsg_cube_of_block(block_of_placement(&each->placed), &cube);
            g_ptr_array_add(rows,
                            (char *)c_format(e, "{{{%s, %s, %s}, %d}, %s}", c_int64(e, cube.at[0]),
                                             c_int64(e, cube.at[1]), c_int64(e, cube.at[2]),
                                             cube.level, e->names.labels[each->named->index]));
        }
        if (rows->len > 0)
            write_line(e, "bcsg_voxels_start_with(g, %s, %u);",
                       add_array(e, "bcsg_start_cube", "start_cubes", rows), rows->len);
        if (each) {
            write_run_time_cubes(e, each, NULL);
            each = each->next;
        }
    }
}

static const char *c_voxel_group(emitter *e, const group *of)
{
    GPtrArray *contexts = arena_list(e->pool);
    bool looks_around = false;
    FOR_EACH (const option, each, of->options) {
        const voxels_option *plan = each->plan;
        looks_around |= plan->context.count + plan->vacant.count > 0;
        g_ptr_array_add(contexts,
                        (char *)c_format(e, "{%s, %s}", c_voxels(e, "context", plan->context),
                                         c_bool(!(each->of->under & UNDER_SCALE))));
    }
    return c_format(e, "{%s, %s, %s}", add_array(e, "bcsg_context", "contexts", contexts),
                    c_bool(of->rewritten->merges), c_bool(looks_around));
}

static const char *write_voxels_plan(emitter *e)
{
    const voxels_plan *plan = e->model->plan;
    GPtrArray *groups = arena_list(e->pool), *watched = arena_list(e->pool);
    FOR_EACH (const group, each, e->model->groups)
        g_ptr_array_add(groups, (char *)c_voxel_group(e, each));
    for (const bcsg_cell_range *each = plan->watched; each < plan->watched + plan->watched_count;
         each++)
        g_ptr_array_add(watched, (char *)c_format(e, "{{%d, %d, %d}, {%d, %d, %d}}", each->low[0],
                                                  each->low[1], each->low[2], each->high[0],
                                                  each->high[1], each->high[2]));
    const char *group_table = add_array(e, "bcsg_voxel_group", "voxel_groups", groups);
    const char *row = c_format(e, "{%u, %s, %s, %u, %s}", e->model->labels->len - groups->len,
                               group_table, add_array(e, "bcsg_cell_range", "watched", watched),
                               watched->len, c_bool(plan->erases));
    return c_format(e, "&%s", add_constant(e, "bcsg_voxels_plan", "plan", row));
}

const space_emitter voxels_emitter = {
    .name = "voxels",
    .allows_own_loop = true,
    .site_property = c_voxels_property,
    .fits = c_voxels_fits,
    .fire = write_voxels_fire,
    .start = write_voxels_start,
    .plan = write_voxels_plan,
};

/* Grid rules as C. A rule writes each cell by the cheapest call that its grammar allows, and a rule
 * with many cells writes them from a table. */
#include "emit/emitter.h"

#include "model/grid.h"

enum { MOST_CELLS_SPELT_OUT = 12 };

static const GPtrArray *probes_of(const emitter *e)
{
    return ((const grid_plan *)e->model->plan)->probes;
}

static const char *c_shifted(emitter *e, const char *axis, int64_t offset)
{
    return offset ? c_format(e, "%s %c %s", axis, offset < 0 ? '-' : '+', c_int64(e, ABS(offset)))
                  : axis;
}

static const char *c_cell(emitter *e, int64_t x, int64_t y)
{
    return c_format(e, "%s, %s", c_shifted(e, "x", x), c_shifted(e, "y", y));
}

static const char *c_cell_row(emitter *e, grid_cell cell)
{
    return c_format(e, "{%d, %d, %s}", cell.x, cell.y, e->names.labels[cell.named->index]);
}

/* The table and its length. */
static const char *c_cells(emitter *e, const grid_cell *cells, size_t count)
{
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(rows, (char *)c_cell_row(e, cells[i]));
    return c_format(e, "%s, %zu", add_array(e, "bcsg_cell", "cells", rows), count);
}

static void offer_grid_locals(emitter *e, const group *of)
{
    (void)of;
    offer_local(e, "x", "const int64_t x = bcsg_grid_x(site);");
    offer_local(e, "y", "const int64_t y = bcsg_grid_y(site);");
    offer_local(e, "depth", "const uint32_t depth = bcsg_depth_below(site);");
}

static const char *c_grid_property(emitter *e, site_property property)
{
    static const char *const properties[] = {"(double)x", "(double)y", "0.0", "1.0",
                                             "(double)site->depth"};
    (void)e;
    return properties[property];
}

static const char *c_probed(emitter *e, const char *axis, const amount *offset)
{
    return offset->slot == BCSG_NONE
               ? c_shifted(e, axis, offset->constant)
               : c_format(e, "%s + bcsg_grid_reach(%s)", axis, c_amount(e, offset));
}

static const char *c_grid_probe(emitter *e, const value *probe)
{
    const grid_probe *offset = g_ptr_array_index(probes_of(e), probe->index);
    const char *x = c_probed(e, "x", offset->x), *y = c_probed(e, "y", offset->y);
    if (!probe->sought)
        return c_format(e, "bcsg_grid_is_empty(g, %s, %s)", x, y);
    return c_format(e, "bcsg_grid_has(g, %s, %s, %s)", e->names.labels[probe->sought->index], x, y);
}

static void add_emptiness_tests(emitter *e, const grid_option *plan, GPtrArray *tests)
{
    if (plan->cell_count > MOST_CELLS_SPELT_OUT) {
        g_ptr_array_add(tests, (char *)c_format(e, "bcsg_grid_are_empty(g, %s, x, y)",
                                                c_cells(e, plan->cells, plan->cell_count)));
        return;
    }
    for (size_t i = 0; i < plan->cell_count; i++) {
        const grid_cell cell = plan->cells[i];
        const char *test = c_format(e, "bcsg_grid_is_empty(g, %s)", c_cell(e, cell.x, cell.y));
        if ((cell.x || cell.y) && !g_ptr_array_find_with_equal_func(tests, test, g_str_equal, NULL))
            g_ptr_array_add(tests, (char *)test);
    }
}

/* All cells lie in a box if two corners of the box around them do. */
static void add_box_tests(emitter *e, const grid_option *plan, const avoidance *avoided,
                          GPtrArray *tests)
{
    const char *box = c_value_array(e, avoided->box, 4, "box");
    if (avoided->kind == AVOID_BEYOND) {
        g_ptr_array_add(tests, (char *)c_format(e, "bcsg_grid_any_inside(%s, %s, x, y)", box,
                                                c_cells(e, plan->cells, plan->cell_count)));
        return;
    }
    grid_cell low = plan->cells[0], high = low;
    for (size_t i = 1; i < plan->cell_count; i++) {
        low = (grid_cell){NULL, MIN(low.x, plan->cells[i].x), MIN(low.y, plan->cells[i].y)};
        high = (grid_cell){NULL, MAX(high.x, plan->cells[i].x), MAX(high.y, plan->cells[i].y)};
    }
    g_ptr_array_add(tests, (char *)c_format(e, "bcsg_grid_holds_box(%s, %s, %s)", box,
                                            c_cell(e, low.x, low.y), c_cell(e, high.x, high.y)));
}

static const char *c_grid_fits(emitter *e, const option *tested)
{
    const grid_option *plan = tested->plan;
    GPtrArray *tests = arena_list(e->pool);
    FOR_EACH (const avoidance, avoided, tested->of->avoidances)
        if (avoided->kind != AVOID_PRESENT && plan->cell_count > 0)
            add_box_tests(e, plan, avoided, tests);
    FOR_EACH (const avoidance, avoided, tested->of->avoidances)
        if (avoided->kind == AVOID_PRESENT)
            add_emptiness_tests(e, plan, tests);
    if (plan->condition)
        g_ptr_array_add(tests, (char *)c_truth(e, plan->condition));
    return tests->len > 0 ? c_join(e, tests, " &&\n        ") : "true";
}

static void write_grid_fire(emitter *e, const option *fired)
{
    const grid_option *plan = fired->plan;
    const bool has_map = probes_of(e)->len > 0, is_long = plan->cell_count > MOST_CELLS_SPELT_OUT;
    bool moves = false;
    for (size_t i = 0; i < plan->cell_count; i++)
        moves |=
            plan->cells[i].named->is_variable && e->model->has_sole_site && !has_map && !is_long;
    if (!moves)
        write_line(e, "bcsg_grid_take(g, site);");
    if (is_long) {
        write_line(e, "bcsg_grid_put_all(g, %s, x, y, depth);",
                   c_cells(e, plan->cells, plan->cell_count));
        return;
    }
    for (size_t i = 0; i < plan->cell_count; i++) {
        const label *named = plan->cells[i].named;
        const char *cell = c_cell(e, plan->cells[i].x, plan->cells[i].y);
        if (named->is_variable && moves)
            write_line(e, "bcsg_grid_move(g, site, %s, %s);",
                       e->names.groups[named->rewritten_by->index], cell);
        else if (named->is_variable || has_map || !e->names.has_own_loop)
            write_line(e, "bcsg_grid_put(g, %s, %s, depth);", e->names.labels[named->index], cell);
        else
            write_line(e, "bcsg_grid_log(g, %s, %s);", e->names.labels[named->index], cell);
    }
}

static void write_start_cell(emitter *e, const piece *leaf, const char *parent_pose)
{
    const char *pose = enter_pose(e, leaf, parent_pose);
    write_line(e, "bcsg_grid_put_at(g, %s, %s, %s);", e->names.labels[leaf->named->index], pose,
               c_place(e, leaf->placement_where));
    leave_pose(e, leaf);
}

static void write_grid_start(emitter *e)
{
    GArray *fixed = g_array_new(FALSE, FALSE, sizeof(grid_cell));
    for (const piece *each = e->model->start; each; each = each->next) {
        if (!is_fixed_cell(each)) {
            write_piece(e, each, "&g->canvas.pose", write_start_cell);
            continue;
        }
        const grid_cell cell = fixed_cell(each);
        g_array_append_val(fixed, cell);
        if (each->next && is_fixed_cell(each->next))
            continue;
        if (fixed->len == 1)
            write_line(e, "bcsg_grid_put(g, %s, %d, %d, 0);", e->names.labels[cell.named->index],
                       cell.x, cell.y);
        else
            write_line(e, "bcsg_grid_put_all(g, %s, 0, 0, 0);",
                       c_cells(e, &g_array_index(fixed, grid_cell, 0), fixed->len));
        g_array_set_size(fixed, 0);
    }
    g_array_free(fixed, TRUE);
}

static const char *add_successors(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const group, each, e->model->groups) {
        grid_cell next = {each->rewritten, 0, 0};
        for (guint i = each->options->len; i-- > 0;) {
            const grid_option *plan = ((const option *)g_ptr_array_index(each->options, i))->plan;
            for (size_t k = plan->cell_count; k-- > 0;)
                next = plan->cells[k].named->is_variable ? plan->cells[k] : next;
        }
        g_ptr_array_add(rows, (char *)c_cell_row(e, next));
    }
    return add_array(e, "bcsg_cell", "successors", rows);
}

static const char *write_grid_plan(emitter *e)
{
    GPtrArray *collisions = arena_list(e->pool), *probes = arena_list(e->pool);
    FOR_EACH (const group, each, e->model->groups)
        g_ptr_array_add(collisions, each->rewritten->may_repeat ? "true" : "false");
    FOR_EACH (const grid_probe, each, probes_of(e))
        g_ptr_array_add(probes, (char *)c_format(e, "{%s, %s}", c_amount_row(e, each->x),
                                                 c_amount_row(e, each->y)));
    const char *may_collide = add_array(e, "bool", "may_collide", collisions);
    const char *successors = add_successors(e);
    const char *plan =
        c_format(e, "{%u, %s, %s, %s, %u}", e->model->labels->len - collisions->len, may_collide,
                 successors, add_array(e, "bcsg_probe", "probes", probes), probes->len);
    return c_format(e, "&%s", add_constant(e, "bcsg_grid_plan", "plan", plan));
}

const space_emitter grid_emitter = {
    .name = "grid",
    .allows_own_loop = true,
    .offer_locals = offer_grid_locals,
    .site_property = c_grid_property,
    .probe = c_grid_probe,
    .fits = c_grid_fits,
    .fire = write_grid_fire,
    .start = write_grid_start,
    .plan = write_grid_plan,
};

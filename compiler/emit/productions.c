/* The table of what each option writes: see derive/productions.h. */
#include "emit/emitter.h"

#include "model/grid.h"

typedef struct written_items {
    emitter *e;
    GPtrArray *rows;
    bool is_fixed;
} written_items;

static void add_written(written_items *items, const label *named, int32_t x, int32_t y)
{
    emitter *e = items->e;
    g_ptr_array_add(items->rows,
                    (char *)c_format(e, "{%s, %d, %d}", e->names.labels[named->index], x, y));
}

static void add_written_piece(const piece *leaf, bool is_in_loop, void *context)
{
    written_items *items = context;
    items->is_fixed &= !is_in_loop;
    add_written(items, leaf->named, 0, 0);
}

static const char *c_production(emitter *e, const option *described)
{
    written_items items = {e, arena_list(e->pool), true};
    if (e->space == &grid_emitter) {
        const grid_option *plan = described->plan;
        for (size_t i = 0; i < plan->cell_count; i++)
            add_written(&items, plan->cells[i].named, plan->cells[i].x, plan->cells[i].y);
    } else {
        visit_pieces(described->of->right, add_written_piece, &items);
    }
    return c_format(e, "{%s, %u, %s, %s}", add_array(e, "bcsg_written", "written", items.rows),
                    items.rows->len, c_bool(items.is_fixed), c_bool(described->is_conditional));
}

const char *add_productions(emitter *e)
{
    if (!e->model->space->has_one_variable_left)
        return "NULL";
    GPtrArray *groups = arena_list(e->pool);
    FOR_EACH (const group, each, e->model->groups) {
        GPtrArray *rows = arena_list(e->pool);
        FOR_EACH (const option, one, each->options)
            g_ptr_array_add(rows, (char *)c_production(e, one));
        g_ptr_array_add(groups, (char *)add_array(e, "bcsg_production", "productions", rows));
    }
    return add_array(e, "bcsg_production *const", "group_productions", groups);
}

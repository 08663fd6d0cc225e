/* Plans a grid grammar: checks that every item lands on a cell, turns each rule into its distinct
 * orientations, and lists the cells that any of them looks at. */
#include "model/grid.h"

#include "model/resolver.h"

extern const bcsg_space bcsg_grid_space;

typedef struct orientation {
    int a, b, c, d; /* as in a matrix */
    uint32_t needs;
    const char *words;
} orientation;

static const orientation orientations[] = {
    {1, 0, 0, 1, 0, NULL},
    {0, 1, -1, 0, UNDER_ROTATE, "turned by 90 degrees"},
    {-1, 0, 0, -1, UNDER_ROTATE, "turned by 180 degrees"},
    {0, -1, 1, 0, UNDER_ROTATE, "turned by 270 degrees"},
    {-1, 0, 0, 1, UNDER_MIRROR, "mirrored"},
    {0, -1, -1, 0, UNDER_MIRROR | UNDER_ROTATE, "mirrored, then turned by 90 degrees"},
    {1, 0, 0, -1, UNDER_MIRROR | UNDER_ROTATE, "mirrored, then turned by 180 degrees"},
    {0, 1, 1, 0, UNDER_MIRROR | UNDER_ROTATE, "mirrored, then turned by 270 degrees"},
};

typedef struct planner {
    resolver *r;
    grid_plan *plan;
    GHashTable *probe_numbers;
} planner;

bool is_fixed_cell(const piece *leaf)
{
    return leaf->kind == PIECE_LABEL && !leaf->placed.depends;
}

static int32_t nearest_coordinate(double offset)
{
    return fabs(offset) <= INT32_MAX ? (int32_t)round(offset) : 0;
}

grid_cell fixed_cell(const piece *leaf)
{
    return (grid_cell){leaf->named, nearest_coordinate(leaf->placed.matrix.e),
                       nearest_coordinate(leaf->placed.matrix.f)};
}

static bool check_offset(resolver *r, double x, double y, span where)
{
    int64_t whole;
    const char *offset =
        arena_format(r->pool, "(%s, %s)", number_text(r->pool, x), number_text(r->pool, y));
    if (fabs(x) > INT32_MAX || fabs(y) > INT32_MAX) {
        report_error(r->file, where, "the offset %s is beyond the grid's 32-bit range", offset);
    } else if (!bcsg_to_whole(x, &whole) || !bcsg_to_whole(y, &whole)) {
        report_error(r->file, where, "a cell's offset must be whole numbers, but this is %s",
                     offset);
        report_hint(r->file, "a `draw` may place shapes anywhere, and so may `space plane;`");
    } else {
        return true;
    }
    return false;
}

static void check_cells(resolver *r, const piece *pieces)
{
    for (const piece *each = pieces; each; each = each->next) {
        const bcsg_matrix *frame = &each->placed.matrix;
        const grid_cell cell = fixed_cell(each);
        if (is_fixed_cell(each) && (cell.x != frame->e || cell.y != frame->f))
            check_offset(r, frame->e, frame->f, each->placement_where);
        for (const adjustment *style = each->placed.last; style; style = style->previous) {
            if (style->is_style) {
                report_warning(r->file, style->where, "a cell has no style, so this does nothing");
                report_hint(r->file, "give the label one, as in `draw d = square[fill(red)];`");
                hint_at_space(r, "plane");
            }
        }
    }
}

static uint32_t add_probe(planner *p, const value *x, const value *y)
{
    arena *pool = p->r->pool;
    char *key = arena_format(pool, "%s,%s", value_signature(pool, x), value_signature(pool, y));
    void *known;
    if (g_hash_table_lookup_extended(p->probe_numbers, key, NULL, &known))
        return GPOINTER_TO_UINT(known);
    grid_probe *probe = ARENA_NEW(pool, grid_probe);
    probe->x = make_amount(p->r, x, "a cell's offset", false);
    probe->y = make_amount(p->r, y, "a cell's offset", false);
    g_hash_table_insert(p->probe_numbers, key, GUINT_TO_POINTER(p->plan->probes->len));
    g_ptr_array_add(p->plan->probes, probe);
    return p->plan->probes->len - 1;
}

static const value *turned_coordinate(arena *pool, const value *probe, int of_x, int of_y)
{
    const value *kept = probe->operands[of_x ? 0 : 1];
    return of_x + of_y > 0 ? kept : fold_operation(pool, OP_NEGATE, kept, NULL, kept->where);
}

static const value *turn_condition(planner *p, const value *test, const orientation *turn)
{
    if (!test || !(test->depends & ON_CELLS) || test->type == TYPE_ERROR)
        return test;
    arena *pool = p->r->pool;
    value *turned = ARENA_NEW(pool, value);
    *turned = *test;
    if (test->kind != VALUE_PROBE) {
        turned->operands[0] = turn_condition(p, test->operands[0], turn);
        turned->operands[1] = turn_condition(p, test->operands[1], turn);
    } else if (!turn->words && !check_offset(p->r, test->operands[0]->number,
                                             test->operands[1]->number, test->where)) {
        turned->type = TYPE_ERROR;
    } else {
        turned->operands[0] = turned_coordinate(pool, test, turn->a, turn->c);
        turned->operands[1] = turned_coordinate(pool, test, turn->b, turn->d);
        turned->index = add_probe(p, turned->operands[0], turned->operands[1]);
    }
    return turned;
}

static int compare_grid_cells(const void *first, const void *second)
{
    const grid_cell *a = first, *b = second;
    if (a->named != b->named)
        return a->named->index < b->named->index ? -1 : 1;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->y > b->y) - (a->y < b->y);
}

static grid_option written_cells(arena *pool, const rule *of)
{
    size_t count = 0;
    for (const piece *each = of->right; each; each = each->next)
        count++;
    grid_cell *cells = ARENA_ARRAY(pool, grid_cell, count + 1);
    GTree *seen = g_tree_new(compare_grid_cells);
    count = 0;
    for (const piece *each = of->right; each; each = each->next) {
        cells[count] = fixed_cell(each);
        if (!g_tree_lookup(seen, &cells[count])) {
            g_tree_insert(seen, &cells[count], &cells[count]);
            count++;
        }
    }
    g_tree_destroy(seen);
    return (grid_option){cells, count, of->condition};
}

static grid_option *turn_option(planner *p, grid_option upright, const orientation *turn)
{
    grid_cell *cells = ARENA_ARRAY(p->r->pool, grid_cell, upright.cell_count + 1);
    for (size_t i = 0; i < upright.cell_count; i++) {
        const grid_cell cell = upright.cells[i];
        cells[i] = (grid_cell){cell.named, turn->a * cell.x + turn->c * cell.y,
                               turn->b * cell.x + turn->d * cell.y};
    }
    grid_option *turned = ARENA_NEW(p->r->pool, grid_option);
    *turned = (grid_option){cells, upright.cell_count, turn_condition(p, upright.condition, turn)};
    return turned;
}

/* Orientations with one signature come out alike. */
static char *option_signature(arena *pool, const grid_option *turned)
{
    grid_cell *sorted = g_memdup2(turned->cells, (turned->cell_count + 1) * sizeof *sorted);
    qsort(sorted, turned->cell_count, sizeof *sorted, compare_grid_cells);
    char *cells = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)sorted,
                                              turned->cell_count * sizeof *sorted);
    char *signature = arena_format(
        pool, "%s%s", cells, turned->condition ? value_signature(pool, turned->condition) : "");
    g_free(cells);
    g_free(sorted);
    return signature;
}

static void probe_written_cells(planner *p, const rule *of, const grid_option *turned)
{
    const bool avoids_present = rule_avoids(of, AVOID_PRESENT);
    for (size_t i = 0; avoids_present && i < turned->cell_count; i++)
        if (turned->cells[i].x || turned->cells[i].y)
            add_probe(p, make_constant(p->r->pool, turned->cells[i].x, of->where),
                      make_constant(p->r->pool, turned->cells[i].y, of->where));
}

static void plan_rule(planner *p, rule *of)
{
    resolver *r = p->r;
    const size_t errors = r->file->error_count;
    check_cells(r, of->right);
    const grid_option upright = written_cells(r->pool, of);
    GHashTable *signatures = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(orientations) && errors == r->file->error_count; i++) {
        if (orientations[i].needs & ~of->under)
            continue;
        const grid_option *turned = turn_option(p, upright, &orientations[i]);
        if (of->under && !g_hash_table_add(signatures, option_signature(r->pool, turned)))
            continue;
        option *made = add_option(r, of->left_label->rewritten_by, of);
        made->orientation = orientations[i].words;
        made->plan = turned;
        probe_written_cells(p, of, turned);
    }
    g_hash_table_destroy(signatures);
}

static void plan_grid(resolver *r)
{
    planner p = {r, ARENA_NEW(r->pool, grid_plan), arena_table(r->pool)};
    p.plan->probes = arena_list(r->pool);
    r->model->plan = p.plan;
    group_by_variable(r);
    check_cells(r, r->model->start);
    FOR_EACH (rule, each, r->model->rules)
        if (each->left_label)
            plan_rule(&p, each);
}

const space_traits grid_traits = {
    .name = "grid",
    .runtime = &bcsg_grid_space,
    .dimensions = 2,
    .has_one_variable_left = true,
    .conditions_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH | ON_CELLS,
    .draws_may_depend = ON_PARAMS | ON_POSITION | ON_RAND,
    .symmetries = UNDER_ROTATE | UNDER_MIRROR,
    .avoid_kinds = 1 << AVOID_PRESENT | 1 << AVOID_OUTSIDE | 1 << AVOID_BEYOND,
    .plan = plan_grid,
};

/* Plans a voxels grammar: checks that every cube is on its lattice, turns each rule into its
 * distinct orientations, and lists the cells that any of them looks at. */
#include "model/voxels.h"

#include "model/resolver.h"

#include <string.h>

enum { TURN_COUNT = 48, MOST_WATCHED_RANGES = 64, MOST_TURNED_CUBES = 2000000 };

typedef struct voxels_planner {
    resolver *r;
    voxels_plan *plan;
    GArray *watched; /* of bcsg_voxel */
    size_t turned_cubes;
} voxels_planner;

/* ---- Lists of voxels ---- */

static int compare_places(const void *first, const void *second)
{
    const bcsg_voxel *a = first, *b = second;
    for (size_t i = 0; i < 3; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i] ? -1 : 1;
    return (a->halvings > b->halvings) - (a->halvings < b->halvings);
}

static bcsg_voxel voxel_around(bcsg_voxel voxel)
{
    for (size_t i = 0; i < 3; i++)
        voxel.at[i] = (voxel.at[i] - (voxel.at[i] & 1)) / 2;
    voxel.halvings--;
    return voxel;
}

/* Some voxels by place, and the larger ones that they lie in. */
typedef struct solid {
    GTree *own, *around;
    bool overlaps;
} solid;

static int compare_keys(const void *first, const void *second, void *unused)
{
    (void)unused;
    return compare_places(first, second);
}

/* The one that is the voxel, or that it lies in; or NULL. */
static const bcsg_voxel *find_in_solid(const solid *whole, bcsg_voxel voxel)
{
    const bcsg_voxel *found = NULL;
    for (; voxel.halvings >= 0 && !found; voxel = voxel_around(voxel))
        found = g_tree_lookup(whole->own, &voxel);
    return found;
}

static solid solid_of(voxel_list list)
{
    solid made = {g_tree_new(compare_places), g_tree_new_full(compare_keys, NULL, g_free, NULL),
                  false};
    for (size_t i = 0; i < list.count; i++) {
        bcsg_voxel *voxel = (bcsg_voxel *)&list.voxels[i];
        made.overlaps |= find_in_solid(&made, *voxel) || g_tree_lookup(made.around, voxel);
        g_tree_insert(made.own, voxel, voxel);
        for (bcsg_voxel up = voxel_around(*voxel);
             up.halvings >= 0 && !g_tree_lookup(made.around, &up); up = voxel_around(up))
            g_tree_insert(made.around, g_memdup2(&up, sizeof up), voxel);
    }
    return made;
}

static void free_solid(solid *gone)
{
    g_tree_destroy(gone->own);
    g_tree_destroy(gone->around);
}

static voxel_list keep_voxels(arena *pool, GArray *array)
{
    bcsg_voxel *kept = ARENA_ARRAY(pool, bcsg_voxel, array->len + 1);
    const voxel_list list = {kept, array->len};
    for (guint i = 0; i < array->len; i++)
        kept[i] = g_array_index(array, bcsg_voxel, i);
    g_array_unref(array);
    return list;
}

static GArray *new_voxels(void)
{
    return g_array_new(FALSE, FALSE, sizeof(bcsg_voxel));
}

/* ---- Reading the rules ---- */

static bool check_cube(resolver *r, const piece *leaf, bcsg_cube *cube)
{
    for (const adjustment *style = leaf->placed.last; style; style = style->previous) {
        report_warning(r->file, style->where,
                       "a cube has no style of its own, so this does nothing");
        report_hint(r->file, "give the label one, as in `draw b = cube[fill(red)];`");
    }
    if (leaf->kind != PIECE_LABEL || leaf->placed.depends)
        return false;
    const bcsg_block block = block_of_placement(&leaf->placed);
    const bcsg_misfit misfit = bcsg_cube_of_block(block, cube);
    if (misfit == BCSG_FITS_LATTICE)
        return true;
    report_error(r->file, leaf->placement_where, "this cube %s", bcsg_misfit_words(misfit));
    report_hint(r->file, "it is at (%s, %s, %s), with an edge of %s", number_text(r->pool, block.x),
                number_text(r->pool, block.y), number_text(r->pool, block.z),
                number_text(r->pool, block.edge));
    return false;
}

static void check_start_cubes(resolver *r, const piece *pieces)
{
    for (const piece *each = pieces; each; each = each->next) {
        bcsg_cube cube;
        /* Within a loop or a group, where a cube lies is known only at run time. */
        if (each->kind == PIECE_LABEL)
            check_cube(r, each, &cube);
    }
}

static bool read_voxel(resolver *r, const piece *leaf, bcsg_voxel *voxel)
{
    bcsg_cube cube;
    if (!check_cube(r, leaf, &cube))
        return false;
    if (cube.level > BCSG_UNIT_LEVEL) {
        report_error(r->file, leaf->placement_where,
                     "no cube of a rule is larger than its variable");
        report_hint(r->file,
                    "write eight cubes, which merge; variables do so if `merge` lists them");
        return false;
    }
    *voxel = (bcsg_voxel){{0, 0, 0}, BCSG_UNIT_LEVEL - cube.level, leaf->named->index};
    for (size_t i = 0; i < 3; i++) {
        const int64_t edges = cube.at[i] / bcsg_edge_at(cube.level);
        if (ABS(edges) >= 1 << 30) {
            report_error(r->file, leaf->placement_where,
                         "a cube of a rule lies within 2^30 of its own edges from the variable");
            return false;
        }
        voxel->at[i] = (int32_t)edges;
    }
    return true;
}

static bool is_own_cell(const bcsg_voxel *voxel)
{
    const int32_t side = 1 << voxel->halvings;
    return voxel->at[0] >= 0 && voxel->at[1] >= 0 && voxel->at[2] >= 0 && voxel->at[0] < side &&
           voxel->at[1] < side && voxel->at[2] < side;
}

static voxel_list read_context(resolver *r, const rule *of)
{
    GArray *context = new_voxels();
    const piece *inside = NULL;
    size_t variables = 0;
    for (const piece *each = of->left; each; each = each->next) {
        bcsg_voxel voxel;
        variables += each->named->is_variable;
        if (!read_voxel(r, each, &voxel))
            continue;
        if (each->named->is_variable && variables > 1)
            report_error(r->file, each->where,
                         "a left-hand side has one variable; the rest of it is terminals");
        else if (each->named->is_variable && !(voxel.halvings == 0 && is_own_cell(&voxel)))
            report_error(r->file, each->placement_where,
                         "the variable on the left is the unit cube at the origin");
        else if (!each->named->is_variable && is_own_cell(&voxel))
            inside = inside ? inside : each;
        else if (!each->named->is_variable)
            g_array_append_val(context, voxel);
    }
    if (variables == 0) {
        report_error(r->file, of->left ? of->left->where : of->where,
                     "the left-hand side of a `voxels` rule needs a variable");
        report_hint(r->file, "a variable starts with an upper-case letter");
    } else if (inside && r->file->error_count == 0) {
        /* An offset that was in error counts as none, and would lead here too. */
        report_error(r->file, inside->where,
                     "this terminal lies in the variable's own cube, so it could never be found");
    }
    return keep_voxels(r->pool, context);
}

/* Leaves out each cube that a later one replaces whole. Of two that still overlap, the smaller is
 * then the later, so two lists of the same cubes write the same, whatever their order. */
static voxel_list drop_replaced(arena *pool, voxel_list list)
{
    solid later = {g_tree_new(compare_places), NULL, false};
    bcsg_voxel *const end = ARENA_ARRAY(pool, bcsg_voxel, list.count + 1) + list.count;
    bcsg_voxel *first = end;
    for (size_t i = list.count; i-- > 0;) {
        if (find_in_solid(&later, list.voxels[i]))
            continue;
        *--first = list.voxels[i];
        g_tree_insert(later.own, first, first);
    }
    g_tree_destroy(later.own);
    return (voxel_list){first, (size_t)(end - first)};
}

static voxel_list read_right(resolver *r, const rule *of)
{
    GArray *right = new_voxels();
    bcsg_voxel voxel;
    for (const piece *each = of->right; each; each = each->next)
        if (read_voxel(r, each, &voxel))
            g_array_append_val(right, voxel);
    return drop_replaced(r->pool, keep_voxels(r->pool, right));
}

/* ---- What a rule does ---- */

static void add_outside_of(GArray *rest, bcsg_voxel voxel, const solid *whole)
{
    if (find_in_solid(whole, voxel))
        return;
    if (!g_tree_lookup(whole->around, &voxel)) {
        g_array_append_val(rest, voxel);
        return;
    }
    for (int32_t i = 0; i < 8; i++)
        add_outside_of(rest,
                       (bcsg_voxel){{2 * voxel.at[0] + (i >> 2), 2 * voxel.at[1] + (i >> 1 & 1),
                                     2 * voxel.at[2] + (i & 1)},
                                    voxel.halvings + 1,
                                    voxel.label},
                       whole);
}

static bool is_kept(const bcsg_voxel *voxel, const solid *context, const solid *right)
{
    const bcsg_voxel *before = g_tree_lookup(context->own, voxel),
                     *after = g_tree_lookup(right->own, voxel);
    return before && after && before->label == after->label && !context->overlaps &&
           !right->overlaps;
}

/* Sets `writes` and `vacant`. */
static void work_out_writes(voxels_planner *p, const rule *of, voxels_option *plan)
{
    solid context = solid_of(plan->context), right = solid_of(plan->right);
    GArray *writes = new_voxels(), *vacant = new_voxels();
    for (const bcsg_voxel *each = plan->context.voxels;
         each < plan->context.voxels + plan->context.count; each++) {
        const bcsg_voxel erasure = {
            {each->at[0], each->at[1], each->at[2]}, each->halvings, BCSG_NONE};
        if (!is_kept(each, &context, &right))
            g_array_append_val(writes, erasure);
    }
    p->plan->erases |= writes->len > 0;
    for (const bcsg_voxel *each = plan->right.voxels; each < plan->right.voxels + plan->right.count;
         each++) {
        if (!is_kept(each, &context, &right))
            g_array_append_val(writes, *each);
        const label *named = g_ptr_array_index(p->r->model->labels, each->label);
        if (!is_own_cell(each) && rule_avoids(of, AVOID_PRESENT))
            add_outside_of(vacant, *each, &context);
        else
            p->plan->erases |= named->is_variable && !is_own_cell(each);
    }
    plan->writes = keep_voxels(p->r->pool, writes);
    plan->vacant = keep_voxels(p->r->pool, vacant);
    free_solid(&context);
    free_solid(&right);
}

/* ---- Orientations ---- */

/* A turn is one of six orders of the axes, times eight, plus a bit for each reversed axis. */
static const uint8_t axis_orders[6][3] = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1},
                                          {0, 2, 1}, {2, 1, 0}, {1, 0, 2}};

static bool allows_turn(uint32_t under, uint32_t turn)
{
    const bool is_mirrored = (turn / 8 >= 3) != ((turn ^ turn >> 1 ^ turn >> 2) & 1);
    return (under & UNDER_MIRROR || !is_mirrored) && (under & UNDER_ROTATE || turn <= 1);
}

/* About the centre of the variable. */
static voxel_list turn_voxels(arena *pool, voxel_list list, uint32_t turn)
{
    bcsg_voxel *turned = ARENA_ARRAY(pool, bcsg_voxel, list.count + 1);
    for (size_t i = 0; i < list.count; i++) {
        turned[i] = list.voxels[i];
        for (size_t k = 0; k < 3; k++) {
            const int32_t along = list.voxels[i].at[axis_orders[turn / 8][k]];
            turned[i].at[k] = turn >> k & 1 ? (1 << turned[i].halvings) - 1 - along : along;
        }
    }
    return (voxel_list){turned, list.count};
}

static const char *turn_words(arena *pool, uint32_t turn)
{
    const uint8_t *order = axis_orders[turn / 8];
    return turn == 0 ? NULL
                     : arena_format(pool, "with x, y, z as %s%c, %s%c, %s%c", turn & 1 ? "-" : "",
                                    'x' + order[0], turn & 2 ? "-" : "", 'x' + order[1],
                                    turn & 4 ? "-" : "", 'x' + order[2]);
}

static void digest_voxels(GChecksum *digest, voxel_list list)
{
    g_autofree bcsg_voxel *sorted = g_memdup2(list.voxels, (list.count + 1) * sizeof *sorted);
    qsort(sorted, list.count, sizeof *sorted, compare_places);
    g_checksum_update(digest, (const guchar *)sorted, (gssize)(list.count * sizeof *sorted));
}

static void add_turned_options(voxels_planner *p, rule *of, const voxels_option *upright)
{
    arena *pool = p->r->pool;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (uint32_t turn = 0; turn < TURN_COUNT && p->turned_cubes <= MOST_TURNED_CUBES; turn++) {
        if (!allows_turn(of->under, turn))
            continue;
        p->turned_cubes +=
            upright->context.count + upright->right.count + upright->vacant.count + 20;
        voxels_option *plan = ARENA_NEW(pool, voxels_option);
        *plan = (voxels_option){
            turn_voxels(pool, upright->context, turn), turn_voxels(pool, upright->right, turn),
            turn_voxels(pool, upright->writes, turn), turn_voxels(pool, upright->vacant, turn)};
        g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
        digest_voxels(digest, plan->context);
        digest_voxels(digest, plan->right);
        if (!g_hash_table_add(seen, g_strdup(g_checksum_get_string(digest))))
            continue;
        option *made = add_option(p->r, of->left_label->rewritten_by, of);
        made->orientation = turn_words(pool, turn);
        made->plan = plan;
        made->is_conditional |= plan->context.count > 0 || !(of->under & UNDER_SCALE);
        g_array_append_vals(p->watched, plan->context.voxels, (guint)plan->context.count);
        g_array_append_vals(p->watched, plan->vacant.voxels, (guint)plan->vacant.count);
    }
}

/* One range around all the cells, unless they are few and far apart. */
static void list_watched_cells(voxels_planner *p)
{
    GArray *cells = p->watched;
    for (guint i = 0; i < cells->len; i++)
        for (bcsg_voxel *cell = &g_array_index(cells, bcsg_voxel, i); cell->halvings > 0;)
            *cell = voxel_around(*cell);
    g_array_sort(cells, compare_places);
    bcsg_cell_range *ranges = ARENA_ARRAY(p->r->pool, bcsg_cell_range, cells->len + 1);
    bcsg_cell_range all = {{0, 0, 0}, {0, 0, 0}};
    size_t count = 0;
    double volume = 1;
    for (guint i = 0; i < cells->len; i++) {
        const int32_t *at = g_array_index(cells, bcsg_voxel, i).at;
        if (count == 0 || memcmp(ranges[count - 1].low, at, sizeof all.low) != 0)
            ranges[count++] = (bcsg_cell_range){{at[0], at[1], at[2]}, {at[0], at[1], at[2]}};
        for (size_t k = 0; k < 3; k++) {
            all.low[k] = MIN(all.low[k], at[k]);
            all.high[k] = MAX(all.high[k], at[k]);
        }
    }
    for (size_t k = 0; k < 3; k++)
        volume *= (double)all.high[k] - all.low[k] + 1;
    if (count > MOST_WATCHED_RANGES || (count > 1 && volume <= 32.0 * (double)count)) {
        ranges[0] = all;
        count = 1;
    }
    p->plan->watched = ranges;
    p->plan->watched_count = count;
}

static void read_merges(resolver *r)
{
    for (const syntax_statement *each = r->statements; each; each = each->next) {
        for (const syntax_term *term = each->kind == STATEMENT_MERGE ? each->terms : NULL; term;
             term = term->next) {
            label *named =
                g_hash_table_lookup(r->labels, arena_format(r->pool, "\xff%s", term->name.text));
            if (named)
                named->merges = true;
            else if (g_hash_table_contains(r->labels, term->name.text))
                report_warning(r->file, term->name.where,
                               "`%s` is a terminal, and terminals always merge", term->name.text);
            else if (r->is_whole)
                report_error(r->file, term->name.where, "the grammar has no variable `%s` to merge",
                             term->name.text);
        }
    }
}

static void check_voxel_draw(resolver *r, const label *drawn)
{
    const piece *shape = drawn->draw;
    if (!shape)
        return;
    if (shape->kind != PIECE_PRIMITIVE || shape->shape != PRIMITIVE_CUBE || shape->next) {
        report_error(r->file, shape->where, "in the `voxels` space a label is drawn as one `cube`");
        report_hint(r->file, "write `draw %s = cube[fill(red)];`", drawn->name);
    } else if (shape->placed.solid[0]) {
        report_error(r->file, shape->placement_where,
                     "a drawn `cube` fills its voxel: it takes a style, but no place or size");
    }
}

static void plan_voxels(resolver *r)
{
    voxels_planner p = {r, ARENA_NEW(r->pool, voxels_plan), new_voxels(), 0};
    r->model->plan = p.plan;
    group_by_variable(r);
    read_merges(r);
    check_start_cubes(r, r->model->start);
    FOR_EACH (const label, each, r->model->labels)
        check_voxel_draw(r, each);
    FOR_EACH (rule, each, r->model->rules) {
        voxels_option upright = {.context = read_context(r, each)};
        upright.right = read_right(r, each);
        if (r->file->error_count == 0) {
            work_out_writes(&p, each, &upright);
            add_turned_options(&p, each, &upright);
        }
        if (p.turned_cubes > MOST_TURNED_CUBES && r->file->error_count == 0)
            report_error(r->file, each->where,
                         "the rules up to here have more than %d cubes in all their orientations",
                         MOST_TURNED_CUBES);
    }
    list_watched_cells(&p);
    g_array_unref(p.watched);
}

const space_traits voxels_traits = {
    .name = "voxels",
    .runtime = &bcsg_voxels_space,
    .dimensions = 3,
    .own_primitives = 1 << PRIMITIVE_CUBE,
    .conditions_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH,
    .draws_may_depend = ON_PARAMS | ON_POSITION | ON_RAND,
    .symmetries = UNDER_ROTATE | UNDER_MIRROR | UNDER_SCALE,
    .default_symmetries = UNDER_SCALE,
    .avoid_kinds = 1 << AVOID_PRESENT | 1 << AVOID_OUTSIDE | 1 << AVOID_BEYOND,
    .plan = plan_voxels,
};

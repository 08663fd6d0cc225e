/* Lines rules as C: each pattern with its match plans, and for each option the map that turns its
 * rule's figures, and the styles of what it draws. */
#include "emit/emitter.h"

#include "model/lines.h"

/* Errors that are just within the tolerance would soon add up to more. */
enum { ROUNDED_LEEWAY = 100 };

static const char *c_point(emitter *e, bcsg_point point)
{
    return c_format(e, "{%s, %s}", c_double(e, point.x), c_double(e, point.y));
}

static const char *c_matrix(emitter *e, const bcsg_matrix *m)
{
    return c_format(e, "{%s, %s, %s, %s, 0, 0}", c_double(e, m->a), c_double(e, m->b),
                    c_double(e, m->c), c_double(e, m->d));
}

static const char *add_points(emitter *e, const char *name, const bcsg_point *points, size_t count)
{
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(rows, (char *)c_point(e, points[i]));
    return add_array(e, "bcsg_point", name, rows);
}

static const char *c_part(emitter *e, const bcsg_part *part)
{
    static const char *const kinds[] = {"MARKER", "FACE", "LINE", "CURVE", "MOVE"};
    return c_format(e, "{BCSG_PART_%s, %s, %s, %u, %s}", kinds[part->kind],
                    part->kind == BCSG_PART_LINE ? "0" : e->names.labels[part->label],
                    add_points(e, "points", part->points, part->point_count), part->point_count,
                    part->outline ? c_path(e, part->outline) : "NULL");
}

static const char *add_figure(emitter *e, const char *name, const GPtrArray *figure)
{
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const drawn_part, each, figure)
        g_ptr_array_add(rows, (char *)c_part(e, &each->part));
    return add_array(e, "bcsg_part", name, rows);
}

static bool avoids(const rule *of, avoid_kind kind)
{
    FOR_EACH (const avoidance, each, of->avoidances)
        if (each->kind == kind)
            return true;
    return false;
}

/* The names of a rule's tables. */
typedef struct rule_tables {
    const char *rewrite, *added;
} rule_tables;

static const rule_tables *tables_of(emitter *e, const option *asked)
{
    const rule *of = asked->of;
    const lines_option *plan = asked->plan;
    rule_tables *tables = g_hash_table_lookup(e->names_of_parts, of);
    if (tables)
        return tables;
    tables = ARENA_NEW(e->pool, rule_tables);
    g_hash_table_insert(e->names_of_parts, (rule *)of, tables);
    const char *erased = add_figure(e, c_format(e, "erased_by_%s", of->name), plan->erased);
    tables->added = add_figure(e, c_format(e, "added_by_%s", of->name), plan->added);
    const char *face =
        plan->first_face
            ? c_format(e, "&%s",
                       add_constant(e, "bcsg_part", "face", c_part(e, &plan->first_face->part)))
            : "NULL";
    const char *rewrite = c_format(
        e, "{{%s, %u}, {%s, %u}, %s, %s, %s, %s, %s}", erased, plan->erased->len, tables->added,
        plan->added->len, face, c_bool(plan->is_idle), c_bool(plan->repaints),
        c_bool(avoids(of, AVOID_PRESENT)), c_bool(avoids(of, AVOID_CROSSING)));
    tables->rewrite = add_constant(e, "bcsg_rewrite", c_format(e, "rewrite_%s", of->name), rewrite);
    return tables;
}

/* The two arguments that name an option to the runtime. */
static const char *c_turned_rewrite(emitter *e, const option *asked)
{
    const char *turn = add_constant(e, "bcsg_matrix", "turn",
                                    c_matrix(e, &((const lines_option *)asked->plan)->turn));
    return c_format(e, "&%s, &%s", turn, tables_of(e, asked)->rewrite);
}

static const char *c_lines_property(emitter *e, site_property property)
{
    static const char *const properties[] = {"bcsg_map_of(site)->e", "bcsg_map_of(site)->f", "0.0",
                                             "bcsg_lines_diameter(g, site)", "(double)site->depth"};
    (void)e;
    return properties[property];
}

/* Adjusts the local `styled`. */
static void write_style(emitter *e, const drawn_part *part)
{
    write_adjustments(e, &(placement){.last = part->from->placed.last, .matrix = BCSG_IDENTITY},
                      "&styled");
}

/* For a rule that repaints: C for whether some face would get another fill. */
static const char *write_recolouring(emitter *e, const option *tested, const char *rewrite)
{
    const lines_option *plan = tested->plan;
    const char *answer = new_identifier(e, "recolours_", tested->of->name);
    write_line(e, "bool %s = false;", answer);
    FOR_EACH (const drawn_part, each, plan->added) {
        if (each->part.kind != BCSG_PART_FACE)
            continue;
        write_line(e, "{");
        write_line(e, "bcsg_pose styled = bcsg_lines_inherited_pose(g, site, %s);", rewrite);
        write_style(e, each);
        write_line(e, "%s |= bcsg_lines_recolours(g, &styled, &%s[%u]);", answer,
                   tables_of(e, tested)->added, each_nth);
        write_line(e, "}");
    }
    return answer;
}

static const char *c_lines_fits(emitter *e, const option *tested)
{
    GPtrArray *tests = arena_list(e->pool);
    const char *rewrite = c_turned_rewrite(e, tested);
    guint nth = 0;
    g_ptr_array_find(tested->of->owner->options, tested, &nth);
    if (tested->of->condition)
        g_ptr_array_add(tests, (char *)c_truth(e, tested->of->condition));
    FOR_EACH (const avoidance, avoided, tested->of->avoidances)
        if (avoided->kind == AVOID_OUTSIDE || avoided->kind == AVOID_BEYOND)
            g_ptr_array_add(tests,
                            (char *)c_format(e, "bcsg_lines_adds_within(site, %s, %s, %s)", rewrite,
                                             c_value_array(e, avoided->box, 4, "box"),
                                             c_bool(avoided->kind == AVOID_OUTSIDE)));
    const char *recolours = ((const lines_option *)tested->plan)->repaints
                                ? write_recolouring(e, tested, rewrite)
                                : "false";
    g_ptr_array_add(tests, (char *)c_format(e, "bcsg_lines_fits(g, site, %u, %s, %s)", nth, rewrite,
                                            recolours));
    return c_join(e, tests, " &&\n        ");
}

static bool is_styled(const drawn_part *asked)
{
    return asked->from->placed.last && asked->part.kind != BCSG_PART_MOVE;
}

/* `table` holds the figure. `pose` is a pointer. */
static void write_figure(emitter *e, const GPtrArray *figure, const char *table, const char *pose)
{
    for (guint first = 0, end = 1; first < figure->len; first = end++) {
        const drawn_part *part = g_ptr_array_index(figure, first);
        if (!is_styled(part)) {
            while (end < figure->len && !is_styled(g_ptr_array_index(figure, end)))
                end++;
            write_line(e, "bcsg_lines_put_all(g, %s, &%s[%u], %u);", pose, table, first,
                       end - first);
            continue;
        }
        write_line(e, "{");
        if (part->part.kind == BCSG_PART_FACE)
            write_line(e, "bcsg_pose styled = bcsg_lines_face_pose(g, %s);", pose);
        else
            write_line(e, "bcsg_pose styled = %s%s;", pose[0] == '&' ? "" : "*",
                       pose + (pose[0] == '&'));
        write_style(e, part);
        write_line(e, "bcsg_lines_put(g, &styled, &%s[%u]);", table, first);
        write_line(e, "}");
    }
}

static void write_lines_fire(emitter *e, const option *fired)
{
    const lines_option *plan = fired->plan;
    write_line(e, "%sbcsg_lines_take(g, site, %s);",
               plan->added->len ? "const bcsg_pose pose = " : "", c_turned_rewrite(e, fired));
    write_figure(e, plan->added, tables_of(e, fired)->added, "&pose");
}

/* ---- The start ---- */

static const char *c_run_time_points(emitter *e, const value *const *numbers, uint32_t count)
{
    GPtrArray *points = arena_list(e->pool);
    for (uint32_t i = 0; i < count; i += 2)
        g_ptr_array_add(points, (char *)c_format(e, "{%s}", c_values(e, numbers + i, 2)));
    return c_format(e, "(const bcsg_point[]){%s}, %u", c_join(e, points, ", "), count / 2);
}

static void write_start_part(emitter *e, const piece *leaf, const char *parent_pose)
{
    const char *pose = enter_pose(e, leaf, parent_pose);
    uint32_t count = 0;
    const value *const *numbers =
        leaf->kind == PIECE_PRIMITIVE ? corners_of_primitive(e->pool, leaf, &count) : NULL;
    if (numbers && leaf->shape == PRIMITIVE_FACE) {
        write_line(e, "bcsg_lines_put(g, %s, &(bcsg_part){BCSG_PART_FACE, %s, %s, NULL});", pose,
                   e->names.labels[leaf->named->index], c_run_time_points(e, numbers, count));
    } else if (numbers) {
        write_line(e, "bcsg_lines_put_chain(g, %s, %s, %s);", pose,
                   c_run_time_points(e, numbers, count), c_bool(leaf->shape != PRIMITIVE_LINE));
    } else {
        piece bare = *leaf;
        GPtrArray *figure = arena_list(e->pool);
        bare.placed = no_placement();
        bare.argument_count = 0;
        add_parts_of(e->model, &bare, figure);
        write_line(e, "{");
        write_line(e, "bcsg_pose own = *%s;", pose);
        if (leaf->argument_count == 3) {
            const char *radius = c_value(e, leaf->arguments[2]);
            write_line(e, "bcsg_shift(&own, %s);", c_values(e, leaf->arguments, 2));
            write_line(e, "bcsg_stretch(&own, 2 * (%s), 2 * (%s));", radius, radius);
            write_line(e, "bcsg_shift(&own, -0.5, -0.5);");
        }
        write_line(e, "bcsg_lines_put_all(g, &own, %s, %u);", add_figure(e, "part", figure),
                   figure->len);
        write_line(e, "}");
    }
    leave_pose(e, leaf);
}

static bool is_constant_leaf(const piece *asked)
{
    for (uint32_t i = 0; i < asked->argument_count; i++)
        if (!is_constant(asked->arguments[i]))
            return false;
    return asked->kind != PIECE_GROUP && asked->kind != PIECE_LOOP && !asked->placed.depends;
}

static void write_lines_start(emitter *e)
{
    offer_local(e, "pose", "const bcsg_pose *pose = bcsg_lines_first_pose(g);");
    for (const piece *each = e->model->start; each;) {
        GPtrArray *figure = arena_list(e->pool);
        for (; each && is_constant_leaf(each); each = each->next)
            add_parts_of(e->model, each, figure);
        write_figure(e, figure, add_figure(e, "start_parts", figure), "pose");
        for (; each && !is_constant_leaf(each); each = each->next)
            write_piece(e, each, "pose", write_start_part);
    }
}

/* ---- Patterns ---- */

static const char *c_match_plan(emitter *e, const bcsg_match_plan *plan)
{
    static const char *const kinds[] = {"MARKER", "CORNER", "CROSSING", "END"};
    GPtrArray *bindings = arena_list(e->pool), *points = arena_list(e->pool);
    for (const bcsg_binding *each = plan->bindings; each < plan->bindings + plan->binding_count;
         each++)
        g_ptr_array_add(bindings, (char *)c_format(e, "{%u, %u, %s, %u}", each->part, each->near,
                                                   c_double(e, each->gap), each->touches));
    for (const bcsg_registration *each = plan->points; each < plan->points + plan->point_count;
         each++)
        g_ptr_array_add(points, (char *)c_format(e, "{BCSG_AT_%s, %u, %u, %s}", kinds[each->kind],
                                                 each->binding, each->other, c_point(e, each->at)));
    return c_format(e, "{{%s}, %u,\n     {%s}, %u}", c_join(e, bindings, ", "), bindings->len,
                    c_join(e, points, ", "), points->len);
}

static const char *c_pattern(emitter *e, const bcsg_pattern *pattern)
{
    static const char *const unders[] = {"BCSG_UNDER_ROTATE", "BCSG_UNDER_MIRROR",
                                         "BCSG_UNDER_SCALE", "BCSG_UNDER_AFFINE"};
    GPtrArray *parts = arena_list(e->pool), *plans = arena_list(e->pool),
              *symmetries = arena_list(e->pool);
    GPtrArray *under = arena_list(e->pool);
    for (uint32_t i = 0; i < pattern->figure.count; i++)
        g_ptr_array_add(parts, (char *)c_part(e, &pattern->figure.parts[i]));
    for (uint32_t i = 0; i < pattern->plan_count; i++)
        g_ptr_array_add(plans, (char *)c_match_plan(e, &pattern->plans[i]));
    for (uint32_t i = 0; i < pattern->symmetry_count; i++)
        g_ptr_array_add(symmetries, (char *)c_matrix(e, &pattern->symmetries[i]));
    for (size_t i = 0; i < G_N_ELEMENTS(unders); i++)
        if (pattern->under >> i & 1)
            g_ptr_array_add(under, (char *)unders[i]);
    const char *figure = add_array(e, "bcsg_part", "pattern", parts),
               *plan_table = add_array(e, "bcsg_match_plan", "match_plans", plans);
    const char *symmetry_table = add_array(e, "bcsg_matrix", "symmetries", symmetries);
    const bcsg_box *reach = &pattern->reach;
    return c_format(
        e,
        "{{%s, %u}, %s, %s,\n     %s, %u, %s, %u, %s, %u, %u,\n     %s, %s, {%s, %s, %s, %s}, %s}",
        figure, parts->len, under->len ? c_join(e, under, " | ") : "0", c_bool(pattern->pins_ends),
        plan_table, plans->len, symmetry_table, symmetries->len,
        add_points(e, "corners", pattern->corners, pattern->corner_count), pattern->corner_count,
        pattern->hull_count, c_double(e, pattern->diameter), c_double(e, pattern->area),
        c_double(e, reach->x0), c_double(e, reach->y0), c_double(e, reach->x1),
        c_double(e, reach->y1), c_bool(pattern->looks_around));
}

static const char *write_lines_plan(emitter *e)
{
    GPtrArray *patterns = arena_list(e->pool);
    bool keeps_lines = true, keeps_all = true, is_rounded = false;
    FOR_EACH (const group, each, e->model->groups) {
        g_ptr_array_add(patterns, (char *)c_pattern(e, each->plan));
        FOR_EACH (const option, one, each->options) {
            const lines_option *plan = one->plan;
            FOR_EACH (const drawn_part, part, plan->erased)
                keeps_lines &= part->part.kind != BCSG_PART_LINE;
            FOR_EACH (const drawn_part, part, plan->added)
                keeps_lines &= part->part.kind != BCSG_PART_MOVE;
            is_rounded |= plan->is_rounded;
            keeps_all &= keeps_lines && plan->erased->len == 0;
        }
    }
    const char *const *labels = e->names.labels;
    const char *plan = c_format(
        e, "{%s, %s, %s, %s, %s, %s, %d}", add_array(e, "bcsg_pattern", "patterns", patterns),
        labels[own_label(e->model, "line")->index], labels[own_label(e->model, "face")->index],
        labels[own_label(e->model, "path")->index], c_bool(keeps_lines), c_bool(keeps_all),
        is_rounded ? ROUNDED_LEEWAY : 1);
    return c_format(e, "&%s", add_constant(e, "bcsg_lines_plan", "plan", plan));
}

const space_emitter lines_emitter = {
    .name = "lines",
    .site_property = c_lines_property,
    .fits = c_lines_fits,
    .fire = write_lines_fire,
    .start = write_lines_start,
    .plan = write_lines_plan,
};

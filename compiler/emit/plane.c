/* Plane rules as C. Each child is a copy of the site's pose, adjusted by constants and put in the
 * sequence. A symbol's kind is its label; each distinct primitive is a kind after those, and one
 * whose arguments are constant keeps them in a table rather than in every symbol. */
#include "emit/emitter.h"

/* More would take too long to compile. */
enum { MOST_SYMBOLS_INLINE = 24 };

typedef struct plane_kinds {
    GPtrArray *primitives; /* rows of the table */
    GHashTable *numbers;   /* by row */
    uint32_t most_arguments, symbol_count;
} plane_kinds;

static bool has_constant_arguments(const piece *leaf)
{
    for (uint32_t i = 0; i < leaf->argument_count; i++)
        if (!is_constant(leaf->arguments[i]))
            return false;
    return true;
}

static bool holds_arguments(const piece *leaf)
{
    return leaf->argument_count > 0 && (leaf->kind == PIECE_LABEL || !has_constant_arguments(leaf));
}

/* A line has a stroke of its own, which may be of any width. */
static double reach_of(const piece *primitive_piece)
{
    const primitive shape = primitive_piece->shape;
    if (shape == PRIMITIVE_LINE || shape == PRIMITIVE_PATH || holds_arguments(primitive_piece))
        return 0;
    double reach = primitive_piece->argument_count == 0;
    for (uint32_t i = 0; i < primitive_piece->argument_count; i++)
        reach = MAX(reach, 2 * fabs(primitive_piece->arguments[i]->number));
    return reach;
}

static void add_kind(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    emitter *e = context;
    plane_kinds *kinds = e->space_state;
    kinds->symbol_count++;
    if (holds_arguments(leaf))
        kinds->most_arguments = MAX(kinds->most_arguments, leaf->argument_count);
    if (leaf->kind == PIECE_LABEL)
        return;
    begin_draw(e);
    write_paint(e, leaf, "pose", "brush->arguments");
    const char *draw = end_draw(e, NULL, leaf->named->name);
    char *row = (char *)c_format(
        e, "{%s, BCSG_NONE, %s, %u, %s, %s, %s}", e->names.labels[leaf->named->index], draw,
        leaf->argument_count,
        holds_arguments(leaf) ? "NULL"
                              : c_value_array(e, leaf->arguments, leaf->argument_count, "numbers"),
        c_double(e, reach_of(leaf)),
        leaf->shape == PRIMITIVE_PATH ? c_path(e, leaf->path) : "NULL");
    const char *name = g_hash_table_lookup(kinds->numbers, row);
    if (!name) {
        name = c_format(e, "%u %s", e->model->labels->len + kinds->primitives->len,
                        c_comment(e, leaf->named->name));
        g_hash_table_insert(kinds->numbers, row, (char *)name);
        g_ptr_array_add(kinds->primitives, row);
    }
    g_hash_table_insert(e->names_of_parts, (piece *)leaf, (char *)name);
}

static void write_plane_kinds(emitter *e)
{
    plane_kinds *kinds = e->space_state = ARENA_NEW(e->pool, plane_kinds);
    *kinds = (plane_kinds){arena_list(e->pool), arena_table(e->pool), 0, 0};
    visit_pieces(e->model->start, add_kind, e);
    FOR_EACH (const rule, each, e->model->rules)
        visit_pieces(each->right, add_kind, e);
}

static void offer_plane_locals(emitter *e, const group *of)
{
    offer_local(e, "symbol", "const bcsg_symbol *symbol = bcsg_symbol_of(g, site);");
    offer_local(e, "pose", "const bcsg_pose pose = symbol->pose;");
    offer_local(e, "depth", "const uint32_t depth = site->depth;");
    for (uint32_t i = 0; of && i < of->rewritten->arity; i++)
        offer_local(
            e, c_format(e, "argument%u", i + 1),
            c_format(e, "const double argument%u = bcsg_held_arguments(symbol)[%u];", i + 1, i));
}

static const char *c_plane_property(emitter *e, site_property property)
{
    static const char *const properties[] = {"pose.frame.e", "pose.frame.f", "0.0",
                                             "bcsg_frame_size(&pose.frame)", "(double)depth"};
    (void)e;
    return properties[property];
}

static bool is_small(const emitter *e)
{
    return ((const plane_kinds *)e->space_state)->symbol_count <= MOST_SYMBOLS_INLINE;
}

static void write_symbol(emitter *e, const piece *leaf, const char *parent_pose)
{
    const char *arguments =
        holds_arguments(leaf) ? c_value_array(e, leaf->arguments, leaf->argument_count, "arguments")
                              : "NULL";
    const char *pose = enter_pose(e, leaf, parent_pose);
    write_line(e, "bcsg_plane_put%s(g, %s, %s, %s, %s, %u, %s);", is_small(e) ? "_inline" : "",
               leaf->kind == PIECE_LABEL ? e->names.labels[leaf->named->index]
                                         : (char *)g_hash_table_lookup(e->names_of_parts, leaf),
               c_group_of(e, leaf->named), pose, arguments,
               holds_arguments(leaf) ? leaf->argument_count : 0, c_place(e, leaf->where));
    leave_pose(e, leaf);
}

static void write_plane_fire(emitter *e, const option *fired)
{
    write_line(e, "bcsg_plane_take(g, site);");
    write_pieces(e, fired->of->right, "&pose", write_symbol);
}

static void write_plane_start(emitter *e)
{
    write_pieces(e, e->model->start, "&g->canvas.pose", write_symbol);
}

static const char *write_expansion(emitter *e)
{
    const grammar *model = e->model;
    if (model->counters->len > 0 || model->rules->len == 0 ||
        model->rules->len > MOST_OPTIONS_IN_LOOP)
        return "NULL";
    begin_function(e);
    write_line(e, "bcsg_sequence_site here = {.site = {.bucket = BCSG_NONE}};");
    write_line(e, "bcsg_site *site = &here.site;");
    write_line(e, "while (bcsg_plane_next(g, &here)) {");
    write_step(e, false);
    write_line(e, "}");
    return end_function(e, "Depth first, with no stored form.", "void", "expand",
                        "bcsg_generator *g");
}

static const char *write_plane_plan(emitter *e)
{
    const plane_kinds *kinds = e->space_state;
    const char *expand = write_expansion(e);
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const label, each, e->model->labels) {
        const char *draw = e->draws[each->index];
        g_ptr_array_add(rows, (char *)c_format(e, "{%s, %s, %s, %u, NULL, 0, NULL}",
                                               e->names.labels[each->index], c_group_of(e, each),
                                               draw ? draw : "NULL", each->arity));
    }
    g_ptr_array_extend(rows, kinds->primitives, NULL, NULL);
    const char *plan = c_format(e, "{%s, %u, %s}", add_array(e, "bcsg_plane_kind", "kinds", rows),
                                kinds->most_arguments, expand);
    return c_format(e, "&%s", add_constant(e, "bcsg_plane_plan", "plan", plan));
}

const space_emitter plane_emitter = {
    .name = "plane",
    .begin = write_plane_kinds,
    .offer_locals = offer_plane_locals,
    .site_property = c_plane_property,
    .fits = c_plain_fits,
    .fire = write_plane_fire,
    .start = write_plane_start,
    .plan = write_plane_plan,
};

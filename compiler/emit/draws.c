/* A function for each `draw`, and the outlines that its primitives need. */
#include "emit/emitter.h"

#include "derive/space.h"

static const char *add_verbs(emitter *e, const uint8_t *verbs, size_t count)
{
    static const char *const names[] = {"BCSG_MOVE", "BCSG_LINE", "BCSG_CURVE", "BCSG_CLOSE"};
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(rows, (char *)names[verbs[i]]);
    return add_array(e, "uint8_t", "verbs", rows);
}

const char *c_path(emitter *e, const bcsg_outline *path)
{
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < 2 * path->point_count; i++)
        g_ptr_array_add(rows, (char *)c_double(e, path->points[i]));
    const char *verbs = add_verbs(e, path->verbs, path->verb_count);
    const char *outline =
        c_format(e, "{BCSG_ANY_PATH, %zu, %zu, %s, %s}", path->verb_count, path->point_count, verbs,
                 add_array(e, "double", "points", rows));
    return c_format(e, "&%s", add_constant(e, "bcsg_outline", "outline", outline));
}

/* It turns left at every corner, and once in all. */
static bool is_convex_anticlockwise(const piece *polygon)
{
    const value *const *at = polygon->arguments;
    const uint32_t count = polygon->argument_count;
    for (uint32_t i = 0; i < count; i++)
        if (!is_constant(at[i]))
            return false;
    double turning = 0;
    for (uint32_t i = 0; i < count; i += 2) {
        const uint32_t j = (i + 2) % count, k = (i + 4) % count;
        const double ux = at[j]->number - at[i]->number, uy = at[j + 1]->number - at[i + 1]->number;
        const double vx = at[k]->number - at[j]->number, vy = at[k + 1]->number - at[j + 1]->number;
        if (!(ux * vy - uy * vx > 0))
            return false;
        turning += bcsg_atan2(ux * vy - uy * vx, ux * vx + uy * vy);
    }
    return turning < 540;
}

static const char *c_polyline(emitter *e, const piece *shape, const char *points)
{
    const bool is_closed = shape->shape == PRIMITIVE_POLYGON;
    const uint32_t count = shape->argument_count / 2;
    uint8_t *verbs = ARENA_ARRAY(e->pool, uint8_t, count + 1);
    for (uint32_t i = 0; i <= count; i++)
        verbs[i] = i == 0 ? BCSG_MOVE : i < count ? BCSG_LINE : BCSG_CLOSE;
    return c_format(e, "&(bcsg_outline){%s, %u, %u, %s, %s}",
                    is_closed && is_convex_anticlockwise(shape) ? "BCSG_CONVEX" : "BCSG_ANY_PATH",
                    count + is_closed, count, add_verbs(e, verbs, count + is_closed), points);
}

void write_paint(emitter *e, const piece *shape, const char *pose, const char *arguments)
{
    const char *painter = "outline", *what = arguments;
    if (shape->shape == PRIMITIVE_PATH) {
        what = c_path(e, shape->path);
    } else if (shape->argument_count == 0) {
        what = shape->shape == PRIMITIVE_TRIANGLE ? "&bcsg_triangle_outline"
               : shape->shape == PRIMITIVE_CIRCLE ? "&bcsg_circle_outline"
                                                  : "&bcsg_square_outline";
    } else if (shape->shape == PRIMITIVE_RECT || shape->shape == PRIMITIVE_CIRCLE) {
        painter = shape->shape == PRIMITIVE_RECT ? "rect" : "circle";
    } else {
        painter = shape->shape == PRIMITIVE_LINE ? "line" : "outline";
        what = c_polyline(e, shape, arguments);
    }
    write_line(e, "bcsg_paint_%s(brush, %s, %s);", painter, pose, what);
}

static void write_shape(emitter *e, const piece *shape, const char *parent_pose)
{
    const char *pose = enter_pose(e, shape, parent_pose);
    write_paint(e, shape, pose,
                c_value_array(e, shape->arguments, shape->argument_count, "numbers"));
    leave_pose(e, shape);
}

void begin_draw(emitter *e)
{
    begin_function(e);
    e->is_in_draw = true;
}

const char *end_draw(emitter *e, const char *comment, const char *name)
{
    e->is_in_draw = false;
    return end_shared_function(e, comment, "void", c_format(e, "draw_%s", name),
                               "bcsg_brush *brush, const bcsg_pose *pose");
}

void write_draws(emitter *e)
{
    /* Where recursion fades, how things are drawn decides how far it goes. */
    const bool is_wanted = !e->options->omits_output || e->model->space->runtime->find_fading_size;
    e->draws = ARENA_ARRAY(e->pool, const char *, e->model->labels->len + 1);
    FOR_EACH (const label, each, e->model->labels) {
        if (!each->is_drawn || !each->is_written || !is_wanted)
            continue;
        begin_draw(e);
        write_pieces(e, each->draw, "pose", write_shape);
        e->draws[each->index] = end_draw(e, NULL, each->name);
    }
}

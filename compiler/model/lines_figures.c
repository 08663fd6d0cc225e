/* Figures at compile time. They are small, so every question is answered by looking at all their
 * parts. */
#include "model/lines.h"

#include <string.h>

const label *own_label(const grammar *model, const char *name)
{
    FOR_EACH (const label, each, model->labels)
        if (strcmp(each->name, name) == 0)
            return each;
    return NULL;
}

const value *const *corners_of_primitive(arena *pool, const piece *shape, uint32_t *number_count)
{
    *number_count = shape->argument_count;
    if (shape->shape == PRIMITIVE_CIRCLE || shape->shape == PRIMITIVE_PATH)
        return NULL;
    if (shape->shape != PRIMITIVE_RECT && shape->argument_count > 0)
        return shape->arguments;
    const bcsg_outline *unit =
        shape->shape == PRIMITIVE_TRIANGLE ? &bcsg_triangle_outline : &bcsg_square_outline;
    *number_count = 2 * (uint32_t)unit->point_count;
    const value **numbers = ARENA_ARRAY(pool, const value *, *number_count);
    for (uint32_t i = 0; i < *number_count; i++) {
        numbers[i] = make_constant(pool, unit->points[i], shape->where);
        if (shape->argument_count == 4)
            numbers[i] = unit->points[i] == 0
                             ? shape->arguments[i % 2]
                             : fold_operation(pool, OP_ADD, shape->arguments[i % 2],
                                              shape->arguments[i % 2 + 2], shape->where);
    }
    return numbers;
}

static drawn_part *copy_part(arena *pool, const drawn_part *original, const bcsg_matrix *map)
{
    drawn_part *copy = ARENA_NEW(pool, drawn_part);
    bcsg_point *points = ARENA_ARRAY(pool, bcsg_point, original->part.point_count + 1);
    for (uint32_t i = 0; i < original->part.point_count; i++)
        points[i] = bcsg_placed(map, original->part.points[i]);
    *copy = *original;
    copy->part.points = points;
    return copy;
}

static drawn_part *line_between(arena *pool, const drawn_part *like, bcsg_point from, bcsg_point to)
{
    const bcsg_part part = {BCSG_PART_LINE, like->part.label, (const bcsg_point[]){from, to}, 2,
                            NULL};
    return copy_part(pool, &(drawn_part){part, like->from}, &BCSG_IDENTITY);
}

static void add_curve_of(const grammar *model, const piece *leaf, GPtrArray *figure)
{
    const bcsg_outline *outline = leaf->shape == PRIMITIVE_PATH ? leaf->path : &bcsg_circle_outline;
    bcsg_matrix map = leaf->placed.matrix;
    if (leaf->arguments && leaf->argument_count == 3) {
        const double x = leaf->arguments[0]->number, y = leaf->arguments[1]->number,
                     r = leaf->arguments[2]->number;
        map = bcsg_compose(map, bcsg_boxing(x - r, y - r, x + r, y + r));
    }
    if (!outline || outline->point_count == 0)
        return;
    const bcsg_part part = {BCSG_PART_CURVE, own_label(model, "path")->index,
                            (const bcsg_point *)outline->points, (uint32_t)outline->point_count,
                            outline};
    g_ptr_array_add(figure, copy_part(model->file->pool, &(drawn_part){part, leaf}, &map));
}

void add_parts_of(const grammar *model, const piece *leaf, GPtrArray *figure)
{
    static const bcsg_point axes[] = {{0, 0}, {1, 0}, {0, 1}};
    arena *pool = model->file->pool;
    const bcsg_matrix *map = &leaf->placed.matrix;
    drawn_part whole = {{BCSG_PART_MARKER, leaf->named->index, axes, 3, NULL}, leaf};
    if (leaf->kind == PIECE_LABEL) {
        g_ptr_array_add(figure, copy_part(pool, &whole, map));
        return;
    }
    uint32_t count;
    const value *const *numbers = corners_of_primitive(pool, leaf, &count);
    if (!numbers) {
        add_curve_of(model, leaf, figure);
        return;
    }
    count /= 2;
    bcsg_point *points = ARENA_ARRAY(pool, bcsg_point, count + 1);
    for (uint32_t i = 0; i < count; i++)
        points[i] =
            bcsg_placed(map, (bcsg_point){numbers[2 * i]->number, numbers[2 * i + 1]->number});
    if (leaf->shape == PRIMITIVE_FACE || leaf->shape == PRIMITIVE_MOVE) {
        whole.part = (bcsg_part){leaf->shape == PRIMITIVE_FACE ? BCSG_PART_FACE : BCSG_PART_MOVE,
                                 leaf->named->index, points, count, NULL};
        g_ptr_array_add(figure, copy_part(pool, &whole, &BCSG_IDENTITY));
        return;
    }
    whole.part.label = 0;
    for (uint32_t i = 0; i + (leaf->shape == PRIMITIVE_LINE) < count; i++)
        g_ptr_array_add(figure, line_between(pool, &whole, points[i], points[(i + 1) % count]));
}

GPtrArray *placed_figure(arena *pool, const GPtrArray *figure, const bcsg_matrix *map)
{
    GPtrArray *placed = arena_list(pool);
    FOR_EACH (const drawn_part, each, figure)
        g_ptr_array_add(placed, copy_part(pool, each, map));
    return placed;
}

bool same_style(const adjustment *a, const adjustment *b)
{
    for (; a && b && a != b; a = a->previous, b = b->previous) {
        if (strcmp(a->c_name, b->c_name) != 0)
            return false;
        for (uint32_t i = 0; i < a->operand_count; i++)
            if (a->operands[i]->number != b->operands[i]->number)
                return false;
    }
    return a == b;
}

/* Where `other` lies along `line`, if it is on the same endless line. */
static bool find_interval(const bcsg_part *line, const bcsg_part *other, double tolerance,
                          double ends[2], size_t *low)
{
    const bcsg_point way = bcsg_minus(line->points[1], line->points[0]);
    const double length = bcsg_length(way);
    if (other->kind != BCSG_PART_LINE)
        return false;
    for (size_t i = 0; i < 2; i++) {
        const bcsg_point offset = bcsg_minus(other->points[i], line->points[0]);
        if (fabs(bcsg_cross(way, offset)) > tolerance * length)
            return false;
        ends[i] = bcsg_dot(way, offset) / length;
    }
    *low = ends[1] < ends[0];
    return true;
}

static double length_of_line(const bcsg_part *line)
{
    return bcsg_length(bcsg_minus(line->points[1], line->points[0]));
}

static void add_maximal_line(arena *pool, GPtrArray *figure, const drawn_part *line,
                             double tolerance)
{
    for (guint i = figure->len; i-- > 0;) {
        const drawn_part *other = g_ptr_array_index(figure, i);
        const double length = length_of_line(&line->part);
        double ends[2];
        size_t low;
        if (!find_interval(&line->part, &other->part, tolerance, ends, &low) ||
            ends[low] > length + tolerance || ends[!low] < -tolerance ||
            !same_style(line->from->placed.last, other->from->placed.last))
            continue;
        line =
            line_between(pool, line, ends[low] < 0 ? other->part.points[low] : line->part.points[0],
                         ends[!low] > length ? other->part.points[!low] : line->part.points[1]);
        g_ptr_array_remove_index(figure, i);
    }
    g_ptr_array_add(figure, (drawn_part *)line);
}

int index_of_image(const drawn_part *part, const bcsg_matrix *map, const GPtrArray *figure,
                   bool by_style, double tolerance)
{
    const bcsg_part *own = &part->part;
    const uint32_t count = own->kind == BCSG_PART_MARKER ? 1 : own->point_count;
    FOR_EACH (const drawn_part, each, figure) {
        const bcsg_part *other = &each->part;
        if (other->kind == own->kind && other->label == own->label &&
            other->point_count == own->point_count &&
            bcsg_same_points(map, own->points, other->points, count, own->kind == BCSG_PART_FACE,
                             tolerance) &&
            (own->kind != BCSG_PART_MOVE ||
             bcsg_coincide(bcsg_placed(map, own->points[0]), other->points[0], tolerance)) &&
            (!by_style || same_style(part->from->placed.last, each->from->placed.last)))
            return (int)each_nth;
    }
    return -1;
}

GPtrArray *reduced_figure(arena *pool, const GPtrArray *figure, double tolerance)
{
    GPtrArray *reduced = arena_list(pool);
    for (bcsg_part_kind kind = BCSG_PART_MARKER; kind <= BCSG_PART_MOVE; kind++) {
        FOR_EACH (drawn_part, each, figure) {
            const bool is_void = (kind == BCSG_PART_LINE || kind == BCSG_PART_MOVE) &&
                                 each->part.kind == kind &&
                                 length_of_line(&each->part) <= 4 * tolerance;
            if (each->part.kind != kind || is_void)
                continue;
            if (kind == BCSG_PART_LINE)
                add_maximal_line(pool, reduced, each, tolerance);
            else if (index_of_image(each, &BCSG_IDENTITY, reduced, false, tolerance) < 0)
                g_ptr_array_add(reduced, each);
        }
    }
    return reduced;
}

static void add_line_without(arena *pool, GPtrArray *rest, const drawn_part *line,
                             const GPtrArray *other, guint first, double tolerance)
{
    for (guint i = first; i < other->len; i++) {
        const bcsg_part *taken = &((const drawn_part *)g_ptr_array_index(other, i))->part;
        const double length = length_of_line(&line->part);
        double ends[2];
        size_t low;
        if (!find_interval(&line->part, taken, tolerance, ends, &low) ||
            ends[low] >= length - tolerance || ends[!low] <= tolerance)
            continue;
        if (ends[low] > tolerance)
            add_line_without(pool, rest,
                             line_between(pool, line, line->part.points[0], taken->points[low]),
                             other, i + 1, tolerance);
        if (ends[!low] >= length - tolerance)
            return;
        line = line_between(pool, line, taken->points[!low], line->part.points[1]);
    }
    g_ptr_array_add(rest, (drawn_part *)line);
}

GPtrArray *figure_without(arena *pool, const GPtrArray *figure, const GPtrArray *other,
                          double tolerance)
{
    GPtrArray *rest = arena_list(pool);
    FOR_EACH (drawn_part, each, figure) {
        const bool is_face = each->part.kind == BCSG_PART_FACE;
        if (each->part.kind == BCSG_PART_LINE)
            add_line_without(pool, rest, each, other, 0, tolerance);
        else if (index_of_image(each, &BCSG_IDENTITY, other, is_face, tolerance) < 0)
            g_ptr_array_add(rest, each);
    }
    return rest;
}

bool maps_onto(const GPtrArray *figure, const bcsg_matrix *map, const GPtrArray *other,
               bool by_style, double tolerance)
{
    if (figure->len != other->len)
        return false;
    /* A map that flattens the plane may take several parts to one. */
    bool *is_taken = g_new0(bool, other->len + 1);
    guint paired = 0;
    for (; paired < figure->len; paired++) {
        const int image =
            index_of_image(g_ptr_array_index(figure, paired), map, other, by_style, tolerance);
        if (image < 0 || is_taken[image])
            break;
        is_taken[image] = true;
    }
    g_free(is_taken);
    return paired == figure->len;
}

static bool lies_over(const drawn_part *upper, const drawn_part *lower, double tolerance)
{
    const bcsg_part *own = &upper->part, *other = &lower->part;
    double ends[2];
    size_t low;
    if (own->kind == BCSG_PART_MARKER)
        return other->kind == own->kind && other->label == own->label &&
               bcsg_coincide(own->points[0], other->points[0], tolerance);
    return own->kind == BCSG_PART_LINE && find_interval(own, other, tolerance, ends, &low) &&
           ends[low] < length_of_line(own) - tolerance && ends[!low] > tolerance;
}

static bool looks_the_same(const drawn_part *one, const drawn_part *other, double tolerance)
{
    return same_style(one->from->placed.last, other->from->placed.last) &&
           (one->part.kind != BCSG_PART_MARKER ||
            (bcsg_coincide(one->part.points[1], other->part.points[1], tolerance) &&
             bcsg_coincide(one->part.points[2], other->part.points[2], tolerance)));
}

const drawn_part *find_restyled(const GPtrArray *left, const GPtrArray *right, double tolerance)
{
    FOR_EACH (const drawn_part, upper, right) {
        bool is_over = false, is_alike = false;
        FOR_EACH (const drawn_part, lower, left) {
            if (lies_over(upper, lower, tolerance)) {
                is_over = true;
                is_alike |= looks_the_same(upper, lower, tolerance);
            }
        }
        if (is_over && !is_alike)
            return upper;
    }
    return NULL;
}

GArray *corners_of_figure(const GPtrArray *figure, double tolerance)
{
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(bcsg_point));
    FOR_EACH (const drawn_part, each, figure) {
        for (uint32_t i = 0; i < (each->part.kind == BCSG_PART_MARKER ? 1 : each->part.point_count);
             i++) {
            guint k = 0;
            while (k < corners->len && !bcsg_coincide(g_array_index(corners, bcsg_point, k),
                                                      each->part.points[i], tolerance))
                k++;
            if (k == corners->len)
                g_array_append_val(corners, each->part.points[i]);
        }
    }
    return corners;
}

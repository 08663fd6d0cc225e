/* Takes two landmarks of the sought figure to each two of the form, and measures how far the rest
 * then lies from the form. */
#include "analysis/lines_search.h"

enum { MOST_LANDMARKS = 150, SAMPLES_OF_LINE = 7, MOST_SIGHTINGS = 2000 };

typedef struct figure_search {
    const sought_figure *sought;
    const GPtrArray *form;
    bcsg_box box; /* of the sought figure */
    double least_size;
    double *effort;
    GArray *found;
} figure_search;

static uint32_t count_corners(const bcsg_part *part)
{
    return part->kind == BCSG_PART_MARKER ? 1
           : part->kind <= BCSG_PART_LINE ? part->point_count
                                          : 0;
}

bcsg_box box_of_figure(const GPtrArray *figure)
{
    bcsg_box box = BCSG_EMPTY_BOX;
    FOR_EACH (const drawn_part, each, figure)
        for (uint32_t i = 0; i < count_corners(&each->part); i++)
            bcsg_box_include(&box, each->part.points[i].x, each->part.points[i].y);
    return box;
}

static bcsg_point way_of_line(const bcsg_part *line)
{
    return bcsg_minus(line->points[1], line->points[0]);
}

static bool are_about_parallel(bcsg_point u, bcsg_point v)
{
    const double area = bcsg_cross(u, v);
    return area * area <= 1e-3 * bcsg_dot(u, u) * bcsg_dot(v, v);
}

/* ---- Distances ---- */

static double distance_from_lines(bcsg_point from, bcsg_point way, const GPtrArray *form,
                                  double limit)
{
    double farthest = 0;
    for (int i = 0; i < SAMPLES_OF_LINE && farthest <= limit; i++) {
        const bcsg_point sample = bcsg_along(from, way, i / (SAMPLES_OF_LINE - 1.0));
        double nearest = INFINITY;
        FOR_EACH (const drawn_part, each, form)
            if (each->part.kind == BCSG_PART_LINE &&
                are_about_parallel(way, way_of_line(&each->part)))
                nearest = fmin(nearest, bcsg_distance_to_segment(sample, each->part.points[0],
                                                                 each->part.points[1]));
        farthest = MAX(farthest, nearest);
    }
    return farthest;
}

static double distance_of_corners(const bcsg_part *part, const bcsg_matrix *map,
                                  const bcsg_part *other, double limit)
{
    if (!bcsg_same_points(map, part->points, other->points, count_corners(part),
                          part->kind == BCSG_PART_FACE, limit))
        return INFINITY;
    double farthest = 0;
    for (uint32_t i = 0; i < count_corners(part); i++) {
        double nearest = INFINITY;
        for (uint32_t k = 0; k < count_corners(other); k++)
            nearest =
                fmin(nearest,
                     bcsg_length(bcsg_minus(bcsg_placed(map, part->points[i]), other->points[k])));
        farthest = MAX(farthest, nearest);
    }
    return farthest;
}

double distance_from_form(const bcsg_part *part, const bcsg_matrix *map, const GPtrArray *form,
                          bool pins_ends, double limit)
{
    if (part->kind == BCSG_PART_LINE && !pins_ends)
        return distance_from_lines(bcsg_placed(map, part->points[0]),
                                   bcsg_turned(map, way_of_line(part)), form, limit);
    double nearest = INFINITY;
    FOR_EACH (const drawn_part, each, form)
        if (each->part.kind == part->kind && each->part.label == part->label &&
            each->part.point_count == part->point_count)
            nearest = fmin(nearest, distance_of_corners(part, map, &each->part, limit));
    return nearest;
}

/* ---- Landmarks ---- */

static void add_landmark(GArray *landmarks, bcsg_point point, double tolerance)
{
    if (landmarks->len == MOST_LANDMARKS)
        return;
    for (guint i = 0; i < landmarks->len; i++)
        if (bcsg_coincide(g_array_index(landmarks, bcsg_point, i), point, tolerance))
            return;
    g_array_append_val(landmarks, point);
}

static void add_crossing(GArray *landmarks, const bcsg_part *one, const bcsg_part *other,
                         double tolerance)
{
    if (one->kind != BCSG_PART_LINE || other->kind != BCSG_PART_LINE)
        return;
    const bcsg_point u = way_of_line(one), v = way_of_line(other);
    if (are_about_parallel(u, v))
        return;
    const double share =
        bcsg_cross(bcsg_minus(other->points[0], one->points[0]), v) / bcsg_cross(u, v);
    const bcsg_point at = bcsg_along(one->points[0], u, share);
    if (share >= -NEAR_MISS && share <= 1 + NEAR_MISS &&
        bcsg_distance_to_segment(at, other->points[0], other->points[1]) <=
            NEAR_MISS * bcsg_length(v))
        add_landmark(landmarks, at, tolerance);
}

/* Markers, corners of faces, and where lines meet. Points within `share` of its size are one. */
static GArray *find_landmarks(const GPtrArray *figure, bool with_ends, double share)
{
    GArray *landmarks = g_array_new(FALSE, FALSE, sizeof(bcsg_point));
    const bcsg_box box = box_of_figure(figure);
    const double tolerance = share * bcsg_box_span(&box);
    FOR_EACH (const drawn_part, each, figure) {
        for (guint k = 0; k < each_nth && landmarks->len < MOST_LANDMARKS; k++)
            add_crossing(landmarks, &each->part, &((const drawn_part *)figure->pdata[k])->part,
                         tolerance);
        for (uint32_t i = 0; i < count_corners(&each->part); i++)
            if (with_ends || each->part.kind != BCSG_PART_LINE)
                add_landmark(landmarks, each->part.points[i], tolerance);
    }
    return landmarks;
}

/* ---- Maps ---- */

/* Tries the allowed map that is nearest to `map` and takes `from` to `to`. */
static void try_sighting(const figure_search *search, bcsg_matrix map, bcsg_point from,
                         bcsg_point to)
{
    const sought_figure *sought = search->sought;
    double scale = bcsg_frame_size(&map);
    if (!(sought->under & UNDER_ROTATE)) {
        if (!(map.d > 0.99 * scale))
            return;
        map = bcsg_scaling(copysign(scale, map.a), scale);
    }
    if (!(sought->under & UNDER_SCALE)) {
        map = bcsg_compose(bcsg_scaling(1 / scale, 1 / scale), map);
        scale = 1;
    }
    const bcsg_point shift = bcsg_minus(to, bcsg_turned(&map, from));
    map.e = shift.x;
    map.f = shift.y;
    const bcsg_box *box = &search->box;
    sighting seen = {
        map, bcsg_placed(&map, (bcsg_point){(box->x0 + box->x1) / 2, (box->y0 + box->y1) / 2}),
        scale * bcsg_box_span(box) / 2, 0};
    if (!(seen.size > search->least_size) || !isfinite(seen.size))
        return;
    FOR_EACH (const drawn_part, each, sought->figure) {
        *search->effort -= search->form->len * (each->part.point_count + 1.0);
        const double distance = distance_from_form(&each->part, &map, search->form,
                                                   sought->pins_ends, NEAR_MISS * seen.size);
        seen.error = MAX(seen.error, distance / seen.size);
        if (!(seen.error <= NEAR_MISS))
            return;
    }
    g_array_append_val(search->found, seen);
    if (search->found->len > MOST_SIGHTINGS)
        *search->effort = 0;
}

static void try_way(const figure_search *search, bcsg_point from, bcsg_point way, bcsg_point to,
                    bcsg_point image)
{
    for (int mirrors = 0;
         mirrors <= ((search->sought->under & UNDER_MIRROR) != 0) && *search->effort > 0; mirrors++)
        try_sighting(search, bcsg_map_of_pair(way, image, mirrors), from, to);
}

/* With one landmark, a line gives the direction. If the size is free, a small one fits best. */
static void try_directions(const figure_search *search, bcsg_point from, bcsg_point to)
{
    const GPtrArray *figure = search->sought->figure;
    const bcsg_part *own = &((const drawn_part *)figure->pdata[figure->len - 1])->part;
    if (own->kind != BCSG_PART_LINE)
        return;
    FOR_EACH (const drawn_part, each, search->form)
        for (int sign = -1; sign <= 1 && each->part.kind == BCSG_PART_LINE; sign += 2)
            try_way(search, from, way_of_line(own), to,
                    bcsg_along((bcsg_point){0, 0}, way_of_line(&each->part), sign / 16.0));
}

GArray *find_sightings(const sought_figure *sought, const GPtrArray *form, double *effort)
{
    const bcsg_box whole = box_of_figure(form);
    const figure_search search = {sought,
                                  form,
                                  box_of_figure(sought->figure),
                                  1e-4 * bcsg_box_span(&whole),
                                  effort,
                                  g_array_new(FALSE, FALSE, sizeof(sighting))};
    *effort -= (double)form->len * form->len + 1000;
    if (*effort <= 0)
        return search.found;
    g_autoptr(GArray) own = find_landmarks(sought->figure, sought->pins_ends, NEAR_MISS);
    const bool has_one = own->len == 1;
    if (own->len == 0) {
        g_array_unref(own);
        own = find_landmarks(sought->figure, true, NEAR_MISS);
    }
    g_autoptr(GArray) others = find_landmarks(form, true, 1e-12);
    const bcsg_point *anchors = (const bcsg_point *)own->data,
                     *images = (const bcsg_point *)others->data;
    bcsg_point way = {0, 0};
    for (guint i = 1; i < own->len; i++)
        if (bcsg_length(bcsg_minus(anchors[i], anchors[0])) > bcsg_length(way))
            way = bcsg_minus(anchors[i], anchors[0]);
    for (guint i = 0; i < others->len && own->len > 0 && *effort > 0; i++) {
        if (has_one)
            try_directions(&search, anchors[0], images[i]);
        for (guint k = 0; k < others->len && !has_one; k++)
            if (k != i)
                try_way(&search, anchors[0], way, images[i], bcsg_minus(images[k], images[i]));
    }
    return search.found;
}

/* Paint order matters only where shapes of different colours overlap. A level is a layer and,
 * within it, a colour, and levels are painted from the lowest up. Each shape sinks to the lowest
 * level of its colour that is not below any earlier shape on its pixels, and the shapes of one ink
 * and level share a path. The grid of pixels wraps round, which keeps it small and errs on the safe
 * side.
 *
 * A small disc is written as a stroke of no length, whose round cap is that disc: a third of the
 * bytes of two arcs. */
#include "output/svg_layers.h"

#include "base/random.h"
#include "output/outline_walk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LAYER_CELLS_ACROSS = 512,
    LAYER_COLOURS = 4096, /* the last is for shapes that share no path, and keep their order */
    MOST_LAYERED_SHAPES = 1 << 15,
    MOST_LAYERED_BYTES = 2 << 20,
    LAYERED_PATH_BYTES = 1 << 16, /* after which another path begins */
    WIDEST_DOT = 16,              /* pixels */
    WIDEST_SINKING_SHAPE = 128
};

typedef struct bcsg_layered_shape {
    bcsg_svg_point first, last;
    uint32_t text, length; /* its data after the first move; none for a dot */
    uint32_t next;         /* in its path */
} bcsg_layered_shape;

typedef struct bcsg_layered_path {
    bcsg_ink ink;
    uint32_t level, first, last;
} bcsg_layered_path;

static int compare_layered_paths(const void *first, const void *second)
{
    const bcsg_layered_path *a = first, *b = second;
    if (a->level != b->level)
        return a->level < b->level ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

static void put_layered_path(const bcsg_svg_layers *layers, const bcsg_svg_data *data,
                             bcsg_writer *writer, const bcsg_layered_path *path, bcsg_ink ink)
{
    for (uint32_t next = path->first; next != BCSG_NONE;) {
        bcsg_put_svg_path_head(writer, data, &ink);
        bcsg_svg_point at = {0, 0};
        for (size_t bytes = 0, count = 1; next != BCSG_NONE && bytes < LAYERED_PATH_BYTES;
             count++) {
            const bcsg_layered_shape *shape = &layers->shapes.items[next];
            char *start = bcsg_writer_room(writer, BCSG_SVG_MOVE_SIZE);
            const bool is_absolute = count % BCSG_SVG_MOST_RELATIVE == 0;
            char *end =
                bcsg_spell_svg_move(start, is_absolute ? (bcsg_svg_point){0, 0} : at, shape->first);
            *start = is_absolute ? 'M' : 'm';
            if (shape->length == 0)
                *end++ = 'z';
            bcsg_put_up_to(writer, end);
            if (shape->length > 0)
                bcsg_put_bytes(writer, data->text.items + shape->text, shape->length);
            bytes += (size_t)(end - start) + shape->length;
            at = shape->last;
            next = shape->next;
        }
        bcsg_put_bytes(writer, "\"/>\n", 4);
    }
}

void bcsg_put_layers(bcsg_svg_layers *layers, bcsg_svg_data *data, bcsg_writer *writer)
{
    bcsg_layered_path *paths = layers->paths.items;
    const size_t count = layers->paths.count;
    if (count == 0)
        return;
    qsort(paths, count, sizeof *paths, compare_layered_paths);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const uint32_t stroke = paths[first].ink.stroke;
        const float excess = paths[first].ink.stroke_excess;
        while (end < count && paths[end].ink.stroke == stroke &&
               paths[end].ink.stroke_excess == excess)
            end++;
        const bool is_group = stroke && end - first > 1;
        if (is_group) {
            bcsg_put(writer, "<g");
            bcsg_put_svg_colour(writer, false, stroke, excess);
            bcsg_put(writer, ">");
        }
        for (size_t i = first; i < end; i++)
            put_layered_path(layers, data, writer, &paths[i],
                             (bcsg_ink){paths[i].ink.fill, is_group ? 0 : stroke,
                                        paths[i].ink.width, paths[i].ink.fill_excess, excess});
        if (is_group)
            bcsg_put(writer, "</g>");
    }
    layers->paths.count = layers->shapes.count = data->text.count = 0;
    layers->floor = layers->top = (layers->top / LAYER_COLOURS + 1) * LAYER_COLOURS;
    if (layers->top > INT32_MAX / 2) {
        memset(layers->cells, 0, sizeof *layers->cells * LAYER_CELLS_ACROSS * LAYER_CELLS_ACROSS);
        layers->floor = layers->top = 0;
    }
    bcsg_index_clear(&layers->colours);
    bcsg_index_clear(&layers->path_index);
}

static uint32_t layer_cell_at(double pixels)
{
    return (uint32_t)(int32_t)(pixels + (1 << 20)); /* rounds down anywhere within the fence */
}

static uint32_t claim_level(bcsg_svg_layers *layers, const bcsg_box *box, uint32_t colour)
{
    const uint32_t left = layer_cell_at(box->x0), right = layer_cell_at(box->x1);
    const uint32_t top = layer_cell_at(box->y0), bottom = layer_cell_at(box->y1);
    /* Looking at all its pixels would cost more than it saves. */
    if (right - left > WIDEST_SINKING_SHAPE || bottom - top > WIDEST_SINKING_SHAPE)
        return layers->floor = layers->top += (colour - layers->top) % LAYER_COLOURS;
    uint32_t *const cells = layers->cells, level = layers->floor;
    for (uint32_t y = top; y <= bottom; y++) {
        const uint32_t *row = cells + y % LAYER_CELLS_ACROSS * LAYER_CELLS_ACROSS;
        for (uint32_t x = left; x <= right; x++)
            level = row[x % LAYER_CELLS_ACROSS] > level ? row[x % LAYER_CELLS_ACROSS] : level;
    }
    level += (colour - level) % LAYER_COLOURS;
    for (uint32_t y = top; y <= bottom; y++) {
        uint32_t *row = cells + y % LAYER_CELLS_ACROSS * LAYER_CELLS_ACROSS;
        for (uint32_t x = left; x <= right; x++)
            row[x % LAYER_CELLS_ACROSS] = level;
    }
    layers->top = level > layers->top ? level : layers->top;
    return level;
}

/* BCSG_NONE where memory is short. */
static uint32_t number_of_colour(bcsg_svg_layers *layers, bcsg_memory *memory, uint32_t rgba)
{
    const uint32_t spread = rgba * 0x9e3779b1U, hash = spread ^ spread >> 16; /* one to one */
    const uint32_t next = (uint32_t)layers->colours.count;
    bcsg_search search = bcsg_index_search(&layers->colours, hash);
    const uint32_t known = bcsg_next_candidate(&search);
    return known != BCSG_NONE || !bcsg_index_add(memory, &layers->colours, hash, next) ? known
                                                                                       : next;
}

static bool file_in_layered_path(bcsg_svg_layers *layers, bcsg_memory *memory, uint32_t level,
                                 const bcsg_ink *ink, bool joins)
{
    const uint32_t shape = (uint32_t)layers->shapes.count - 1;
    uint64_t width;
    memcpy(&width, &ink->width, sizeof width);
    const uint32_t hash = (uint32_t)bcsg_scramble(
        width + (((uint64_t)level << 32 | (ink->fill | ink->stroke)) * BCSG_RANDOM_STRIDE));
    bcsg_search search = bcsg_index_search(&layers->path_index, hash);
    for (uint32_t found; joins && (found = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        bcsg_layered_path *path = &layers->paths.items[found];
        if (path->level == level && bcsg_same_ink(&path->ink, ink)) {
            layers->shapes.items[path->last].next = shape;
            path->last = shape;
            return true;
        }
    }
    const uint32_t path = (uint32_t)layers->paths.count++;
    layers->paths.items[path] = (bcsg_layered_path){*ink, level, shape, shape};
    return !joins || bcsg_index_add(memory, &layers->path_index, hash, path);
}

static bool make_room_in_layers(bcsg_svg_layers *layers, bcsg_memory *memory)
{
    if (!layers->cells)
        layers->cells =
            bcsg_allocate(memory, LAYER_CELLS_ACROSS, LAYER_CELLS_ACROSS * sizeof *layers->cells);
    return layers->cells && BCSG_RESERVE(memory, layers->shapes, 1) &&
           BCSG_RESERVE(memory, layers->paths, 1);
}

void bcsg_add_to_layers(bcsg_svg_layers *layers, bcsg_svg_data *data, bcsg_writer *writer,
                        const bcsg_device_shape *shape)
{
    if (layers->shapes.count == MOST_LAYERED_SHAPES || data->text.count > MOST_LAYERED_BYTES ||
        layers->colours.count == LAYER_COLOURS - 1)
        bcsg_put_layers(layers, data, writer);
    bcsg_ink ink = shape->ink;
    const uint32_t colour = shape->joins
                                ? number_of_colour(layers, data->memory, ink.fill | ink.stroke)
                                : LAYER_COLOURS - 1;
    if (colour == BCSG_NONE || !make_room_in_layers(layers, data->memory)) {
        data->base.status = data->memory->refusal;
        return;
    }
    const size_t text = data->text.count;
    if (shape->joins && ink.fill && shape->radius > 0 && 2 * shape->radius <= WIDEST_DOT) {
        ink = (bcsg_ink){.stroke = ink.fill, .width = 2 * shape->radius};
        data->first = data->at = bcsg_svg_round_point(data, bcsg_middle_of(&shape->box));
    } else {
        bcsg_svg_begin_data(data);
        data->omits_first_move = true;
        bcsg_walk_shape(shape, &data->base);
        data->omits_first_move = false;
        if (data->text.count == text)
            return;
    }
    if (ink.stroke)
        ink.width = bcsg_svg_round_width(data, ink.width);
    if (ink.stroke && ink.width == 0)
        ink.stroke = 0;
    layers->shapes.items[layers->shapes.count++] = (bcsg_layered_shape){
        data->first, data->at, (uint32_t)text, (uint32_t)(data->text.count - text), BCSG_NONE};
    const bcsg_box reach = bcsg_widened_box(&shape->box, shape->ink.width / 2);
    if (!file_in_layered_path(layers, data->memory, claim_level(layers, &reach, colour), &ink,
                              shape->joins))
        data->base.status = data->memory->refusal;
}

void bcsg_release_layers(bcsg_svg_layers *layers, bcsg_memory *memory)
{
    bcsg_release(memory, layers->shapes.items);
    bcsg_release(memory, layers->paths.items);
    bcsg_release(memory, layers->path_index.slots);
    bcsg_release(memory, layers->colours.slots);
    bcsg_release(memory, layers->cells);
}

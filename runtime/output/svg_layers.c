/* Paint order matters only where shapes of different colours overlap. So each shape sinks to the
 * lowest layer that is above all such earlier shapes, as told by a grid of small cells over the
 * page, and the shapes of one ink in one layer share a path. A small disc is written as a stroke of
 * no length, whose round cap is that disc: a third of the bytes of two arcs. */
#include "output/svg_layers.h"

#include "base/random.h"
#include "output/tracing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LAYER_CELLS_ACROSS_PAGE = 1024,
    MOST_LAYERED_SHAPES = 1 << 16,
    MOST_LAYERED_BYTES = 2 << 20,
    LAYERED_PATH_BYTES = 1 << 16, /* after which another path begins */
    WIDEST_DOT = 16,              /* pixels */
    MOST_CELLS_OF_SHAPE = 1 << 14
};

typedef struct bcsg_layer_cell {
    uint32_t layer;
    uint32_t colour; /* of all that the cell has in that layer; 0 where nothing may join it */
} bcsg_layer_cell;

typedef struct bcsg_layered_shape {
    bcsg_svg_point first, last;
    uint32_t text, length; /* its data after the first move */
    uint32_t next;         /* in its path */
} bcsg_layered_shape;

typedef struct bcsg_layered_path {
    bcsg_ink ink;
    uint32_t layer, first, last;
} bcsg_layered_path;

static int compare_layered_paths(const void *first, const void *second)
{
    const bcsg_layered_path *a = first, *b = second;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    if (a->ink.stroke != b->ink.stroke)
        return a->ink.stroke < b->ink.stroke ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

static void put_layered_path(const bcsg_svg_layers *layers, const bcsg_svg_data *data,
                             bcsg_writer *writer, const bcsg_layered_path *path, bcsg_ink ink)
{
    for (uint32_t next = path->first; next != BCSG_NONE;) {
        bcsg_put_svg_path_head(writer, data, &ink);
        bcsg_svg_point at = {0, 0};
        for (size_t bytes = 0; next != BCSG_NONE && bytes < LAYERED_PATH_BYTES;) {
            const bcsg_layered_shape *shape = &layers->shapes.items[next];
            char move[BCSG_SVG_MOVE_SIZE];
            const size_t length = (size_t)(bcsg_spell_svg_move(move, at, shape->first) - move);
            bcsg_put_bytes(writer, move, length);
            bcsg_put_bytes(writer, data->text.items + shape->text, shape->length);
            bytes += length + shape->length;
            at = shape->last;
            next = shape->next;
        }
        bcsg_put(writer, "\"/>\n");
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
        while (end < count && paths[end].ink.stroke == stroke)
            end++;
        const bool is_group = stroke && end - first > 1;
        if (is_group) {
            bcsg_put(writer, "<g");
            bcsg_put_svg_colour(writer, data, "stroke", stroke);
            bcsg_put(writer, ">");
        }
        for (size_t i = first; i < end; i++)
            put_layered_path(
                layers, data, writer, &paths[i],
                (bcsg_ink){paths[i].ink.fill, is_group ? 0 : stroke, paths[i].ink.width});
        if (is_group)
            bcsg_put(writer, "</g>");
    }
    layers->paths.count = layers->shapes.count = data->text.count = 0;
    layers->floor = ++layers->top;
    bcsg_index_clear(&layers->path_index);
}

static uint32_t layer_cell_at(const bcsg_svg_layers *layers, double pixels, uint32_t count)
{
    const double cell = pixels * layers->cells_in_pixel;
    return cell < 0 ? 0 : cell < count ? (uint32_t)cell : count - 1;
}

static uint32_t claim_layer(bcsg_svg_layers *layers, const bcsg_box *box, uint32_t colour)
{
    const uint32_t left = layer_cell_at(layers, box->x0, layers->columns);
    const uint32_t right = layer_cell_at(layers, box->x1, layers->columns);
    const uint32_t top = layer_cell_at(layers, box->y0, layers->rows);
    const uint32_t bottom = layer_cell_at(layers, box->y1, layers->rows);
    /* Looking at so many cells would cost more than it saves: it covers them all. */
    if ((right - left + 1) * (bottom - top + 1) > MOST_CELLS_OF_SHAPE) {
        layers->floor = layers->top += 2;
        return layers->floor - 1;
    }
    uint32_t layer = layers->floor;
    for (uint32_t y = top; y <= bottom; y++) {
        const bcsg_layer_cell *row = layers->cells + y * layers->columns;
        for (uint32_t x = left; x <= right; x++) {
            const uint32_t above = row[x].layer + ((row[x].colour != colour) | (colour == 0));
            layer = above > layer ? above : layer;
        }
    }
    for (uint32_t y = top; y <= bottom; y++)
        for (uint32_t x = left; x <= right; x++)
            layers->cells[y * layers->columns + x] = (bcsg_layer_cell){layer, colour};
    layers->top = layer > layers->top ? layer : layers->top;
    return layer;
}

static bool file_in_layered_path(bcsg_svg_layers *layers, bcsg_memory *memory, uint32_t layer,
                                 const bcsg_ink *ink, bool joins)
{
    const uint32_t shape = (uint32_t)layers->shapes.count - 1;
    uint64_t width;
    memcpy(&width, &ink->width, sizeof width);
    const uint32_t hash = (uint32_t)bcsg_scramble(
        width + (((uint64_t)layer << 32 | (ink->fill | ink->stroke)) * BCSG_RANDOM_STRIDE));
    bcsg_search search = bcsg_index_search(&layers->path_index, hash);
    for (uint32_t found; joins && (found = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        bcsg_layered_path *path = &layers->paths.items[found];
        if (path->layer == layer && bcsg_same_ink(&path->ink, ink)) {
            layers->shapes.items[path->last].next = shape;
            path->last = shape;
            return true;
        }
    }
    const uint32_t path = (uint32_t)layers->paths.count++;
    layers->paths.items[path] = (bcsg_layered_path){*ink, layer, shape, shape};
    return !joins || bcsg_index_add(memory, &layers->path_index, hash, path);
}

static bool make_room_in_layers(bcsg_svg_layers *layers, bcsg_memory *memory, const bcsg_page *page)
{
    if (!layers->cells) {
        layers->cells_in_pixel = fmin(LAYER_CELLS_ACROSS_PAGE / fmax(page->width, page->height), 1);
        layers->columns = (uint32_t)ceil(page->width * layers->cells_in_pixel);
        layers->rows = (uint32_t)ceil(page->height * layers->cells_in_pixel);
        layers->cells =
            bcsg_allocate(memory, layers->columns * layers->rows, sizeof *layers->cells);
    }
    return layers->cells && BCSG_RESERVE(memory, layers->shapes, 1) &&
           BCSG_RESERVE(memory, layers->paths, 1);
}

void bcsg_add_to_layers(bcsg_svg_layers *layers, bcsg_svg_data *data, bcsg_writer *writer,
                        const bcsg_page *page, const bcsg_plotted_shape *shape)
{
    if (layers->shapes.count == MOST_LAYERED_SHAPES || data->text.count > MOST_LAYERED_BYTES)
        bcsg_put_layers(layers, data, writer);
    if (!make_room_in_layers(layers, data->memory, page)) {
        data->base.status = data->memory->refusal;
        return;
    }
    const size_t text = data->text.count;
    bcsg_ink ink = shape->ink;
    bcsg_svg_begin_data(data);
    data->omits_first_move = true;
    if (shape->joins && ink.fill && shape->radius > 0 && 2 * shape->radius <= WIDEST_DOT) {
        ink = (bcsg_ink){0, ink.fill, 2 * shape->radius};
        data->base.move(&data->base, bcsg_middle_of(&shape->box));
        data->base.close(&data->base);
    } else {
        bcsg_trace_outline(shape->outline, &shape->to_pixels, &data->base);
    }
    data->omits_first_move = false;
    if (ink.stroke)
        ink.width = bcsg_svg_round_width(data, ink.width);
    layers->shapes.items[layers->shapes.count++] = (bcsg_layered_shape){
        data->first, data->at, (uint32_t)text, (uint32_t)(data->text.count - text), BCSG_NONE};
    const bcsg_box reach = bcsg_widened_box(&shape->box, shape->ink.width / 2);
    const uint32_t layer = claim_layer(layers, &reach, shape->joins ? ink.fill | ink.stroke : 0);
    if (!file_in_layered_path(layers, data->memory, layer, &ink, shape->joins))
        data->base.status = data->memory->refusal;
}

void bcsg_release_layers(bcsg_svg_layers *layers, bcsg_memory *memory)
{
    bcsg_release(memory, layers->shapes.items);
    bcsg_release(memory, layers->paths.items);
    bcsg_release(memory, layers->path_index.slots);
    bcsg_release(memory, layers->cells);
}

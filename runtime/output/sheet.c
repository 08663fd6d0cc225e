/* A contact sheet is a view whose unit is a pixel. Each tile is laid out as a small page of its
 * own, so it gets the margin and the snapping that it would get in a file, and is painted through a
 * painter that moves that page into its square cell. */
#include "output/sheet.h"

#include "output/characters.h"
#include "output/page.h"

#include <math.h>

enum {
    SHEET_NATURAL_WIDTH = 2048,
    SHEET_LEAST_NATURAL_PITCH = 64,
    SHEET_MOST_NATURAL_PITCH = 256,
    SHEET_GAPS_IN_PITCH = 16,
    SHEET_CAPTION_BANDS_IN_PITCH = 10
};

static const uint32_t sheet_background = 0xebebebff, sheet_caption_colour = 0x404040ff;
/* In pixels. The hairline of so small a page would fade away. */
static const double sheet_thinnest_hairline = 0.75;
/* In ems: a digit of a wide sans-serif font. */
static const double sheet_character_width = 0.65;

/* ---- The grid of cells ---- */

static uint32_t sheet_gap(uint32_t pitch)
{
    return pitch / SHEET_GAPS_IN_PITCH;
}

static uint32_t sheet_row_pitch(uint32_t pitch)
{
    return pitch + pitch / SHEET_CAPTION_BANDS_IN_PITCH;
}

static uint64_t sheet_grid_width(uint32_t columns, uint32_t pitch)
{
    return (uint64_t)columns * pitch + sheet_gap(pitch);
}

static uint64_t sheet_grid_height(size_t count, uint32_t columns, uint32_t pitch)
{
    const uint64_t rows = (count - 1) / columns + 1;
    return rows * sheet_row_pitch(pitch) + sheet_gap(pitch);
}

/* 0 where none fits. */
static uint32_t largest_sheet_pitch(size_t count, uint32_t columns, uint32_t width, uint32_t height)
{
    uint32_t pitch = width / columns;
    while (pitch > 0 && (sheet_grid_width(columns, pitch) > width ||
                         sheet_grid_height(count, columns, pitch) > height))
        pitch--;
    return pitch;
}

static void fit_sheet_to_page(bcsg_sheet *sheet)
{
    for (uint32_t columns = 1; columns <= sheet->count && columns <= sheet->width; columns++) {
        const uint32_t pitch =
            largest_sheet_pitch(sheet->count, columns, sheet->width, sheet->height);
        if (pitch > sheet->pitch) {
            sheet->pitch = pitch;
            sheet->columns = columns;
        }
    }
}

static void fit_page_to_sheet(bcsg_sheet *sheet)
{
    const uint32_t longer = sheet->width, limit = longer > 0 ? longer : BCSG_MAX_PAGE_SIDE;
    sheet->columns = (uint32_t)ceil(sqrt((double)sheet->count));
    sheet->pitch = largest_sheet_pitch(sheet->count, sheet->columns, limit, limit);
    if (longer == 0) {
        const double natural =
            fmin(SHEET_NATURAL_WIDTH / (double)sheet->columns, SHEET_MOST_NATURAL_PITCH);
        sheet->pitch = (uint32_t)fmin(sheet->pitch, fmax(natural, SHEET_LEAST_NATURAL_PITCH));
    }
    if (sheet->pitch == 0)
        return;
    sheet->width = (uint32_t)sheet_grid_width(sheet->columns, sheet->pitch);
    sheet->height = (uint32_t)sheet_grid_height(sheet->count, sheet->columns, sheet->pitch);
    if (longer > 0)
        *(sheet->width >= sheet->height ? &sheet->width : &sheet->height) = longer;
}

/* With y up, as in any picture. */
static bcsg_box sheet_cell(const bcsg_sheet *sheet, size_t index)
{
    const uint32_t pitch = sheet->pitch, gap = sheet_gap(pitch), side = pitch - gap;
    const uint64_t spare_width = sheet->width - sheet_grid_width(sheet->columns, pitch);
    const uint64_t spare_height =
        sheet->height - sheet_grid_height(sheet->count, sheet->columns, pitch);
    const uint64_t left = spare_width / 2 + gap + index % sheet->columns * pitch;
    const uint64_t top =
        sheet->height - spare_height / 2 - gap - index / sheet->columns * sheet_row_pitch(pitch);
    return (bcsg_box){(double)left, (double)(top - side), (double)(left + side), (double)top};
}

/* ---- A tile in its cell ---- */

typedef struct tile_painter {
    bcsg_painter base;
    bcsg_painter *target;
    double scale, x, y; /* from the tile's coordinates to the sheet's */
    double hairline;
    const bcsg_box *view; /* on the sheet, or NULL */
} tile_painter;

static bcsg_box tile_box_on_sheet(const tile_painter *tile, const bcsg_box *box)
{
    return (bcsg_box){tile->x + box->x0 * tile->scale, tile->y + box->y0 * tile->scale,
                      tile->x + box->x1 * tile->scale, tile->y + box->y1 * tile->scale};
}

static void paint_tile_shape(bcsg_painter *base, const bcsg_outline *outline,
                             const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    const tile_painter *tile = (tile_painter *)base;
    const double scale = tile->scale;
    const bcsg_matrix moved = {matrix->a * scale,           matrix->b * scale,
                               matrix->c * scale,           matrix->d * scale,
                               tile->x + matrix->e * scale, tile->y + matrix->f * scale};
    const bcsg_ink scaled = {ink->fill, ink->stroke,
                             ink->width == BCSG_HAIRLINE ? tile->hairline : ink->width * scale,
                             ink->fill_excess, ink->stroke_excess};
    tile->target->shape(tile->target, outline, &moved, &scaled);
    base->status = tile->target->status;
}

static void paint_tile_caption(bcsg_painter *base, const bcsg_caption *caption)
{
    const tile_painter *tile = (tile_painter *)base;
    const bcsg_caption moved = {caption->text, tile->x + caption->x * tile->scale,
                                tile->y + caption->y * tile->scale, caption->size * tile->scale,
                                caption->colour};
    tile->target->caption(tile->target, &moved);
    base->status = tile->target->status;
}

static void paint_tile_clip(bcsg_painter *base, const bcsg_box *box)
{
    const tile_painter *tile = (tile_painter *)base;
    if (!box) {
        tile->target->clip(tile->target, tile->view);
        return;
    }
    bcsg_box moved = tile_box_on_sheet(tile, box);
    if (tile->view)
        moved = bcsg_common_box(tile->view, &moved);
    tile->target->clip(tile->target, &moved);
}

static void fill_sheet_cell(bcsg_painter *painter, const bcsg_box *cell, uint32_t colour)
{
    static const uint8_t verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_LINE, BCSG_CLOSE};
    static const double corners[] = {0, 0, 1, 0, 1, 1, 0, 1};
    const bcsg_outline square = {BCSG_CONVEX, sizeof verbs, 4, verbs, corners};
    const bcsg_matrix matrix = {cell->x1 - cell->x0, 0, 0, cell->y1 - cell->y0, cell->x0, cell->y0};
    painter->shape(painter, &square, &matrix, &(bcsg_ink){.fill = colour});
}

bcsg_status bcsg_paint_tile(const bcsg_picture *picture, const bcsg_box *cell,
                            bcsg_painter *painter, bcsg_memory *memory)
{
    const uint32_t side = (uint32_t)(cell->x1 - cell->x0);
    bcsg_page page;
    bcsg_status status = bcsg_lay_out_page(picture, side, side, &page);
    if (status != BCSG_OK)
        return status;
    const bcsg_box view = {cell->x0 + page.shown.x0, cell->y1 - page.shown.y1,
                           cell->x0 + page.shown.x1, cell->y1 - page.shown.y0};
    tile_painter tile = {.base = {.shape = paint_tile_shape,
                                  .caption = paint_tile_caption,
                                  .clip = painter->clip ? paint_tile_clip : NULL},
                         .target = painter,
                         .scale = page.scale,
                         .x = cell->x0 + page.left,
                         .y = cell->y1 - page.top,
                         .hairline = fmax(page.hairline, sheet_thinnest_hairline),
                         .view = picture->is_view ? &view : NULL};
    fill_sheet_cell(painter, cell, picture->background);
    if (painter->clip)
        painter->clip(painter, tile.view);
    status = picture->paint(picture, &tile.base, memory);
    if (painter->clip)
        painter->clip(painter, NULL);
    return status;
}

static void paint_sheet_caption(const char *text, const bcsg_box *cell, uint32_t pitch,
                                bcsg_painter *painter)
{
    size_t length = 0;
    for (const char *rest = text; *rest; length++)
        bcsg_take_character(&rest);
    if (length == 0)
        return;
    const double side = cell->x1 - cell->x0, room = sheet_row_pitch(pitch) - side;
    const double size = fmin(0.5 * room, side / (sheet_character_width * (double)length));
    const bcsg_caption caption = {text, cell->x0 + side / 2, cell->y0 - 0.42 * room, size,
                                  sheet_caption_colour};
    painter->caption(painter, &caption);
}

static bcsg_status paint_sheet(const bcsg_picture *picture, bcsg_painter *painter,
                               bcsg_memory *memory)
{
    const bcsg_sheet *sheet = picture->source;
    for (size_t i = 0; i < sheet->count && painter->status == BCSG_OK; i++) {
        const bcsg_box cell = sheet_cell(sheet, i);
        bcsg_tile tile = {NULL, NULL};
        bcsg_status status = sheet->fetch(sheet->context, i, &tile);
        if (status == BCSG_OK && tile.picture)
            status = bcsg_paint_tile(tile.picture, &cell, painter, memory);
        if (status != BCSG_OK)
            return status;
        if (tile.caption)
            paint_sheet_caption(tile.caption, &cell, sheet->pitch, painter);
    }
    return painter->status;
}

bcsg_status bcsg_lay_out_sheet(bcsg_sheet *sheet, bcsg_picture *picture)
{
    if (!bcsg_is_page_size(sheet->width, sheet->height) || sheet->count == 0 ||
        sheet->count > (size_t)BCSG_MAX_PAGE_SIDE * BCSG_MAX_PAGE_SIDE)
        return BCSG_INVALID;
    sheet->pitch = 0;
    if (sheet->height > 0)
        fit_sheet_to_page(sheet);
    else
        fit_page_to_sheet(sheet);
    if (sheet->pitch == 0)
        return BCSG_INVALID;
    *picture = (bcsg_picture){.paint = paint_sheet,
                              .source = sheet,
                              .bounds = {0, 0, sheet->width, sheet->height},
                              .is_view = true,
                              .on_lattice = true,
                              .background = sheet_background,
                              .title = sheet->title,
                              .seed = sheet->seed};
    return BCSG_OK;
}

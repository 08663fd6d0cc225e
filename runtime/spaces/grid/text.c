/* Writes a grid as text, which shows what a picture would: the view, and in each cell the last
 * label that paints anything. */
#include "spaces/grid/text.h"

#include <string.h>

enum { MOST_TEXT_CELLS = 1 << 28 };

static int64_t first_cell_from(double edge)
{
    return (int64_t)bcsg_max(bcsg_min(ceil(edge - 0.5), 0x1p40), -0x1p40);
}

bcsg_cell_box bcsg_cells_in_view(const bcsg_generator *g)
{
    const bcsg_box *view = &g->canvas.view;
    return (bcsg_cell_box){first_cell_from(view->x0), first_cell_from(view->y0),
                           first_cell_from(view->x1) - 1, first_cell_from(view->y1) - 1};
}

uint32_t bcsg_label_of_glyph(const bcsg_grammar *grammar, const char *glyph, size_t length)
{
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (strncmp(grammar->labels[i].glyph, glyph, length) == 0 &&
            !grammar->labels[i].glyph[length])
            return i;
    return BCSG_NONE;
}

void bcsg_find_empty_glyph(const bcsg_grammar *grammar, char glyph[4])
{
    memset(glyph, 0, 4);
    for (const char *plain = "._-~,:"; (*glyph = *plain); plain++)
        if (bcsg_label_of_glyph(grammar, glyph, 1) == BCSG_NONE)
            return;
    for (uint32_t code = 0x2591; code < 0xd800; code++) {
        glyph[0] = (char)(0xe0 | code >> 12);
        glyph[1] = (char)(0x80 | (code >> 6 & 63));
        glyph[2] = (char)(0x80 | (code & 63));
        if (bcsg_label_of_glyph(grammar, glyph, 3) == BCSG_NONE)
            return;
    }
}

/* Its failure says that something would show. */
static void notice_ink(bcsg_painter *painter, const bcsg_outline *outline,
                       const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    (void)outline;
    (void)matrix;
    if ((ink->fill | ink->stroke) & 255)
        painter->status = BCSG_CANCELLED;
}

bool bcsg_paints_nothing(const bcsg_generator *g, bcsg_cell cell)
{
    const bcsg_restyling *restyling = &g->settings.restylings[cell.label];
    if (restyling->has_fill && (restyling->fill & 255) == 0)
        return true;
    bcsg_draw *draw = g->grammar->labels[cell.label].draw;
    if (!draw)
        return false;
    bcsg_painter painter = {.shape = notice_ink};
    bcsg_pose pose;
    bcsg_brush brush = bcsg_brush_for_cell(g, cell, &painter, &pose);
    draw(&brush, &pose);
    return painter.status == BCSG_OK;
}

bcsg_status bcsg_grid_list_shown(bcsg_grid *grid)
{
    const bcsg_status status = bcsg_grid_list(grid);
    bcsg_cell *cells = grid->listing.items;
    size_t kept = 0;
    for (size_t i = 0; i < grid->listing.count; i++) {
        if (kept == 0 || !bcsg_same_cell(&cells[kept - 1], &cells[i]))
            cells[kept++] = cells[i];
        else if (!bcsg_paints_nothing(&grid->generator, cells[i]))
            cells[kept - 1] = cells[i];
    }
    grid->listing.count = kept;
    return status;
}

static bcsg_cell_box box_around_listing(const bcsg_grid *grid)
{
    const bcsg_cell *cells = grid->listing.items;
    const size_t count = grid->listing.count;
    bcsg_cell_box box = {cells->x, cells[count - 1].y, cells->x, cells->y};
    for (size_t i = 1; i < count; i++) {
        box.left = cells[i].x < box.left ? cells[i].x : box.left;
        box.right = cells[i].x > box.right ? cells[i].x : box.right;
    }
    return box;
}

static void put_empty_cells(bcsg_writer *writer, const char *glyph, int64_t count)
{
    for (const size_t length = strlen(glyph); count > 0; count--) {
        char *out = bcsg_writer_room(writer, 4);
        memcpy(out, glyph, 4);
        bcsg_put_up_to(writer, out + length);
    }
}

bcsg_status bcsg_grid_put_text(bcsg_generator *g, bcsg_writer *writer)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_status status = bcsg_grid_list_shown(grid);
    if (status != BCSG_OK || (grid->listing.count == 0 && !g->canvas.has_view))
        return status;
    const bcsg_cell_box box = g->canvas.has_view ? bcsg_cells_in_view(g) : box_around_listing(grid);
    const long long width = box.right - box.left + 1, height = box.top - box.bottom + 1;
    if ((double)(width + !width) * (double)height > MOST_TEXT_CELLS)
        return bcsg_complain(g, BCSG_LIMIT,
                             "the %s spans %lld by %lld cells, too many for text; "
                             "write it as json or as a picture",
                             g->canvas.has_view ? "view" : "form", width, height);
    char empty[4];
    bcsg_find_empty_glyph(g->grammar, empty);
    const bcsg_cell *cell = grid->listing.items, *end = cell + grid->listing.count;
    for (int64_t y = box.top; y >= box.bottom && !writer->failed; y--) {
        int64_t x = box.left;
        for (; cell < end && cell->y >= y; cell++) {
            if (!bcsg_box_has_cell(&box, *cell))
                continue;
            put_empty_cells(writer, empty, cell->x - x);
            bcsg_put(writer, g->grammar->labels[cell->label].glyph);
            x = (int64_t)cell->x + 1;
        }
        put_empty_cells(writer, empty, box.right + 1 - x);
        bcsg_put(writer, "\n");
    }
    return BCSG_OK;
}

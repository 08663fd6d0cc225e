/* Reads a target in text, and holds forms to a target. A terminal is never taken away, so every
 * terminal of a form must be in the target. Text has no origin, unless it shows the view, and has
 * only one label of each cell. */
#include "study/grid/target.h"

#include <string.h>

/* Finds the box around the text's cells, and after it the text's own width and height; or, once
 * there is room for the cells, fills them in. */
static void scan_grid_text(const bcsg_generator *g, const char *text, bcsg_target *target,
                           int64_t box[6])
{
    char empty[4];
    bcsg_find_empty_glyph(g->grammar, empty);
    for (int64_t column = 0, row = 0; *text; column++) {
        const size_t length = bcsg_character_length(text);
        const uint32_t label = bcsg_label_of_glyph(g->grammar, text, length);
        const bool is_cell =
            label != BCSG_NONE || (!strchr(" \t", *text) && strncmp(text, empty, length) != 0);
        if (*text == '\n') {
            row++;
            column = -1;
        } else {
            box[4] = column >= box[4] ? column + 1 : box[4];
            box[5] = row + 1;
        }
        if (column >= 0 && is_cell && !target->cells) {
            box[0] = column < box[0] ? column : box[0];
            box[1] = row < box[1] ? row : box[1];
            box[2] = column > box[2] ? column : box[2];
            box[3] = row;
        } else if (column >= 0 && is_cell) {
            bcsg_object_to_label(g, target, label, text, length);
            target->cells[(row - box[1]) * target->width + column - box[0]] = label;
        }
        text += length;
    }
}

bool bcsg_read_grid_text(bcsg_generator *g, const char *text, bcsg_target *target)
{
    int64_t box[6] = {INT64_MAX, INT64_MAX, -1, -1, 0, 0};
    scan_grid_text(g, text, target, box);
    const bcsg_cell_box view = bcsg_cells_in_view(g);
    target->has_view_size = g->canvas.has_view && box[4] == view.right - view.left + 1 &&
                            box[5] == view.top - view.bottom + 1;
    if (box[2] < 0 && !target->has_view_size)
        return true;
    if (box[2] < 0)
        box[0] = box[1] = 0;
    target->view_column = box[0];
    target->view_row = box[1];
    target->width = box[2] - box[0] + 1;
    target->height = box[3] - box[1] + 1;
    const size_t row_size = (size_t)target->width * sizeof *target->cells;
    target->cells = bcsg_allocate(&g->memory, (size_t)target->height, row_size);
    if (!target->cells) {
        g->state = bcsg_complain_of_memory(g, &g->memory);
        return false;
    }
    memset(target->cells, 0xff, (size_t)target->height * row_size);
    scan_grid_text(g, text, target, box);
    return true;
}

static bool may_lie_under(const bcsg_grid *grid, bcsg_cell cell, uint32_t shown)
{
    return shown != BCSG_NONE &&
           (shown >= cell.label || bcsg_paints_nothing(&grid->generator, cell));
}

/* For a cell of the view, which the text shows. */
static uint32_t shown_in_view(const bcsg_target *target, const bcsg_cell_box *view, bcsg_cell cell)
{
    const int64_t column = cell.x - view->left - target->view_column,
                  row = view->top - cell.y - target->view_row;
    return column >= 0 && column < target->width && row >= 0 && row < target->height
               ? target->cells[row * target->width + column]
               : BCSG_NONE;
}

static bool fits_in_view(const bcsg_grid *grid, const bcsg_target *target)
{
    const bcsg_cell_box view = bcsg_cells_in_view(&grid->generator);
    for (size_t i = 0; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        if (bcsg_box_has_cell(&view, cell) &&
            !may_lie_under(grid, cell, shown_in_view(target, &view, cell)))
            return false;
    }
    return true;
}

static bool spells_view(const bcsg_grid *grid, const bcsg_target *target)
{
    const bcsg_cell_box view = bcsg_cells_in_view(&grid->generator);
    int64_t missing = 0;
    for (int64_t i = 0; i < target->width * target->height; i++)
        missing += target->cells[i] != BCSG_NONE;
    for (size_t i = 0; i < grid->listing.count; i++) {
        const bcsg_cell cell = grid->listing.items[i];
        if (!bcsg_box_has_cell(&view, cell))
            continue;
        if (shown_in_view(target, &view, cell) != cell.label)
            return false;
        missing--;
    }
    return missing == 0;
}

/* Whether the terminals lie under the text, where its top left cell is at (left, top). */
static bool lies_under_text(const bcsg_grid *grid, const bcsg_target *target, int64_t left,
                            int64_t top)
{
    for (size_t i = 0; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        const uint32_t shown = target->cells[(top - cell.y) * target->width + cell.x - left];
        if (!may_lie_under(grid, cell, shown))
            return false;
    }
    return true;
}

static bool fits_in_text(const bcsg_grid *grid, const bcsg_target *target)
{
    if (grid->log.count == 0)
        return true;
    bcsg_cell low = grid->log.items[0], high = low;
    for (size_t i = 1; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        low = (bcsg_cell){cell.x < low.x ? cell.x : low.x, cell.y < low.y ? cell.y : low.y, 0};
        high = (bcsg_cell){cell.x > high.x ? cell.x : high.x, cell.y > high.y ? cell.y : high.y, 0};
    }
    for (int64_t top = high.y; top < low.y + target->height; top++)
        for (int64_t left = low.x; left > high.x - target->width; left--)
            if (lies_under_text(grid, target, left, top))
                return true;
    return false;
}

bool bcsg_grid_may_become(bcsg_generator *g, const bcsg_target *target)
{
    const bcsg_grid *grid = (const bcsg_grid *)g;
    if (target->cells)
        return (target->has_view_size && fits_in_view(grid, target)) || fits_in_text(grid, target);
    for (size_t i = 0; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        const double at[] = {cell.x, cell.y};
        if (!bcsg_target_has(target,
                             &(bcsg_item){.label_index = cell.label, .at = at, .dimensions = 2}))
            return false;
    }
    return true;
}

bool bcsg_grid_spells(bcsg_generator *g, const bcsg_target *target)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_status status = bcsg_grid_list_shown(grid);
    if (status != BCSG_OK)
        g->state = status;
    if (target->has_view_size && spells_view(grid, target))
        return true;
    const bcsg_cell *cell = grid->listing.items, *end = cell + grid->listing.count;
    int64_t left = 0, top = 0;
    for (int64_t i = 0; i < target->width * target->height; i++) {
        if (target->cells[i] == BCSG_NONE)
            continue;
        if (cell == end)
            return false;
        if (cell == grid->listing.items) {
            left = cell->x - i % target->width;
            top = cell->y;
        }
        if (cell->x != left + i % target->width || cell->y != top - i / target->width ||
            cell++->label != target->cells[i])
            return false;
    }
    return cell == end;
}

/* Studying a grid. A terminal is never taken away, so every terminal of a form must be in the
 * target. A target in text has no origin, and shows only the last label of each cell. */
#include "spaces/grid/listing.h"
#include "study/space.h"

/* A cell is mostly near the last, in its row or the next. That and its label then make one number.
 */
enum { NEAR_CELLS = 15, CELL_CODES = 64, FAR_CELL = CELL_CODES - 1 };

static void pack_cell(bcsg_packer *packer, bcsg_cell cell, bcsg_cell *previous)
{
    const int64_t right = (int64_t)cell.x - previous->x, down = (int64_t)previous->y - cell.y;
    const bool is_near = right >= -NEAR_CELLS && right <= NEAR_CELLS && (down == 0 || down == 1);
    bcsg_pack(packer, (uint64_t)cell.label * CELL_CODES +
                          (uint64_t)(is_near ? 2 * (right + NEAR_CELLS) + down : FAR_CELL));
    if (!is_near) {
        bcsg_pack_signed(packer, right);
        bcsg_pack_signed(packer, down);
    }
    *previous = cell;
}

static void save_grid(bcsg_generator *g, bcsg_packer *packer)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    if (bcsg_grid_list(grid) != BCSG_OK) {
        bcsg_fail_for_memory(g);
        return;
    }
    bcsg_cell previous = {0, 0, 0};
    for (size_t i = 0; i < grid->listing.count; i++) {
        const bcsg_cell cell = grid->listing.items[i];
        pack_cell(packer, cell, &previous);
        const uint32_t group =
            packer->with_depths ? g->grammar->labels[cell.label].group : BCSG_NONE;
        if (group == BCSG_NONE)
            continue;
        const bcsg_site *site = bcsg_find_site(g, group, (const double[]){cell.x, cell.y}, 2);
        bcsg_pack(packer, site ? site->depth : 0);
    }
}

static void load_grid(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    const bcsg_grid_plan *plan = g->grammar->plan;
    for (int64_t x = 0, y = 0; unpacker->next < unpacker->end;) {
        const uint64_t number = bcsg_unpack(unpacker);
        const uint32_t label = (uint32_t)(number / CELL_CODES), code = number % CELL_CODES;
        const bool is_variable = label >= plan->first_variable;
        x += code == FAR_CELL ? bcsg_unpack_signed(unpacker) : (int64_t)(code / 2) - NEAR_CELLS;
        y -= code == FAR_CELL ? bcsg_unpack_signed(unpacker) : code % 2;
        if (!is_variable && plan->probe_count == 0)
            bcsg_grid_log(g, label, x, y);
        else
            bcsg_grid_put(g, label, x, y,
                          is_variable && unpacker->with_depths ? (uint32_t)bcsg_unpack(unpacker)
                                                               : 0);
    }
}

static bool put_grid_item(bcsg_generator *g, const bcsg_item *item)
{
    int64_t x, y;
    if (item->dimensions != 2 || !bcsg_to_whole(item->at[0], &x) ||
        !bcsg_to_whole(item->at[1], &y) || !bcsg_is_on_grid(x, y))
        return false;
    bcsg_grid_put(g, (uint32_t)item->label_index, x, y, 0);
    return true;
}

/* ---- Text ---- */

static uint32_t label_of_glyph(const bcsg_grammar *grammar, const char *glyph, size_t length)
{
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (strncmp(grammar->labels[i].glyph, glyph, length) == 0 &&
            !grammar->labels[i].glyph[length])
            return i;
    return BCSG_NONE;
}

/* Finds the box around the text's cells; or, once there is room for them, fills them in. */
static void scan_grid_text(const bcsg_grammar *grammar, const char *text, bcsg_target *target,
                           int64_t box[4])
{
    for (int64_t column = 0, row = 0; *text; column++) {
        const size_t length = bcsg_character_length(text);
        if (*text == '\n') {
            row++;
            column = -1;
        } else if (!strchr(". \t", *text) && !target->cells) {
            box[0] = column < box[0] ? column : box[0];
            box[1] = row < box[1] ? row : box[1];
            box[2] = column > box[2] ? column : box[2];
            box[3] = row;
        } else if (!strchr(". \t", *text)) {
            const uint32_t label = label_of_glyph(grammar, text, length);
            target->is_foreign |= label == BCSG_NONE || grammar->labels[label].is_variable;
            target->cells[(row - box[1]) * target->width + column - box[0]] = label;
        }
        text += length;
    }
}

static bool read_grid_text(bcsg_generator *g, const char *text, bcsg_target *target)
{
    int64_t box[4] = {INT64_MAX, INT64_MAX, -1, -1};
    scan_grid_text(g->grammar, text, target, box);
    if (box[2] < 0)
        return true;
    target->width = box[2] - box[0] + 1;
    target->height = box[3] - box[1] + 1;
    const size_t row_size = (size_t)target->width * sizeof *target->cells;
    target->cells = bcsg_allocate(&g->memory, (size_t)target->height, row_size);
    if (!target->cells) {
        g->state = bcsg_complain_of_memory(g, &g->memory);
        return false;
    }
    memset(target->cells, 0xff, (size_t)target->height * row_size);
    scan_grid_text(g->grammar, text, target, box);
    return true;
}

/* Whether the terminals lie under the text, where its top left cell is at (left, top). */
static bool lies_under_text(const bcsg_grid *grid, const bcsg_target *target, int64_t left,
                            int64_t top)
{
    for (size_t i = 0; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        const uint32_t shown = target->cells[(top - cell.y) * target->width + cell.x - left];
        if (shown == BCSG_NONE || shown < cell.label)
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

static bool grid_may_become(bcsg_generator *g, const bcsg_target *target)
{
    const bcsg_grid *grid = (const bcsg_grid *)g;
    if (target->cells)
        return fits_in_text(grid, target);
    for (size_t i = 0; i < grid->log.count; i++) {
        const bcsg_cell cell = grid->log.items[i];
        const double at[] = {cell.x, cell.y};
        if (!bcsg_target_has(target,
                             &(bcsg_item){.label_index = cell.label, .at = at, .dimensions = 2}))
            return false;
    }
    return true;
}

static bool grid_spells(bcsg_generator *g, const bcsg_target *target)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_status status = bcsg_grid_list(grid);
    if (status != BCSG_OK)
        g->state = status;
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
        while (cell + 1 < end && bcsg_same_cell(cell, cell + 1))
            cell++;
        if (cell->x != left + i % target->width || cell->y != top - i / target->width ||
            cell++->label != target->cells[i])
            return false;
    }
    return cell == end;
}

static bcsg_site *write_grid_left(bcsg_generator *g, const bcsg_rule *rule)
{
    bcsg_grid_put(g, rule->label, 0, 0, 0);
    return bcsg_next_site(g, NULL);
}

static void mark_grid_site(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                           const bcsg_ink *ink)
{
    (void)g;
    const bcsg_matrix cell = bcsg_translation((double)bcsg_grid_x(site), (double)bcsg_grid_y(site));
    painter->shape(painter, &bcsg_square_outline, &cell, ink);
}

const bcsg_study_space bcsg_grid_study = {
    .save = save_grid,
    .load = load_grid,
    .read_text = read_grid_text,
    .put_item = put_grid_item,
    .may_become = grid_may_become,
    .spells = grid_spells,
    .write_left = write_grid_left,
    .mark = mark_grid_site,
};

/* Studying a grid: packing its cells, and writing them again. */
#include "spaces/grid/grid.h"
#include "spaces/grid/listing.h"
#include "study/grid/target.h"
#include "study/space.h"

/* A cell is mostly near the last, in its row or the next. That and its label then make one number.
 */
enum { NEAR_CELLS = 15, CELL_CODES = 64, FAR_CELL = CELL_CODES - 1 };

enum { MOST_CELL_BYTES = 24, MOST_STRAY_CELLS = 16 };

static inline uint8_t *pack_cell(uint8_t *out, bcsg_cell cell, bcsg_cell previous)
{
    const int64_t right = (int64_t)cell.x - previous.x, down = (int64_t)previous.y - cell.y;
    const uint64_t label = (uint64_t)cell.label * CELL_CODES;
    if (right >= -NEAR_CELLS && right <= NEAR_CELLS && (down == 0 || down == 1))
        return bcsg_pack_at(out, label + (uint64_t)(2 * (right + NEAR_CELLS) + down));
    out = bcsg_pack_at(out, label + FAR_CELL);
    return bcsg_pack_at(bcsg_pack_at(out, bcsg_fold_sign(right)), bcsg_fold_sign(down));
}

/* The order of bcsg_sort_cells, with no branch to guess wrong. */
static inline bool is_packed_before(bcsg_cell a, bcsg_cell b)
{
    return (a.y > b.y) | ((a.y == b.y) & ((a.x < b.x) | ((a.x == b.x) & (a.label < b.label))));
}

/* A loaded log is in order, but for the few cells that a step has added. Those are sorted into the
 * listing. Returns how many of the log's come before them. */
static size_t set_strays_aside(bcsg_grid *grid)
{
    const bcsg_cell *log = grid->log.items;
    const size_t count = grid->log.count;
    size_t ordered = count > 0;
    while (ordered < count && is_packed_before(log[ordered - 1], log[ordered]))
        ordered++;
    bcsg_cell *strays = grid->listing.items;
    if (count - ordered > MOST_STRAY_CELLS)
        ordered = grid->log.count = bcsg_sort_cells(grid->log.items, count, strays);
    for (size_t i = ordered; i < grid->log.count; i++)
        strays[grid->listing.count++] = log[i];
    return ordered;
}

static uint8_t *pack_terminals(bcsg_grid *grid, uint8_t *out, bcsg_cell *last)
{
    const bcsg_cell *log = grid->log.items;
    const size_t ordered = set_strays_aside(grid);
    bcsg_cell *strays = grid->listing.items, previous = *last;
    const size_t count = bcsg_sort_cells(strays, grid->listing.count, strays + MOST_STRAY_CELLS);
    size_t i = 0;
    for (size_t k = 0; k < count; k++) {
        const bcsg_cell stray = strays[k];
        for (; i < ordered && is_packed_before(log[i], stray); previous = log[i++])
            out = pack_cell(out, log[i], previous);
        if (i == ordered || is_packed_before(stray, log[i])) {
            out = pack_cell(out, stray, previous);
            previous = stray;
        }
    }
    for (; i < ordered; previous = log[i++])
        out = pack_cell(out, log[i], previous);
    *last = previous;
    return out;
}

static uint8_t *pack_variables(bcsg_grid *grid, uint8_t *out, bcsg_cell previous, bool with_depths)
{
    bcsg_generator *g = &grid->generator;
    const uint32_t first = ((const bcsg_grid_plan *)g->grammar->plan)->first_variable;
    bcsg_cell *cells = grid->listing.items;
    size_t count = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        cells[count++] = (bcsg_cell){(int32_t)bcsg_grid_x(site), (int32_t)bcsg_grid_y(site),
                                     first + site->group};
    count = bcsg_sort_cells(cells, count, cells + count);
    for (size_t i = 0; i < count; previous = cells[i++]) {
        out = pack_cell(out, cells[i], previous);
        if (!with_depths)
            continue;
        const bcsg_site *site =
            bcsg_find_site(g, cells[i].label - first, (const double[]){cells[i].x, cells[i].y}, 2);
        out = bcsg_pack_at(out, site ? site->depth : 0);
    }
    return out;
}

static void save_grid(bcsg_generator *g, bcsg_packer *packer)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const size_t count = grid->log.count + g->site_count;
    grid->listing.count = 0;
    if (!BCSG_MAKE_ROOM(g, grid->listing, count + g->site_count + MOST_STRAY_CELLS) ||
        !BCSG_MAKE_ROOM(g, packer->bytes, (count + 1) * MOST_CELL_BYTES))
        return;
    bcsg_cell last = {0, 0, 0};
    uint8_t *out = pack_terminals(grid, packer->bytes.items + packer->bytes.count, &last);
    out = pack_variables(grid, out, last, packer->with_depths);
    packer->bytes.count = (size_t)(out - packer->bytes.items);
}

static void load_grid(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_grid_plan *plan = g->grammar->plan;
    bcsg_unpacker in = *unpacker;
    /* With no map to keep, a terminal goes straight into the log. Each cell takes a byte or more.
     */
    const uint32_t first_put = plan->probe_count == 0 ? plan->first_variable : 0;
    if (!BCSG_MAKE_ROOM(g, grid->log, (size_t)(in.end - in.next)))
        return;
    for (int64_t x = 0, y = 0; in.next < in.end;) {
        const uint64_t number = bcsg_unpack(&in);
        const uint32_t label = (uint32_t)(number / CELL_CODES), code = number % CELL_CODES;
        x += code == FAR_CELL ? bcsg_unpack_signed(&in) : (int64_t)(code / 2) - NEAR_CELLS;
        y -= code == FAR_CELL ? bcsg_unpack_signed(&in) : code % 2;
        if (label < first_put)
            grid->log.items[grid->log.count++] = (bcsg_cell){(int32_t)x, (int32_t)y, label};
        else
            bcsg_grid_put(
                g, label, x, y,
                label >= plan->first_variable && in.with_depths ? (uint32_t)bcsg_unpack(&in) : 0);
    }
    *unpacker = in;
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
    .read_text = bcsg_read_grid_text,
    .put_item = put_grid_item,
    .may_become = bcsg_grid_may_become,
    .spells = bcsg_grid_spells,
    .write_left = write_grid_left,
    .mark = mark_grid_site,
};

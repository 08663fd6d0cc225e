/* Turns the log and the sites into one sorted set of cells, and reads it out as items.
 */
#include "spaces/grid/listing.h"

#include <string.h>

enum { SHORT_SORT = 16 };

static uint64_t reading_order(const bcsg_cell *cell)
{
    return (uint64_t)((uint32_t)cell->y ^ 0x7fffffffU) << 32 | ((uint32_t)cell->x ^ 0x80000000U);
}

static bool cell_comes_before(const bcsg_cell *a, const bcsg_cell *b)
{
    const uint64_t first = reading_order(a), second = reading_order(b);
    return first < second || (first == second && a->label < b->label);
}

/* Merge sort, which does little where parts are in order already. */
static void merge_sort_cells(bcsg_cell *cells, size_t count, bcsg_cell *scratch)
{
    if (count <= SHORT_SORT) {
        for (size_t i = 1; i < count; i++) {
            const bcsg_cell cell = cells[i];
            size_t at = i;
            for (; at > 0 && cell_comes_before(&cell, &cells[at - 1]); at--)
                cells[at] = cells[at - 1];
            cells[at] = cell;
        }
        return;
    }
    const size_t half = count / 2;
    merge_sort_cells(cells, half, scratch);
    merge_sort_cells(cells + half, count - half, scratch);
    if (!cell_comes_before(&cells[half], &cells[half - 1]))
        return;
    memcpy(scratch, cells, half * sizeof *cells);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        const bool from_right = right < count && cell_comes_before(&cells[right], &scratch[left]);
        cells[out] = from_right ? cells[right++] : scratch[left++];
    }
}

size_t bcsg_sort_cells(bcsg_cell *cells, size_t count, bcsg_cell *scratch)
{
    merge_sort_cells(cells, count, scratch);
    size_t kept = count > 0;
    for (size_t i = 1; i < count; i++)
        if (cell_comes_before(&cells[kept - 1], &cells[i]))
            cells[kept++] = cells[i];
    return kept;
}

bcsg_status bcsg_grid_list(bcsg_grid *grid)
{
    bcsg_generator *g = &grid->generator;
    const uint32_t first_variable = ((const bcsg_grid_plan *)g->grammar->plan)->first_variable;
    const size_t variable_count = g->site_count;
    grid->listing.count = 0;
    if (!BCSG_RESERVE(&g->memory, grid->listing, grid->log.count + 2 * variable_count + 1))
        return bcsg_complain_of_memory(g, &g->memory);
    bcsg_cell *listing = grid->listing.items;
    const size_t terminal_count = bcsg_sort_cells(grid->log.items, grid->log.count, listing);
    grid->log.count = terminal_count;

    /* The variables wait past the end of the listing, until they are merged into it. */
    bcsg_cell *variables = listing + terminal_count + variable_count, *next = variables;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        *next++ = (bcsg_cell){(int32_t)bcsg_grid_x(site), (int32_t)bcsg_grid_y(site),
                              first_variable + site->group};
    bcsg_sort_cells(variables, variable_count, listing);
    for (size_t t = 0, v = 0; t + v < terminal_count + variable_count;) {
        const bool is_variable =
            v < variable_count &&
            (t == terminal_count || cell_comes_before(&variables[v], &grid->log.items[t]));
        listing[grid->listing.count++] = is_variable ? variables[v++] : grid->log.items[t++];
    }
    return BCSG_OK;
}

bcsg_status bcsg_grid_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_status status = bcsg_grid_list(grid);
    for (size_t i = 0; status == BCSG_OK && i < grid->listing.count; i++) {
        const bcsg_cell cell = grid->listing.items[i];
        const bcsg_label *label = &g->grammar->labels[cell.label];
        const double at[2] = {cell.x, cell.y};
        const bcsg_item item = {.label = label->name,
                                .label_index = cell.label,
                                .is_variable = label->is_variable,
                                .at = at,
                                .dimensions = 2};
        if (!visit(context, &item))
            return BCSG_CANCELLED;
    }
    return status;
}

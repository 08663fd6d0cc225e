/* Writing to a grid and looking at it, and waking the sites that look at a cell that changed. */
#include "spaces/grid/grid.h"
#include "spaces/grid/listing.h"

#include <inttypes.h>

static const bcsg_grid_plan *grid_plan(const bcsg_generator *g)
{
    return g->grammar->plan;
}

static uint32_t hash_of_cell(int64_t x, int64_t y, uint32_t salt)
{
    const uint64_t both = (uint64_t)(uint32_t)x << 32 | (uint32_t)y;
    return (uint32_t)bcsg_scramble(both + salt * BCSG_RANDOM_STRIDE);
}

static uint32_t hash_of_variable(const bcsg_site *site)
{
    return hash_of_cell(bcsg_grid_x(site), bcsg_grid_y(site), site->group);
}

void bcsg_grid_fail_for_overflow(bcsg_generator *g)
{
    bcsg_fail(g, BCSG_LIMIT, "overflow: a cell's coordinate left the 32-bit range at step %" PRIu64,
              g->steps);
}

/* A grammar that writes the same cells again and again must not run out of memory. So before the
 * log grows, it is rid of repeats if it has far more entries than the box around them has cells. */
static void compact_crowded_log(bcsg_grid *grid)
{
    const bcsg_cell *cells = grid->log.items;
    const size_t count = grid->log.count, stride = count / 64;
    bcsg_cell low = cells[0], high = cells[0];
    for (size_t i = 0; i < count; i += stride) {
        low.x = cells[i].x < low.x ? cells[i].x : low.x;
        low.y = cells[i].y < low.y ? cells[i].y : low.y;
        high.x = cells[i].x > high.x ? cells[i].x : high.x;
        high.y = cells[i].y > high.y ? cells[i].y : high.y;
    }
    const double area = ((double)high.x - low.x + 1) * ((double)high.y - low.y + 1);
    if (area * 4 > (double)count)
        return;
    grid->listing.count = 0;
    if (BCSG_RESERVE(&grid->generator.memory, grid->listing, count))
        grid->log.count = bcsg_sort_cells(grid->log.items, count, grid->listing.items);
}

bool bcsg_grid_grow_log(bcsg_generator *g)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    if (grid->log.count >= 4096)
        compact_crowded_log(grid);
    return BCSG_MAKE_ROOM(g, grid->log, grid->log.count / 64 + 1) &&
           (grid->log.count < grid->log.capacity / 2 ||
            BCSG_MAKE_ROOM(g, grid->log, grid->log.capacity - grid->log.count + 1));
}

/* The next occupant of the cell that `search` is for, or NULL. */
static bcsg_occupant *next_occupant(const bcsg_grid *grid, bcsg_search *search, int64_t x,
                                    int64_t y)
{
    for (uint32_t id; (id = bcsg_next_candidate(search)) != BCSG_NONE;)
        if (grid->occupants.items[id].cell.x == x && grid->occupants.items[id].cell.y == y)
            return &grid->occupants.items[id];
    return NULL;
}

/* With BCSG_NONE, any label will do. */
static bcsg_occupant *find_occupant(const bcsg_grid *grid, uint32_t label, int64_t x, int64_t y)
{
    bcsg_search search = bcsg_index_search(&grid->map, hash_of_cell(x, y, 0));
    for (bcsg_occupant *found; (found = next_occupant(grid, &search, x, y));)
        if (label == BCSG_NONE || found->cell.label == label)
            return found;
    return NULL;
}

bool bcsg_grid_is_empty(const bcsg_generator *g, int64_t x, int64_t y)
{
    return !find_occupant((const bcsg_grid *)g, BCSG_NONE, x, y);
}

bool bcsg_grid_has(const bcsg_generator *g, uint32_t label, int64_t x, int64_t y)
{
    return find_occupant((const bcsg_grid *)g, label, x, y) != NULL;
}

bool bcsg_grid_are_empty(const bcsg_generator *g, const bcsg_cell *cells, size_t count, int64_t x,
                         int64_t y)
{
    for (size_t i = 0; i < count; i++)
        if ((cells[i].x || cells[i].y) && !bcsg_grid_is_empty(g, x + cells[i].x, y + cells[i].y))
            return false;
    return true;
}

bool bcsg_grid_any_inside(const double box[4], const bcsg_cell *cells, size_t count, int64_t x,
                          int64_t y)
{
    for (size_t i = 0; i < count; i++)
        if (bcsg_grid_holds_box(box, x + cells[i].x, y + cells[i].y, x + cells[i].x,
                                y + cells[i].y))
            return true;
    return false;
}

static void note_changed_cell(bcsg_grid *grid, bcsg_cell cell)
{
    if (grid->generator.files_sites && BCSG_MAKE_ROOM(&grid->generator, grid->changed, 1))
        grid->changed.items[grid->changed.count++] = (bcsg_offset){cell.x, cell.y};
}

static void add_occupant(bcsg_grid *grid, bcsg_cell cell, uint32_t site)
{
    bcsg_generator *g = &grid->generator;
    uint32_t id = grid->free_occupant;
    if (id != BCSG_NONE)
        grid->free_occupant = grid->occupants.items[id].site;
    else if (BCSG_MAKE_ROOM(g, grid->occupants, 1))
        id = (uint32_t)grid->occupants.count++;
    else
        return;
    grid->occupants.items[id] = (bcsg_occupant){cell, site};
    if (!bcsg_index_add(&g->memory, &grid->map, hash_of_cell(cell.x, cell.y, 0), id))
        bcsg_fail_for_memory(g);
    note_changed_cell(grid, cell);
}

static void remove_occupant(bcsg_grid *grid, bcsg_occupant *occupant)
{
    const uint32_t id = (uint32_t)(occupant - grid->occupants.items);
    bcsg_index_remove(&grid->map, hash_of_cell(occupant->cell.x, occupant->cell.y, 0), id);
    note_changed_cell(grid, occupant->cell);
    occupant->site = grid->free_occupant;
    grid->free_occupant = id;
}

void bcsg_grid_take(bcsg_generator *g, bcsg_site *site)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_grid_plan *plan = grid_plan(g);
    if (plan->probe_count > 0) {
        bcsg_occupant *occupant = find_occupant(grid, plan->first_variable + site->group,
                                                bcsg_grid_x(site), bcsg_grid_y(site));
        if (occupant)
            remove_occupant(grid, occupant);
    } else if (plan->may_collide[site->group]) {
        bcsg_index_remove(&grid->variables, hash_of_variable(site), site->id);
    }
    bcsg_remove_site(g, site);
}

static uint32_t add_grid_site(bcsg_generator *g, uint32_t group, bcsg_cell cell, uint32_t depth)
{
    bcsg_grid_site *site = (bcsg_grid_site *)bcsg_add_site(g, group, depth);
    if (!site)
        return BCSG_NONE;
    site->x = cell.x;
    site->y = cell.y;
    return site->site.id;
}

static void put_unless_there(bcsg_grid *grid, uint32_t group, bcsg_cell cell, uint32_t depth)
{
    bcsg_generator *g = &grid->generator;
    const uint32_t hash = hash_of_cell(cell.x, cell.y, group);
    bcsg_search search = bcsg_index_search(&grid->variables, hash);
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        const bcsg_site *other = bcsg_site_at(g, id);
        if (other->group == group && bcsg_grid_x(other) == cell.x && bcsg_grid_y(other) == cell.y)
            return;
    }
    const uint32_t id = add_grid_site(g, group, cell, depth);
    if (id != BCSG_NONE && !bcsg_index_add(&g->memory, &grid->variables, hash, id))
        bcsg_fail_for_memory(g);
}

void bcsg_grid_put(bcsg_generator *g, uint32_t label, int64_t x, int64_t y, uint32_t depth)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    const bcsg_grid_plan *plan = grid_plan(g);
    const bool has_map = plan->probe_count > 0;
    if (!bcsg_is_on_grid(x, y)) {
        bcsg_grid_fail_for_overflow(g);
        return;
    }
    if (has_map && find_occupant(grid, label, x, y))
        return;
    const bcsg_cell cell = {(int32_t)x, (int32_t)y, label};
    const uint32_t group = label - plan->first_variable;
    uint32_t site = BCSG_NONE;
    if (label < plan->first_variable)
        bcsg_grid_log(g, label, x, y);
    else if (!has_map && plan->may_collide[group])
        put_unless_there(grid, group, cell, depth);
    else
        site = add_grid_site(g, group, cell, depth);
    if (has_map)
        add_occupant(grid, cell, site);
}

void bcsg_grid_put_all(bcsg_generator *g, const bcsg_cell *cells, size_t count, int64_t x,
                       int64_t y, uint32_t depth)
{
    for (size_t i = 0; i < count; i++)
        bcsg_grid_put(g, cells[i].label, x + cells[i].x, y + cells[i].y, depth);
}

void bcsg_grid_put_at(bcsg_generator *g, uint32_t label, const bcsg_pose *pose,
                      const bcsg_place *place)
{
    const int64_t x = bcsg_whole(g, pose->frame.e, "a cell's x", place);
    const int64_t y = bcsg_whole(g, pose->frame.f, "a cell's y", place);
    bcsg_grid_put(g, label, x, y, 0);
}

static void wake_if_it_looks(bcsg_generator *g, const bcsg_site *site)
{
    if (g->grammar->groups[site->group].fits)
        bcsg_wake_site(g, site);
}

static void wake_sites_in_cell(bcsg_grid *grid, int64_t x, int64_t y)
{
    bcsg_search search = bcsg_index_search(&grid->map, hash_of_cell(x, y, 0));
    for (const bcsg_occupant *found; (found = next_occupant(grid, &search, x, y));)
        if (found->site != BCSG_NONE)
            wake_if_it_looks(&grid->generator, bcsg_site_at(&grid->generator, found->site));
}

static void settle_grid(bcsg_generator *g)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    if (grid->changed.count == 0)
        return;
    const bcsg_grid_plan *plan = grid_plan(g);
    /* Waking every site costs a look at each of its probes; so does finding a cell's watchers. */
    if (g->site_slots <= grid->changed.count) {
        for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
            wake_if_it_looks(g, site);
    } else {
        for (size_t i = 0; i < grid->changed.count; i++) {
            const bcsg_offset cell = grid->changed.items[i];
            for (uint32_t k = 0; k < plan->probe_count; k++)
                wake_sites_in_cell(grid,
                                   cell.x - bcsg_grid_reach(bcsg_amount_of(g, plan->probes[k].x)),
                                   cell.y - bcsg_grid_reach(bcsg_amount_of(g, plan->probes[k].y)));
        }
    }
    grid->changed.count = 0;
}

static void prefetch_grid_site(const bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_index *variables = &((const bcsg_grid *)g)->variables;
    const bcsg_cell next = grid_plan(g)->successors[site->group];
    bcsg_index_prefetch(variables, hash_of_variable(site));
    bcsg_index_prefetch(variables,
                        hash_of_cell(bcsg_grid_x(site) + next.x, bcsg_grid_y(site) + next.y,
                                     next.label - grid_plan(g)->first_variable));
}

static size_t locate_grid_site(const bcsg_generator *g, const bcsg_site *site,
                               double numbers[BCSG_SITE_NUMBERS])
{
    (void)g;
    numbers[0] = (double)bcsg_grid_x(site);
    numbers[1] = (double)bcsg_grid_y(site);
    return 2;
}

static size_t grid_site_size(const bcsg_grammar *grammar)
{
    (void)grammar;
    return sizeof(bcsg_grid_site);
}

static void clear_grid(bcsg_generator *g)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    grid->log.count = grid->occupants.count = grid->changed.count = 0;
    grid->free_occupant = BCSG_NONE;
    bcsg_index_clear(&grid->variables);
    bcsg_index_clear(&grid->map);
}

static void release_grid(bcsg_generator *g)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    void *const blocks[] = {grid->log.items,       grid->variables.slots, grid->map.slots,
                            grid->occupants.items, grid->changed.items,   grid->listing.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        bcsg_release(&g->memory, blocks[i]);
}

const bcsg_space bcsg_grid_space = {
    .name = "grid",
    .generator_size = sizeof(bcsg_grid),
    .selectors = ~(1U << BCSG_SELECT_LEFTMOST | 1U << BCSG_SELECT_DEGREE),
    .site_size = grid_site_size,
    .clear = clear_grid,
    .release = release_grid,
    .settle = settle_grid,
    .prefetch = prefetch_grid_site,
    .locate = locate_grid_site,
    .each_item = bcsg_grid_each_item,
};

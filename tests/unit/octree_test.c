/* The octree, held to a dense array under seeded random writes and erasures. */
#include "base/random.h"
#include "spaces/voxels/octree.h"

#include <CUnit/CUnit.h>
#include <string.h>

void add_octree_tests(void);

/* The array is 2^WINDOW_LEVELS cells wide. It holds a label, or for a variable also a serial
 * number, which tells it from its neighbours. */
enum { WINDOW_LEVELS = 4, SIDE = 1 << WINDOW_LEVELS, CELLS = SIDE * SIDE * SIDE };
enum { TERMINALS = 2, LABELS = 4, WRITES = 150 };

static const bcsg_voxel_group voxel_groups[LABELS - TERMINALS] = {{NULL, false, false}};
static const bcsg_voxels_plan plan = {TERMINALS, voxel_groups, NULL, 0, true};
static const bcsg_group groups[LABELS - TERMINALS] = {{.options = NULL}};
static const bcsg_grammar bare_grammar = {.release = BCSG_VERSION,
                                          .name = "bare",
                                          .file = "bare",
                                          .space = &bcsg_voxels_space,
                                          .plan = &plan,
                                          .groups = groups,
                                          .label_count = LABELS,
                                          .group_count = LABELS - TERMINALS};

typedef struct trial {
    bcsg_voxels *form;
    uint64_t random;
    bcsg_cube corner; /* the array's first cell */
    uint32_t cells[CELLS];
    uint32_t serial;
    /* What the latest inspection found. */
    uint32_t seen[CELLS];
    size_t nodes, variables, faults;
} trial;

static bool is_variable_cell(uint32_t cell)
{
    return cell != BCSG_NONE && cell % LABELS >= TERMINALS;
}

static uint32_t label_of_cell(uint32_t cell)
{
    return cell == BCSG_NONE ? cell : cell % LABELS;
}

static bcsg_cube cube_of_cell(const trial *t, size_t cell)
{
    const int64_t at[] = {(int64_t)cell / SIDE / SIDE, (int64_t)cell / SIDE % SIDE,
                          (int64_t)cell % SIDE};
    bcsg_cube cube = t->corner;
    for (size_t i = 0; i < 3; i++)
        cube.at[i] += at[i] * bcsg_edge_at(cube.level);
    return cube;
}

/* Lists the cube's cells, and returns how many: none where it sticks out of the array. */
static size_t cells_of_cube(const trial *t, const bcsg_cube *cube, size_t cells[CELLS])
{
    const int64_t edge = bcsg_edge_at(t->corner.level), width = bcsg_edge_at(cube->level) / edge;
    int64_t at[3];
    for (size_t i = 0; i < 3; i++) {
        at[i] = (cube->at[i] - t->corner.at[i]) / edge;
        if (at[i] < 0 || at[i] + width > SIDE)
            return 0;
    }
    size_t count = 0;
    for (int64_t x = at[0]; x < at[0] + width; x++)
        for (int64_t y = at[1]; y < at[1] + width; y++)
            for (int64_t z = at[2]; z < at[2] + width; z++)
                cells[count++] = (size_t)((x * SIDE + y) * SIDE + z);
    return count;
}

static void write_both(trial *t, const bcsg_cube *cube, uint32_t label)
{
    size_t cells[CELLS];
    const uint32_t written = is_variable_cell(label) ? label + LABELS * ++t->serial : label;
    for (size_t i = cells_of_cube(t, cube, cells); i-- > 0;) {
        const uint32_t old = t->cells[cells[i]];
        for (size_t k = 0; k < CELLS && is_variable_cell(old); k++)
            t->cells[k] = t->cells[k] == old ? BCSG_NONE : t->cells[k];
        t->cells[cells[i]] = written;
    }
    bcsg_write_cube(t->form, cube, label, is_variable_cell(label) ? t->serial : 0);
}

static void inspect_leaf(trial *t, const bcsg_cube *cube, bcsg_filling leaf, uint32_t parent)
{
    uint32_t cell = bcsg_label_of_filling(t->form, leaf);
    if (bcsg_kind_of(leaf) == BCSG_VARIABLE) {
        const bcsg_site *site = bcsg_site_at(&t->form->generator, bcsg_number_of(leaf));
        const bcsg_cube own = bcsg_cube_of_site(site);
        t->faults += own.level != cube->level || memcmp(own.at, cube->at, sizeof own.at) != 0 ||
                     ((const bcsg_voxels_site *)site)->node != parent;
        cell += LABELS * site->depth;
        t->variables++;
    }
    size_t cells[CELLS];
    const size_t count = cells_of_cube(t, cube, cells);
    t->faults += count == 0;
    for (size_t i = 0; i < count; i++)
        t->seen[cells[i]] = cell;
}

static void inspect(trial *t, const bcsg_cube *cube, bcsg_filling filling, uint32_t parent)
{
    if (bcsg_kind_of(filling) != BCSG_BRANCH) {
        if (filling != BCSG_HOLLOW)
            inspect_leaf(t, cube, filling, parent);
        return;
    }
    const bcsg_octant *node = &t->form->nodes.items[bcsg_number_of(filling)];
    size_t alike = 0;
    for (uint32_t i = 0; i < 8; i++) {
        const bcsg_cube eighth = bcsg_eighth_of(cube, i);
        inspect(t, &eighth, node->eighths[i], bcsg_number_of(filling));
        alike += node->eighths[i] == node->eighths[0];
    }
    t->faults += alike == 8 || node->parent != parent;
    t->nodes++;
}

/* It fills the same cells, is fully merged, and has lost no node or site. */
static bool agrees(trial *t)
{
    const bcsg_voxels *form = t->form;
    memset(t->seen, 0xff, sizeof t->seen);
    t->nodes = t->variables = t->faults = 0;
    for (uint32_t i = 0; i < 8; i++) {
        const bcsg_cube eighth = bcsg_root_eighth(form, i);
        inspect(t, &eighth, form->root[i], BCSG_NONE);
    }
    for (uint32_t node = form->free_node; node != BCSG_NONE; node = form->nodes.items[node].parent)
        t->nodes++;
    for (size_t i = 0; i < SIDE; i++) {
        const size_t cell = bcsg_random_below(&t->random, CELLS);
        bcsg_cube cube = cube_of_cell(t, cell);
        const bcsg_filling found = bcsg_find_filling(form, &cube);
        t->faults += label_of_cell(t->cells[cell]) !=
                     (found == BCSG_HOLLOW ? BCSG_NONE : bcsg_label_of_filling(form, found));
    }
    return t->faults == 0 && t->nodes == form->nodes.count &&
           t->variables == form->generator.site_count &&
           memcmp(t->seen, t->cells, sizeof t->cells) == 0;
}

/* Half the time, seven or eight siblings one by one, since chance alone would seldom merge any. */
static bool write_at_random(trial *t, uint32_t labels)
{
    const uint32_t drawn = bcsg_random_below(&t->random, labels + 1);
    const uint32_t label = drawn == labels ? BCSG_NONE : drawn;
    bcsg_cube cube = cube_of_cell(t, bcsg_random_below(&t->random, CELLS));
    cube.level += (int32_t)bcsg_random_below(&t->random, WINDOW_LEVELS);
    for (size_t i = 0; i < 3; i++)
        cube.at[i] &= -bcsg_edge_at(cube.level);
    const bcsg_site *site = bcsg_next_site(&t->form->generator, NULL);
    if (site && bcsg_random_below(&t->random, 4) == 0)
        bcsg_point_at_site(t->form, site);
    if (cube.level == t->corner.level || bcsg_random_below(&t->random, 2)) {
        write_both(t, &cube, label);
        return agrees(t);
    }
    const uint32_t first = bcsg_random_below(&t->random, 8);
    for (uint32_t i = bcsg_random_below(&t->random, 2); i < 8; i++) {
        const bcsg_cube eighth = bcsg_eighth_of(&cube, i ^ first);
        write_both(t, &eighth, label);
    }
    return agrees(t);
}

/* The array's middle is `offset` of its half widths from the origin, along each axis. */
static void hold_to_array(int32_t level, int64_t offset)
{
    trial t = {.form = (bcsg_voxels *)bcsg_create(&bare_grammar, NULL)};
    CU_ASSERT_PTR_NOT_NULL(t.form);
    for (uint32_t labels = 1; t.form && labels <= LABELS; labels++) {
        bcsg_generator *g = &t.form->generator;
        bcsg_clear_sites(g);
        bcsg_voxels_space.clear(g);
        g->state = BCSG_OK;
        t.random = (uint64_t)level * LABELS + labels;
        t.corner.level = level;
        for (size_t i = 0; i < 3; i++)
            t.corner.at[i] =
                ((labels >> i & 1 ? offset : -offset) - 1) * bcsg_edge_at(level) * (SIDE / 2);
        memset(t.cells, 0xff, sizeof t.cells);
        size_t writes = 0;
        while (writes < WRITES && write_at_random(&t, labels))
            writes++;
        CU_ASSERT_EQUAL(writes, WRITES);
        CU_ASSERT_EQUAL(g->state, BCSG_OK);
    }
    bcsg_destroy((bcsg_generator *)t.form);
}

static void around_the_origin(void)
{
    hold_to_array(BCSG_UNIT_LEVEL - 2, 0);
    hold_to_array(0, 0);
}

static void while_the_root_grows(void)
{
    hold_to_array(BCSG_UNIT_LEVEL, 0);
    hold_to_array(BCSG_UNIT_LEVEL - 1, 1);
    hold_to_array(BCSG_OUTER_LEVEL - WINDOW_LEVELS, 0);
}

static void far_from_the_origin(void)
{
    hold_to_array(BCSG_UNIT_LEVEL, 1 << 20);
    hold_to_array(BCSG_UNIT_LEVEL - 10, 12345);
}

void add_octree_tests(void)
{
    CU_pSuite suite = CU_add_suite("octree", NULL, NULL);
    CU_ADD_TEST(suite, around_the_origin);
    CU_ADD_TEST(suite, while_the_root_grows);
    CU_ADD_TEST(suite, far_from_the_origin);
}

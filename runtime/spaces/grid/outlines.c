/* The boundary of a set of cells is found in two sweeps. Between each two rows, what is filled on
 * one side only gives a horizontal edge, directed so that the inside is on its left. The ends of
 * those edges, sorted by column, pair up into the vertical edges. Following ends to starts gives
 * the loops, with holes running the other way round. */
#include "spaces/grid/outlines.h"

#include "drawing/matrix.h"

#include <stdlib.h>

/* Keeps one outline, as an SVG attribute, well within what XML parsers take. */
enum { MOST_RUNS_IN_OUTLINE = 16384 };

typedef struct level_edge {
    int64_t y, from, to;
    size_t next;
    bool is_traced;
} level_edge;

typedef struct edge_end {
    int64_t x, y;
    size_t edge;
    bool is_start;
} edge_end;

typedef struct outline_tracer {
    bcsg_memory *memory;
    BCSG_ARRAY(level_edge) edges;
    BCSG_ARRAY(edge_end) ends;
    BCSG_ARRAY(uint8_t) verbs;
    BCSG_ARRAY(double) points;
} outline_tracer;

typedef struct run_row {
    const bcsg_cell_run *runs;
    size_t count;
} run_row;

static int compare_runs(const void *first, const void *second)
{
    const bcsg_cell_run *a = first, *b = second;
    if (a->colour != b->colour)
        return a->colour < b->colour ? -1 : 1;
    if (a->y != b->y)
        return a->y > b->y ? -1 : 1;
    return (a->x0 > b->x0) - (a->x0 < b->x0);
}

static int compare_edge_ends(const void *first, const void *second)
{
    const edge_end *a = first, *b = second;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    if (a->y != b->y)
        return a->y < b->y ? -1 : 1;
    return (a->edge > b->edge) - (a->edge < b->edge);
}

/* Where a row's filling changes for the nth time. It is filled after an odd number of changes. */
static int64_t row_change(run_row row, size_t nth)
{
    if (nth == 2 * row.count)
        return INT64_MAX;
    return nth % 2 ? (int64_t)row.runs[nth / 2].x1 + 1 : row.runs[nth / 2].x0;
}

static void add_edges_between(outline_tracer *tracer, run_row above, run_row below, int64_t y)
{
    size_t upper = 0, lower = 0;
    for (int64_t x = 0; upper < 2 * above.count || lower < 2 * below.count;) {
        const int64_t up = row_change(above, upper), down = row_change(below, lower);
        const int64_t next = up < down ? up : down;
        if (upper % 2 != lower % 2)
            tracer->edges.items[tracer->edges.count++] =
                (level_edge){.y = y, .from = upper % 2 ? x : next, .to = upper % 2 ? next : x};
        upper += up == next;
        lower += down == next;
        x = next;
    }
}

static void find_level_edges(outline_tracer *tracer, const bcsg_cell_run *runs, size_t count)
{
    const run_row nothing = {runs, 0};
    run_row above = nothing;
    for (size_t first = 0; first < count; first += above.count) {
        run_row row = {runs + first, 1};
        const int64_t y = runs[first].y;
        while (first + row.count < count && row.runs[row.count].y == y)
            row.count++;
        if (above.count > 0 && above.runs->y != y + 1) {
            add_edges_between(tracer, above, nothing, above.runs->y);
            above = nothing;
        }
        add_edges_between(tracer, above, row, y + 1);
        above = row;
    }
    add_edges_between(tracer, above, nothing, above.runs->y);
}

static void link_level_edges(outline_tracer *tracer)
{
    edge_end *ends = tracer->ends.items;
    for (size_t i = 0; i < tracer->edges.count; i++) {
        const level_edge *edge = &tracer->edges.items[i];
        ends[2 * i] = (edge_end){edge->from, edge->y, i, true};
        ends[2 * i + 1] = (edge_end){edge->to, edge->y, i, false};
    }
    qsort(ends, 2 * tracer->edges.count, sizeof *ends, compare_edge_ends);
    for (size_t i = 0; i < 2 * tracer->edges.count; i += 2) {
        const size_t start = ends[i].is_start ? i : i + 1, end = start ^ 1;
        tracer->edges.items[ends[end].edge].next = ends[start].edge;
    }
}

static void add_corner(outline_tracer *tracer, bcsg_verb verb, int64_t x, int64_t y)
{
    tracer->verbs.items[tracer->verbs.count++] = (uint8_t)verb;
    tracer->points.items[tracer->points.count++] = (double)x;
    tracer->points.items[tracer->points.count++] = (double)y;
}

static void follow_loops(outline_tracer *tracer)
{
    level_edge *edges = tracer->edges.items;
    for (size_t first = 0; first < tracer->edges.count; first++) {
        if (edges[first].is_traced)
            continue;
        for (size_t i = first; !edges[i].is_traced; i = edges[i].next) {
            edges[i].is_traced = true;
            add_corner(tracer, i == first ? BCSG_MOVE : BCSG_LINE, edges[i].from, edges[i].y);
            add_corner(tracer, BCSG_LINE, edges[i].to, edges[i].y);
        }
        tracer->verbs.items[tracer->verbs.count++] = BCSG_CLOSE;
    }
}

static bool paint_outline_of_runs(outline_tracer *tracer, const bcsg_cell_run *runs, size_t count,
                                  bcsg_painter *painter)
{
    tracer->edges.count = tracer->verbs.count = tracer->points.count = 0;
    /* A run has four corners at most, and an edge takes two. */
    if (!BCSG_RESERVE(tracer->memory, tracer->edges, 2 * count) ||
        !BCSG_RESERVE(tracer->memory, tracer->ends, 4 * count) ||
        !BCSG_RESERVE(tracer->memory, tracer->verbs, 5 * count) ||
        !BCSG_RESERVE(tracer->memory, tracer->points, 8 * count))
        return false;
    find_level_edges(tracer, runs, count);
    link_level_edges(tracer);
    follow_loops(tracer);
    const bcsg_outline outline = {BCSG_ANY_PATH, tracer->verbs.count, tracer->points.count / 2,
                                  tracer->verbs.items, tracer->points.items};
    painter->shape(painter, &outline, &BCSG_IDENTITY,
                   &(bcsg_ink){.fill = runs->colour, .width = BCSG_HAIRLINE});
    return true;
}

/* Where an outline had to be cut at `end`, the next starts a whole row earlier and covers the cut.
 */
static size_t start_of_next_outline(const bcsg_cell_run *runs, size_t first, size_t end)
{
    size_t start = end;
    while (start > first && runs[start - 1].y <= (int64_t)runs[end].y + 1)
        start--;
    const bool is_opaque = (runs[end].colour & 255) == 255;
    return is_opaque && start - first >= MOST_RUNS_IN_OUTLINE / 2 ? start : end;
}

bcsg_status bcsg_paint_runs(bcsg_cell_run *runs, size_t count, bcsg_painter *painter,
                            bcsg_memory *memory)
{
    if (count > 0)
        qsort(runs, count, sizeof *runs, compare_runs);
    outline_tracer tracer = {.memory = memory};
    bcsg_status status = BCSG_OK;
    for (size_t first = 0; first < count && status == BCSG_OK;) {
        size_t end = first + 1;
        while (end < count && end - first < MOST_RUNS_IN_OUTLINE &&
               runs[end].colour == runs[first].colour)
            end++;
        const bool painted = paint_outline_of_runs(&tracer, runs + first, end - first, painter);
        status = painted ? painter->status : memory->refusal;
        const bool was_cut = end < count && runs[end].colour == runs[first].colour;
        first = was_cut ? start_of_next_outline(runs, first, end) : end;
    }
    bcsg_release(memory, tracer.edges.items);
    bcsg_release(memory, tracer.ends.items);
    bcsg_release(memory, tracer.verbs.items);
    bcsg_release(memory, tracer.points.items);
    return status;
}

/* The baseline for finding subshapes: Algorithm 1 of the thesis on subshape detection, with its
 * filter for similarities. Every ordered triple of the form's points is tried as a coordinate
 * system, and the whole form is brought into it and compared with the left-hand side. Prints how
 * many squares that finds on a board of as many cells a side as its argument says. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_CELLS = 40, CORNERS = 4, SYMMETRIES = 8 };
static const double tolerance = 1e-9;

typedef struct point {
    double x, y;
} point;

/* Its lines are maximal, and join two of its points. */
typedef struct shape {
    point points[(MOST_CELLS + 1) * (MOST_CELLS + 1)];
    size_t lines[2 * (MOST_CELLS + 1)][2];
    size_t point_count, line_count;
} shape;

static point minus(point a, point b)
{
    return (point){a.x - b.x, a.y - b.y};
}

static double cross(point a, point b)
{
    return a.x * b.y - a.y * b.x;
}

static double dot(point a, point b)
{
    return a.x * b.x + a.y * b.y;
}

static void draw_board(shape *board, size_t cells)
{
    const size_t side = cells + 1;
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++)
            board->points[board->point_count++] = (point){(double)column, (double)row};
        board->lines[board->line_count][0] = row * side;
        board->lines[board->line_count++][1] = row * side + cells;
        board->lines[board->line_count][0] = row;
        board->lines[board->line_count++][1] = cells * side + row;
    }
}

/* False where the three points lie on one line. */
static bool make_local(const shape *of, point origin, point first, point second, point *local)
{
    const point u = minus(first, origin), v = minus(second, origin);
    if (fabs(cross(u, v)) < tolerance)
        return false;
    const double inverse = 1 / cross(u, v);
    for (size_t i = 0; i < of->point_count; i++) {
        const point way = minus(of->points[i], origin);
        local[i] = (point){cross(way, v) * inverse, cross(u, way) * inverse};
    }
    return true;
}

static bool points_match(const point *wanted, const point *local, size_t count, size_t *images)
{
    for (size_t i = 0; i < CORNERS; i++) {
        size_t k = 0;
        while (k < count && (fabs(local[k].x - wanted[i].x) > tolerance ||
                             fabs(local[k].y - wanted[i].y) > tolerance))
            k++;
        if (k == count)
            return false;
        images[i] = k;
    }
    return true;
}

static bool is_on_line(const shape *form, size_t line, size_t index)
{
    const point from = minus(form->points[form->lines[line][0]], form->points[index]),
                to = minus(form->points[form->lines[line][1]], form->points[index]);
    return fabs(cross(from, to)) < tolerance && dot(from, to) < tolerance;
}

static bool lines_match(const shape *left, const shape *form, const size_t *images)
{
    for (size_t i = 0; i < left->line_count; i++) {
        size_t k = 0;
        while (k < form->line_count && !(is_on_line(form, k, images[left->lines[i][0]]) &&
                                         is_on_line(form, k, images[left->lines[i][1]])))
            k++;
        if (k == form->line_count)
            return false;
    }
    return true;
}

/* The square's own axes are as long as each other, and at right angles. */
static bool is_similarity(point u, point v)
{
    return fabs(dot(u, v)) < tolerance && fabs(dot(u, u) - dot(v, v)) < tolerance;
}

int main(int argc, char **argv)
{
    static shape square, board;
    static point wanted[CORNERS], local[sizeof board.points / sizeof *board.points];
    const size_t cells = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (cells < 1 || cells > MOST_CELLS) {
        fprintf(stderr, "usage: point_triples CELLS, from 1 to %d\n", MOST_CELLS);
        return EXIT_FAILURE;
    }
    draw_board(&square, 1);
    draw_board(&board, cells);
    make_local(&square, square.points[0], square.points[1], square.points[2], wanted);
    const point *const points = board.points, *const end = points + board.point_count;
    size_t images[CORNERS], matches = 0;
    for (const point *a = points; a < end; a++)
        for (const point *b = points; b < end; b++)
            for (const point *c = points; c < end; c++)
                matches += make_local(&board, *a, *b, *c, local) &&
                           points_match(wanted, local, board.point_count, images) &&
                           lines_match(&square, &board, images) &&
                           is_similarity(minus(*b, *a), minus(*c, *a));
    printf("%zu\n", matches / SYMMETRIES);
    return EXIT_SUCCESS;
}

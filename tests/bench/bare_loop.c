/* The baseline for staircase.bcsg: the least that a step of a random walk can cost. It draws a
 * random bit, stores a cell and moves right or up, as many times as its argument says. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

typedef struct cell {
    int32_t x, y, label;
} cell;

/* SplitMix64. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t bits = *state += 0x9e3779b97f4a7c15u;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return bits ^ bits >> 31;
}

int main(int argc, char **argv)
{
    size_t steps = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    /* In huge pages, as a built program has its form. */
    const size_t huge_page = 2 << 20, size = (steps * sizeof(cell) / huge_page + 1) * huge_page;
    cell *cells = steps ? aligned_alloc(huge_page, size) : NULL;
    if (!cells) {
        fputs("usage: bare_loop STEPS, as many as fit in memory\n", stderr);
        return EXIT_FAILURE;
    }
    madvise(cells, size, MADV_HUGEPAGE);
    uint64_t state = 1;
    cell walker = {0, 0, 1};
    for (size_t step = 0; step < steps; step++) {
        cells[step] = walker;
        if (next_random(&state) >> 63)
            walker.x++;
        else
            walker.y++;
    }
    /* Reading an unforeseeable cell keeps the compiler from dropping the stores. */
    printf("%d\n", (int)cells[next_random(&state) % steps].x);
    free(cells);
    return EXIT_SUCCESS;
}

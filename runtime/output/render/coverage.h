/* Fills shapes into an image, by the exact area that they cover of each pixel. */
#ifndef BCSG_OUTPUT_RENDER_COVERAGE_H
#define BCSG_OUTPUT_RENDER_COVERAGE_H

#include "output/render/image.h"
#include "output/render/occlusion.h"

enum {
    BCSG_MOST_OPEN_STRIPS = 15000,
    BCSG_MOST_BAND_STRIPS = 2048 /* of one fill */,
    BCSG_MOST_FILL_STRIPS = 112 /* across it */
};

/* A shape's numbers count from the top left of its first strip, and come in fours: x0, y0, x1, y1
 * of each edge, or of the box that it is or that a disc lies in. */
typedef struct bcsg_fill {
    enum { BCSG_FILL_EDGES, BCSG_FILL_BOX, BCSG_FILL_DISC } kind;
    uint32_t rgba;
    float alpha;
    bool may_abut;
    int32_t left, top;                  /* in strips and rows; they may lie off the image */
    int32_t strips, first_row, end_row; /* that are painted, counted from there */
    bool joins; /* its area adds to that of the fills around it, if they are alike */
    const float *numbers;
    size_t edge_count;
    const bcsg_occlusion *occlusion; /* or NULL */
    uint64_t number;                 /* of its shape there */
} bcsg_fill;

/* The area of a run of fills is summed in open strips, and blended into the image when it ends. */
typedef struct bcsg_coverage {
    bcsg_image image;
    uint16_t *slot_of_strip; /* 0 where it is not open */
    uint32_t *strip_of_slot;
    float *areas;
    float *slopes; /* by how much a fill's area differs from that of the pixel above; kept at 0 */
    uint32_t slot_count, rgba;
    float alpha;
    bool joins, may_abut;
} bcsg_coverage;

/* Given an open `image`. It is released whatever this returns. */
bool bcsg_open_coverage(bcsg_coverage *coverage, bcsg_memory *memory);
void bcsg_release_coverage(bcsg_coverage *coverage, bcsg_memory *memory);
/* A fill is in the image once another has come that does not join it. */
void bcsg_cover(bcsg_coverage *coverage, const bcsg_fill *fill);

#endif

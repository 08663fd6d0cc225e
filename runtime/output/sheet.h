/* A contact sheet: many pictures in rows, each over its caption, as one picture. */
#ifndef BCSG_OUTPUT_SHEET_H
#define BCSG_OUTPUT_SHEET_H

#include "drawing/picture.h"

typedef struct bcsg_tile {
    const bcsg_picture *picture; /* NULL leaves the cell empty */
    const char *caption;         /* or NULL */
} bcsg_tile;

/* Asked for each tile in order, every time the sheet is painted. What it hands over must last until
 * its next call. Any status but BCSG_OK ends the painting with that status. To paint a sheet on
 * several threads, hand over recordings (output/recording.h). */
typedef bcsg_status bcsg_tile_source(void *context, size_t index, bcsg_tile *tile);

typedef struct bcsg_sheet {
    size_t count;
    bcsg_tile_source *fetch;
    void *context;
    const char *title;
    uint64_t seed; /* for the metadata: the first tile's */
    /* In: the wanted size, as in bcsg_write_svg, but with both 0 it grows with `count`.
     * Out: the size to write the picture at, which puts the tiles on whole pixels. */
    uint32_t width, height;
    uint32_t columns, pitch; /* out: the pitch is the pixels from one column to the next */
} bcsg_sheet;

/* Settles the sheet's size and fills `picture`, which is valid as long as `sheet` is. BCSG_INVALID
 * for a wrong size, no tiles, or a page too small to give each tile a pixel. */
bcsg_status bcsg_lay_out_sheet(bcsg_sheet *sheet, bcsg_picture *picture);

/* Paints a picture, with its background, into a square cell of another whose unit is a pixel. */
bcsg_status bcsg_paint_tile(const bcsg_picture *picture, const bcsg_box *cell,
                            bcsg_painter *painter, bcsg_memory *memory);

#endif

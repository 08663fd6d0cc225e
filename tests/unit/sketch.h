/* Pictures written out shape by shape, and a sink that keeps its bytes, for tests of the outputs.
 */
#ifndef BCSG_TESTS_SKETCH_H
#define BCSG_TESTS_SKETCH_H

#include "drawing/picture.h"

#define RED 0xff0000ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* In the unit square. The wedge is its lower right half, as a path that is left open. */
extern const bcsg_outline sketch_square, sketch_disc, sketch_wedge;

typedef struct sketch_shape {
    const bcsg_outline *outline;
    bcsg_matrix matrix;
    bcsg_ink ink;
} sketch_shape;

typedef struct sketch {
    const sketch_shape *shapes;
    size_t count;
    const bcsg_caption *caption; /* or NULL */
} sketch;

/* A view from (0, 0) to (100, 100) with no background, titled "sketch", of seed 7. */
bcsg_picture picture_of_sketch(const sketch *source);

/* Start it zeroed, and free `bytes`, which a NUL follows. */
typedef struct captured {
    char *bytes;
    size_t length;
} captured;

bool capture(void *context, const char *bytes, size_t length);
bool refuse_bytes(void *context, const char *bytes, size_t length);
size_t occurrences(const captured *output, const char *text);

#endif

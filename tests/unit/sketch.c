/* What the tests of the outputs share: three outlines, a picture that paints a list, and sinks. */
#include "sketch.h"

#include <stdlib.h>
#include <string.h>

#define NEAR 0.2238576251 /* where the control points of a quarter circle lie */
#define FAR (1 - NEAR)

static const uint8_t polygon_verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_LINE, BCSG_CLOSE};
static const double corners[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const uint8_t disc_verbs[] = {BCSG_MOVE,  BCSG_CURVE, BCSG_CURVE,
                                     BCSG_CURVE, BCSG_CURVE, BCSG_CLOSE};
static const double disc_points[] = {1,  .5, 1,    FAR,  FAR, 1,  .5, 1,   NEAR, 1, 0,    FAR, 0,
                                     .5, 0,  NEAR, NEAR, 0,   .5, 0,  FAR, 0,    1, NEAR, 1,   .5};

const bcsg_outline sketch_square = {BCSG_CONVEX, 5, 4, polygon_verbs, corners};
const bcsg_outline sketch_disc = {BCSG_DISC, 6, 13, disc_verbs, disc_points};
const bcsg_outline sketch_wedge = {BCSG_ANY_PATH, 3, 3, polygon_verbs, corners};

static bcsg_status paint_sketch(const bcsg_picture *picture, bcsg_painter *painter,
                                bcsg_memory *memory)
{
    (void)memory;
    const sketch *source = picture->source;
    for (size_t i = 0; i < source->count && painter->status == BCSG_OK; i++) {
        const sketch_shape *shape = &source->shapes[i];
        painter->shape(painter, shape->outline, &shape->matrix, &shape->ink);
    }
    if (source->caption)
        painter->caption(painter, source->caption);
    return painter->status;
}

bcsg_picture picture_of_sketch(const sketch *source)
{
    return (bcsg_picture){.paint = paint_sketch,
                          .source = source,
                          .bounds = {0, 0, 100, 100},
                          .is_view = true,
                          .title = "sketch",
                          .seed = 7};
}

bool capture(void *context, const char *bytes, size_t length)
{
    captured *output = context;
    char *larger = realloc(output->bytes, output->length + length + 1);
    if (!larger)
        return false;
    memcpy(larger + output->length, bytes, length);
    output->bytes = larger;
    output->length += length;
    larger[output->length] = '\0';
    return true;
}

bool refuse_bytes(void *context, const char *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    (void)length;
    return false;
}

size_t occurrences(const captured *output, const char *text)
{
    const size_t length = strlen(text);
    size_t count = 0;
    for (size_t i = 0; i + length <= output->length; i++)
        count += memcmp(output->bytes + i, text, length) == 0;
    return count;
}

/* Fewer paths for a crowded picture whose inks keep changing. */
#ifndef BCSG_OUTPUT_SVG_LAYERS_H
#define BCSG_OUTPUT_SVG_LAYERS_H

#include "base/index.h"
#include "output/svg_data.h"

/* Starts zeroed. */
typedef struct bcsg_svg_layers {
    BCSG_ARRAY(struct bcsg_layered_shape) shapes;
    BCSG_ARRAY(struct bcsg_layered_path) paths;
    bcsg_index path_index;
    bcsg_index colours;  /* from a colour, as its own hash, to its number */
    uint32_t *cells;     /* the highest level that reaches each */
    uint32_t floor, top; /* the levels below `floor` have been written */
} bcsg_svg_layers;

/* Holds a shape back. A failure is left in the status of `data`. */
void bcsg_add_to_layers(bcsg_svg_layers *layers, bcsg_svg_data *data, bcsg_writer *writer,
                        const bcsg_device_shape *shape);
/* Writes all that was held back. */
void bcsg_put_layers(bcsg_svg_layers *layers, bcsg_svg_data *data, bcsg_writer *writer);
void bcsg_release_layers(bcsg_svg_layers *layers, bcsg_memory *memory);

#endif

/* Which tiles of the page a later opaque shape covers, so that what lies under it is not painted.
 */
#ifndef BCSG_OUTPUT_RENDER_OCCLUSION_H
#define BCSG_OUTPUT_RENDER_OCCLUSION_H

#include "base/memory.h"
#include "output/device.h"

enum { BCSG_TILE = 8 };

typedef struct bcsg_occlusion {
    uint32_t *covers; /* of each tile, the number of the last shape that covers it; or NULL */
    int32_t columns, rows;
} bcsg_occlusion;

/* Whether it is an opaque fill of a kind that is known to cover tiles. */
bool bcsg_may_occlude(const bcsg_device_shape *shape);
/* Shapes are numbered from 1, as a device's `takes` sees them. The caller releases `covers`. */
bcsg_status bcsg_survey_occlusion(bcsg_occlusion *occlusion, const bcsg_picture *picture,
                                  const bcsg_page *page, bcsg_memory *memory);
/* Narrows a box to the tiles in which that shape may show. False where there are none. */
bool bcsg_narrow_to_visible(const bcsg_occlusion *occlusion, uint64_t number, bcsg_box *box);

#endif

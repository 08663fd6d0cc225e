/* A copy of a picture, which outlives the generator that it came from. */
#ifndef BCSG_OUTPUT_RECORDING_H
#define BCSG_OUTPUT_RECORDING_H

#include "drawing/picture.h"

/* Fills `copy`, which may be `picture` itself, with a picture that paints the same. Its members
 * other than `paint` and `source` may be changed, to show it in another view. On failure `copy` is
 * left alone and nothing is held. */
bcsg_status bcsg_record_picture(const bcsg_picture *picture, bcsg_memory *memory,
                                bcsg_picture *copy);
/* With the memory that it was recorded in. Zeroes `copy`; one that is zeroed already is fine. */
void bcsg_release_recording(bcsg_picture *copy, bcsg_memory *memory);

#endif

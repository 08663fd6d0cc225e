/* Drawing a whole picture on a device. */
#ifndef BCSG_OUTPUT_DEVICE_PAINTER_H
#define BCSG_OUTPUT_DEVICE_PAINTER_H

#include "output/device.h"

/* Draws the background and then the picture. Leaves no path open and no clip set. */
bcsg_status bcsg_draw_on_device(const bcsg_picture *picture, const bcsg_page *page,
                                bcsg_device *device, bcsg_memory *memory);

#endif

/* Deriving a picture on one thread while another paints it. */
#ifndef BCSG_CLI_WORKER_PAINT_THREAD_H
#define BCSG_CLI_WORKER_PAINT_THREAD_H

#include "drawing/picture.h"

/* The same picture, deriving on a second thread while it is painted, where that helps and `jobs`
 * allows. It refers to `picture`, and the allocator must be safe on threads. */
bcsg_picture bcsg_picture_on_threads(const bcsg_picture *picture, unsigned jobs);

#endif

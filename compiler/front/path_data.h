/* SVG path data, as `path("...")` takes it. */
#ifndef FRONT_PATH_DATA_H
#define FRONT_PATH_DATA_H

#include "drawing/picture.h"
#include "front/diagnostics.h"

/* Quadratic curves and arcs become cubic ones. Returns NULL after reporting a fault within `where`,
 * the span of the expression that gave `data`. */
const bcsg_outline *parse_path_data(source *file, const char *data, span where);

#endif

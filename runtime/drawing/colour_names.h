/* Colours as people write them. */
#ifndef BCSG_DRAWING_COLOUR_NAMES_H
#define BCSG_DRAWING_COLOUR_NAMES_H

#include "bcsg.h"

/* Reads #rgb, #rgba, #rrggbb, #rrggbbaa, a CSS name or `none`, in any letter case, as 0xRRGGBBAA.
 */
bool bcsg_parse_colour(const char *text, uint32_t *rgba);
/* The CSS names and `none`, in lower case; NULL past the last. */
const char *bcsg_colour_name(size_t index);

#endif

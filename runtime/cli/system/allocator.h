/* The allocator of built programs: malloc, but with huge pages for large blocks where Linux has
 * them. */
#ifndef BCSG_CLI_SYSTEM_ALLOCATOR_H
#define BCSG_CLI_SYSTEM_ALLOCATOR_H

#include "bcsg.h"

extern const bcsg_allocator bcsg_huge_page_allocator;

#endif

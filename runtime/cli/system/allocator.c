/* Allocates for built programs. A large form or image is touched once, page by page, and the faults
 * can cost more than the work, above all in a virtual machine. Huge pages take 512 times fewer. */
#include "cli/system/allocator.h"

#include "cli/system/platform.h"

#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer every block comes from malloc, so that its ends are guarded. */
#ifndef __SANITIZE_ADDRESS__

enum { LARGE_BLOCK = 512 << 10 };

static size_t in_huge_pages(size_t size)
{
    return (size + BCSG_HUGE_PAGE - 1) / BCSG_HUGE_PAGE * BCSG_HUGE_PAGE;
}

static void *resize_block(void *context, void *block, size_t old_size, size_t new_size)
{
    (void)context;
    const bool was_large = old_size >= LARGE_BLOCK, is_large = new_size >= LARGE_BLOCK;
    if (was_large && is_large)
        return bcsg_resize_pages(block, in_huge_pages(old_size), in_huge_pages(new_size));
    if (!was_large && !is_large && new_size > 0)
        return realloc(block, new_size);
    void *moved = NULL;
    if (new_size > 0) {
        moved = is_large ? bcsg_allocate_pages(in_huge_pages(new_size)) : malloc(new_size);
        if (!moved)
            return NULL;
        if (block)
            memcpy(moved, block, old_size < new_size ? old_size : new_size);
    }
    if (was_large)
        bcsg_free_pages(block, in_huge_pages(old_size));
    else
        free(block);
    return moved;
}

const bcsg_allocator bcsg_huge_page_allocator = {sizeof(bcsg_allocator), resize_block, NULL};

#else

const bcsg_allocator bcsg_huge_page_allocator = {sizeof(bcsg_allocator), NULL, NULL};

#endif

/* Allocates for built programs. A large form or image is touched once, page by page, and the faults
 * can cost more than the work, above all in a virtual machine. Huge pages take 512 times fewer.
 * Linux gives them only to memory that is aligned and has asked, which malloc's has not. */
#define _GNU_SOURCE
#include "cli/system/allocator.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Under AddressSanitizer every block comes from malloc, so that its ends are guarded. */
#if defined(MADV_HUGEPAGE) && defined(MREMAP_FIXED) && !defined(__SANITIZE_ADDRESS__)

enum { HUGE_PAGE = 2 << 20, LARGE_BLOCK = 512 << 10 };

static size_t in_huge_pages(size_t size)
{
    return (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static char *map_aligned(size_t size)
{
    char *region =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (region == MAP_FAILED)
        return NULL;
    const size_t lead = in_huge_pages((uintptr_t)region) - (uintptr_t)region;
    if (lead > 0)
        munmap(region, lead);
    munmap(region + lead + size, HUGE_PAGE - lead);
    madvise(region + lead, size, MADV_HUGEPAGE);
    return region + lead;
}

static void *remap_aligned(void *block, size_t old_size, size_t new_size)
{
    if (new_size == old_size)
        return block;
    char *place = map_aligned(new_size);
    if (place && mremap(block, old_size, new_size, MREMAP_MAYMOVE | MREMAP_FIXED, place) != place) {
        munmap(place, new_size);
        return NULL;
    }
    return place;
}

static void *resize_block(void *context, void *block, size_t old_size, size_t new_size)
{
    (void)context;
    const bool was_large = old_size >= LARGE_BLOCK, is_large = new_size >= LARGE_BLOCK;
    if (was_large && is_large)
        return remap_aligned(block, in_huge_pages(old_size), in_huge_pages(new_size));
    if (!was_large && !is_large && new_size > 0)
        return realloc(block, new_size);
    void *moved = NULL;
    if (new_size > 0) {
        moved = is_large ? map_aligned(in_huge_pages(new_size)) : malloc(new_size);
        if (!moved)
            return NULL;
        if (block)
            memcpy(moved, block, old_size < new_size ? old_size : new_size);
    }
    if (was_large)
        munmap(block, in_huge_pages(old_size));
    else
        free(block);
    return moved;
}

const bcsg_allocator bcsg_huge_page_allocator = {sizeof(bcsg_allocator), resize_block, NULL};

#else

const bcsg_allocator bcsg_huge_page_allocator = {sizeof(bcsg_allocator), NULL, NULL};

#endif

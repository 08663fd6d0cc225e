/* Opens an image, and adds to its lower layer. */
#include "output/render/image.h"

#ifdef __x86_64__
#include <cpuid.h>
#endif

/* Not __builtin_cpu_supports, whose data are in libgcc, which tcc does not link. */
static bool has_avx2(void)
{
#ifdef __x86_64__
    unsigned a, b, c, d;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE) ||
        !__get_cpuid_count(7, 0, &a, &b, &c, &d) || !(b & bit_AVX2))
        return false;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return (a & 6) == 6; /* the system saves the wide registers */
#else
    return false;
#endif
}

bool bcsg_open_image(bcsg_image *image)
{
    image->uses_avx2 = !image->is_portable && has_avx2();
    image->blocks = bcsg_allocate(image->memory, bcsg_strip_count(image) / BCSG_STRIPS_IN_BLOCK + 1,
                                  sizeof(bcsg_lower_strip *));
    return image->blocks != NULL;
}

bool bcsg_add_lower_block(bcsg_image *image, uint32_t block)
{
    if (image->status == BCSG_OK)
        image->blocks[block] =
            bcsg_allocate(image->memory, BCSG_STRIPS_IN_BLOCK, sizeof(bcsg_lower_strip));
    if (!image->blocks[block])
        image->status = image->memory->refusal;
    return image->status == BCSG_OK;
}

/* Pixels are worked on in strips, side by side. A loop across a strip has no branch, so the
 * compiler makes one vector of it. */
#ifndef BCSG_OUTPUT_RENDER_STRIP_H
#define BCSG_OUTPUT_RENDER_STRIP_H

enum { BCSG_STRIP = 8 };

#define KERNEL static inline __attribute__((always_inline))
/* Unrolled first, the loop would no longer be seen as one vector. */
#define ACROSS_STRIP _Pragma("GCC unroll 1") for (int lane = 0; lane < BCSG_STRIP; lane++)

KERNEL float lesser(float a, float b)
{
    return a < b ? a : b;
}

KERNEL float greater(float a, float b)
{
    return a > b ? a : b;
}

#endif

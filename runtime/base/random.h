/* The project's random numbers: SplitMix64. Stored seeds depend on every bit of this file. */
#ifndef BCSG_BASE_RANDOM_H
#define BCSG_BASE_RANDOM_H

#include <stdint.h>

#define BCSG_RANDOM_STRIDE UINT64_C(0x9e3779b97f4a7c15)

/* A bijection in which each bit of the result depends on all of `bits`. It serves as a hash too. */
static inline uint64_t bcsg_scramble(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

static inline uint64_t bcsg_random_bits(uint64_t *stream)
{
    return bcsg_scramble(*stream += BCSG_RANDOM_STRIDE);
}

/* The high part of bits * count, in portable arithmetic: from 0 to count - 1. */
static inline uint32_t bcsg_bits_below(uint64_t bits, uint32_t count)
{
    return (uint32_t)(((bits >> 32) * count + (((bits & UINT32_MAX) * count) >> 32)) >> 32);
}

/* Draws nothing where there is only one answer. */
static inline uint32_t bcsg_random_below(uint64_t *stream, uint32_t count)
{
    return count > 1 ? bcsg_bits_below(bcsg_random_bits(stream), count) : 0;
}

/* From 0 up to, but not including, 1. */
static inline double bcsg_random_fraction(uint64_t *stream)
{
    return (double)(int64_t)(bcsg_random_bits(stream) >> 11) * (1.0 / 9007199254740992.0);
}

#endif

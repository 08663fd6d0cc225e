/* What gcc and clang can be told, and the same in plain C for other compilers. */
#ifndef BCSG_BASE_HINTS_H
#define BCSG_BASE_HINTS_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(__TINYC__)
#define BCSG_RARELY(condition) __builtin_expect(!!(condition), 0)
#define BCSG_PREFETCH(address) __builtin_prefetch(address)
#define BCSG_INLINE inline __attribute__((always_inline))
#define BCSG_OUT_OF_LINE __attribute__((noinline))
#define BCSG_EXCHANGE(address, value) __atomic_exchange_n(address, value, __ATOMIC_RELAXED)
#if defined(__MINGW32__) && !defined(__clang__) /* where `printf` means the one before C99 */
#define BCSG_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define BCSG_PRINTF(text, first) __attribute__((format(printf, text, first)))
#endif

static inline uint32_t bcsg_lowest_bit(uint64_t bits)
{
    return (uint32_t)__builtin_ctzll(bits);
}
#else
#define BCSG_RARELY(condition) (condition)
#define BCSG_PREFETCH(address) ((void)(address))
#define BCSG_INLINE inline
#define BCSG_OUT_OF_LINE
#define BCSG_EXCHANGE(address, value) (*(address) != (value) ? !(*(address) = (value)) : (value))
#define BCSG_PRINTF(text, first)

static inline uint32_t bcsg_lowest_bit(uint64_t bits)
{
    uint32_t place = 0;
    for (; !(bits & 1); bits >>= 1)
        place++;
    return place;
}
#endif

#endif

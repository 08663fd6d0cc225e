/* The language's arithmetic. The compiler folds constants with these same functions, so a `const`
 * and a `param` of one value give one result. Angles are degrees. */
#ifndef BCSG_BASE_MATHS_H
#define BCSG_BASE_MATHS_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* Fused multiply-adds would make a seed's form depend on the processor. gcc fuses only outside ISO
 * mode. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#elif defined(__GNUC__) && defined(__FP_FAST_FMA) && !defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=off")
#endif

#define BCSG_PI 3.14159265358979323846

/* Exact at multiples of 90 and where the result is a half, and the same on every libm. */
double bcsg_sin(double degrees);
double bcsg_cos(double degrees);
double bcsg_tan(double degrees);

/* These are the same on every libm too. */
double bcsg_atan2(double y, double x);
double bcsg_exp(double x);
double bcsg_log(double x);
double bcsg_power(double base, double exponent);

/* Takes the sign of the divisor, so that `x % 2` alternates across zero. */
double bcsg_remainder(double dividend, double divisor);

static inline double bcsg_min(double a, double b)
{
    return b < a ? b : a;
}

static inline double bcsg_max(double a, double b)
{
    return b > a ? b : a;
}

/* False unless `value` is a 64-bit whole number, give or take the rounding of `0.1 * 30`. */
bool bcsg_to_whole(double value, int64_t *whole);

#endif

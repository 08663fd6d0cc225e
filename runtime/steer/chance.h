/* Probabilities far below the least double. Only +, * and / touch them, so they come out alike on
 * every machine. */
#ifndef BCSG_STEER_CHANCE_H
#define BCSG_STEER_CHANCE_H

#include <stdbool.h>
#include <stdint.h>

#define BCSG_CHANCE_BASE 0x1p-256

/* `digits` times BCSG_CHANCE_BASE to the power `shift`. The digits are 0, or at least that base. */
typedef struct bcsg_chance {
    double digits;
    int64_t shift;
} bcsg_chance;

/* A probability whose product with a chance is never rounded to 0. */
static inline double bcsg_usable_probability(double probability)
{
    return probability > 0x1p-500 ? probability : 0x1p-500;
}

static inline bcsg_chance bcsg_scale_chance(bcsg_chance chance, double factor)
{
    chance.digits *= factor;
    for (; chance.digits > 0 && chance.digits < BCSG_CHANCE_BASE; chance.shift++)
        chance.digits /= BCSG_CHANCE_BASE;
    for (; chance.digits > 1 && chance.shift > 0; chance.shift--)
        chance.digits *= BCSG_CHANCE_BASE;
    return chance;
}

static inline bcsg_chance bcsg_add_chances(bcsg_chance a, bcsg_chance b)
{
    if (a.digits == 0 || b.digits == 0)
        return a.digits == 0 ? b : a;
    if (a.shift == b.shift)
        return (bcsg_chance){a.digits + b.digits, a.shift};
    const bcsg_chance large = a.shift < b.shift ? a : b, small = a.shift < b.shift ? b : a;
    const double added = small.shift == large.shift + 1 ? small.digits * BCSG_CHANCE_BASE : 0;
    return (bcsg_chance){large.digits + added, large.shift};
}

/* For a `whole` that is not 0. */
static inline bcsg_chance bcsg_divide_chances(bcsg_chance part, bcsg_chance whole)
{
    bcsg_chance quotient = {part.digits / whole.digits, part.shift - whole.shift};
    for (; quotient.digits > 0 && quotient.shift < 0; quotient.shift++)
        quotient.digits /= BCSG_CHANCE_BASE;
    return bcsg_scale_chance(quotient, 1);
}

/* 0 where it is too small to matter beside 1. */
static inline double bcsg_chance_value(bcsg_chance chance)
{
    return chance.shift == 0   ? chance.digits
           : chance.shift == 1 ? chance.digits * BCSG_CHANCE_BASE
                               : 0;
}

#endif

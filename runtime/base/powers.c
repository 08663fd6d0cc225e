/* Powers, exponentials and logarithms that are the same on every libm. Each is worked out in a pair
 * of doubles, to some 28 digits, and rounded once. libm gives only first guesses, and the cases
 * that the C standard fixes. */
#include "base/maths.h"

typedef struct double_pair {
    double high, low;
} double_pair;

static double_pair pair_sum(double_pair a, double_pair b)
{
    const double high = a.high + b.high, of_b = high - a.high;
    const double low = (a.high - (high - of_b)) + (b.high - of_b) + a.low + b.low, sum = high + low;
    return (double_pair){sum, low - (sum - high)};
}

static double_pair pair_product(double_pair a, double_pair b)
{
    const double high = a.high * b.high;
    const double low = fma(a.high, b.high, -high) + (a.high * b.low + a.low * b.high),
                 sum = high + low;
    return (double_pair){sum, low - (sum - high)};
}

static double_pair pair_quotient(double_pair a, double b)
{
    const double high = a.high / b;
    return (double_pair){high, (fma(-high, b, a.high) + a.low) / b};
}

static double_pair times_log_two(double count)
{
    return pair_product((double_pair){0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56},
                        (double_pair){count, 0});
}

/* e^x - 1, for x within about a half of 0: a series for x / 256, and eight doublings. */
static double_pair growth_near_zero(double_pair x)
{
    const double_pair small = {x.high / 256, x.low / 256};
    double_pair growth = {0, 0};
    for (int term = 9; term > 0; term--)
        growth = pair_product(pair_quotient(small, term), pair_sum(growth, (double_pair){1, 0}));
    for (int i = 0; i < 8; i++)
        growth = pair_product(growth, pair_sum(growth, (double_pair){2, 0}));
    return growth;
}

static double exp_of_pair(double_pair x)
{
    if (!(fabs(x.high) < 800))
        return exp(x.high);
    const double doublings = round(x.high / 0.6931471805599453);
    const double_pair growth = growth_near_zero(pair_sum(x, times_log_two(-doublings)));
    const double_pair scaled = pair_sum(growth, (double_pair){1, 0});
    if (doublings > -1022)
        return ldexp(scaled.high, (int)doublings);
    /* A subnormal has fewer digits. Adding the least normal number rounds to just those. */
    const double least = ldexp(1, -1022 - (int)doublings), lift = scaled.high < least ? least : 0;
    return ldexp(pair_sum(scaled, (double_pair){lift, 0}).high - lift, (int)doublings);
}

/* One step of Newton's method from libm's answer, for a finite x above 0. */
static double_pair log_as_pair(double x)
{
    int doublings;
    double rest = frexp(x, &doublings);
    if (rest < 0.7) {
        rest *= 2;
        doublings--;
    }
    const double guess = log(rest);
    const double_pair growth = growth_near_zero((double_pair){-guess, 0});
    const double_pair error =
        pair_sum(pair_product(growth, (double_pair){rest, 0}), (double_pair){rest - 1, 0});
    return pair_sum(times_log_two(doublings), pair_sum((double_pair){guess, 0}, error));
}

double bcsg_exp(double x)
{
    return exp_of_pair((double_pair){x, 0});
}

double bcsg_log(double x)
{
    return x > 0 && isfinite(x) ? log_as_pair(x).high : log(x);
}

static double small_whole_power(double base, int exponent)
{
    double_pair power = {1, 0}, factor = {base, 0};
    for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2) {
        power = rest % 2 ? pair_product(power, factor) : power;
        factor = rest > 1 ? pair_product(factor, factor) : factor;
    }
    if (exponent >= 0)
        return power.high;
    const double_pair inverse = pair_quotient((double_pair){1, 0}, power.high);
    return inverse.high + (inverse.low - inverse.high * (power.low / power.high));
}

double bcsg_power(double base, double exponent)
{
    const double size = fabs(base);
    if (size == 0 || size == 1 || !isfinite(size) || !(fabs(exponent) < 1e300) ||
        (base < 0 && exponent != floor(exponent)))
        return pow(base, exponent);
    if (exponent == 2)
        return base * base;
    if (exponent == floor(exponent) && fabs(exponent) <= 64 && size > 1e-4 && size < 1e4)
        return small_whole_power(base, (int)exponent);
    const double power = exp_of_pair(pair_product(log_as_pair(size), (double_pair){exponent, 0}));
    return base < 0 && fmod(exponent, 2) != 0 ? -power : power;
}

/* In degrees, for a slope from 0 to 1: halved twice, and then a series. */
static double angle_of_slope(double slope)
{
    if (slope == 1)
        return 45;
    for (int i = 0; i < 2; i++)
        slope /= 1 + sqrt(1 + slope * slope);
    double sum = 0;
    for (int term = 25; term > 0; term -= 2)
        sum = 1.0 / term - slope * slope * sum;
    return slope * sum * (720 / BCSG_PI);
}

double bcsg_atan2(double y, double x)
{
    if (isnan(x) || isnan(y))
        return NAN;
    const double across = fabs(x), up = fabs(y);
    const double slope = up == 0        ? 0
                         : up == across ? 1
                                        : bcsg_min(up, across) / bcsg_max(up, across);
    const double acute = up > across ? 90 - angle_of_slope(slope) : angle_of_slope(slope);
    return copysign(signbit(x) ? 180 - acute : acute, y);
}

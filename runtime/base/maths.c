/* Trigonometry in degrees. An angle is brought within 45 degrees of an axis exactly, and only then
 * turned into radians for a Taylor series, whose error there is below the last bit. */
#include "base/maths.h"

static double sine_near_axis(double degrees)
{
    if (fabs(degrees) == 30)
        return degrees / 60;
    if (fabs(degrees) == 45)
        return copysign(sqrt(0.5), degrees);
    const double x = degrees * (BCSG_PI / 180), xx = x * x;
    const double tail = 1.0 / 6227020800 + xx * (-1.0 / 1307674368000 + xx / 355687428096000);
    const double middle = -1.0 / 5040 + xx * (1.0 / 362880 + xx * (-1.0 / 39916800 + xx * tail));
    return x + x * xx * (-1.0 / 6 + xx * (1.0 / 120 + xx * middle));
}

static double cosine_near_axis(double degrees)
{
    if (fabs(degrees) == 30)
        return sqrt(0.75);
    if (fabs(degrees) == 45)
        return sqrt(0.5);
    const double x = degrees * (BCSG_PI / 180), xx = x * x;
    const double tail = 1.0 / 479001600 + xx * (-1.0 / 87178291200 + xx / 20922789888000);
    const double middle = -1.0 / 720 + xx * (1.0 / 40320 + xx * (-1.0 / 3628800 + xx * tail));
    return 1 + xx * (-0.5 + xx * (1.0 / 24 + xx * middle));
}

static double sine_after_quarters(double degrees, int more_quarters)
{
    if (!isfinite(degrees))
        return NAN;
    if (fabs(degrees) > 360)
        degrees = fmod(degrees, 360);
    const int quarters = (int)(degrees / 90 + 4.5) - 4;
    const double rest = degrees - 90 * quarters;
    const int quadrant = (quarters + more_quarters + 4) % 4;
    const double value = quadrant % 2 ? cosine_near_axis(rest) : sine_near_axis(rest);
    return quadrant < 2 ? value : 0 - value;
}

double bcsg_sin(double degrees)
{
    return sine_after_quarters(degrees, 0);
}

double bcsg_cos(double degrees)
{
    return sine_after_quarters(degrees, 1);
}

double bcsg_tan(double degrees)
{
    return bcsg_sin(degrees) / bcsg_cos(degrees);
}

double bcsg_remainder(double dividend, double divisor)
{
    const double rest = fmod(dividend, divisor);
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

bool bcsg_to_whole(double value, int64_t *whole)
{
    const double nearest = round(value), beyond = 9223372036854775808.0;
    if (!(fabs(value - nearest) <= 1e-9) || nearest < -beyond || nearest >= beyond)
        return false;
    *whole = (int64_t)nearest;
    return true;
}

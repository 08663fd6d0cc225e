/* A graph grows as some power of the way that it has come. The power is measured each time that the
 * states have doubled. It may fall later, so a high one is not believed, and there is a margin. */
#include "study/count/forecast.h"

#include <math.h>

enum { FIRST_CHECK = 1 << 17 };

static const double highest_power = 2, margin = 1.5, largest_forecast = 1e18;

void bcsg_offer_measure(bcsg_forecast *forecast, uint32_t counter, double from, double to)
{
    if (fabs(to - from) > fabs(forecast->to - forecast->from))
        *forecast = (bcsg_forecast){counter, from, to, .next_check = FIRST_CHECK};
}

void bcsg_update_forecast(bcsg_generator *g, bcsg_forecast *forecast, size_t state_count,
                          uint64_t length, const int64_t *bag)
{
    if (forecast->next_check == 0)
        return;
    const double value =
        forecast->counter == BCSG_NONE ? (double)length : (double)bag[forecast->counter];
    const double progress = (value - forecast->from) / (forecast->to - forecast->from);
    forecast->progress = progress > forecast->progress ? progress : forecast->progress;
    if (state_count < forecast->next_check)
        return;
    forecast->next_check = 2 * state_count;
    const double at_half = forecast->at_half, now = forecast->at_half = forecast->progress;
    if (at_half <= 0 || now <= at_half || now >= 1)
        return;
    const double power = fmin(1 / log2(now / at_half), highest_power);
    const double size = (double)g->memory.used * pow(now, -power);
    if (size <= margin * (double)g->memory.limit)
        return;
    forecast->size = (uint64_t)fmin(size, largest_forecast);
    g->memory.refusal = BCSG_LIMIT;
    bcsg_fail_for_memory(g);
}

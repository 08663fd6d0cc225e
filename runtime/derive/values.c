/* Checks on what params and arguments work out to. A failure points at the expression. */
#include "derive/values.h"

#include <inttypes.h>

static void refuse_value(bcsg_generator *g, const bcsg_place *place, const char *what,
                         const char *need, double value)
{
    char number[BCSG_NUMBER_SIZE];
    bcsg_fail_at(g, place, "%s must be %s, but this is %s", what, need,
                 isnan(value) ? "not a number" : bcsg_format_number(number, value));
}

int64_t bcsg_whole(bcsg_generator *g, double value, const char *what, const bcsg_place *place)
{
    int64_t whole = 0;
    if (!bcsg_to_whole(value, &whole))
        refuse_value(g, place, what,
                     fabs(value) > 1e18 ? "a whole number within 64 bits" : "a whole number",
                     value);
    return whole;
}

int64_t bcsg_whole_or_infinite(bcsg_generator *g, double value, const char *what,
                               const bcsg_place *place)
{
    if (isinf(value))
        return value > 0 ? INT64_MAX : INT64_MIN;
    return bcsg_whole(g, value, what, place);
}

uint64_t bcsg_count(bcsg_generator *g, double value, const char *what, const bcsg_place *place)
{
    if (value < 0) {
        refuse_value(g, place, what, "0 or more", value);
        return 0;
    }
    return isinf(value) ? BCSG_UNLIMITED : (uint64_t)bcsg_whole(g, value, what, place);
}

double bcsg_positive(bcsg_generator *g, double value, const char *what, const bcsg_place *place)
{
    if (value > 0 && isfinite(value))
        return value;
    refuse_value(g, place, what, "a finite number above 0", value);
    return 1;
}

void bcsg_set_view(bcsg_generator *g, bcsg_box view, const bcsg_place *place)
{
    bcsg_positive(g, view.x1 - view.x0, "the width of a view", place);
    bcsg_positive(g, view.y1 - view.y0, "the height of a view", place);
    g->canvas.view = view;
    g->canvas.has_view = true;
}

bcsg_range bcsg_range_of(bcsg_generator *g, double from, double to, const bcsg_place *place)
{
    const double first = (double)bcsg_whole(g, from, "an end of a range", place);
    const double last = (double)bcsg_whole(g, to, "an end of a range", place);
    return (bcsg_range){first, last};
}

bool bcsg_may_turn(bcsg_generator *g, const bcsg_range *range)
{
    if (range->next > range->last)
        return false;
    if (g->turning_step != g->steps)
        g->turns = 0;
    g->turning_step = g->steps;
    if (++g->turns > BCSG_MOST_TURNS)
        bcsg_fail(g, BCSG_LIMIT, "the `for` loops of step %" PRIu64 " take more than %d turns",
                  g->steps, BCSG_MOST_TURNS);
    return g->state == BCSG_OK;
}

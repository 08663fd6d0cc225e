/* Checks on what params and arguments work out to. A failure points at the expression. */
#include "derive/values.h"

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
                     fabs(value) > 1e18 ? "a whole number within 64 bits" : "a whole number", value);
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
    const char *what = "an end of a range";
    const double first = (double)bcsg_whole(g, from, what, place);
    const double last = (double)bcsg_whole(g, to, what, place);
    const double largest_step_of_one = 9007199254740991.0;
    if (last - first >= BCSG_MOST_TURNS)
        bcsg_fail_at(g, place, "this `for` has more than %d turns", BCSG_MOST_TURNS);
    else if (bcsg_max(fabs(first), fabs(last)) > largest_step_of_one)
        bcsg_fail_at(g, place, "the ends of a range must lie within 2^53 of 0");
    return g->state == BCSG_OK ? (bcsg_range){first, last} : (bcsg_range){1, 0};
}

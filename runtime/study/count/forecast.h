/* Tells from the first states of a graph that the whole would be far too large. */
#ifndef BCSG_STUDY_COUNT_FORECAST_H
#define BCSG_STUDY_COUNT_FORECAST_H

#include "derive/message.h"

/* It goes by one measure that every ending must have come far in: the length, or a counter. */
typedef struct bcsg_forecast {
    uint32_t counter;  /* or BCSG_NONE for the length */
    double from, to;   /* its value at the start, and the nearest that an ending can have */
    double progress;   /* the furthest of any state so far, from 0 to 1 */
    double at_half;    /* the same when there were half as many states */
    size_t next_check; /* a number of states */
    uint64_t size;     /* in bytes, where it has refused the graph; else 0 */
} bcsg_forecast;

/* Takes the measure if it has further to go than the one so far. Starts zeroed. */
void bcsg_offer_measure(bcsg_forecast *forecast, uint32_t counter, double from, double to);
/* For each state, breadth first. Fails the generator for memory where the graph would not fit. */
void bcsg_update_forecast(bcsg_generator *g, bcsg_forecast *forecast, size_t state_count,
                          uint64_t length, const int64_t *bag);

#endif

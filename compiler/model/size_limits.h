/* How large a grammar may be. */
#ifndef MODEL_SIZE_LIMITS_H
#define MODEL_SIZE_LIMITS_H

enum {
    MOST_RULES = 20000,
    MOST_COUNTERS = 1000,
    MOST_ITEMS = 1000000,    /* in all, after expansion */
    MOST_STATEMENTS = 50000, /* items that each become a statement of C, not a row of a table */
    MOST_NESTING = 1000,     /* of names defined by names, and figures within figures */
    MOST_LOOP_DEPTH = 50,
    MOST_NAME_BYTES = 250
};

#endif

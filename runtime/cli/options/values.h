/* The values that options take. Each reader is named after the type of the field it fills. */
#ifndef BCSG_CLI_OPTIONS_VALUES_H
#define BCSG_CLI_OPTIONS_VALUES_H

#include "cli/options/arguments.h"

enum { BCSG_MOST_JOBS = 1024, BCSG_LONGEST_SIDE = 32767 };

typedef struct bcsg_given_whole {
    bool given;
    uint64_t value;
} bcsg_given_whole;

typedef struct bcsg_given_real {
    bool given;
    double value;
} bcsg_given_real;

typedef struct bcsg_given_range {
    bool given;
    uint64_t first, last;
} bcsg_given_range;

typedef struct bcsg_given_frames {
    bool given;
    uint64_t first, last, stride;
} bcsg_given_frames;

/* As bcsg_write_svg takes them. */
typedef struct bcsg_sides {
    uint32_t width, height;
} bcsg_sides;

/* Into a bcsg_given_whole. */
bcsg_option_reader bcsg_read_whole, bcsg_read_positive_whole, bcsg_read_jobs, bcsg_read_bytes,
    bcsg_read_colour, bcsg_read_selector;
bcsg_option_reader bcsg_read_positive_real, bcsg_read_range, bcsg_read_whole_or_range,
    bcsg_read_frames, bcsg_read_sides;
/* Into a bcsg_words, once the part after `=` is known to be right. */
bcsg_option_reader bcsg_read_definition, bcsg_read_shape, bcsg_read_fill;

/* Digits, or such as 5e6. Returns what follows them, or NULL where they are absent or too many. */
const char *bcsg_scan_whole(const char *text, uint64_t *value);
/* All of `text`: a decimal, a fraction such as 1/3, or inf. */
bool bcsg_scan_real(const char *text, double *value);
bool bcsg_choose_colour(const char *text, uint32_t *rgba, bcsg_outcome *outcome);
bool bcsg_choose_primitive(const char *text, bcsg_primitive *shape, bcsg_outcome *outcome);
/* The VALUE of [NAME=]VALUE. */
const char *bcsg_assigned_value(const char *text);

#endif

/* bcsg.h: run a compiled bag-context grammar from C or C++.
 *
 * `bcsg emit maze.bcsg --standalone -o maze.c` writes maze.c, which needs only libc and libm, and
 * maze.h, which declares `maze_grammar` and names its labels, counters, params and rules. Then:
 *
 *     bcsg_generator *maze = bcsg_create(&maze_grammar, NULL);
 *     bcsg_set_seed(maze, 7);
 *     if (bcsg_succeeded(bcsg_run(maze)))
 *         bcsg_each_item(maze, place_tile, level);
 *     else
 *         puts(bcsg_message(maze));
 *     bcsg_destroy(maze);
 *
 * All state lives in the generator: different generators may run on different threads. Nothing here
 * prints, exits or reads the locale. A callback must not use the generator that calls it, except to
 * read its bag and counts, or to cancel it.
 *
 * Later releases keep all of this. They may add functions, values at the end of an enum, and
 * members at the end of a structure. */
#ifndef BCSG_H
#define BCSG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BCSG_VERSION "0.1.0"

typedef struct bcsg_grammar bcsg_grammar;
typedef struct bcsg_generator bcsg_generator;

/* ---- Results ---- */

typedef enum bcsg_status {
    BCSG_OK,          /* the call worked; of a derivation, that it can go on */
    BCSG_COMPLETE,    /* no choice and no variable is left, and `accept` holds */
    BCSG_STOPPED,     /* a `stop` ended it, and `accept` holds */
    BCSG_BLOCKED,     /* a dead end, or a rule that was asked for cannot fire */
    BCSG_LIMIT,       /* a guard was reached, or a counter or coordinate overflowed */
    BCSG_INVALID,     /* a value that the grammar cannot take, or a wrong argument */
    BCSG_NO_MEMORY,   /* the allocator refused */
    BCSG_CANCELLED,   /* a callback asked to end the work */
    BCSG_WRITE_FAILED /* the output callback refused */
} bcsg_status;

/* True for BCSG_OK, BCSG_COMPLETE and BCSG_STOPPED. */
bool bcsg_succeeded(bcsg_status status);
/* "ok", "complete", "stopped", "blocked", ... */
const char *bcsg_status_name(bcsg_status status);
/* Why the last call failed, in one or more lines with no final newline. Where the fault has a place
 * in the grammar it starts with "FILE:LINE:COLUMN: error: ". Valid until the next call. */
const char *bcsg_message(bcsg_generator *generator);

/* ---- Making a generator ---- */

typedef struct bcsg_allocator {
    size_t size; /* sizeof(bcsg_allocator) */
    /* realloc, with the old size given. It frees when `new_size` is 0, and may return NULL at any
     * time. */
    void *(*resize)(void *context, void *block, size_t old_size, size_t new_size);
    void *context;
} bcsg_allocator;

/* A NULL allocator means malloc. Returns NULL when memory is short, when the allocator's `size` is
 * not set, or when the grammar was emitted by another release than the runtime that it is linked
 * with. */
bcsg_generator *bcsg_create(const bcsg_grammar *grammar, const bcsg_allocator *allocator);
/* NULL is fine. */
void bcsg_destroy(bcsg_generator *generator);

/* ---- Settings: each takes effect at the next bcsg_run or bcsg_start ---- */

typedef enum bcsg_selector {
    BCSG_SELECT_RANDOM,
    BCSG_SELECT_LEFTMOST,
    BCSG_SELECT_OLDEST,
    BCSG_SELECT_NEWEST,
    BCSG_SELECT_BALANCED,
    BCSG_SELECT_LARGEST,
    BCSG_SELECT_SMALLEST,
    BCSG_SELECT_DEGREE
} bcsg_selector;

#define BCSG_UNLIMITED UINT64_MAX

void bcsg_set_seed(bcsg_generator *generator, uint64_t seed);
/* By name, or by its constant in NAME.h; BCSG_INVALID where there is no such param. A colour is
 * given as the number 0xRRGGBBAA. */
bcsg_status bcsg_set_param(bcsg_generator *generator, const char *name, double value);
bcsg_status bcsg_set_param_at(bcsg_generator *generator, size_t param, double value);
/* BCSG_INVALID for a selector that the grammar's space does not have. */
bcsg_status bcsg_set_selector(bcsg_generator *generator, bcsg_selector selector);

/* Each overrides the grammar's `stop` of the same kind. */
void bcsg_set_stop_steps(bcsg_generator *generator, uint64_t steps);
void bcsg_set_stop_depth(bcsg_generator *generator, uint64_t depth);
/* BCSG_INVALID in a space whose sites have no size. */
bcsg_status bcsg_set_stop_size(bcsg_generator *generator, double size);

/* Guards, which apply at once. By default 1000 attempts, 50 million steps over all of them, and 1
 * GiB. */
void bcsg_set_attempts(bcsg_generator *generator, uint64_t attempts);
void bcsg_set_max_steps(bcsg_generator *generator, uint64_t steps);
void bcsg_set_max_memory(bcsg_generator *generator, uint64_t bytes);

/* Called every few thousand steps, with the steps of all attempts so far. False cancels the run. */
typedef bool bcsg_progress(void *context, uint64_t steps);
void bcsg_set_progress(bcsg_generator *generator, bcsg_progress *progress, void *context);
/* Ends the bcsg_run that is under way, or else the next, with BCSG_CANCELLED. This one function may
 * be called from another thread, or from a signal handler. */
void bcsg_cancel(bcsg_generator *generator);

/* ---- Deriving ---- */

/* Derives from the start to the end, beginning again after each dead end. To reset a generator, run
 * or start it again: it keeps its memory, and allocates only to outgrow it. */
bcsg_status bcsg_run(bcsg_generator *generator);
/* The same without luck: each choice is weighed by its chance of ending well, so that a rare
 * `accept` is met at the first attempt. The table of chances is made at the first call, and kept
 * while the params, stops and selector stay. BCSG_INVALID with a custom selector. */
bcsg_status bcsg_run_steered(bcsg_generator *generator);

/* Writes the start form. Each of these returns the state that it leaves: BCSG_OK while another
 * step can follow, else how the derivation ended. */
bcsg_status bcsg_start(bcsg_generator *generator);
/* Goes back to the start of the latest attempt, so that stepping repeats what was done in it. */
bcsg_status bcsg_rewind(bcsg_generator *generator);
bcsg_status bcsg_step(bcsg_generator *generator);
/* Goes forwards, or back, to where that many steps are done. Going back takes as long as stepping
 * from the start. bcsg_undo goes back one step, and forgets it if it was chosen by hand. */
bcsg_status bcsg_go_to(bcsg_generator *generator, uint64_t steps);
bcsg_status bcsg_undo(bcsg_generator *generator);
/* Fires a rule at the oldest site where it can. Where it cannot, returns BCSG_INVALID, leaves the
 * derivation as it was, and bcsg_message says why. */
bcsg_status bcsg_apply(bcsg_generator *generator, size_t rule);

/* A rule at a site: one that fired, or that could. */
typedef struct bcsg_firing {
    size_t rule;
    size_t orientation; /* 0 is the rule as written */
    const double *site; /* numbers that tell the site from every other; in `grid`, x and y */
    size_t site_length;
    uint64_t site_step;   /* that made the site; 0 for the start */
    double x, y, z, size; /* of the site, as an `if` sees them; 0 in `word` */
    uint32_t depth;
} bcsg_firing;

/* The latest step. NULL where there is none, or where bcsg_run made it. */
const bcsg_firing *bcsg_last_firing(const bcsg_generator *generator);

/* Calls `visit` for each choice there is now, whatever the selector, until it returns false
 * (BCSG_CANCELLED). What it is handed lasts for the call.
 */
typedef bool bcsg_choice_visitor(void *context, const bcsg_firing *choice);
bcsg_status bcsg_each_choice(bcsg_generator *generator, bcsg_choice_visitor *visit, void *context);
/* Fires the choice with that rule, orientation and site, or refuses as bcsg_apply does. It reads no
 * other member, in any release. */
bcsg_status bcsg_fire(bcsg_generator *generator, const bcsg_firing *choice);

/* ---- Your own filter and selector: settings, which NULL takes away ---- */

/* One more `if` on every rule: false rules the choice out. It is asked when a site appears, and may
 * be asked again at any time, so its answer must depend on the choice alone. */
typedef bool bcsg_filter(void *context, const bcsg_firing *choice);
void bcsg_set_filter(bcsg_generator *generator, bcsg_filter *filter, void *context);

/* Takes the place of the grammar's selector and weights. At each step it is shown all choices, at
 * least one, and returns the index of the one to fire; `count` or more cancels. Such a step costs
 * time for each choice. */
typedef size_t bcsg_custom_selector(void *context, const bcsg_firing *const *choices, size_t count);
void bcsg_set_custom_selector(bcsg_generator *generator, bcsg_custom_selector *select,
                              void *context);

/* ---- Reading the result ---- */

bcsg_status bcsg_state(const bcsg_generator *generator);
uint64_t bcsg_seed(const bcsg_generator *generator);
uint64_t bcsg_steps(const bcsg_generator *generator);       /* of the latest attempt */
uint64_t bcsg_total_steps(const bcsg_generator *generator); /* of all attempts */
uint64_t bcsg_attempts(const bcsg_generator *generator);
uint64_t bcsg_firings(const bcsg_generator *generator, size_t rule); /* in the latest attempt */
const int64_t *bcsg_bag(const bcsg_generator *generator);            /* one value a counter */

/* As the latest derivation had it: set, or by default. */
double bcsg_param_value(const bcsg_generator *generator, size_t param);

/* One part of a form. What a space does not have is NULL or 0. */
typedef struct bcsg_item {
    const char *label;
    size_t label_index;
    bool is_variable;
    const double *at; /* `dimensions` coordinates */
    size_t dimensions;
    double size;
    const double *matrix; /* a b c d e f, as in SVG, with y up */
    const double *points; /* `point_count` pairs of x and y */
    size_t point_count;
    const double *arguments;
    size_t argument_count;
    const uint32_t *fill;   /* 0xRRGGBBAA */
    const uint32_t *stroke; /* NULL where the grammar sets none, */
    const double *width;    /* and this too */
    const double *axes;     /* a b c d of the frame that a marker's `draw` is painted in */
    const uint8_t *verbs;   /* of a curve: 0 moves, 1 is a line, 2 a cubic, 3 closes */
    size_t verb_count;
    /* Of a line whose stroke or width changes along it: its parts, each with two points. */
    const struct bcsg_item *runs;
    size_t run_count;
} bcsg_item;

/* Calls `visit` for each item, until it returns false (BCSG_CANCELLED). A grid is walked from its
 * top row down, and each row from the left. */
typedef bool bcsg_visitor(void *context, const bcsg_item *item);
bcsg_status bcsg_each_item(bcsg_generator *generator, bcsg_visitor *visit, void *context);

/* ---- Drawing and writing: not in a standalone file made with --no-output ---- */

typedef enum bcsg_primitive { BCSG_SQUARE, BCSG_CIRCLE, BCSG_TRIANGLE } bcsg_primitive;

/* Draw a label, or with NULL every terminal, differently. BCSG_INVALID for an unknown label. */
bcsg_status bcsg_set_shape(bcsg_generator *generator, const char *label, bcsg_primitive shape);
bcsg_status bcsg_set_fill(bcsg_generator *generator, const char *label, uint32_t rgba);
void bcsg_set_background(bcsg_generator *generator, uint32_t rgba);

/* Takes the next bytes of an output. False ends the writing with BCSG_WRITE_FAILED. */
typedef bool bcsg_sink(void *context, const char *bytes, size_t length);

/* A sink whose context is a bcsg_buffer. As with snprintf, it keeps what fits, ends that with a 0,
 * and counts on: the output is whole if `length` is below `capacity`. Start with a `length` of 0.
 */
typedef struct bcsg_buffer {
    char *bytes;
    size_t capacity, length;
} bcsg_buffer; /* this one never grows */
bool bcsg_buffer_sink(void *buffer, const char *bytes, size_t length);

/* The page is `width` by `height` pixels. With a height of 0, `width` is the longer side and the
 * other follows the picture; with both 0 the longer side is 1024. */
bcsg_status bcsg_write_svg(bcsg_generator *generator, uint32_t width, uint32_t height,
                           bcsg_sink *sink, void *context);
/* One line of JSON. */
bcsg_status bcsg_write_json(bcsg_generator *generator, bcsg_sink *sink, void *context);
/* BCSG_INVALID in a space that has no text form. */
bcsg_status bcsg_write_text(bcsg_generator *generator, bcsg_sink *sink, void *context);

/* The surface of a `voxels` form, as binary glTF with colours or as binary STL. BCSG_INVALID in
 * other spaces, whose standalone files lack these two. */
bcsg_status bcsg_write_glb(bcsg_generator *generator, bcsg_sink *sink, void *context);
bcsg_status bcsg_write_stl(bcsg_generator *generator, bcsg_sink *sink, void *context);

/* ---- Asking the grammar ---- */

const char *bcsg_grammar_name(const bcsg_grammar *grammar);
const char *bcsg_space_name(const bcsg_grammar *grammar);
/* Each returns NULL past the last. */
const char *bcsg_label_name(const bcsg_grammar *grammar, size_t label);
const char *bcsg_counter_name(const bcsg_grammar *grammar, size_t counter);
const char *bcsg_param_name(const bcsg_grammar *grammar, size_t param);
const char *bcsg_rule_name(const bcsg_grammar *grammar, size_t rule);
bool bcsg_param_is_colour(const bcsg_grammar *grammar, size_t param);

#ifdef __cplusplus
}
#endif

#endif

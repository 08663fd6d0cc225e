/* A host of six standalone grammars. `host CHECK GRAMMAR` runs one check on one of them, and ends
 * with status 1 at the first thing that does not hold. */
#ifndef BCSG_TESTS_HOST_H
#define BCSG_TESTS_HOST_H

#include "bcsg.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What the grammars named *-case share, but for fading-case. */
enum { LEFT, RIGHT, END };
enum { MADE, LEFTS };
enum { PARAM_N, PARAM_LEAST, PARAM_LEAN, PARAM_INK };
enum { DEFAULT_N = 40, MOST_STEPS = 200 };

#define EXPECT(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, #condition))
_Noreturn void give_up(const char *file, int line, const char *condition);

typedef bcsg_status writer(bcsg_generator *generator, bcsg_sink *sink, void *context);
bcsg_status write_default_svg(bcsg_generator *generator, bcsg_sink *sink, void *context);
/* Those that the grammar's space has, and then NULL. */
writer *nth_writer(const bcsg_grammar *grammar, size_t nth);

bool is_in_space(const bcsg_grammar *grammar, const char *space);
bcsg_generator *make_generator(const bcsg_grammar *grammar, uint64_t seed);
/* With `least` at 0, so that it meets no dead end. */
bcsg_generator *make_lenient_generator(const bcsg_grammar *grammar, uint64_t seed);
/* Its context is a uint64_t. */
bool hash_bytes(void *hash, const char *bytes, size_t length);
uint64_t hash_of_output(bcsg_generator *generator, writer *write);
/* Of the status, seed, steps, bag and form. */
uint64_t fingerprint(bcsg_generator *generator);
bool message_has(bcsg_generator *generator, const char *text);
bool count_item(void *count, const bcsg_item *item);
bool count_choice(void *count, const bcsg_firing *choice);

/* Keeps the choice that comes after `skip` others. */
typedef struct kept_choice {
    size_t skip;
    bcsg_firing choice;
    double site[16];
} kept_choice;
bool keep_choice(void *kept, const bcsg_firing *choice);

typedef void check(const bcsg_grammar *grammar);
check check_names, check_params, check_stops, check_guards, check_late_settings, check_items;
check check_steps, check_travel, check_choices, check_refusals;
check check_filter, check_selector, check_selector_history, check_steered;
check check_sinks, check_looks, check_locale;
check check_reuse, check_failing_allocator, check_threads, check_cancel;

#endif

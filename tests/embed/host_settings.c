/* Names, params, stops and guards, and reading the result. */
#include "host.h"

#include <math.h>

static bool is_named(const char *name, const char *expected)
{
    return name && strcmp(name, expected) == 0;
}

void check_names(const bcsg_grammar *grammar)
{
    const char *space = bcsg_space_name(grammar);
    EXPECT(strncmp(bcsg_grammar_name(grammar), space, strlen(space)) == 0);
    EXPECT(is_named(bcsg_rule_name(grammar, RIGHT), "right") && !bcsg_rule_name(grammar, END + 1));
    EXPECT(is_named(bcsg_counter_name(grammar, LEFTS), "lefts") && !bcsg_counter_name(grammar, 2));
    EXPECT(is_named(bcsg_param_name(grammar, PARAM_INK), "ink") && !bcsg_param_name(grammar, 4));
    EXPECT(bcsg_label_name(grammar, 0) && !bcsg_label_name(grammar, SIZE_MAX));
    for (size_t i = 0; i < 6; i++)
        EXPECT(bcsg_param_is_colour(grammar, i) == (i == PARAM_INK));
    for (int status = BCSG_OK; status <= BCSG_WRITE_FAILED; status++)
        EXPECT(bcsg_succeeded((bcsg_status)status) == (status <= BCSG_STOPPED));
    EXPECT(is_named(bcsg_status_name(BCSG_WRITE_FAILED), "write failed"));
    EXPECT(is_named(bcsg_status_name((bcsg_status)15), "unknown"));
    EXPECT(!bcsg_create(grammar, &(bcsg_allocator){.size = 0}));
    bcsg_destroy(NULL);
}

void check_params(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, UINT64_MAX);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && bcsg_seed(g) == UINT64_MAX);
    EXPECT(bcsg_bag(g)[MADE] == DEFAULT_N && bcsg_param_value(g, PARAM_INK) == 0x008080ff);
    EXPECT(bcsg_set_param(g, "n", 6) == BCSG_OK && bcsg_run(g) == BCSG_COMPLETE);
    EXPECT(bcsg_param_value(g, PARAM_N) == 6 && bcsg_param_value(g, PARAM_LEAST) == 3);
    EXPECT(bcsg_firings(g, LEFT) + bcsg_firings(g, RIGHT) == 6 && bcsg_firings(g, 99) == 0);
    EXPECT(bcsg_firings(g, LEFT) == (uint64_t)bcsg_bag(g)[LEFTS] && bcsg_bag(g)[LEFTS] >= 3);

    EXPECT(bcsg_set_param(g, "m", 1) == BCSG_INVALID && message_has(g, "no param m"));
    EXPECT(bcsg_set_param_at(g, 4, 1) == BCSG_INVALID && bcsg_param_value(g, 4) == 0);
    EXPECT(bcsg_set_param_at(g, PARAM_N, NAN) == BCSG_INVALID);
    EXPECT(bcsg_set_param_at(g, PARAM_INK, -1) == BCSG_INVALID && message_has(g, "colour"));
    EXPECT(bcsg_set_param_at(g, PARAM_N, 2.5) == BCSG_OK && bcsg_run(g) == BCSG_INVALID);
    EXPECT(message_has(g, "-case.bcsg:") && message_has(g, ": error: "));
    EXPECT(bcsg_step(g) == BCSG_INVALID && bcsg_rewind(g) == BCSG_INVALID);
    EXPECT(bcsg_set_param_at(g, PARAM_N, 2) == BCSG_OK && bcsg_run(g) == BCSG_COMPLETE);
    EXPECT(bcsg_bag(g)[MADE] == 2 && bcsg_state(g) == BCSG_COMPLETE);
    bcsg_destroy(g);
}

/* Derives, and checks that every site was above that depth and at least that large. */
static void expect_stop(bcsg_generator *g, uint32_t depth, double size)
{
    bcsg_start(g);
    while (bcsg_state(g) == BCSG_OK) {
        bcsg_step(g);
        EXPECT(bcsg_last_firing(g)->depth < depth && bcsg_last_firing(g)->size >= size);
    }
    EXPECT(bcsg_state(g) == BCSG_STOPPED && bcsg_steps(g) > 0);
}

void check_stops(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    bcsg_set_stop_steps(g, 7);
    EXPECT(bcsg_run(g) == BCSG_STOPPED && bcsg_steps(g) == 7 && bcsg_bag(g)[MADE] == 7);
    bcsg_set_stop_steps(g, BCSG_UNLIMITED);
    bcsg_set_stop_depth(g, 2);
    expect_stop(g, 2, 0);
    bcsg_set_stop_depth(g, BCSG_UNLIMITED);
    const bool has_sizes = !is_in_space(grammar, "grid") && !is_in_space(grammar, "word");
    EXPECT(bcsg_set_stop_size(g, -1) == BCSG_INVALID);
    EXPECT(bcsg_set_stop_size(g, 0.9) == (has_sizes ? BCSG_OK : BCSG_INVALID));
    if (has_sizes)
        expect_stop(g, UINT32_MAX, 0.9);
    bcsg_destroy(g);
}

static bool allow_two_reports(void *reports, uint64_t steps)
{
    EXPECT(steps > 0);
    return ++*(int *)reports <= 2;
}

void check_guards(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    bcsg_set_param(g, "n", 2);
    bcsg_set_param(g, "least", 3);
    bcsg_set_attempts(g, 5);
    EXPECT(bcsg_run(g) == BCSG_BLOCKED && bcsg_attempts(g) == 5);
    EXPECT(bcsg_total_steps(g) >= bcsg_steps(g) + 4 * 3);
    EXPECT(message_has(g, "5 attempts") && message_has(g, "needs lefts >= 3"));

    int reports = 0;
    bcsg_set_attempts(g, BCSG_UNLIMITED);
    bcsg_set_progress(g, allow_two_reports, &reports);
    EXPECT(bcsg_run(g) == BCSG_CANCELLED && reports == 3);
    bcsg_set_progress(g, NULL, NULL);
    bcsg_set_max_steps(g, 50);
    EXPECT(bcsg_run(g) == BCSG_LIMIT && bcsg_total_steps(g) == 50 && message_has(g, "step limit"));

    bcsg_set_max_steps(g, BCSG_UNLIMITED);
    bcsg_set_param(g, "n", 1e9);
    bcsg_set_param(g, "least", 0);
    bcsg_set_selector(g, BCSG_SELECT_OLDEST);
    bcsg_set_max_memory(g, 100 << 10);
    EXPECT(bcsg_run(g) == BCSG_LIMIT && message_has(g, "memory limit of 100 KiB"));
    bcsg_destroy(g);
}

static bool refuse_all(void *context, const bcsg_firing *choice)
{
    (void)context;
    (void)choice;
    return false;
}

static bool allow_all(void *context, const bcsg_firing *choice)
{
    return !refuse_all(context, choice);
}

/* No setting touches the derivation that is under way, even when that is gone through again. */
void check_late_settings(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    bcsg_set_filter(g, allow_all, NULL);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE);
    const uint64_t expected = fingerprint(g);
    EXPECT(bcsg_start(g) == BCSG_OK && bcsg_go_to(g, 5) == BCSG_OK);
    bcsg_set_seed(g, 2);
    bcsg_set_param(g, "n", 3);
    bcsg_set_selector(g, BCSG_SELECT_NEWEST);
    bcsg_set_stop_steps(g, 6);
    bcsg_set_filter(g, refuse_all, NULL);
    EXPECT(bcsg_undo(g) == BCSG_OK && bcsg_steps(g) == 4);
    EXPECT(bcsg_go_to(g, BCSG_UNLIMITED) == BCSG_COMPLETE && fingerprint(g) == expected);
    EXPECT(bcsg_start(g) == BCSG_BLOCKED && bcsg_seed(g) == 2);
    EXPECT(bcsg_param_value(g, PARAM_N) == 3);
    bcsg_destroy(g);
}

typedef struct item_census {
    const bcsg_grammar *grammar;
    size_t count, variables, most;
    double x, y;
} item_census;

static bool take_census(void *context, const bcsg_item *item)
{
    item_census *census = context;
    const char *name = bcsg_label_name(census->grammar, item->label_index);
    EXPECT(name ? is_named(item->label, name) : item->points != NULL);
    EXPECT(item->is_variable == is_named(item->label, "A"));
    EXPECT((item->matrix != NULL) == is_in_space(census->grammar, "plane"));
    EXPECT((item->dimensions == 3) == is_in_space(census->grammar, "voxels"));
    if (is_in_space(census->grammar, "grid")) {
        EXPECT(item->at[1] < census->y || (item->at[1] == census->y && item->at[0] >= census->x));
        census->x = item->at[0];
        census->y = item->at[1];
    }
    census->variables += item->is_variable;
    return ++census->count < census->most;
}

void check_items(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    const item_census blank = {grammar, 0, 0, SIZE_MAX, 0, INFINITY};
    item_census census = blank;
    EXPECT(bcsg_each_item(g, take_census, &census) == BCSG_OK && census.count == 0);
    bcsg_start(g);
    EXPECT(bcsg_each_item(g, take_census, &census) == BCSG_OK && census.variables == 1);
    bcsg_run(g);
    census = blank;
    EXPECT(bcsg_each_item(g, take_census, &census) == BCSG_OK && census.variables == 0);
    const bool is_sequence = is_in_space(grammar, "word") || is_in_space(grammar, "plane");
    EXPECT(is_sequence ? census.count == 2 * DEFAULT_N + 1 : census.count > 20);
    census = blank;
    census.most = 3;
    EXPECT(bcsg_each_item(g, take_census, &census) == BCSG_CANCELLED && census.count == 3);
    bcsg_destroy(g);
}

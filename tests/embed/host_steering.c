/* Steered runs, and the host's own filter and selector. */
#include "host.h"

static bool ban_rule(void *rule, const bcsg_firing *choice)
{
    return choice->rule != *(size_t *)rule;
}

static bool ban_deep_growth(void *context, const bcsg_firing *choice)
{
    (void)context;
    return choice->rule != LEFT || choice->depth < 2;
}

void check_filter(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && bcsg_firings(g, LEFT) > 0);
    const uint64_t unfiltered = fingerprint(g);
    size_t banned = END + 1;
    bcsg_set_filter(g, ban_rule, &banned);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && fingerprint(g) == unfiltered);

    banned = RIGHT;
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && bcsg_firings(g, LEFT) == DEFAULT_N);
    const uint64_t filtered = fingerprint(g);
    EXPECT(bcsg_rewind(g) == BCSG_OK && bcsg_apply(g, RIGHT) == BCSG_INVALID);
    EXPECT(message_has(g, "filter") && bcsg_each_choice(g, ban_rule, &banned) == BCSG_OK);
    EXPECT(bcsg_go_to(g, BCSG_UNLIMITED) == BCSG_COMPLETE && fingerprint(g) == filtered);

    bcsg_set_filter(g, ban_deep_growth, NULL);
    for (bcsg_start(g); bcsg_step(g) == BCSG_OK;)
        EXPECT(ban_deep_growth(NULL, bcsg_last_firing(g)));
    EXPECT(bcsg_state(g) == BCSG_COMPLETE);

    banned = END;
    bcsg_set_filter(g, ban_rule, &banned);
    bcsg_set_attempts(g, 2);
    EXPECT(bcsg_run(g) == BCSG_BLOCKED && message_has(g, "variable A is left"));
    bcsg_set_filter(g, NULL, NULL);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && fingerprint(g) == unfiltered);
    bcsg_destroy(g);
}

/* Prefers `right` until that attempt, and `left` from then on. */
typedef struct policy {
    bcsg_generator *generator;
    uint64_t turning_attempt, calls, most_calls;
    size_t shown;
} policy;

static size_t follow_policy(void *context, const bcsg_firing *const *choices, size_t count)
{
    policy *own = context;
    const size_t wanted = bcsg_attempts(own->generator) < own->turning_attempt ? RIGHT : LEFT;
    own->shown = count;
    if (++own->calls > own->most_calls)
        return count;
    for (size_t i = 0; i < count; i++) {
        const size_t tried = (i + (size_t)own->calls * 31) % count;
        if (choices[tried]->rule == wanted)
            return tried;
    }
    return count - 1;
}

void check_selector(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    const bcsg_status end = bcsg_run(g);
    const uint64_t unsteered = fingerprint(g);
    policy own = {g, 0, 0, BCSG_UNLIMITED, 0};
    bcsg_set_custom_selector(g, follow_policy, &own);
    EXPECT(bcsg_run(g) == end && own.calls == bcsg_steps(g) && bcsg_firings(g, RIGHT) == 0);
    const uint64_t steered = fingerprint(g);

    own.calls = 0;
    for (bcsg_start(g); bcsg_state(g) == BCSG_OK;) {
        size_t count = 0;
        bcsg_each_choice(g, count_choice, &count);
        EXPECT(bcsg_succeeded(bcsg_step(g)) && own.shown == count);
    }
    EXPECT(fingerprint(g) == steered);

    own = (policy){g, 0, 0, 4, 0};
    EXPECT(bcsg_run(g) == BCSG_CANCELLED && bcsg_steps(g) == 4 && message_has(g, "selector"));
    bcsg_set_custom_selector(g, NULL, NULL);
    EXPECT(bcsg_run(g) == end && fingerprint(g) == unsteered);
    bcsg_destroy(g);
}

/* The policy never repeats itself, so only the history can bring a form back. */
void check_selector_history(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    policy own = {g, 3, 0, BCSG_UNLIMITED, 0};
    bcsg_set_param(g, "n", 10);
    bcsg_set_custom_selector(g, follow_policy, &own);
    EXPECT(bcsg_run(g) == BCSG_COMPLETE && bcsg_attempts(g) == 3 && bcsg_bag(g)[LEFTS] == 10);
    const uint64_t expected = fingerprint(g), calls = own.calls, last = bcsg_steps(g);
    EXPECT(calls == bcsg_total_steps(g));
    EXPECT(bcsg_go_to(g, 2) == BCSG_OK && bcsg_go_to(g, last) == BCSG_COMPLETE);
    EXPECT(fingerprint(g) == expected && own.calls == calls);

    bcsg_set_custom_selector(g, NULL, NULL); /* only from the next start */
    EXPECT(bcsg_undo(g) == BCSG_OK && bcsg_undo(g) == BCSG_OK && own.calls == calls);
    EXPECT(bcsg_go_to(g, last) == BCSG_COMPLETE && own.calls == calls + 2);
    bcsg_destroy(g);
}

static size_t pick_first_choice(void *context, const bcsg_firing *const *choices, size_t count)
{
    (void)context;
    (void)choices;
    (void)count;
    return 0;
}

void check_steered(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 1);
    bcsg_set_max_steps(g, 400); /* which also ends the plain attempts that come first */
    for (int n = 14; n > 12; n--) {
        bcsg_set_param(g, "n", n);
        bcsg_set_param(g, "least", n);
        EXPECT(bcsg_run_steered(g) == BCSG_COMPLETE && bcsg_bag(g)[LEFTS] == n);
    }
    const uint64_t steered = fingerprint(g);
    EXPECT(bcsg_rewind(g) == BCSG_OK && bcsg_go_to(g, BCSG_UNLIMITED) == BCSG_COMPLETE);
    EXPECT(fingerprint(g) == steered);
    EXPECT(bcsg_run_steered(g) == BCSG_COMPLETE && fingerprint(g) == steered);

    bcsg_set_param(g, "n", 1);
    EXPECT(bcsg_run_steered(g) == BCSG_BLOCKED && message_has(g, "none ends with lefts >= 13"));
    bcsg_set_custom_selector(g, pick_first_choice, NULL);
    EXPECT(bcsg_run_steered(g) == BCSG_INVALID && message_has(g, "custom selector"));
    bcsg_destroy(g);
}

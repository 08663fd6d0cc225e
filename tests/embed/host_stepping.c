/* Steps, drawn and chosen, and going back over them. */
#include "host.h"

void check_steps(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 0);
    const bool has_bag = bcsg_counter_name(grammar, 0);
    size_t selectors = 0, retried = 0;
    bcsg_set_param(g, "n", 12);
    bcsg_set_param(g, "least", 8);
    bcsg_set_attempts(g, 4);
    for (int selector = BCSG_SELECT_RANDOM; selector <= BCSG_SELECT_DEGREE + 1; selector++) {
        if (bcsg_set_selector(g, (bcsg_selector)selector) != BCSG_OK)
            continue;
        selectors++;
        for (uint64_t seed = 1; seed <= 4; seed++) {
            bcsg_set_seed(g, seed);
            const bcsg_status end = bcsg_run(g);
            const uint64_t expected = fingerprint(g), attempts = bcsg_attempts(g);
            uint64_t firings[END + 1] = {0};
            retried += attempts > 1;
            bcsg_status state = attempts > 1 || seed % 2 ? bcsg_rewind(g) : bcsg_start(g);
            for (uint64_t steps = 0; state == BCSG_OK; steps++) {
                EXPECT(bcsg_steps(g) == steps);
                state = bcsg_step(g);
                firings[bcsg_last_firing(g)->rule]++;
            }
            EXPECT(state == end && bcsg_step(g) == end && fingerprint(g) == expected);
            EXPECT(bcsg_attempts(g) == attempts);
            for (size_t rule = LEFT; rule <= END; rule++)
                EXPECT(bcsg_firings(g, rule) == firings[rule]);
        }
    }
    EXPECT(selectors >= 4 && selectors < 8 && (retried > 0) == has_bag);
    bcsg_destroy(g);
}

void check_travel(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_generator(grammar, 3);
    uint64_t seen[MOST_STEPS];
    bcsg_set_param(g, "n", 12);
    const bcsg_status end = bcsg_run(g);
    const uint64_t last = bcsg_steps(g);
    EXPECT(bcsg_succeeded(end) && last > 5 && last < MOST_STEPS);
    seen[last] = fingerprint(g);
    for (uint64_t steps = last; steps-- > 0;) {
        EXPECT(bcsg_undo(g) == BCSG_OK && bcsg_steps(g) == steps);
        seen[steps] = fingerprint(g);
    }
    EXPECT(bcsg_undo(g) == BCSG_INVALID && bcsg_state(g) == BCSG_OK && !bcsg_last_firing(g));
    for (uint64_t i = 1; i < 30; i++) {
        const uint64_t steps = i * i * 7 % last;
        EXPECT(bcsg_go_to(g, steps) == BCSG_OK && fingerprint(g) == seen[steps]);
    }
    EXPECT(bcsg_go_to(g, last + 9) == end && fingerprint(g) == seen[last]);
    EXPECT(bcsg_last_firing(g) && bcsg_run(g) == end && !bcsg_last_firing(g));
    bcsg_destroy(g);
}

static bool is_same_choice(const bcsg_firing *a, const bcsg_firing *b)
{
    bool is_same = a->rule == b->rule && a->orientation == b->orientation &&
                   a->site_length == b->site_length && a->site_step == b->site_step &&
                   a->depth == b->depth && a->x == b->x && a->y == b->y && a->size == b->size;
    for (size_t i = 0; is_same && i < a->site_length; i++)
        is_same = a->site[i] == b->site[i];
    return is_same;
}

/* Every third step is drawn, so that the history holds both kinds. */
void check_choices(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 5);
    uint64_t seen[MOST_STEPS], steps = 0;
    for (bcsg_start(g); bcsg_state(g) == BCSG_OK; steps++) {
        size_t count = 0;
        EXPECT(steps + 1 < MOST_STEPS);
        seen[steps] = fingerprint(g);
        EXPECT(bcsg_each_choice(g, count_choice, &count) == BCSG_OK && count > 0);
        kept_choice kept = {.skip = (size_t)(steps * 7919 % count)};
        EXPECT(bcsg_each_choice(g, keep_choice, &kept) == BCSG_CANCELLED);
        EXPECT(bcsg_succeeded(steps % 3 == 2 ? bcsg_step(g) : bcsg_fire(g, &kept.choice)));
        EXPECT(steps % 3 == 2 || is_same_choice(bcsg_last_firing(g), &kept.choice));
        EXPECT(bcsg_steps(g) == steps + 1);
    }
    size_t left = 0;
    EXPECT(bcsg_each_choice(g, count_choice, &left) == BCSG_OK && left == 0);
    seen[steps] = fingerprint(g);
    for (uint64_t i = 0; i <= 4; i++) {
        EXPECT(bcsg_succeeded(bcsg_go_to(g, steps * i / 4)));
        EXPECT(fingerprint(g) == seen[steps * i / 4]);
    }
    EXPECT(bcsg_go_to(g, 5) == BCSG_OK);
    for (steps = 5; steps-- > 0;)
        EXPECT(bcsg_undo(g) == BCSG_OK && fingerprint(g) == seen[steps]);
    /* What was undone is forgotten, so the seed alone decides again. */
    bcsg_go_to(g, BCSG_UNLIMITED);
    const uint64_t drawn = fingerprint(g);
    EXPECT(bcsg_succeeded(bcsg_run(g)) && fingerprint(g) == drawn);
    bcsg_destroy(g);
}

void check_refusals(const bcsg_grammar *grammar)
{
    bcsg_generator *g = make_lenient_generator(grammar, 1);
    EXPECT(bcsg_step(g) == BCSG_INVALID && bcsg_apply(g, LEFT) == BCSG_INVALID);
    EXPECT(bcsg_go_to(g, 3) == BCSG_INVALID && message_has(g, "no derivation"));
    bcsg_set_param(g, "n", 2);
    bcsg_start(g);
    EXPECT(bcsg_apply(g, RIGHT) == BCSG_OK && bcsg_last_firing(g)->rule == RIGHT);
    const uint64_t before = fingerprint(g);
    kept_choice kept = {0};
    bcsg_each_choice(g, keep_choice, &kept);
    EXPECT(bcsg_apply(g, END) == BCSG_INVALID && message_has(g, "made == 2, but made is 1"));
    EXPECT(bcsg_apply(g, END + 1) == BCSG_INVALID && message_has(g, "no rule number 3"));
    bcsg_firing wrong[] = {kept.choice, kept.choice, kept.choice, kept.choice};
    const double nowhere[16] = {1e9, 1e9, 1e9};
    wrong[0].rule = END + 1;
    wrong[1].orientation = 999;
    wrong[2].site = nowhere;
    wrong[3].site_length = 0;
    for (size_t i = 0; i < 4; i++)
        EXPECT(bcsg_fire(g, &wrong[i]) == BCSG_INVALID && *bcsg_message(g));
    EXPECT(bcsg_state(g) == BCSG_OK && fingerprint(g) == before);
    EXPECT(bcsg_apply(g, LEFT) == BCSG_OK && bcsg_bag(g)[LEFTS] == 1);
    while (bcsg_apply(g, END) == BCSG_OK)
        continue;
    EXPECT(bcsg_state(g) == BCSG_COMPLETE && bcsg_fire(g, &kept.choice) == BCSG_INVALID);
    bcsg_destroy(g);
}

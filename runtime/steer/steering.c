/* The course of a steered derivation. With an exact plan it goes straight to a good end. Otherwise
 * plain attempts come first, since a success among them has the right odds; then it steers by what
 * the plan does know, and goes back out of dead ends. */
#include "steer/steering.h"

#include "derive/results.h"
#include "derive/site_queries.h"
#include "derive/stepping.h"
#include "steer/draw_move.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    PLAIN_ATTEMPTS = 256,
    PLAIN_STEPS = 1000000,
    STEPS_TO_WASTE = 2000000,
    MATCHING_STEPS_TO_WASTE = 100000
};
enum { FIRST_PATIENCE = 16, SHORTEST_JUMP = 4, GREED_LEVELS = 9, MOST_LATER_PLANS = 8 };

typedef struct steered_run {
    bcsg_move_drawer drawer;
    const bcsg_steering_plan *first_plan;
    bcsg_steering_plan *later_plan; /* from after a loop whose length the first could not know */
    unsigned later_plans;
    uint64_t most_wasted_steps;
    /* It goes back one step at a time until `patience` dead ends have brought it no further. */
    uint64_t patience, dead_ends, jumps, furthest;
} steered_run;

static bool follows_unknown_loop(const bcsg_generator *g)
{
    if (g->steps == 0)
        return g->grammar->has_random_start;
    return !bcsg_production_of(g->grammar, &g->grammar->rules[g->firing.rule])->is_fixed;
}

static void keep_plan_current(steered_run *run)
{
    bcsg_generator *g = run->drawer.g;
    if (run->first_plan->chain.is_sound || bcsg_drawer_knows_state(&run->drawer))
        return;
    if (run->drawer.plan != run->first_plan || !run->later_plan)
        bcsg_give_drawer_plan(&run->drawer, run->first_plan);
    else
        bcsg_give_drawer_plan(&run->drawer, run->later_plan);
    if (!follows_unknown_loop(g) || run->later_plans == MOST_LATER_PLANS ||
        bcsg_drawer_knows_state(&run->drawer))
        return;
    bcsg_release_plan(run->later_plan);
    run->later_plan = bcsg_make_plan(g);
    run->later_plans++;
    bcsg_give_drawer_plan(&run->drawer, run->later_plan ? run->later_plan : run->first_plan);
}

static void retreat_to(steered_run *run, uint64_t steps)
{
    bcsg_move_drawer *drawer = &run->drawer;
    while (drawer->refuted.count > 0 &&
           drawer->refuted.items[drawer->refuted.count - 1].step > steps)
        drawer->refuted.count--;
    bcsg_go_back(drawer->g, steps);
}

static void begin_next_round(steered_run *run)
{
    bcsg_generator *g = run->drawer.g;
    const uint64_t earlier_steps = g->earlier_steps;
    run->drawer.refuted.count = 0;
    run->drawer.greed = (unsigned)((g->attempt + 1) % GREED_LEVELS);
    run->patience += run->dead_ends >= run->patience ? run->patience / 2 : 0;
    run->dead_ends = run->jumps = run->furthest = 0;
    bcsg_start_attempt(g, g->attempt + 1);
    g->earlier_steps = earlier_steps;
    bcsg_judge(g);
}

/* Jumps are 1, 2, 1, 4, 1, 2, 1, 8, ... times the shortest, so that a trap of any depth is left. */
static void leave_dead_end(steered_run *run)
{
    bcsg_generator *g = run->drawer.g;
    g->earlier_steps += g->steps + 1;
    if (g->steps > run->furthest) {
        run->furthest = g->steps;
        run->dead_ends = run->jumps = 0;
    }
    uint64_t jump = 1;
    if (++run->dead_ends % run->patience == 0) {
        run->jumps++;
        jump = SHORTEST_JUMP * (run->jumps & (~run->jumps + 1));
    }
    /* A form that was finished with the wrong bag was not steered hard enough. */
    if (jump > g->steps ||
        (g->attempt + 1 < GREED_LEVELS && g->state == BCSG_BLOCKED && !bcsg_has_variables(g))) {
        begin_next_round(run);
        return;
    }
    const bcsg_chosen_step last = g->history.items[g->steps - 1];
    retreat_to(run, g->steps - jump);
    if (jump == 1 && BCSG_MAKE_ROOM(g, run->drawer.refuted, 1))
        run->drawer.refuted.items[run->drawer.refuted.count++] = last;
}

static bool take_steered_step(steered_run *run)
{
    bcsg_generator *g = run->drawer.g;
    bcsg_move move;
    if (g->state != BCSG_OK || (g->steps >= g->pause_at && !bcsg_resume(g)))
        return false;
    keep_plan_current(run);
    if (g->state != BCSG_OK || !bcsg_draw_steered_move(&run->drawer, &move))
        return false;
    bcsg_make_move(g, move);
    return true;
}

static bool is_underway_or_blocked(const bcsg_generator *g)
{
    return g->state == BCSG_OK || g->state == BCSG_BLOCKED;
}

static void end_steering_blocked(bcsg_generator *g, const char *reason)
{
    g->state = bcsg_complain(g, BCSG_BLOCKED, "blocked: %s", reason);
}

static void take_steered_steps(steered_run *run)
{
    bcsg_generator *g = run->drawer.g;
    while (is_underway_or_blocked(g)) {
        if (take_steered_step(run) || !is_underway_or_blocked(g))
            continue;
        /* With `rand` or fading, another attempt has other sites. */
        if (g->steps == 0 && !g->grammar->uses_rand && g->fading_size == 0) {
            if (g->state == BCSG_OK)
                end_steering_blocked(g, "no derivation that the selector allows can end well");
            return;
        }
        if (g->earlier_steps > run->most_wasted_steps) {
            end_steering_blocked(g, "steering soon met dead ends too; --steer goes on for longer");
            return;
        }
        leave_dead_end(run);
    }
}

static bcsg_status steer_by_plan(bcsg_generator *g, const bcsg_steering_plan *plan,
                                 uint64_t most_wasted_steps)
{
    if (!plan || (bcsg_start(g) == BCSG_OK && bcsg_rule_out_by_plan(plan, g)))
        return g->state;
    steered_run run = {
        {.g = g}, plan, .most_wasted_steps = most_wasted_steps, .patience = FIRST_PATIENCE};
    bcsg_give_drawer_plan(&run.drawer, plan);
    take_steered_steps(&run);
    bcsg_release_drawer(&run.drawer);
    bcsg_release_plan(run.later_plan);
    return g->state;
}

const bcsg_steering_plan *bcsg_own_plan(bcsg_generator *g, void *context)
{
    (void)context;
    if (g->plan && bcsg_plan_suits(g->plan, g))
        return g->plan;
    bcsg_release_plan(g->plan);
    g->release_plan = bcsg_release_plan;
    return g->plan = bcsg_make_first_plan(g);
}

static bool ran_out_of_steps(const bcsg_generator *g)
{
    return g->state == BCSG_LIMIT && bcsg_total_steps(g) >= g->settings.max_steps;
}

/* Makes a plain attempt again, and adds the present message to its own. */
static void return_to_attempt(bcsg_generator *g, uint64_t attempt, uint64_t earlier_steps)
{
    static const char prefix[] = "blocked: ";
    char finding[512];
    const char *message = bcsg_message(g);
    snprintf(finding, sizeof finding, "%.500s",
             message + (g->state == BCSG_BLOCKED ? strlen(prefix) : 0));
    bcsg_start_attempt(g, attempt);
    g->earlier_steps = earlier_steps;
    bcsg_make_attempt(g);
    bcsg_message(g);
    bcsg_say(g, "\n  %s", finding);
}

/* Whether they came to an end that steering would not better. */
static bool try_plain_attempts(bcsg_generator *g)
{
    const uint64_t attempts = g->settings.attempts, max_steps = g->settings.max_steps;
    g->settings.attempts = PLAIN_ATTEMPTS;
    g->settings.max_steps = max_steps < PLAIN_STEPS ? max_steps : PLAIN_STEPS;
    const bool has_ended = bcsg_run(g) != BCSG_BLOCKED && !ran_out_of_steps(g);
    g->settings.attempts = attempts;
    g->settings.max_steps = max_steps;
    return has_ended;
}

bcsg_status bcsg_steer(bcsg_generator *g, bcsg_plan_source *source, void *context)
{
    if (g->settings.hooks.ask_for_step)
        return g->state =
                   bcsg_complain(g, BCSG_INVALID, "a run with a custom selector cannot be steered");
    bcsg_start(g);
    if (!is_underway_or_blocked(g))
        return g->state;
    const bcsg_steering_plan *plan = bcsg_plan_may_be_exact(g) ? source(g, context) : NULL;
    if (!is_underway_or_blocked(g))
        return g->state;
    if (plan && plan->is_exact)
        return steer_by_plan(g, plan, BCSG_UNLIMITED);
    if (try_plain_attempts(g))
        return g->state;
    const bool met_dead_end = g->state == BCSG_BLOCKED;
    const uint64_t attempt = g->attempt, earlier_steps = g->earlier_steps;
    if (steer_by_plan(g, plan ? plan : source(g, context), BCSG_UNLIMITED) == BCSG_BLOCKED &&
        met_dead_end)
        return_to_attempt(g, attempt, earlier_steps);
    return g->state;
}

bcsg_status bcsg_steer_after_attempts(bcsg_generator *g, bcsg_plan_source *source, void *context)
{
    const uint64_t attempt = g->attempt, earlier_steps = g->earlier_steps;
    if (g->state == BCSG_BLOCKED ? attempt + 1 < g->settings.attempts
                                 : !ran_out_of_steps(g) || attempt == 0)
        return g->state;
    const uint64_t spent = g->state == BCSG_BLOCKED ? earlier_steps : 0;
    /* A step that must look for its sites costs far more. */
    const uint64_t allowed = g->grammar->productions ? STEPS_TO_WASTE : MATCHING_STEPS_TO_WASTE;
    const bcsg_status status = steer_by_plan(g, source(g, context), allowed + 2 * spent);
    if (status == BCSG_BLOCKED || status == BCSG_LIMIT)
        return_to_attempt(g, attempt, earlier_steps);
    return g->state;
}

bcsg_status bcsg_run_steered(bcsg_generator *generator)
{
    return bcsg_steer(generator, bcsg_own_plan, NULL);
}

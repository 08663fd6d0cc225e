/* The course of a derivation: start, step, judge the end, and try again after a dead end. Stops and
 * guards cost a step nothing, since the stepping loop is told only at which step to pause. */
#include "derive/derivation.h"

#include "derive/explain.h"
#include "derive/progress.h"
#include "derive/step.h"

#include <inttypes.h>
#include <string.h>

static void prepare_for_params(bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    const bcsg_style plain = {bcsg_colour_from(0x000000ff), BCSG_UNSET_STROKE,
                              (float)BCSG_HAIRLINE};
    g->canvas = (bcsg_canvas){.pose = {BCSG_IDENTITY, plain}, .background = 0xffffffff};
    g->written_stops = (bcsg_stops){BCSG_UNLIMITED, BCSG_UNLIMITED, 0};
    g->weight_sums.group = BCSG_NONE;
    for (uint32_t rule = 0; rule < grammar->rule_count; rule++)
        g->weights[rule] = grammar->rules[rule].weight;
    if (grammar->prepare)
        grammar->prepare(g);
    if (grammar->has_busy_counters)
        bcsg_list_thresholds(g);
    g->is_prepared = g->state == BCSG_OK;
    g->settings.has_new_params = false;
}

static void adopt_settings(bcsg_generator *g)
{
    const bcsg_settings *settings = &g->settings;
    g->state = BCSG_OK;
    g->seed = settings->seed;
    g->attempt = g->earlier_steps = g->steps = 0;
    if (!g->is_prepared || settings->has_new_params)
        prepare_for_params(g);
    g->stops.steps = settings->has_stop_steps ? settings->stops.steps : g->written_stops.steps;
    g->stops.depth = settings->has_stop_depth ? settings->stops.depth : g->written_stops.depth;
    g->stops.size = settings->has_stop_size ? settings->stops.size : g->written_stops.size;
    g->selector = settings->selector;
    g->hooks = settings->hooks;
    const bool by_size = g->selector == BCSG_SELECT_LARGEST || g->selector == BCSG_SELECT_SMALLEST;
    if (by_size && !g->grammar->space->size_of)
        g->selector = BCSG_SELECT_RANDOM;
    g->fading_size = 0;
    g->history.count = 0;
    bcsg_reset_search_guard(g);
}

static uint64_t first_random(const bcsg_generator *g, uint64_t stream)
{
    return bcsg_scramble(bcsg_scramble(g->seed + BCSG_RANDOM_STRIDE) + 2 * g->attempt + stream);
}

static bool any_site_is_left_alone(const bcsg_generator *g)
{
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        if (bcsg_is_left_alone(g, site))
            return true;
    return false;
}

static void end_derivation(bcsg_generator *g, bcsg_status end)
{
    g->state = bcsg_accepts(g) ? end : BCSG_BLOCKED;
    g->owes_explanation = g->state == BCSG_BLOCKED;
}

static void fail_for_steps(bcsg_generator *g)
{
    bcsg_fail(g, BCSG_LIMIT, "the step limit of %" PRIu64 " was reached", g->settings.max_steps);
    if (g->attempt > 0)
        bcsg_say(g, ", after %" PRIu64 " attempts that met dead ends", g->attempt);
}

bcsg_status bcsg_judge(bcsg_generator *g)
{
    if (g->state != BCSG_OK)
        return g->state;
    const bool is_at_stop = g->steps >= g->stops.steps;
    if (bcsg_has_choice(g)) {
        if (is_at_stop)
            end_derivation(g, BCSG_STOPPED);
        else if (bcsg_total_steps(g) >= g->settings.max_steps)
            fail_for_steps(g);
    } else if (any_site_is_left_alone(g)) {
        end_derivation(g, BCSG_STOPPED);
    } else if (bcsg_has_variables(g)) {
        end_derivation(g, is_at_stop ? BCSG_STOPPED : BCSG_BLOCKED);
    } else {
        end_derivation(g, BCSG_COMPLETE);
    }
    return g->state;
}

static bool has_hooks(const bcsg_generator *g)
{
    return g->hooks.filter_fits || g->hooks.ask_for_step;
}

static void write_start_form(bcsg_generator *g, bool may_stream)
{
    const bcsg_grammar *grammar = g->grammar;
    g->is_streamed = may_stream && grammar->space->stream && grammar->counter_count == 0 &&
                     g->selector == BCSG_SELECT_LEFTMOST && g->is_prepared && !has_hooks(g);
    g->files_sites = !grammar->has_sole_site && !g->is_streamed && !g->is_studied;
    g->steps = g->turns = g->pause_at = 0;
    g->site_random = first_random(g, 0);
    g->choice_random = g->choice_origin = first_random(g, 1);
    g->has_drawn = g->has_firing = false;
    g->history_next = 0;
    memset(g->firings, 0, grammar->rule_count * sizeof *g->firings);
    memset(g->bag, 0, grammar->counter_count * sizeof *g->bag);
    bcsg_clear_sites(g);
    grammar->space->clear(g);
    if (!g->is_prepared)
        return;
    g->state = BCSG_OK;
    bcsg_clear_message(g);
    grammar->start(g);
    bcsg_bag_replaced(g);
    bcsg_settle(g);
}

/* False after a failure. */
static bool settle_fading(bcsg_generator *g)
{
    const bcsg_settings *settings = &g->settings;
    const bool has_stop = settings->has_stop_steps || settings->has_stop_depth ||
                          settings->has_stop_size || g->stops.steps != BCSG_UNLIMITED ||
                          g->stops.depth != BCSG_UNLIMITED || g->stops.size > 0;
    if (!g->grammar->has_endless_groups || has_stop || !g->is_prepared || g->is_studied)
        return true;
    g->hooks.ask_for_step = NULL; /* a sketch is no business of the caller's selector */
    g->grammar->space->find_fading_size(g);
    g->hooks.ask_for_step = settings->hooks.ask_for_step;
    return bcsg_succeeded(g->state) || g->state == BCSG_BLOCKED;
}

bcsg_status bcsg_start_attempt(bcsg_generator *g, uint64_t attempt)
{
    adopt_settings(g);
    g->attempt = attempt;
    if (settle_fading(g))
        write_start_form(g, false);
    return bcsg_judge(g);
}

bcsg_status bcsg_start(bcsg_generator *generator)
{
    return bcsg_start_attempt(generator, 0);
}

bcsg_status bcsg_rewind(bcsg_generator *generator)
{
    if (!generator->is_prepared)
        return bcsg_start(generator);
    generator->search_steps = 0;
    write_start_form(generator, false);
    return bcsg_judge(generator);
}

bcsg_site *bcsg_draw_step(bcsg_generator *g, uint32_t *option)
{
    if (g->hooks.ask_for_step)
        return g->hooks.ask_for_step(g, option);
    bcsg_site *site = bcsg_select_site(g);
    if (!site)
        return NULL;
    if (g->files_sites)
        bcsg_list_choices(g, site);
    if (g->grammar->space->focus)
        g->grammar->space->focus(g, site);
    *option = bcsg_choose(g, site);
    return site;
}

void bcsg_fire_option(bcsg_generator *g, bcsg_site *site, uint32_t option)
{
    g->grammar->groups[site->group].options[option].fire(g, site);
    bcsg_settle(g);
}

static void derive_by_tables(bcsg_generator *g)
{
    uint32_t option;
    for (bcsg_site *site; g->steps < g->pause_at && (site = bcsg_draw_step(g, &option));)
        bcsg_fire_option(g, site, option);
}

bool bcsg_resume(bcsg_generator *g)
{
    const uint64_t allowed = g->settings.max_steps - g->earlier_steps;
    const uint64_t last = allowed < g->stops.steps ? allowed : g->stops.steps;
    if (g->steps >= last)
        return false;
    bcsg_report_progress(g, bcsg_total_steps(g) > 0 || g->attempt > 0);
    const bool is_near = last - g->steps < BCSG_STEPS_BETWEEN_PROGRESS;
    g->pause_at = is_near ? last : g->steps + BCSG_STEPS_BETWEEN_PROGRESS;
    return g->state == BCSG_OK;
}

bcsg_status bcsg_make_attempt(bcsg_generator *g)
{
    write_start_form(g, true);
    if (g->is_streamed)
        g->grammar->space->stream(g);
    while (bcsg_judge(g) == BCSG_OK && bcsg_resume(g))
        (g->grammar->derive && !has_hooks(g) ? g->grammar->derive : derive_by_tables)(g);
    return g->state;
}

static bool must_be_blocked(const bcsg_generator *g)
{
    const uint64_t doomed = g->grammar->doomed_steps;
    return doomed && g->stops.steps >= doomed && g->stops.depth == BCSG_UNLIMITED &&
           g->stops.size == 0 && g->fading_size == 0;
}

/* An attempt that drew no random number would only meet the same dead end again. */
static bool is_worth_another_attempt(const bcsg_generator *g)
{
    return g->state == BCSG_BLOCKED && g->attempt + 1 < g->settings.attempts &&
           !must_be_blocked(g) &&
           (g->site_random != first_random(g, 0) || g->choice_random != g->choice_origin ||
            g->has_drawn);
}

bcsg_status bcsg_run(bcsg_generator *generator)
{
    adopt_settings(generator);
    while (settle_fading(generator)) {
        bcsg_make_attempt(generator);
        if (!is_worth_another_attempt(generator))
            break;
        generator->earlier_steps += generator->steps;
        generator->attempt++;
    }
    return generator->state;
}

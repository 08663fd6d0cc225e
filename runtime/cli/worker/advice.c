/* Advice on runaways and on growths that cannot finish. A `stop` is advised only once it has ended
 * a trial, in a second generator with the same seed and options. */
#include "cli/worker/advice.h"

#include "cli/options/settings.h"
#include "cli/system/timer.h"
#include "derive/bag.h"
#include "derive/results.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TRIAL_STEPS = 20000, /* enough for a picture, and quick in every space */
    DEEPEST_TRIAL = 100,
    FINEST_SHARE = 1000, /* of the first size: about a pixel */
    LONGEST_WALK = 1000,
    RARE_SHARE = 1000, /* of all steps: a rule that fires less often is not to blame */
    MOST_FINISHING_RULES = 4
};

static void add(bcsg_advice *advice, const char *format, ...) BCSG_CLI_PRINTF(2, 3);
static void add(bcsg_advice *advice, const char *format, ...)
{
    const size_t length = strlen(advice->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(advice->text + length, sizeof advice->text - length, format, arguments);
    va_end(arguments);
}

static bool has_stop(bcsg_stops stops)
{
    return stops.steps != BCSG_UNLIMITED || stops.depth != BCSG_UNLIMITED || stops.size > 0;
}

static bool is_depth_first(const bcsg_generator *g)
{
    return !g->grammar->has_sole_site &&
           (g->selector == BCSG_SELECT_LEFTMOST || g->selector == BCSG_SELECT_NEWEST);
}

/* ---- The culprit ---- */

/* Of the busy rules that are least sure to end, the busiest; or BCSG_NONE. Steps that went on
 * earlier attempts are no runaway. */
static uint32_t runaway_rule(const bcsg_generator *g)
{
    const bcsg_recursion *classes = g->grammar->recursions;
    uint32_t worst = BCSG_NONE;
    for (uint32_t i = 0; classes && g->steps > g->earlier_steps && i < g->grammar->rule_count;
         i++) {
        if (classes[i] == BCSG_NOT_RECURSIVE ||
            g->firings[i] <= g->steps / RARE_SHARE / g->grammar->rule_count)
            continue;
        if (worst == BCSG_NONE || classes[i] > classes[worst] ||
            (classes[i] == classes[worst] && g->firings[i] > g->firings[worst]))
            worst = i;
    }
    return worst;
}

bool bcsg_may_be_running_away(const bcsg_generator *g)
{
    const uint32_t rule = has_stop(g->stops) ? BCSG_NONE : runaway_rule(g);
    return rule != BCSG_NONE && g->grammar->recursions[rule] > BCSG_RECURS_LIMITED;
}

static void name_culprit(bcsg_advice *advice, const bcsg_generator *g, const bcsg_rule *rule)
{
    if (rule->label != BCSG_NONE && g->grammar->labels[rule->label].is_variable)
        add(advice, "\n  the variable `%s` runs away, by rule %s",
            g->grammar->labels[rule->label].name, rule->name);
    else
        add(advice, "\n  rule %s runs away", rule->name);
    add(advice, " (%s:%" PRIu32 ":%" PRIu32 ")", g->settings.source_name, rule->line, rule->column);
}

/* ---- Trials ---- */

typedef struct trial {
    bcsg_generator *g;
    bcsg_settings settings; /* of `g`, with none of the stops that are tried */
    uint32_t rule;
    double deadline;
} trial;

static bool has_time(void *context, uint64_t steps)
{
    (void)steps;
    return bcsg_clock() < ((const trial *)context)->deadline;
}

static bool open_trial(trial *test, const bcsg_generator *g, const bcsg_request *request)
{
    bcsg_outcome outcome = {0};
    test->g = bcsg_create(g->grammar, NULL);
    const bool is_ready = test->g && bcsg_configure(test->g, request, &outcome);
    free(outcome.message);
    if (!is_ready)
        return false;
    bcsg_set_seed(test->g, g->seed);
    bcsg_set_progress(test->g, has_time, test);
    if (g->settings.max_steps > TRIAL_STEPS)
        bcsg_set_max_steps(test->g, TRIAL_STEPS);
    test->settings = test->g->settings;
    return true;
}

typedef enum verdict { ENDS_WELL, ENDS_BADLY, GOES_ON } verdict;

/* With the stop that was just set, which is then taken back. */
static verdict run_trial(trial *test)
{
    const bcsg_status status = has_time(test, 0) ? bcsg_run(test->g) : BCSG_CANCELLED;
    test->g->settings = test->settings;
    if (bcsg_succeeded(status) && test->g->firings[test->rule] > 0)
        return ENDS_WELL;
    return bcsg_succeeded(status) || status == BCSG_BLOCKED ? ENDS_BADLY : GOES_ON;
}

/* As where only a small guard has cut it short. */
static bool would_soon_end(const bcsg_generator *g, const bcsg_request *request, double seconds)
{
    trial test = {.deadline = bcsg_clock() + seconds};
    bool ends = false;
    if (g->steps < TRIAL_STEPS && open_trial(&test, g, request)) {
        bcsg_set_max_steps(test.g, TRIAL_STEPS);
        bcsg_set_max_memory(test.g, UINT64_C(1) << 28);
        ends = run_trial(&test) != GOES_ON;
    }
    bcsg_destroy(test.g);
    return ends;
}

/* Of the site where the rule first fires, or 0. */
static double first_size(trial *test)
{
    double size = 0;
    bcsg_set_stop_steps(test->g, TRIAL_STEPS); /* so that nothing is sketched for fading */
    for (bcsg_start(test->g); size == 0 && test->g->state == BCSG_OK && has_time(test, 0);) {
        bcsg_step(test->g);
        const bcsg_firing *firing = bcsg_last_firing(test->g);
        size = firing && firing->rule == test->rule ? firing->size : 0;
    }
    test->g->settings = test->settings;
    return size;
}

/* The finest of 5, 2, 1, 0.5, ... that ends well, or 0. */
static double find_size(trial *test)
{
    static const int digits[] = {5, 2, 1};
    const double first = test->g->grammar->space->size_of ? first_size(test) : 0;
    double best = 0;
    for (int nth = 0; isnormal(first); nth++) {
        char text[BCSG_NUMBER_SIZE];
        snprintf(text, sizeof text, "%de%d", digits[nth % 3], (int)floor(log10(first)) - nth / 3);
        const double size = strtod(text, NULL);
        if (size >= first)
            continue;
        if (size < first / FINEST_SHARE)
            break;
        bcsg_set_stop_size(test->g, size);
        const verdict result = run_trial(test);
        if (result == GOES_ON)
            break;
        best = result == ENDS_WELL ? size : best;
    }
    return best;
}

/* The deepest that ends well, or 0, as for a walk, which has only one site at each depth. */
static uint64_t find_depth(trial *test)
{
    uint64_t best = 0;
    for (uint64_t depth = 1; depth <= DEEPEST_TRIAL; depth += depth < 20 ? 1 : 10) {
        bcsg_set_stop_depth(test->g, depth);
        const verdict result = run_trial(test);
        if (result == GOES_ON)
            break;
        best = result == ENDS_WELL && test->g->steps > depth ? depth : best;
    }
    return best;
}

static uint64_t find_steps(trial *test)
{
    for (uint64_t steps = LONGEST_WALK; steps > 1; steps /= 10) {
        bcsg_set_stop_steps(test->g, steps);
        if (run_trial(test) == ENDS_WELL)
            return steps;
    }
    return 0;
}

static void offer_stop(bcsg_advice *advice, const char *reason, const char *kind,
                       const char *option, double amount, bool is_set)
{
    char number[BCSG_NUMBER_SIZE];
    bcsg_format_number(number, amount);
    add(advice, "\n  %s`stop %s %s;` ends it%s, as does %s %s", reason, kind, number,
        is_set ? " in place of the present one" : "", option, number);
}

/* Each kind of `stop` has a share of the time, so that one that fails leaves some for the next. */
static void advise_stop(bcsg_advice *advice, const bcsg_generator *g, trial *test, double share)
{
    test->deadline = bcsg_clock() + share;
    const double size = find_size(test);
    advice->shrinks = size > 0;
    if (size > 0) {
        offer_stop(advice, "it shrinks, so ", "size", "--min-size", size, g->stops.size > 0);
        return;
    }
    test->deadline = bcsg_clock() + share;
    const uint64_t depth = find_depth(test);
    if (depth > 0) {
        offer_stop(advice, "it branches, so ", "depth", "--depth", (double)depth,
                   g->stops.depth != BCSG_UNLIMITED);
        return;
    }
    test->deadline = bcsg_clock() + share;
    const uint64_t steps = find_steps(test);
    if (steps > 0)
        offer_stop(advice, "", "steps", "--steps", (double)steps, g->stops.steps != BCSG_UNLIMITED);
    else
        add(advice,
            "\n  no `stop` that was tried ends it well: limit the rule with `when` or `if`");
}

/* ---- Rules that finish ---- */

/* So light that it fires, in practice, only where nothing else can. */
static void add_finishing_rule(bcsg_advice *advice, const char *variable)
{
    add(advice, " `%s -> done weight 1e-12;`", variable);
}

static size_t count_variables(const bcsg_grammar *grammar)
{
    size_t count = 0;
    for (uint32_t i = 0; i < grammar->label_count; i++)
        count += grammar->labels[i].is_variable;
    return count;
}

static void add_finishing_rules(bcsg_advice *advice, const bcsg_grammar *grammar)
{
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (grammar->labels[i].is_variable)
            add_finishing_rule(advice, grammar->labels[i].name);
}

bcsg_advice bcsg_advise_on_runaway(const bcsg_generator *g, const bcsg_request *request,
                                   double seconds)
{
    bcsg_advice advice = {.shrinks = false};
    const double share = seconds / 4;
    trial test = {.rule = runaway_rule(g)};
    if (test.rule != BCSG_NONE && !would_soon_end(g, request, share) &&
        open_trial(&test, g, request)) {
        name_culprit(&advice, g, &g->grammar->rules[test.rule]);
        advise_stop(&advice, g, &test, share);
    }
    bcsg_destroy(test.g);
    if (*advice.text && g->grammar->could_fill_box &&
        count_variables(g->grammar) <= MOST_FINISHING_RULES) {
        const int reach = BCSG_ADVISED_REACH;
        add(&advice, "\n  or, to fill a box, add `avoid present, outside(%d,%d, %d,%d);`", -reach,
            -reach, reach, reach);
        add_finishing_rules(&advice, g->grammar);
    }
    return advice;
}

bcsg_advice bcsg_advise_on_dead_end(bcsg_generator *g)
{
    bcsg_advice advice = {.shrinks = false};
    const bcsg_grammar *grammar = g->grammar;
    if (!grammar->doomed_steps || g->steps == 0 || g->fading_size > 0 || !bcsg_accepts(g))
        return advice;
    add(&advice,
        "\n  no derivation can complete, since the rules always leave a variable"
        "\n  --steps %" PRIu64 " keeps what has grown",
        g->steps);
    /* In `plane` a rule must name its variable's arguments, and in `lines` its symmetries. */
    const char *space = grammar->space->name;
    if (count_variables(grammar) > MOST_FINISHING_RULES || !strcmp(space, "plane") ||
        !strcmp(space, "lines")) {
        add(&advice, "; to let it end by itself, add a rule that writes no variable");
    } else {
        add(&advice, "; to let it end by itself, add");
        add_finishing_rules(&advice, grammar);
    }
    return advice;
}

bool bcsg_is_cut_to_one_branch(const bcsg_generator *g, const bcsg_request *request)
{
    return request->steps.given && !request->selector.given && !request->depth.given &&
           !request->min_size.given && g->steps == g->stops.steps && g->state == BCSG_STOPPED &&
           g->grammar->has_endless_groups && !has_stop(g->written_stops) && is_depth_first(g);
}

/* Depth first, by the selector and the weights. Until the first dead end this is the first attempt
 * of bcsg_run. It then goes back a step and draws again among the moves that it has not tried
 * there. Configurations that led nowhere are remembered, unless the selector goes by age, which is
 * no part of a configuration.
 *
 * A cycle of rules with no way to an end would hold it for ever. Now and then it looks whether it
 * is in one, and only if so starts again, avoiding repeats. So a seed that needs no such help keeps
 * its form. */
#include "study/explore.h"

#include "derive/step.h"
#include "derive/stepping.h"

enum { FIRST_LOOK = 256 };

typedef struct backtracking {
    BCSG_ARRAY(bcsg_chosen_step) tried; /* at each step of the way here, in order of step */
    bcsg_store dead;
    bool remembers;
    uint64_t latest_dead_step;
    uint64_t next_look; /* in steps of all attempts */
    uint64_t
        hopeless_at;   /* a step of the way here after which nothing ends well, or BCSG_UNLIMITED */
    uint64_t cycle_at; /* the step by which a configuration after that must have come twice */
    bool avoids_repeats; /* `dead` then holds all that has been met */
} backtracking;

static bool list_untried_choices(bcsg_generator *g, const backtracking *search,
                                 const bcsg_site *site)
{
    if (!bcsg_list_choices(g, site) || !bcsg_may_select(g, site))
        return false;
    for (size_t i = search->tried.count; i-- > 0 && search->tried.items[i].step == g->steps;) {
        const bcsg_move move = search->tried.items[i].move;
        if (move.site == site->id)
            g->choices[move.option / 64] &= ~(UINT64_C(1) << move.option % 64);
    }
    uint64_t any = 0;
    for (uint32_t word = 0; word < bcsg_group_words(&g->grammar->groups[site->group]); word++)
        any |= g->choices[word];
    return any != 0;
}

static const bcsg_site *draw_untried_move(bcsg_generator *g, const backtracking *search,
                                          uint32_t *option)
{
    const size_t count = search->tried.count;
    if (count == 0 || search->tried.items[count - 1].step != g->steps)
        return bcsg_draw_step(g, option);
    const bcsg_site *chosen = NULL;
    uint32_t seen = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        if (list_untried_choices(g, search, site) &&
            bcsg_random_below(&g->site_random, ++seen) == 0)
            chosen = site;
    if (chosen && list_untried_choices(g, search, chosen))
        *option = bcsg_choose(g, chosen);
    return chosen;
}

static bool is_known_dead(bcsg_generator *g, backtracking *search)
{
    const size_t count = search->tried.count;
    if (search->avoids_repeats)
        return (count == 0 || search->tried.items[count - 1].step != g->steps) &&
               (bcsg_find_in_store(&search->dead) != BCSG_NONE ||
                !bcsg_keep_in_store(&search->dead));
    return search->dead.offsets.count > 0 && g->steps <= search->latest_dead_step &&
           bcsg_find_in_store(&search->dead) != BCSG_NONE;
}

static void go_back_to(bcsg_generator *g, uint64_t steps)
{
    const uint64_t choice_random = g->choice_random;
    bcsg_go_back(g, steps);
    g->choice_random = choice_random;
}

static void look_for_hope(bcsg_generator *g, backtracking *search)
{
    const uint64_t steps = g->steps;
    bcsg_exploration ahead = {.space = search->dead.space,
                              .question = BCSG_ASK_ENDING,
                              .bound = BCSG_UNLIMITED,
                              .most_configurations = (size_t)sqrt((double)search->next_look) * 4};
    const bcsg_status status = bcsg_explore(g, &ahead);
    if (status == BCSG_OK && !ahead.was_cut && ahead.findings.count == 0) {
        search->hopeless_at = steps;
        search->cycle_at = steps + ahead.parents.count;
    }
    bcsg_release_exploration(&ahead);
    search->next_look *= 4;
    if (status != BCSG_CANCELLED)
        go_back_to(g, steps);
}

static void escape_cycles(bcsg_generator *g, backtracking *search)
{
    if (search->avoids_repeats || g->stops.steps != BCSG_UNLIMITED || g->fading_size > 0)
        return;
    if (g->steps < search->hopeless_at)
        search->hopeless_at = BCSG_UNLIMITED;
    if (search->hopeless_at == BCSG_UNLIMITED) {
        if (bcsg_total_steps(g) >= search->next_look)
            look_for_hope(g, search);
    } else if (g->steps > search->cycle_at) {
        bcsg_release_store(&search->dead);
        search->dead = bcsg_open_store(g, search->dead.space, BCSG_SAME_FUTURE);
        bcsg_merge_spent_counters(&search->dead);
        search->avoids_repeats = true;
        search->tried.count = 0;
        bcsg_start(g);
    }
}

static void back_out(bcsg_generator *g, backtracking *search)
{
    if (search->remembers && g->state == BCSG_OK &&
        bcsg_find_in_store(&search->dead) == BCSG_NONE && bcsg_keep_in_store(&search->dead) &&
        g->steps > search->latest_dead_step)
        search->latest_dead_step = g->steps;
    while (search->tried.count > 0 && search->tried.items[search->tried.count - 1].step == g->steps)
        search->tried.count--;
    if (g->state != BCSG_OK && g->state != BCSG_BLOCKED)
        return;
    g->earlier_steps += g->steps;
    go_back_to(g, g->steps - 1);
}

bcsg_status bcsg_run_searching(bcsg_generator *g, const bcsg_study_space *space)
{
    if (bcsg_check_for_study(g) != BCSG_OK)
        return g->state = BCSG_INVALID;
    bcsg_start(g);
    backtracking search = {.dead = bcsg_open_store(g, space, BCSG_SAME_FUTURE),
                           .remembers = !bcsg_selects_by_age(g),
                           .next_look = FIRST_LOOK,
                           .hopeless_at = BCSG_UNLIMITED};
    bool is_exhausted = false;
    while (g->state == BCSG_OK || g->state == BCSG_BLOCKED) {
        if (g->state == BCSG_OK)
            escape_cycles(g, &search);
        if (g->state == BCSG_OK && !bcsg_resume(g))
            break;
        uint32_t option = 0;
        const bcsg_site *site = g->state == BCSG_OK && !is_known_dead(g, &search)
                                    ? draw_untried_move(g, &search, &option)
                                    : NULL;
        if (site && g->state == BCSG_OK && BCSG_MAKE_ROOM(g, search.tried, 1)) {
            const bcsg_move move = {site->id, option};
            search.tried.items[search.tried.count++] = (bcsg_chosen_step){g->steps, move};
            bcsg_make_move(g, move);
        } else if (g->steps > 0) {
            back_out(g, &search);
        } else {
            is_exhausted = g->state == BCSG_OK;
            break;
        }
    }
    bcsg_release(&g->memory, search.tried.items);
    bcsg_release_store(&search.dead);
    if (!is_exhausted)
        return g->state;
    if (search.avoids_repeats) {
        bcsg_start(g);
        return g->state = search.remembers
                              ? bcsg_complain(g, BCSG_BLOCKED,
                                              "blocked: every derivation meets a dead end or goes "
                                              "round a cycle of rules for ever")
                              : bcsg_complain(
                                    g, BCSG_LIMIT,
                                    "undecided: the search goes round a cycle of rules, and under "
                                    "`select %s` it cannot tell whether some way out is left",
                                    bcsg_selector_name(g->selector));
    }
    /* Any derivation will now do to show a dead end. */
    bcsg_start(g);
    return bcsg_go_to(g, BCSG_UNLIMITED);
}

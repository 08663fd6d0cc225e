/* enumerate, member and verify: three questions for one exploration. */
#include "cli/commands/commands.h"
#include "cli/commands/forms.h"
#include "cli/run/series.h"
#include "cli/system/decode.h"
#include "cli/trace/trace.h"
#include "study/explore.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { LARGEST_FORM_MIB = 64, MOST_READINGS = 1000 };

typedef struct inquiry {
    bcsg_worker *worker;
    bcsg_exploration exploration;
} inquiry;

static inquiry inquiry_for(bcsg_worker *worker, bcsg_question question)
{
    const bcsg_request *request = worker->job->request;
    return (inquiry){worker,
                     {.space = worker->job->study,
                      .question = question,
                      .bound = request->steps.given ? request->steps.value : BCSG_UNLIMITED,
                      .only_counts = request->count}};
}

static bool start_inquiry(inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_generator *g = asked->worker->generator;
    return bcsg_worker_judge(asked->worker, bcsg_check_for_study(g), outcome) &&
           bcsg_worker_judge(asked->worker,
                             bcsg_start_study(g, asked->exploration.bound,
                                              asked->exploration.question == BCSG_ASK_DEAD_END),
                             outcome);
}

static bool pursue_inquiry(inquiry *asked, bcsg_outcome *outcome)
{
    const bcsg_exploration *e = &asked->exploration;
    const bcsg_status status = bcsg_explore(asked->worker->generator, &asked->exploration);
    if (asked->worker->job->request->stats) {
        const double seconds = bcsg_clock() - asked->worker->job->timer.started;
        bcsg_timer_hide_progress(&asked->worker->job->timer, fileno(stderr));
        fprintf(stderr, "configurations: %zu\nsteps: %" PRIu64 "\nsearching: %f s\n",
                e->parents.count, e->firings, seconds);
    }
    return bcsg_worker_judge(asked->worker, status, outcome);
}

static bool is_sound_finding(inquiry *asked, bcsg_status status, bcsg_outcome *outcome)
{
    return status == BCSG_BLOCKED || bcsg_worker_judge(asked->worker, status, outcome);
}

/* ---- enumerate ---- */

static bool show_finding(void *context, size_t nth, bcsg_picture *picture, bcsg_outcome *outcome)
{
    inquiry *asked = context;
    bcsg_exploration *e = &asked->exploration;
    /* The picture of a sequence may show how it came about. */
    const bcsg_status status = picture && e->space->is_sequence
                                   ? bcsg_derive_finding(e, e->findings.items[nth])
                                   : bcsg_load_finding(e, e->findings.items[nth]);
    return is_sound_finding(asked, status, outcome) &&
           (!picture || bcsg_worker_picture(asked->worker, picture, outcome));
}

void bcsg_perform_enumerate(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    inquiry asked = inquiry_for(worker, request->forms ? BCSG_ASK_FORMS : BCSG_ASK_LANGUAGE);
    worker->generator->settings.shows_variables = request->forms;
    if (start_inquiry(&asked, outcome) && pursue_inquiry(&asked, outcome)) {
        const size_t count = asked.exploration.findings.count;
        bcsg_timer_hide_progress(&worker->job->timer, fileno(request->count ? stdout : stderr));
        if (request->count)
            printf("%zu\n", count);
        else
            bcsg_write_series(worker, &(bcsg_series){count, show_finding, &asked, true, 0},
                              outcome);
        if (count == 0 && !request->count && !request->quiet)
            fprintf(stderr,
                    "%s: no complete form was found; --forms lists the unfinished ones too\n",
                    worker->job->timer.program);
    }
    bcsg_release_exploration(&asked.exploration);
}

/* ---- member and verify ---- */

static bool show_derivation(inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &asked->exploration;
    const bcsg_status status = bcsg_derive_finding(e, e->findings.items[0]);
    bcsg_file trace = {0};
    const bool shown = is_sound_finding(asked, status, outcome) &&
                       bcsg_stage_trace(asked->worker, status, &trace, outcome) &&
                       bcsg_file_commit(&trace, outcome);
    bcsg_file_discard(&trace);
    return shown;
}

static uint64_t steps_searched(const inquiry *asked)
{
    const uint64_t bound = asked->exploration.bound;
    return bound != BCSG_UNLIMITED ? bound : asked->worker->generator->stops.steps;
}

static void deny_membership(const bcsg_exploration *e, const char *text, bcsg_outcome *outcome)
{
    const uint32_t steps = e->unfinished_steps;
    bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT, "not a member: ");
    if (*e->target->objection)
        bcsg_cli_explain(outcome, "%s", e->target->objection);
    else if (steps != BCSG_NONE)
        bcsg_cli_explain(
            outcome, "this form is not complete\n  it is reached after %" PRIu32 " step%s, but %s",
            steps, steps == 1 ? "" : "s",
            e->unfinished_as == BCSG_BLOCKED ? "never with a bag that `accept` allows"
            : e->unfinished_as == BCSG_OK    ? "a rule can then still fire"
                                             : "a `stop` is what ends that derivation");
    else if (text[strspn(text, " \t\n")] == '\0')
        bcsg_cli_explain(outcome, "the file is empty, and no derivation gives the empty form");
    else
        bcsg_cli_explain(outcome, "no derivation of any length gives this form");
}

static void answer_membership(inquiry *asked, const char *text, bcsg_outcome *outcome)
{
    const bcsg_exploration *e = &asked->exploration;
    if (e->findings.count > 0)
        show_derivation(asked, outcome);
    else if (e->was_cut)
        bcsg_cli_fail(
            outcome, BCSG_EXIT_LIMIT,
            "undecided: no derivation of %" PRIu64
            " steps or fewer gives this form, but a longer one might\n  %s",
            steps_searched(asked),
            asked->worker->generator->written_stops.steps == BCSG_UNLIMITED
                ? "raise --steps, or leave it out"
                : "give a larger --steps, which takes the place of the grammar's `stop steps`");
    else if (e->has_drifted)
        bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                      "undecided: no derivation was found, but the search left out frames that "
                      "differ from others only by rounding");
    else
        deny_membership(e, text, outcome);
}

/* A text may be split into symbols in several ways, and is a member if any of those is. */
static bool pursue_every_reading(inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &asked->exploration;
    bcsg_generator *g = asked->worker->generator;
    for (size_t reading = 1;; reading++) {
        if (!start_inquiry(asked, outcome) || !pursue_inquiry(asked, outcome))
            return false;
        if (e->findings.count > 0 || !e->space->read_otherwise)
            return true;
        g->state = BCSG_OK;
        if (!e->space->read_otherwise(g, e->target))
            return bcsg_worker_judge(asked->worker, g->state, outcome);
        if (reading == MOST_READINGS)
            return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                                 "undecided: this text splits into terminals in over %d ways: put "
                                 "spaces between them",
                                 MOST_READINGS);
        bcsg_release_exploration(e);
        *e = (bcsg_exploration){.space = e->space,
                                .question = e->question,
                                .bound = e->bound,
                                .target = e->target,
                                .was_cut = e->was_cut};
    }
}

void bcsg_perform_member(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const char *operand = worker->job->request->arguments.operands.items[0];
    bcsg_target target = {.tolerance = 0};
    inquiry asked = inquiry_for(worker, BCSG_ASK_MEMBER);
    asked.exploration.target = &target;
    char *text = bcsg_read_text_file(operand, LARGEST_FORM_MIB, outcome);
    if (text && start_inquiry(&asked, outcome) &&
        bcsg_read_form(worker, text, bcsg_input_name(operand), &target, outcome) &&
        pursue_every_reading(&asked, outcome))
        answer_membership(&asked, text, outcome);
    free(text);
    bcsg_release_exploration(&asked.exploration);
    bcsg_release_target(worker->generator, &target);
}

void bcsg_perform_verify(bcsg_worker *worker, bcsg_outcome *outcome)
{
    inquiry asked = inquiry_for(worker, BCSG_ASK_DEAD_END);
    const bcsg_exploration *e = &asked.exploration;
    const bool is_answered = start_inquiry(&asked, outcome) && pursue_inquiry(&asked, outcome);
    bcsg_timer_hide_progress(&worker->job->timer, fileno(stdout));
    if (is_answered && e->findings.count > 0) {
        if (show_derivation(&asked, outcome))
            bcsg_worker_judge(worker, BCSG_BLOCKED, outcome);
    } else if (is_answered && !worker->job->request->quiet) {
        if (e->was_cut)
            printf("no derivation of %" PRIu64 " steps or fewer is blocked\n",
                   steps_searched(&asked));
        else
            puts("no derivation of any length is blocked");
        if (!e->has_ending)
            puts(e->was_cut
                     ? "but none of them has ended yet"
                     : "but no derivation can end: each goes round a cycle of rules for ever");
    }
    bcsg_release_exploration(&asked.exploration);
}

/* `member`: decides whether a form is in the language. */
#include "cli/commands/commands.h"
#include "cli/commands/forms.h"
#include "cli/commands/inquiry.h"
#include "cli/system/decode.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LARGEST_FORM_MIB = 64, MOST_READINGS = 1000 };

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

static void answer_membership(bcsg_inquiry *asked, const char *text, bcsg_outcome *outcome)
{
    const bcsg_exploration *e = &asked->exploration;
    if (e->findings.count > 0)
        bcsg_show_derivation(asked, outcome);
    else if (e->was_cut)
        bcsg_cli_fail(
            outcome, BCSG_EXIT_LIMIT,
            "undecided: no derivation of %" PRIu64
            " steps or fewer gives this form, but a longer one might\n  %s",
            bcsg_steps_searched(asked),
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
static bool pursue_every_reading(bcsg_inquiry *asked, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &asked->exploration;
    bcsg_generator *g = asked->worker->generator;
    for (size_t reading = 1;; reading++) {
        if (!bcsg_start_inquiry(asked, outcome) || !bcsg_pursue_inquiry(asked, outcome))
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
    bcsg_inquiry asked = bcsg_inquiry_for(worker, BCSG_ASK_MEMBER);
    asked.exploration.target = &target;
    char *text = bcsg_read_text_file(operand, LARGEST_FORM_MIB, outcome);
    if (text && bcsg_start_inquiry(&asked, outcome) &&
        bcsg_read_form(worker, text, bcsg_input_name(operand), &target, outcome) &&
        pursue_every_reading(&asked, outcome))
        answer_membership(&asked, text, outcome);
    free(text);
    bcsg_release_exploration(&asked.exploration);
    bcsg_release_target(worker->generator, &target);
}

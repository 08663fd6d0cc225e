/* `verify`: proves that no derivation is blocked, or a claim; or shows a shortest one at fault. */
#include "cli/commands/commands.h"

#include "cli/commands/inquiry.h"
#include "cli/options/suggest.h"
#include "cli/proof/claim_reader.h"
#include "cli/proof/decision.h"
#include "cli/proof/reason.h"
#include "cli/trace/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES_SHOWN = 20, NAME_SIZE = 256 };

static void verify_within_bound(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_inquiry asked = bcsg_inquiry_for(worker, BCSG_ASK_DEAD_END);
    const bcsg_exploration *e = &asked.exploration;
    const bool is_answered =
        bcsg_start_inquiry(&asked, outcome) && bcsg_pursue_inquiry(&asked, outcome);
    bcsg_timer_hide_progress(&worker->job->timer, fileno(stdout));
    if (is_answered && e->findings.count > 0) {
        if (bcsg_show_derivation(&asked, outcome))
            bcsg_worker_judge(worker, BCSG_BLOCKED, outcome);
    } else if (is_answered && !worker->job->request->quiet) {
        if (e->was_cut)
            printf("no derivation of %" PRIu64 " steps or fewer is blocked\n",
                   bcsg_steps_searched(&asked));
        else
            puts("no derivation of any length is blocked");
        if (!e->has_ending)
            puts(e->was_cut
                     ? "but none of them has ended yet"
                     : "but no derivation can end: each goes round a cycle of rules for ever");
    }
    bcsg_release_exploration(&asked.exploration);
}

static const char *param_to_free(const void *grammar, size_t index)
{
    return bcsg_param_name(grammar, index);
}

static bool free_param(bcsg_decision *d, const char *name, bcsg_outcome *outcome)
{
    const bcsg_generator *g = d->worker->generator;
    const bcsg_name_list params = {"param", param_to_free, g->grammar, false};
    size_t param;
    if (!bcsg_look_up_name(&params, name, strlen(name), &param, outcome))
        return false;
    for (uint32_t i = 0; i < d->free_count; i++)
        if (d->free_params[i] == param)
            return true;
    if (g->grammar->params[param].is_colour)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "--any needs a number, and %s is a colour",
                             name);
    if (g->settings.is_param_set[param])
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "-D sets %s, and --any asks about all its values: leave one out",
                             name);
    if (d->free_count == BCSG_MOST_FREE_PARAMS)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "--any takes %d params at most: set the others with -D",
                             BCSG_MOST_FREE_PARAMS);
    d->free_params[d->free_count++] = (uint32_t)param;
    return true;
}

/* A param whose default reads a free one varies with it. */
static bool read_claim_of(bcsg_decision *d, bcsg_claim *claim, bcsg_outcome *outcome)
{
    bcsg_generator *g = d->worker->generator;
    bcsg_workspace w = {.g = g, .most_work = BCSG_UNLIMITED};
    bcsg_amounts amounts;
    bool *varies = calloc(g->grammar->param_count + 1, sizeof *varies);
    if (!varies)
        return bcsg_cli_fail_for_memory(outcome);
    const bool is_known =
        d->free_count == 0 || bcsg_find_amounts(&w, d->free_params, d->free_count, &amounts);
    for (uint32_t i = 0; d->free_count > 0 && i < g->grammar->param_count; i++)
        varies[i] = !is_known || bcsg_param_dependence(&amounts, i).varies;
    bcsg_release_workspace(&w);
    const bool is_read = bcsg_read_claim(g, d->worker->job->request->claim, varies, claim, outcome);
    free(varies);
    return is_read;
}

static void explain_free_params(const bcsg_decision *d, bcsg_outcome *outcome)
{
    const bcsg_generator *g = d->worker->generator;
    for (uint32_t i = 0; i < d->free_count; i++)
        bcsg_cli_explain(outcome, "%s%s = %.0f", i == 0 ? "\n  this is for " : " and ",
                         g->grammar->params[d->free_params[i]].name,
                         g->settings.params[d->free_params[i]]);
}

static void explain_false_claim(const bcsg_decision *d, bcsg_outcome *outcome)
{
    bcsg_generator *g = d->worker->generator;
    const bcsg_term *terms = d->claim->terms.items;
    bcsg_unknown shown[MOST_VALUES_SHOWN];
    size_t count = 0;
    bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT,
                  "the claim is false: a derivation of %" PRIu64 " step%s breaks it", g->steps,
                  g->steps == 1 ? "" : "s");
    for (size_t i = 0; i < d->claim->terms.count && count < MOST_VALUES_SHOWN; i++) {
        char name[NAME_SIZE];
        size_t same = 0;
        shown[count] = terms[i].unknown;
        while (shown[same].kind != shown[count].kind || shown[same].index != shown[count].index)
            same++;
        if (same == count)
            bcsg_cli_explain(outcome, "%s%s = %" PRId64, count++ == 0 ? "\n  it ends with " : ", ",
                             bcsg_name_unknown(g->grammar, terms[i].unknown, name, sizeof name),
                             bcsg_value_now(g, terms[i].unknown));
    }
}

static void report_refutation(const bcsg_decision *d, bcsg_outcome *outcome)
{
    bcsg_file trace = {0};
    const bool is_shown =
        bcsg_stage_trace(d->worker, d->claim ? BCSG_COMPLETE : BCSG_BLOCKED, &trace, outcome) &&
        bcsg_file_commit(&trace, outcome);
    bcsg_file_discard(&trace);
    if (!is_shown)
        return;
    if (d->claim)
        explain_false_claim(d, outcome);
    else
        bcsg_worker_judge(d->worker, BCSG_BLOCKED, outcome);
    explain_free_params(d, outcome);
}

static void print_theorem(const bcsg_decision *d)
{
    const bcsg_generator *g = d->worker->generator;
    if (d->method != BCSG_BY_INVARIANT && d->search.was_cut)
        printf(d->claim ? "the claim holds for every complete form of %" PRIu64 " steps or fewer"
                        : "no derivation of %" PRIu64 " steps or fewer is blocked",
               d->bound != BCSG_UNLIMITED ? d->bound : g->stops.steps);
    else
        fputs(d->claim ? "the claim holds for every complete form"
                       : "no derivation of any length is blocked",
              stdout);
    for (uint32_t i = 0; i < d->free_count; i++)
        printf("%s%s", i == 0 ? ", for every whole " : " and ",
               g->grammar->params[d->free_params[i]].name);
    puts(d->free_count > 0 ? " from 0 up" : "");
}

static void report_proof(const bcsg_decision *d)
{
    print_theorem(d);
    if (d->is_endless)
        puts(d->claim ? "but only because no form is complete"
                      : "but no derivation can end: each goes round a cycle of rules for ever");
    else if (d->method == BCSG_BY_CONFIGURATIONS && !d->search.has_ending)
        puts(d->claim ? "but none is complete so soon" : "but none of them has ended yet");
    if (d->method == BCSG_BY_INVARIANT)
        bcsg_print_reason(d->proof.invariant);
    else if (d->method == BCSG_BY_STATES)
        printf(
            "\nEvery state of the bag and the counts that can be reached was tried: %zu in all.\n",
            d->search.visits);
    else
        printf("\nEvery form and bag that can be reached was tried: %zu in all.\n",
               d->search.visits);
}

static const bcsg_rule *first_conditional_rule(const bcsg_grammar *grammar)
{
    for (const bcsg_rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count;
         rule++)
        if (grammar->productions[rule->group][rule->first_option].is_conditional)
            return rule;
    return NULL;
}

static void explain_indecision(const bcsg_decision *d, bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = d->worker->generator->grammar;
    const bcsg_rule *conditional = grammar->productions ? first_conditional_rule(grammar) : NULL;
    bcsg_cli_explain(outcome, "\n  undecided: no %s was found, and no proof that there is none",
                     d->claim ? "counterexample" : "dead end");
    if (d->free_count == 1 && d->values_tried > 0)
        bcsg_cli_explain(outcome, "\n  %s was tried from 0 to %" PRIu64,
                         grammar->params[d->free_params[0]].name, d->values_tried - 1);
    if (!grammar->productions)
        bcsg_cli_explain(outcome, "\n  in the %s space, a proof sees only the bag and fired(RULE)",
                         bcsg_space_name(grammar));
    else if (conditional)
        bcsg_cli_explain(outcome,
                         "\n  a proof cannot see where an `if` or `avoid` holds, as in rule %s",
                         conditional->name);
}

static void print_statistics(const bcsg_decision *d)
{
    static const char *const methods[] = {"none", "invariant", "states", "configurations"};
    bcsg_timer *timer = &d->worker->job->timer;
    bcsg_timer_hide_progress(timer, fileno(stderr));
    fprintf(stderr, "method: %s\n", methods[d->method]);
    if (d->proof.invariant)
        fprintf(stderr, "cases: %zu\n", d->proof.invariant->cases.count);
    fprintf(stderr, "states: %" PRIu64 "\nconfigurations: %" PRIu64 "\nsteps: %" PRIu64 "\n",
            d->states, d->configurations, d->firings);
    fprintf(stderr, "searching: %f s\n", bcsg_clock() - timer->started);
}

static void decide_and_report(bcsg_decision *d, bcsg_outcome *outcome)
{
    const bcsg_request *request = d->worker->job->request;
    const bcsg_status status = bcsg_decide(d);
    if (request->stats)
        print_statistics(d);
    bcsg_timer_hide_progress(&d->worker->job->timer, fileno(stdout));
    if (!bcsg_worker_judge(d->worker, status, outcome))
        (status == BCSG_INVALID ? explain_free_params : explain_indecision)(d, outcome);
    else if (d->is_refuted)
        report_refutation(d, outcome);
    else if (!request->quiet)
        report_proof(d);
}

static bool start_decision(bcsg_decision *d, bcsg_outcome *outcome)
{
    const bcsg_words *any = &d->worker->job->request->any;
    for (size_t i = 0; i < any->count; i++)
        if (!free_param(d, any->items[i], outcome))
            return false;
    if (!bcsg_worker_judge(d->worker, bcsg_check_for_study(d->worker->generator), outcome))
        return false;
    if (bcsg_worker_judge(d->worker, bcsg_start_with_values(d, 0), outcome))
        return true;
    explain_free_params(d, outcome);
    return false;
}

void bcsg_perform_verify(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    if (request->steps.given && !request->claim && request->any.count == 0) {
        verify_within_bound(worker, outcome);
        return;
    }
    bcsg_claim claim = {0};
    bcsg_decision decision = {.worker = worker,
                              .claim = request->claim ? &claim : NULL,
                              .bound =
                                  request->steps.given ? request->steps.value : BCSG_UNLIMITED};
    if (start_decision(&decision, outcome) &&
        (!request->claim || read_claim_of(&decision, &claim, outcome)))
        decide_and_report(&decision, outcome);
    bcsg_release_proof(&decision.proof);
    bcsg_release_claim(worker->generator, &claim);
}

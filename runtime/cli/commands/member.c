/* `member`: decides whether a form is in the language. A word is parsed. Where that leaves it open,
 * the parser and the search of all derivations take turns, with more work allowed in each round,
 * since either may be the only one that ends. */
#include "cli/commands/commands.h"
#include "cli/commands/denial.h"
#include "cli/commands/forms.h"
#include "cli/commands/inquiry.h"
#include "cli/system/decode.h"
#include "cli/trace/trace.h"
#include "derive/stepping.h"
#include "study/reach.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { LARGEST_FORM_MIB = 64, MOST_READINGS = 1000 };
/* A configuration takes about as long as so many units of a parser's work, and one for each symbol.
 */
enum { FIRST_BUDGET = 1 << 18, BUDGET_GROWTH = 4, WORK_PER_CONFIGURATION = 32 };

typedef struct membership {
    bcsg_inquiry asked;
    bcsg_target target;
    bool is_file_empty;
    bool is_derived;           /* the generator holds the derivation */
    bool was_cut, has_drifted; /* in any reading */
    bcsg_outcome denial;       /* of the reading that got furthest */
    size_t furthest;

    const char *method;
    uint64_t configurations, firings;
} membership;

/* ---- One reading of the form ---- */

static bool is_furthest_denial(membership *m, size_t offset)
{
    if (m->denial.status != BCSG_EXIT_DONE && offset <= m->furthest)
        return false;
    free(m->denial.message);
    m->denial = (bcsg_outcome){0};
    m->furthest = offset;
    return true;
}

static void adopt_search(membership *m, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &m->asked.exploration;
    m->method = "searching all derivations";
    m->was_cut |= e->was_cut;
    m->has_drifted |= e->has_drifted;
    if (e->findings.count > 0)
        m->is_derived =
            bcsg_is_sound_finding(&m->asked, bcsg_derive_finding(e, e->findings.items[0]), outcome);
    else if (is_furthest_denial(m, SIZE_MAX))
        bcsg_deny_by_search(e, m->is_file_empty, &m->denial);
}

/* False where it met more than `most` configurations, unless that is 0, and had to give up. */
static bool search_for_target(membership *m, size_t most, bcsg_outcome *outcome)
{
    bcsg_exploration *e = &m->asked.exploration;
    bcsg_worker *worker = m->asked.worker;
    const bcsg_exploration fresh = *e;
    if (!bcsg_start_inquiry(&m->asked, outcome))
        return true;
    e->most_configurations = most;
    const bcsg_status status = m->target.may_be_unfinished ? bcsg_reach_target(worker->generator, e)
                                                           : bcsg_explore(worker->generator, e);
    const bool has_given_up =
        status == BCSG_OK && e->findings.count == 0 && most > 0 && e->parents.count > most;
    m->configurations += e->parents.count;
    m->firings += e->firings;
    if (bcsg_worker_judge(worker, status, outcome) && !has_given_up)
        adopt_search(m, outcome);
    bcsg_release_exploration(e);
    *e = fresh;
    return !has_given_up;
}

/* False where the word is still open. */
static bool parse_target(membership *m, bcsg_parser *parser, uint64_t budget, bcsg_outcome *outcome)
{
    const bcsg_parse_verdict verdict = bcsg_parse_word(parser, budget);
    m->method = parser->method;
    if (verdict == BCSG_PARSE_UNDECIDED)
        return !bcsg_is_sound_finding(&m->asked, m->asked.worker->generator->state, outcome);
    m->is_derived = verdict == BCSG_PARSE_DERIVED;
    m->was_cut |= verdict == BCSG_PARSE_TOO_LONG;
    const size_t offset = verdict == BCSG_PARSE_STUCK
                              ? bcsg_offset_of_symbol(&m->target, parser->readable)
                              : SIZE_MAX;
    if (!m->is_derived && verdict != BCSG_PARSE_TOO_LONG && is_furthest_denial(m, offset))
        bcsg_deny_by_parsing(parser, verdict, &m->denial);
    return true;
}

static void decide_word(membership *m, bcsg_outcome *outcome)
{
    bcsg_parser parser;
    bcsg_open_parser(&parser, m->asked.worker->generator, &m->target,
                     bcsg_steps_searched(&m->asked));
    for (uint64_t budget = FIRST_BUDGET; !parse_target(m, &parser, budget, outcome);
         budget *= BUDGET_GROWTH) {
        const uint64_t most = 1 + budget / (WORK_PER_CONFIGURATION + m->target.items.count);
        if (search_for_target(m, bcsg_parser_may_decide(&parser) ? (size_t)most : 0, outcome))
            break;
    }
    bcsg_close_parser(&parser);
}

/* A text may be split into symbols in several ways, and is a member if any of those is. */
static bool decide_every_reading(membership *m, bcsg_outcome *outcome)
{
    const bcsg_study_space *space = m->asked.exploration.space;
    bcsg_generator *g = m->asked.worker->generator;
    for (size_t reading = 1; bcsg_start_inquiry(&m->asked, outcome); reading++) {
        if (g->grammar->space == &bcsg_word_space && !*m->target.objection)
            decide_word(m, outcome);
        else
            search_for_target(m, 0, outcome);
        if (outcome->status != BCSG_EXIT_DONE || m->is_derived || !space->read_otherwise)
            break;
        g->state = BCSG_OK;
        if (!space->read_otherwise(g, &m->target))
            return bcsg_worker_judge(m->asked.worker, g->state, outcome);
        if (reading == MOST_READINGS)
            return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                                 "undecided: this text splits into terminals in over %d ways: put "
                                 "spaces between them",
                                 MOST_READINGS);
    }
    return outcome->status == BCSG_EXIT_DONE;
}

/* ---- The answer ---- */

/* The trace and the picture appear together, once both are whole. */
static void show_member(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_generator *g = worker->generator;
    bcsg_file trace = {0}, picture = {0};
    worker->job->timer.is_writing = true;
    if (bcsg_stage_trace(worker, bcsg_halt(g), &trace, outcome) &&
        bcsg_worker_stage(worker, &picture, 1, outcome) && bcsg_file_commit(&trace, outcome))
        bcsg_file_commit(&picture, outcome);
    bcsg_file_discard(&trace);
    bcsg_file_discard(&picture);
}

/* The name of a terminal of the form that is also a variable's, or NULL. */
static const char *doubtful_name(const bcsg_grammar *grammar, const bcsg_target *target)
{
    for (uint32_t i = 0; target->may_be_unfinished && i < grammar->label_count; i++) {
        const bcsg_label *variable = &grammar->labels[i];
        for (size_t k = 0; variable->is_variable && k < target->items.count; k++) {
            const uint32_t label = target->items.items[k].label;
            if (label != i && strcmp(grammar->labels[label].name, variable->name) == 0)
                return variable->name;
        }
    }
    return NULL;
}

static void answer_membership(membership *m, bcsg_outcome *outcome)
{
    const bcsg_generator *g = m->asked.worker->generator;
    const char *doubtful = m->is_derived ? NULL : doubtful_name(g->grammar, &m->target);
    if (m->is_derived)
        show_member(m->asked.worker, outcome);
    else if (m->was_cut)
        bcsg_cli_fail(
            outcome, BCSG_EXIT_LIMIT,
            "undecided: no derivation of %" PRIu64
            " steps or fewer gives this form, but a longer one might\n  %s",
            bcsg_steps_searched(&m->asked),
            g->written_stops.steps == BCSG_UNLIMITED
                ? "raise --steps, or leave it out"
                : "give a larger --steps, which takes the place of the grammar's `stop steps`");
    else if (m->has_drifted)
        bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                      "undecided: no derivation was found, but the search left out frames that "
                      "differ from others only by rounding");
    else if (doubtful)
        bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                      "undecided: '%s' was read as the terminal, but a variable has that name too: "
                      "rename the variable",
                      doubtful);
    else if (m->denial.message)
        bcsg_cli_fail(outcome, m->denial.status, "%s", m->denial.message);
    else
        bcsg_cli_fail_for_memory(outcome);
}

static void print_member_stats(const membership *m)
{
    bcsg_timer *timer = &m->asked.worker->job->timer;
    bcsg_timer_hide_progress(timer, fileno(stderr));
    fprintf(stderr,
            "method: %s\nconfigurations: %" PRIu64 "\nsteps: %" PRIu64 "\nsearching: %f s\n",
            m->method ? m->method : "none", m->configurations, m->firings,
            bcsg_clock() - timer->started);
}

/* A --word is taken as a file with that text would be. */
static char *decode_word(const char *word, bcsg_outcome *outcome)
{
    char fault[BCSG_DECODE_FAULT_SIZE], *text = bcsg_decode(word, strlen(word), fault);
    char *composed = text ? bcsg_compose_accents(text, strlen(text)) : NULL;
    if (!text)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot read --word: %s", fault);
    else if (!composed)
        bcsg_cli_fail_for_memory(outcome);
    free(text);
    return composed;
}

void bcsg_perform_member(bcsg_worker *worker, bcsg_outcome *outcome)
{
    const bcsg_request *request = worker->job->request;
    const char *file = request->word ? NULL : request->arguments.operands.items[0];
    membership m = {.asked =
                        bcsg_inquiry_for(worker, request->forms ? BCSG_ASK_FORMS : BCSG_ASK_MEMBER),
                    .target.may_be_unfinished = request->forms};
    m.asked.exploration.target = &m.target;
    worker->generator->settings.shows_variables = request->forms;
    char *text = request->word ? decode_word(request->word, outcome)
                               : bcsg_read_text_file(file, LARGEST_FORM_MIB, outcome);
    if (text && bcsg_start_inquiry(&m.asked, outcome) &&
        bcsg_read_form(worker, text, file ? bcsg_input_name(file) : "--word", &m.target, outcome)) {
        m.is_file_empty = file && text[strspn(text, " \t\n")] == '\0';
        const bool is_decided = decide_every_reading(&m, outcome);
        if (request->stats)
            print_member_stats(&m);
        if (is_decided)
            answer_membership(&m, outcome);
    }
    free(text);
    free(m.denial.message);
    bcsg_release_target(worker->generator, &m.target);
}

/* The studio's questions. Nothing is kept from one to the next: a derivation is named by its seed,
 * its attempt and the steps that were chosen by hand, and is gone through again each time. */
#include "cli/commands/studio_session.h"

#include "cli/system/decode.h"
#include "cli/trace/trace.h"
#include "derive/results.h"
#include "derive/stepping.h"
#include "output/json.h"
#include "study/cards.h"
#include "study/explore.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LARGEST_QUESTION_MIB = 32,
    DEVICE_POINTS = 300,
    RUNAWAY_STEPS_SHOWN = 500,
    MOST_STEPS_PLOTTED_AT_ONCE = 5000,
    MOST_CARDS = 100,
    STEERED_ATTEMPT = 1000000000,
    FRAME_PIXELS = 2048,
    FRAME_SVG_BYTES = 1500000
};

static uint64_t count_in(json_object *object, const char *key, uint64_t otherwise)
{
    json_object *member = bcsg_json_member(object, key, json_type_int);
    return member ? json_object_get_uint64(member) : otherwise;
}

static bool is_sound_state(bcsg_status state)
{
    return bcsg_succeeded(state) || state == BCSG_BLOCKED;
}

/* ---- Going through a derivation ---- */

/* As `run` does. A steered derivation's attempt is named by a number that no plain one has. */
static bcsg_status run_or_steer(bcsg_session *session)
{
    bcsg_run(session->g);
    return bcsg_steer_after_attempts(session->g, bcsg_hold_plan, &session->worker->steering);
}

static uint64_t attempt_after_run(const bcsg_generator *g)
{
    return g->history.count > 0 ? STEERED_ATTEMPT : g->attempt;
}

typedef struct session_walk {
    bcsg_session *session;
    json_object *moves;
    size_t next_move;
} session_walk;

static session_walk start_walk(bcsg_session *session, uint64_t attempt)
{
    if (attempt != STEERED_ATTEMPT)
        bcsg_start_attempt(session->g, attempt);
    else if (bcsg_succeeded(run_or_steer(session)))
        bcsg_rewind(session->g);
    return (session_walk){session, bcsg_json_member(session->question, "moves", json_type_array),
                          0};
}

static bcsg_status take_step(session_walk *walk)
{
    bcsg_generator *g = walk->session->g;
    json_object *move =
        walk->moves ? json_object_array_get_idx(walk->moves, walk->next_move) : NULL;
    if (count_in(move, "step", BCSG_UNLIMITED) != g->steps)
        return bcsg_step(g);
    double numbers[BCSG_SITE_NUMBERS];
    bcsg_firing choice = {.rule = (size_t)count_in(move, "rule", 0),
                          .orientation = (size_t)count_in(move, "orientation", 0),
                          .site = numbers};
    walk->next_move++;
    bcsg_json_numbers(bcsg_json_member(move, "site", json_type_array), numbers, BCSG_SITE_NUMBERS,
                      &choice.site_length);
    return bcsg_fire(g, &choice);
}

static bcsg_status walk_to(session_walk *walk, uint64_t steps)
{
    bcsg_generator *g = walk->session->g;
    bcsg_status status = g->state;
    while (status == BCSG_OK && g->steps < steps && !walk->session->worker->job->timer.has_expired)
        status = take_step(walk);
    return status;
}

/* With no "step", a plain run, which may be much quicker than stepping to its end. */
static bool reach_asked_step(bcsg_session *session)
{
    const uint64_t step = count_in(session->question, "step", BCSG_UNLIMITED);
    bcsg_status status;
    if (step == BCSG_UNLIMITED) {
        status = run_or_steer(session);
    } else {
        session_walk walk = start_walk(session, count_in(session->question, "attempt", 0));
        status = walk_to(&walk, step);
    }
    return (is_sound_state(status) ||
            bcsg_worker_judge(session->worker, status, session->outcome)) &&
           bcsg_timer_allows(&session->worker->job->timer, session->outcome);
}

static void show_state(bcsg_session *session)
{
    bcsg_generator *g = session->g;
    bcsg_put(&session->out, "\"state\":");
    bcsg_put_json_string(&session->out, bcsg_status_name(g->state));
    bcsg_show_text(session, "message", bcsg_succeeded(g->state) ? "" : bcsg_message(g));
}

/* ---- The answers ---- */

static void show_bag_over_time(bcsg_session *session, uint64_t attempt, uint64_t steps)
{
    bcsg_generator *g = session->g;
    bcsg_put(&session->out, ",\"plot\":[");
    if (g->grammar->counter_count > 0) {
        session_walk walk = start_walk(session, attempt);
        const uint64_t points = steps < DEVICE_POINTS ? steps : DEVICE_POINTS;
        for (uint64_t i = 0;
             i <= points && is_sound_state(walk_to(&walk, points ? steps * i / points : 0)); i++) {
            bcsg_put(&session->out, i ? ",{\"bag\":" : "{\"bag\":");
            bcsg_put_json_integers(&session->out, g->bag, g->grammar->counter_count);
            bcsg_show_number(session, "step", (double)g->steps);
            bcsg_put(&session->out, "}");
        }
    }
    bcsg_put(&session->out, "]");
}

static void show_frame(bcsg_session *session)
{
    bcsg_generator *g = session->g;
    bcsg_picture picture;
    show_state(session);
    g->settings.shows_variables = g->state == BCSG_OK || g->state == BCSG_BLOCKED;
    if (!bcsg_worker_picture(session->worker, &picture, session->outcome))
        return;
    bcsg_show_number(session, "step", (double)g->steps);
    if (g->steps > 0 && g->firing.site)
        bcsg_show_number(session, "fired", (double)g->firing.rule);
    bcsg_put(&session->out, ",\"bag\":");
    bcsg_put_json_integers(&session->out, g->bag, g->grammar->counter_count);
    bcsg_put(&session->out, ",\"picture\":");
    if (!bcsg_show_picture(session, picture, FRAME_PIXELS, FRAME_SVG_BYTES))
        return;
    bcsg_put(&session->out, ",\"mesh\":");
    bcsg_show_mesh(session);
    bcsg_show_choices(session);
}

static void answer_frame(bcsg_session *session)
{
    if (reach_asked_step(session))
        show_frame(session);
}

/* How the derivation ends. Of a runaway, the beginning can still be looked at. False after a
 * failure. */
static bool show_ending(bcsg_session *session, bcsg_status status, uint64_t attempt,
                        uint64_t *steps)
{
    bcsg_generator *g = session->g;
    if ((!is_sound_state(status) && (status != BCSG_LIMIT || g->steps == 0) &&
         !bcsg_worker_judge(session->worker, status, session->outcome)) ||
        !bcsg_timer_allows(&session->worker->job->timer, session->outcome))
        return false;
    *steps = status != BCSG_LIMIT             ? g->steps
             : g->steps > RUNAWAY_STEPS_SHOWN ? RUNAWAY_STEPS_SHOWN
                                              : g->steps - 1;
    show_state(session);
    bcsg_show_number(session, "attempt", (double)attempt);
    bcsg_show_number(session, "steps", (double)*steps);
    bcsg_put(&session->out, ",\"params\":");
    bcsg_put_json_numbers(&session->out, g->params, g->grammar->param_count);
    bcsg_picture picture;
    if (status != BCSG_LIMIT && bcsg_get_picture(g, &picture) == BCSG_OK)
        bcsg_show_box(session, "bounds", &picture.bounds);
    return true;
}

static void show_plot(bcsg_session *session, bcsg_status status, uint64_t attempt, uint64_t steps)
{
    if (status == BCSG_LIMIT) {
        /* A runaway has left the generator with no memory to spare. */
        if (!bcsg_worker_equip(session->worker, session->outcome))
            return;
        session->g = session->worker->generator;
        bcsg_set_seed(session->g, session->worker->job->request->seed.value);
    }
    show_bag_over_time(session, attempt, steps);
}

static void answer_course(bcsg_session *session)
{
    uint64_t attempt = count_in(session->question, "attempt", BCSG_UNLIMITED);
    bcsg_status status;
    uint64_t steps;
    if (attempt == BCSG_UNLIMITED) {
        status = run_or_steer(session);
        attempt = attempt_after_run(session->g);
    } else {
        session_walk walk = start_walk(session, attempt);
        status = walk_to(&walk, BCSG_UNLIMITED);
    }
    if (show_ending(session, status, attempt, &steps))
        show_plot(session, status, attempt, steps);
}

/* The course and its last frame from one run, for the page to show after an edit. A runaway has no
 * "frame", and a "plot" that would keep the picture waiting is left out. */
static void answer_opening(bcsg_session *session)
{
    const bcsg_status status = run_or_steer(session);
    const uint64_t attempt = attempt_after_run(session->g);
    uint64_t steps;
    if (!show_ending(session, status, attempt, &steps))
        return;
    if (status != BCSG_LIMIT) {
        bcsg_put(&session->out, ",\"frame\":{");
        show_frame(session);
        bcsg_put(&session->out, "}");
    }
    if (session->outcome->status == BCSG_EXIT_DONE &&
        (steps <= MOST_STEPS_PLOTTED_AT_ONCE || session->g->grammar->counter_count == 0))
        show_plot(session, status, attempt, steps);
}

static void answer_cards(bcsg_session *session)
{
    bcsg_generator *g = session->g;
    bcsg_card card = {.is_bare = true};
    bcsg_put(&session->out, "\"cards\":[");
    const bool is_started = is_sound_state(bcsg_start_study(g, BCSG_UNLIMITED, false));
    for (uint32_t rule = 0; is_started && rule < g->grammar->rule_count && rule < MOST_CARDS;
         rule++) {
        bcsg_picture picture;
        bcsg_put(&session->out, rule ? "," : "");
        if (bcsg_make_card(g, session->worker->job->study, rule, &card, &picture) != BCSG_OK)
            bcsg_put(&session->out, "null");
        else if (!bcsg_show_thumbnail(session, &picture))
            break;
    }
    bcsg_put(&session->out, "]");
    bcsg_release_card(g, &card);
}

static void answer_tile(bcsg_session *session)
{
    bcsg_picture picture;
    if (!bcsg_worker_judge(session->worker, run_or_steer(session), session->outcome) ||
        !bcsg_worker_picture(session->worker, &picture, session->outcome))
        return;
    bcsg_put(&session->out, "\"picture\":");
    bcsg_show_thumbnail(session, &picture);
}

/* Not JSON: the form in the request's format, or its trace. */
static void answer_export(bcsg_session *session, const char *kind)
{
    static const struct {
        const char *kind;
        bcsg_trace_format *put;
    } traces[] = {{"trace-jsonl", bcsg_put_trace_json},
                  {"trace-tex", bcsg_put_trace_latex},
                  {"trace-dot", bcsg_put_trace_dot},
                  {"trace-txt", bcsg_put_trace_table}};
    if (!reach_asked_step(session))
        return;
    const char *ending = bcsg_status_name(bcsg_halt(session->g));
    for (size_t i = 0; i < sizeof traces / sizeof *traces; i++) {
        if (strcmp(traces[i].kind, kind) == 0) {
            traces[i].put(session->worker, ending, &session->out, session->outcome);
            return;
        }
    }
    bcsg_worker_write(session->worker, session->out.sink, session->out.context, session->outcome);
}

static void answer(bcsg_session *session)
{
    static const struct {
        const char *kind;
        void (*answer)(bcsg_session *session);
    } answers[] = {{"opening", answer_opening},
                   {"course", answer_course},
                   {"frame", answer_frame},
                   {"cards", answer_cards},
                   {"tile", answer_tile}};
    json_object *asked = bcsg_json_member(session->question, "kind", json_type_string);
    const char *kind = asked ? json_object_get_string(asked) : "";
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (strcmp(answers[i].kind, kind) == 0) {
            bcsg_put(&session->out, "{");
            answers[i].answer(session);
            bcsg_put(&session->out, "}");
            return;
        }
    }
    answer_export(session, kind);
}

void bcsg_perform_session(bcsg_worker *worker, bcsg_outcome *outcome)
{
    size_t length;
    char *text = bcsg_read_file("-", LARGEST_QUESTION_MIB, &length, outcome);
    bcsg_session session = {.worker = worker, .g = worker->generator, .outcome = outcome};
    bcsg_file file = {0};
    session.question = text ? bcsg_parse_json(text, length, "the question", 1, outcome) : NULL;
    if (session.question && bcsg_job_open_file(worker->job, &file, "-", 0, outcome)) {
        bcsg_set_seed(session.g, worker->job->request->seed.value);
        bcsg_writer_open(&session.out, bcsg_file_write, &file);
        answer(&session);
        bcsg_writer_close(&session.out);
        bcsg_file_commit(&file, outcome);
    }
    json_object_put(session.question);
    free(text);
}

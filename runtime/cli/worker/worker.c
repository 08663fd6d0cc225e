/* Derives one seed, by the selector or by --apply, and writes it in the chosen format. This is also
 * where the runtime's statuses become exit statuses, and where a guard's message learns the option
 * that raises it. */
#include "cli/worker/worker.h"

#include "cli/system/allocator.h"
#include "cli/worker/paint_thread.h"
#include "derive/results.h"
#include "derive/stepping.h"
#include "output/render/render.h"
#include "output/svg.h"
#include "study/explore.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TILES = 100000 };

#define RAISE_MEMORY "\n  --max-memory raises the limit"

/* A note waits for both clocks, so that a busy machine does not make a short run a long one. */
static const double seconds_before_note = 2, busy_seconds_before_note = 0.75;
/* The second fits within the grace that follows a timeout. */
static const double seconds_for_advice = 1, seconds_for_late_advice = 0.1;

static const char *runaway_advice(bcsg_worker *worker)
{
    const bcsg_timer *timer = &worker->job->timer;
    const double left =
        timer->timeout > 0 ? timer->started + timer->timeout - bcsg_clock() : HUGE_VAL;
    if (!*worker->advice.text)
        worker->advice =
            bcsg_advise_on_runaway(worker->generator, worker->job->request,
                                   fmin(seconds_for_advice, fmax(left, seconds_for_late_advice)));
    return worker->advice.text;
}

static void watch_for_runaway(bcsg_worker *worker, uint64_t steps)
{
    const bcsg_generator *g = worker->generator;
    /* Only now, so that a gallery of short derivations never reads the clocks. */
    if (worker->began == 0) {
        worker->began = bcsg_clock();
        worker->began_on_thread = bcsg_thread_clock();
    }
    if (bcsg_clock() - worker->began < seconds_before_note)
        return;
    /* Past half way, the step guard is about to speak for itself. */
    if (steps > g->settings.max_steps / 2 || worker->job->has_noted_runaway) {
        worker->is_watched = false;
    } else if (bcsg_thread_clock() - worker->began_on_thread >= busy_seconds_before_note &&
               bcsg_may_be_running_away(g)) {
        worker->is_watched = false;
        const char *advice = runaway_advice(worker);
        const bool will_fade = g->fading_size > 0 && worker->advice.shrinks && g->is_streamed;
        char heading[128];
        snprintf(heading, sizeof heading,
                 "seed %" PRIu64 " has no `stop`, and has not ended after %" PRIu64
                 " steps; it goes on",
                 g->seed, steps);
        if (*advice && !will_fade && !atomic_exchange(&worker->job->has_noted_runaway, true))
            bcsg_timer_note(&worker->job->timer, heading, advice);
    }
}

static bool report_progress(void *context, uint64_t steps)
{
    bcsg_worker *worker = context;
    bcsg_job *job = worker->job;
    if (worker->is_watched)
        watch_for_runaway(worker, steps);
    if (job->timer.seed_count == 0)
        atomic_store_explicit(&job->timer.steps, steps, memory_order_relaxed);
    return !job->timer.has_expired && !job->is_abandoned;
}

bool bcsg_worker_equip(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    bcsg_destroy(worker->generator);
    worker->generator = bcsg_create(job->grammar, &bcsg_huge_page_allocator);
    if (!worker->generator ||
        (!worker->stats.firings && !bcsg_stats_open(&worker->stats, job->grammar)))
        return bcsg_cli_fail_for_memory(outcome);
    bcsg_set_progress(worker->generator, report_progress, worker);
    worker->steering.shared = &job->steering;
    return bcsg_configure(worker->generator, job->request, outcome);
}

void bcsg_worker_dismiss(bcsg_worker *worker)
{
    free(worker->stats.firings);
    bcsg_destroy(worker->generator);
    bcsg_let_go_of_plan(&worker->steering);
    *worker = (bcsg_worker){.job = worker->job};
}

/* BCSG_LIMIT also stands for overflow, which no option helps; only the message tells them apart. */
static bool met_guard(bcsg_generator *generator, bcsg_status status, const char *guard)
{
    return status == BCSG_LIMIT && strstr(bcsg_message(generator), guard);
}

static bool follows_selector(const bcsg_worker *worker)
{
    const bcsg_request *request = worker->job->request;
    return !worker->generator->is_studied && !request->search && !request->apply &&
           !request->replay && !request->steer && !worker->job->derive_seed;
}

/* An overflow, or a cube too small, is another way for a runaway to end. */
static void explain_limit(bcsg_worker *worker, bcsg_outcome *outcome)
{
    bcsg_generator *g = worker->generator;
    const bool met_memory = met_guard(g, BCSG_LIMIT, "memory limit");
    const bool met_steps = met_guard(g, BCSG_LIMIT, "step limit");
    const bool may_advise = follows_selector(worker) && g->state == BCSG_LIMIT &&
                            (met_memory || met_steps || bcsg_may_be_running_away(g));
    const char *advice = may_advise ? runaway_advice(worker) : "";
    bcsg_cli_explain(outcome, "%s", advice);
    if (met_memory)
        bcsg_cli_explain(outcome, RAISE_MEMORY);
    else if (met_steps)
        bcsg_cli_explain(outcome, "\n  --max-steps raises the limit%s",
                         *advice         ? ""
                         : g->is_studied ? ", and --steps N bounds the search"
                                         : ", and --steps N stops early and keeps the form");
}

bool bcsg_worker_judge(bcsg_worker *worker, bcsg_status status, bcsg_outcome *outcome)
{
    if (bcsg_succeeded(status))
        return true;
    if (status == BCSG_WRITE_FAILED || outcome->status != BCSG_EXIT_DONE)
        return false;
    bcsg_generator *generator = worker->generator;
    if (status == BCSG_CANCELLED && !bcsg_timer_allows(&worker->job->timer, outcome)) {
        if (follows_selector(worker) && generator->state == status &&
            bcsg_may_be_running_away(generator))
            bcsg_cli_explain(outcome, "%s", runaway_advice(worker));
        return false;
    }
    const bcsg_exit exit_status = status == BCSG_BLOCKED   ? BCSG_EXIT_NO_RESULT
                                  : status == BCSG_INVALID ? BCSG_EXIT_FAULT
                                                           : BCSG_EXIT_LIMIT;
    bcsg_cli_fail(outcome, exit_status, "%s", bcsg_message(generator));
    if (status == BCSG_LIMIT) {
        explain_limit(worker, outcome);
    } else if (status == BCSG_BLOCKED && follows_selector(worker)) {
        const bcsg_advice advice = bcsg_advise_on_dead_end(generator);
        bcsg_cli_explain(outcome, "%s", advice.text);
    } else if (status == BCSG_BLOCKED && worker->job->request->search) {
        bcsg_cli_explain(outcome,
                         "\n  the search found that every other derivation is blocked too");
    }
    return false;
}

/* A rule that cannot fire gives BCSG_INVALID while the derivation itself stays sound. */
static bcsg_status follow_script(bcsg_worker *worker)
{
    bcsg_generator *generator = worker->generator;
    bcsg_status status = bcsg_start(generator);
    bcsg_script_cursor cursor = {0};
    size_t rule;
    while (bcsg_succeeded(status) || status == BCSG_BLOCKED) {
        if (!bcsg_next_scripted_rule(&worker->job->script, &cursor, &rule))
            return bcsg_halt(generator);
        status = report_progress(worker, bcsg_steps(generator)) ? bcsg_apply(generator, rule)
                                                                : BCSG_CANCELLED;
    }
    return status;
}

static bcsg_status derive(bcsg_worker *worker, uint64_t seed)
{
    bcsg_set_seed(worker->generator, seed);
    if (worker->job->derive_seed)
        return worker->job->derive_seed(worker->generator, worker->job->derive_context);
    if (worker->job->request->search)
        return bcsg_run_searching(worker->generator, worker->job->study);
    if (worker->job->request->apply)
        return follow_script(worker);
    if (worker->job->request->steer)
        return bcsg_steer(worker->generator, bcsg_hold_plan, &worker->steering);
    worker->advice.text[0] = '\0';
    worker->is_watched = !worker->job->request->quiet;
    worker->began = 0;
    const bcsg_status status = bcsg_run(worker->generator);
    worker->is_watched = false;
    return bcsg_succeeded(status) || worker->job->request->attempts.given
               ? status
               : bcsg_steer_after_attempts(worker->generator, bcsg_hold_plan, &worker->steering);
}

static double stats_clock(const bcsg_worker *worker)
{
    return worker->job->request->stats ? bcsg_clock() : 0;
}

bool bcsg_worker_derive(bcsg_worker *worker, uint64_t seed, bcsg_outcome *outcome)
{
    const bool is_used = worker->stats.derivations > 0;
    if (!bcsg_timer_allows(&worker->job->timer, outcome) ||
        (!worker->generator && !bcsg_worker_equip(worker, outcome)))
        return false;
    const double started = stats_clock(worker);
    bcsg_status status = derive(worker, seed);
    /* What earlier seeds left allocated depends on --jobs, so it must not decide a failure. */
    if (is_used && met_guard(worker->generator, status, "memory limit")) {
        if (!bcsg_worker_equip(worker, outcome))
            return false;
        status = derive(worker, seed);
    }
    bcsg_generator *generator = worker->generator;
    worker->stats.deriving_seconds += stats_clock(worker) - started;
    if (worker->job->request->stats)
        bcsg_stats_count(&worker->stats, generator);
    if (worker->steering.plan) {
        worker->stats.steering_states = bcsg_count_table_states(&worker->steering.plan->table);
        worker->stats.steering = worker->steering.plan->is_exact ? "exact" : "approximate";
    }
    worker->stats.derivations++;
    if (worker->job->request->apply && status == BCSG_INVALID && bcsg_state(generator) != status)
        return bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT, "%s", bcsg_message(generator));
    return bcsg_worker_judge(worker, status, outcome);
}

bool bcsg_worker_picture(bcsg_worker *worker, bcsg_picture *picture, bcsg_outcome *outcome)
{
    if (!bcsg_worker_judge(worker, bcsg_get_picture(worker->generator, picture), outcome))
        return false;
    if (worker->shared_bounds)
        picture->bounds = *worker->shared_bounds;
    return true;
}

bool bcsg_lay_out_gallery(bcsg_sheet *sheet, bcsg_picture *picture, bcsg_outcome *outcome)
{
    if (sheet->count > MOST_TILES)
        return bcsg_cli_fail(
            outcome, BCSG_EXIT_USAGE,
            "a contact sheet holds at most %d pictures: put %%d in the name for a file each",
            MOST_TILES);
    return bcsg_lay_out_sheet(sheet, picture) == BCSG_OK ||
           bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                         "%zu pictures do not fit on the page: give a larger --size", sheet->count);
}

bool bcsg_job_parts_results(const bcsg_job *job)
{
    return job->request->format == BCSG_FORMAT_TEXT &&
           strcmp(bcsg_space_name(job->grammar), "grid") == 0;
}

bool bcsg_judge_painting(bcsg_status status, bcsg_outcome *outcome)
{
    switch (status) {
    case BCSG_OK:
        return true;
    case BCSG_WRITE_FAILED:
        return false;
    case BCSG_LIMIT:
        return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                             "drawing the picture needs more memory than it may use" RAISE_MEMORY);
    case BCSG_NO_MEMORY:
        return bcsg_cli_fail_for_memory(outcome);
    default:
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot draw the picture (%s)",
                             bcsg_status_name(status));
    }
}

bool bcsg_job_paint(const bcsg_job *job, const bcsg_picture *picture, bcsg_sides size,
                    unsigned threads, bcsg_memory *memory, bcsg_sink *sink, void *context,
                    bcsg_outcome *outcome)
{
    const bcsg_format format = job->request->format;
    const bcsg_picture shared = bcsg_picture_on_threads(picture, threads);
    picture = &shared;
    bcsg_status status;
    if (format == BCSG_FORMAT_PNG)
        status = bcsg_picture_to_png(picture, size.width, size.height, memory, sink, context);
    else if (format == BCSG_FORMAT_PDF)
        status = bcsg_picture_to_pdf(picture, size.width, size.height, memory, sink, context);
    else
        status = bcsg_picture_to_svg(picture, size.width, size.height, memory, sink, context);
    return bcsg_judge_painting(status, outcome);
}

static bool write_result(bcsg_worker *worker, bcsg_sink *sink, void *context, bcsg_outcome *outcome)
{
    const bcsg_job *job = worker->job;
    bcsg_generator *generator = worker->generator;
    if (job->request->format == BCSG_FORMAT_JSON)
        return bcsg_worker_judge(worker, bcsg_write_json(generator, sink, context), outcome);
    if (job->request->format == BCSG_FORMAT_TEXT)
        return bcsg_worker_judge(worker, bcsg_write_text(generator, sink, context), outcome);
    if (job->request->format == BCSG_FORMAT_GLB)
        return bcsg_worker_judge(worker, bcsg_write_glb(generator, sink, context), outcome);
    if (job->request->format == BCSG_FORMAT_STL)
        return bcsg_worker_judge(worker, bcsg_write_stl(generator, sink, context), outcome);
    if (job->request->format == BCSG_FORMAT_NONE)
        return true;
    const unsigned threads = job->timer.seed_count > 1 ? 1 : job->threads;
    bcsg_picture picture;
    return bcsg_worker_picture(worker, &picture, outcome) &&
           bcsg_job_paint(job, &picture, job->request->size, threads, bcsg_memory_of(generator),
                          sink, context, outcome);
}

bool bcsg_worker_write(bcsg_worker *worker, bcsg_sink *sink, void *context, bcsg_outcome *outcome)
{
    const double started = stats_clock(worker);
    const bool written = write_result(worker, sink, context, outcome);
    worker->stats.writing_seconds += stats_clock(worker) - started;
    return written;
}

bool bcsg_job_open_file(bcsg_job *job, bcsg_file *file, const char *pattern, uint64_t seed,
                        bcsg_outcome *outcome)
{
    char *name = bcsg_numbered_name(pattern, seed);
    if (!name)
        return bcsg_cli_fail_for_memory(outcome);
    const bool opened = bcsg_spare_grammar(name, job->request->grammar_file, outcome) &&
                        bcsg_file_open(file, name, BCSG_DATA_MODE, outcome);
    free(name);
    if (opened && !file->temporary)
        bcsg_timer_hide_progress(&job->timer, file->descriptor);
    return opened;
}

bool bcsg_worker_stage(bcsg_worker *worker, bcsg_file *file, uint64_t number, bcsg_outcome *outcome)
{
    bcsg_job *job = worker->job;
    if (job->request->format == BCSG_FORMAT_NONE)
        return true;
    if (!bcsg_job_open_file(job, file, job->request->output, number, outcome))
        return false;
    const bool written = bcsg_worker_write(worker, bcsg_file_write, file, outcome);
    return bcsg_file_close(file, outcome) && written;
}

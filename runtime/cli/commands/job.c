/* What all commands do first and last. */
#include "cli/commands/commands.h"

#include "cli/system/platform.h"
#include "derive/generator.h"
#include "derive/results.h"
#include "output/render/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Below 2^32, so that it is easy to type again. */
static uint32_t fresh_seed(void)
{
    uint32_t seed = 0;
    if (!bcsg_random_bytes(&seed, sizeof seed))
        seed = (uint32_t)(uint64_t)(bcsg_clock() * 1e9) ^ (uint32_t)getpid() << 16;
    return seed;
}

static unsigned thread_count(const bcsg_request *request)
{
    if (request->jobs.given)
        return (unsigned)request->jobs.value;
    const unsigned cores = bcsg_core_count();
    return cores > BCSG_MOST_JOBS ? BCSG_MOST_JOBS : cores;
}

static bool settle_defaults(const bcsg_grammar *grammar, bcsg_request *request,
                            bcsg_outcome *outcome)
{
    if (request->command == BCSG_COMMAND_RUN && !request->seed.given && !request->seeds.given &&
        !request->replay)
        request->seed.value = fresh_seed();
    if (request->format == BCSG_FORMAT_DEFAULT)
        request->format = bcsg_has_text(grammar) ? BCSG_FORMAT_TEXT : BCSG_FORMAT_SVG;
    if (bcsg_format_is_mesh(request->format) && !grammar->each_facet)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "only a voxels grammar gives a mesh, and this is a %s grammar",
                             bcsg_space_name(grammar));
    return request->format != BCSG_FORMAT_TEXT || bcsg_has_text(grammar) ||
           bcsg_cli_fail(
               outcome, BCSG_EXIT_USAGE, "a %s grammar has no text form: use svg, png, pdf%s",
               bcsg_space_name(grammar), grammar->each_facet ? ", json, glb or stl" : " or json");
}

static void work_on_job(bcsg_job *job, bcsg_performer *perform, bcsg_outcome *outcome)
{
    bcsg_worker worker = {.job = job};
    /* Equipping checks the names on the command line, before any thread starts. */
    if (bcsg_worker_equip(&worker, outcome) && bcsg_timer_start(&job->timer, outcome)) {
        perform(&worker, outcome);
        bcsg_timer_stop(&job->timer);
        bcsg_stats_add(&job->stats, &worker.stats);
    }
    bcsg_worker_dismiss(&worker);
    if (bcsg_text_lacked_pango() && !job->request->quiet)
        fprintf(stderr,
                "%s: warning: Pango could not be loaded, so text beyond ASCII may be wrong\n"
                "  install it (on Debian: apt install libpangocairo-1.0-0), or write SVG\n",
                job->timer.program);
    /* How far other threads had got when a gallery failed is a matter of chance. */
    if (job->request->stats && job->stats.derivations > 0 && !job->is_abandoned)
        bcsg_stats_print(&job->stats, job->grammar, bcsg_clock() - job->timer.started);
}

void bcsg_perform_job(bcsg_job *job, bcsg_request *request, bcsg_performer *perform,
                      bcsg_outcome *outcome)
{
    const bcsg_given_range seeds = request->seeds;
    job->request = request;
    job->threads = thread_count(request);
    job->timer.timeout = request->timeout.value;
    job->timer.may_show = !request->quiet;
    job->timer.seed_count = seeds.given ? seeds.last - seeds.first + 1 : 0;
    if (!bcsg_stats_open(&job->stats, job->grammar))
        bcsg_cli_fail_for_memory(outcome);
    else if (settle_defaults(job->grammar, request, outcome) &&
             bcsg_check_destinations(request, outcome) &&
             (!request->apply ||
              bcsg_read_script(job->grammar, request->apply, &job->script, outcome)))
        work_on_job(job, perform, outcome);
    free(job->script.moves);
    free(job->stats.firings);
}

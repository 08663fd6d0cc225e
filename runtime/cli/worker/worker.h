/* One thread's share of a run: a generator that derives seeds and writes their results. */
#ifndef BCSG_CLI_WORKER_WORKER_H
#define BCSG_CLI_WORKER_WORKER_H

#include "cli/options/settings.h"
#include "cli/system/files.h"
#include "cli/system/timer.h"
#include "cli/worker/advice.h"
#include "cli/worker/shared_plan.h"
#include "cli/worker/stats.h"
#include "output/sheet.h"
#include "study/space.h"

/* What all workers share. The request's format is settled. */
typedef struct bcsg_job {
    const bcsg_grammar *grammar;
    const bcsg_study_space *study;
    const bcsg_request *request;
    bcsg_script script;
    /* Takes the place of bcsg_run, on any thread; or NULL. */
    bcsg_status (*derive_seed)(bcsg_generator *g, void *context);
    void *derive_context;
    bcsg_shared_plan steering;
    unsigned threads;
    bcsg_timer timer;
    bcsg_stats stats;
    atomic_bool is_abandoned; /* cancels what is still being derived */
    atomic_bool has_noted_runaway;
} bcsg_job;

/* Starts as {.job = job}, and must not move. */
typedef struct bcsg_worker {
    bcsg_job *job;
    bcsg_generator *generator;
    bcsg_stats stats;
    bcsg_plan_hold steering;
    const bcsg_box *shared_bounds; /* for all its pictures, or NULL */

    /* Of the seed that bcsg_run is deriving, or last derived. */
    bool is_watched; /* it may yet get a note */
    double began, began_on_thread;
    bcsg_advice advice; /* of that note, or empty */
} bcsg_worker;

/* Gives the worker a fresh generator. bcsg_worker_derive does so where there is none. */
bool bcsg_worker_equip(bcsg_worker *worker, bcsg_outcome *outcome);
void bcsg_worker_dismiss(bcsg_worker *worker);

bool bcsg_worker_derive(bcsg_worker *worker, uint64_t seed, bcsg_outcome *outcome);
/* True for a status that is a success; else fails with the generator's message. */
bool bcsg_worker_judge(bcsg_worker *worker, bcsg_status status, bcsg_outcome *outcome);

bool bcsg_worker_picture(bcsg_worker *worker, bcsg_picture *picture, bcsg_outcome *outcome);
/* bcsg_lay_out_sheet, within what a contact sheet may hold. */
bool bcsg_lay_out_gallery(bcsg_sheet *sheet, bcsg_picture *picture, bcsg_outcome *outcome);
/* Whether results in one stream need a blank line between them. */
bool bcsg_job_parts_results(const bcsg_job *job);

/* These three leave it to the sink's owner to say why a sink refused. */
bool bcsg_worker_write(bcsg_worker *worker, bcsg_sink *sink, void *context, bcsg_outcome *outcome);
bool bcsg_judge_painting(bcsg_status status, bcsg_outcome *outcome);
bool bcsg_job_paint(const bcsg_job *job, const bcsg_picture *picture, bcsg_sides size,
                    unsigned threads, bcsg_memory *memory, bcsg_sink *sink, void *context,
                    bcsg_outcome *outcome);

/* Opens the file that `pattern` names for `seed`, unless it is the grammar's. */
bool bcsg_job_open_file(bcsg_job *job, bcsg_file *file, const char *pattern, uint64_t seed,
                        bcsg_outcome *outcome);
/* Writes the result to its own file, which is closed, for the caller to commit or discard. */
bool bcsg_worker_stage(bcsg_worker *worker, bcsg_file *file, uint64_t number,
                       bcsg_outcome *outcome);

#endif

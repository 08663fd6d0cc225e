/* Each run is a child in a process group of its own, so that the C compiler ends with it. Signals
 * are blocked for as long as there is a child: one that comes is seen at the next look, and takes
 * its course once the child has gone. So there is no handler. */
#include "driver/watch.h"

#include "cli/system/platform.h"
#include "driver/saves.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LOOK_MILLISECONDS = 25,
    SETTLING_MILLISECONDS = 15, /* with no change, after which a save is taken to be whole */
    ABSENCE_MILLISECONDS = 500, /* the same, where a file is missing or empty */
    GRACE_MILLISECONDS = 3000
};

typedef struct child_run {
    pid_t process;
    int pipe_end; /* hangs up when the child and all that it started have ended */
    sigset_t blocked, mask_before;
} child_run;

static void block_signals(child_run *run)
{
    sigprocmask(SIG_BLOCK, NULL, &run->mask_before);
    sigemptyset(&run->blocked);
    sigaddset(&run->blocked, SIGTSTP);
    for (int number = 0; (number = bcsg_next_fatal_signal(number)) != 0;)
        sigaddset(&run->blocked, number);
    sigprocmask(SIG_BLOCK, &run->blocked, NULL);
}

static _Noreturn void perform_as_child(const watched_work *work, child_run *run)
{
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN); /* its group is not the terminal's, and must still write there */
    signal(SIGTERM, SIG_DFL);
    sigdelset(&run->mask_before, SIGTERM);
    sigprocmask(SIG_SETMASK, &run->mask_before, NULL);
    bcsg_outcome outcome = {0};
    work->perform(work->context, &outcome);
    _exit(bcsg_cli_conclude(&outcome, "bcsg"));
}

/* Returns an errno. */
static int start_run(const watched_work *work, child_run *run)
{
    int ends[2];
    if (pipe(ends) != 0)
        return errno;
    run->process = fork();
    if (run->process == 0) {
        close(ends[0]);
        perform_as_child(work, run);
    }
    const int error = run->process < 0 ? errno : 0;
    close(ends[1]);
    run->pipe_end = ends[0];
    if (error)
        close(ends[0]);
    else
        setpgid(run->process, run->process); /* whichever of the two comes first */
    return error;
}

static bool await_hang_up(const child_run *run, int milliseconds)
{
    return poll(&(struct pollfd){run->pipe_end, POLLIN, 0}, 1, milliseconds) > 0;
}

/* It is not reaped yet, so that the number of its group stays its own. */
static bool has_ended(const child_run *run)
{
    siginfo_t facts = {0};
    return waitid(P_PID, (id_t)run->process, &facts, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           facts.si_pid != 0;
}

/* Ctrl-Z stops the child too, until this process is continued. */
static void stop_with_child(const child_run *run)
{
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTSTP);
    kill(-run->process, SIGSTOP);
    sigprocmask(SIG_UNBLOCK, &stop, NULL);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    kill(-run->process, SIGCONT);
}

static bool is_told_to_end(const child_run *run)
{
    sigset_t pending;
    sigpending(&pending);
    if (sigismember(&pending, SIGTSTP))
        stop_with_child(run);
    for (int number = 0; (number = bcsg_next_fatal_signal(number)) != 0;)
        if (sigismember(&pending, number) && !sigismember(&run->mask_before, number))
            return true;
    return false;
}

/* False where a save or a signal came first. */
static bool await_run(const child_run *run, file_states *states)
{
    while (!has_ended(run)) {
        if (is_told_to_end(run) || update_file_states(states))
            return false;
        if (await_hang_up(run, LOOK_MILLISECONDS))
            poll(NULL, 0, 1); /* its descriptors close a moment before it ends */
    }
    return true;
}

/* First a signal that lets it clear away its temporary files. */
static void cancel_run(const child_run *run)
{
    kill(-run->process, SIGTERM);
    kill(-run->process, SIGCONT);
    await_hang_up(run, GRACE_MILLISECONDS);
    kill(-run->process, SIGKILL);
}

static int reap_run(const child_run *run)
{
    int status = 0;
    close(run->pipe_end);
    while (waitpid(run->process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

static void report_end(const watched_work *work, int status)
{
    const bool is_good = WIFEXITED(status) && WEXITSTATUS(status) == 0;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE)
        raise(SIGPIPE); /* nobody reads the results any more */
    if (WIFSIGNALED(status))
        fprintf(stderr, "bcsg: the run was ended by a signal: %s\n", g_strsignal(WTERMSIG(status)));
    if (work->quiet)
        return;
    if (is_good && work->output)
        fprintf(stderr, "bcsg: wrote %s; waiting for a save\n", work->output);
    else
        fprintf(stderr, "bcsg: %s; waiting for a save\n", is_good ? "done" : "no new result");
}

/* Returns once there is a save, which may have cancelled the run; or at once with an errno. */
static int run_until_saved(const watched_work *work, file_states *states)
{
    child_run run = {0};
    block_signals(&run);
    const int error = start_run(work, &run);
    const bool is_finished = !error && await_run(&run, states);
    if (!error && !is_finished)
        cancel_run(&run);
    const int status = error ? 0 : reap_run(&run);
    sigprocmask(SIG_SETMASK, &run.mask_before, NULL);
    if (is_finished)
        report_end(work, status);
    while (is_finished && !update_file_states(states))
        poll(NULL, 0, LOOK_MILLISECONDS);
    return error;
}

static void await_whole_save(file_states *states)
{
    int still = 0;
    while (still < (has_absent_file(states) ? ABSENCE_MILLISECONDS : SETTLING_MILLISECONDS)) {
        poll(NULL, 0, SETTLING_MILLISECONDS);
        still = update_file_states(states) ? 0 : still + SETTLING_MILLISECONDS;
    }
}

void repeat_on_save(const watched_work *work, bcsg_outcome *outcome)
{
    g_autoptr(GHashTable) states = NULL;
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, a run's status would be lost */
    for (;;) {
        g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(GHashTable) before = states;
        work->list_files(work->context, paths);
        states = note_file_states(paths, before);
        const int error = run_until_saved(work, states);
        if (error) {
            bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot start a run: %s", g_strerror(error));
            return;
        }
        await_whole_save(states);
    }
}

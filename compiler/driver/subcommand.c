/* Starts bcsg again, with no shell. Its input and its messages go through files without a name, so
 * that only its output is a pipe, and neither process can wait for the other for ever. */
#include "driver/subcommand.h"

#include "cli/system/temporaries.h"
#include "driver/home.h"
#include "driver/tool_process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { LONGEST_MESSAGE = 2048 };

typedef struct subcommand {
    char **argv;
    int streams[3];
    pid_t process; /* 0 unless it is yet to be reaped */
    int error;
} subcommand;

static void start_subcommand(void *context)
{
    subcommand *child = context;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < 3; i++)
        posix_spawn_file_actions_adddup2(&actions, child->streams[i], i);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    child->error =
        posix_spawn(&child->process, child->argv[0], &actions, &attributes, child->argv, environ);
    child->process = child->error ? 0 : child->process;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
}

static void end_subcommand(void *context)
{
    const subcommand *child = context;
    if (child->process == 0)
        return;
    kill(child->process, SIGTERM);
    while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* It closes `descriptor`. False where the lines were not read to their end. */
static bool pass_lines(int descriptor, line_taker *take, void *context)
{
    FILE *output = fdopen(descriptor, "r");
    if (!output) {
        close(descriptor);
        return false;
    }
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, output) > 0 && (!take || take(context, line)))
        continue;
    const bool is_whole = feof(output);
    free(line);
    fclose(output);
    return is_whole;
}

/* It is not reaped yet, so that its number stays its own. */
static void await_subcommand(const subcommand *child, bcsg_outcome *outcome)
{
    siginfo_t facts = {0};
    while (waitid(P_PID, (id_t)child->process, &facts, WEXITED | WNOWAIT) != 0 && errno == EINTR)
        continue;
    char message[LONGEST_MESSAGE] = "";
    if (pread(child->streams[2], message, sizeof message - 1, 0) < 0)
        message[0] = '\0';
    if (facts.si_code != CLD_EXITED || facts.si_status > BCSG_EXIT_LIMIT)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "`bcsg %s` ended abnormally, with code %d",
                      child->argv[1], facts.si_status);
    else if (facts.si_status != BCSG_EXIT_DONE)
        bcsg_cli_fail(outcome, (bcsg_exit)facts.si_status, "%s",
                      g_strchomp(message) + (g_str_has_prefix(message, "bcsg: ") ? 6 : 0));
}

/* -1, with errno set, on failure. */
static int open_nameless_file(const char *text)
{
    g_autofree char *folder = g_strconcat(g_get_tmp_dir(), "/", NULL);
    int descriptor = -1;
    bcsg_temporary *file = bcsg_temporary_file(folder, 0600, &descriptor);
    if (!file)
        return -1;
    close(descriptor);
    descriptor = open(file->path, O_RDWR | O_CLOEXEC);
    bcsg_temporary_remove(file);
    if (descriptor < 0 || pwrite(descriptor, text, strlen(text), 0) == (ssize_t)strlen(text))
        return descriptor;
    close(descriptor);
    errno = ENOSPC;
    return -1;
}

static void follow_subcommand(subcommand *child, line_taker *take, void *context,
                              bcsg_outcome *outcome)
{
    int ends[2];
    child->error = open_private_pipe(ends);
    if (child->error)
        return;
    child->streams[1] = ends[1];
    child->error = ENOMEM;
    bcsg_temporary *running = bcsg_temporary_work(start_subcommand, end_subcommand, child);
    close(ends[1]);
    if (!pass_lines(ends[0], take, context))
        bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                      "its forms are too many to hold\n  --max-memory raises the limit");
    else if (child->process)
        await_subcommand(child, outcome);
    bcsg_temporary_remove(running);
}

void run_subcommand(const GPtrArray *words, const char *input, line_taker *take, void *context,
                    bcsg_outcome *outcome)
{
    g_autofree char *executable = find_own_executable();
    char **argv = g_new0(char *, words->len + 2);
    argv[0] = executable ? executable : "bcsg";
    memcpy(argv + 1, words->pdata, words->len * sizeof *argv);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, the status would be lost */
    subcommand child = {argv, .streams = {open_nameless_file(input), -1, -1}};
    if (child.streams[0] >= 0)
        child.streams[2] = open_nameless_file("");
    if (child.streams[2] < 0)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                      "cannot write in %s: %s; $TMPDIR chooses another folder", g_get_tmp_dir(),
                      g_strerror(errno));
    else
        follow_subcommand(&child, take, context, outcome);
    if (child.error)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot start %s: %s", argv[0],
                      g_strerror(child.error));
    for (int i = 0; i < 3; i += 2)
        if (child.streams[i] >= 0)
            close(child.streams[i]);
    g_free((void *)argv);
}

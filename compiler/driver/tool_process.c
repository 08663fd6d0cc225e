/* A compiler starts other programs, so it gets a process group of its own, which is ended as a
 * whole. The group counts as a temporary, so a fatal signal or --timeout ends it too. For SIGKILL
 * there is a guard: a shell in the group, which ends it when a pipe from this process closes. */
#include "driver/tool_process.h"

#include "cli/system/platform.h"
#include "cli/system/temporaries.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { LOOK_MILLISECONDS = 5, GRACE_MILLISECONDS = 250 };

typedef struct tool_group {
    char *const *words;
    tool_manner manner;
    pid_t leader, tool; /* 0 until they are started */
    int to_guard;
    int from_members; /* hangs up when all of them have ended */
    int error;
} tool_group;

int open_private_pipe(int ends[2])
{
    if (pipe(ends) != 0)
        return errno;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return 0;
}

bool is_cancelled_within(int cancel, int milliseconds)
{
    return poll(&(struct pollfd){cancel, POLLIN, 0}, 1, milliseconds) > 0;
}

/* `input` is -1 for none: standard input and output are kept for the grammar's own run. */
static pid_t start_member(tool_group *group, char *const *words, int input, bool is_silent)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (input < 0)
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    else
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    if (is_silent)
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);

    sigset_t blocked, restored;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTTOU); /* its group is not the terminal's, and must still write there */
    sigemptyset(&restored);
    sigaddset(&restored, SIGTERM);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setpgroup(&attributes, group->leader);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETPGROUP);
    pid_t member = 0;
    group->error = posix_spawnp(&member, words[0], &actions, &attributes, words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (group->error)
        return 0;
    group->leader = group->leader ? group->leader : member;
    return member;
}

/* The tool is run without it, where it cannot be started. */
static void start_guard(tool_group *group)
{
    int ends[2];
    if (open_private_pipe(ends) != 0)
        return;
    start_member(group, (char *const[]){"/bin/sh", "-c", "read -r line; kill -TERM 0", NULL},
                 ends[0], true);
    close(ends[0]);
    group->to_guard = ends[1];
}

static void start_group(void *context)
{
    tool_group *group = context;
    if (!group->manner.is_brief)
        start_guard(group);
    int ends[2];
    group->error = open_private_pipe(ends);
    if (group->error)
        return;
    fcntl(ends[1], F_SETFD, 0);
    group->tool = start_member(group, group->words, -1, group->manner.is_silent);
    close(ends[1]);
    group->from_members = ends[0];
}

/* First a signal that lets them clear away their own temporary files. */
static void end_group(void *context)
{
    const tool_group *group = context;
    if (group->leader) {
        kill(-group->leader, SIGTERM);
        kill(-group->leader, SIGCONT);
        if (group->tool)
            poll(&(struct pollfd){group->from_members, POLLIN, 0}, 1, GRACE_MILLISECONDS);
        kill(-group->leader, SIGKILL);
        while (waitpid(-group->leader, NULL, 0) > 0 || errno == EINTR)
            continue;
    }
    if (group->to_guard >= 0)
        close(group->to_guard);
    if (group->from_members >= 0)
        close(group->from_members);
}

/* It is not reaped yet, so that the number of its group stays its own. */
static bool await_tool(const tool_group *group)
{
    const int cancel = group->manner.cancel;
    const int options = WEXITED | WNOWAIT | (cancel < 0 ? 0 : WNOHANG);
    for (;;) {
        siginfo_t facts = {0};
        if (waitid(P_PID, (id_t)group->tool, &facts, options) != 0 && errno != EINTR)
            return false;
        if (facts.si_pid != 0)
            return facts.si_code == CLD_EXITED && facts.si_status == 0;
        if (is_cancelled_within(cancel, LOOK_MILLISECONDS))
            return false;
    }
}

bool run_tool(char *const *words, tool_manner manner, int *error)
{
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, the status would be lost */
    bcsg_adopt_orphans();
    tool_group group = {words, manner, .to_guard = -1, .from_members = -1, .error = ENOMEM};
    bcsg_temporary *running = bcsg_temporary_work(start_group, end_group, &group);
    const bool is_good = group.tool && await_tool(&group);
    bcsg_temporary_remove(running);
    *error = group.error;
    return is_good;
}

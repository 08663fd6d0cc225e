/* A child works in a private folder of its own, in a process group of its own, so that the C
 * compiler ends with it. Its command line is made here, from a list of the options that the page
 * may set. */
#include "studio/server/child.h"

#include "cli/system/json_input.h"
#include "cli/system/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_SECONDS = 90,
    GRACE_MILLISECONDS = 500,
    MOST_OUTPUT_BYTES = 1 << 30,
    MOST_MESSAGE_BYTES = 16384,
    MOST_OPTIONS = 2000,
    MOST_NAME_BYTES = 200
};

void unblock_signals(void *unused)
{
    (void)unused;
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPIPE, SIG_DFL);
}

static void prepare_child(void *unused)
{
    unblock_signals(unused);
    setpgid(0, 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){MOST_OUTPUT_BYTES, MOST_OUTPUT_BYTES});
}

/* It names the grammar in messages, and in C. */
static char *name_of_grammar(json_object *request)
{
    json_object *given = bcsg_json_member(request, "name", json_type_string);
    const char *name = given ? json_object_get_string(given) : "";
    return g_strdup(name[0] && !strchr("-.", name[0]) && !strchr(name, '/') &&
                            strlen(name) <= MOST_NAME_BYTES
                        ? name
                        : "grammar.bcsg");
}

static bool add_options(GPtrArray *words, json_object *request)
{
    static const char *const allowed[] = {"--seed", "-D",       "--select", "--shape",
                                          "--fill", "--format", "--size",   NULL};
    json_object *options = bcsg_json_member(request, "options", json_type_array);
    const size_t count = options ? json_object_array_length(options) : 0;
    for (size_t i = 0; i < count && count <= MOST_OPTIONS; i++) {
        json_object *word = json_object_array_get_idx(options, i);
        if (!json_object_is_type(word, json_type_string) ||
            (i % 2 == 0 && !g_strv_contains(allowed, json_object_get_string(word))))
            return false;
        g_ptr_array_add(words, g_strdup(json_object_get_string(word)));
    }
    return count % 2 == 0 && count <= MOST_OPTIONS;
}

static bool make_command(GPtrArray *words, const char *folder, const char *task, const char *name,
                         json_object *request)
{
    static const struct {
        const char *task, *program, *words[6];
    } commands[] = {{"describe", "bcsg-studio", {"describe"}},
                    {"emit", "bcsg", {"emit", "--quiet", "--standalone", "-o", "-"}},
                    {"ask", "bcsg", {"run", "--quiet", "--timeout", "30"}}};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (!g_str_equal(commands[i].task, task))
            continue;
        g_ptr_array_add(words, g_build_filename(folder, commands[i].program, NULL));
        for (const char *const *word = commands[i].words; *word; word++)
            g_ptr_array_add(words, g_strdup(*word));
        g_ptr_array_add(words, g_strdup(name));
        const bool is_sound = !g_str_equal(task, "ask") || add_options(words, request);
        g_ptr_array_add(words, NULL);
        return is_sound;
    }
    return false;
}

/* An open file with no name, which holds `text`. */
static int scratch_file(const char *workplace, const char *text)
{
    g_autofree char *path = g_build_filename(workplace, ".scratch", NULL);
    const int file = g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL)
                         ? open(path, O_RDWR | O_CLOEXEC)
                         : -1;
    unlink(path);
    return file;
}

/* Reads the child's errors until they end, which is when it has. False where it must be ended
 * instead. */
static bool await_child(int errors, int socket, GString *message)
{
    const gint64 deadline = g_get_monotonic_time() / 1000 + MOST_SECONDS * 1000;
    struct pollfd watched[] = {{errors, POLLIN, 0}, bcsg_watch_for_hang_up(socket)};
    for (;;) {
        watched[0].revents = watched[1].revents = 0;
        const gint64 left = deadline - g_get_monotonic_time() / 1000;
        if (left <= 0 || (poll(watched, 2, (int)left) < 0 && errno != EINTR) ||
            bcsg_has_hung_up(&watched[1]))
            return false;
        char bytes[4096];
        const ssize_t length = watched[0].revents ? read(errors, bytes, sizeof bytes) : -1;
        if (length == 0)
            return true;
        if (length > 0 && message->len < MOST_MESSAGE_BYTES)
            g_string_append_len(message, bytes, length);
    }
}

/* First a signal that lets it clear away its temporary files. */
static void end_child(GPid child, int errors)
{
    kill(-child, SIGTERM);
    kill(-child, SIGCONT);
    poll(&(struct pollfd){errors, 0, 0}, 1, GRACE_MILLISECONDS);
    kill(-child, SIGKILL);
}

static bool supervise(char **words, const char *workplace, int input, int output, int socket,
                      bcsg_outcome *outcome)
{
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "BCSG_STUDIO", "1", TRUE);
    g_autoptr(GError) error = NULL;
    GPid child;
    int errors, status = 0;
    if (!g_spawn_async_with_pipes_and_fds(
            workplace, (const char *const *)words, (const char *const *)environment,
            G_SPAWN_DO_NOT_REAP_CHILD, prepare_child, NULL, input, output, -1, NULL, NULL, 0,
            &child, NULL, NULL, &errors, &error))
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s", error->message);
    g_autoptr(GString) message = g_string_new(NULL);
    const bool has_ended = await_child(errors, socket, message);
    if (!has_ended)
        end_child(child, errors);
    close(errors);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (!has_ended)
        return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT,
                             "this took more than %d seconds, and was ended", MOST_SECONDS);
    return (WIFEXITED(status) && WEXITSTATUS(status) == 0) ||
           bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s",
                         message->len ? message->str : "the program was ended by a signal");
}

int run_child(const char *folder, const char *task, json_object *request, int socket,
              bcsg_outcome *outcome)
{
    json_object *text = bcsg_json_member(request, "text", json_type_string);
    json_object *question = bcsg_json_member(request, "question", json_type_object);
    g_autofree char *name = name_of_grammar(request);
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    if (!text || !make_command(words, folder, task, name, request)) {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "the studio does not take that request");
        return -1;
    }
    g_autofree char *workplace = g_dir_make_tmp("bcsg-studio-XXXXXX", NULL);
    g_autofree char *path = workplace ? g_build_filename(workplace, name, NULL) : NULL;
    const int input =
        path ? scratch_file(workplace, question ? json_object_to_json_string(question) : "") : -1;
    int output = input >= 0 ? scratch_file(workplace, "") : -1;
    const bool is_ready =
        output >= 0 && g_file_set_contents_full(path, json_object_get_string(text),
                                                json_object_get_string_len(text),
                                                G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    if (!is_ready)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot write a temporary file in %s",
                      g_get_tmp_dir());
    if (!(is_ready &&
          supervise((char **)words->pdata, workplace, input, output, socket, outcome)) &&
        output >= 0) {
        close(output);
        output = -1;
    }
    if (input >= 0)
        close(input);
    if (path) {
        unlink(path);
        rmdir(workplace);
    }
    return output;
}

/* bcsg-studio, which only `bcsg studio` and the server itself start:
 *
 *     bcsg-studio serve PORT open|print [G]
 *     bcsg-studio describe G */
#include "studio/server/describe.h"
#include "studio/server/server.h"

#include "cli/system/decode.h"
#include "cli/system/platform.h"
#include "driver/home.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static bool draw_token(char token[TOKEN_DIGITS + 1], bcsg_outcome *outcome)
{
    uint8_t bytes[TOKEN_DIGITS / 2];
    if (!bcsg_random_bytes(bytes, sizeof bytes))
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot get random numbers: %s",
                             g_strerror(errno));
    for (size_t i = 0; i < sizeof bytes; i++)
        g_snprintf(token + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

static void open_in_browser(const char *address)
{
    const char *const openers[] = {g_getenv("BROWSER"), "xdg-open", "open"};
    for (size_t i = 0; i < G_N_ELEMENTS(openers); i++)
        if (openers[i] && g_spawn_async(NULL, (char *[]){(char *)openers[i], (char *)address, NULL},
                                        NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL,
                                        unblock_signals, NULL, NULL, NULL))
            return;
    fputs("bcsg: no browser was found; open that address in one\n", stderr);
}

static void serve_until_told(studio *self, uint16_t port, bool opens, bcsg_outcome *outcome)
{
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    sigaddset(&endings, SIGHUP);
    signal(SIGPIPE, SIG_IGN);
    /* So that children are ended and their folders removed, whatever ends the server. */
    for (int number = 0; (number = bcsg_next_fatal_signal(number)) != 0;)
        sigaddset(&endings, number);
    pthread_sigmask(SIG_BLOCK, &endings, NULL);
    if (!start_server(self, port, outcome))
        return;
    g_autofree char *address = g_strdup_printf("http://127.0.0.1:%u/%s/", self->port, self->token);
    printf("%s\n", address);
    fflush(stdout);
    fputs("bcsg: the studio runs until Ctrl-C\n", stderr);
    if (opens)
        open_in_browser(address);
    int signal_number;
    sigwait(&endings, &signal_number);
    stop_server(self);
    if (signal_number != SIGINT && signal_number != SIGTERM && signal_number != SIGHUP) {
        raise(signal_number);
        pthread_sigmask(SIG_UNBLOCK, &endings, NULL);
    }
}

static void serve(uint16_t port, bool opens, const char *operand, bcsg_outcome *outcome)
{
    studio self = {.folder = find_own_folder()};
    char *page = read_home_file("share/bcsg/studio/index.html", NULL, outcome);
    if (!page)
        bcsg_cli_explain(outcome,
                         "\n  `make setup all` builds the studio's page, which needs Node");
    else if (open_document(&self.file, operand, outcome) && draw_token(self.token, outcome))
        serve_until_told(&self, port, opens, outcome);
    close_document(&self.file);
    g_free(page);
    g_free(self.folder);
}

int main(int argc, char **argv)
{
    bcsg_outcome outcome = {0};
    if (argc > 0)
        note_invocation(argv[0]);
    if (argc == 3 && g_str_equal(argv[1], "describe"))
        describe_grammar(argv[2], &outcome);
    else if (argc >= 4 && g_str_equal(argv[1], "serve"))
        serve((uint16_t)strtoul(argv[2], NULL, 10), g_str_equal(argv[3], "open"), argv[4],
              &outcome);
    else
        bcsg_cli_fail(&outcome, BCSG_EXIT_USAGE, "start the studio with `bcsg studio`");
    return bcsg_cli_conclude(&outcome, "bcsg");
}

/* The studio's server is a program of its own beside this one, so that no other command pays for
 * loading its libraries. */
#include "driver/products.h"

#include "driver/home.h"

#include <errno.h>
#include <unistd.h>

void open_studio(const product_request *request, bcsg_outcome *outcome)
{
    if (request->port.value > UINT16_MAX) {
        bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "--port takes a number up to %d", UINT16_MAX);
        return;
    }
    g_autofree char *folder = find_own_folder();
    g_autofree char *server = g_build_filename(folder, "bcsg-studio", NULL);
    g_autofree char *port = g_strdup_printf("%u", (unsigned)request->port.value);
    char *const words[] = {server,
                           "serve",
                           port,
                           request->no_browser ? "print" : "open",
                           request->grammars.count > 0 ? (char *)request->grammars.items[0] : NULL,
                           NULL};
    execv(server, words);
    bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                  "cannot run %s: %s\n  `make setup all` builds the studio, which needs "
                  "libmicrohttpd and Node",
                  server, g_strerror(errno));
}

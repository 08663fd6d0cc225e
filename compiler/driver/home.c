/* The runtime lies beside the executable in a build tree and one level up once installed, so either
 * may be moved. */
#include "driver/home.h"

#include "cli/system/platform.h"

#include <stdlib.h>
#include <unistd.h>

static const char *invoked_as = "bcsg";

void note_invocation(const char *first_argument)
{
    invoked_as = first_argument;
}

char *find_own_executable(void)
{
    char *executable = bcsg_own_executable();
    if (!executable) {
        g_autofree char *on_path = g_find_program_in_path(invoked_as);
        executable = on_path ? realpath(on_path, NULL) : NULL;
    }
    return executable;
}

char *find_own_folder(void)
{
    g_autofree char *executable = find_own_executable();
    return g_path_get_dirname(executable ? executable : ".");
}

char *find_home(bcsg_outcome *outcome)
{
    g_autofree char *beside = find_own_folder();
    g_autofree char *above = g_path_get_dirname(beside);
    const char *const homes[] = {beside, above};
    for (size_t i = 0; i < G_N_ELEMENTS(homes); i++) {
        g_autofree char *library = g_build_filename(homes[i], "lib", "libbcsg.a", NULL);
        if (access(library, R_OK) == 0)
            return g_strdup(homes[i]);
    }
    bcsg_cli_fail(outcome, BCSG_EXIT_FAULT,
                  "cannot find the runtime: there is no lib/libbcsg.a in %s or %s", beside, above);
    return NULL;
}

char *read_home_file(const char *name, size_t *length, bcsg_outcome *outcome)
{
    g_autofree char *home = find_home(outcome);
    g_autofree char *path = home ? g_build_filename(home, name, NULL) : NULL;
    g_autoptr(GError) error = NULL;
    char *bytes = NULL;
    if (path && !g_file_get_contents(path, &bytes, length, &error))
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "bcsg is not installed whole: %s", error->message);
    return bytes;
}

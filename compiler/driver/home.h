/* The folder that holds bcsg's own include/, lib/ and share/. */
#ifndef DRIVER_HOME_H
#define DRIVER_HOME_H

#include "cli/system/outcome.h"

#include <glib.h>

/* Takes argv[0], which is all that some systems tell a program of its place. */
void note_invocation(const char *first_argument);

/* The executable, or NULL, and its folder. Both are for g_free. */
char *find_own_executable(void);
char *find_own_folder(void);

/* Each is for g_free, and NULL after a failure. `length` may be NULL. */
char *find_home(bcsg_outcome *outcome);
char *read_home_file(const char *name, size_t *length, bcsg_outcome *outcome);

#endif

/* Becoming a grammar's program. */
#ifndef DRIVER_LAUNCH_H
#define DRIVER_LAUNCH_H

#include "cli/system/outcome.h"
#include "compile.h"

/* Returns only on failure. */
void launch(const emitted *program, char *const *argv, bcsg_outcome *outcome);

#endif

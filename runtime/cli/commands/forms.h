/* Reading a form, as `run` writes it in JSON or in text. */
#ifndef BCSG_CLI_COMMANDS_FORMS_H
#define BCSG_CLI_COMMANDS_FORMS_H

#include "cli/worker/worker.h"
#include "study/target.h"

/* With a generator that was started for study, whose form this may replace. `name` is for messages.
 */
bool bcsg_read_form(bcsg_worker *worker, const char *text, const char *name, bcsg_target *target,
                    bcsg_outcome *outcome);

#endif

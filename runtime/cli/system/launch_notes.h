/* What `bcsg run` and a program that it has loaded into itself tell each other, across threads. */
#ifndef BCSG_CLI_SYSTEM_LAUNCH_NOTES_H
#define BCSG_CLI_SYSTEM_LAUNCH_NOTES_H

#include "cli/system/timer.h"

/* For --stats. The name must last. */
void bcsg_note_compiler(const char *name);
/* That, or else $BCSG_COMPILER; NULL for a program that `bcsg run` did not start. */
const char *bcsg_noted_compiler(void);

/* The timer must last. */
void bcsg_note_timer(const bcsg_timer *timer);
/* Whether deriving is over. */
bool bcsg_is_only_writing(void);

#endif

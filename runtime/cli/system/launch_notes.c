/* Holds the notes between `bcsg run` and its program. A process runs one program, so they are
 * global. */
#include "cli/system/launch_notes.h"

#include <stdlib.h>

static _Atomic(const char *) noted_compiler;
static _Atomic(const bcsg_timer *) noted_timer;

void bcsg_note_compiler(const char *name)
{
    noted_compiler = name;
}

const char *bcsg_noted_compiler(void)
{
    const char *name = noted_compiler;
    return name ? name : getenv("BCSG_COMPILER");
}

void bcsg_note_timer(const bcsg_timer *timer)
{
    noted_timer = timer;
}

bool bcsg_is_only_writing(void)
{
    const bcsg_timer *timer = noted_timer;
    return timer && timer->is_writing;
}

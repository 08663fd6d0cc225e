/* The table of how the grammar depends on its params: see derive/param_facts.h. */
#include "emit/emitter.h"

const char *add_param_facts(emitter *e)
{
    (void)e;
    return "NULL";
}

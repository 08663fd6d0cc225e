/* The command line of a built program. */
#ifndef BCSG_CLI_CLI_H
#define BCSG_CLI_CLI_H

#include "bcsg.h"

/* Returns the exit status. `bcsg run` names the grammar's file in the environment variable
 * BCSG_SOURCE, for messages and so that no output overwrites it. */
int bcsg_main(const bcsg_grammar *grammar, int argc, char **argv);

#endif

/* The command line of a built program. */
#ifndef BCSG_CLI_CLI_H
#define BCSG_CLI_CLI_H

#include "bcsg.h"

typedef struct bcsg_study_space bcsg_study_space;

/* Returns the exit status. `bcsg run` names the grammar's file in the environment variable
 * BCSG_SOURCE, for messages and so that no output overwrites it. */
int bcsg_main(const bcsg_grammar *grammar, const bcsg_study_space *study, int argc, char **argv);

#endif

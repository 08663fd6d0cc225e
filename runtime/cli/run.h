/* The command `run`. */
#ifndef BCSG_CLI_RUN_H
#define BCSG_CLI_RUN_H

#include "cli/request.h"

void bcsg_perform_run(const bcsg_grammar *grammar, const char *program, bcsg_request *request,
                      bcsg_outcome *outcome);

#endif

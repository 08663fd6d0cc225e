/* `enumerate --count`. */
#ifndef BCSG_CLI_COMMANDS_COUNT_H
#define BCSG_CLI_COMMANDS_COUNT_H

#include "cli/commands/inquiry.h"

/* Prints the number of forms of an inquiry that has been started, or with --table of each length.
 */
void bcsg_count_forms(bcsg_inquiry *asked, bcsg_outcome *outcome);

#endif

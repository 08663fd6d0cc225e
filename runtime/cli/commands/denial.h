/* Saying why a form is no member. */
#ifndef BCSG_CLI_COMMANDS_DENIAL_H
#define BCSG_CLI_COMMANDS_DENIAL_H

#include "cli/system/outcome.h"
#include "study/explore.h"
#include "study/word/parse.h"

/* Each fails `outcome` with status 3. The first is for a verdict that is a no. */
void bcsg_deny_by_parsing(const bcsg_parser *parser, bcsg_parse_verdict verdict,
                          bcsg_outcome *outcome);
void bcsg_deny_by_search(const bcsg_exploration *e, bool is_file_empty, bcsg_outcome *outcome);

/* Where the word's nth symbol starts in its text; for one past the last, where that ends. */
size_t bcsg_offset_of_symbol(const bcsg_target *target, size_t nth);

#endif

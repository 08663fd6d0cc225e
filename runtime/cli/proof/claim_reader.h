/* Reads the text of `verify --claim`. */
#ifndef BCSG_CLI_PROOF_CLAIM_READER_H
#define BCSG_CLI_PROOF_CLAIM_READER_H

#include "cli/system/outcome.h"
#include "study/proof/claim.h"

enum { BCSG_MOST_CLAIM_BYTES = 4096, BCSG_DEEPEST_CLAIM = 50 };

/* For a generator that has been started, into a zeroed claim, which is released in either case.
 * `varies` says for each param whether it stays a name; the others are read as their values. */
bool bcsg_read_claim(bcsg_generator *g, const char *text, const bool *varies, bcsg_claim *claim,
                     bcsg_outcome *outcome);

#endif

/* Prints a proof in the grammar's own names, in the notation of a claim. */
#ifndef BCSG_CLI_PROOF_REASON_H
#define BCSG_CLI_PROOF_REASON_H

#include "study/proof/invariant.h"

/* As `leg`, `count(d)` or `fired(14)`, cut short where it does not fit. */
const char *bcsg_name_unknown(const bcsg_grammar *grammar, bcsg_unknown unknown, char *name,
                              size_t size);
/* On standard output. */
void bcsg_print_reason(const bcsg_invariant *invariant);

#endif

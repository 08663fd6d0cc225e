/* From a grammar's file to its C. */
#ifndef DRIVER_TRANSLATE_H
#define DRIVER_TRANSLATE_H

#include "cli/system/outcome.h"
#include "compile.h"

/* NULL after a failure. "-" is standard input. */
source *read_source(arena *pool, const char *path, bcsg_outcome *outcome);

/* Fetches the runtime's source too, where it is to be standalone. */
bool emit_model(const grammar *model, emit_options options, emitted *result, bcsg_outcome *outcome);

/* Reads `path`, or standard input for "-", and prints its diagnostics. With NULL `options` it only
 * checks. The result lives in `pool`. */
bool translate(arena *pool, const char *path, const emit_options *options, bool quiet,
               emitted *result, bcsg_outcome *outcome);

#endif

/* Text as people save it, for grammars and for every other input. */
#ifndef BCSG_CLI_SYSTEM_DECODE_H
#define BCSG_CLI_SYSTEM_DECODE_H

#include "cli/system/outcome.h"

enum { BCSG_DECODE_FAULT_SIZE = 96 };
/* Unicode's limit for stream-safe text. Normalising a longer run takes quadratic time. */
enum { BCSG_MOST_COMBINING_MARKS = 30 };

/* UTF-8 with \n line ends, for the caller to free. NULL where the bytes are not text, and then
 * `fault` says why. */
char *bcsg_decode(const char *bytes, size_t length, char fault[BCSG_DECODE_FAULT_SIZE]);

/* A copy of UTF-8 with its accents composed, for the caller to free. NULL where memory is short. */
char *bcsg_compose_accents(const char *text, size_t length);

/* A file, or with "-" standard input, of at most so many MiB. The caller frees the bytes. */
char *bcsg_read_file(const char *operand, size_t most_mebibytes, size_t *length,
                     bcsg_outcome *outcome);
/* The same, decoded, and with its accents composed as a grammar's names have them. */
char *bcsg_read_text_file(const char *operand, size_t most_mebibytes, bcsg_outcome *outcome);

#endif

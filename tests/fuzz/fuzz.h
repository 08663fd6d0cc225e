/* What libFuzzer calls, and what the targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Runs the command line of a built program. `words` ends with NULL, and its word "FILE" stands for
 * a file that holds the bytes, and "TEXT" for the bytes themselves. The first byte picks the space,
 * and is in neither. */
void run_program_on(const uint8_t *bytes, size_t length, const char *const *words);

#endif

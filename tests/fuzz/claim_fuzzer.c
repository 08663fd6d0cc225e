/* The text of `verify --claim`, and the proofs that it leads to. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *values = length > 0 && bytes[0] / 5 % 2 ? "--any=n" : "-Dn=2";
    run_program_on(bytes, length,
                   (const char *[]){"verify", "--claim", "TEXT", values, "-Dleast=0", NULL});
    return 0;
}

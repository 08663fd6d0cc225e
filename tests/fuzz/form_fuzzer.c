/* The forms that `member` reads, in JSON and text. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    run_program_on(bytes, length, (const char *[]){"member", "FILE", "--steps=2", NULL});
    return 0;
}

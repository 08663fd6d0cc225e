/* The traces that --replay reads. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    run_program_on(bytes, length,
                   (const char *[]){"run", "--replay", "FILE", "--format=json", NULL});
    return 0;
}

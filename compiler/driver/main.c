/* The bcsg command. It stands alone, so that tests can link the rest of the compiler. */
#include "driver/commands.h"
#include "driver/home.h"

int main(int argc, char **argv)
{
    if (argc < 1)
        return 2;
    note_invocation(argv[0]);
    return run_command_line(argv);
}

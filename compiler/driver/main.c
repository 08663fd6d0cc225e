/* The bcsg command. It stands alone, so that tests can link the rest of the compiler. */
#include "driver/commands.h"

int main(int argc, char **argv)
{
    return argc > 0 ? run_command_line(argv) : 2;
}

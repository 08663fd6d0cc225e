/* The commands of bcsg. */
#ifndef DRIVER_COMMANDS_H
#define DRIVER_COMMANDS_H

/* Returns the exit status, unless the process becomes a grammar's program. */
int run_command_line(char *const *argv);

#endif

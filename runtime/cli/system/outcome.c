/* Failures. A message grows piece by piece and is printed once, after the program's name unless it
 * begins with a place in the grammar, which editors expect to find at the start of a line. */
#include "cli/system/outcome.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

BCSG_CLI_PRINTF(2, 0)
static void append(bcsg_outcome *outcome, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    const int added = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    const size_t length = outcome->message ? strlen(outcome->message) : 0;
    char *longer = added < 0 ? NULL : realloc(outcome->message, length + (size_t)added + 1);
    if (!longer)
        return;
    vsnprintf(longer + length, (size_t)added + 1, format, arguments);
    outcome->message = longer;
}

bool bcsg_cli_fail(bcsg_outcome *outcome, bcsg_exit status, const char *format, ...)
{
    if (outcome->status != BCSG_EXIT_DONE)
        return false;
    outcome->status = status;
    va_list arguments;
    va_start(arguments, format);
    append(outcome, format, arguments);
    va_end(arguments);
    return false;
}

bool bcsg_cli_fail_for_memory(bcsg_outcome *outcome)
{
    return bcsg_cli_fail(outcome, BCSG_EXIT_LIMIT, "out of memory");
}

bool bcsg_cli_fail_to_write(bcsg_outcome *outcome, const char *name, int error)
{
    if (error == EPIPE && outcome->status == BCSG_EXIT_DONE)
        outcome->status = BCSG_EXIT_FAULT;
    return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot write %s: %s", name, strerror(error));
}

void bcsg_cli_explain(bcsg_outcome *outcome, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(outcome, format, arguments);
    va_end(arguments);
}

static bool starts_with_place(const char *message)
{
    const char *mark = strstr(message, ": error: ");
    return mark && mark > message && mark[-1] >= '0' && mark[-1] <= '9' &&
           (size_t)(mark - message) < strcspn(message, "\n");
}

/* A message may quote a file's name or its contents, which must not steer a terminal. */
static void blank_controls(char *message)
{
    for (; message && *message; message++)
        if (iscntrl((unsigned char)*message) && *message != '\n' && *message != '\t')
            *message = '?';
}

int bcsg_cli_conclude(bcsg_outcome *outcome, const char *program)
{
    if (fflush(stdout) != 0)
        bcsg_cli_fail_to_write(outcome, "standard output", errno);
    blank_controls(outcome->message);
    if (outcome->message && starts_with_place(outcome->message))
        fprintf(stderr, "%s\n", outcome->message);
    else if (outcome->message)
        fprintf(stderr, "%s: %s\n", program, outcome->message);
    free(outcome->message);
    outcome->message = NULL;
    return (int)outcome->status;
}

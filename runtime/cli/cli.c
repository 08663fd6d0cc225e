/* The main of a built program: finds the command, reads its options, and performs it. The commands'
 * names and options are in request.c, which the compiler links too; only their work is named here.
 */
#include "cli/cli.h"

#include "cli/commands/studio_session.h"
#include "cli/options/suggest.h"
#include "cli/system/launch_notes.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bcsg_performer *const performers[BCSG_COMMAND_COUNT] = {
    [BCSG_COMMAND_RUN] = bcsg_perform_run,
    [BCSG_COMMAND_ENUMERATE] = bcsg_perform_enumerate,
    [BCSG_COMMAND_MEMBER] = bcsg_perform_member,
    [BCSG_COMMAND_VERIFY] = bcsg_perform_verify,
    [BCSG_COMMAND_MATCHES] = bcsg_perform_matches,
    [BCSG_COMMAND_RULES] = bcsg_perform_rules,
};

static const char *command_name(const void *list, size_t index)
{
    (void)list;
    return index < BCSG_COMMAND_COUNT ? bcsg_program_commands[index].name : NULL;
}

static void perform(bcsg_job *job, size_t index, char *const *words, bcsg_outcome *outcome)
{
    const bcsg_command *command = &bcsg_program_commands[index];
    bcsg_request request = {0};
    const bcsg_arguments *arguments = &request.arguments;
    if (bcsg_read_request(command, words, &request, outcome)) {
        bcsg_name_grammar(&request, getenv("BCSG_SOURCE"));
        if (arguments->wants_help)
            bcsg_print_help(job->timer.program, command, "");
        else if (arguments->wants_version)
            bcsg_print_version();
        else if (bcsg_check_operands(&request, 0, outcome))
            bcsg_perform_job(job, &request,
                             getenv("BCSG_STUDIO") ? bcsg_perform_session : performers[index],
                             outcome);
    }
    if (request.stats && job->timer.started > 0 && !job->is_abandoned && bcsg_noted_compiler())
        fprintf(stderr, "compiler: %s\n", bcsg_noted_compiler());
    bcsg_free_request(&request);
}

int bcsg_main(const bcsg_grammar *grammar, const bcsg_study_space *study, int argc, char **argv)
{
    if (argc < 1)
        return BCSG_EXIT_USAGE;
    signal(SIGXFSZ, SIG_IGN); /* a quota then fails a write, as a full disk does */
    const char *slash = strrchr(argv[0], '/');
    const char *program = slash ? slash + 1 : argv[0];
    const bool names_command = argc > 1 && argv[1][0] != '-';
    const bcsg_name_list commands = {"command", command_name, NULL, false};
    size_t index = BCSG_COMMAND_RUN;
    bcsg_outcome outcome = {0};
    static bcsg_job job;
    job = (bcsg_job){.grammar = grammar, .study = study, .timer.program = program};
    bcsg_note_timer(&job.timer);
    if (!names_command || bcsg_look_up_name(&commands, argv[1], strlen(argv[1]), &index, &outcome))
        perform(&job, index, argv + (names_command ? 2 : 1), &outcome);
    return bcsg_cli_conclude(&outcome, program);
}

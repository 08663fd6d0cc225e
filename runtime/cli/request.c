/* The table of commands and of their options, and the checks that concern several options at once.
 * A new option is a field of bcsg_request and a row here. */
#include "cli/request.h"

#include "cli/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIELD(name) offsetof(bcsg_request, name)

static const bcsg_cli_option run_options[] = {
    {"-o", "FILE", bcsg_read_text, FIELD(output), "format by extension; %d or %04d is the seed"},
    {"--format", "F", bcsg_read_format, FIELD(format), "svg, png, pdf, json, text or none"},
    {"--seed", "N", bcsg_read_whole, FIELD(seed), "default: a fresh one, named on standard error"},
    {"--seeds", "A..B", bcsg_read_range, FIELD(seeds), "a file each with %d, else a contact sheet"},
    {"--jobs", "N", bcsg_read_jobs, FIELD(jobs), "threads (default: all cores)"},
    {"-D", "NAME=VALUE", bcsg_read_definition, FIELD(definitions), "set a param"},
    {"--steps", "N", bcsg_read_whole, FIELD(steps), "stop after N steps"},
    {"--depth", "N", bcsg_read_whole, FIELD(depth), "leave sites at depth N alone"},
    {"--min-size", "S", bcsg_read_positive_real, FIELD(min_size), "leave smaller sites alone"},
    {"--select", "NAME", bcsg_read_selector, FIELD(selector), "how a step picks its site"},
    {"--size", "W[xH]", bcsg_read_sides, FIELD(size), "the page, in pixels (default 1024)"},
    {"--background", "COLOUR", bcsg_read_colour, FIELD(background), "the colour of the page"},
    {"--shape", "[LABEL=]SHAPE", bcsg_read_shape, FIELD(shapes),
     "draw as a square, circle or triangle"},
    {"--fill", "[LABEL=]COLOUR", bcsg_read_fill, FIELD(fills), "draw in this colour"},
    {"--attempts", "N", bcsg_read_positive_whole, FIELD(attempts),
     "tries before giving up on dead ends (default 1000)"},
    {"--apply", "RULE[*N],...", bcsg_read_text, FIELD(apply), "fire exactly these rules"},
    {"--trace", "FILE", bcsg_read_text, FIELD(trace), "the derivation: .jsonl, else a table"},
    {"--frames", "A:B:STEP", bcsg_read_frames, FIELD(frames),
     "a file each with %d, else an animated SVG"},
    {"--max-steps", "N", bcsg_read_positive_whole, FIELD(max_steps),
     "give up after N steps in all (default 50e6)"},
    {"--max-memory", "SIZE", bcsg_read_bytes, FIELD(max_memory),
     "give up beyond this much memory (default 1G)"},
    {"--timeout", "SECONDS", bcsg_read_positive_real, FIELD(timeout), "give up after this long"},
    {"--stats", NULL, bcsg_read_flag, FIELD(stats), "report steps, attempts, firings and times"},
    {"--quiet", NULL, bcsg_read_flag, FIELD(quiet), "report nothing but errors"},
    {0},
};

const bcsg_command bcsg_program_commands[BCSG_COMMAND_COUNT] = {
    [BCSG_COMMAND_RUN] = {"run", "", "Derive a form, and draw or print it", run_options},
};

static bool refuse(bcsg_outcome *outcome, const char *reason)
{
    return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s", reason);
}

static bool settle_format(bcsg_request *request, bcsg_outcome *outcome)
{
    if (!request->output) {
        request->output = "-";
        return true;
    }
    if (request->format == BCSG_FORMAT_DEFAULT)
        request->format = bcsg_format_of_name(request->output);
    if (bcsg_is_stream(request->output))
        return true;
    if (request->format == BCSG_FORMAT_NONE)
        return refuse(outcome, "--format none writes nothing, so it takes no -o");
    return request->format != BCSG_FORMAT_DEFAULT ||
           bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                         "cannot tell the format of %s: end it in .svg, .png, .pdf, .json or .txt, "
                         "or give --format",
                         request->output);
}

static bool check_combinations(const bcsg_request *request, bcsg_outcome *outcome)
{
    if (request->seed.given && request->seeds.given)
        return refuse(outcome, "give --seed or --seeds, not both");
    if (request->frames.given && request->seeds.given)
        return refuse(outcome, "--frames follows one derivation: give --seed, not --seeds");
    if (request->frames.given && !bcsg_is_numbered(request->output) &&
        (request->format == BCSG_FORMAT_PNG || request->format == BCSG_FORMAT_PDF))
        return refuse(outcome,
                      "only an SVG can be animated: put %d in the name for a file a frame");
    if (!request->trace)
        return true;
    if (request->seeds.given)
        return refuse(outcome, "--trace follows one derivation: give --seed, not --seeds");
    if (bcsg_has_extension(request->trace, "tex") || bcsg_has_extension(request->trace, "dot"))
        return refuse(outcome, "--trace writes .jsonl or a text table, not LaTeX or DOT");
    return true;
}

bool bcsg_read_request(const bcsg_command *command, char *const *words, bcsg_request *request,
                       bcsg_outcome *outcome)
{
    request->max_memory = (bcsg_given_whole){true, UINT64_C(1) << 30};
    if (!bcsg_read_arguments(command, words, request, &request->arguments, outcome))
        return false;
    return request->arguments.wants_help || request->arguments.wants_version ||
           (settle_format(request, outcome) && check_combinations(request, outcome));
}

void bcsg_name_grammar(bcsg_request *request, const char *operand)
{
    request->grammar_file = operand ? bcsg_input_file(operand) : NULL;
    request->grammar_name = operand ? bcsg_input_name(operand) : NULL;
}

static bool check_standard_output(const bcsg_request *request, bcsg_outcome *outcome)
{
    if (!bcsg_format_is_picture(request->format) || !bcsg_is_standard_output(request->output))
        return true;
    if (isatty(STDOUT_FILENO))
        return refuse(outcome, "a picture cannot be shown on a terminal: use -o FILE");
    if (request->trace && bcsg_is_standard_output(request->trace))
        return refuse(outcome, "the picture and the trace cannot share standard output: "
                               "use -o FILE, or --format none");
    return true;
}

static bool check_file(const bcsg_request *request, const char *name, bcsg_outcome *outcome)
{
    return bcsg_spare_grammar(name, request->grammar_file, outcome) &&
           bcsg_file_check(name, outcome);
}

bool bcsg_check_destinations(const bcsg_request *request, bcsg_outcome *outcome)
{
    const uint64_t seed = request->seeds.given ? request->seeds.first : request->seed.value;
    char *output =
        bcsg_numbered_name(request->output, request->frames.given ? request->frames.first : seed);
    char *trace = bcsg_numbered_name(request->trace ? request->trace : "-", seed);
    bool fine = output && trace ? check_standard_output(request, outcome) &&
                                      check_file(request, output, outcome) &&
                                      check_file(request, trace, outcome)
                                : bcsg_cli_fail_for_memory(outcome);
    if (fine && request->trace && request->format != BCSG_FORMAT_NONE &&
        bcsg_same_file(output, trace))
        fine = refuse(outcome, "the output and the trace would overwrite each other");
    free(output);
    free(trace);
    return fine;
}

void bcsg_free_request(bcsg_request *request)
{
    free(request->arguments.operands.items);
    free(request->definitions.items);
    free(request->shapes.items);
    free(request->fills.items);
}

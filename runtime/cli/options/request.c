/* The table of commands and of their options, and the checks that concern several options at once.
 * A new option is a field of bcsg_request and a row here. */
#include "cli/options/request.h"

#include "cli/system/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIELD(name) offsetof(bcsg_request, name)

// clang-format off
#define PAGE_OPTIONS \
    {"--size", "W[xH]", bcsg_read_sides, FIELD(size), "the page, in pixels (default 1024)"}, \
    {"--background", "COLOUR", bcsg_read_colour, FIELD(background), "the colour of the page"}, \
    {"--shape", "[LABEL=]SHAPE", bcsg_read_shape, FIELD(shapes), "draw as a square, circle or triangle"}, \
    {"--fill", "[LABEL=]COLOUR", bcsg_read_fill, FIELD(fills), "draw in this colour"}
#define PICTURE_OPTIONS(what) \
    {"-o", "FILE", bcsg_read_text, FIELD(output), what}, \
    {"--format", "F", bcsg_read_format, FIELD(format), "svg, png or pdf"}, \
    PAGE_OPTIONS
#define RESULT_OPTIONS(number) \
    {"-o", "FILE", bcsg_read_text, FIELD(output), "format by extension; %d or %04d is the " number}, \
    {"--format", "F", bcsg_read_format, FIELD(format), "svg, png, pdf, json, text, glb, stl or none"}, \
    PAGE_OPTIONS
#define BOUND_OPTION \
    {"--steps", "N", bcsg_read_whole, FIELD(steps), "look at derivations of N steps or fewer"}
#define LENGTH_OPTION(what) \
    {"--length", "N|A..B", bcsg_read_whole_or_range, FIELD(length), what}
#define TRACE_OPTION \
    {"--trace", "FILE", bcsg_read_text, FIELD(trace), "the derivation: .jsonl, .tex, .dot, else a table"}
#define COMMON_OPTIONS \
    {"-D", "NAME=VALUE", bcsg_read_definition, FIELD(definitions), "set a param"}, \
    {"--depth", "N", bcsg_read_whole, FIELD(depth), "leave sites at depth N alone"}, \
    {"--min-size", "S", bcsg_read_positive_real, FIELD(min_size), "leave smaller sites alone"}, \
    {"--jobs", "N", bcsg_read_jobs, FIELD(jobs), "the most threads (default: all cores)"}, \
    {"--max-steps", "N", bcsg_read_positive_whole, FIELD(max_steps), "give up after N steps in all (default 50e6)"}, \
    {"--max-memory", "SIZE", bcsg_read_bytes, FIELD(max_memory), "give up beyond this much memory (default 1G)"}, \
    {"--timeout", "SECONDS", bcsg_read_positive_real, FIELD(timeout), "give up after this long"}, \
    {"--stats", NULL, bcsg_read_flag, FIELD(stats), "report counts and times"}, \
    {"--quiet", NULL, bcsg_read_flag, FIELD(quiet), "report nothing but errors"}, \
    {0}
// clang-format on

static const bcsg_cli_option run_options[] = {
    RESULT_OPTIONS("seed"),
    {"--seed", "N", bcsg_read_whole, FIELD(seed), "default: a fresh one, named on standard error"},
    {"--seeds", "A..B", bcsg_read_range, FIELD(seeds), "a file each with %d, else a contact sheet"},
    {"--frames", "A:B:STEP", bcsg_read_frames, FIELD(frames),
     "a file each with %d, else an animated SVG"},
    {"--steps", "N", bcsg_read_whole, FIELD(steps), "stop after N steps"},
    {"--select", "NAME", bcsg_read_selector, FIELD(selector), "how a step picks its site"},
    {"--attempts", "N", bcsg_read_positive_whole, FIELD(attempts),
     "tries before giving up on dead ends (default 1000)"},
    {"--search", NULL, bcsg_read_flag, FIELD(search), "go back out of dead ends instead"},
    {"--steer", NULL, bcsg_read_flag, FIELD(steer), "avoid dead ends, with the odds of retrying"},
    {"--uniform", NULL, bcsg_read_flag, FIELD(uniform), "make every form equally likely"},
    LENGTH_OPTION("with --uniform: only forms of that many items"),
    {"--apply", "RULE[*N],...", bcsg_read_text, FIELD(apply), "fire exactly these rules"},
    {"--replay", "FILE.jsonl", bcsg_read_text, FIELD(replay), "repeat a trace"},
    {"--watch", NULL, bcsg_read_flag, FIELD(watch), "run again at each save (not once built)"},
    TRACE_OPTION,
    COMMON_OPTIONS,
};

static const bcsg_cli_option enumerate_options[] = {
    BOUND_OPTION,
    LENGTH_OPTION("only forms of that many items"),
    {"--forms", NULL, bcsg_read_flag, FIELD(forms), "every form reached, complete or not"},
    {"--count", NULL, bcsg_read_flag, FIELD(count), "print just the number"},
    {"--table", NULL, bcsg_read_flag, FIELD(table), "with --count and --length: a line a length"},
    RESULT_OPTIONS("place in the list"),
    COMMON_OPTIONS,
};

/* The empty word is a word too. */
static bool read_any_text(const bcsg_cli_option *option, const char *text, void *field,
                          bcsg_outcome *outcome)
{
    (void)option;
    (void)outcome;
    *(const char **)field = text;
    return true;
}

static const bcsg_cli_option member_options[] = {
    {"--word", "TEXT", read_any_text, FIELD(word), "the form itself, in place of FILE"},
    {"--forms", NULL, bcsg_read_flag, FIELD(forms), "any form reached counts, complete or not"},
    BOUND_OPTION,
    TRACE_OPTION,
    PICTURE_OPTIONS("a member's picture: a word's derivation tree"),
    COMMON_OPTIONS,
};

static const bcsg_cli_option verify_options[] = {
    {"--claim", "EXPR", bcsg_read_text, FIELD(claim), "prove this of every complete form instead"},
    {"--any", "NAME", bcsg_read_another, FIELD(any),
     "for every whole value of this param from 0 up"},
    BOUND_OPTION,
    TRACE_OPTION,
    COMMON_OPTIONS,
};

static const bcsg_cli_option matches_options[] = {
    PICTURE_OPTIONS("a picture of the sites"),
    {"--seed", "N", bcsg_read_whole, FIELD(seed), "for a start that uses `rand`"},
    COMMON_OPTIONS,
};

static const bcsg_cli_option rules_options[] = {
    PICTURE_OPTIONS("one sheet, or with %d a file for each rule"), COMMON_OPTIONS};

const bcsg_command bcsg_program_commands[BCSG_COMMAND_COUNT] = {
    [BCSG_COMMAND_RUN] = {"run", "", "Derive a form, and draw or print it", run_options},
    [BCSG_COMMAND_ENUMERATE] = {"enumerate", "", "List every complete form, shortest first",
                                enumerate_options},
    [BCSG_COMMAND_MEMBER] = {"member", " FILE", "Decide whether a form is in the language",
                             member_options},
    [BCSG_COMMAND_VERIFY] = {"verify", "", "Prove that no derivation is blocked, or a claim",
                             verify_options},
    [BCSG_COMMAND_MATCHES] = {"matches", "",
                              "Count each rule's sites and choices in the start form",
                              matches_options},
    [BCSG_COMMAND_RULES] = {"rules", "", "Draw the rules", rules_options},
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
                         "cannot tell the format of %s: end it in .svg, .png, .pdf, .json, .txt, "
                         ".glb or .stl, "
                         "or give --format",
                         request->output);
}

/* What the commands other than `run` write. */
static bool settle_study_output(bcsg_request *request, bcsg_outcome *outcome)
{
    const bcsg_command_id command = request->command;
    const bool is_default = request->format == BCSG_FORMAT_DEFAULT;
    if (command == BCSG_COMMAND_MEMBER || command == BCSG_COMMAND_VERIFY) {
        const bool is_drawn = !is_default && bcsg_is_standard_output(request->output);
        request->trace = request->trace || request->quiet || is_drawn ? request->trace : "-";
        if (is_default)
            request->format = BCSG_FORMAT_NONE;
        return is_default || bcsg_format_is_picture(request->format) ||
               refuse(outcome, "a member is drawn as a picture: use svg, png or pdf");
    } else if (request->count) {
        request->format = BCSG_FORMAT_NONE;
        return strcmp(request->output, "-") == 0 ||
               refuse(outcome, "--count prints a number, and takes no -o");
    } else if (command == BCSG_COMMAND_RULES || command == BCSG_COMMAND_MATCHES) {
        const bool lists =
            command == BCSG_COMMAND_MATCHES && bcsg_is_standard_output(request->output);
        if (is_default)
            request->format = lists ? BCSG_FORMAT_JSON : BCSG_FORMAT_SVG;
        return bcsg_format_is_picture(request->format) ||
               (lists && request->format == BCSG_FORMAT_JSON) ||
               refuse(outcome, "this command draws a picture: use svg, png or pdf");
    }
    return true;
}

/* The options of `run` that each decide how a form is derived. */
static bool check_way_of_deriving(const bcsg_request *request, bcsg_outcome *outcome)
{
    const int by_hand = request->search + (request->apply != NULL) + (request->replay != NULL);
    if (by_hand > 1)
        return refuse(outcome, "give only one of --search, --apply and --replay");
    if (request->steer + request->uniform + by_hand > 1)
        return refuse(outcome,
                      "give only one of --steer, --uniform, --search, --apply and --replay");
    if (request->uniform && request->attempts.given)
        return refuse(outcome, "--uniform meets no dead end, so it takes no --attempts");
    if (request->uniform && request->selector.given)
        return refuse(outcome, "--uniform picks a whole form, not sites, so it takes no --select");
    if (request->command == BCSG_COMMAND_RUN && request->length.given && !request->uniform)
        return refuse(outcome,
                      "--length goes with --uniform: add that, or stop early with --steps");
    return true;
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
    if (bcsg_format_is_mesh(request->format) && !bcsg_is_numbered(request->output) &&
        (request->seeds.given || request->frames.given ||
         request->command == BCSG_COMMAND_ENUMERATE))
        return refuse(outcome, "a mesh holds one form: put %d in the name for a file each");
    if (request->table && !(request->count && request->length.given))
        return refuse(outcome, "--table goes with --count and --length A..B");
    if (request->replay && (request->seed.given || request->seeds.given))
        return refuse(outcome, "--replay takes its seed from the trace");
    if (request->trace && request->seeds.given)
        return refuse(outcome, "--trace follows one derivation: give --seed, not --seeds");
    return true;
}

bool bcsg_read_request(const bcsg_command *command, char *const *words, bcsg_request *request,
                       bcsg_outcome *outcome)
{
    request->command = (bcsg_command_id)(command - bcsg_program_commands);
    request->max_memory = (bcsg_given_whole){true, UINT64_C(1) << 30};
    if (!bcsg_read_arguments(command, words, request, &request->arguments, outcome))
        return false;
    return request->arguments.wants_help || request->arguments.wants_version ||
           (settle_format(request, outcome) && settle_study_output(request, outcome) &&
            check_way_of_deriving(request, outcome) && check_combinations(request, outcome));
}

static bool is_read_once(const char *operand)
{
    return bcsg_is_stream(operand) || strcmp(operand, "/dev/stdin") == 0;
}

/* `grammar` is NULL in a built program. */
static bool check_watch(const bcsg_request *request, const char *grammar, bcsg_outcome *outcome)
{
    if (!grammar)
        return refuse(outcome, "a built program has no grammar to --watch: use bcsg run G --watch");
    const char *input = request->replay && !is_read_once(grammar) ? request->replay : grammar;
    if (is_read_once(input))
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "--watch needs a file that can be saved, and %s is not one",
                             strcmp(input, "-") == 0 ? "standard input" : input);
    return !(bcsg_format_is_picture(request->format) || bcsg_format_is_mesh(request->format)) ||
           !bcsg_is_standard_output(request->output) ||
           refuse(outcome, "--watch cannot replace a picture on standard output: use -o FILE");
}

bool bcsg_check_operands(const bcsg_request *request, size_t skipped, bcsg_outcome *outcome)
{
    const bcsg_command *command = &bcsg_program_commands[request->command];
    const bcsg_words *operands = &request->arguments.operands;
    const size_t wanted = skipped + (*command->operands != '\0' && !request->word);
    if (request->word && operands->count == wanted + 1)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "give the file '%s' or --word, not both",
                             operands->items[wanted]);
    if (operands->count > wanted)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "unexpected '%s': %s takes %s%s and options",
                             operands->items[wanted], command->name,
                             skipped ? "one grammar" : "no grammar",
                             wanted > skipped ? ", a form" : "");
    if (operands->count < wanted)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "%s needs the file of a form, or --word TEXT", command->name);
    if (request->watch)
        return check_watch(request, skipped ? operands->items[0] : NULL, outcome);
    const char *input = wanted > skipped ? operands->items[skipped] : request->replay;
    return !skipped || !input || strcmp(input, "-") != 0 || strcmp(operands->items[0], "-") != 0 ||
           refuse(outcome, "standard input can hold the grammar or the other file, not both");
}

void bcsg_name_grammar(bcsg_request *request, const char *operand)
{
    request->grammar_file = operand ? bcsg_input_file(operand) : NULL;
    request->grammar_name = operand ? bcsg_input_name(operand) : NULL;
}

static bool check_standard_output(const bcsg_request *request, bcsg_outcome *outcome)
{
    if (!(bcsg_format_is_picture(request->format) || bcsg_format_is_mesh(request->format)) ||
        !bcsg_is_standard_output(request->output))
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
    const bcsg_words *operands = &request->arguments.operands;
    const char *input = request->command == BCSG_COMMAND_MEMBER && !request->word
                            ? operands->items[operands->count - 1]
                            : request->replay;
    if (input && !bcsg_is_stream(name) && bcsg_same_file(name, bcsg_input_file(input)))
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s is read, so it cannot be written too",
                             name);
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
    free(request->any.items);
    free(request->shapes.items);
    free(request->fills.items);
}

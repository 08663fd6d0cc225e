/* Holds each grammar against the first. Both are listed within the bounds, but a form that only one
 * list has may just take the other grammar more steps, or be spelt with other last digits. So it is
 * a difference only once `member` has proved that the other grammar lacks it. */
#include "driver/compare.h"

#include "cli/commands/listed_form.h"
#include "cli/system/timer.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_LENGTH = 8, DEFAULT_SECONDS = 60, FEW_SUSPECTS = 16 };

#define FIELD(name) offsetof(compare_request, name)

static const bcsg_cli_option compare_options[] = {
    {"--length", "N|A..B", bcsg_read_whole_or_range, FIELD(options.length),
     "forms of that many items (with no bound: 0..8)"},
    {"--steps", "N", bcsg_read_whole, FIELD(options.steps),
     "forms that either derives in N steps or fewer"},
    {"-D", "NAME=VALUE", bcsg_read_definition, FIELD(options.definitions),
     "set a param of every grammar"},
    {"--depth", "N", bcsg_read_whole, FIELD(options.depth), "leave sites at depth N alone"},
    {"--min-size", "S", bcsg_read_positive_real, FIELD(options.min_size),
     "leave smaller sites alone"},
    {"--max-steps", "N", bcsg_read_positive_whole, FIELD(options.max_steps),
     "give up a search after N steps (default 50e6)"},
    {"--max-memory", "SIZE", bcsg_read_bytes, FIELD(options.max_memory),
     "give up beyond this much memory (default 1G)"},
    {"--timeout", "SECONDS", bcsg_read_positive_real, FIELD(options.timeout),
     "give up on a grammar after this long (default 60)"},
    {"--quiet", NULL, bcsg_read_flag, FIELD(quiet), "leave out the grammars that agree"},
    {0},
};

const bcsg_command compare_command = {
    "compare", " H...", "Find a shortest form that only G or only an H has", compare_options};

/* A form that one grammar has, and the other has not listed. */
typedef struct suspect {
    const char *form;
    size_t length;
    const language *owner, *other;
} suspect;

typedef struct comparison {
    const compare_request *request;
    language *model, candidate;
    double deadline;
    size_t form_count;    /* of the longer list */
    bcsg_outcome doubt;   /* the first reason why they may not agree */
    bcsg_outcome verdict; /* a difference, or a fault */
} comparison;

/* ---- Messages ---- */

static char *describe_bounds(const study_options *options)
{
    GString *text = g_string_new("");
    const bcsg_given_range length = options->length;
    if (length.given && length.first < length.last)
        g_string_printf(text, " of %" PRIu64 " to %" PRIu64 " items", length.first, length.last);
    else if (length.given)
        g_string_printf(text, " of %" PRIu64 " item%s", length.last, length.last == 1 ? "" : "s");
    if (options->steps.given)
        g_string_append_printf(text, " within %" PRIu64 " steps", options->steps.value);
    return g_string_free(text, FALSE);
}

static char *describe_form(const suspect *shown)
{
    const bool is_word = g_str_equal(shown->owner->space, "word");
    if (shown->length == 0)
        return g_strdup(is_word ? "the empty word" : "the empty form");
    char *word = is_word ? bcsg_spell_listed_word(shown->form) : NULL;
    char *text = word ? g_strdup_printf("'%s'", word) : g_strdup(shown->form);
    free(word);
    return text;
}

static const char *message_of(const bcsg_outcome *outcome)
{
    return outcome->message ? outcome->message : "out of memory";
}

/* Users' names and labels must not break the line, nor steer a terminal. */
static void print_one_line(const char *name, const char *heading, const char *text)
{
    g_autofree char *line = g_strdup_printf("%s: %s%s", name, heading, text);
    for (char *at = line; *at; at++) {
        if (*at == '\xc2' && (unsigned char)at[1] - 0x80U < 0x20)
            at[0] = at[1] = ' ';
        else if (g_ascii_iscntrl(*at))
            *at = ' ';
    }
    puts(line);
}

static void cut_to_first_line(bcsg_outcome *outcome)
{
    if (outcome->message)
        outcome->message[strcspn(outcome->message, "\n")] = '\0';
}

static void show_progress(const compare_request *request, const char *doing, const char *name)
{
    if (request->quiet || !isatty(STDERR_FILENO))
        return;
    g_autofree char *plain = g_strescape(name, NULL);
    fprintf(stderr, "\r\033[K%s%.50s", doing, plain);
}

/* ---- One grammar against the first ---- */

static int compare_suspects(const void *first, const void *second)
{
    const suspect *a = first, *b = second;
    return a->length != b->length ? (a->length > b->length) - (a->length < b->length)
                                  : strcmp(a->form, b->form);
}

static void add_suspects(GArray *suspects, const language *owner, const language *other)
{
    GHashTableIter forms;
    g_hash_table_iter_init(&forms, owner->forms);
    for (void *form, *length; g_hash_table_iter_next(&forms, &form, &length);)
        if (!g_hash_table_contains(other->forms, form))
            g_array_append_val(suspects, ((suspect){form, GPOINTER_TO_SIZE(length), owner, other}));
}

/* With that share of a grammar's time, or what is left of it, in whole milliseconds. */
static study_options options_for_share(const comparison *c, double share)
{
    study_options options = c->request->options;
    const double seconds = MIN(options.timeout.value * share, c->deadline - bcsg_clock());
    options.timeout.value = MAX(round(seconds * 1000), 1) / 1000;
    return options;
}

/* One list by length settles at once what would take `member` a process for each form. */
static GHashTable *list_suspects_lengths(const comparison *c, const GArray *suspects,
                                         const language *other)
{
    study_options options = options_for_share(c, 0.125);
    language longer = *other;
    longer.forms = g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL);
    options.steps.given = false;
    size_t count = 0;
    for (guint i = 0; i < suspects->len; i++) {
        const suspect *each = &g_array_index(suspects, suspect, i);
        if (each->other == other)
            options.length = (bcsg_given_range){true, count++ ? options.length.first : each->length,
                                                each->length};
    }
    bcsg_outcome ignored = {0};
    if (count > FEW_SUSPECTS)
        list_language(&longer, &options, &ignored);
    free(ignored.message);
    return longer.forms;
}

static void ask_about_suspect(comparison *c, const suspect *asked)
{
    const study_options options = options_for_share(c, 0.25);
    g_autofree char *form = describe_form(asked);
    bcsg_outcome answer = {0};
    ask_language(asked->other, asked->form, &options, &answer);
    cut_to_first_line(&answer);
    if (answer.status == BCSG_EXIT_NO_RESULT)
        bcsg_cli_fail(&c->verdict, answer.status, "only %s has %s", asked->owner->name, form);
    else if (answer.status == BCSG_EXIT_LIMIT)
        bcsg_cli_fail(&c->doubt, answer.status, "%s has %s, and %s may not: %s", asked->owner->name,
                      form, asked->other->name, message_of(&answer));
    else if (answer.status != BCSG_EXIT_DONE)
        bcsg_cli_fail(&c->verdict, BCSG_EXIT_FAULT, "%s", message_of(&answer));
    free(answer.message);
}

static void find_difference(comparison *c)
{
    g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(suspect));
    add_suspects(suspects, c->model, &c->candidate);
    c->form_count = MAX(g_hash_table_size(c->model->forms), g_hash_table_size(c->candidate.forms));
    add_suspects(suspects, &c->candidate, c->model);
    g_array_sort(suspects, compare_suspects);
    g_autoptr(GHashTable) of_model = NULL;
    g_autoptr(GHashTable) of_candidate = NULL;
    for (guint i = 0; i < suspects->len && c->verdict.status == BCSG_EXIT_DONE; i++) {
        const suspect *each = &g_array_index(suspects, suspect, i);
        if (i == FEW_SUSPECTS && c->request->options.steps.given) {
            of_model = list_suspects_lengths(c, suspects, c->model);
            of_candidate = list_suspects_lengths(c, suspects, &c->candidate);
        }
        if (of_model &&
            g_hash_table_contains(each->other == c->model ? of_model : of_candidate, each->form))
            continue;
        if (bcsg_clock() >= c->deadline) {
            bcsg_cli_fail(&c->doubt, BCSG_EXIT_LIMIT,
                          "time ran out with %u forms to go; --timeout raises the limit",
                          suspects->len - i);
            return;
        }
        ask_about_suspect(c, each);
    }
}

/* A list that a guard cut short can still show a difference. */
static void compare_languages(comparison *c)
{
    if (!g_str_equal(c->candidate.space, c->model->space)) {
        bcsg_cli_fail(&c->verdict, BCSG_EXIT_FAULT,
                      "this is a %s grammar, but %s is a %s grammar: is `space %s;` missing?",
                      c->candidate.space, c->model->name, c->model->space, c->model->space);
        return;
    }
    const study_options options = options_for_share(c, 0.5);
    bcsg_outcome listing = {0};
    list_language(&c->candidate, &options, &listing);
    cut_to_first_line(&listing);
    if (listing.status == BCSG_EXIT_LIMIT)
        bcsg_cli_fail(&c->doubt, listing.status, "its forms could not all be listed: %s",
                      message_of(&listing));
    if (listing.status == BCSG_EXIT_DONE || listing.status == BCSG_EXIT_LIMIT)
        find_difference(c);
    else
        bcsg_cli_fail(&c->verdict, BCSG_EXIT_FAULT, "%s", message_of(&listing));
    free(listing.message);
}

static void print_verdict(comparison *c)
{
    const char *name = c->candidate.name;
    g_autofree char *bounds = describe_bounds(&c->request->options);
    g_autofree char *agreement =
        c->form_count == 0
            ? g_strdup_printf("neither has a form%s", bounds)
            : g_strdup_printf("%zu form%s%s", c->form_count, c->form_count == 1 ? "" : "s", bounds);
    if (c->verdict.status == BCSG_EXIT_FAULT) {
        cut_to_first_line(&c->verdict);
        const char *message = message_of(&c->verdict);
        if (g_str_has_prefix(message, name) && message[strlen(name)] == ':')
            message += strlen(name) + 1;
        print_one_line(name, "failed: ", message + (*message == ' '));
    } else if (c->verdict.status != BCSG_EXIT_DONE) {
        print_one_line(name, "differs: ", message_of(&c->verdict));
    } else if (c->doubt.status != BCSG_EXIT_DONE) {
        print_one_line(name, "undecided: ", message_of(&c->doubt));
    } else if (!c->request->quiet) {
        print_one_line(name, "agrees: ", agreement);
    }
}

static bcsg_exit compare_with_model(const compare_request *request, language *model,
                                    const char *operand)
{
    comparison c = {.request = request,
                    .model = model,
                    .deadline = bcsg_clock() + request->options.timeout.value};
    show_progress(request, "comparing ", operand);
    if (open_language(&c.candidate, operand, &request->options, &c.verdict))
        compare_languages(&c);
    else
        c.verdict.status = BCSG_EXIT_FAULT;
    show_progress(request, "", "");
    print_verdict(&c);
    close_language(&c.candidate);
    free(c.verdict.message);
    free(c.doubt.message);
    return c.verdict.status != BCSG_EXIT_DONE ? c.verdict.status : c.doubt.status;
}

/* ---- The command ---- */

static bool check_grammar_operands(const bcsg_words *operands, bcsg_outcome *outcome)
{
    size_t piped = 0;
    for (size_t i = 0; i < operands->count; i++)
        piped += g_str_equal(operands->items[i], "-");
    if (operands->count < 2)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "compare needs a second grammar: bcsg compare G H...");
    return piped < 2 ||
           bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "standard input can hold only one grammar");
}

static void settle_compare_defaults(study_options *options)
{
    if (!options->length.given && !options->steps.given)
        options->length = (bcsg_given_range){true, 0, DEFAULT_LENGTH};
    if (!options->timeout.given)
        options->timeout = (bcsg_given_real){true, DEFAULT_SECONDS};
    if (!options->max_memory.given)
        options->max_memory = (bcsg_given_whole){true, UINT64_C(1) << 30};
}

static bool list_model(const compare_request *request, language *model, bcsg_outcome *outcome)
{
    show_progress(request, "listing ", model->name);
    const bool is_listed = list_language(model, &request->options, outcome);
    show_progress(request, "", "");
    g_autofree char *bounds = describe_bounds(&request->options);
    if (outcome->status == BCSG_EXIT_LIMIT)
        bcsg_cli_explain(outcome,
                         "\n  the forms of %s%s could not all be listed: give a smaller --length "
                         "or --steps",
                         model->name, bounds);
    return is_listed;
}

/* The statuses happen to rise from a fault, through a difference, to a doubt. The first wins. */
void compare_grammars(compare_request *request, bcsg_outcome *outcome)
{
    const bcsg_words *operands = &request->arguments.operands;
    if (!check_grammar_operands(operands, outcome))
        return;
    settle_compare_defaults(&request->options);
    language model;
    const bool is_listed = open_language(&model, operands->items[0], &request->options, outcome) &&
                           list_model(request, &model, outcome);
    bcsg_exit worst = BCSG_EXIT_DONE;
    for (size_t i = 1; is_listed && i < operands->count; i++) {
        const bcsg_exit status = compare_with_model(request, &model, operands->items[i]);
        if (fflush(stdout) != 0) {
            bcsg_cli_fail_to_write(outcome, "standard output", errno);
            break;
        }
        if (worst == BCSG_EXIT_DONE || (status != BCSG_EXIT_DONE && status < worst))
            worst = status;
    }
    if (outcome->status == BCSG_EXIT_DONE)
        outcome->status = worst;
    close_language(&model);
}

/* Turns the options that name parts of the grammar into calls on a generator. The form of each
 * value was checked when the line was read; a name that the grammar lacks is a wrong command line
 * too. */
#include "cli/options/settings.h"

#include "cli/options/suggest.h"
#include "derive/results.h"
#include "derive/setup.h"

#include <stdlib.h>
#include <string.h>

static const char *param_name(const void *grammar, size_t index)
{
    return bcsg_param_name(grammar, index);
}

static const char *label_name(const void *grammar, size_t index)
{
    return bcsg_label_name(grammar, index);
}

static const char *rule_name(const void *grammar, size_t index)
{
    return bcsg_rule_name(grammar, index);
}

static bool accepted(bcsg_generator *generator, bcsg_status status, const char *option,
                     bcsg_outcome *outcome)
{
    if (status == BCSG_OK)
        return true;
    return bcsg_cli_fail(outcome, status == BCSG_INVALID ? BCSG_EXIT_USAGE : BCSG_EXIT_LIMIT,
                         "%s: %s", option, bcsg_message(generator));
}

bool bcsg_resolve_definition(const bcsg_grammar *grammar, const char *definition, size_t *param,
                             double *value, bcsg_outcome *outcome)
{
    const char *text = bcsg_assigned_value(definition);
    const bcsg_name_list params = {"param", param_name, grammar, false};
    if (!bcsg_look_up_name(&params, definition, (size_t)(text - definition) - 1, param, outcome))
        return false;
    if (!bcsg_param_is_colour(grammar, *param))
        return bcsg_scan_real(text, value) ||
               bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "the param %s takes a number, not '%s'",
                             bcsg_param_name(grammar, *param), text);
    uint32_t rgba;
    if (!bcsg_choose_colour(text, &rgba, outcome))
        return false;
    *value = rgba;
    return true;
}

static bool set_param(bcsg_generator *generator, const char *definition, bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = bcsg_grammar_of(generator);
    size_t param;
    double value = 0;
    return bcsg_resolve_definition(grammar, definition, &param, &value, outcome) &&
           accepted(generator, bcsg_set_param(generator, bcsg_param_name(grammar, param), value),
                    "-D", outcome);
}

/* The LABEL of [LABEL=]VALUE, or NULL for none. */
static bool find_label(const bcsg_generator *generator, const char *text, const char **label,
                       bcsg_outcome *outcome)
{
    const char *value = bcsg_assigned_value(text);
    *label = NULL;
    if (value == text)
        return true;
    const bcsg_name_list labels = {"label", label_name, bcsg_grammar_of(generator), false};
    size_t index;
    if (!bcsg_look_up_name(&labels, text, (size_t)(value - text) - 1, &index, outcome))
        return false;
    *label = label_name(labels.list, index);
    return true;
}

static bool set_shape(bcsg_generator *generator, const char *text, bcsg_outcome *outcome)
{
    const char *label;
    bcsg_primitive shape;
    return find_label(generator, text, &label, outcome) &&
           bcsg_choose_primitive(bcsg_assigned_value(text), &shape, outcome) &&
           accepted(generator, bcsg_set_shape(generator, label, shape), "--shape", outcome);
}

static bool set_fill(bcsg_generator *generator, const char *text, bcsg_outcome *outcome)
{
    const char *label;
    uint32_t rgba;
    return find_label(generator, text, &label, outcome) &&
           bcsg_choose_colour(bcsg_assigned_value(text), &rgba, outcome) &&
           accepted(generator, bcsg_set_fill(generator, label, rgba), "--fill", outcome);
}

/* Those without a label go first, so that one with a label wins wherever it stands. */
static bool set_each(bcsg_generator *generator, const bcsg_words *words,
                     bool (*set)(bcsg_generator *, const char *, bcsg_outcome *),
                     bcsg_outcome *outcome)
{
    for (int named = 0; named <= 1; named++)
        for (size_t i = 0; i < words->count; i++)
            if ((strchr(words->items[i], '=') != NULL) == named &&
                !set(generator, words->items[i], outcome))
                return false;
    return true;
}

static void set_if_given(bcsg_generator *generator, void (*set)(bcsg_generator *, uint64_t),
                         bcsg_given_whole whole)
{
    if (whole.given)
        set(generator, whole.value);
}

bool bcsg_configure(bcsg_generator *generator, const bcsg_request *request, bcsg_outcome *outcome)
{
    if (request->grammar_file)
        bcsg_set_source_name(generator, request->grammar_name);
    set_if_given(generator, bcsg_set_stop_steps, request->steps);
    set_if_given(generator, bcsg_set_stop_depth, request->depth);
    set_if_given(generator, bcsg_set_attempts, request->attempts);
    set_if_given(generator, bcsg_set_max_steps, request->max_steps);
    set_if_given(generator, bcsg_set_max_memory, request->max_memory);
    if (request->background.given)
        bcsg_set_background(generator, (uint32_t)request->background.value);
    if (request->selector.given &&
        !accepted(generator, bcsg_set_selector(generator, (bcsg_selector)request->selector.value),
                  "--select", outcome))
        return false;
    if (request->min_size.given &&
        !accepted(generator, bcsg_set_stop_size(generator, request->min_size.value), "--min-size",
                  outcome))
        return false;
    return set_each(generator, &request->definitions, set_param, outcome) &&
           set_each(generator, &request->shapes, set_shape, outcome) &&
           set_each(generator, &request->fills, set_fill, outcome);
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\n");
}

bool bcsg_read_script(const bcsg_grammar *grammar, const char *text, bcsg_script *script,
                      bcsg_outcome *outcome)
{
    script->moves = calloc(strlen(text) / 2 + 1, sizeof *script->moves);
    if (!script->moves)
        return bcsg_cli_fail_for_memory(outcome);
    const bcsg_name_list rules = {"rule", rule_name, grammar, false};
    for (const char *rest = skip_spaces(text);; rest = skip_spaces(rest + 1)) {
        const size_t length = strcspn(rest, ",* \t\n");
        if (length == 0)
            break;
        struct bcsg_scripted_rule move = {.times = 1};
        if (!bcsg_look_up_name(&rules, rest, length, &move.rule, outcome))
            return false;
        rest = skip_spaces(rest + length);
        if (*rest == '*')
            rest = bcsg_scan_whole(skip_spaces(rest + 1), &move.times);
        if (!rest)
            break;
        script->moves[script->count++] = move;
        rest = skip_spaces(rest);
        if (*rest == '\0')
            return true;
        if (*rest != ',')
            break;
    }
    return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                         "--apply takes a list of rules such as 13,14*2,15, not '%s'", text);
}

bool bcsg_next_scripted_rule(const bcsg_script *script, bcsg_script_cursor *cursor, size_t *rule)
{
    while (cursor->move < script->count && cursor->done == script->moves[cursor->move].times)
        *cursor = (bcsg_script_cursor){cursor->move + 1, 0};
    if (cursor->move == script->count)
        return false;
    cursor->done++;
    *rule = script->moves[cursor->move].rule;
    return true;
}

/* The scanner of command lines. Options and operands come in any order until `--`. A value is the
 * next word, or is joined on: `--seed=1`, `-Dn=3`. Names are never abbreviated, so that a new
 * option cannot break a script. */
#include "cli/options/arguments.h"

#include "cli/options/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

static const bcsg_cli_option common_options[] = {
    {"--help", NULL, bcsg_read_flag, offsetof(bcsg_arguments, wants_help), "show this help"},
    {"--version", NULL, bcsg_read_flag, offsetof(bcsg_arguments, wants_version),
     "show the version"},
    {0},
};

static size_t own_option_count(const bcsg_command *command)
{
    size_t count = 0;
    while (command->options[count].name)
        count++;
    return count;
}

static const bcsg_cli_option *option_at(const bcsg_command *command, size_t index)
{
    const size_t own = own_option_count(command);
    return index < own ? &command->options[index] : &common_options[index - own];
}

static const char *option_name(const void *command, size_t index)
{
    return option_at(command, index)->name;
}

bool bcsg_read_flag(const bcsg_cli_option *option, const char *text, void *field,
                    bcsg_outcome *outcome)
{
    if (text)
        return bcsg_refuse_value(option, text, "no value", outcome);
    *(bool *)field = true;
    return true;
}

bool bcsg_read_text(const bcsg_cli_option *option, const char *text, void *field,
                    bcsg_outcome *outcome)
{
    if (!*text)
        return bcsg_refuse_value(option, text, option->value, outcome);
    *(const char **)field = text;
    return true;
}

bool bcsg_read_another(const bcsg_cli_option *option, const char *text, void *field,
                       bcsg_outcome *outcome)
{
    (void)option;
    bcsg_words *words = field;
    const char **longer = realloc(words->items, (words->count + 1) * sizeof *longer);
    if (!longer)
        return bcsg_cli_fail_for_memory(outcome);
    words->items = longer;
    words->items[words->count++] = text;
    return true;
}

bool bcsg_refuse_value(const bcsg_cli_option *option, const char *text, const char *wanted,
                       bcsg_outcome *outcome)
{
    return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s takes %s, not '%s'", option->name, wanted,
                         text);
}

/* The length of the option's name in `word`, and the value that is joined to it, or NULL. */
static size_t split_option(const char *word, const char **value)
{
    const bool is_letter = word[1] == 'o' || word[1] == 'D';
    const size_t length = is_letter ? 2 : strcspn(word, "=");
    *value = word[length] ? word + length + (word[length] == '=') : NULL;
    return length;
}

/* Advances `*words` over a value that stands apart. */
static bool read_option(const bcsg_command *command, char *const **words, void *settings,
                        bcsg_arguments *arguments, bcsg_outcome *outcome)
{
    const char *word = strcmp(**words, "-h") == 0 ? "--help" : **words, *value;
    const bcsg_name_list names = {"option", option_name, command, false};
    size_t index;
    if (!bcsg_look_up_name(&names, word, split_option(word, &value), &index, outcome))
        return false;
    const bcsg_cli_option *option = option_at(command, index);
    if (option->value && !value) {
        value = *++*words;
        if (!value || strncmp(value, "--", 2) == 0)
            return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "%s needs a value: %s %s", option->name,
                                 option->name, option->value);
    }
    char *owner = index < own_option_count(command) ? settings : (void *)arguments;
    return option->read(option, value, owner + option->field, outcome);
}

bool bcsg_read_arguments(const bcsg_command *command, char *const *words, void *settings,
                         bcsg_arguments *arguments, bcsg_outcome *outcome)
{
    bool options_ended = false;
    for (; *words && !arguments->wants_help && !arguments->wants_version; words++) {
        const char *word = *words;
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (!bcsg_read_another(NULL, word, &arguments->operands, outcome))
                return false;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!read_option(command, &words, settings, arguments, outcome)) {
            return false;
        }
    }
    return true;
}

void bcsg_print_help(const char *program, const bcsg_command *command, const char *grammar)
{
    printf("usage: %s %s%s%s [OPTION...]\n\n%s.\n\n", program, command->name, grammar,
           command->operands, command->summary);
    const bcsg_cli_option *option;
    for (size_t i = 0; (option = option_at(command, i))->name; i++) {
        const int width = printf("  %s %s", option->name, option->value ? option->value : "");
        printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", option->help);
    }
}

void bcsg_print_version(void)
{
    puts("bcsg " BCSG_VERSION);
}

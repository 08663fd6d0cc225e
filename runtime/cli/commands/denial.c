/* The reasons that `member` gives for a no. For a word, they say how far it could be read. */
#include "cli/commands/denial.h"

#include "study/word/text.h"

#include <inttypes.h>

enum { MOST_EXPECTED = 12, SHOWN_BEFORE = 48, SHOWN_AFTER = 24 };

size_t bcsg_offset_of_symbol(const bcsg_target *target, size_t nth)
{
    size_t end = 0;
    for (size_t i = 0; i < target->cuts.count; i++) {
        const bcsg_text_cut *cut = &target->cuts.items[i];
        if (cut->label == BCSG_NONE)
            continue;
        if (nth-- == 0)
            return cut->start;
        end = cut->start + cut->length;
    }
    return end;
}

/* The line, or the part of it around the place, with a caret below. */
static void show_place_in_word(const char *text, size_t offset, bcsg_outcome *outcome)
{
    const bcsg_place place = bcsg_place_in_text(text, offset);
    const char *from = place.line_text, *to = text + offset;
    uint32_t before = place.column - 1;
    for (; before > SHOWN_BEFORE; before--)
        from += bcsg_character_length(from);
    for (int shown = 0; shown < SHOWN_AFTER && *to && *to != '\n'; shown++)
        to += bcsg_character_length(to);
    const char *opening = from > place.line_text ? "..." : "";
    bcsg_cli_explain(outcome, " (line %" PRIu32 ", column %" PRIu32 ")\n  %s%.*s%s\n  %*s^",
                     place.line, place.column, opening, (int)(to - from), from,
                     *to && *to != '\n' ? "..." : "", (int)(before + strlen(opening)), "");
}

static void list_expected(const bcsg_parser *parser, bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = parser->skeleton.g->grammar;
    uint32_t count = 0, listed = 0;
    for (uint32_t i = 0; parser->is_expected && i <= grammar->label_count; i++)
        count += parser->is_expected[i];
    for (uint32_t i = 0; listed < count; i++) {
        if (!parser->is_expected[i])
            continue;
        if (listed == MOST_EXPECTED && count > listed + 1) {
            bcsg_cli_explain(outcome, " or one of %" PRIu32 " more", count - listed);
            return;
        }
        listed++;
        bcsg_cli_explain(outcome, "%s",
                         listed == 1       ? "\n  expected "
                         : listed == count ? " or "
                                           : ", ");
        if (i < grammar->label_count)
            bcsg_cli_explain(outcome, "'%s'", grammar->labels[i].name);
        else
            bcsg_cli_explain(outcome, "the end of the word");
    }
}

static void say_where_stuck(const bcsg_parser *parser, bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = parser->skeleton.g->grammar;
    const bcsg_target *target = parser->skeleton.target;
    const size_t read = parser->readable, length = target->items.count;
    if (!parser->skeleton.is_usable[grammar->rule_count]) {
        bcsg_cli_explain(outcome, "the language is empty, since the start can never finish");
        return;
    }
    if (length == 0)
        bcsg_cli_explain(outcome, "no derivation gives the empty word");
    else if (read == length)
        bcsg_cli_explain(outcome, "%zu of %zu symbols can be read, but the word ends too soon",
                         read, length);
    else
        bcsg_cli_explain(outcome, "%zu of %zu symbols can be read, but '%s' cannot come %s", read,
                         length, grammar->labels[target->items.items[read].label].name,
                         read > 0 ? "next" : "first");
    if (target->text && length > 0)
        show_place_in_word(target->text, bcsg_offset_of_symbol(target, read), outcome);
    list_expected(parser, outcome);
}

void bcsg_deny_by_parsing(const bcsg_parser *parser, bcsg_parse_verdict verdict,
                          bcsg_outcome *outcome)
{
    const bcsg_skeleton *skeleton = &parser->skeleton;
    const bool accepts =
        skeleton->g->grammar->accept_count > 0 && !skeleton->target->may_be_unfinished;
    bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT, "not a member: ");
    if (verdict == BCSG_PARSE_STUCK)
        say_where_stuck(parser, outcome);
    else if (verdict == BCSG_PARSE_WRONG_SUM)
        bcsg_cli_explain(outcome,
                         "the whole word can be read, but in no parse tree do the changes add up "
                         "to a bag that %sthe rules' bounds allow",
                         accepts ? "`accept` and " : "");
    else
        bcsg_cli_explain(outcome,
                         "the whole word can be read, but the rules of no parse tree can fire, in "
                         "any order, within their %s%s",
                         skeleton->reads_depths ? "bounds and depths" : "bounds",
                         accepts ? " and end with a bag that `accept` allows" : "");
}

void bcsg_deny_by_search(const bcsg_exploration *e, bool is_file_empty, bcsg_outcome *outcome)
{
    const uint32_t steps = e->unfinished_steps;
    bcsg_cli_fail(outcome, BCSG_EXIT_NO_RESULT, "not a member: ");
    if (*e->target->objection)
        bcsg_cli_explain(outcome, "%s", e->target->objection);
    else if (steps != BCSG_NONE)
        bcsg_cli_explain(
            outcome, "this form is not complete\n  it is reached after %" PRIu32 " step%s, but %s",
            steps, steps == 1 ? "" : "s",
            e->unfinished_as == BCSG_BLOCKED ? "never with a bag that `accept` allows"
            : e->unfinished_as == BCSG_OK    ? "a rule can then still fire"
                                             : "a `stop` is what ends that derivation");
    else if (is_file_empty)
        bcsg_cli_explain(outcome, "the file is empty, and no derivation gives the empty form");
    else
        bcsg_cli_explain(outcome, "no derivation of any length gives this form");
}

/* Tries three methods on a word, each more exact and more costly than the last: parsing by the
 * skeleton, parsing with the sums of the bag's changes, and searching the parse forest. The first
 * two allow more than the grammar does. So their no is a proof, and their shortest tree, if it can
 * be fired, is a shortest derivation. */
#include "study/word/parse.h"

#include "study/explore.h"
#include "study/word/forest.h"
#include "study/word/unfolding.h"

#include <inttypes.h>

/* Sums decide few words that take them much longer than the skeleton, and often never end. */
enum { SUMS_PER_PARSE = 8, BUDGET_PER_SUM = 16 };

bool bcsg_word_may_derive(bcsg_generator *g, bcsg_target *target)
{
    if (!bcsg_measure_labels(g, target))
        bcsg_fail_for_memory(g);
    return g->state == BCSG_OK;
}

void bcsg_open_parser(bcsg_parser *parser, bcsg_generator *g, bcsg_target *target,
                      uint64_t most_steps)
{
    *parser = (bcsg_parser){.chart.agenda.g = g, .most_steps = most_steps};
    parser->may_parse = bcsg_make_skeleton(&parser->skeleton, g, target);
}

void bcsg_close_parser(bcsg_parser *parser)
{
    bcsg_release(&parser->skeleton.g->memory, parser->is_expected);
    bcsg_release_chart(&parser->chart);
    bcsg_release_skeleton(&parser->skeleton);
}

static bcsg_chart chart_for(const bcsg_parser *parser, bcsg_sums *sums, uint64_t budget)
{
    return (bcsg_chart){.skeleton = &parser->skeleton,
                        .sums = sums,
                        .agenda = {.g = parser->skeleton.g, .budget = budget},
                        .length = (uint32_t)parser->skeleton.target->items.count};
}

/* The lookahead has left out what else could have come, so the readable part is parsed again. */
static void list_expected_labels(bcsg_parser *parser)
{
    bcsg_generator *g = parser->skeleton.g;
    bcsg_chart *chart = &parser->chart;
    bcsg_release_chart(chart);
    *chart = chart_for(parser, NULL, UINT64_MAX);
    chart->length = parser->readable;
    chart->is_open_ended = true;
    if (!bcsg_fill_chart(chart) || chart->firsts.count == 0)
        return;
    parser->is_expected = bcsg_allocate(&g->memory, g->grammar->label_count + 1, sizeof(bool));
    if (!parser->is_expected)
        return;
    parser->is_expected[g->grammar->label_count] = chart->root != BCSG_NONE;
    for (size_t i = chart->firsts.items[parser->readable]; i < chart->items.count; i++) {
        const bcsg_chart_item *item = &chart->items.items[i];
        const uint32_t next =
            bcsg_is_node(chart, item) ? BCSG_NONE : parser->skeleton.dots.items[item->dot].next;
        if (next != BCSG_NONE)
            parser->is_expected[next] =
                !g->grammar->labels[next].is_variable || parser->skeleton.target->may_be_unfinished;
    }
}

static bool unfolds_shortest_tree(const bcsg_parser *parser, const bcsg_chart *chart)
{
    const uint32_t steps = chart->items.items[chart->root].cost;
    if (steps > parser->most_steps || steps > parser->skeleton.g->settings.max_steps)
        return false;
    bcsg_unfolding unfolding = bcsg_begin_unfolding(chart);
    return bcsg_finish_unfolding(&unfolding, true);
}

/* Where the skeleton is the whole grammar, a search could add nothing. */
static bcsg_parse_verdict judge_plain_word(const bcsg_parser *parser)
{
    bcsg_generator *g = parser->skeleton.g;
    const uint32_t steps = parser->chart.items.items[parser->chart.root].cost;
    if (steps > parser->most_steps)
        return BCSG_PARSE_TOO_LONG;
    if (steps > g->settings.max_steps)
        g->state =
            bcsg_complain(g, BCSG_LIMIT,
                          "the step limit of %" PRIu64 " was reached: the shortest "
                          "derivation has %s%" PRIu32 " steps",
                          g->settings.max_steps, steps == UINT32_MAX ? "at least " : "", steps);
    return unfolds_shortest_tree(parser, &parser->chart) ? BCSG_PARSE_DERIVED
                                                         : BCSG_PARSE_UNDECIDED;
}

static bcsg_parse_verdict parse_by_skeleton(bcsg_parser *parser, uint64_t budget)
{
    bcsg_generator *g = parser->skeleton.g;
    bcsg_chart *chart = &parser->chart;
    const bool is_plain = bcsg_is_plain_label(&parser->skeleton, g->grammar->label_count) &&
                          g->grammar->accept_count == 0;
    parser->method = "parsing";
    *chart = chart_for(parser, NULL, is_plain ? UINT64_MAX : budget);
    const bool is_filled = bcsg_fill_chart(chart);
    parser->may_parse = chart->agenda.state == BCSG_AGENDA_SPENT;
    if (!is_filled) {
        bcsg_release_chart(chart);
        return BCSG_PARSE_UNDECIDED;
    }
    if (chart->root == BCSG_NONE) {
        parser->readable = chart->firsts.count > 0 ? (uint32_t)chart->firsts.count - 1 : 0;
        list_expected_labels(parser);
        return BCSG_PARSE_STUCK;
    }
    if (is_plain)
        return judge_plain_word(parser);
    parser->may_sum = parser->may_search = true;
    return unfolds_shortest_tree(parser, chart) ? BCSG_PARSE_DERIVED : BCSG_PARSE_UNDECIDED;
}

static bcsg_parse_verdict parse_with_sums(bcsg_parser *parser, uint64_t budget)
{
    bcsg_sums sums;
    bcsg_chart chart = chart_for(
        parser, &sums, SUMS_PER_PARSE * parser->chart.agenda.work + budget / BUDGET_PER_SUM);
    bcsg_parse_verdict verdict = BCSG_PARSE_UNDECIDED;
    parser->method = "parsing with sums";
    if (bcsg_open_sums(&sums, &parser->skeleton) && bcsg_fill_chart(&chart))
        verdict = chart.root == BCSG_NONE                 ? BCSG_PARSE_WRONG_SUM
                  : unfolds_shortest_tree(parser, &chart) ? BCSG_PARSE_DERIVED
                                                          : BCSG_PARSE_UNDECIDED;
    parser->may_sum = chart.agenda.state == BCSG_AGENDA_SPENT;
    bcsg_release_chart(&chart);
    bcsg_release_sums(&parser->skeleton.g->memory, &sums);
    return verdict;
}

static bcsg_parse_verdict parse_by_forest(bcsg_parser *parser, uint64_t budget)
{
    const bcsg_forest_finding found =
        bcsg_search_forest(&parser->chart, budget, parser->most_steps);
    parser->method = "searching the parse forest";
    parser->may_search = found.state == BCSG_AGENDA_SPENT;
    if (found.state != BCSG_AGENDA_OPEN)
        return BCSG_PARSE_UNDECIDED;
    return !found.exists                      ? BCSG_PARSE_BLOCKED
           : found.is_derived                 ? BCSG_PARSE_DERIVED
           : found.steps > parser->most_steps ? BCSG_PARSE_TOO_LONG
                                              : BCSG_PARSE_UNDECIDED;
}

/* A method that gave up may have left the generator anywhere. */
static bool is_ready_to_parse(bcsg_generator *g)
{
    if (!bcsg_has_failed(g))
        bcsg_start(g);
    return !bcsg_has_failed(g);
}

bcsg_parse_verdict bcsg_parse_word(bcsg_parser *parser, uint64_t budget)
{
    bcsg_generator *g = parser->skeleton.g;
    bcsg_parse_verdict verdict = BCSG_PARSE_UNDECIDED;
    if (parser->may_parse && is_ready_to_parse(g))
        verdict = parse_by_skeleton(parser, budget);
    if (verdict == BCSG_PARSE_UNDECIDED && parser->may_sum && is_ready_to_parse(g))
        verdict = parse_with_sums(parser, budget);
    if (verdict == BCSG_PARSE_UNDECIDED && parser->may_search && is_ready_to_parse(g))
        verdict = parse_by_forest(parser, budget);
    if (!bcsg_parser_may_decide(parser))
        bcsg_release_chart(&parser->chart);
    return bcsg_has_failed(g) ? BCSG_PARSE_UNDECIDED : verdict;
}

/* Each case is a paragraph: its facts, variables first, and then where each rule leads from it. */
#include "cli/proof/reason.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_WIDTH = 100, INDENT = 5, NAME_SIZE = 1024 };

/* A list that wraps between its entries. Each is written to `entry`, and measured when it ends. */
typedef struct reason_page {
    const bcsg_invariant *invariant;
    const bcsg_system *system;
    const bcsg_grammar *grammar;
    BCSG_ARRAY(char) entry;
    bcsg_memory memory;
    size_t column;
    bool has_entries;
} reason_page;

static bool is_bare_label(const bcsg_label *label)
{
    const unsigned char *name = (const unsigned char *)label->name;
    bool is_bare = isalpha(*name) && (label->is_variable || !isupper(*name));
    for (; *name; name++)
        is_bare &= isalnum(*name) || *name == '_';
    return is_bare || label->is_variable;
}

static void name_label(const char *function, const bcsg_label *label, char *name, size_t size)
{
    const char *quote = is_bare_label(label) ? "" : "\"";
    size_t length = (size_t)snprintf(name, size, "%s(%s", function, quote);
    for (const char *each = label->name; *each && length + 5 < size; each++) {
        if (*each == '"' || *each == '\\')
            name[length++] = '\\';
        name[length++] = *each;
    }
    snprintf(name + length, size - length, "%s)", quote);
}

const char *bcsg_name_unknown(const bcsg_grammar *grammar, bcsg_unknown unknown, char *name,
                              size_t size)
{
    if (unknown.kind == BCSG_UNKNOWN_PARAM)
        return grammar->params[unknown.index].name;
    if (unknown.kind == BCSG_UNKNOWN_COUNTER)
        return grammar->counters[unknown.index];
    if (unknown.kind == BCSG_UNKNOWN_WHOLE)
        snprintf(name, size, "(%s)", grammar->param_facts->wholes[unknown.index].text);
    else if (unknown.kind == BCSG_UNKNOWN_FIRED)
        snprintf(name, size, "fired(%s)", grammar->rules[unknown.index].name);
    else
        name_label(unknown.kind == BCSG_UNKNOWN_COUNT ? "count" : "merged",
                   &grammar->labels[unknown.index], name, size);
    return name;
}

/* With no memory for it, the text goes out unwrapped. */
static void put_text(reason_page *page, const char *text)
{
    const size_t length = strlen(text);
    if (!BCSG_RESERVE(&page->memory, page->entry, length + 1)) {
        printf("%.*s%s", (int)page->entry.count, page->entry.count ? page->entry.items : "", text);
        page->entry.count = 0;
        return;
    }
    memcpy(page->entry.items + page->entry.count, text, length + 1);
    page->entry.count += length;
}

static void put_whole(reason_page *page, const char *before, int64_t number, const char *after)
{
    char text[64];
    snprintf(text, sizeof text, "%s%" PRId64 "%s", before, number, after);
    put_text(page, text);
}

static void end_entry(reason_page *page, const char *separator)
{
    const bool wraps = page->column + page->entry.count + 3 > PAGE_WIDTH;
    if (page->has_entries)
        printf("%s%s%*s", separator, wraps ? "\n" : "", wraps ? INDENT : 1, "");
    page->column = (page->has_entries && wraps ? INDENT : page->column + 2) + page->entry.count;
    printf("%.*s", (int)page->entry.count, page->entry.count ? page->entry.items : "");
    page->entry.count = 0;
    page->has_entries = true;
}

static void begin_list(reason_page *page, int column)
{
    page->column = (size_t)column;
    page->has_entries = false;
}

static void put_term(reason_page *page, int64_t factor, uint32_t column, bool is_first)
{
    char name[NAME_SIZE];
    put_text(page, factor < 0 ? (is_first ? "-" : " - ") : is_first ? "" : " + ");
    if (column == 0 || bcsg_magnitude(factor) > 1)
        put_whole(page, "", bcsg_magnitude(factor), column == 0 ? "" : "*");
    if (column > 0)
        put_text(page,
                 bcsg_name_unknown(page->grammar, page->system->unknowns[column], name, NAME_SIZE));
}

/* `row RELATION constant`, solved for its last unknown. What is added comes before what is taken
 * away, and the constant after either. */
static void put_fact(reason_page *page, const int64_t *row, const char *relation, int64_t constant)
{
    const uint32_t last = bcsg_last_column(row, page->system->width);
    bool is_first = true;
    put_term(page, row[last], last, true);
    put_text(page, relation);
    for (int64_t sign = 1; sign >= -1; sign -= 2) {
        for (uint32_t i = 1; i <= last; i++) {
            const int64_t factor = i < last ? -row[i] : constant;
            if (sign * factor > 0) {
                put_term(page, factor, i < last ? i : 0, is_first);
                is_first = false;
            }
        }
    }
    put_text(page, is_first ? "0" : "");
    end_entry(page, ",");
}

static const int64_t *equality_for(const bcsg_equalities *set, uint32_t quantity)
{
    for (uint32_t i = 0; i < set->count; i++)
        if (set->pivots[i] == quantity)
            return bcsg_equality_at(set, i);
    return NULL;
}

static void put_facts_of(reason_page *page, const bcsg_region *region, uint32_t q)
{
    const bool is_variable = bcsg_is_variable_column(page->system, q);
    const int64_t *equality = equality_for(&region->equalities, q);
    const int64_t *quantity = bcsg_quantity_at(page->system, q),
                  *limits = region->box + 2 * (size_t)q;
    if (equality && !(is_variable && bcsg_last_column(equality, q) == 0 && equality[0] == 0))
        put_fact(page, equality, " == ", -equality[0]);
    if (bcsg_box_fixes(region->box, q)) {
        if (!is_variable || limits[1] != 0 || equality)
            put_fact(page, quantity, " == ", limits[1]);
        return;
    }
    const bool goes_unsaid = limits[0] == 0 && bcsg_is_natural(page->system, q) &&
                             (!is_variable || equality || limits[1] != BCSG_NO_LIMIT);
    if (limits[0] != BCSG_NO_LIMIT && !goes_unsaid)
        put_fact(page, quantity, " >= ", -limits[0]);
    if (limits[1] != BCSG_NO_LIMIT)
        put_fact(page, quantity, " <= ", limits[1]);
}

static void print_facts(reason_page *page, size_t number)
{
    const bcsg_region *region = &page->invariant->cases.items[number].region;
    begin_list(page, printf("%3zu. ", number + 1));
    for (int are_variables = 1; are_variables >= 0; are_variables--) {
        for (uint32_t q = 1; q < page->system->quantity_count; q++)
            if (bcsg_is_variable_column(page->system, q) == are_variables)
                put_facts_of(page, region, q);
        if (are_variables && !page->has_entries && page->grammar->productions) {
            put_text(page, "no variable");
            end_entry(page, ",");
        }
    }
    puts(page->has_entries ? "" : "anything");
}

/* Writes the cases that the edges of one transition lead to. Returns the edge after them. */
static const bcsg_edge *put_ends(reason_page *page, const bcsg_edge *first, const bcsg_edge *end)
{
    const bcsg_edge *edge = first;
    for (; edge < end && edge->from == first->from && edge->transition == first->transition;
         edge++) {
        const bcsg_edge *same = first;
        while (same->to != edge->to)
            same++;
        if (same == edge)
            put_whole(page, edge == first ? "case " : " or ", (int64_t)edge->to + 1, "");
    }
    return edge;
}

static const bcsg_edge *print_edges(reason_page *page, size_t number, const bcsg_edge *edge,
                                    const bcsg_edge *end)
{
    char name[NAME_SIZE];
    begin_list(page, printf("%*s", INDENT, ""));
    while (edge < end && edge->from == number) {
        const bcsg_unknown counted = page->system->transitions[edge->transition].counted;
        put_text(page, counted.kind == BCSG_UNKNOWN_FIRED ? "rule " : "");
        put_text(page, counted.kind == BCSG_UNKNOWN_FIRED
                           ? page->grammar->rules[counted.index].name
                           : bcsg_name_unknown(page->grammar, counted, name, NAME_SIZE));
        put_text(page, page->has_entries ? " to " : " leads to ");
        edge = put_ends(page, edge, end);
        end_entry(page, ";");
    }
    puts(page->has_entries ? "" : "no rule can fire");
    return edge;
}

static void print_conclusion(const bcsg_invariant *invariant)
{
    const bcsg_problem *problem = invariant->system.problem;
    const bcsg_grammar *grammar = invariant->workspace.g->grammar;
    bool has_merges = false;
    for (uint32_t i = 0; i < grammar->label_count; i++)
        has_merges |= problem->may_merge[i];
    if (has_merges)
        puts("merged(X) is two X falling on one cell, which takes 1 from count(X).");
    else if (strcmp(grammar->space->name, "grid") == 0)
        puts("The offsets keep any two of a label that is counted here from falling on one cell.");
    const bcsg_param_facts *facts = grammar->param_facts;
    for (uint32_t i = 0; !problem->claim && facts && i < facts->opposite_count; i++)
        printf("At every site, the `if` of rule %s or that of rule %s holds.\n",
               grammar->rules[facts->opposites[i].first].name,
               grammar->rules[facts->opposites[i].second].name);
    if (problem->claim)
        printf("Wherever a case allows no variable to be left%s, the claim follows from it.\n",
               grammar->accept_count > 0 ? " and `accept` to hold" : "");
    else if (!grammar->productions)
        puts("The grammar has no variable that could be left, and in every case `accept` holds.");
    else
        printf("In every case, some rule can fire or the form is complete%s.\n",
               problem->has_stop && grammar->accept_count > 0 ? "; and `accept` holds at any stop"
                                                              : "");
}

void bcsg_print_reason(const bcsg_invariant *invariant)
{
    reason_page page = {.invariant = invariant,
                        .system = &invariant->system,
                        .grammar = invariant->workspace.g->grammar,
                        .memory = bcsg_memory_from(NULL)};
    const bcsg_edge *edge = invariant->edges.items, *end = edge + invariant->edges.count;
    const char *absent =
        page.grammar->productions ? " A variable that is not named is absent." : "";
    if (invariant->cases.count == 1)
        printf("\nThis holds at every step.%s\n", absent);
    else
        printf("\nOne of these %zu cases holds at every step.%s\n", invariant->cases.count, absent);
    begin_list(&page, printf("The start is in "));
    edge = put_ends(&page, edge, end);
    end_entry(&page, "");
    puts(".");
    for (size_t i = 0; i < invariant->cases.count; i++) {
        print_facts(&page, i);
        edge = print_edges(&page, i, edge, end);
    }
    print_conclusion(invariant);
    bcsg_release(&page.memory, page.entry.items);
}

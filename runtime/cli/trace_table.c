/* A trace as a table of rule, bag before, and adjustment. Firings of one rule in a row fold into
 * one line, written as --apply takes it. The derivation is gone through twice, first to measure the
 * columns, so that a table of any length needs no memory. */
#include "cli/retrace.h"
#include "cli/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEP_COLUMN, RULE_COLUMN, BAG_COLUMN, CHANGE_COLUMN, COLUMN_COUNT };
enum { COLUMN_GAP = 2, DIGITS_SIZE = 24 };

typedef struct trace_table {
    const bcsg_grammar *grammar;
    size_t counters;
    bcsg_writer *writer; /* NULL while measuring */
    size_t widths[COLUMN_COUNT];
    size_t column, filled; /* where the next text goes */

    /* The row that is being folded. */
    uint64_t first_step, repeats;
    size_t rule;
    int64_t *bag, *change;
} trace_table;

static void put_text(trace_table *table, const char *text)
{
    if (table->writer)
        bcsg_put(table->writer, text);
    for (; *text; text++)
        table->filled += (*text & 0xc0) != 0x80; /* characters of UTF-8 */
    if (table->filled > table->widths[table->column])
        table->widths[table->column] = table->filled;
}

static void put_integer(trace_table *table, int64_t value)
{
    char digits[DIGITS_SIZE];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    put_text(table, digits);
}

static void put_vector(trace_table *table, const int64_t *values)
{
    for (size_t i = 0; i < table->counters; i++) {
        put_text(table, i ? ", " : "(");
        put_integer(table, values[i]);
    }
    put_text(table, ")");
}

static void next_column(trace_table *table)
{
    for (; table->writer && table->filled < table->widths[table->column] + COLUMN_GAP;
         table->filled++)
        bcsg_put(table->writer, " ");
    table->column++;
    table->filled = 0;
}

static void end_row(trace_table *table)
{
    if (table->writer)
        bcsg_put(table->writer, "\n");
    table->column = table->filled = 0;
}

static void put_headings(trace_table *table)
{
    static const char *const headings[COLUMN_COUNT] = {"step", "rule", "bag", "adjustment"};
    for (size_t i = 0; i < (table->counters ? COLUMN_COUNT : BAG_COLUMN); i++) {
        if (i > 0)
            next_column(table);
        put_text(table, headings[i]);
    }
    end_row(table);
}

static void put_folded_row(trace_table *table)
{
    if (table->repeats == 0)
        return;
    put_integer(table, (int64_t)table->first_step);
    next_column(table);
    put_text(table, bcsg_rule_name(table->grammar, table->rule));
    if (table->repeats > 1) {
        put_text(table, "*");
        put_integer(table, (int64_t)table->repeats);
    }
    if (table->counters) {
        next_column(table);
        put_vector(table, table->bag);
        next_column(table);
        put_vector(table, table->change);
    }
    end_row(table);
    table->repeats = 0;
}

static bool fold_step(void *context, const bcsg_traced_step *step)
{
    trace_table *table = context;
    if (step->firing->rule != table->rule)
        put_folded_row(table);
    if (table->repeats++ == 0) {
        table->first_step = step->number;
        table->rule = step->firing->rule;
        for (size_t i = 0; i < table->counters; i++) {
            table->bag[i] = step->before[i];
            table->change[i] = (int64_t)((uint64_t)step->after[i] - (uint64_t)step->before[i]);
        }
    }
    return !table->writer || !table->writer->failed;
}

static bool put_rows(trace_table *table, bcsg_worker *worker, bcsg_outcome *outcome)
{
    put_headings(table);
    if (!bcsg_retrace(worker, fold_step, table, outcome))
        return false;
    put_folded_row(table);
    return true;
}

static void put_ending(const trace_table *table, const bcsg_generator *generator,
                       const char *ending)
{
    bcsg_writer *writer = table->writer;
    bcsg_put(writer, ending);
    bcsg_put(writer, " after ");
    bcsg_put_unsigned(writer, bcsg_steps(generator));
    bcsg_put(writer, bcsg_steps(generator) == 1 ? " step" : " steps");
    for (size_t i = 0; i < table->counters; i++) {
        bcsg_put(writer, i ? ", " : ", with ");
        bcsg_put(writer, bcsg_counter_name(table->grammar, i));
        bcsg_put(writer, " = ");
        bcsg_put_integer(writer, bcsg_bag(generator)[i]);
    }
    bcsg_put(writer, "\n");
}

bool bcsg_put_trace_table(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                          bcsg_outcome *outcome)
{
    const bcsg_grammar *grammar = worker->job->grammar;
    trace_table table = {.grammar = grammar, .counters = bcsg_counter_count(grammar)};
    int64_t *vectors = calloc(2 * table.counters + 1, sizeof *vectors);
    if (!vectors)
        return bcsg_cli_fail_for_memory(outcome);
    table.bag = vectors;
    table.change = vectors + table.counters;
    const bool measured = put_rows(&table, worker, outcome);
    table.writer = writer;
    const bool written = measured && put_rows(&table, worker, outcome);
    if (written)
        put_ending(&table, worker->generator, ending);
    free(vectors);
    return written;
}

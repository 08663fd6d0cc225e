/* A trace as a table of rule, bag before, and adjustment, in text or as a LaTeX document. Firings
 * of one rule in a row fold into one line, written as --apply takes it. The derivation is gone
 * through twice, first to measure the columns, so that a table of any length needs no memory. */
#include "cli/trace/retrace.h"
#include "cli/trace/trace.h"
#include "output/characters.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STEP_COLUMN, RULE_COLUMN, BAG_COLUMN, CHANGE_COLUMN, COLUMN_COUNT };
enum { COLUMN_GAP = 2, DIGITS_SIZE = 24 };

typedef struct trace_table {
    const bcsg_grammar *grammar;
    size_t counters;
    bcsg_writer *writer; /* NULL while measuring */
    bool is_latex;
    size_t widths[COLUMN_COUNT];
    size_t column, filled; /* where the next text goes */

    /* The row that is being folded. */
    uint64_t first_step, repeats;
    size_t rule;
    int64_t *bag, *change;
} trace_table;

/* Plain LaTeX has Greek only in formulas, and there only the letters unlike Latin ones. */
static bool spell_greek(uint32_t code, char *spelling, size_t size)
{
    static const char *const capitals[] = {"A",         "B",     "\\Gamma", "\\Delta", "E",
                                           "Z",         "H",     "\\Theta", "I",       "K",
                                           "\\Lambda",  "M",     "N",       "\\Xi",    "O",
                                           "\\Pi",      "P",     "\\Sigma", "\\Sigma", "T",
                                           "\\Upsilon", "\\Phi", "X",       "\\Psi",   "\\Omega"};
    static const char *const smalls[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const uint32_t accented[][2] = {{0x3ac, 0x3b1}, {0x3ad, 0x3b5}, {0x3ae, 0x3b7},
                                           {0x3af, 0x3b9}, {0x3cc, 0x3bf}, {0x3cd, 0x3c5},
                                           {0x3ce, 0x3c9}};
    enum { CAPITAL_ALPHA = 0x391, SMALL_ALPHA = 0x3b1, LETTERS = sizeof smalls / sizeof *smalls };
    uint32_t plain = code;
    for (size_t i = 0; i < sizeof accented / sizeof *accented; i++)
        plain = code == accented[i][0] ? accented[i][1] : plain;
    if (plain - CAPITAL_ALPHA < LETTERS)
        snprintf(spelling, size, "$\\mathrm{%s}$", capitals[plain - CAPITAL_ALPHA]);
    else if (plain - SMALL_ALPHA < LETTERS)
        snprintf(spelling, size, "$%s{%s}$", plain == code ? "" : "\\acute",
                 smalls[plain - SMALL_ALPHA]);
    else
        return false;
    return true;
}

/* What pdflatex has no letter for is written as its code point. */
static void put_latex_text(bcsg_writer *writer, const char *text)
{
    while (*text) {
        const bcsg_character character = bcsg_take_printable(&text);
        const uint32_t code = character.code;
        const bool is_accented =
            code >= 0xc0 && code <= 0xff && !strchr("\xd0\xd7\xde\xf0\xf7\xfe", (int)code);
        char spelling[32];
        if (code > 127 && !is_accented) {
            if (!spell_greek(code, spelling, sizeof spelling))
                snprintf(spelling, sizeof spelling, "{\\scriptsize U+%04" PRIX32 "}", code);
        } else if (code < 128 && strchr("\\{}$&#^_%~<>|\"[]*", (int)code)) {
            snprintf(spelling, sizeof spelling, "\\texttt{\\char%" PRIu32 "}", code);
        } else {
            snprintf(spelling, sizeof spelling, "%s", code == '-' ? "$-$" : character.bytes);
        }
        bcsg_put(writer, spelling);
    }
}

static void put_text(trace_table *table, const char *text)
{
    if (table->is_latex)
        put_latex_text(table->writer, text);
    else if (table->writer)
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
    if (table->is_latex)
        bcsg_put(table->writer, " & ");
    for (; table->writer && !table->is_latex &&
           table->filled < table->widths[table->column] + COLUMN_GAP;
         table->filled++)
        bcsg_put(table->writer, " ");
    table->column++;
    table->filled = 0;
}

static void end_row(trace_table *table)
{
    if (table->writer)
        bcsg_put(table->writer, table->is_latex ? " \\\\\n" : "\n");
    table->column = table->filled = 0;
}

/* longtable learns its columns' widths only in a second run, unless an unseen row gives them. */
static void put_latex_widths(const trace_table *table)
{
    for (size_t i = 0; i < (table->counters ? COLUMN_COUNT : BAG_COLUMN); i++) {
        bcsg_put(table->writer, i ? " & \\hspace*{" : "\\hspace*{");
        bcsg_put_unsigned(table->writer, table->widths[i] * (i == RULE_COLUMN ? 7 : 5));
        bcsg_put(table->writer, "pt}");
    }
    bcsg_put(table->writer, " \\kill\n");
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
    if (table->is_latex)
        bcsg_put(table->writer, "\\hline\n\\endhead\n");
}

static void put_folded_row(trace_table *table)
{
    if (table->repeats == 0)
        return;
    put_integer(table, (int64_t)table->first_step);
    next_column(table);
    put_text(table, bcsg_rule_name(table->grammar, table->rule));
    if (table->repeats > 1) {
        if (table->is_latex)
            bcsg_put(table->writer, " $\\times$ ");
        else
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

static void put_ending(trace_table *table, const bcsg_generator *generator, const char *ending)
{
    put_text(table, ending);
    put_text(table, " after ");
    put_integer(table, (int64_t)bcsg_steps(generator));
    put_text(table, bcsg_steps(generator) == 1 ? " step" : " steps");
    for (size_t i = 0; i < table->counters; i++) {
        put_text(table, i ? ", " : ", with ");
        put_text(table, bcsg_counter_name(table->grammar, i));
        put_text(table, " = ");
        put_integer(table, bcsg_bag(generator)[i]);
    }
    bcsg_put(table->writer, "\n");
}

static bool put_table(bcsg_worker *worker, bool is_latex, const char *ending, bcsg_writer *writer,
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
    table.is_latex = is_latex;
    if (is_latex)
        put_latex_widths(&table);
    const bool written = measured && put_rows(&table, worker, outcome);
    if (is_latex)
        bcsg_put(writer, "\\hline\n\\end{longtable}\n\\noindent ");
    if (written)
        put_ending(&table, worker->generator, ending);
    free(vectors);
    return written;
}

bool bcsg_put_trace_table(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                          bcsg_outcome *outcome)
{
    return put_table(worker, false, ending, writer, outcome);
}

bool bcsg_put_trace_latex(bcsg_worker *worker, const char *ending, bcsg_writer *writer,
                          bcsg_outcome *outcome)
{
    bcsg_put(writer, "% bcsg-trace, version ");
    bcsg_put_unsigned(writer, BCSG_TRACE_VERSION);
    bcsg_put(writer, "\n\\documentclass{article}\n\\usepackage{longtable}\n\\begin{document}"
                     "\n\\begin{longtable}");
    bcsg_put(writer, bcsg_counter_count(worker->job->grammar) ? "{rlll}\n" : "{rl}\n");
    const bool written = put_table(worker, true, ending, writer, outcome);
    bcsg_put(writer, "\\end{document}\n");
    return written;
}

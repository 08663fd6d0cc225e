/* Reads a listing, a rule to a line, and writes each rule as it goes:
 *
 *     line   = [NUMBER ["." | ":"]] cell ":" { cell [","] } ["(" vector "," vector ";" vector ")"]
 *     cell   = "(" LABEL "," "(" NUMBER "," NUMBER ")" ")"
 *     vector = NUMBER | "(" NUMBER { "," NUMBER } ")"
 *
 * A line has at most one error. The compiler's limits are checked here, where they have a place in
 * the listing. */
#include "import/readers.h"

#include "import/lexemes.h"
#include "model/size_limits.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_REPORTS = 100, HEAD_BYTES = 4096 /* ample for what goes before the rules */ };

typedef struct reader {
    source *file;
    lexeme next;
    uint32_t read_up_to;
    GString *rules;
    size_t rule_count, cell_count, warning_count;
    bool has_bag;
    size_t counters; /* 0 until a vector is written out */
    span first_vector;
    const char *first_variable;
    bool s_has_rule, s_is_written; /* the latter by a rule of another variable */
} reader;

typedef struct listed_cell {
    const char *spelling;
    int64_t x, y;
    span where, label_where;
} listed_cell;

static void advance(reader *in)
{
    in->read_up_to = in->next.where.end;
    in->next = lexeme_at(in->file, in->read_up_to);
}

static int kind_after_next(const reader *in)
{
    return lexeme_at(in->file, in->next.where.end).kind;
}

static bool take(reader *in, int kind)
{
    if (in->next.kind != kind)
        return false;
    advance(in);
    return true;
}

static bool is_word(const reader *in, const char *word)
{
    const span where = in->next.where;
    return in->next.kind == LEXEME_WORD && where.end - where.start == strlen(word) &&
           memcmp(in->file->text + where.start, word, strlen(word)) == 0;
}

static bool refuse(const reader *in, const char *expected)
{
    const span where = in->next.where;
    if (in->next.kind == LEXEME_UNCLOSED)
        report_error(in->file, where, "this quote is never closed");
    else if (in->next.kind == LEXEME_END)
        report_error(in->file, where, "expected %s, but the line ends", expected);
    else
        report_error(in->file, where, "expected %s, but found `%.*s`", expected,
                     (int)(where.end - where.start), in->file->text + where.start);
    report_hint(in->file, "a rule is one line, like "
                          "`(\"A\", (0,0)): (\"d\", (0,0)), (\"A\", (0,1)) (0, (5,inf); (1,0))`");
    return false;
}

static bool expect(reader *in, int kind, const char *expected)
{
    return take(in, kind) || refuse(in, expected);
}

static void warn_of_stray(reader *in, span where, const char *what)
{
    if (in->warning_count++ < MOST_REPORTS)
        report_warning(in->file, where, "this stray %s is ignored", what);
}

static bool read_digits(reader *in, int64_t *number)
{
    const span where = in->next.where;
    if (!expect(in, LEXEME_NUMBER, "a number"))
        return false;
    const char *at = in->file->text + where.start, *end = in->file->text + where.end;
    for (*number = 0; at < end && *at != '.'; at++) {
        if (*number > (INT64_MAX - (*at - '0')) / 10) {
            report_error(in->file, where, "this number does not fit in 64 bits");
            return false;
        }
        *number = *number * 10 + (*at - '0');
    }
    if (at < end && at + 1 + strspn(at + 1, "0") < end) {
        report_error(in->file, where, "this must be a whole number");
        return false;
    }
    return true;
}

static bool read_sign(reader *in)
{
    return !take(in, '+') && take(in, '-');
}

static bool read_coordinate(reader *in, int64_t *number)
{
    const bool is_negative = read_sign(in);
    if (!read_digits(in, number))
        return false;
    *number = is_negative ? -*number : *number;
    return true;
}

/* The paper's own listing has `("S", (0,0),=)`. */
static void skip_debris(reader *in)
{
    const uint32_t start = in->next.where.start;
    while (in->next.kind == ',' || in->next.kind == '=' || in->next.kind == '.')
        advance(in);
    if (in->read_up_to > start)
        warn_of_stray(in, (span){start, in->read_up_to}, "punctuation");
}

static bool is_label(int kind)
{
    return kind == LEXEME_QUOTED || kind == LEXEME_WORD;
}

static bool read_cell(reader *in, listed_cell *cell)
{
    cell->where = in->next.where;
    if (!expect(in, '(', "`(` and a label"))
        return false;
    if (!is_label(in->next.kind))
        return refuse(in, "a label");
    cell->label_where = in->next.where;
    cell->spelling = spell_label(in->file, in->next);
    advance(in);
    if (!cell->spelling || !expect(in, ',', "`,` after the label") ||
        !expect(in, '(', "`(` and a coordinate") || !read_coordinate(in, &cell->x) ||
        !expect(in, ',', "`,` between x and y") || !read_coordinate(in, &cell->y) ||
        !expect(in, ')', "`)` after x and y"))
        return false;
    skip_debris(in);
    cell->where.end = in->next.where.end;
    in->cell_count++;
    return expect(in, ')', "`)` after the coordinate");
}

static bool is_within_grid(int64_t from, int64_t to)
{
    return (uint64_t)MAX(from, to) - (uint64_t)MIN(from, to) <= INT32_MAX;
}

static bool copy_right_side(reader *in, const listed_cell *left)
{
    const size_t length = in->rules->len;
    if (is_word(in, "ε") || is_word(in, "ϵ") || is_word(in, "λ")) {
        advance(in);
    } else if (in->next.kind == '(' && kind_after_next(in) == ')') {
        advance(in);
        advance(in);
    }
    while (in->next.kind == '(' && is_label(kind_after_next(in))) {
        listed_cell cell = {0};
        if (!read_cell(in, &cell))
            return false;
        if (!is_within_grid(left->x, cell.x) || !is_within_grid(left->y, cell.y)) {
            report_error(in->file, cell.where,
                         "this cell's offset is beyond the grid's 32-bit range");
            return false;
        }
        g_string_append_printf(in->rules, " %s", cell.spelling);
        if (cell.x != left->x || cell.y != left->y)
            g_string_append_printf(in->rules, "[%" PRId64 ",%" PRId64 "]", cell.x - left->x,
                                   cell.y - left->y);
        in->s_is_written |= g_str_equal(cell.spelling, "S") && !g_str_equal(left->spelling, "S");
        take(in, ',');
    }
    if (in->rules->len == length)
        g_string_append(in->rules, " ε");
    return true;
}

static bool copy_number(reader *in, bool may_be_infinite)
{
    if (read_sign(in))
        g_string_append_c(in->rules, '-');
    if (in->next.kind == LEXEME_INFINITY && !may_be_infinite) {
        report_error(in->file, in->next.where, "an adjustment cannot be infinite");
        return false;
    }
    int64_t number;
    if (take(in, LEXEME_INFINITY))
        g_string_append(in->rules, "inf");
    else if (read_digits(in, &number))
        g_string_append_printf(in->rules, "%" PRId64, number);
    else
        return false;
    return true;
}

static bool check_length(reader *in, size_t length, span where)
{
    if (length > MOST_COUNTERS) {
        report_error(in->file, where, "a bag holds at most %d counters", MOST_COUNTERS);
        return false;
    }
    if (in->counters == 0) {
        in->counters = length;
        in->first_vector = where;
    } else if (length != in->counters) {
        report_error(in->file, where, "this vector has %zu number%s, but one on line %u has %zu",
                     length, length == 1 ? "" : "s",
                     source_position(in->file, in->first_vector.start).line, in->counters);
        report_hint(in->file, "give one number for each counter, or a lone number for them all");
    }
    return length == in->counters;
}

static bool copy_vector(reader *in, bool may_be_infinite)
{
    const uint32_t start = in->next.where.start;
    if (!take(in, '('))
        return copy_number(in, may_be_infinite);
    size_t length = 0;
    do {
        g_string_append_c(in->rules, length++ == 0 ? '(' : ',');
        if (!copy_number(in, may_be_infinite))
            return false;
    } while (take(in, ','));
    g_string_append_c(in->rules, ')');
    return expect(in, ')', "`,` or `)`") && check_length(in, length, (span){start, in->read_up_to});
}

static bool copy_bag(reader *in)
{
    if (!take(in, '('))
        return true;
    in->has_bag = true;
    g_string_append(in->rules, "  bag (");
    if (!copy_vector(in, true) || !expect(in, ',', "`,` and the upper limits"))
        return false;
    g_string_append(in->rules, ", ");
    if (!copy_vector(in, true) || !expect(in, ';', "`;` and the adjustment"))
        return false;
    g_string_append(in->rules, "; ");
    if (!copy_vector(in, false))
        return false;
    g_string_append_c(in->rules, ')');
    return expect(in, ')', "`)` after the adjustment");
}

static bool copy_rule_number(reader *in)
{
    int64_t number;
    if (in->next.kind != LEXEME_NUMBER)
        return true;
    if (!read_digits(in, &number))
        return false;
    g_string_append_printf(in->rules, "%" PRId64 ": ", number);
    if (!take(in, '.'))
        take(in, ':');
    return true;
}

/* A number by itself at the end of a line is the listing's line number, or the page's. */
static void skip_last_number(reader *in)
{
    if (in->next.kind == LEXEME_NUMBER && kind_after_next(in) == LEXEME_END) {
        warn_of_stray(in, in->next.where, "number");
        advance(in);
    }
}

static void copy_rule(reader *in)
{
    listed_cell left = {0};
    if (!copy_rule_number(in) || !read_cell(in, &left))
        return;
    if (!is_variable_spelling(left.spelling)) {
        report_error(in->file, left.label_where, "this is a terminal, so no rule can rewrite it");
        report_hint(in->file, "a variable starts with an upper-case letter");
        return;
    }
    in->rule_count++;
    in->first_variable = in->first_variable ? in->first_variable : left.spelling;
    in->s_has_rule |= g_str_equal(left.spelling, "S");
    g_string_append_printf(in->rules, "%s ->", left.spelling);
    if (!expect(in, ':', "`:` after the left-hand side") || !copy_right_side(in, &left) ||
        !copy_bag(in))
        return;
    g_string_append(in->rules, ";\n");
    take(in, ';');
    skip_debris(in);
    skip_last_number(in);
    expect(in, LEXEME_END, "the end of the rule");
}

static bool is_within_limits(const reader *in, span where)
{
    if (in->rule_count > MOST_RULES)
        report_error(in->file, where, "a grammar has at most %d rules", MOST_RULES);
    else if (in->cell_count >= MOST_ITEMS) /* the start is one more */
        report_error(in->file, where, "a grammar has at most %d cells", MOST_ITEMS);
    else if (in->rules->len > SOURCE_MAX_BYTES - HEAD_BYTES)
        report_error(in->file, where, "a grammar is at most %d MiB long", SOURCE_MAX_BYTES >> 20);
    else
        return true;
    return false;
}

/* A listing gives neither the start nor the first bag. */
static const char *grammar_text(const reader *in)
{
    g_autoptr(GString) head = g_string_new(NULL);
    if (in->has_bag) {
        g_string_append(head, in->counters > 1 ? "bag = (0" : "bag = 0");
        for (size_t i = 1; i < in->counters; i++)
            g_string_append(head, ", 0");
        g_string_append(head, in->counters > 1 ? ");\n" : ";\n");
    }
    return arena_format(in->file->pool, "%sstart %s;\n\n%s", head->str,
                        in->s_has_rule && !in->s_is_written ? "S" : in->first_variable,
                        in->rules->str);
}

/* Up to the first number of `13. ("A", (0,`, which no other notation has at the head of a line. */
static bool starts_with_cell(reader *in)
{
    if (take(in, LEXEME_NUMBER) && !take(in, '.'))
        take(in, ':');
    if (!take(in, '(') || !is_label(in->next.kind))
        return false;
    advance(in);
    if (!take(in, ',') || !take(in, '('))
        return false;
    read_sign(in);
    return take(in, LEXEME_NUMBER) && take(in, ',');
}

bool is_listing(source *file)
{
    reader in = {.file = file};
    FOR_EACH (const char, line, file->line_starts) {
        in.next = lexeme_at(file, (uint32_t)(line - file->text));
        if (starts_with_cell(&in))
            return true;
    }
    return false;
}

const char *import_listing(source *file)
{
    g_autoptr(GString) rules = g_string_new(NULL);
    reader in = {.file = file, .rules = rules};
    FOR_EACH (const char, line, file->line_starts) {
        in.read_up_to = (uint32_t)(line - file->text);
        in.next = lexeme_at(file, in.read_up_to);
        const span first = in.next.where;
        skip_last_number(&in);
        if (in.next.kind != LEXEME_END && !is_word(&in, "Listing") && !is_word(&in, "RuleNo"))
            copy_rule(&in);
        if (file->error_count >= MOST_REPORTS || !is_within_limits(&in, first))
            break;
    }
    return file->error_count == 0 ? grammar_text(&in) : NULL;
}

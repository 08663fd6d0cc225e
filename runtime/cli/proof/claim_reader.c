/* Recursive descent, with the operators and the precedence of the language:
 *
 *     either  = both {"or" both}
 *     both    = negated {("and" | ",") negated}
 *     negated = "not" negated | sum [("==" | "!=" | "<" | "<=" | ">" | ">=") sum]
 *     sum     = product {("+" | "-") product}
 *     product = signed {"*" signed}
 *     signed  = "-" signed | NUMBER | NAME | "count(" LABEL ")" | "fired(" RULE ")" | "(" either
 * ")"
 *
 * The terms of the sum that is being read are always the last of the claim's. */
#include "cli/proof/claim_reader.h"

#include "cli/options/suggest.h"
#include "study/proof/rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define LARGEST_NUMBER (INT64_C(1) << 53)

enum { SHOWN_ON_EACH_SIDE = 60, MOST_TERMS = 65536 };

typedef struct claim_reader {
    bcsg_generator *g;
    const bool *varies;
    const char *text, *at;
    bcsg_claim *claim;
    bcsg_outcome *outcome;
    uint32_t depth;
} claim_reader;

/* A truth, which is one of the claim's parts; or a sum, of the terms from `first_term` on. */
typedef struct claim_operand {
    const char *start;
    uint32_t part; /* BCSG_NONE for a sum */
    uint32_t first_term;
    int64_t constant;
} claim_operand;

static bool starts_character(char byte)
{
    return (byte & 0xc0) != 0x80;
}

/* Adds the claim, or the stretch of it around the place, and a mark under the place. */
static bool point_at(const claim_reader *r, const char *place)
{
    const char *first = place, *end = place;
    int before = 0;
    while (first > r->text && before < SHOWN_ON_EACH_SIDE)
        before += starts_character(*--first);
    while (*end && (end - place < SHOWN_ON_EACH_SIDE || !starts_character(*end)))
        end++;
    bcsg_cli_explain(r->outcome, "\n  %s", first > r->text ? "..." : "");
    for (const char *each = first; each < end; each++)
        bcsg_cli_explain(r->outcome, "%c", iscntrl((unsigned char)*each) ? ' ' : *each);
    bcsg_cli_explain(r->outcome, "%s\n  %*s^", *end ? "..." : "",
                     before + (first > r->text ? 3 : 0), "");
    return false;
}

static bool refuse_at(const claim_reader *r, const char *place, const char *message)
{
    size_t column = 1;
    for (const char *each = r->text; each < place; each++)
        column += starts_character(*each);
    bcsg_cli_fail(r->outcome, BCSG_EXIT_USAGE, "--claim, column %zu: %s", column, message);
    return point_at(r, place);
}

static const struct {
    const char *pasted, *plain;
} pasted_signs[] = {{"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"−", "-"}, {"×", "*"}, {"\u00a0", " "}};

/* The length of the sign at the place, as it is typed or as it is pasted from a paper; or 0. */
static size_t sign_length(const char *place, const char *sign)
{
    for (size_t i = 0; i < sizeof pasted_signs / sizeof *pasted_signs; i++) {
        const size_t length = strlen(pasted_signs[i].pasted);
        if ((!sign || strcmp(sign, pasted_signs[i].plain) == 0) &&
            strncmp(place, pasted_signs[i].pasted, length) == 0)
            return length;
    }
    return sign && strncmp(place, sign, strlen(sign)) == 0 ? strlen(sign) : 0;
}

static size_t name_length(const char *place)
{
    const char *end = place;
    while (isalnum((unsigned char)*end) || *end == '_' || (*end & 0x80 && !sign_length(end, NULL)))
        end++;
    return (size_t)(end - place);
}

static const char *skip_blanks(claim_reader *r)
{
    for (size_t length; (length = sign_length(r->at, " ") + strspn(r->at, "\t\r\n")) > 0;)
        r->at += length;
    return r->at;
}

/* A sign, or a whole word. */
static bool take(claim_reader *r, const char *sign)
{
    const size_t length = sign_length(skip_blanks(r), sign);
    if (length == 0 || (isalpha((unsigned char)*sign) && name_length(r->at) != length))
        return false;
    r->at += length;
    return true;
}

static bool add_term(claim_reader *r, bcsg_unknown_kind kind, size_t index)
{
    if (r->claim->terms.count == MOST_TERMS)
        return refuse_at(r, r->at, "a claim may have 65536 terms at most");
    if (!BCSG_RESERVE(&r->g->memory, r->claim->terms, 1))
        return bcsg_cli_fail_for_memory(r->outcome);
    r->claim->terms.items[r->claim->terms.count++] = (bcsg_term){{kind, (uint32_t)index}, 1};
    return true;
}

static bool add_part(claim_reader *r, bcsg_claim_part part, claim_operand *result)
{
    if (r->claim->parts.count == BCSG_MOST_CLAIM_PARTS)
        return refuse_at(r, r->at, "a claim may have 1024 comparisons and connectives at most");
    if (!BCSG_RESERVE(&r->g->memory, r->claim->parts, 1))
        return bcsg_cli_fail_for_memory(r->outcome);
    result->part = (uint32_t)r->claim->parts.count;
    r->claim->parts.items[r->claim->parts.count++] = part;
    return true;
}

static bool is_truth(const claim_reader *r, const claim_operand *operand)
{
    return operand->part != BCSG_NONE ||
           refuse_at(r, operand->start, "this is a number; compare it, as in `count(d) > 0`");
}

static bool is_sum(const claim_reader *r, const claim_operand *operand)
{
    return operand->part == BCSG_NONE ||
           refuse_at(r, operand->start, "this is a comparison, where a number is needed");
}

static bool add_product(const claim_reader *r, const char *place, int64_t *number, int64_t factor,
                        int64_t added)
{
    return (bcsg_sum_products(number, factor, *number, 1, added) &&
            bcsg_magnitude(*number) <= LARGEST_NUMBER) ||
           refuse_at(r, place, "a number in a claim may be 2^53 at most");
}

static bool scale_sum(claim_reader *r, claim_operand *sum, int64_t factor)
{
    for (size_t i = sum->first_term; i < r->claim->terms.count; i++)
        if (!add_product(r, sum->start, &r->claim->terms.items[i].factor, factor, 0))
            return false;
    return add_product(r, sum->start, &sum->constant, factor, 0);
}

static const char *number_name(const void *list, size_t index)
{
    const bcsg_grammar *grammar = list;
    return index < grammar->counter_count
               ? grammar->counters[index]
               : bcsg_param_name(grammar, index - grammar->counter_count);
}

static const char *label_in_claim(const void *grammar, size_t index)
{
    return bcsg_label_name(grammar, index);
}

static const char *rule_in_claim(const void *grammar, size_t index)
{
    return bcsg_rule_name(grammar, index);
}

/* Up to the closing quote, where a backslash makes the next character plain. */
static bool read_quoted(claim_reader *r, char *name, size_t *length)
{
    const char *quote = r->at++;
    for (*length = 0; *r->at != '"'; r->at++) {
        r->at += *r->at == '\\';
        if (*r->at == '\0')
            return refuse_at(r, quote, "this quote is never closed");
        name[(*length)++] = *r->at;
    }
    r->at++;
    return true;
}

static bool read_label(claim_reader *r)
{
    const bcsg_name_list labels = {"label", label_in_claim, r->g->grammar, false};
    const char *place = skip_blanks(r);
    char name[BCSG_MOST_CLAIM_BYTES + 1] = "";
    size_t index, length = name_length(place);
    if (*place != '"' && length == 0)
        return refuse_at(r, place, "expected a label, as in count(d) or count(\"+\")");
    memcpy(name, place, length);
    r->at += length;
    if (*place == '"' && !read_quoted(r, name, &length))
        return false;
    return bcsg_look_up_name(&labels, name, length, &index, r->outcome)
               ? add_term(r, BCSG_UNKNOWN_COUNT, index)
               : point_at(r, place);
}

/* `A` stands for all of A.1, A.2 and so on. */
static bool read_rules(claim_reader *r)
{
    const bcsg_grammar *grammar = r->g->grammar;
    const bcsg_name_list rules = {"rule", rule_in_claim, grammar, false};
    const char *place = skip_blanks(r);
    const size_t length = strcspn(place, "() \t\r\n"), known = r->claim->terms.count;
    size_t index;
    if (length == 0)
        return refuse_at(r, place, "expected the name of a rule, as in fired(14) or fired(A.2)");
    r->at += length;
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        if (strncmp(grammar->rules[i].name, place, length) == 0 &&
            grammar->rules[i].name[length] == '.' && !add_term(r, BCSG_UNKNOWN_FIRED, i))
            return false;
    if (r->claim->terms.count > known)
        return true;
    return bcsg_look_up_name(&rules, place, length, &index, r->outcome)
               ? add_term(r, BCSG_UNKNOWN_FIRED, index)
               : point_at(r, place);
}

static bool close_bracket(claim_reader *r)
{
    return take(r, ")") || refuse_at(r, r->at, "expected `)`");
}

static bool read_name(claim_reader *r, claim_operand *result)
{
    const bcsg_grammar *grammar = r->g->grammar;
    const bcsg_name_list names = {"counter or param", number_name, grammar, false};
    const char *place = r->at;
    const size_t length = name_length(place);
    size_t index;
    r->at += length;
    if (take(r, "(")) {
        if (length == 5 && strncmp(place, "count", length) == 0)
            return read_label(r) && close_bracket(r);
        if (length == 5 && strncmp(place, "fired", length) == 0)
            return read_rules(r) && close_bracket(r);
        return refuse_at(r, place, "the functions of a claim are count(LABEL) and fired(RULE)");
    }
    if (!bcsg_look_up_name(&names, place, length, &index, r->outcome)) {
        point_at(r, place);
        bcsg_cli_explain(r->outcome,
                         "\n  a label is counted by count(LABEL), and a rule by fired(RULE)");
        return false;
    }
    if (index < grammar->counter_count)
        return add_term(r, BCSG_UNKNOWN_COUNTER, index);
    index -= grammar->counter_count;
    if (grammar->params[index].is_colour)
        return refuse_at(r, place, "this param is a colour, and a claim needs whole numbers");
    if (r->varies[index])
        return add_term(r, BCSG_UNKNOWN_PARAM, index);
    return (fabs(r->g->params[index]) <= (double)LARGEST_NUMBER &&
            bcsg_to_whole(r->g->params[index], &result->constant)) ||
           refuse_at(r, place, "a claim needs whole numbers up to 2^53, and this param is none");
}

static bool read_number(claim_reader *r, claim_operand *result)
{
    for (; isdigit((unsigned char)*r->at); r->at++)
        if (!add_product(r, result->start, &result->constant, 10, *r->at - '0'))
            return false;
    if (*r->at == '.')
        return refuse_at(r, result->start, "a claim has only whole numbers; multiply both sides");
    return name_length(r->at) == 0 || refuse_at(r, r->at, "expected `*` after the number");
}

static bool read_either(claim_reader *r, claim_operand *result);

typedef bool claim_rule(claim_reader *r, claim_operand *result);

static bool read_deeper(claim_reader *r, claim_rule *read, claim_operand *result)
{
    const char *start = result->start;
    if (++r->depth > BCSG_DEEPEST_CLAIM)
        return refuse_at(r, start, "a claim may be nested 50 deep at most");
    const bool is_read = read(r, result);
    r->depth--;
    result->start = start;
    return is_read;
}

static bool read_signed(claim_reader *r, claim_operand *result)
{
    *result = (claim_operand){skip_blanks(r), BCSG_NONE, (uint32_t)r->claim->terms.count, 0};
    if (take(r, "-"))
        return read_deeper(r, read_signed, result) && is_sum(r, result) && scale_sum(r, result, -1);
    if (take(r, "("))
        return read_deeper(r, read_either, result) && close_bracket(r);
    if (isdigit((unsigned char)*r->at))
        return read_number(r, result);
    return name_length(r->at) > 0
               ? read_name(r, result)
               : refuse_at(r, r->at, "expected a number, a name, count(LABEL) or fired(RULE)");
}

static bool read_product(claim_reader *r, claim_operand *result)
{
    if (!read_signed(r, result))
        return false;
    for (claim_operand right; take(r, "*");) {
        if (!is_sum(r, result) || !read_signed(r, &right) || !is_sum(r, &right))
            return false;
        const bool is_left_fixed = result->first_term == right.first_term;
        if (!is_left_fixed && right.first_term < r->claim->terms.count)
            return refuse_at(r, result->start, "one side of a `*` must be a fixed number");
        const int64_t factor = is_left_fixed ? result->constant : right.constant;
        result->constant = is_left_fixed ? right.constant : result->constant;
        if (!scale_sum(r, result, factor))
            return false;
    }
    return true;
}

/* Reads what follows, and adds it with that sign. */
static bool add_next(claim_reader *r, claim_rule *read, int64_t sign, claim_operand *sum)
{
    claim_operand right;
    return is_sum(r, sum) && read(r, &right) && is_sum(r, &right) && scale_sum(r, &right, sign) &&
           add_product(r, sum->start, &sum->constant, 1, right.constant);
}

static bool read_sum(claim_reader *r, claim_operand *result)
{
    bool is_read = read_product(r, result);
    for (bool adds; is_read && ((adds = take(r, "+")) || take(r, "-"));)
        is_read = add_next(r, read_product, adds ? 1 : -1, result);
    return is_read;
}

typedef struct comparison {
    const char *sign;
    int64_t factor, margin; /* of the left side less the right */
    bcsg_claim_kind kind;
} comparison;

static const comparison *take_comparison(claim_reader *r)
{
    static const comparison comparisons[] = {
        {"==", 1, 0, BCSG_CLAIM_ZERO},          {"!=", 1, 0, BCSG_CLAIM_ZERO},
        {"<=", -1, 0, BCSG_CLAIM_NOT_NEGATIVE}, {">=", 1, 0, BCSG_CLAIM_NOT_NEGATIVE},
        {"<", -1, 1, BCSG_CLAIM_NOT_NEGATIVE},  {">", 1, 1, BCSG_CLAIM_NOT_NEGATIVE}};
    for (size_t i = 0; i < sizeof comparisons / sizeof *comparisons; i++)
        if (take(r, comparisons[i].sign))
            return &comparisons[i];
    return NULL;
}

static bool negate_truth(claim_reader *r, claim_operand *truth)
{
    return is_truth(r, truth) &&
           add_part(r, (bcsg_claim_part){.kind = BCSG_CLAIM_NOT, .left = truth->part}, truth);
}

/* Signs that people type and a claim lacks. False after it has met one. */
static bool is_free_of_slips(claim_reader *r)
{
    static const char *const slips[][2] = {
        {"=", "equality is written `==`"},
        {"/", "a claim has no division; multiply the other side instead"},
        {"%", "a claim has no remainders; compare with a multiple, as in `count(d) == 2 * n`"},
        {"^", "a claim has no powers: it compares sums"},
        {"&", "write `and`"},
        {"|", "write `or`"}};
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++)
        if (*skip_blanks(r) == *slips[i][0])
            return refuse_at(r, r->at, slips[i][1]);
    return true;
}

static bool read_comparison(claim_reader *r, claim_operand *result)
{
    if (!read_sum(r, result))
        return false;
    const comparison *made = take_comparison(r);
    if (!made)
        return is_free_of_slips(r);
    if (!add_next(r, read_sum, -1, result) || !scale_sum(r, result, made->factor))
        return false;
    const char *next = skip_blanks(r);
    if (take_comparison(r))
        return refuse_at(r, next, "comparisons do not chain; write `a == b and b == c`");
    const bcsg_claim_part part = {.kind = made->kind,
                                  .first_term = result->first_term,
                                  .end_term = (uint32_t)r->claim->terms.count,
                                  .constant = result->constant - made->margin};
    return is_free_of_slips(r) && add_part(r, part, result) &&
           (*made->sign != '!' || negate_truth(r, result));
}

static bool read_negated(claim_reader *r, claim_operand *result)
{
    result->start = skip_blanks(r);
    return take(r, "not") ? read_deeper(r, read_negated, result) && negate_truth(r, result)
                          : read_comparison(r, result);
}

static bool join_next(claim_reader *r, claim_rule *read, bcsg_claim_kind kind, claim_operand *left)
{
    claim_operand right;
    return is_truth(r, left) && read(r, &right) && is_truth(r, &right) &&
           add_part(r, (bcsg_claim_part){.kind = kind, .left = left->part, .right = right.part},
                    left);
}

static bool read_both(claim_reader *r, claim_operand *result)
{
    bool is_read = read_negated(r, result);
    while (is_read && (take(r, "and") || take(r, ",")))
        is_read = join_next(r, read_negated, BCSG_CLAIM_AND, result);
    return is_read;
}

static bool read_either(claim_reader *r, claim_operand *result)
{
    bool is_read = read_both(r, result);
    while (is_read && take(r, "or"))
        is_read = join_next(r, read_both, BCSG_CLAIM_OR, result);
    return is_read;
}

static bool is_utf8(const char *text)
{
    utf8proc_int32_t character;
    utf8proc_ssize_t length = 1;
    for (; *text && length > 0; text += length > 0 ? length : 0)
        length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &character);
    return length > 0;
}

bool bcsg_read_claim(bcsg_generator *g, const char *text, const bool *varies, bcsg_claim *claim,
                     bcsg_outcome *outcome)
{
    if (strlen(text) > BCSG_MOST_CLAIM_BYTES)
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE,
                             "--claim may be %d bytes long at most, and this is %zu\n"
                             "  prove its parts one at a time",
                             BCSG_MOST_CLAIM_BYTES, strlen(text));
    if (!is_utf8(text))
        return bcsg_cli_fail(outcome, BCSG_EXIT_USAGE, "--claim must be text in UTF-8");
    claim_reader r = {g, varies, text, text, claim, outcome, 0};
    claim_operand whole;
    if (!read_either(&r, &whole))
        return false;
    return *skip_blanks(&r) ? refuse_at(&r, r.at, "expected a comparison, `and`, `or` or the end")
                            : is_truth(&r, &whole);
}

/* Resolves expressions. A name is looked for among the locals, then the declarations, then what is
 * built in. Each place allows some dependencies and not others, and a name that brings in a
 * forbidden one is reported where it stands. */
#include "model/resolver.h"

#include "base/maths.h"
#include "drawing/colour_names.h"

#include <string.h>

static const char *const site_names[] = {"x", "y", "z", "size", "depth"};

const value *error_value(resolver *r, span where)
{
    value *made = make_constant(r->pool, 0, where);
    made->type = TYPE_ERROR;
    return made;
}

size_t count_exprs(const syntax_expr *list)
{
    size_t count = 0;
    for (; list; list = list->next)
        count++;
    return count;
}

/* Among three or more numbers, `0,0,1` is a plain list, while `0,5,1` and `0,1, 2` are not. */
void hint_at_decimal_comma(resolver *r, const syntax_expr *first)
{
    bool stands_out = count_exprs(first) == 2;
    for (const syntax_expr *each = first; each && each->next; each = each->next)
        stands_out |= each->next->where.start > each->where.end + 1;
    for (const syntax_expr *each = first; each && each->next; each = each->next) {
        const char *comma = r->file->text + each->where.end;
        const char last_digit = r->file->text[each->next->where.end - 1];
        if (g_ascii_isdigit(comma[-1]) && comma[0] == ',' && g_ascii_isdigit(comma[1]) &&
            (stands_out || last_digit == '5')) {
            report_hint(r->file, "a decimal point is written `.`, never `,`");
            return;
        }
    }
}

bool check_operand_count(resolver *r, const syntax_expr *call, size_t least, size_t most)
{
    const size_t count = count_exprs(call->operands);
    if (count >= least && count <= most)
        return true;
    const char *wanted = least == most      ? arena_format(r->pool, "%zu", least)
                         : most == SIZE_MAX ? arena_format(r->pool, "%zu or more", least)
                                            : arena_format(r->pool, "%zu or %zu", least, most);
    report_error(r->file, call->where, "`%s` takes %s argument%s, not %zu", call->text, wanted,
                 most == 1 ? "" : "s", count);
    if (count >= 3 && (strcmp(call->text, "fill") == 0 || strcmp(call->text, "stroke") == 0 ||
                       strcmp(call->text, "background") == 0))
        report_hint(r->file, "a colour is one value: `#rrggbb`, `#rrggbbaa` or a CSS name");
    else if (count > most)
        hint_at_decimal_comma(r, call->operands);
    return false;
}

static void hint_at_dependency(const scope *in, uint32_t missing)
{
    source *file = in->r->file;
    const bool is_bound = strcmp(in->purpose, "a bound") == 0;
    if ((missing & ON_COUNTERS) && is_bound)
        report_hint(file, "a bound compares a counter with a number, never with another counter: "
                          "keep their difference in a counter of its own");
    else if ((missing & ON_COUNTERS) && strcmp(in->purpose, "an `if`") == 0)
        report_hint(file, "`if` sees the site and never the bag: test a counter with `when`");
    else if (missing & ON_PARAMS)
        report_hint(file, "a param is known only at run time; a `const` can stand here");
    else if (missing & ON_RAND)
        report_hint(file, "`rand` can stand in a `draw`, and in the arguments and placements of "
                          "a `plane` rule; elsewhere, give alternatives weights");
    else if (missing & ON_CELLS)
        report_hint(file, "only the `if` of a `grid` rule looks at other cells");
    if (g_str_has_prefix(in->purpose, "an item"))
        hint_at_space(in->r, "plane");
}

static bool may_use(const scope *in, uint32_t depends, const syntax_expr *use, const char *kind)
{
    const uint32_t missing = depends & ~(in->may_depend | ON_LOOP);
    if (missing) {
        report_error(in->r->file, use->where, "%s cannot use %s`%s`", in->purpose, kind, use->text);
        hint_at_dependency(in, missing);
    }
    return !missing;
}

/* The same value, pointing at this use of it. */
static const value *use_value(const scope *in, const value *meaning, const syntax_expr *use)
{
    const char *kind = meaning->kind == VALUE_PARAM      ? "the param "
                       : meaning->kind == VALUE_COUNTER  ? "the counter "
                       : meaning->kind == VALUE_ARGUMENT ? "the argument "
                                                         : "";
    if (!may_use(in, meaning->depends, use, kind))
        return error_value(in->r, use->where);
    value *used = ARENA_NEW(in->r->pool, value);
    *used = *meaning;
    used->where = use->where;
    return used;
}

static const value *make_colour(resolver *r, uint32_t rgba, span where)
{
    value *made = make_constant(r->pool, rgba, where);
    made->type = TYPE_COLOUR;
    return made;
}

static void report_unknown_name(const scope *in, const syntax_expr *expr, value_type wanted)
{
    resolver *r = in->r;
    if (!r->is_whole)
        return;
    report_error(r->file, expr->where, "unknown %s `%s`", wanted == TYPE_COLOUR ? "colour" : "name",
                 expr->text);
    if (find_function(expr->text)) {
        report_hint(r->file, "it is a function: write `%s(...)`", expr->text);
        return;
    }
    if (hint_at_foreign_word(r, wanted == TYPE_COLOUR ? "colour" : "name", expr->text, NULL))
        return;
    GPtrArray *names = g_ptr_array_copy(r->number_names, NULL, NULL);
    for (const local *known = in->locals; known; known = known->outer)
        g_ptr_array_add(names, (char *)known->name);
    for (size_t i = 0; wanted == TYPE_COLOUR && bcsg_colour_name(i); i++)
        g_ptr_array_add(names, (char *)bcsg_colour_name(i));
    for (size_t i = SITE_SIZE; wanted != TYPE_COLOUR && i <= SITE_DEPTH; i++)
        if (in->may_depend & (i == SITE_DEPTH ? ON_DEPTH : ON_POSITION))
            g_ptr_array_add(names, (char *)site_names[i]);
    if (!suggest_name(r, expr->text, names) && wanted != TYPE_COLOUR)
        report_hint(r->file, "declare it with `const` or `param`");
    g_ptr_array_free(names, TRUE);
}

static const value *resolve_name(const scope *in, const syntax_expr *expr, value_type wanted)
{
    resolver *r = in->r;
    const local *known = find_local(in->locals, expr->text);
    if (known)
        return use_value(in, known->meaning, expr);
    declaration *declared = g_hash_table_lookup(r->numbers, expr->text);
    if (declared)
        return use_value(in, resolve_declared(r, declared, expr->where), expr);
    if (strcmp(expr->text, "pi") == 0)
        return make_constant(r->pool, BCSG_PI, expr->where);
    for (uint32_t i = 0; i < G_N_ELEMENTS(site_names); i++) {
        if (strcmp(expr->text, site_names[i]) != 0)
            continue;
        const value of_site = {
            .kind = VALUE_SITE, .index = i, .depends = i == SITE_DEPTH ? ON_DEPTH : ON_POSITION};
        return use_value(in, &of_site, expr);
    }
    uint32_t rgba;
    if (wanted != TYPE_NUMBER && bcsg_parse_colour(expr->text, &rgba))
        return make_colour(r, rgba, expr->where);
    report_unknown_name(in, expr, wanted);
    return error_value(r, expr->where);
}

/* `rand(a,b)`, `empty(dx,dy)` or `has(label,dx,dy)`, from the last two operands. */
static value *resolve_pair(const scope *in, const syntax_expr *call, const syntax_expr *first,
                           value_kind kind)
{
    const bool is_rand = kind == VALUE_RAND;
    const scope offset = {in->r, "a cell's offset", in->may_depend & ON_PARAMS, in->locals};
    value *made = ARENA_NEW(in->r->pool, value);
    *made = (value){.kind = kind, .where = call->where, .depends = is_rand ? ON_RAND : ON_CELLS};
    for (size_t i = 0; i < 2; i++, first = first->next) {
        made->operands[i] = resolve_finite(is_rand ? in : &offset, first);
        made->depends |= made->operands[i]->depends;
        if (made->operands[i]->type == TYPE_ERROR)
            made->type = TYPE_ERROR;
    }
    return made;
}

static const value *resolve_has(const scope *in, const syntax_expr *call)
{
    const syntax_expr *sought = call->operands;
    const bool is_quoted = sought->kind == EXPR_STRING;
    if (!is_quoted &&
        (sought->kind != EXPR_NAME || g_hash_table_contains(in->r->figures, sought->text))) {
        report_error(in->r->file, sought->where,
                     "`has` starts with a label, as in `has(wall,1,0)`");
        return error_value(in->r, call->where);
    }
    value *probe = resolve_pair(in, call, sought->next, VALUE_PROBE);
    probe->sought = find_label(in->r, (syntax_name){sought->text, sought->where}, is_quoted);
    probe->sought->is_sought = true;
    return probe;
}

static const value *resolve_function(const scope *in, const syntax_expr *call,
                                     const function *called)
{
    const size_t least = called->of_one ? 1 : 2;
    const bool takes_many = called->of_two == bcsg_min || called->of_two == bcsg_max;
    if (!check_operand_count(in->r, call, least, takes_many ? SIZE_MAX : least))
        return error_value(in->r, call->where);
    if (count_exprs(call->operands) > SYNTAX_MAX_DEPTH / 10) {
        report_error(in->r->file, call->where, "`%s` takes at most %d arguments", call->text,
                     SYNTAX_MAX_DEPTH / 10);
        return error_value(in->r, call->where);
    }
    const value *result = resolve_typed(in, call->operands, TYPE_NUMBER);
    if (called->of_one)
        return fold_call(in->r->pool, called, result, NULL, call->where);
    for (const syntax_expr *next = call->operands->next; next; next = next->next)
        result = fold_call(in->r->pool, called, result, resolve_typed(in, next, TYPE_NUMBER),
                           call->where);
    return result;
}

static const value *resolve_call(const scope *in, const syntax_expr *call)
{
    resolver *r = in->r;
    const function *called = find_function(call->text);
    if (called)
        return resolve_function(in, call, called);
    const char *names[16] = {"rand", "empty", "has"};
    for (size_t i = 0; nth_function(i); i++)
        names[i + 3] = nth_function(i)->name;
    const uint32_t unusable =
        (in->may_depend & ON_RAND ? 0 : 1U) | (in->may_depend & ON_CELLS ? 0 : 1U << 1 | 1U << 2);
    const int chosen = choose_usable_word(r, (syntax_name){call->text, call->where}, "function",
                                          names, G_N_ELEMENTS(names), ~unusable);
    const size_t count = chosen == 2 ? 3 : 2;
    if (chosen < 0 || !may_use(in, chosen == 0 ? ON_RAND : ON_CELLS, call, "") ||
        !check_operand_count(r, call, count, count))
        return error_value(r, call->where);
    return chosen == 2 ? resolve_has(in, call)
                       : resolve_pair(in, call, call->operands, chosen ? VALUE_PROBE : VALUE_RAND);
}

static const value *resolve_literal(resolver *r, const syntax_expr *expr, value_type wanted)
{
    uint32_t rgba;
    if (expr->kind == EXPR_NUMBER) {
        value *number = make_constant(r->pool, expr->number, expr->where);
        gint64 whole;
        if (expr->text && g_ascii_string_to_signed(expr->text, 10, 0, G_MAXINT64, &whole, NULL)) {
            number->is_exact = true;
            number->whole = whole;
        }
        return number;
    }
    if ((expr->kind == EXPR_COLOUR || wanted == TYPE_COLOUR) &&
        bcsg_parse_colour(expr->text, &rgba))
        return make_colour(r, rgba, expr->where);
    if (expr->kind == EXPR_COLOUR) {
        report_error(r->file, expr->where, "`%s` is not a colour", expr->text);
        report_hint(r->file, "write #rgb, #rrggbb or #rrggbbaa");
        return error_value(r, expr->where);
    }
    value *text = make_constant(r->pool, 0, expr->where);
    text->type = TYPE_TEXT;
    text->text = expr->text;
    return text;
}

static const value *resolve_operation(const scope *in, const syntax_expr *expr)
{
    const syntax_expr *second = expr->operands->next;
    const value *left = resolve_typed(in, expr->operands, TYPE_NUMBER);
    const value *right = second ? resolve_typed(in, second, TYPE_NUMBER) : NULL;
    if (right && is_constant(right) && right->number == 0 &&
        (expr->op == OP_DIVIDE || expr->op == OP_REMAINDER)) {
        report_error(in->r->file, expr->where, "division by zero");
        return error_value(in->r, expr->where);
    }
    return fold_operation(in->r->pool, expr->op, left, right, expr->where);
}

/* `wanted` only guides the reading of names and strings; TYPE_ERROR means any. */
static const value *resolve_as(const scope *in, const syntax_expr *expr, value_type wanted)
{
    resolver *r = in->r;
    if (r->nesting >= MOST_NESTING) {
        if (!r->is_exhausted)
            report_error(r->file, expr->where, "definitions are nested more than %d deep",
                         MOST_NESTING);
        r->is_exhausted = true;
        return error_value(r, expr->where);
    }
    r->nesting++;
    const value *resolved = expr->kind == EXPR_NAME        ? resolve_name(in, expr, wanted)
                            : expr->kind == EXPR_CALL      ? resolve_call(in, expr)
                            : expr->kind == EXPR_OPERATION ? resolve_operation(in, expr)
                                                           : resolve_literal(r, expr, wanted);
    r->nesting--;
    if (is_constant(resolved) && isnan(resolved->number)) {
        report_error(r->file, expr->where, "this has no value: it is not a number");
        return error_value(r, expr->where);
    }
    return resolved;
}

const value *resolve_value(const scope *in, const syntax_expr *expr)
{
    return resolve_as(in, expr, TYPE_ERROR);
}

const value *resolve_typed(const scope *in, const syntax_expr *expr, value_type type)
{
    static const char *const type_names[] = {"a number", "a colour", "a string"};
    const value *resolved = resolve_as(in, expr, type);
    if (resolved->type == type || resolved->type == TYPE_ERROR)
        return resolved;
    report_error(in->r->file, expr->where, "expected %s, but this is %s", type_names[type],
                 type_names[resolved->type]);
    if (type == TYPE_COLOUR)
        report_hint(in->r->file, "a colour is #rgb, #rrggbb, #rrggbbaa, a CSS name or `none`");
    return error_value(in->r, expr->where);
}

const value *resolve_finite(const scope *in, const syntax_expr *expr)
{
    const value *resolved = resolve_typed(in, expr, TYPE_NUMBER);
    if (!is_constant(resolved) || isfinite(resolved->number))
        return resolved;
    report_error(in->r->file, expr->where, "this must be a finite number");
    return error_value(in->r, expr->where);
}

int64_t whole_constant(resolver *r, const value *v, const char *what)
{
    int64_t whole = v->whole;
    if (!is_constant(v) || v->is_exact || bcsg_to_whole(v->number, &whole))
        return whole;
    report_error(r->file, v->where, "%s must be a whole number%s, but this is %s", what,
                 fabs(v->number) > 1e18 ? " within 64 bits" : "", number_text(r->pool, v->number));
    if (fabs(v->number) < 1e18)
        report_hint(r->file, "arithmetic is real; `floor`, `ceil` and `round` give whole numbers");
    return 0;
}

void check_positive(resolver *r, const value *v, const char *what)
{
    if (is_constant(v) && !(v->number > 0 && isfinite(v->number)))
        report_error(r->file, v->where, "%s must be a finite number above 0, but this is %s", what,
                     number_text(r->pool, v->number));
}

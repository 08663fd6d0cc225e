/* The syntax tree as JSON, with the place of everything, so that the page can edit the text without
 * parsing it. */
#include "studio/server/describe.h"

#include "front/tokens.h"

#include <string.h>

json_object *add_member(json_object *object, const char *key, json_object *member)
{
    json_object_object_add(object, key, member);
    return member;
}

json_object *add_element(json_object *array, json_object *member)
{
    json_object_array_add(array, member);
    return member;
}

json_object *describe_span(const describer *d, span where)
{
    json_object *object = json_object_new_object();
    add_member(object, "from", json_object_new_int64(d->units[MIN(where.start, d->file->length)]));
    add_member(object, "to", json_object_new_int64(d->units[MIN(where.end, d->file->length)]));
    return object;
}

static json_object *describe_name(const describer *d, syntax_name name)
{
    json_object *object = name.text ? describe_span(d, name.where) : NULL;
    if (object)
        add_member(object, "text", json_object_new_string(name.text));
    return object;
}

/* A number as people write one: digits, a minus sign, a fraction. */
static bool read_plain_number(const syntax_expr *expr, double *number)
{
    double divisor;
    const bool has_operand =
        expr->kind == EXPR_OPERATION && read_plain_number(expr->operands, number);
    if (expr->kind == EXPR_NUMBER)
        *number = expr->number;
    else if (has_operand && expr->op == OP_NEGATE)
        *number = -*number;
    else if (has_operand && expr->op == OP_DIVIDE &&
             read_plain_number(expr->operands->next, &divisor))
        *number /= divisor;
    else
        return false;
    return isfinite(*number);
}

static json_object *describe_exprs(const describer *d, const syntax_expr *first, bool with_operands)
{
    json_object *list = json_object_new_array();
    for (const syntax_expr *expr = first; expr; expr = expr->next) {
        json_object *object = add_element(list, describe_span(d, expr->where));
        double number;
        if (read_plain_number(expr, &number))
            add_member(object, "number", json_object_new_double(number));
        if (expr->kind == EXPR_CALL || expr->kind == EXPR_NAME)
            add_member(object, "name", json_object_new_string(expr->text));
        if (expr->kind == EXPR_CALL && with_operands)
            add_member(object, "operands", describe_exprs(d, expr->operands, false));
    }
    return list;
}

static json_object *describe_items(const describer *d, span where, const syntax_item *first)
{
    static const char *const kinds[] = {"name", "string", "group", "for"};
    json_object *side = describe_span(d, where),
                *list = add_member(side, "items", json_object_new_array());
    for (const syntax_item *item = first; item; item = item->next) {
        json_object *object = add_element(list, describe_span(d, item->where));
        add_member(object, "kind", json_object_new_string(kinds[item->kind]));
        add_member(object, "name", describe_name(d, item->name));
        add_member(object, "arguments", describe_exprs(d, item->arguments, false));
        add_member(object, "placement", describe_exprs(d, item->placement, true));
    }
    return side;
}

static json_object *describe_terms(const describer *d, const syntax_term *first)
{
    static const char *const signs[OP_IN + 1] = {
        [OP_ADD] = "+=",     [OP_SUBTRACT] = "-=", [OP_EQUAL] = "==",    [OP_LESS] = "<",
        [OP_AT_MOST] = "<=", [OP_GREATER] = ">",   [OP_AT_LEAST] = ">=", [OP_IN] = "in"};
    json_object *list = json_object_new_array();
    for (const syntax_term *term = first; term; term = term->next) {
        json_object *object = add_element(list, describe_span(d, term->where));
        add_member(object, "name", describe_name(d, term->name));
        add_member(object, "sign", json_object_new_string(signs[term->op] ? signs[term->op] : ""));
        add_member(object, "value",
                   term->value ? describe_span(d, (span){term->value->where.start, term->where.end})
                               : NULL);
    }
    return list;
}

static json_object *describe_alternatives(const describer *d, const syntax_side *first)
{
    static const char *const kinds[] = {"when", "do", "bag", "if", "weight", "under", "avoid"};
    json_object *list = json_object_new_array();
    for (const syntax_side *side = first; side; side = side->next) {
        json_object *object = add_element(list, describe_span(d, side->where));
        add_member(object, "right", describe_items(d, side->items_where, side->items));
        json_object *clauses = add_member(object, "clauses", json_object_new_array());
        for (const syntax_clause *clause = side->clauses; clause; clause = clause->next) {
            json_object *one = add_element(clauses, describe_span(d, clause->where));
            add_member(one, "kind", json_object_new_string(kinds[clause->kind]));
            add_member(one, "terms", describe_terms(d, clause->terms));
            json_object *exprs = add_member(one, "exprs", describe_exprs(d, clause->exprs, true));
            const span vectors[] = {clause->lower.where, clause->upper.where, clause->change.where};
            for (size_t i = 0; clause->kind == CLAUSE_BAG && i < G_N_ELEMENTS(vectors); i++)
                add_element(exprs, describe_span(d, vectors[i]));
        }
    }
    return list;
}

json_object *describe_statements(const describer *d, const syntax_statement *first)
{
    static const char *const kinds[] = {"grammar", "space",  "start", "const",  "param",  "bag",
                                        "bag=",    "figure", "draw",  "canvas", "select", "stop",
                                        "accept",  "under",  "avoid", "merge",  "rule"};
    json_object *list = json_object_new_array();
    for (const syntax_statement *statement = first; statement; statement = statement->next) {
        json_object *object = add_element(list, describe_span(d, statement->where));
        add_member(object, "kind", json_object_new_string(kinds[statement->kind]));
        add_member(object, "name", describe_name(d, statement->name));
        add_member(object, "isNameQuoted", json_object_new_boolean(statement->is_name_quoted));
        add_member(object, "side", describe_items(d, statement->items_where, statement->items));
        add_member(object, "terms", describe_terms(d, statement->terms));
        add_member(object, "exprs", describe_exprs(d, statement->exprs, true));
        add_member(object, "alternatives", describe_alternatives(d, statement->sides));
    }
    return list;
}

json_object *describe_punctuation(const describer *d)
{
    json_object *list = json_object_new_array();
    const token_list scanned = scan_source(d->file);
    for (const token *each = scanned.tokens; each < scanned.tokens + scanned.count; each++) {
        const char *spelling = token_spelling(each->kind);
        if (spelling &&
            (each->kind == TOKEN_AND || (spelling[0] && strchr(";|,[]()", spelling[0]))))
            add_member(add_element(list, describe_span(d, each->where)), "text",
                       json_object_new_string(spelling));
    }
    g_free(scanned.tokens);
    return list;
}

/* Expressions as C. C does not fix the order in which operands are worked out, so each `rand` draws
 * its number in a statement of its own. */
#include "emit/emitter.h"

static const char *const signs[] = {
    [OP_ADD] = "+",     [OP_SUBTRACT] = "-",  [OP_MULTIPLY] = "*", [OP_DIVIDE] = "/",
    [OP_EQUAL] = "==",  [OP_UNEQUAL] = "!=",  [OP_LESS] = "<",     [OP_AT_MOST] = "<=",
    [OP_GREATER] = ">", [OP_AT_LEAST] = ">=", [OP_AND] = "&&",     [OP_OR] = "||"};

static bool is_sum(const value *v)
{
    return v->kind == VALUE_OPERATION && (v->op == OP_ADD || v->op == OP_SUBTRACT);
}

static bool is_product(const value *v)
{
    return v->kind == VALUE_OPERATION && (v->op == OP_MULTIPLY || v->op == OP_DIVIDE);
}

static const char *c_operand(emitter *e, const value *v, bool needs_brackets)
{
    const char *text = c_value(e, v);
    return needs_brackets ? c_format(e, "(%s)", text) : text;
}

static const char *c_arithmetic(emitter *e, const value *v)
{
    const value *left = v->operands[0], *right = v->operands[1];
    if (v->op == OP_NEGATE)
        return c_format(e, "-%s", c_operand(e, left, left->kind == VALUE_OPERATION));
    if (v->op == OP_REMAINDER || v->op == OP_POWER)
        return c_format(e, "%s(%s)", v->op == OP_POWER ? "bcsg_power" : "bcsg_remainder",
                        c_values(e, v->operands, 2));
    const char *first = c_operand(e, left, is_product(v) && is_sum(left));
    const char *second = c_operand(e, right, is_sum(right) || (is_product(v) && is_product(right)));
    return c_format(e, "%s %s %s", first, signs[v->op], second);
}

static const char *c_condition(emitter *e, const value *v)
{
    if (v->kind == VALUE_PROBE)
        return e->space->probe(e, v);
    if (v->kind == VALUE_CONSTANT)
        return v->number != 0 ? "true" : "false";
    if (!is_truth(v))
        return c_format(e, "%s != 0", c_value(e, v));
    const value *left = v->operands[0], *right = v->operands[1];
    if (v->op == OP_NOT)
        return c_format(e, left->kind == VALUE_PROBE ? "!%s" : "!(%s)", c_condition(e, left));
    if (v->op != OP_AND && v->op != OP_OR) {
        const char *first = c_value(e, left);
        return c_format(e, "%s %s %s", first, signs[v->op], c_value(e, right));
    }
    const char *parts[2];
    for (size_t i = 0; i < 2; i++) {
        const value *operand = v->operands[i];
        const bool is_other = operand->kind == VALUE_OPERATION && operand->op != v->op &&
                              (operand->op == OP_AND || operand->op == OP_OR);
        parts[i] = c_format(e, is_other ? "(%s)" : "%s", c_condition(e, operand));
    }
    return c_format(e, "%s %s %s", parts[0], signs[v->op], parts[1]);
}

const char *c_truth(emitter *e, const value *v)
{
    const bool is_either = v->kind == VALUE_OPERATION && v->op == OP_OR;
    return c_format(e, is_either ? "(%s)" : "%s", c_condition(e, v));
}

static const char *c_rand(emitter *e, const value *v)
{
    const char *range = c_values(e, v->operands, 2);
    const char *name = c_format(e, "drawn%u", ++e->rand_count);
    write_line(e, "const double %s = bcsg_rand(bcsg_random_fraction(&%s), %s);", name,
               e->is_in_draw ? "brush->random" : "g->choice_random", range);
    return name;
}

static const char *c_site_property(emitter *e, site_property property)
{
    static const char *const in_draw[] = {"brush->pose->frame.e", "brush->pose->frame.f",
                                          "brush->z", "bcsg_frame_size(&brush->pose->frame)",
                                          "(double)brush->depth"};
    return e->is_in_draw ? in_draw[property] : e->space->site_property(e, property);
}

const char *c_value(emitter *e, const value *v)
{
    if (is_truth(v))
        return c_format(e, "(%s ? 1.0 : 0.0)", c_truth(e, v));
    switch (v->kind) {
    case VALUE_CONSTANT:
        return v->type == TYPE_COLOUR ? c_format(e, "0x%08x", (uint32_t)v->number)
                                      : c_double(e, v->number);
    case VALUE_PARAM:
        return c_format(e, "%s%s->params[%s]", v->type == TYPE_COLOUR ? "(uint32_t)" : "",
                        e->is_in_draw ? "brush" : "g", e->names.params[v->index]);
    case VALUE_COUNTER:
        return c_format(e, "(double)g->bag[%s]", e->names.counters[v->index]);
    case VALUE_ARGUMENT:
        return c_format(e, "argument%u", v->index + 1);
    case VALUE_LOOP:
        return c_format(e, "loop%u.next", v->index + 1);
    case VALUE_SITE:
        return c_site_property(e, (site_property)v->index);
    case VALUE_CALL:
        return c_format(e, "%s(%s)", v->called->c_name,
                        c_values(e, v->operands, v->operands[1] ? 2 : 1));
    case VALUE_RAND:
        return c_rand(e, v);
    default:
        return c_arithmetic(e, v);
    }
}

const char *c_values(emitter *e, const value *const *values, size_t count)
{
    GPtrArray *parts = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(parts, (char *)c_value(e, values[i]));
    const char *joined = c_join(e, parts, ", ");
    g_ptr_array_free(parts, TRUE);
    return joined;
}

const char *c_value_array(emitter *e, const value *const *values, size_t count, const char *name)
{
    GPtrArray *rows = arena_list(e->pool);
    for (size_t i = 0; i < count; i++) {
        if (!is_constant(values[i]))
            return c_format(e, "(const double[]){%s}", c_values(e, values, count));
        g_ptr_array_add(rows, (char *)c_double(e, values[i]->number));
    }
    return add_array(e, "double", name, rows);
}

const char *c_amount(emitter *e, const amount *whole)
{
    return whole->slot == BCSG_NONE ? c_int64(e, whole->constant)
                                    : c_format(e, "g->wholes[%u]", whole->slot);
}

const char *c_amount_row(emitter *e, const amount *whole)
{
    return whole->slot == BCSG_NONE ? c_format(e, "{%s, BCSG_NONE}", c_int64(e, whole->constant))
                                    : c_format(e, "{0, %u}", whole->slot);
}

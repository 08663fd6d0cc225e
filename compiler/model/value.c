/* Making and folding values. Folding calls the runtime's own arithmetic. Sums and products of whole
 * numbers are also carried exactly, since a counter has more digits than a double. */
#include "model/value.h"

#include "base/maths.h"
#include "base/writer.h"

#include <string.h>

static const function functions[] = {
    {"sin", "bcsg_sin", bcsg_sin, NULL}, {"cos", "bcsg_cos", bcsg_cos, NULL},
    {"tan", "bcsg_tan", bcsg_tan, NULL}, {"atan2", "bcsg_atan2", NULL, bcsg_atan2},
    {"sqrt", "sqrt", sqrt, NULL},        {"abs", "fabs", fabs, NULL},
    {"floor", "floor", floor, NULL},     {"ceil", "ceil", ceil, NULL},
    {"round", "round", round, NULL},     {"min", "bcsg_min", NULL, bcsg_min},
    {"max", "bcsg_max", NULL, bcsg_max}, {"exp", "bcsg_exp", bcsg_exp, NULL},
    {"log", "bcsg_log", bcsg_log, NULL},
};

const function *nth_function(size_t nth)
{
    return nth < G_N_ELEMENTS(functions) ? &functions[nth] : NULL;
}

const function *find_function(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}

bool is_truth(const value *v)
{
    return v->kind == VALUE_PROBE || (v->kind == VALUE_OPERATION && v->op >= OP_EQUAL);
}

value *make_constant(arena *pool, double number, span where)
{
    value *made = ARENA_NEW(pool, value);
    *made = (value){.kind = VALUE_CONSTANT, .where = where, .number = number};
    made->is_exact = number == floor(number) && bcsg_to_whole(number, &made->whole);
    return made;
}

static double fold_real(operation op, double a, double b)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_REMAINDER:
        return bcsg_remainder(a, b);
    case OP_POWER:
        return bcsg_power(a, b);
    case OP_NEGATE:
        return -a;
    case OP_EQUAL:
        return a == b;
    case OP_UNEQUAL:
        return a != b;
    case OP_LESS:
        return a < b;
    case OP_AT_MOST:
        return a <= b;
    case OP_GREATER:
        return a > b;
    case OP_AT_LEAST:
        return a >= b;
    case OP_NOT:
        return a == 0;
    case OP_AND:
        return a != 0 && b != 0;
    default:
        return a != 0 || b != 0;
    }
}

static bool fold_whole(operation op, const value *left, const value *right, int64_t *whole)
{
    if (op == OP_SUBTRACT && left->number == 0x1p63 && !left->is_exact && right->is_exact &&
        right->whole > 0) { /* 2^63 - 1 */
        *whole = INT64_MAX - (right->whole - 1);
        return true;
    }
    if (!left->is_exact || !right->is_exact)
        return false;
    switch (op) {
    case OP_ADD:
        return !__builtin_add_overflow(left->whole, right->whole, whole);
    case OP_SUBTRACT:
        return !__builtin_sub_overflow(left->whole, right->whole, whole);
    case OP_MULTIPLY:
        return !__builtin_mul_overflow(left->whole, right->whole, whole);
    case OP_NEGATE:
        return !__builtin_sub_overflow(0, left->whole, whole);
    case OP_POWER:
        *whole = 1;
        for (int64_t i = 0; i < right->whole && right->whole < 64; i++)
            if (__builtin_mul_overflow(*whole, left->whole, whole))
                return false;
        return right->whole >= 0 && right->whole < 64;
    default:
        return false;
    }
}

static value *make_compound(arena *pool, value_kind kind, const value *first, const value *second,
                            span where)
{
    value *made = ARENA_NEW(pool, value);
    *made = (value){.kind = kind, .where = where, .operands = {first, second}};
    made->depends = first->depends | (second ? second->depends : 0);
    if (first->type == TYPE_ERROR || (second && second->type == TYPE_ERROR))
        made->type = TYPE_ERROR;
    return made;
}

const value *fold_operation(arena *pool, operation op, const value *left, const value *right,
                            span where)
{
    const value *last = right ? right : left;
    if (is_constant(left) && is_constant(last)) {
        value *folded = make_constant(pool, fold_real(op, left->number, last->number), where);
        int64_t whole;
        if (fold_whole(op, left, last, &whole)) {
            folded->is_exact = true;
            folded->whole = whole;
        }
        return folded;
    }
    if (op == OP_NEGATE && left->kind == VALUE_OPERATION && left->op == OP_NEGATE)
        return left->operands[0];
    value *made = make_compound(pool, VALUE_OPERATION, left, right, where);
    made->op = op;
    return made;
}

const value *fold_call(arena *pool, const function *called, const value *first, const value *second,
                       span where)
{
    if (is_constant(first) && (!second || is_constant(second)))
        return make_constant(pool,
                             second ? called->of_two(first->number, second->number)
                                    : called->of_one(first->number),
                             where);
    value *made = make_compound(pool, VALUE_CALL, first, second, where);
    made->called = called;
    return made;
}

const char *number_text(arena *pool, double number)
{
    char text[BCSG_NUMBER_SIZE];
    bcsg_format_number(text, number);
    return arena_text(pool, text, strlen(text));
}

static bool commutes(const value *v)
{
    return v->kind == VALUE_OPERATION &&
           (v->op == OP_AND || v->op == OP_OR || v->op == OP_ADD || v->op == OP_MULTIPLY ||
            v->op == OP_EQUAL || v->op == OP_UNEQUAL);
}

static void list_operand_signatures(arena *pool, const value *v, GPtrArray *parts)
{
    for (size_t i = 0; i < 2 && v->operands[i]; i++) {
        const value *operand = v->operands[i];
        const bool chains = commutes(v) && v->op != OP_EQUAL && v->op != OP_UNEQUAL;
        if (chains && operand->kind == VALUE_OPERATION && operand->op == v->op)
            list_operand_signatures(pool, operand, parts);
        else
            g_ptr_array_add(parts, (char *)value_signature(pool, operand));
    }
}

static int compare_texts(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

const char *value_signature(arena *pool, const value *v)
{
    if (v->kind == VALUE_CONSTANT)
        return number_text(pool, v->number);
    GPtrArray *parts = g_ptr_array_new();
    list_operand_signatures(pool, v, parts);
    if (commutes(v))
        g_ptr_array_sort(parts, compare_texts);
    g_ptr_array_add(parts, NULL);
    char *operands = g_strjoinv(" ", (char **)parts->pdata);
    const char *signature =
        arena_format(pool, "(%d.%d.%u%s %p %s)", (int)v->kind, (int)v->op, v->index,
                     v->called ? v->called->name : "", (void *)v->sought, operands);
    g_free(operands);
    g_ptr_array_free(parts, TRUE);
    return signature;
}

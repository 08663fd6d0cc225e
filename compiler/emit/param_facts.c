/* The table of how the grammar depends on its params: see derive/proof_tables.h. */
#include "emit/emitter.h"

#include <math.h>
#include <string.h>

enum { MOST_TEXT_BYTES = 200, LONGEST_ROW_STEP = 1000000, FARTHEST_OPPOSITE = 8 };

typedef struct fact_tables {
    emitter *e;
    GPtrArray *expressions, *items;
    GHashTable *by_value, *by_row;
} fact_tables;

static const char *c_index(emitter *e, uint32_t index)
{
    return index == BCSG_NONE ? "BCSG_NONE" : c_format(e, "%u", index);
}

static uint32_t add_expression(fact_tables *t, const char *kind, uint32_t left, uint32_t right,
                               int64_t number)
{
    emitter *e = t->e;
    char *row = (char *)c_format(e, "{BCSG_OF_%s, %s, %s, %s}", kind, c_index(e, left),
                                 c_index(e, right), c_int64(e, number));
    void *known;
    if (g_hash_table_lookup_extended(t->by_row, row, NULL, &known))
        return GPOINTER_TO_UINT(known);
    g_hash_table_insert(t->by_row, row, GUINT_TO_POINTER(t->expressions->len));
    g_ptr_array_add(t->expressions, row);
    return t->expressions->len - 1;
}

static uint32_t add_number(fact_tables *t, int64_t number)
{
    return add_expression(t, "NUMBER", BCSG_NONE, BCSG_NONE, number);
}

static bool is_small_whole(const value *v)
{
    return is_constant(v) && v->type == TYPE_NUMBER && fabs(v->number) < 0x1p53 &&
           v->number == floor(v->number);
}

static const char *kind_of(const value *v)
{
    if (v->kind != VALUE_OPERATION)
        return "OTHER";
    return v->op == OP_ADD        ? "SUM"
           : v->op == OP_SUBTRACT ? "DIFFERENCE"
           : v->op == OP_MULTIPLY ? "PRODUCT"
                                  : "OTHER";
}

static uint32_t add_value(fact_tables *t, const value *v)
{
    void *known;
    if (!v)
        return BCSG_NONE;
    if (g_hash_table_lookup_extended(t->by_value, v, NULL, &known))
        return GPOINTER_TO_UINT(known);
    const uint32_t left = add_value(t, v->operands[0]), right = add_value(t, v->operands[1]);
    uint32_t made;
    if (is_small_whole(v))
        made = add_number(t, (int64_t)v->number);
    else if (v->kind == VALUE_PARAM)
        made = add_expression(t, "PARAM", BCSG_NONE, BCSG_NONE, v->index);
    else if (v->kind == VALUE_OPERATION && v->op == OP_NEGATE)
        made = add_expression(t, "DIFFERENCE", add_number(t, 0), left, 0);
    else
        made = add_expression(t, kind_of(v), left, right, 0);
    g_hash_table_insert(t->by_value, (value *)v, GUINT_TO_POINTER(made));
    return made;
}

static void add_items(fact_tables *t, uint32_t of_rule, const piece *pieces, uint32_t times)
{
    emitter *e = t->e;
    for (const piece *each = pieces; each; each = each->next) {
        if (each->kind == PIECE_LOOP) {
            const uint32_t from = add_value(t, each->arguments[0]);
            const uint32_t to = add_value(t, each->arguments[1]);
            const uint32_t turns = add_expression(t, "TURNS", from, to, 0);
            add_items(t, of_rule, each->body, add_expression(t, "PRODUCT", times, turns, 0));
        } else if (each->kind == PIECE_GROUP) {
            add_items(t, of_rule, each->body, times);
        } else {
            g_ptr_array_add(t->items, (char *)c_format(e, "{%s, %s, %u}", c_index(e, of_rule),
                                                       e->names.labels[each->named->index], times));
        }
    }
}

static uint32_t also_reading(fact_tables *t, uint32_t so_far, const value *const *values,
                             uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (values[i] && values[i]->depends & ON_PARAMS)
            so_far = add_expression(t, "OTHER", so_far, add_value(t, values[i]), 0);
    return so_far;
}

static uint32_t add_all_read_by(fact_tables *t, uint32_t so_far, const piece *pieces)
{
    for (const piece *each = pieces; each; each = each->next) {
        so_far = also_reading(t, so_far, each->arguments, each->argument_count);
        so_far = also_reading(t, so_far, each->placed.solid, G_N_ELEMENTS(each->placed.solid));
        for (const adjustment *made = each->placed.last; made; made = made->previous)
            so_far = also_reading(t, so_far, made->operands, made->operand_count);
        so_far = add_all_read_by(t, so_far, each->body);
    }
    return so_far;
}

/* What a value gains with each turn of the one loop around it; NAN where that is no constant. */
static double gain_by_turn(const value *v)
{
    if (!(v->depends & ON_LOOP) || v->kind == VALUE_LOOP)
        return v->kind == VALUE_LOOP;
    if (v->kind != VALUE_OPERATION)
        return NAN;
    const value *left = v->operands[0], *right = v->operands[1];
    if (v->op == OP_NEGATE)
        return -gain_by_turn(left);
    if (v->op == OP_ADD || v->op == OP_SUBTRACT)
        return gain_by_turn(left) + (v->op == OP_ADD ? 1 : -1) * gain_by_turn(right);
    if (v->op == OP_MULTIPLY && is_constant(left))
        return left->number * gain_by_turn(right);
    return v->op == OP_MULTIPLY && is_constant(right) ? right->number * gain_by_turn(left) : NAN;
}

static bool only_shifts(bcsg_matrix m)
{
    return m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1;
}

static const char *c_row_step(emitter *e, const piece *start)
{
    const piece *cell = start && start->kind == PIECE_LOOP && !start->next ? start->body : NULL;
    const adjustment *shift = cell ? cell->placed.last : NULL;
    if (!shift || start->placed.last || !only_shifts(start->placed.matrix) || cell->next ||
        cell->kind != PIECE_LABEL || shift->previous || !only_shifts(shift->before) ||
        strcmp(shift->c_name, "bcsg_translation") != 0)
        return "0, 0";
    const double x = gain_by_turn(shift->operands[0]), y = gain_by_turn(shift->operands[1]);
    const bool is_step = fabs(x) + fabs(y) <= LONGEST_ROW_STEP && x == floor(x) && y == floor(y);
    return is_step ? c_format(e, "%d, %d", (int)x, (int)y) : "0, 0";
}

static void note_loop(const piece *leaf, bool is_in_loop, void *has_one)
{
    (void)leaf;
    *(bool *)has_one |= is_in_loop;
}

static bool has_loop(const rule *asked)
{
    bool has_one = false;
    visit_pieces(asked->right, note_loop, &has_one);
    return has_one;
}

static const char *add_wholes(fact_tables *t)
{
    emitter *e = t->e;
    GPtrArray *rows = arena_list(e->pool);
    FOR_EACH (const amount, each, e->model->slotted_amounts) {
        const span where = each->given->where;
        const uint32_t length = where.end - where.start;
        const char *text = length > MOST_TEXT_BYTES ? c_format(e, "amount %u", each->slot + 1)
                                                    : c_format(e, "%.*s", (int)length,
                                                               e->model->file->text + where.start);
        g_ptr_array_add(
            rows, (char *)c_format(e, "{%u, %s}", add_value(t, each->given), c_string(e, text)));
    }
    return add_array(e, "bcsg_whole_fact", "whole_facts", rows);
}

static const char *add_defaults(fact_tables *t)
{
    GPtrArray *rows = arena_list(t->e->pool);
    FOR_EACH (const param, each, t->e->model->params)
        g_ptr_array_add(rows, (char *)c_index(t->e, add_value(t, each->fallback)));
    return add_array(t->e, "uint32_t", "param_defaults", rows);
}

static const char *add_first_bag(fact_tables *t)
{
    GPtrArray *rows = arena_list(t->e->pool);
    FOR_EACH (const counter, each, t->e->model->counters)
        g_ptr_array_add(rows, (char *)c_index(t->e, each->initial->slot));
    return add_array(t->e, "uint32_t", "first_bag", rows);
}

/* `a < b` and `a >= b` are both false where either is not a number. */
static bool is_never_nan(const grammar *model, const value *v)
{
    if (v->kind == VALUE_PARAM)
        v = ((const param *)g_ptr_array_index(model->params, v->index))->fallback;
    return (is_constant(v) && !isnan(v->number)) || v->kind == VALUE_ARGUMENT ||
           (v->kind == VALUE_SITE && v->index != SITE_SIZE);
}

/* As written, since a sum in another order may round otherwise. */
static bool are_alike(const value *a, const value *b)
{
    if (!a || !b)
        return a == b;
    return a->kind == b->kind && a->number == b->number && a->index == b->index && a->op == b->op &&
           a->called == b->called && a->sought == b->sought && a->type != TYPE_TEXT &&
           are_alike(a->operands[0], b->operands[0]) && are_alike(a->operands[1], b->operands[1]);
}

static bool is_negation_of(emitter *e, const value *a, const value *b)
{
    if (a->kind != VALUE_OPERATION)
        return false;
    if (a->op == OP_NOT)
        return are_alike(a->operands[0], b);
    if (b->kind != VALUE_OPERATION)
        return false;
    const bool is_order =
        (a->op == OP_LESS && b->op == OP_AT_LEAST) || (a->op == OP_GREATER && b->op == OP_AT_MOST);
    if (is_order
            ? !is_never_nan(e->model, a->operands[0]) || !is_never_nan(e->model, a->operands[1])
            : a->op != OP_EQUAL || b->op != OP_UNEQUAL)
        return false;
    return are_alike(a->operands[0], b->operands[0]) && are_alike(a->operands[1], b->operands[1]);
}

static bool has_only_an_if(const rule *asked)
{
    return asked->condition && asked->avoidances->len == 0 && asked->option_count > 0;
}

static GPtrArray *list_opposites(emitter *e)
{
    GPtrArray *rows = arena_list(e->pool);
    const GPtrArray *rules = e->model->rules;
    for (guint i = 0; e->model->space->has_one_variable_left && i < rules->len; i++) {
        const rule *a = g_ptr_array_index(rules, i);
        for (guint k = i + 1; has_only_an_if(a) && k < MIN(rules->len, i + 1 + FARTHEST_OPPOSITE);
             k++) {
            const rule *b = g_ptr_array_index(rules, k);
            if (a->owner == b->owner && has_only_an_if(b) &&
                (is_negation_of(e, a->condition, b->condition) ||
                 is_negation_of(e, b->condition, a->condition)))
                g_ptr_array_add(rows, (char *)c_format(e, "{%u, %u}", i, k));
        }
    }
    return rows;
}

static const char *add_facts(fact_tables *t, const GPtrArray *opposites)
{
    emitter *e = t->e;
    const grammar *model = e->model;
    const uint32_t one = add_number(t, 1);
    const char *defaults = add_defaults(t), *first_bag = add_first_bag(t), *wholes = add_wholes(t);
    const uint32_t start_form = add_all_read_by(t, one, model->start);
    if (model->space->has_one_variable_left) {
        if (start_form != one)
            add_items(t, BCSG_NONE, model->start, one);
        FOR_EACH (const rule, each, model->rules)
            if (has_loop(each))
                add_items(t, each->index, each->right, one);
    }
    const char *expressions = add_array(e, "bcsg_expression", "expressions", t->expressions);
    const char *facts = c_format(
        e, "{%s, %u, %s, %s, %s, %s, %u, %u, %s, %s, %s, %u}", expressions, t->expressions->len,
        defaults, first_bag, wholes, add_array(e, "bcsg_repeated_item", "repeated_items", t->items),
        t->items->len, start_form, c_row_step(e, model->start),
        c_bool(model->stop_steps || model->stop_depth || model->stop_size),
        add_array(e, "bcsg_opposite_rules", "opposite_rules", opposites), opposites->len);
    return c_format(e, "&%s", add_constant(e, "bcsg_param_facts", "param_facts", facts));
}

const char *add_param_facts(emitter *e)
{
    const GPtrArray *opposites = list_opposites(e);
    bool is_needed = e->model->params->len > 0 || opposites->len > 0;
    FOR_EACH (const rule, each, e->model->rules)
        is_needed |= has_loop(each);
    if (!is_needed)
        return "NULL";
    fact_tables t = {e, arena_list(e->pool), arena_list(e->pool), g_hash_table_new(NULL, NULL),
                     arena_table(e->pool)};
    const char *facts = add_facts(&t, opposites);
    g_hash_table_destroy(t.by_value);
    return facts;
}

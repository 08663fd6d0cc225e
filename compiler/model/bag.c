/* Bounds and changes. Both spellings become the same two lists, from which infinite bounds and zero
 * changes are left out. */
#include "model/resolver.h"

#include <math.h>

const amount *make_amount(resolver *r, const value *given, const char *what, bool may_be_infinite)
{
    amount *made = ARENA_NEW(r->pool, amount);
    *made = (amount){given, 0, BCSG_NONE, what, may_be_infinite};
    if (given->kind == VALUE_CONSTANT || given->type == TYPE_ERROR) {
        if (may_be_infinite && isinf(given->number))
            made->constant = given->number > 0 ? INT64_MAX : INT64_MIN;
        else
            made->constant = whole_constant(r, given, what);
        return made;
    }
    char *key = arena_format(r->pool, "%d%s", may_be_infinite, value_signature(r->pool, given));
    const amount *alike = g_hash_table_lookup(r->slots, key);
    if (alike)
        return alike;
    made->slot = r->model->slotted_amounts->len;
    g_ptr_array_add(r->model->slotted_amounts, made);
    g_hash_table_insert(r->slots, key, made);
    return made;
}

static const value *resolve_for_bag(resolver *r, const syntax_expr *expr, const char *purpose)
{
    return resolve_typed(&(scope){r, purpose, ON_PARAMS, r->arguments}, expr, TYPE_NUMBER);
}

void resolve_initial_bag(resolver *r)
{
    const char *what = "a counter's first value";
    FOR_EACH (counter, each, r->model->counters) {
        const declaration *declared = g_hash_table_lookup(r->numbers, each->name);
        const value *first = declared->definition ? resolve_for_bag(r, declared->definition, what)
                                                  : make_constant(r->pool, 0, each->where);
        each->initial = make_amount(r, first, what, false);
    }
}

static void add_bound(resolver *r, GPtrArray *bounds, const counter *tested, bcsg_relation relation,
                      const value *limit, span where)
{
    if (is_constant(limit) && isinf(limit->number)) {
        if (limit->number > 0 ? relation < BCSG_EXACTLY : relation > BCSG_EXACTLY)
            return;
        relation = limit->number > 0 ? BCSG_ABOVE : BCSG_BELOW; /* no counter gets there */
    }
    bound *made = ARENA_NEW(r->pool, bound);
    *made = (bound){tested, relation, make_amount(r, limit, "a bound", true), where};
    g_ptr_array_add(bounds, made);
}

static void add_interval(resolver *r, GPtrArray *bounds, const counter *tested, const value *lower,
                         const value *upper, span where)
{
    if (lower->is_exact && upper->is_exact && lower->whole == upper->whole) {
        add_bound(r, bounds, tested, BCSG_EXACTLY, lower, where);
    } else {
        add_bound(r, bounds, tested, BCSG_AT_LEAST, lower, where);
        add_bound(r, bounds, tested, BCSG_AT_MOST, upper, where);
    }
}

void resolve_bounds(resolver *r, const syntax_term *terms, GPtrArray *bounds)
{
    static const bcsg_relation relations[OP_IN] = {[OP_LESS] = BCSG_BELOW,
                                                   [OP_AT_MOST] = BCSG_AT_MOST,
                                                   [OP_EQUAL] = BCSG_EXACTLY,
                                                   [OP_AT_LEAST] = BCSG_AT_LEAST,
                                                   [OP_GREATER] = BCSG_ABOVE};
    for (const syntax_term *term = terms; term; term = term->next) {
        const counter *tested = resolve_counter(r, term->name);
        const value *limit = resolve_for_bag(r, term->value, "a bound");
        const value *upper = term->op == OP_IN ? resolve_for_bag(r, term->upper, "a bound") : NULL;
        if (tested && upper)
            add_interval(r, bounds, tested, limit, upper, term->where);
        else if (tested && term->op != OP_IN)
            add_bound(r, bounds, tested, relations[term->op], limit, term->where);
    }
}

static void add_change(resolver *r, rule *owner, const counter *changed, const value *by)
{
    FOR_EACH (change, earlier, owner->changes) {
        if (earlier->changed == changed) {
            const value *sum = fold_operation(r->pool, OP_ADD, earlier->by->given, by, by->where);
            earlier->by = make_amount(r, sum, "a change", false);
            return;
        }
    }
    change *made = ARENA_NEW(r->pool, change);
    *made = (change){changed, make_amount(r, by, "a change", false)};
    if (made->by->slot != BCSG_NONE || made->by->constant != 0)
        g_ptr_array_add(owner->changes, made);
}

static void resolve_changes(resolver *r, const syntax_term *terms, rule *owner)
{
    for (const syntax_term *term = terms; term; term = term->next) {
        const counter *changed = resolve_counter(r, term->name);
        const value *by = resolve_for_bag(r, term->value, "a change");
        const size_t errors = r->file->error_count;
        whole_constant(r, by, "a change");
        if (term->op == OP_SUBTRACT)
            by = fold_operation(r->pool, OP_NEGATE, by, NULL, by->where);
        if (changed && errors == r->file->error_count)
            add_change(r, owner, changed, by);
    }
}

/* One value for each counter, or NULL after an error. */
static const value **resolve_vector(resolver *r, syntax_vector vector, const char *purpose)
{
    const size_t length = count_exprs(vector.elements), wanted = r->model->counters->len;
    if (length != 1 && length != wanted) {
        if (r->is_whole) {
            report_error(r->file, vector.where,
                         "this vector has %zu numbers, but the bag has %zu counter%s", length,
                         wanted, wanted == 1 ? "" : "s");
            report_hint(r->file, "give one number for each counter, or a lone number for them all");
        }
        return NULL;
    }
    const value **values = ARENA_ARRAY(r->pool, const value *, wanted + 1);
    const syntax_expr *element = vector.elements;
    for (size_t i = 0; i < wanted; i++, element = element ? element->next : NULL)
        values[i] = element ? resolve_for_bag(r, element, purpose) : values[0];
    return values;
}

static void resolve_vectors(resolver *r, const syntax_clause *clause, rule *owner)
{
    if (r->model->counters->len == 0) {
        if (r->is_whole) {
            report_error(r->file, clause->where,
                         "this rule uses the bag, but the grammar has none");
            report_hint(r->file, "declare its counters, as in `bag = (0, 0);` or `bag a, b;`");
        }
        return;
    }
    const value **lower = resolve_vector(r, clause->lower, "a bound");
    const value **upper = resolve_vector(r, clause->upper, "a bound");
    const value **by = resolve_vector(r, clause->change, "a change");
    FOR_EACH (const counter, each, r->model->counters) {
        if (lower && upper)
            add_interval(r, owner->bounds, each, lower[each->index], upper[each->index],
                         clause->where);
        if (by)
            add_change(r, owner, each, by[each->index]);
    }
}

void resolve_bag_clause(resolver *r, const syntax_clause *clause, rule *owner)
{
    if (clause->kind == CLAUSE_WHEN)
        resolve_bounds(r, clause->terms, owner->bounds);
    else if (clause->kind == CLAUSE_DO)
        resolve_changes(r, clause->terms, owner);
    else
        resolve_vectors(r, clause, owner);
}

/* The functions of the rules: a guard for each one's bounds, a function for each option that fires
 * it, and for each group the tests of its `if`s and `avoid`s and the weights that need the site. */
#include "emit/emitter.h"

#include "analysis/analysis.h"

#include <string.h>

/* Copies of more would cost the C compiler more time than they save. */
enum { MOST_GUARDS_INLINE = 4 };

/* A C compiler would warn of a test that always holds. */
static const char *c_bound(emitter *e, const bound *limit)
{
    const bcsg_relation relation = limit->relation;
    const int64_t constant = limit->limit->constant;
    if ((constant == INT64_MAX && relation == BCSG_AT_MOST) ||
        (constant == INT64_MIN && relation == BCSG_AT_LEAST))
        return "true";
    return c_format(e, "g->bag[%s] %s %s", e->names.counters[limit->tested->index],
                    bcsg_relation_sign(relation), c_amount(e, limit->limit));
}

/* And of tests that never do. */
static const char *c_guard(emitter *e, const rule *guarded)
{
    if (!can_bounds_hold(e->model, guarded->bounds))
        return "false";
    GPtrArray *tests = arena_list(e->pool);
    FOR_EACH (const bound, limit, guarded->bounds)
        g_ptr_array_add(tests, (char *)c_bound(e, limit));
    return c_join(e, tests, tests->len > 2 ? " &&\n           " : " && ");
}

static void write_guard(emitter *e, const rule *guarded)
{
    begin_function(e);
    write_line(e, "return %s;", c_guard(e, guarded));
    e->guards[guarded->index] = end_shared_function(
        e, NULL, "inline bool", c_format(e, "guard_%s", guarded->name), "const bcsg_generator *g");
}

void write_guards(emitter *e)
{
    e->guards = ARENA_ARRAY(e->pool, const char *, e->model->rules->len + 1);
    e->rechecks = ARENA_ARRAY(e->pool, const char *, e->model->counters->len + 1);
    FOR_EACH (const rule, each, e->model->rules)
        if (each->bounds->len > 0)
            write_guard(e, each);
    FOR_EACH (const rule, each, e->model->rules) {
        FOR_EACH (const change, made, each->changes) {
            const uint32_t index = made->changed->index;
            const GPtrArray *testers = e->names.testers[index];
            if (e->rechecks[index] || e->names.is_busy[index] || testers->len == 0)
                continue;
            begin_function(e);
            FOR_EACH (const rule, tester, testers)
                write_line(e, "bcsg_recheck(g, %s, %s(g));", e->names.rules[tester->index],
                           e->guards[tester->index]);
            e->rechecks[index] = end_shared_function(
                e, NULL,
                testers->len <= MOST_GUARDS_INLINE && e->names.has_own_loop
                    ? "inline void"
                    : "BCSG_OUT_OF_LINE void",
                c_format(e, "recheck_after_%s", made->changed->name), "bcsg_generator *g");
        }
    }
}

static void write_changes(emitter *e, const rule *fired)
{
    FOR_EACH (const change, made, fired->changes) {
        const char *name = e->names.counters[made->changed->index];
        if (e->names.is_busy[made->changed->index])
            write_line(e, "bcsg_add_to_busy(g, %s, %s);", name, c_amount(e, made->by));
        else
            write_line(e, "bcsg_add(g, %s, %s);", name, c_amount(e, made->by));
    }
    GHashTable *called = g_hash_table_new(NULL, NULL);
    FOR_EACH (const change, made, fired->changes) {
        const char *recheck = e->rechecks[made->changed->index];
        if (recheck && g_hash_table_add(called, (char *)recheck))
            write_line(e, "%s(g);", recheck);
    }
    g_hash_table_destroy(called);
}

static void offer_site_locals(emitter *e, const group *of)
{
    if (e->space->offer_locals)
        e->space->offer_locals(e, of);
}

static const char *write_option(emitter *e, const option *fired, uint32_t nth)
{
    const rule *of = fired->of;
    begin_function(e);
    offer_site_locals(e, of->owner);
    write_line(e, "bcsg_begin_step(g, %s);", e->names.rules[of->index]);
    e->space->fire(e, fired);
    write_changes(e, of);
    const char *comment =
        c_format(e, "%s: %s%s%s", of->name, of->text, fired->orientation ? "; " : "",
                 fired->orientation ? fired->orientation : "");
    const uint32_t turn = nth - of->first_option;
    const char *name =
        turn ? c_format(e, "fire_%s_turn_%u", of->name, turn) : c_format(e, "fire_%s", of->name);
    return end_function(e, comment,
                        e->names.has_own_loop && e->model->has_sole_site ? "inline void"
                                                                         : "BCSG_OUT_OF_LINE void",
                        name, "bcsg_generator *g, bcsg_site *site");
}

static const char *name_of_group(emitter *e, const group *named)
{
    return e->names.groups[named->index] + strlen("GROUP_");
}

const char *c_plain_fits(emitter *e, const option *tested)
{
    return c_truth(e, tested->of->condition);
}

static const char *write_fits(emitter *e, const group *tested)
{
    begin_function(e);
    offer_site_locals(e, tested);
    uint64_t always = 0;
    FOR_EACH (const option, each, tested->options) {
        const uint32_t word = each_nth / 64, bit = each_nth % 64;
        if (each->is_conditional) {
            write_line(e, "if (%s)", e->space->fits(e, each));
            write_line(e, "    fits[%u] |= UINT64_C(1) << %u; %s", word, bit,
                       c_comment(e, each->of->name));
        } else {
            always |= UINT64_C(1) << bit;
        }
        if (always && (bit == 63 || each_nth + 1 == tested->options->len)) {
            write_line(e, "fits[%u] |= UINT64_C(0x%" G_GINT64_MODIFIER "x);", word, always);
            always = 0;
        }
    }
    return end_function(e, NULL, "inline void", c_format(e, "fits_%s", name_of_group(e, tested)),
                        "const bcsg_generator *g, const bcsg_site *site, uint64_t *fits");
}

/* A weight is worked out only for a choice, since the rule's `if` may be what keeps it above 0. */
static const char *write_weigh(emitter *e, const group *weighed)
{
    begin_function(e);
    offer_site_locals(e, weighed);
    FOR_EACH (const option, each, weighed->options) {
        if (!weight_needs_site(each->of))
            continue;
        const value *weight = each->of->weight;
        write_line(e, "if (choices[%u] >> %u & 1)", each_nth / 64, each_nth % 64);
        write_line(e, "    g->weights[%s] = bcsg_positive(g, %s, \"a weight\", %s);",
                   e->names.rules[each->of->index], c_value(e, weight), c_place(e, weight->where));
    }
    if (e->body->len == 0)
        return NULL;
    return end_function(e, NULL, "void", c_format(e, "weigh_%s", name_of_group(e, weighed)),
                        "bcsg_generator *g, const bcsg_site *site, const uint64_t *choices");
}

void write_groups(emitter *e)
{
    const guint count = e->model->groups->len;
    e->fires = ARENA_ARRAY(e->pool, const char **, count + 1);
    e->fits = ARENA_ARRAY(e->pool, const char *, count + 1);
    e->weighs = ARENA_ARRAY(e->pool, const char *, count + 1);
    FOR_EACH (const group, each, e->model->groups) {
        e->fires[each->index] = ARENA_ARRAY(e->pool, const char *, each->options->len + 1);
        FOR_EACH (const option, fired, each->options)
            e->fires[each->index][fired_nth] = write_option(e, fired, fired_nth);
        if (group_is_conditional(each))
            e->fits[each->index] = write_fits(e, each);
        e->weighs[each->index] = write_weigh(e, each);
    }
}

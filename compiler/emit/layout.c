/* The decisions that come before any printing: what everything is called in C, which guards follow
 * which counters, and whether the grammar gets a stepping loop of its own. */
#include "emit/emitter.h"

#include <string.h>

/* Rechecking more guards than this costs more than searching for the ones that changed. */
enum { MOST_GUARDS_RECHECKED = 16, LONGEST_IDENTIFIER = 60 };

static const char *c_spelling(emitter *e, const char *name)
{
    GString *text = g_string_new(NULL);
    for (const char *next = name; *next && text->len < LONGEST_IDENTIFIER;
         next = g_utf8_next_char(next)) {
        const gunichar letter = g_utf8_get_char(next);
        if (letter < 128)
            g_string_append_c(text, g_ascii_isalnum(*next) ? *next : '_');
        else
            g_string_append_printf(text, "u%04x", letter);
    }
    const char *spelling = c_format(e, "%s", text->str);
    g_string_free(text, TRUE);
    return spelling;
}

const char *new_identifier(emitter *e, const char *prefix, const char *name)
{
    const char *plain = c_format(e, "%s%s", prefix, c_spelling(e, name)), *free_name = plain;
    guint uses = GPOINTER_TO_UINT(g_hash_table_lookup(e->identifiers, plain));
    while (g_hash_table_contains(e->identifiers, free_name))
        free_name = c_format(e, "%s_%u", plain, ++uses);
    g_hash_table_insert(e->identifiers, (char *)free_name, GUINT_TO_POINTER(1));
    g_hash_table_insert(e->identifiers, (char *)plain, GUINT_TO_POINTER(MAX(uses, 1)));
    return free_name;
}

static void name_everything(emitter *e)
{
    const grammar *model = e->model;
    layout *names = &e->names;
    const char *spelling = c_spelling(e, model->name);
    const bool is_usable = g_ascii_isalpha(spelling[0]) && g_ascii_strncasecmp(spelling, "bcsg", 4);
    names->grammar_name = c_format(e, "%s%s", is_usable ? "" : "g_", spelling);
    g_hash_table_insert(e->identifiers, (char *)c_format(e, "%s_grammar", names->grammar_name),
                        GUINT_TO_POINTER(1));
    names->labels = ARENA_ARRAY(e->pool, const char *, model->labels->len + 1);
    names->counters = ARENA_ARRAY(e->pool, const char *, model->counters->len + 1);
    names->params = ARENA_ARRAY(e->pool, const char *, model->params->len + 1);
    names->rules = ARENA_ARRAY(e->pool, const char *, model->rules->len + 1);
    names->groups = ARENA_ARRAY(e->pool, const char *, model->groups->len + 1);
    FOR_EACH (const label, each, model->labels)
        names->labels[each->index] = new_identifier(e, "LABEL_", each->name);
    FOR_EACH (const counter, each, model->counters)
        names->counters[each->index] = new_identifier(e, "COUNTER_", each->name);
    FOR_EACH (const param, each, model->params)
        names->params[each->index] = new_identifier(e, "PARAM_", each->name);
    FOR_EACH (const rule, each, model->rules)
        names->rules[each->index] = new_identifier(e, "RULE_", each->name);
    FOR_EACH (const group, each, model->groups) {
        const char *name = each->rewritten ? each->rewritten->name : c_format(e, "%u", each->index);
        names->groups[each->index] = new_identifier(e, "GROUP_", name);
    }
}

static void find_testers(emitter *e)
{
    const grammar *model = e->model;
    layout *names = &e->names;
    names->testers = ARENA_ARRAY(e->pool, GPtrArray *, model->counters->len + 1);
    names->is_busy = ARENA_ARRAY(e->pool, bool, model->counters->len + 1);
    FOR_EACH (const counter, each, model->counters)
        names->testers[each->index] = arena_list(e->pool);
    FOR_EACH (rule, each, model->rules) {
        FOR_EACH (const bound, limit, each->bounds) {
            GPtrArray *testers = names->testers[limit->tested->index];
            if (testers->len == 0 || g_ptr_array_index(testers, testers->len - 1) != each)
                g_ptr_array_add(testers, each);
            if (testers->len > MOST_GUARDS_RECHECKED)
                names->is_busy[limit->tested->index] = names->has_busy_counters = true;
        }
    }
}

void decide_layout(emitter *e)
{
    name_everything(e);
    find_testers(e);
    uint32_t words = 0, options = 0;
    e->names.first_words = ARENA_ARRAY(e->pool, uint32_t, e->model->groups->len + 1);
    FOR_EACH (const group, each, e->model->groups) {
        e->names.first_words[each->index] = words;
        words += bcsg_group_words(&(bcsg_group){.option_count = each->options->len});
        options += each->options->len;
    }
    e->names.has_own_loop = e->space->allows_own_loop && options > 0 &&
                            options <= MOST_OPTIONS_IN_LOOP && !e->names.has_busy_counters;
}

const char *c_group_of(const emitter *e, const label *named)
{
    return named->rewritten_by ? e->names.groups[named->rewritten_by->index] : "BCSG_NONE";
}

bool weight_needs_site(const rule *asked)
{
    return asked->weight->depends & ~(uint32_t)ON_PARAMS;
}

bool group_is_even(const group *asked)
{
    FOR_EACH (const option, each, asked->options) {
        const value *weight = each->of->weight;
        const option *first = g_ptr_array_index(asked->options, 0);
        if (!is_constant(weight) || weight->number != first->of->weight->number)
            return false;
    }
    return true;
}

bool group_is_conditional(const group *asked)
{
    FOR_EACH (const option, each, asked->options)
        if (each->is_conditional)
            return true;
    return false;
}

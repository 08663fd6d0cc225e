/* The two namespaces: numbers and counters, and labels and figures. A const or param is worked out
 * when it is first used, which lets statements come in any order and shows up circular ones. */
#include "model/resolver.h"

#include "front/foreign_words.h"

#include <string.h>

/* Each costs a look at every name, and few people read the hundredth hint. */
enum { MOST_SUGGESTIONS = 100 };

const local *find_local(const local *innermost, const char *name)
{
    while (innermost && strcmp(innermost->name, name) != 0)
        innermost = innermost->outer;
    return innermost;
}

bool suggest_name(resolver *r, const char *name, const GPtrArray *candidates)
{
    const char *near = r->suggestions++ < MOST_SUGGESTIONS ? nearest_name(name, candidates) : NULL;
    if (near)
        report_hint(r->file, "did you mean `%s`?", near);
    return near != NULL;
}

bool hint_at_foreign_word(resolver *r, const char *what, const char *word, const GPtrArray *usable)
{
    for (const foreign_word *each = NULL; (each = find_foreign_word(what, word, each));) {
        if (!each->needs || !usable ||
            g_ptr_array_find_with_equal_func((GPtrArray *)usable, each->needs, g_str_equal, NULL)) {
            report_hint(r->file, "%s", each->advice);
            return true;
        }
    }
    return false;
}

void hint_at_space(resolver *r, const char *likely)
{
    if (!r->model->names_its_space && r->is_whole)
        report_hint(r->file, "with no `space` this is a grid: did you mean to add `space %s;`?",
                    likely);
}

int choose_word(resolver *r, syntax_name name, const char *what, const char *const *words,
                size_t count)
{
    return choose_usable_word(r, name, what, words, count, UINT32_MAX);
}

int choose_usable_word(resolver *r, syntax_name name, const char *what, const char *const *words,
                       size_t count, uint32_t usable)
{
    for (size_t i = 0; i < count; i++)
        if (words[i] && strcmp(words[i], name.text) == 0)
            return (int)i;
    GPtrArray *candidates = arena_list(r->pool);
    const char *listed = "";
    for (size_t i = 0; i < count; i++) {
        if (!words[i] || (i < 32 && !(usable >> i & 1)))
            continue;
        listed = arena_format(r->pool, "%s%s`%s`", listed, candidates->len ? ", " : "", words[i]);
        g_ptr_array_add(candidates, (char *)words[i]);
    }
    report_error(r->file, name.where, "unknown %s `%s`", what, name.text);
    if (!hint_at_foreign_word(r, what, name.text, candidates) &&
        !suggest_name(r, name.text, candidates) && candidates->len > 0)
        report_hint(r->file, "here it can be %s", listed);
    return -1;
}

static void report_second_declaration(resolver *r, syntax_name name, span first)
{
    report_error(r->file, name.where, "`%s` is declared twice", name.text);
    report_hint(r->file, "it is first declared on line %u",
                source_position(r->file, first.start).line);
}

static void add_counter(resolver *r, declaration *declared)
{
    if (r->model->counters->len == MOST_COUNTERS)
        report_error(r->file, declared->name.where, "a bag holds at most %d counters",
                     MOST_COUNTERS);
    counter *made = ARENA_NEW(r->pool, counter);
    *made = (counter){declared->name.text, declared->name.where, r->model->counters->len, NULL};
    g_ptr_array_add(r->model->counters, made);
    value *reading = ARENA_NEW(r->pool, value);
    *reading = (value){.kind = VALUE_COUNTER, .depends = ON_COUNTERS, .index = made->index};
    declared->resolved = reading;
}

static void declare_number(resolver *r, declaration_kind kind, syntax_name name,
                           const syntax_expr *definition)
{
    const declaration *earlier = g_hash_table_lookup(r->numbers, name.text);
    if (earlier) {
        report_second_declaration(r, name, earlier->name.where);
        return;
    }
    if (strlen(name.text) > MOST_NAME_BYTES)
        report_error(r->file, name.where, "a name is at most %d bytes long", MOST_NAME_BYTES);
    declaration *declared = ARENA_NEW(r->pool, declaration);
    *declared = (declaration){.kind = kind, .name = name, .definition = definition};
    g_hash_table_insert(r->numbers, (char *)name.text, declared);
    g_ptr_array_add(r->number_names, (char *)name.text);
    if (kind == DECLARED_COUNTER)
        add_counter(r, declared);
}

static void declare_unnamed_counters(resolver *r, const syntax_statement *statement)
{
    if (r->model->counters->len > 0) {
        report_error(r->file, statement->where,
                     "`bag = (...)` declares the whole bag, but it "
                     "already has counters");
        report_hint(r->file, "give a named counter its first value as in `bag n = 3;`");
        return;
    }
    for (const syntax_expr *element = statement->vector.elements; element;
         element = element->next) {
        const char *name = arena_format(r->pool, "b%u", r->model->counters->len + 1);
        declare_number(r, DECLARED_COUNTER, (syntax_name){name, element->where}, element);
    }
}

static void declare_figure(resolver *r, const syntax_statement *statement)
{
    const declared_figure *earlier = g_hash_table_lookup(r->figures, statement->name.text);
    if (earlier) {
        report_second_declaration(r, statement->name, earlier->statement->name.where);
        return;
    }
    declared_figure *made = ARENA_NEW(r->pool, declared_figure);
    made->statement = statement;
    g_hash_table_insert(r->figures, (char *)statement->name.text, made);
}

static void declare_draw(resolver *r, const syntax_statement *statement)
{
    if (!statement->is_name_quoted && g_hash_table_contains(r->figures, statement->name.text)) {
        report_error(r->file, statement->name.where,
                     "`%s` is a figure, and only a label has a `draw`", statement->name.text);
        return;
    }
    label *drawn = find_label(r, statement->name, statement->is_name_quoted);
    if (drawn->draw_statement) {
        report_error(r->file, statement->name.where, "`%s` has a `draw` already", drawn->name);
        report_hint(r->file, "it is on line %u; one `draw` may list several shapes",
                    source_position(r->file, drawn->draw_statement->where.start).line);
        return;
    }
    drawn->draw_statement = statement;
    drawn->is_drawn = true;
}

static void declare_terms(resolver *r, declaration_kind kind, const syntax_term *terms)
{
    for (const syntax_term *term = terms; term; term = term->next)
        declare_number(r, kind, term->name, term->value);
}

void declare_names(resolver *r)
{
    for (const syntax_statement *statement = r->statements; statement;
         statement = statement->next) {
        if (statement->kind == STATEMENT_CONST)
            declare_terms(r, DECLARED_CONST, statement->terms);
        else if (statement->kind == STATEMENT_PARAM)
            declare_terms(r, DECLARED_PARAM, statement->terms);
        else if (statement->kind == STATEMENT_BAG)
            declare_terms(r, DECLARED_COUNTER, statement->terms);
        else if (statement->kind == STATEMENT_BAG_VECTOR)
            declare_unnamed_counters(r, statement);
        else if (statement->kind == STATEMENT_FIGURE)
            declare_figure(r, statement);
    }
    for (const syntax_statement *statement = r->statements; statement; statement = statement->next)
        if (statement->kind == STATEMENT_DRAW)
            declare_draw(r, statement);
    FOR_EACH (const char, name, r->number_names) {
        declaration *declared = g_hash_table_lookup(r->numbers, name);
        resolve_declared(r, declared, declared->name.where);
    }
}

static const value *add_param(resolver *r, const declaration *declared, const value *fallback)
{
    if (fallback->type == TYPE_TEXT) {
        report_error(r->file, fallback->where, "a param is a number or a colour, not a string");
        report_hint(r->file, "a `const` may hold a string");
        return error_value(r, fallback->where);
    }
    param *made = ARENA_NEW(r->pool, param);
    *made = (param){declared->name.text, r->model->params->len, fallback};
    g_ptr_array_add(r->model->params, made);
    value *reading = ARENA_NEW(r->pool, value);
    *reading = (value){
        .kind = VALUE_PARAM, .type = fallback->type, .depends = ON_PARAMS, .index = made->index};
    return reading;
}

const value *resolve_declared(resolver *r, declaration *declared, span use)
{
    if (declared->resolved)
        return declared->resolved;
    if (declared->is_being_resolved) {
        report_error(r->file, use, "`%s` is defined in terms of itself", declared->name.text);
        return error_value(r, use);
    }
    const bool is_param = declared->kind == DECLARED_PARAM;
    const scope in = {r, is_param ? "a param's default" : "a const", is_param ? ON_PARAMS : 0,
                      NULL};
    declared->is_being_resolved = true;
    const value *defined = resolve_value(&in, declared->definition);
    declared->resolved = is_param ? add_param(r, declared, defined) : defined;
    return declared->resolved;
}

const counter *resolve_counter(resolver *r, syntax_name name)
{
    const declaration *declared = g_hash_table_lookup(r->numbers, name.text);
    if (declared && declared->kind == DECLARED_COUNTER)
        return g_ptr_array_index(r->model->counters, declared->resolved->index);
    if (find_local(r->arguments, name.text)) {
        report_error(r->file, name.where, "`%s` is an argument, not a counter", name.text);
        report_hint(r->file,
                    "test it with `if %s ...`, and pass a new value to what the rule writes",
                    name.text);
    } else if (declared) {
        report_error(r->file, name.where, "`%s` is a %s, not a counter", name.text,
                     declared->kind == DECLARED_CONST ? "const" : "param");
        report_hint(r->file,
                    "a bound or change starts with a counter; `if` can test other numbers");
    } else if (r->is_whole) {
        static const char *const of_site[] = {"depth", "size", "x", "y", "z", NULL};
        report_error(r->file, name.where, "unknown counter `%s`", name.text);
        GPtrArray *names = g_ptr_array_new();
        FOR_EACH (const counter, known, r->model->counters)
            g_ptr_array_add(names, (char *)known->name);
        const uint32_t needed = strcmp(name.text, "depth") == 0 ? ON_DEPTH : ON_POSITION;
        if (g_strv_contains(of_site, name.text) && r->model->space->conditions_may_depend & needed)
            report_hint(r->file, "`when` sees the bag; to ask about the site, write `if %s ...`",
                        name.text);
        else if (!suggest_name(r, name.text, names))
            report_hint(r->file, "declare it with `bag %s;`", name.text);
        g_ptr_array_free(names, TRUE);
    }
    return NULL;
}

/* Rules and the start. Each alternative becomes a rule of its own, and the space's plan then sorts
 * the rules into groups and turns them into options. */
#include "model/resolver.h"

#include <string.h>

enum { MOST_QUOTED_BYTES = 400 };

/* The text of a span on one line, cut short if it is long. */
static const char *quote_source(resolver *r, span where)
{
    GString *line = g_string_new(NULL);
    const char *next = r->file->text + where.start, *end = r->file->text + where.end;
    for (; next < end && line->len < MOST_QUOTED_BYTES; next = g_utf8_next_char(next)) {
        const gunichar letter = g_utf8_get_char(next);
        if (!g_unichar_isspace(letter))
            g_string_append_unichar(line, letter);
        else if (line->len > 0 && line->str[line->len - 1] != ' ')
            g_string_append_c(line, ' ');
    }
    const char *quoted = arena_format(r->pool, "%s%s", line->str, next < end ? "..." : "");
    g_string_free(line, TRUE);
    return quoted;
}

/* In `Branch(n) -> ...`, makes n a local. Returns the locals. */
static const local *declare_arguments(resolver *r, const syntax_item *left, label *variable)
{
    const local *locals = NULL;
    uint32_t count = 0;
    for (const syntax_expr *name = left->arguments; name; name = name->next, count++) {
        if (name->kind != EXPR_NAME) {
            report_error(r->file, name->where, "on the left, an argument is a name");
            report_hint(r->file, "test its value with `if`, as in `%s(n) -> ... if n == 0`",
                        variable->name);
            continue;
        }
        for (const local *earlier = locals; earlier && count < 100; earlier = earlier->outer)
            if (strcmp(earlier->name, name->text) == 0)
                report_error(r->file, name->where, "two arguments are named `%s`", name->text);
        value *meaning = ARENA_NEW(r->pool, value);
        *meaning = (value){.kind = VALUE_ARGUMENT, .depends = ON_ARGUMENTS, .index = count};
        local *made = ARENA_NEW(r->pool, local);
        *made = (local){name->text, meaning, locals};
        locals = made;
    }
    if (variable->has_arity && variable->arity != count)
        report_error(r->file, left->where, "`%s` takes %u argument%s, not %u", variable->name,
                     variable->arity, variable->arity == 1 ? "" : "s", count);
    else
        variable->arity = count;
    variable->has_arity = true;
    return locals;
}

static void check_lone_variable(resolver *r, const syntax_statement *statement, rule *common)
{
    const piece *left = common->left;
    if (!left || left->next) {
        report_error(r->file, statement->items_where,
                     "the left-hand side of a `%s` rule is one variable", r->model->space->name);
        if (r->model->space->conditions_may_depend & ON_CELLS)
            report_hint(r->file, "to ask what lies nearby, write `if has(label,dx,dy)`");
    } else if (!left->named->is_variable) {
        report_error(r->file, left->where, "`%s` is a terminal, so no rule can rewrite it",
                     left->named->name);
        report_hint(r->file, "a variable starts with an upper-case letter");
    } else if (left->placed.last || !bcsg_is_identity(&left->placed.matrix)) {
        report_error(r->file, left->placement_where, "the left-hand side has no placement");
        report_hint(r->file, "the right-hand side is placed relative to it");
    } else {
        return;
    }
    common->left_label = NULL;
}

/* Fills in what all alternatives share. Returns the rule's arguments. */
static const local *resolve_left(resolver *r, const syntax_statement *statement, rule *common)
{
    const space_traits *space = r->model->space;
    const syntax_item *item = statement->items;
    const local *arguments = NULL;
    if (space->has_arguments && item->kind == ITEM_NAME && !item->next && !item->placement &&
        !g_hash_table_contains(r->figures, item->name.text)) {
        piece *left = ARENA_NEW(r->pool, piece);
        *left = (piece){.where = item->where, .placed = no_placement()};
        left->named = find_label(r, item->name, false);
        arguments = declare_arguments(r, item, left->named);
        common->left = left;
    } else {
        common->left = expand_items(&(scope){r, "a left-hand side", 0, NULL}, item, FOR_LEFT);
    }
    for (const piece *each = common->left; each; each = each->next)
        if (each->kind == PIECE_LABEL &&
            (!common->left_label || (each->named->is_variable && !common->left_label->is_variable)))
            common->left_label = each->named;
    if (space->has_one_variable_left && !r->is_exhausted)
        check_lone_variable(r, statement, common);
    return arguments;
}

static void resolve_condition(resolver *r, const syntax_clause *clause, const local *arguments,
                              rule *made)
{
    const scope in = {r, "an `if`", r->model->space->conditions_may_depend, arguments};
    const value *test = resolve_typed(&in, clause->exprs, TYPE_NUMBER);
    made->condition = made->condition
                          ? fold_operation(r->pool, OP_AND, made->condition, test, clause->where)
                          : test;
}

static void resolve_weight(resolver *r, const syntax_clause *clause, const local *arguments,
                           rule *made)
{
    const uint32_t may_depend = r->model->space->conditions_may_depend & ~(uint32_t)ON_CELLS;
    if (made->weight)
        report_error(r->file, clause->where, "a rule has only one weight");
    made->weight =
        resolve_typed(&(scope){r, "a weight", may_depend, arguments}, clause->exprs, TYPE_NUMBER);
    check_positive(r, made->weight, "a weight");
}

static void resolve_clauses(resolver *r, const syntax_side *side, const local *arguments,
                            rule *made)
{
    bool has_under = false;
    uint32_t count = 0;
    for (const syntax_clause *clause = side->clauses; clause; clause = clause->next) {
        if (++count > SYNTAX_MAX_DEPTH) {
            report_error(r->file, clause->where, "a rule has at most %d clauses", SYNTAX_MAX_DEPTH);
            break;
        }
        if (clause->kind == CLAUSE_IF) {
            resolve_condition(r, clause, arguments, made);
        } else if (clause->kind == CLAUSE_WEIGHT) {
            resolve_weight(r, clause, arguments, made);
        } else if (clause->kind == CLAUSE_UNDER) {
            made->under = (has_under ? made->under : 0) | resolve_under(r, clause->exprs);
            made->under_where = clause->where;
            has_under = true;
        } else if (clause->kind == CLAUSE_AVOID) {
            resolve_avoid(r, clause->exprs, made->avoidances);
        } else {
            r->arguments = arguments;
            resolve_bag_clause(r, clause, made);
            r->arguments = NULL;
        }
    }
    if (!made->weight)
        made->weight = make_constant(r->pool, 1, side->where);
    if (made->condition && is_constant(made->condition) && made->condition->number != 0)
        made->condition = NULL;
}

static uint32_t dependencies_of(const piece *pieces)
{
    uint32_t depends = 0;
    for (const piece *each = pieces; each; each = each->next) {
        depends |= each->placed.depends | dependencies_of(each->body);
        for (uint32_t i = 0; i < each->argument_count; i++)
            depends |= each->arguments[i]->depends;
    }
    return depends;
}

static void resolve_rule_statement(resolver *r, const syntax_statement *statement)
{
    grammar *model = r->model;
    rule common = {.under = r->under, .under_where = r->under_where};
    const local *arguments = resolve_left(r, statement, &common);
    common.name = statement->name.text ? statement->name.text
                  : common.left_label  ? common.left_label->name
                                       : "rule";
    if (strlen(common.name) > MOST_NAME_BYTES && statement->name.text)
        report_error(r->file, statement->name.where, "a name is at most %d bytes long",
                     MOST_NAME_BYTES);
    const char *left_text = quote_source(r, statement->items_where);
    const char *purpose = arena_format(r->pool, "an item of a `%s` rule", model->space->name);
    const scope in = {r, purpose, model->space->rules_may_depend, arguments};
    for (const syntax_side *side = statement->sides; side && !r->is_exhausted; side = side->next) {
        if (model->rules->len == MOST_RULES) {
            report_error(r->file, side->where, "a grammar has at most %d rules", MOST_RULES);
            r->is_exhausted = true;
        }
        rule *made = ARENA_NEW(r->pool, rule);
        *made = common;
        made->index = model->rules->len;
        made->where = side == statement->sides ? (span){statement->where.start, side->where.end}
                                               : side->where;
        const char *right_text = quote_source(r, side->where);
        made->text = arena_format(r->pool, "%s -> %s", left_text, *right_text ? right_text : "ε");
        made->bounds = arena_list(r->pool);
        made->changes = arena_list(r->pool);
        made->avoidances = arena_list(r->pool);
        g_ptr_array_extend(made->avoidances, r->avoidances, NULL, NULL);
        made->right = expand_items(&in, side->items, FOR_RIGHT);
        resolve_clauses(r, side, arguments, made);
        model->depends |= dependencies_of(made->right) | made->weight->depends |
                          (made->condition ? made->condition->depends : 0);
        g_ptr_array_add(model->rules, made);
    }
}

static void number_shared_names(resolver *r)
{
    typedef struct sharing {
        uint32_t count, numbered;
    } sharing;
    GHashTable *names = arena_table(r->pool);
    FOR_EACH (const rule, each, r->model->rules) {
        if (!g_hash_table_contains(names, each->name))
            g_hash_table_insert(names, (char *)each->name, ARENA_NEW(r->pool, sharing));
        ((sharing *)g_hash_table_lookup(names, each->name))->count++;
    }
    FOR_EACH (rule, each, r->model->rules) {
        sharing *shared = g_hash_table_lookup(names, each->name);
        if (shared->count > 1)
            each->name = arena_format(r->pool, "%s.%u", each->name, ++shared->numbered);
    }
}

void resolve_rules(resolver *r)
{
    for (const syntax_statement *statement = r->statements; statement; statement = statement->next)
        if (statement->kind == STATEMENT_RULE && !r->is_exhausted)
            resolve_rule_statement(r, statement);
    number_shared_names(r);
}

static void start_from_first_rule(resolver *r)
{
    const rule *first = g_ptr_array_index(r->model->rules, 0);
    r->model->start = first->left;
    for (const piece *each = first->left; each; each = each->next)
        each->named->is_written = true;
    if (first->left && first->left_label && first->left_label->arity > 0 && r->is_whole) {
        report_error(r->file, first->left->where,
                     "with no `start`, this is the start, but its arguments have no values");
        report_hint(r->file, "add a statement such as `start %s(%s);`", first->left_label->name,
                    first->left_label->arity == 1 ? "5" : "...");
    }
}

void resolve_start(resolver *r)
{
    const uint32_t may_depend = ON_PARAMS | (r->model->space->rules_may_depend & ON_RAND);
    for (const syntax_statement *statement = r->statements; statement;
         statement = statement->next) {
        if (statement->kind == STATEMENT_START) {
            r->model->start = expand_items(&(scope){r, "the start", may_depend, NULL},
                                           statement->items, FOR_START);
            r->model->depends |= dependencies_of(r->model->start);
            return;
        }
    }
    if (r->model->rules->len > 0) {
        start_from_first_rule(r);
    } else if (r->is_whole) {
        report_error(r->file, (span){0, 0}, "this grammar has no rule and no `start`");
        report_hint(r->file, "a rule looks like `S -> d S[1,0] | d;`");
    }
}

group *add_group(resolver *r, label *rewritten)
{
    group *made = ARENA_NEW(r->pool, group);
    *made = (group){r->model->groups->len, rewritten, arena_list(r->pool), NULL, false};
    if (rewritten)
        rewritten->rewritten_by = made;
    g_ptr_array_add(r->model->groups, made);
    return made;
}

void group_by_variable(resolver *r)
{
    FOR_EACH (label, each, r->model->labels)
        if (each->is_variable)
            add_group(r, each);
}

option *add_option(resolver *r, group *owner, rule *of)
{
    if (of->option_count++ == 0)
        of->first_option = owner->options->len;
    of->owner = owner;
    option *made = ARENA_NEW(r->pool, option);
    *made = (option){.of = of, .is_conditional = of->condition || of->avoidances->len > 0};
    g_ptr_array_add(owner->options, made);
    return made;
}

bool rule_avoids(const rule *of, avoid_kind kind)
{
    FOR_EACH (const avoidance, each, of->avoidances)
        if (each->kind == kind)
            return true;
    return false;
}

/* Resolves a grammar in the order that its parts depend on each other, whatever order they were
 * written in: the space, the names, the settings, the rules, and last the space's own plan. */
#include "model/resolver.h"

#include <string.h>

static const space_traits *const spaces[] = {&grid_traits, &word_traits, &plane_traits,
                                             &lines_traits, &voxels_traits};

static void report_repeats(resolver *r)
{
    static const char *const once[STATEMENT_RULE + 1] = {[STATEMENT_GRAMMAR] = "grammar",
                                                         [STATEMENT_SPACE] = "space",
                                                         [STATEMENT_START] = "start",
                                                         [STATEMENT_SELECT] = "select",
                                                         [STATEMENT_UNDER] = "under"};
    const syntax_statement *first[STATEMENT_RULE + 1] = {NULL};
    for (const syntax_statement *statement = r->statements; statement;
         statement = statement->next) {
        const statement_kind kind = statement->kind;
        if (!first[kind]) {
            first[kind] = statement;
        } else if (once[kind]) {
            report_error(r->file, statement->where, "a grammar has only one `%s` statement",
                         once[kind]);
            report_hint(r->file, "the first is on line %u",
                        source_position(r->file, first[kind]->where.start).line);
        }
    }
}

static const char *name_from_file(resolver *r)
{
    const char *slash = strrchr(r->file->name, '/');
    const char *base = slash ? slash + 1 : r->file->name, *dot = strrchr(base, '.');
    char *valid = g_utf8_make_valid(base, dot && dot > base ? dot - base : -1);
    const bool is_input = strcmp(valid, "-") == 0 || strcmp(valid, "<stdin>") == 0;
    const char *name = is_input ? "stdin" : arena_format(r->pool, "%s", valid);
    g_free(valid);
    return name;
}

/* Returns false for an unknown space, in which nothing else would make sense. */
static bool resolve_identity(resolver *r)
{
    const char *names[G_N_ELEMENTS(spaces)];
    for (size_t i = 0; i < G_N_ELEMENTS(spaces); i++)
        names[i] = spaces[i]->name;
    r->model->name = name_from_file(r);
    r->model->space = spaces[0];
    for (const syntax_statement *statement = r->statements; statement;
         statement = statement->next) {
        if (statement->kind == STATEMENT_GRAMMAR)
            r->model->name = statement->name.text;
        if (statement->kind != STATEMENT_SPACE)
            continue;
        const int chosen = choose_word(r, statement->name, "space", names, G_N_ELEMENTS(names));
        if (chosen < 0)
            return false;
        r->model->space = spaces[chosen];
        r->model->names_its_space = true;
    }
    return true;
}

grammar *resolve_grammar(source *file, const syntax_statement *statements, bool is_whole)
{
    arena *pool = file->pool;
    grammar *model = ARENA_NEW(pool, grammar);
    *model = (grammar){.file = file,
                       .statements = statements,
                       .labels = arena_list(pool),
                       .counters = arena_list(pool),
                       .params = arena_list(pool),
                       .rules = arena_list(pool),
                       .groups = arena_list(pool),
                       .accept = arena_list(pool),
                       .slotted_amounts = arena_list(pool),
                       .first_style = no_placement()};
    resolver r = {.file = file,
                  .pool = pool,
                  .model = model,
                  .statements = statements,
                  .is_whole = is_whole,
                  .numbers = arena_table(pool),
                  .figures = arena_table(pool),
                  .labels = arena_table(pool),
                  .slots = arena_table(pool),
                  .number_names = arena_list(pool),
                  .avoidances = arena_list(pool)};
    report_repeats(&r);
    if (!resolve_identity(&r))
        return model;
    declare_names(&r);
    for (const char *const *name = model->space->own_labels; name && *name; name++)
        find_label(&r, (syntax_name){*name, {0, 0}}, false);
    resolve_initial_bag(&r);
    resolve_settings(&r);
    resolve_rules(&r);
    resolve_start(&r);
    resolve_draws(&r);
    check_figures(&r);
    order_labels(&r);
    if (!r.is_exhausted)
        model->space->plan(&r);
    return model;
}

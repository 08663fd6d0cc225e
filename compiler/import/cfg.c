/* Builds a context-free grammar. The compiler's limits are checked here, where they have a place in
 * the imported file. */
#include "import/cfg.h"

#include "model/size_limits.h"

#include <string.h>

cfg *cfg_new(source *file)
{
    cfg *rules = ARENA_NEW(file->pool, cfg);
    *rules = (cfg){.file = file,
                   .variables = arena_table(file->pool),
                   .terminals = arena_table(file->pool),
                   .defined = arena_list(file->pool),
                   .last_comments = arena_list(file->pool)};
    return rules;
}

static cfg_symbol *add_symbol(cfg *rules, GHashTable *table, const char *text, span where)
{
    arena *pool = rules->file->pool;
    cfg_symbol *symbol = ARENA_NEW(pool, cfg_symbol);
    *symbol = (cfg_symbol){.text = arena_text(pool, text, strlen(text)),
                           .where = where,
                           .is_variable = table == rules->variables,
                           .sides = arena_list(pool),
                           .written_by = arena_list(pool)};
    g_hash_table_insert(table, (char *)symbol->text, symbol);
    if (strlen(text) > MOST_NAME_BYTES)
        report_error(rules->file, where, "a symbol is at most %d bytes long", MOST_NAME_BYTES);
    return symbol;
}

cfg_symbol *cfg_variable(cfg *rules, const char *text, span where)
{
    cfg_symbol *found = g_hash_table_lookup(rules->variables, text);
    return found ? found : add_symbol(rules, rules->variables, text, where);
}

cfg_symbol *cfg_terminal(cfg *rules, const char *text, span where)
{
    cfg_symbol *found = g_hash_table_lookup(rules->terminals, text);
    if (found)
        return found;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (g_unichar_iscntrl(character) && character != '\n' && character != '\t') {
            report_error(rules->file, where, "a terminal cannot hold the control character U+%04X",
                         character);
            report_hint(rules->file, "leave it out: only a tab and a line feed can be written");
            break;
        }
    }
    return add_symbol(rules, rules->terminals, text, where);
}

void cfg_define(cfg *rules, cfg_symbol *variable, span where)
{
    if (variable->comments)
        return;
    variable->comments = arena_list(rules->file->pool);
    variable->where = where;
    g_ptr_array_add(rules->defined, variable);
}

void cfg_add_side(cfg *rules, cfg_symbol *left, GPtrArray *symbols, span where)
{
    if (rules->file->error_count > 0)
        return;
    rules->symbol_count += symbols->len;
    if (++rules->side_count > MOST_RULES)
        report_error(rules->file, where, "a grammar has at most %d rules", MOST_RULES);
    else if (rules->symbol_count >= MOST_STATEMENTS) /* the start is one more */
        report_error(rules->file, where, "a grammar has at most %d symbols", MOST_STATEMENTS);
    cfg_side *side = ARENA_NEW(rules->file->pool, cfg_side);
    *side = (cfg_side){.left = left, .symbols = symbols};
    cfg_define(rules, left, where);
    g_ptr_array_add(left->sides, side);
    FOR_EACH (cfg_symbol, each, symbols) {
        g_ptr_array_add(each->written_by, side);
        side->unproductive += each->is_variable;
    }
}

bool is_textbook_variable(const char *text)
{
    if (!g_unichar_isupper(g_utf8_get_char(text)))
        return false;
    const char *rest = g_utf8_next_char(text);
    rest += strspn(rest, "0123456789'");
    return *rest == '\0' || *rest == '_';
}

/* Finds the start of an imported grammar, and the rules that take part in deriving a word. Courses
 * set grammars with useless symbols on purpose, and `check` would warn of each. */
#include "import/cfg.h"

static void reach_from(const cfg *rules, cfg_symbol *first, bool needs_productive)
{
    FOR_EACH (cfg_symbol, each, rules->defined)
        each->is_reached = false;
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    first->is_reached = true;
    g_ptr_array_add(pending, first);
    FOR_EACH (const cfg_symbol, variable, pending)
        FOR_EACH (const cfg_side, side, variable->sides) {
            if (needs_productive && side->unproductive > 0)
                continue;
            FOR_EACH (cfg_symbol, each, side->symbols)
                if (each->is_variable && !each->is_reached) {
                    each->is_reached = true;
                    g_ptr_array_add(pending, each);
                }
        }
}

static bool reaches(const cfg *rules, cfg_symbol *from, const cfg_symbol *to)
{
    reach_from(rules, from, false);
    return to->is_reached;
}

static bool is_written_by_another(const cfg_symbol *variable)
{
    FOR_EACH (const cfg_side, side, variable->written_by)
        if (side->left != variable && side->left->named_after != variable)
            return true;
    return false;
}

/* S, or among longer names the only one that no other writes. */
static cfg_symbol *likely_start(const cfg *rules)
{
    const cfg_symbol *first = rules->defined->pdata[0];
    if (is_textbook_variable(first->text)) {
        cfg_symbol *s = g_hash_table_lookup(rules->variables, "S");
        return s && s->sides->len > 0 && first->text[0] != 'S' ? s : NULL;
    }
    cfg_symbol *top = NULL;
    FOR_EACH (cfg_symbol, each, rules->defined) {
        if (each->suffix || is_written_by_another(each))
            continue;
        if (top)
            return NULL;
        top = each;
    }
    return top;
}

void choose_start(cfg *rules)
{
    if (rules->start)
        return;
    cfg_symbol *first = rules->defined->pdata[0], *likely = likely_start(rules);
    rules->start = first;
    if (!likely || likely == first)
        return;
    if (reaches(rules, likely, first) && !reaches(rules, first, likely)) {
        rules->start = likely;
        report_warning(rules->file, likely->where,
                       "`%s` is taken as the start, since the first rule does not lead to it",
                       likely->text);
    } else if (g_str_equal(likely->text, "S")) {
        report_warning(rules->file, first->where,
                       "`%s` is taken as the start, since its rule comes first", first->text);
    } else {
        return;
    }
    report_hint(rules->file, "for the other, add the line `# start: %s`",
                (rules->start == first ? likely : first)->text);
}

static void note_productive(const cfg_side *side, GPtrArray *found)
{
    if (side->unproductive == 0 && !side->left->is_productive) {
        side->left->is_productive = true;
        g_ptr_array_add(found, side->left);
    }
}

static void find_productive(const cfg *rules)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    FOR_EACH (const cfg_symbol, variable, rules->defined)
        FOR_EACH (const cfg_side, side, variable->sides)
            note_productive(side, found);
    FOR_EACH (const cfg_symbol, variable, found)
        FOR_EACH (cfg_side, side, variable->written_by) {
            side->unproductive--;
            note_productive(side, found);
        }
}

static void warn_of_useless(const cfg *rules, const cfg_symbol *variable)
{
    source *file = rules->file;
    if (variable->suffix)
        return;
    if (variable->sides->len == 0) {
        report_warning(file, variable->where,
                       "`%s` has no rule, so the rules that write it become comments",
                       variable->text);
        report_hint(file, "give it a rule, or if it is a terminal, write `\"%s\"`", variable->text);
    } else if (!variable->is_productive) {
        report_warning(file, variable->where,
                       "`%s` derives no word, so the rules that hold it become comments",
                       variable->text);
    } else if (!variable->is_reached) {
        report_warning(file, variable->where,
                       "no word from `%s` needs `%s`, so its rules become comments",
                       rules->start->text, variable->text);
    }
}

void mark_useful_rules(cfg *rules)
{
    find_productive(rules);
    reach_from(rules, rules->start, true);
    const bool is_empty = !rules->start->is_productive;
    if (is_empty) {
        report_warning(rules->file, rules->start->where,
                       "`%s` derives no word, so the language is empty", rules->start->text);
        report_hint(rules->file, "each of its rules leaves a variable that cannot finish");
    }
    FOR_EACH (const cfg_symbol, variable, rules->defined) {
        if (!is_empty)
            warn_of_useless(rules, variable);
        FOR_EACH (cfg_side, side, variable->sides) {
            side->is_useful = is_empty || (variable->is_reached && side->unproductive == 0);
            FOR_EACH (const cfg_symbol, each, side->symbols)
                if (!is_empty && each->is_variable && each->sides->len == 0)
                    warn_of_useless(rules, each);
        }
    }
}

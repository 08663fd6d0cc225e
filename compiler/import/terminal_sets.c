/* Spells out the sets of terminals that EBNF abbreviates: `[a-z]`, `"0" .. "9"` and
 * `letter - "x"`. */
#include "import/written_rules.h"

enum { MOST_SET_MEMBERS = 1000, MOST_EXCEPTION_WORK = 2000000 };

static void add_character(cfg *rules, GPtrArray *set, gunichar character, span where)
{
    char text[8] = {0};
    g_unichar_to_utf8(character, text);
    cfg_symbol *terminal = cfg_terminal(rules, text, where);
    if (!g_ptr_array_find(set, terminal, NULL))
        g_ptr_array_add(set, terminal);
}

static bool add_range(cfg *rules, GPtrArray *set, gunichar low, gunichar high, span where)
{
    if (low > high) {
        report_error(rules->file, where, "this range runs backwards");
    } else if (high - low + set->len >= MOST_SET_MEMBERS) {
        report_error(rules->file, where, "a range or a class holds at most %d characters",
                     MOST_SET_MEMBERS);
        report_hint(rules->file, "each becomes a rule, so list only those that are needed");
    }
    for (gunichar each = low; each <= high && rules->file->error_count == 0; each++)
        if (g_unichar_validate(each))
            add_character(rules, set, each, where);
    return rules->file->error_count == 0;
}

static gunichar take_character(const char **at)
{
    const gunichar coded = read_character_code(at);
    if (coded)
        return coded;
    const gunichar character = g_utf8_get_char(*at);
    *at = g_utf8_next_char(*at);
    if (character != '\\' || (**at != 'n' && **at != 't' && **at != 'r'))
        return character;
    const char letter = *(*at)++;
    return letter == 'n' ? '\n' : letter == 't' ? '\t' : '\r';
}

GPtrArray *terminals_of_class(cfg *rules, const rule_token *class)
{
    GPtrArray *set = arena_list(rules->file->pool);
    const bool is_negated = class->text[0] == '^' && class->text[1];
    bool is_listed['~' + 1] = {false};
    for (const char *at = class->text + is_negated; *at;) {
        const gunichar low = take_character(&at);
        const bool is_range = at[0] == '-' && at[1];
        at += is_range;
        const gunichar high = is_range ? take_character(&at) : low;
        for (gunichar each = low; each <= MIN(high, '~'); each++)
            is_listed[each] = true;
        if (!is_negated && !add_range(rules, set, low, high, class->where))
            return NULL;
    }
    if (!is_negated)
        return set;
    report_warning(rules->file, class->where,
                   "this is read as the other printable characters of ASCII");
    report_hint(rules->file, "for another alphabet, list the characters that are allowed");
    for (gunichar each = ' '; each <= '~'; each++)
        if (!is_listed[each])
            add_character(rules, set, each, class->where);
    return set;
}

static bool is_character(const cfg_symbol *symbol)
{
    return symbol && !symbol->is_variable && *g_utf8_next_char(symbol->text) == '\0';
}

GPtrArray *terminals_between(cfg *rules, const cfg_symbol *low, const cfg_symbol *high, span where)
{
    if (!is_character(low) || !is_character(high)) {
        report_error(rules->file, where, "these dots are not between two single characters");
        report_hint(rules->file, "write a range as `0 | ... | 9` or `\"a\" .. \"z\"`, or put the "
                                 "dots in quotes");
        return NULL;
    }
    GPtrArray *set = arena_list(rules->file->pool);
    return add_range(rules, set, g_utf8_get_char(low->text), g_utf8_get_char(high->text), where)
               ? set
               : NULL;
}

/* Adds to `found` all that `first` leads to. False unless each of its words is one terminal. */
static bool list_choices(cfg_symbol *first, GPtrArray *found, GHashTable *seen, size_t *work)
{
    g_ptr_array_add(found, first);
    g_hash_table_add(seen, first);
    FOR_EACH (const cfg_symbol, each, found) {
        if (each->is_variable && each->sides->len == 0)
            return false;
        FOR_EACH (const cfg_side, side, each->sides) {
            if (side->symbols->len != 1 || ++*work > MOST_EXCEPTION_WORK)
                return false;
            if (g_hash_table_add(seen, side->symbols->pdata[0]))
                g_ptr_array_add(found, side->symbols->pdata[0]);
        }
    }
    return true;
}

static bool resolve_exception(cfg *rules, const cfg_exception *exception, size_t *work)
{
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    g_autoptr(GPtrArray) removed = g_ptr_array_new();
    g_autoptr(GHashTable) is_kept = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) is_removed = g_hash_table_new(NULL, NULL);
    if (!list_choices(exception->kept, kept, is_kept, work) ||
        !list_choices(exception->removed, removed, is_removed, work))
        return false;
    FOR_EACH (cfg_symbol, each, kept)
        if (!each->is_variable && !g_hash_table_contains(is_removed, each)) {
            GPtrArray *symbols = arena_list(rules->file->pool);
            g_ptr_array_add(symbols, each);
            cfg_add_side(rules, exception->variable, symbols, exception->where);
        }
    if (exception->variable->sides->len == 0 && rules->file->error_count == 0)
        report_error(rules->file, exception->where, "this exception leaves nothing");
    return true;
}

/* One exception may need another that stands later. */
void resolve_exceptions(cfg *rules, const GPtrArray *exceptions)
{
    size_t work = 0;
    const cfg_exception *unresolved = NULL;
    for (bool has_changed = true; has_changed && work <= MOST_EXCEPTION_WORK;) {
        has_changed = false;
        unresolved = NULL;
        FOR_EACH (const cfg_exception, each, exceptions) {
            if (rules->file->error_count > 0)
                return;
            work++;
            if (each->variable->sides->len > 0)
                continue;
            if (resolve_exception(rules, each, &work))
                has_changed = true;
            else if (!unresolved)
                unresolved = each;
        }
    }
    if (unresolved && rules->file->error_count == 0) {
        report_error(rules->file, unresolved->where,
                     "this exception cannot be imported: each side of `-` must be a choice of "
                     "single terminals");
        report_hint(rules->file, "write rules for what is left, or if `-` is a terminal, quote it");
    }
}

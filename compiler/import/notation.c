/* Reads rules as textbooks, BNF and EBNF write them. The notations share their signs and give them
 * different meanings, so the whole file decides. A comment such as `# notation: ebnf` overrules
 * that, and each guess that could well be wrong is a warning which names the comment. */
#include "import/readers.h"
#include "import/written_rules.h"

#include <string.h>

/* The value in a comment `key: value`, or NULL. */
static const char *setting_in(const rule_comment *comment, const char *key)
{
    const size_t length = strlen(key);
    if (strncmp(comment->text, key, length) != 0 || comment->text[length] != ':')
        return NULL;
    return comment->text + length + 1 + strspn(comment->text + length + 1, " \t");
}

/* 1 or 2 for the value that is asked for, and 0 for neither. */
static int asked_choice(const written_grammar *in, const char *key, const char *one,
                        const char *other)
{
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const char *value = setting_in(comment, key);
        if (!value)
            continue;
        if (g_ascii_strcasecmp(value, one) == 0 || g_ascii_strcasecmp(value, other) == 0)
            return g_ascii_strcasecmp(value, one) == 0 ? 1 : 2;
        report_warning(in->file, comment->where, "this is only a comment");
        report_hint(in->file, "as a setting, it is `%s: %s` or `%s: %s`", key, one, key, other);
    }
    return 0;
}

static void set_asked_start(const written_grammar *in)
{
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const char *name = setting_in(comment, "start");
        if (name && g_hash_table_contains(in->names, name))
            in->rules->start = cfg_variable(in->rules, name, comment->where);
        else if (name)
            report_warning(in->file, comment->where, "`%s` has no rule, so this is only a comment",
                           name);
    }
}

static bool ends_with_stop(const written_rule *rule)
{
    return rule->end > rule->first && is_sign(rule->end - 1, ";.,");
}

static bool writes_sign(const written_grammar *in, const char *sign)
{
    FOR_EACH (const written_rule, rule, in->written)
        for (const rule_token *at = rule->first; at < rule->end; at++)
            if (is_sign(at, sign))
                return true;
    return false;
}

/* A list of rules with commas between them may lack the last. */
static bool all_end_with_stops(const written_grammar *in)
{
    bool are_listed = false;
    FOR_EACH (const written_rule, rule, in->written) {
        const bool is_last = rule_nth + 1 == in->written->len;
        if (!ends_with_stop(rule))
            return is_last && are_listed;
        if (rule->end[-2].kind == RULE_BAR && !in->is_iso)
            return false;
        are_listed = is_sign(rule->end - 1, ",");
    }
    return true;
}

static void warn_of_stop(const written_grammar *in, const rule_token *stop, bool is_dropped)
{
    if (!is_dropped) {
        report_warning(in->file, stop->where,
                       "this `%s` is read as a terminal, since not every rule ends so", stop->text);
        report_hint(in->file, "remove it, or if it is meant, write `\"%s\"`", stop->text);
    } else if (writes_sign(in, stop->text) || (stop->follows_blank && !stop->starts_line)) {
        report_warning(in->file, stop->where, "this `%s` is read as the end of its rule",
                       stop->text);
        report_hint(in->file, "if it is a terminal, write `\"%s\"`", stop->text);
    }
}

/* A last `;`, `.` or `,` closes a rule where every rule has one, or another follows on its line. */
static void drop_stops(const written_grammar *in)
{
    const bool are_stops = in->operators == OPERATORS_ALL || all_end_with_stops(in);
    const rule_token *dropped = NULL, *kept = NULL;
    FOR_EACH (written_rule, rule, in->written) {
        if (!ends_with_stop(rule))
            continue;
        const rule_token *stop = rule->end - 1;
        if (are_stops || !rule->end->starts_line) {
            dropped = dropped ? dropped : stop;
            rule->end--;
        } else if (!kept && !stop->follows_blank) {
            kept = stop;
        }
    }
    if (kept)
        warn_of_stop(in, kept, false);
    if (dropped && in->operators != OPERATORS_ALL)
        warn_of_stop(in, dropped, true);
}

/* How many tokens from `at` spell one name, as `if-part` or ISO's `decimal digit` does. */
static size_t longest_name(const written_grammar *in, const rule_token *at, const rule_token *end,
                           const char **name)
{
    enum { MOST_NAME_TOKENS = 16 };
    g_autoptr(GString) text = g_string_new(at->text);
    size_t count = 1;
    /* With no rule, it is still one name where `-` cannot be a terminal. */
    bool is_unknown = in->operators == OPERATORS_ALL && !g_hash_table_contains(in->names, at->text);
    for (const rule_token *next = at + 1; next < end && next - at < MOST_NAME_TOKENS; next++) {
        const bool is_hyphen = is_sign(next, "-") && !next->follows_blank;
        if (!is_hyphen && (next->kind != RULE_WORD || (next->follows_blank && !in->is_iso)))
            break;
        g_string_append_printf(text, "%s%s", next->follows_blank ? " " : "", next->text);
        is_unknown &= !next->follows_blank;
        if (!is_hyphen && (is_unknown || g_hash_table_contains(in->names, text->str))) {
            count = (size_t)(next - at) + 1;
            *name = arena_text(in->file->pool, text->str, text->len);
        }
    }
    return count;
}

static void join_names(const written_grammar *in, written_rule *rule)
{
    rule_token *kept = rule->first;
    for (const rule_token *at = rule->first; at < rule->end; kept++) {
        rule_token joined = *at;
        at += at->kind == RULE_WORD ? longest_name(in, at, rule->end, &joined.text) : 1;
        joined.where.end = at[-1].where.end;
        joined.closer = 0;
        *kept = joined;
    }
    rule->end = kept;
    pair_brackets(rule);
}

/* A comment goes with the rule on whose lines it stands, or else with the next. */
static void keep_comments(const written_grammar *in)
{
    guint index = 0;
    FOR_EACH (const rule_comment, comment, in->tokens.comments) {
        const uint32_t line = source_position(in->file, comment->where.start).line;
        const written_rule *rule = NULL;
        for (; index < in->written->len; index++, rule = NULL) {
            rule = in->written->pdata[index];
            if (source_position(in->file, rule->end[-1].where.end).line >= line)
                break;
        }
        if (!setting_in(comment, "notation") && !setting_in(comment, "symbols") &&
            !setting_in(comment, "start"))
            g_ptr_array_add(rule ? cfg_variable(in->rules, rule->name, rule->where)->comments
                                 : in->rules->last_comments,
                            (char *)comment->text);
    }
}

/* Each scan shows something that the next needs. */
static void scan_in_own_notation(written_grammar *in)
{
    known_notation known = {0};
    in->tokens = scan_rules(in->file, known);
    find_rules(in, false);
    known.lacks_angled_names = !in->has_angled_names;
    in->tokens = scan_rules(in->file, known);
    find_rules(in, false);
    choose_operators(in, (asked_notation)asked_choice(in, "notation", "bnf", "ebnf"));
    known.lacks_classes = in->operators == OPERATORS_NONE;
    known.is_iso = in->is_iso;
    known.names = in->operators == OPERATORS_ALL ? in->names : NULL;
    in->tokens = scan_rules(in->file, known);
    find_rules(in, true);
}

void read_written_rules(cfg *rules)
{
    source *file = rules->file;
    written_grammar in = {.rules = rules,
                          .file = file,
                          .operator_variables = arena_table(file->pool),
                          .exceptions = arena_list(file->pool)};
    scan_in_own_notation(&in);
    if (file->error_count > 0)
        return;
    drop_stops(&in);
    FOR_EACH (written_rule, rule, in.written)
        join_names(&in, rule);
    in.split = (symbol_split)asked_choice(&in, "symbols", "letters", "words");
    choose_split(&in);
    FOR_EACH (const written_rule, rule, in.written)
        if (file->error_count == 0)
            read_right_side(&in, rule);
    resolve_exceptions(rules, in.exceptions);
    if (file->error_count > 0)
        return;
    set_asked_start(&in);
    keep_comments(&in);
}

/* Cuts the tokens into rules. A rule starts a line, or follows a `;`, `.` or `,`, with
 *
 *     head = [ NUMBER ("." | ")" | ":") | "(" NUMBER ")" | "[" NUMBER "]" ] NAME ARROW
 *
 * and runs to the next head. */
#include "import/written_rules.h"

#include <string.h>

enum { MOST_HEAD_TOKENS = 16 };

static bool is_name(const rule_token *token)
{
    return token->kind == RULE_WORD || token->kind == RULE_ANGLED;
}

static bool is_number(const rule_token *token)
{
    return token->kind == RULE_WORD && g_ascii_isdigit(token->text[0]) &&
           strlen(token->text + strspn(token->text, "0123456789")) <= 1;
}

static rule_token *skip_rule_number(rule_token *at)
{
    if (is_sign(at, "([") && is_number(at + 1) && is_sign(at + 2, ")]"))
        return at + 3;
    if (at->kind == RULE_CLASS && g_ascii_isdigit(at->text[0]))
        return at + 1;
    if (is_number(at) && is_sign(at + 1, ".):") && is_name(at + 2))
        return at + 2;
    return is_sign(at, "-*") || g_str_equal(at->text, "•") ? at + 1 : at;
}

static bool could_be_arrow(const rule_token *token)
{
    return token->kind == RULE_ARROW || (token->kind == RULE_SIGN && strchr(":=", token->text[0]));
}

/* The arrow after the names at `name`, or NULL. `like` is the file's first arrow, if it is known.
 */
static rule_token *arrow_after(rule_token *name, const rule_token *like)
{
    rule_token *at = name;
    while (at - name < MOST_HEAD_TOKENS && (at == name || !at->starts_line) &&
           (is_name(at) || (at > name && is_sign(at, "-") && !at->follows_blank)))
        at++;
    if (at == name || !could_be_arrow(at) || (at->starts_line && !name->starts_line))
        return NULL;
    if (!like)
        return at;
    if (like->kind != RULE_ARROW)
        return at->kind == RULE_SIGN && g_str_equal(at->text, like->text) ? at : NULL;
    /* Under a rule of its own, a line that starts with an arrow is one more alternative. */
    return at->kind == RULE_ARROW && (!at->starts_line || at == name + 1) ? at : NULL;
}

/* `=` and `:` are arrows only in a file that has no better one. */
static const rule_token *first_arrow(const rule_tokens *tokens)
{
    const rule_token *found = NULL;
    for (rule_token *at = tokens->items; at->kind != RULE_END; at++) {
        const rule_token *arrow = at->starts_line ? arrow_after(skip_rule_number(at), NULL) : NULL;
        if (arrow && arrow->kind == RULE_ARROW)
            return arrow;
        found = found ? found : arrow;
    }
    return found;
}

void refuse_unrestricted(source *file, span left)
{
    report_error(file, left, "this is an unrestricted rule: its left side is not one variable");
    report_hint(file,
                "only context-free rules can be imported; if `%.*s` is one name, put it in "
                "`<>` wherever it stands",
                (int)(left.end - left.start), file->text + left.start);
}

/* ISO allows blanks in a name. NULL where these are several symbols. */
static const char *name_between(const written_grammar *in, const rule_token *first,
                                const rule_token *arrow)
{
    const char *name = first->text;
    for (const rule_token *at = first + 1; at < arrow; at++) {
        if (at->kind == RULE_ANGLED || first->kind == RULE_ANGLED ||
            (at->follows_blank && (!in->is_iso || is_textbook_variable(at->text))))
            return NULL;
        name = arena_format(in->file->pool, "%s%s%s", name, at->follows_blank ? " " : "", at->text);
    }
    return name;
}

static written_rule *add_rule(written_grammar *in, const rule_token *name, rule_token *arrow,
                              bool is_final)
{
    written_rule *rule = ARENA_NEW(in->file->pool, written_rule);
    *rule = (written_rule){name_between(in, name, arrow),
                           {name->where.start, arrow[-1].where.end},
                           arrow,
                           arrow + 1,
                           arrow + 1};
    if (!rule->name && is_final)
        refuse_unrestricted(in->file, rule->where);
    rule->name = rule->name ? rule->name : name->text;
    g_ptr_array_add(in->written, rule);
    g_hash_table_add(in->names, (char *)rule->name);
    in->longest_name = MAX(in->longest_name, strlen(rule->name));
    in->has_angled_names |= name->kind == RULE_ANGLED;
    in->has_textbook_names &= is_textbook_variable(rule->name);
    return rule;
}

static void refuse_line(source *file, const rule_token *first)
{
    report_error(file, first->where, "this line is no rule, nor part of one");
    report_hint(file, "a rule looks like `S -> aSb | λ`; start more alternatives with `|`, and a "
                      "comment with `#`");
}

/* Where rules have no closing sign, a line that has lost its arrow must not pass as more symbols.
 */
static void check_continuation(written_grammar *in, const rule_token *first)
{
    source *file = in->file;
    if (first->kind == RULE_BAR || first->kind == RULE_ARROW || first[-1].kind == RULE_BAR ||
        could_be_arrow(first - 1) || (is_sign(first, ";.") && first[1].starts_line))
        return;
    const bool is_indented = source_position(file, first->where.start).column > 1;
    const bool is_ebnf = in->operators == OPERATORS_ALL;
    if (!is_indented && !is_ebnf) {
        refuse_line(file, first);
    } else if (is_ebnf ? !is_indented && !in->is_iso && is_name(first) : !in->has_angled_names) {
        report_warning(file, first->where, "this line is read as more of the alternative above");
        report_hint(file, "if it is another alternative, start it with `|`");
    }
}

static rule_token *arrow_of_head(const written_grammar *in, rule_token *at, const rule_token *like)
{
    if (!like || !(at->starts_line || is_sign(at - 1, like->kind == RULE_ARROW ? ";.," : ";.")))
        return NULL;
    rule_token *arrow = arrow_after(skip_rule_number(at), like);
    if (!arrow || at->starts_line || in->written->len == 0)
        return arrow;
    const written_rule *before = in->written->pdata[in->written->len - 1];
    const bool is_same = g_str_equal(arrow->text, before->arrow->text);
    return is_same && (like->kind == RULE_ARROW || in->is_iso) ? arrow : NULL;
}

void find_rules(written_grammar *in, bool is_final)
{
    const rule_token *like = first_arrow(&in->tokens);
    in->written = arena_list(in->file->pool);
    in->names = arena_table(in->file->pool);
    in->is_iso = like && is_sign(like, "=");
    in->has_angled_names = false;
    in->has_textbook_names = true;
    written_rule *rule = NULL;
    for (rule_token *at = in->tokens.items; at->kind != RULE_END && !in->file->error_count; at++) {
        rule_token *arrow = arrow_of_head(in, at, like);
        if (arrow) {
            rule = add_rule(in, skip_rule_number(at), arrow, is_final);
            at = arrow;
        } else if (rule) {
            rule->end = at + 1;
            if (is_final && at->starts_line)
                check_continuation(in, at);
        } else if (is_final) {
            refuse_line(in->file, at);
        }
    }
}

/* Reads a source a statement at a time, and recovers from those that fail. A missing `;` is noticed
 * late, often at the next rule's arrow, so the likely boundaries are tried with the parser itself
 * and both statements are kept. After any other fault, reading goes on at the next `;`. */
#include "front/reading.h"

static uint32_t start_of_line(const reading *failed)
{
    uint32_t index = failed->stop;
    while (index > failed->first && !failed->input->tokens[index].starts_line)
        index--;
    return index;
}

/* Steps back over one name and its brackets. */
static uint32_t start_of_previous_item(const reading *failed)
{
    int depth = 0;
    uint32_t index = failed->stop;
    while (index > failed->first) {
        yytoken_kind_t kind = failed->input->tokens[--index].kind;
        depth += is_closing_bracket(kind) - is_opening_bracket(kind);
        if (depth <= 0 && kind != TOKEN_OPEN_ROUND && kind != TOKEN_OPEN_SQUARE)
            break;
    }
    return index;
}

static bool starts_statement(const reading *failed, uint32_t index)
{
    const token *first = &failed->input->tokens[index];
    if (first->kind == TOKEN_END)
        return true;
    /* In `S -> a start b;` the word is more likely meant as a label. */
    if (is_statement_word(first->kind) && !first->starts_line && failed->expected[TOKEN_NAME])
        return false;
    reading following = read_statement(failed->input, index, NO_LIMIT);
    return following.stop > failed->stop &&
           (is_statement_word(first->kind) ? following.stop > index + 1 : following.saw_arrow);
}

/* Reads the statement again as if a `;` stood where one is missing. Fails where none is. */
static bool supply_semicolon(const reading *failed, reading *repaired)
{
    const uint32_t boundaries[] = {start_of_line(failed), failed->stop,
                                   start_of_previous_item(failed)};
    for (size_t i = 0; i < G_N_ELEMENTS(boundaries); i++) {
        if (boundaries[i] == failed->first || !starts_statement(failed, boundaries[i]))
            continue;
        *repaired = read_statement(failed->input, failed->first, boundaries[i]);
        if (repaired->statement)
            return true;
    }
    return false;
}

/* A `;` inside brackets, as in `bag (0, 1; 1)`, is followed by their closing. */
static bool is_inside_brackets(const token *semicolon)
{
    int depth = 0;
    for (const token *next = semicolon + 1; depth >= 0; next++) {
        if (next->kind == TOKEN_END || next->kind == TOKEN_SEMICOLON || next->kind == TOKEN_ARROW ||
            is_statement_word(next->kind))
            return false;
        depth += is_opening_bracket(next->kind) - is_closing_bracket(next->kind);
    }
    return true;
}

static uint32_t start_of_next_statement(const reading *failed)
{
    const token *tokens = failed->input->tokens;
    uint32_t index = failed->stop;
    for (; tokens[index].kind != TOKEN_END; index++)
        if (tokens[index].kind == TOKEN_SEMICOLON && !is_inside_brackets(&tokens[index]))
            return index + 1;
    return index;
}

/* Moves `*next` past the statement, and returns NULL where it is lost. */
static syntax_statement *take_statement(const token_list *input, uint32_t *next)
{
    source *file = input->file;
    reading run = read_statement(input, *next, NO_LIMIT), repaired;
    if (run.tree.is_too_deep) {
        report_error(file, run.tree.too_deep_at, "this is nested more than %d levels deep",
                     SYNTAX_MAX_DEPTH);
        report_hint(file, "each bracket and each operator of a chain is a level; name some parts "
                          "with `const` or `figure`");
    } else if (run.statement) {
        *next = run.stop + 1;
        return run.statement;
    } else if (supply_semicolon(&run, &repaired)) {
        uint32_t end = repaired.statement->where.end;
        report_error(file, (span){end, end}, "expected `;` at the end of this statement");
        report_hint(file, "every statement ends with `;`, and a rule has one after its last side");
        *next = repaired.limit;
        return repaired.tree.is_too_deep ? NULL : repaired.statement;
    } else {
        report_syntax_error(&run);
    }
    *next = start_of_next_statement(&run);
    return NULL;
}

syntax_statement *parse_source(source *file, bool *is_whole)
{
    *is_whole = file->error_count == 0;
    token_list input = scan_source(file);
    syntax_statement *first = NULL, **link = &first;
    uint32_t next = 0;
    bool is_space_lost = false;
    while (input.tokens[next].kind != TOKEN_END && file->error_count < MAX_SYNTAX_ERRORS) {
        const bool names_space = input.tokens[next].kind == TOKEN_SPACE;
        *link = take_statement(&input, &next);
        is_space_lost |= names_space && !*link;
        if (*link)
            link = &(*link)->next;
        else
            *is_whole = false;
    }
    if (file->error_count >= MAX_SYNTAX_ERRORS)
        *is_whole = false;
    if (file->error_count > 0 && report_foreign_notation(&input)) {
        *is_whole = false;
        first = NULL;
    }
    g_free(input.tokens);
    /* Read as a grid, the rest would give errors that are not its own. */
    return is_space_lost ? NULL : first;
}

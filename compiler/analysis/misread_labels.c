/* Warns of labels that were likely meant as something else. Any name is a valid label, so `aSb`,
 * `λ` and `sphere` all compile. A label that is quoted, or has a `draw` or a rule, is taken as
 * meant.
 */
#include "analysis/analysis.h"
#include "analysis/warnings.h"
#include "front/foreign_words.h"

#include <string.h>

/* A name such as `isEmpty` holds the variable E by chance, which shows in its many letters. */
enum { MOST_LETTERS_BETWEEN_VARIABLES = 3, MOST_SPLIT_BYTES = 40 };

typedef struct label_survey {
    const flow *graph;
    GHashTable *variables; /* those with rules */
    GHashTable *terminals;
    GHashTable *definitions;
    bool is_textual; /* the user has strings of symbols in mind */
    bool has_offset, has_stack, has_shape;
    span first_stack; /* two items that fall on one cell, or a text in a cell */
} label_survey;

static bool is_in_space(const grammar *model, const char *name)
{
    return strcmp(model->space->name, name) == 0;
}

static size_t longest_variable_at(const label_survey *survey, const char *at)
{
    char prefix[MOST_SPLIT_BYTES + 1];
    size_t length = g_strlcpy(prefix, at, sizeof prefix);
    while (length > 0 && !g_hash_table_contains(survey->variables, prefix))
        prefix[--length] = '\0';
    return length;
}

/* `a S b` for `aSb`, or NULL where the name does not fall into symbols. */
static const char *split_symbols(const label_survey *survey, const char *name)
{
    arena *pool = survey->graph->pool;
    if (strlen(name) > MOST_SPLIT_BYTES || g_utf8_strlen(name, -1) < 2 || strchr(name, '_'))
        return NULL;
    const char *split = "", *letters = "";
    bool has_variable = false, are_all_known = true, is_wordy = false;
    for (const char *at = name; *at;) {
        const size_t length = longest_variable_at(survey, at);
        const char *part =
            arena_text(pool, at, length ? length : (size_t)(g_utf8_next_char(at) - at));
        if (length)
            letters = "";
        else if (g_unichar_isupper(g_utf8_get_char(at)))
            return NULL;
        else if (!strstr(letters, part))
            letters = arena_format(pool, "%s%s", letters, part);
        has_variable |= length > 0;
        are_all_known &= length > 0 || g_hash_table_contains(survey->terminals, part);
        is_wordy |= g_utf8_strlen(letters, -1) > MOST_LETTERS_BETWEEN_VARIABLES;
        const char *quote = !length && !g_unichar_isalpha(g_utf8_get_char(at)) ? "\"" : "";
        split = arena_format(pool, "%s%s%s%s%s", split, at > name ? " " : "", quote, part, quote);
        at += strlen(part);
    }
    return are_all_known || (survey->is_textual && has_variable && !is_wordy) ? split : NULL;
}

/* What `aSb` was meant to write is reached after all. */
static void excuse_variables_in(const label_survey *survey, const char *split)
{
    g_auto(GStrv) parts = g_strsplit(split, " ", -1);
    for (char **part = parts; *part; part++) {
        const label *variable = g_hash_table_lookup(survey->variables, *part);
        if (variable)
            survey->graph->nodes[variable->index].is_explained = true;
    }
}

static bool warn_of_run_together(const label_survey *survey, const label *named)
{
    source *file = survey->graph->model->file;
    const char *split =
        survey->is_textual || named->is_variable ? split_symbols(survey, named->name) : NULL;
    if (!split)
        return false;
    report_warning(file, named->bare_use, "`%s` is read as one %s", named->name,
                   named->is_variable ? "variable, which has no rule" : "terminal");
    report_hint(file, "put spaces between symbols: `%s`", split);
    excuse_variables_in(survey, split);
    return true;
}

static bool warn_of_empty_word(const label_survey *survey, const label *named)
{
    source *file = survey->graph->model->file;
    /* Beside `true`, a `null` is a word of the language being described. */
    const bool is_plain_word = survey->is_textual &&
                               is_among_words(named->name, "empty nothing nil null none") &&
                               !g_hash_table_contains(survey->terminals, "true");
    if (!named->is_ever_a_whole_side || !(is_plain_word || means_empty_word(named->name)))
        return false;
    report_warning(file, named->bare_use, "`%s` is a label, not the empty side", named->name);
    report_hint(file, "to write nothing, write `ε` or leave the side empty");
    return true;
}

static bool warn_of_declared_name(const label_survey *survey, const label *named)
{
    source *file = survey->graph->model->file;
    const syntax_expr *defined = g_hash_table_lookup(survey->definitions, named->name);
    if (!named->hides_a_number && !defined)
        return false;
    const bool is_text = defined && defined->kind == EXPR_STRING;
    if (!is_text && !survey->is_textual)
        return false;
    report_warning(file, named->bare_use, "this writes the label `%s`, not the value of `%s`",
                   named->name, named->name);
    if (is_text)
        report_hint(file, "a figure can stand for a text: declare it as `figure %s = %.*s;`",
                    named->name, (int)(defined->where.end - defined->where.start),
                    file->text + defined->where.start);
    else
        report_hint(file,
                    "no value can be a symbol: put its text in quotes, or repeat an item "
                    "with `for i in 1..%s { a }`",
                    named->name);
    return true;
}

static bool warn_of_missing_shape(const label_survey *survey, const label *named)
{
    const grammar *model = survey->graph->model;
    const bool is_solid = model->space->dimensions == 3;
    const bool is_shape =
        is_among_words(named->name,
                       "sphere cylinder cone torus pyramid prism ellipsoid tetrahedron "
                       "ellipse oval pentagon hexagon octagon") ||
        (is_solid && is_among_words(named->name, "circle triangle ball"));
    if (!is_shape || named->is_variable || model->space->dimensions == 0)
        return false;
    report_warning(model->file, named->bare_use, "`%s` is no primitive, but a label like any other",
                   named->name);
    if (is_solid)
        report_hint(model->file, "the only primitive of `voxels` is `cube`: build other shapes of "
                                 "small cubes");
    else
        report_hint(model->file,
                    "say how it looks, as in `draw %s = circle;`, with `square`, "
                    "`circle`, `triangle`, `rect`, `polygon`, `line` or `path`",
                    named->name);
    return true;
}

static void survey_items(label_survey *survey, const syntax_item *items, bool is_side)
{
    for (const syntax_item *item = items; item; item = item->next) {
        const bool is_text = item->kind == ITEM_STRING && g_utf8_strlen(item->name.text, -1) > 1;
        if (!survey->has_stack && is_side && (item->next || is_text)) {
            survey->has_stack = true;
            survey->first_stack =
                (span){item->where.start, item->next ? item->next->where.end : item->where.end};
        }
        survey->has_offset |= item->placement != NULL;
        survey->has_shape |=
            item->kind == ITEM_NAME && is_among_words(item->name.text, "circle square triangle");
        survey_items(survey, item->body, is_side);
    }
}

static void survey_grammar(label_survey *survey)
{
    const grammar *model = survey->graph->model;
    for (const syntax_statement *each = model->statements; each; each = each->next) {
        if (each->kind == STATEMENT_START || each->kind == STATEMENT_FIGURE)
            survey_items(survey, each->items, each->kind == STATEMENT_START);
        for (const syntax_side *side = each->sides; side; side = side->next)
            survey_items(survey, side->items, true);
    }
    FOR_EACH (label, each, model->labels)
        if (!each->is_variable)
            g_hash_table_add(survey->terminals, (char *)each->name);
    FOR_EACH (const rule, each, model->rules) {
        for (const piece *left = each->left; left; left = left->next)
            if (left->kind == PIECE_LABEL && left->named->is_variable)
                g_hash_table_insert(survey->variables, (char *)left->named->name, left->named);
        survey->has_offset |= each->under || each->avoidances->len > 0;
    }
    survey->has_offset |= (model->depends & (ON_CELLS | ON_POSITION)) != 0;
    survey->is_textual = is_in_space(model, "word") ||
                         (!model->names_its_space && !survey->has_offset && !survey->has_shape);
}

static void warn_of_forgotten_space(const label_survey *survey, bool has_textbook_slip)
{
    const grammar *model = survey->graph->model;
    if (model->names_its_space || survey->has_offset || !(survey->has_stack || has_textbook_slip))
        return;
    report_warning(
        model->file, survey->has_stack ? survey->first_stack : model->statements->where,
        "with no `space`, this is a grid grammar, and all that it writes lies in one cell");
    report_hint(model->file, "add %s, or `space grid;` if that is meant",
                survey->has_shape ? "`space plane;` for shapes"
                                  : "`space word;` for a string of symbols");
}

void warn_of_misread_labels(const flow *graph)
{
    const grammar *model = graph->model;
    label_survey survey = {.graph = graph,
                           .variables = arena_table(graph->pool),
                           .terminals = arena_table(graph->pool),
                           .definitions = table_of_definitions(graph->pool, model)};
    survey_grammar(&survey);
    bool has_textbook_slip = false;
    FOR_EACH (const label, each, model->labels) {
        if (each->bare_use.end == 0 || each->is_drawn ||
            (each->is_variable &&
             (!each->rewritten_by || g_hash_table_contains(survey.variables, each->name))))
            continue;
        const bool is_of_textbook =
            warn_of_empty_word(&survey, each) || warn_of_run_together(&survey, each);
        has_textbook_slip |= is_of_textbook;
        if (!is_of_textbook && !warn_of_declared_name(&survey, each) &&
            !warn_of_missing_shape(&survey, each))
            continue;
        graph->nodes[each->index].is_explained = true;
        if (!each->is_variable)
            report_hint(model->file, "if the label is meant, write `\"%s\"`", each->name);
    }
    warn_of_forgotten_space(&survey, has_textbook_slip);
}

/* Warns of numbers that were likely meant in another way: per cent for a share, radians for
 * degrees, a comma for a point, a turn for a cell. It reads the syntax, since the spelling is what
 * shows the slip, and another spelling of the same number is taken as meant. */
#include "analysis/warnings.h"

#include "base/maths.h"
#include "front/foreign_words.h"

#include <string.h>

/* How many names are followed to their definitions for one question. */
enum { MOST_LOOKUPS = 8 };
/* A smaller factor may well undo an earlier `alpha`. */
static const double MOST_LIKELY_ALPHA = 4;

typedef struct number_survey {
    const grammar *model;
    arena *pool;
    GHashTable *definitions, *figures;
    GHashTable *locals; /* names that a loop or a rule binds somewhere */
    int lookups;
} number_survey;

GHashTable *table_of_definitions(arena *pool, const grammar *model)
{
    GHashTable *definitions = arena_table(pool);
    for (const syntax_statement *each = model->statements; each; each = each->next)
        if (each->kind == STATEMENT_CONST || each->kind == STATEMENT_PARAM)
            for (const syntax_term *term = each->terms; term; term = term->next)
                g_hash_table_insert(definitions, (char *)term->name.text, term->value);
    return definitions;
}

static bool is_call(const syntax_expr *expr, const char *names)
{
    return expr->kind == EXPR_CALL && is_among_words(expr->text, names);
}

static const syntax_expr *definition_of(number_survey *survey, const syntax_expr *expr)
{
    if (expr->kind != EXPR_NAME || g_hash_table_contains(survey->locals, expr->text) ||
        survey->lookups++ >= MOST_LOOKUPS)
        return NULL;
    return g_hash_table_lookup(survey->definitions, expr->text);
}

/* A number as it is written, here or where it is declared; of a `rand`, the larger end. Else 0. */
static double plain_number(number_survey *survey, const syntax_expr *expr)
{
    const syntax_expr *defined = definition_of(survey, expr);
    if (defined)
        return plain_number(survey, defined);
    if (expr->kind == EXPR_OPERATION && expr->op == OP_NEGATE)
        return -plain_number(survey, expr->operands);
    if (is_call(expr, "rand") && expr->operands->next) {
        const double low = plain_number(survey, expr->operands);
        const double high = plain_number(survey, expr->operands->next);
        return fabs(low) > fabs(high) ? low : high;
    }
    return expr->kind == EXPR_NUMBER ? expr->number : 0;
}

static void check_share(number_survey *survey, const syntax_expr *call, const syntax_expr *share)
{
    source *file = survey->model->file;
    const double given = plain_number(survey, share);
    const bool is_alpha = is_call(call, "alpha");
    if (is_alpha && given < 0) {
        report_warning(file, call->where,
                       "`alpha` is a factor, so below 0 it leaves nothing to see");
        report_hint(file, "to take away a tenth of the opacity, write `alpha(0.9)`");
    } else if (fabs(given) > (is_alpha ? MOST_LIKELY_ALPHA : 1)) {
        const char *number = number_text(survey->pool, given);
        report_warning(file, call->where, "`%s` counts 1 as the whole, but here it gets %s",
                       call->text, number);
        if (fabs(given) > 100)
            report_hint(file, "if that is out of 255, write `%s/255`", number);
        else
            report_hint(file, "for %s per cent, write `%g`", number, given / 100);
        if (is_alpha)
            report_hint(file, "to multiply the opacity by that much, write `%s/1`", number);
    }
}

/* How often pi is a factor, less how often it is a divisor, which is how radians are converted. */
static int power_of_pi(number_survey *survey, const syntax_expr *expr)
{
    const syntax_expr *defined = definition_of(survey, expr);
    if (defined)
        return power_of_pi(survey, defined);
    if (expr->kind == EXPR_NAME)
        return strcmp(expr->text, "pi") == 0 && !g_hash_table_contains(survey->locals, "pi");
    if (expr->kind != EXPR_OPERATION && !is_call(expr, "rand"))
        return 0;
    const int left = power_of_pi(survey, expr->operands);
    const int right = expr->operands->next ? power_of_pi(survey, expr->operands->next) : 0;
    if (expr->kind == EXPR_CALL || expr->op == OP_ADD || expr->op == OP_SUBTRACT ||
        expr->op == OP_NEGATE)
        return MAX(left, right);
    return expr->op == OP_MULTIPLY ? left + right : expr->op == OP_DIVIDE ? left - right : 0;
}

static void check_angle(number_survey *survey, const syntax_expr *call)
{
    const double given = fabs(plain_number(survey, call->operands));
    survey->lookups = 0;
    bool is_in_radians = power_of_pi(survey, call->operands) == 1;
    for (int quarters = 1; quarters <= 8; quarters *= 2)
        is_in_radians |= fabs(given * 4 / (quarters * BCSG_PI) - 1) < 0.001;
    if (!is_in_radians)
        return;
    report_warning(survey->model->file, call->where,
                   "`%s` takes degrees, but this looks like radians", call->text);
    report_hint(survey->model->file, "write 180 for pi, or multiply the angle by `180/pi`");
}

/* `scale(0,5)` would leave nothing to see, `scale(1,5)` is as likely one and a half, and nobody
 * writes the 05 of `[1,05]` alone. */
static void check_decimal_comma(const number_survey *survey, const syntax_expr *first,
                                bool is_scale)
{
    const syntax_expr *second = first->next;
    const syntax_expr *whole =
        first->kind == EXPR_OPERATION && first->op == OP_NEGATE ? first->operands : first;
    if (!second || whole->kind != EXPR_NUMBER || second->kind != EXPR_NUMBER ||
        second->where.start != first->where.end + 1 || strpbrk(whole->text, ".ei") ||
        strpbrk(second->text, ".ei") || second->number == 0 ||
        !(second->text[0] == '0' ||
          (is_scale && (whole->number == 0 ||
                        (whole->number == 1 && is_among_words(second->text, "5 25 75"))))))
        return;
    source *file = survey->model->file;
    const char *sign = whole == first ? "" : "-";
    report_warning(file, (span){first->where.start, second->where.end},
                   "this is read as two numbers, %s%s and %s", sign, whole->text, second->text);
    report_hint(file, "for one number write `%s%s.%s`; for two, put a space after the comma", sign,
                whole->text, second->text);
}

static void check_exprs(number_survey *survey, const syntax_expr *list, bool is_scale)
{
    for (const syntax_expr *expr = list; expr; expr = expr->next) {
        survey->lookups = 0;
        check_decimal_comma(survey, expr, is_scale);
        if (is_call(expr, "lightness saturation alpha"))
            check_share(survey, expr, expr->operands);
        else if (is_call(expr, "mix") && expr->operands->next)
            check_share(survey, expr, expr->operands->next);
        else if (is_call(expr, "rotate mirror skew hue sin cos tan"))
            check_angle(survey, expr);
        check_exprs(survey, expr->operands, is_call(expr, "scale"));
    }
}

/* A cell is only a place, so a turn about it counts only where something later moves it. */
static void check_cell_geometry(const number_survey *survey, const syntax_item *item)
{
    const syntax_expr *idle = NULL;
    for (const syntax_expr *expr = item->placement; expr; expr = expr->next) {
        if (is_call(expr, "translate box") || (is_call(expr, "rotate") && expr->operands->next))
            idle = NULL;
        else if (!idle && is_call(expr, "rotate scale skew mirror"))
            idle = expr;
    }
    if (!idle)
        return;
    source *file = survey->model->file;
    report_warning(file, idle->where, "%sa cell is only a place, so this `%s` does nothing",
                   survey->model->names_its_space ? "" : "with no `space`, this is a grid, where ",
                   idle->text);
    report_hint(file, "for shapes that turn and shrink, write `space plane;`, or else remove it");
}

static void check_range(const number_survey *survey, const syntax_item *loop)
{
    if (loop->from->kind != EXPR_NUMBER || loop->to->kind != EXPR_NUMBER ||
        loop->from->number <= loop->to->number)
        return;
    source *file = survey->model->file;
    report_warning(file, (span){loop->from->where.start, loop->to->where.end},
                   "a `for` only counts up, so this one has no turn");
    report_hint(file, "write `%s..%s`; to count down, use `%s - %s` inside", loop->to->text,
                loop->from->text, number_text(survey->pool, loop->from->number + loop->to->number),
                loop->name.text);
}

static bool stays_at_origin(const number_survey *survey, const syntax_item *item)
{
    for (const syntax_item *inner = item->body; inner; inner = inner->next)
        if (inner->placement || !stays_at_origin(survey, inner))
            return false;
    return item->kind != ITEM_NAME || !g_hash_table_contains(survey->figures, item->name.text);
}

static void check_items(number_survey *survey, const syntax_item *items, bool are_cells)
{
    for (const syntax_item *item = items; item; item = item->next) {
        if (item->kind == ITEM_FOR) {
            check_range(survey, item);
            g_hash_table_add(survey->locals, (char *)item->name.text);
        }
        if (are_cells && item->placement && stays_at_origin(survey, item))
            check_cell_geometry(survey, item);
        check_exprs(survey, item->arguments, false);
        check_exprs(survey, item->placement, false);
        check_items(survey, item->body, are_cells);
    }
}

void warn_of_misread_numbers(arena *pool, const grammar *model)
{
    number_survey survey = {.model = model,
                            .pool = pool,
                            .definitions = table_of_definitions(pool, model),
                            .figures = arena_table(pool),
                            .locals = arena_table(pool)};
    for (const syntax_statement *each = model->statements; each; each = each->next) {
        if (each->kind == STATEMENT_FIGURE)
            g_hash_table_add(survey.figures, (char *)each->name.text);
        for (const syntax_expr *name = each->sides ? each->items->arguments : NULL; name;
             name = name->next)
            if (name->kind == EXPR_NAME)
                g_hash_table_add(survey.locals, (char *)name->text);
    }
    const bool is_grid = strcmp(model->space->name, "grid") == 0;
    for (const syntax_statement *each = model->statements; each; each = each->next) {
        check_items(&survey, each->items, is_grid && each->kind == STATEMENT_START);
        check_exprs(&survey, each->exprs, false);
        for (const syntax_term *term = each->terms; term; term = term->next)
            check_exprs(&survey, term->value, false);
        for (const syntax_side *side = each->sides; side; side = side->next) {
            check_items(&survey, side->items, is_grid);
            for (const syntax_clause *clause = side->clauses; clause; clause = clause->next)
                check_exprs(&survey, clause->exprs, false);
        }
    }
}

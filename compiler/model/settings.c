/* The statements that hold for a whole grammar: select, stop, accept, canvas, under and avoid. */
#include "model/resolver.h"

#include "derive/results.h"
#include "derive/space.h"

#include <string.h>

static void report_not_in_space(resolver *r, span where, const char *keyword, const char *word)
{
    report_error(r->file, where, "the `%s` space has no `%s %s`", r->model->space->name, keyword,
                 word);
    if (strcmp(word, "size") == 0 || strcmp(word, "largest") == 0 || strcmp(word, "smallest") == 0)
        hint_at_space(r, "plane");
    else if (strcmp(word, "leftmost") == 0)
        hint_at_space(r, "word");
}

static void resolve_select(resolver *r, syntax_name name)
{
    const char *names[BCSG_SELECT_DEGREE + 1];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = bcsg_selector_name(i);
    const int chosen = choose_usable_word(r, name, "selector", names, G_N_ELEMENTS(names),
                                          r->model->space->runtime->selectors);
    if (chosen >= 0 && !(r->model->space->runtime->selectors >> chosen & 1))
        report_not_in_space(r, name.where, "select", name.text);
    else if (chosen >= 0)
        r->model->selector = (bcsg_selector)chosen;
}

static void resolve_stop(resolver *r, const syntax_statement *statement)
{
    static const char *const kinds[] = {"steps", "depth", "size"};
    const value **stops[] = {&r->model->stop_steps, &r->model->stop_depth, &r->model->stop_size};
    const int chosen =
        choose_usable_word(r, statement->name, "kind of stop", kinds, G_N_ELEMENTS(kinds),
                           r->model->space->runtime->size_of ? UINT32_MAX : ~(1U << 2));
    if (chosen < 0)
        return;
    const value *limit =
        resolve_typed(&(scope){r, "a `stop`", ON_PARAMS, NULL}, statement->exprs, TYPE_NUMBER);
    const bool is_size = stops[chosen] == &r->model->stop_size;
    if (*stops[chosen])
        report_error(r->file, statement->where, "a grammar has only one `stop %s`", kinds[chosen]);
    else if (is_size && !r->model->space->runtime->size_of)
        report_not_in_space(r, statement->name.where, "stop", "size");
    else if (is_size)
        check_positive(r, limit, "a size to stop at");
    else if (is_constant(limit) && limit->number < 0)
        report_error(r->file, limit->where, "a `stop` must be at 0 or more");
    else if (!isinf(limit->number))
        whole_constant(r, limit, "a `stop`");
    *stops[chosen] = limit;
}

static void resolve_view(const scope *in, const syntax_expr *call)
{
    const value **view = in->r->model->view;
    if (!check_operand_count(in->r, call, 4, 4))
        return;
    size_t count = 0;
    for (const syntax_expr *corner = call->operands; corner; corner = corner->next)
        view[count++] = resolve_finite(in, corner);
    for (size_t i = 0; i < 2; i++) {
        if (is_constant(view[i]) && is_constant(view[i + 2]) &&
            !(view[i]->number < view[i + 2]->number)) {
            report_error(in->r->file, call->where, "this view has no area");
            report_hint(in->r->file, "write view(x0,y0,x1,y1), with x0 < x1 and y0 < y1");
        }
    }
}

static void resolve_canvas(resolver *r, const syntax_expr *exprs)
{
    static const char *const names[] = {"background", "view", "fill", "stroke", "width"};
    const scope in = {r, "the canvas", ON_PARAMS, NULL};
    for (const syntax_expr *call = exprs; call; call = call->next) {
        if (call->kind != EXPR_CALL) {
            report_error(r->file, call->where, "expected a setting, such as `background(white)`");
            if (call->kind == EXPR_NUMBER)
                hint_at_foreign_word(r, "canvas setting", "size", NULL);
        } else if (resolve_style(&in, call, &r->model->first_style)) {
            r->model->has_first_fill |= strcmp(call->text, "fill") == 0;
        } else {
            const int chosen = choose_word(r, (syntax_name){call->text, call->where},
                                           "canvas setting", names, G_N_ELEMENTS(names));
            if (chosen == 0 && check_operand_count(r, call, 1, 1))
                r->model->background = resolve_typed(&in, call->operands, TYPE_COLOUR);
            else if (chosen == 1)
                resolve_view(&in, call);
        }
    }
}

uint32_t resolve_under(resolver *r, const syntax_expr *exprs)
{
    static const char *const names[] = {"translate", "rotate", "mirror", "scale", "affine"};
    uint32_t under = 0;
    for (const syntax_expr *expr = exprs; expr; expr = expr->next) {
        if (expr->kind != EXPR_NAME) {
            report_error(r->file, expr->where,
                         "`under` lists bare words, such as `rotate, mirror`");
            continue;
        }
        const int chosen =
            choose_usable_word(r, (syntax_name){expr->text, expr->where}, "transformation", names,
                               G_N_ELEMENTS(names), r->model->space->symmetries << 1 | 1);
        const uint32_t bit = chosen > 0 ? 1U << (chosen - 1) : 0;
        if (bit & ~r->model->space->symmetries)
            report_not_in_space(r, expr->where, "under", expr->text);
        else
            under |= bit;
    }
    return under;
}

/* Corners may be given in either order. */
static bool resolve_avoid_box(resolver *r, const syntax_expr *call, avoidance *made)
{
    const size_t dimensions = r->model->space->dimensions;
    if (!check_operand_count(r, call, 2 * dimensions, 2 * dimensions))
        return false;
    const value *given[6] = {NULL};
    size_t count = 0;
    for (const syntax_expr *expr = call->operands; expr; expr = expr->next)
        given[count++] =
            resolve_typed(&(scope){r, "an `avoid`", ON_PARAMS, NULL}, expr, TYPE_NUMBER);
    for (size_t i = 0; i < dimensions; i++) {
        const value *one = given[i], *other = given[i + dimensions];
        made->box[i] = fold_call(r->pool, find_function("min"), one, other, call->where);
        made->box[i + dimensions] =
            fold_call(r->pool, find_function("max"), one, other, call->where);
    }
    return true;
}

void resolve_avoid(resolver *r, const syntax_expr *exprs, GPtrArray *avoidances)
{
    static const char *const names[] = {"present", "outside", "beyond", "crossing"};
    for (const syntax_expr *expr = exprs; expr; expr = expr->next) {
        if (expr->kind != EXPR_NAME && expr->kind != EXPR_CALL) {
            report_error(r->file, expr->where, "expected what to avoid, such as `present`");
            continue;
        }
        const int chosen =
            choose_usable_word(r, (syntax_name){expr->text, expr->where}, "thing to avoid", names,
                               G_N_ELEMENTS(names), r->model->space->avoid_kinds);
        if (chosen < 0)
            continue;
        avoidance *made = ARENA_NEW(r->pool, avoidance);
        made->kind = (avoid_kind)chosen;
        const bool has_box = made->kind == AVOID_OUTSIDE || made->kind == AVOID_BEYOND;
        if (!(r->model->space->avoid_kinds >> chosen & 1))
            report_not_in_space(r, expr->where, "avoid", expr->text);
        else if (has_box ? resolve_avoid_box(r, expr, made) : check_operand_count(r, expr, 0, 0))
            g_ptr_array_add(avoidances, made);
    }
}

void resolve_settings(resolver *r)
{
    const space_traits *space = r->model->space;
    const bool is_sequence = space->runtime->selectors >> BCSG_SELECT_LEFTMOST & 1;
    r->model->selector =
        is_sequence && r->model->counters->len == 0 ? BCSG_SELECT_LEFTMOST : BCSG_SELECT_RANDOM;
    r->under = space->default_symmetries;
    for (const syntax_statement *statement = r->statements; statement;
         statement = statement->next) {
        switch (statement->kind) {
        case STATEMENT_SELECT:
            resolve_select(r, statement->name);
            break;
        case STATEMENT_STOP:
            resolve_stop(r, statement);
            break;
        case STATEMENT_ACCEPT:
            resolve_bounds(r, statement->terms, r->model->accept);
            break;
        case STATEMENT_CANVAS:
            resolve_canvas(r, statement->exprs);
            break;
        case STATEMENT_UNDER:
            r->under = resolve_under(r, statement->exprs);
            r->under_where = statement->where;
            break;
        case STATEMENT_AVOID:
            resolve_avoid(r, statement->exprs, r->avoidances);
            break;
        case STATEMENT_MERGE:
            if (space->dimensions != 3)
                report_error(r->file, statement->where, "only the `voxels` space has `merge`");
            break;
        default:
            break;
        }
    }
}

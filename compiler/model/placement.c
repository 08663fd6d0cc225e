/* What stands in an item's square brackets: leading numbers, then adjustments. Constant geometry is
 * multiplied into one matrix; the rest is listed for run time. */
#include "model/resolver.h"

#include "front/foreign_words.h"

#include <string.h>

typedef enum geometry {
    GEOMETRY_TRANSLATE,
    GEOMETRY_ROTATE,
    GEOMETRY_ROTATE_ABOUT,
    GEOMETRY_ZOOM,
    GEOMETRY_SCALE,
    GEOMETRY_SKEW,
    GEOMETRY_MIRROR,
    GEOMETRY_BOX,
    GEOMETRY_NONE /* an adjustment of style */
} geometry;

typedef struct adjuster {
    const char *name;
    const char *operands; /* n for a number, c for a colour */
    const char *c_name;
    geometry kind;
} adjuster;

/* Forms of one name stand together, the shorter first. */
static const adjuster adjusters[] = {
    {"translate", "nn", "bcsg_translation", GEOMETRY_TRANSLATE},
    {"rotate", "n", "bcsg_rotation", GEOMETRY_ROTATE},
    {"rotate", "nnn", "bcsg_rotation_about", GEOMETRY_ROTATE_ABOUT},
    {"scale", "n", "bcsg_zoom", GEOMETRY_ZOOM},
    {"scale", "nn", "bcsg_scaling", GEOMETRY_SCALE},
    {"skew", "nn", "bcsg_skewing", GEOMETRY_SKEW},
    {"mirror", "n", "bcsg_reflection", GEOMETRY_MIRROR},
    {"box", "nnnn", "bcsg_boxing", GEOMETRY_BOX},
    {"fill", "c", "bcsg_style_fill", GEOMETRY_NONE},
    {"stroke", "c", "bcsg_style_stroke", GEOMETRY_NONE},
    {"width", "n", "bcsg_style_width", GEOMETRY_NONE},
    {"hue", "n", "bcsg_style_hue", GEOMETRY_NONE},
    {"saturation", "n", "bcsg_style_saturation", GEOMETRY_NONE},
    {"lightness", "n", "bcsg_style_lightness", GEOMETRY_NONE},
    {"alpha", "n", "bcsg_style_alpha", GEOMETRY_NONE},
    {"mix", "cn", "bcsg_style_mix", GEOMETRY_NONE},
};

placement no_placement(void)
{
    return (placement){.matrix = BCSG_IDENTITY};
}

static bcsg_matrix fold_geometry(geometry kind, const adjustment *constant)
{
    double n[4] = {0};
    for (uint32_t i = 0; i < constant->operand_count; i++)
        n[i] = constant->operands[i]->number;
    switch (kind) {
    case GEOMETRY_TRANSLATE:
        return bcsg_translation(n[0], n[1]);
    case GEOMETRY_ROTATE:
        return bcsg_rotation(n[0]);
    case GEOMETRY_ROTATE_ABOUT:
        return bcsg_rotation_about(n[0], n[1], n[2]);
    case GEOMETRY_ZOOM:
        return bcsg_zoom(n[0]);
    case GEOMETRY_SCALE:
        return bcsg_scaling(n[0], n[1]);
    case GEOMETRY_SKEW:
        return bcsg_skewing(n[0], n[1]);
    case GEOMETRY_MIRROR:
        return bcsg_reflection(n[0]);
    default:
        return bcsg_boxing(n[0], n[1], n[2], n[3]);
    }
}

static void apply_adjuster(const scope *in, const adjuster *form, const syntax_expr *operand,
                           span where, placement *placed)
{
    adjustment made = {.previous = placed->last,
                       .before = BCSG_IDENTITY,
                       .c_name = form->c_name,
                       .is_style = form->kind == GEOMETRY_NONE,
                       .where = where};
    uint32_t depends = 0;
    for (const char *type = form->operands; *type && operand; type++, operand = operand->next) {
        const value *resolved =
            *type == 'c' ? resolve_typed(in, operand, TYPE_COLOUR) : resolve_finite(in, operand);
        if (resolved->type == TYPE_ERROR)
            return;
        made.operands[made.operand_count++] = resolved;
        depends |= resolved->depends;
    }
    if (strcmp(form->name, "width") == 0 && !depends && made.operand_count > 0 &&
        made.operands[0]->number < 0)
        report_error(in->r->file, where, "a width must be 0 or more");
    placed->depends |= depends;
    if (!made.is_style && !depends) {
        placed->matrix = bcsg_compose(placed->matrix, fold_geometry(form->kind, &made));
        if (!bcsg_frame_is_finite(&placed->matrix)) {
            report_error(in->r->file, where, "this makes the frame infinite");
            placed->matrix = BCSG_IDENTITY;
        }
        return;
    }
    if (!made.is_style) {
        made.before = placed->matrix;
        placed->matrix = BCSG_IDENTITY;
    }
    adjustment *kept = ARENA_NEW(in->r->pool, adjustment);
    *kept = made;
    placed->last = kept;
}

static const adjuster *find_adjuster(const syntax_expr *expr)
{
    for (size_t i = 0; expr->kind == EXPR_CALL && i < G_N_ELEMENTS(adjusters); i++)
        if (strcmp(adjusters[i].name, expr->text) == 0)
            return &adjusters[i];
    return NULL;
}

static void hint_at_flatness(resolver *r)
{
    report_hint(r->file, "the `%s` space is flat, and only `space voxels;` has a z",
                r->model->space->name);
}

static void resolve_adjustment(const scope *in, const syntax_expr *call, const adjuster *form,
                               placement *placed)
{
    const size_t count = count_exprs(call->operands);
    const bool has_longer =
        form + 1 < adjusters + G_N_ELEMENTS(adjusters) && strcmp(form[1].name, form->name) == 0;
    const adjuster *longer = has_longer ? form + 1 : form;
    const size_t least = strlen(form->operands), most = strlen(longer->operands);
    if (count == least || count == most) {
        apply_adjuster(in, count == least ? form : longer, call->operands, call->where, placed);
    } else if (check_operand_count(in->r, call, least, most)) {
        report_error(in->r->file, call->where, "`%s` takes %zu or %zu arguments, not %zu",
                     call->text, least, most, count);
        hint_at_decimal_comma(in->r, call->operands);
    } else if (count == 3 && (form->kind == GEOMETRY_TRANSLATE || form->kind == GEOMETRY_ZOOM)) {
        hint_at_flatness(in->r);
    }
}

bool resolve_style(const scope *in, const syntax_expr *call, placement *placed)
{
    const adjuster *form = find_adjuster(call);
    if (!form || form->kind != GEOMETRY_NONE)
        return false;
    resolve_adjustment(in, call, form, placed);
    return true;
}

/* CSS's `stroke-width(2)` parses as a difference. */
static bool is_hyphenated_call(const syntax_expr *expr)
{
    const syntax_expr *left = expr->operands;
    return expr->kind == EXPR_OPERATION && expr->op == OP_SUBTRACT && left->kind == EXPR_NAME &&
           left->next->kind == EXPR_CALL && left->next->where.start == left->where.end + 1 &&
           !find_function(left->next->text) && strcmp(left->next->text, "rand") != 0 &&
           strcmp(left->next->text, "has") != 0 && strcmp(left->next->text, "empty") != 0;
}

static bool is_number_in_placement(const syntax_expr *expr)
{
    if (is_hyphenated_call(expr))
        return false;
    return expr->kind != EXPR_CALL || find_function(expr->text) ||
           strcmp(expr->text, "rand") == 0 ||
           (find_foreign_word("function", expr->text, NULL) &&
            !find_foreign_word("adjustment", expr->text, NULL));
}

static void report_stray(const scope *in, const syntax_expr *expr)
{
    const char *names[G_N_ELEMENTS(adjusters)];
    for (size_t i = 0; i < G_N_ELEMENTS(adjusters); i++)
        names[i] =
            i > 0 && !strcmp(adjusters[i].name, adjusters[i - 1].name) ? NULL : adjusters[i].name;
    uint32_t usable = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(adjusters); i++)
        if (in->r->model->space->dimensions < 3 || adjusters[i].kind == GEOMETRY_NONE ||
            adjusters[i].kind == GEOMETRY_TRANSLATE || adjusters[i].kind == GEOMETRY_ZOOM)
            usable |= 1U << i;
    if (!is_number_in_placement(expr)) {
        const char *written = in->r->file->text + expr->where.start;
        const char *name = expr->kind == EXPR_CALL
                               ? expr->text
                               : arena_text(in->r->pool, written, strcspn(written, "("));
        choose_usable_word(in->r, (syntax_name){name, expr->where}, "adjustment", names,
                           G_N_ELEMENTS(names), usable);
        return;
    }
    report_error(in->r->file, expr->where, "expected an adjustment, such as `rotate(90)`");
    report_hint(in->r->file,
                expr->kind == EXPR_COLOUR
                    ? "a colour goes in `fill(...)` or `stroke(...)`"
                    : "numbers come first; after an adjustment write `translate(x,y)`");
}

/* Returns what follows the leading numbers. */
static const syntax_expr *resolve_offset(const scope *in, const syntax_expr *first,
                                         placement *placed)
{
    const syntax_expr *rest = first;
    span where = first->where;
    size_t count = 0;
    for (; rest && is_number_in_placement(rest) && rest->kind != EXPR_COLOUR; rest = rest->next) {
        where.end = rest->where.end;
        count++;
    }
    if (count > 0 && in->r->model->space->dimensions == 3) {
        resolve_solid_offset(in, first, count, where, placed);
    } else if (count == 2) {
        apply_adjuster(in, &adjusters[0], first, where, placed);
    } else if (count > 0) {
        report_error(in->r->file, where, "an offset has 2 numbers, x and y, but this has %zu",
                     count);
        if (count == 3)
            hint_at_flatness(in->r);
        if (count > 2)
            hint_at_decimal_comma(in->r, first);
        else if (first->kind == EXPR_NAME)
            report_hint(in->r->file, "an adjustment has round brackets, as in `fill(red)`");
        else
            report_hint(in->r->file,
                        "give both, as in `[1,0]`; a size or a turn is named, as in `[scale(2)]`");
    }
    return rest;
}

placement resolve_placement(const scope *in, const syntax_expr *exprs, placement outer)
{
    if (!exprs)
        return outer;
    for (const syntax_expr *expr = resolve_offset(in, exprs, &outer); expr; expr = expr->next) {
        const adjuster *form = find_adjuster(expr);
        if (form && form->kind != GEOMETRY_NONE && in->r->model->space->dimensions == 3)
            resolve_solid_adjustment(in, expr, &outer);
        else if (form)
            resolve_adjustment(in, expr, form, &outer);
        else
            report_stray(in, expr);
    }
    return outer;
}

/* The built-in shapes and their arguments. */
#include "model/resolver.h"

#include "front/foreign_words.h"
#include "front/path_data.h"

#include <string.h>

typedef struct primitive_form {
    const char *name, *usage;
} primitive_form;

static const primitive_form forms[] = {
    [PRIMITIVE_SQUARE] = {"square", "`square`, which fills the unit square, or `rect(x,y,w,h)`"},
    [PRIMITIVE_CIRCLE] = {"circle", "`circle` or `circle(cx,cy,r)`"},
    [PRIMITIVE_TRIANGLE] = {"triangle", "`triangle`, or `polygon(x0,y0, x1,y1, x2,y2)`"},
    [PRIMITIVE_RECT] = {"rect", "`rect(x,y,w,h)`"},
    [PRIMITIVE_POLYGON] = {"polygon", "`polygon(x0,y0, x1,y1, x2,y2, ...)`"},
    [PRIMITIVE_LINE] = {"line", "`line(x0,y0, x1,y1, ...)`"},
    [PRIMITIVE_PATH] = {"path", "`path(\"M 0 0 L 1 1\")`"},
    [PRIMITIVE_FACE] = {"face", "`face(x0,y0, x1,y1, x2,y2, ...)`"},
    [PRIMITIVE_MOVE] = {"move", "`move(x0,y0, x1,y1)`"},
    [PRIMITIVE_CUBE] = {"cube", "`cube`"},
};

const char *primitive_name(size_t shape)
{
    return shape < PRIMITIVE_FACE ? forms[shape].name : NULL;
}

bool find_primitive(const resolver *r, const char *name, primitive *shape)
{
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        if ((i < PRIMITIVE_FACE || r->model->space->own_primitives >> i & 1) &&
            strcmp(forms[i].name, name) == 0) {
            *shape = (primitive)i;
            return true;
        }
    }
    return false;
}

bool suggest_shape(resolver *r, const char *name)
{
    if (r->model->space->dimensions == 3) {
        report_hint(r->file, "the only primitive of `voxels` is `cube`");
        return true;
    }
    if (means_empty_word(name)) {
        report_hint(r->file, "for a side that writes nothing, write `ε`");
        return true;
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const char *listed = "";
    for (size_t i = 0; primitive_name(i); i++) {
        g_ptr_array_add(names, (char *)primitive_name(i));
        listed = arena_format(r->pool, "%s%s`%s`", listed, i ? ", " : "", primitive_name(i));
    }
    for (const syntax_statement *other = r->statements; other; other = other->next)
        if (other->kind == STATEMENT_FIGURE ||
            (other->kind == STATEMENT_DRAW && !other->is_name_quoted))
            g_ptr_array_add(names, (char *)other->name.text);
    const bool is_foreign = hint_at_foreign_word(r, "shape", name, NULL);
    if (!is_foreign && suggest_name(r, name, names))
        return true;
    report_hint(r->file, "the primitives are %s", listed);
    return is_foreign;
}

static bool takes_so_many(primitive shape, size_t count)
{
    switch (shape) {
    case PRIMITIVE_CIRCLE:
        return count == 0 || count == 3;
    case PRIMITIVE_RECT:
    case PRIMITIVE_MOVE:
        return count == 4;
    case PRIMITIVE_POLYGON:
    case PRIMITIVE_FACE:
        return count >= 6 && count % 2 == 0;
    case PRIMITIVE_LINE:
        return count >= 4 && count % 2 == 0;
    case PRIMITIVE_PATH:
        return count == 1;
    default:
        return count == 0;
    }
}

void resolve_primitive(const scope *in, const syntax_item *item, piece *made)
{
    resolver *r = in->r;
    const size_t count = count_exprs(item->arguments);
    made->kind = PIECE_PRIMITIVE;
    if (!takes_so_many(made->shape, count)) {
        report_error(r->file, item->where, "`%s` cannot take %zu argument%s", item->name.text,
                     count, count == 1 ? "" : "s");
        report_hint(r->file, "write %s; a placement has square brackets", forms[made->shape].usage);
        if (made->shape == PRIMITIVE_RECT ? count > 4
                                          : made->shape == PRIMITIVE_CIRCLE && count > 3)
            hint_at_decimal_comma(r, item->arguments);
        return;
    }
    if (made->shape == PRIMITIVE_PATH) {
        const value *data = resolve_typed(in, item->arguments, TYPE_TEXT);
        if (data->type == TYPE_TEXT)
            made->path = parse_path_data(r->file, data->text, data->where);
        r->item_count += made->path ? (uint32_t)made->path->point_count : 0;
        return;
    }
    r->item_count += (uint32_t)count / 2;
    made->arguments = ARENA_ARRAY(r->pool, const value *, count + 1);
    for (const syntax_expr *argument = item->arguments; argument; argument = argument->next)
        made->arguments[made->argument_count++] = resolve_finite(in, argument);
}

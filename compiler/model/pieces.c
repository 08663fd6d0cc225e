/* Expands items into pieces. A figure is expanded where it is used, and sees the names that are
 * known there. A constant placement is pushed down into the items it holds, and a constant `for` is
 * unrolled, unless that would make much code out of little. Every item and every turn counts
 * against one limit, so that no grammar can make expansion run long. */
#include "model/resolver.h"

#include <string.h>

/* How many turns are unrolled where each item becomes a statement, and where it becomes table data.
 */
enum { TURNS_AS_CODE = 32, TURNS_AS_DATA = 100000 };

typedef struct expansion {
    scope in;
    items_use use;
    placement placed;
    double turns;            /* of the unrolled loops around here */
    uint32_t loop_depth;     /* of those that are left for run time */
    piece ***end;            /* where the next piece is linked */
    const syntax_item *side; /* the first item of all */
} expansion;

static void expand_list(expansion at, const syntax_item *items);

static bool becomes_code(const expansion *at)
{
    return at->use == FOR_DRAW || (at->use != FOR_LEFT && at->in.r->model->space->has_arguments);
}

static bool spend_item(const expansion *at, span where)
{
    resolver *r = at->in.r;
    if (r->is_exhausted)
        return false;
    r->is_exhausted = true;
    if (++r->item_count > MOST_ITEMS)
        report_error(r->file, where, "the grammar expands to more than %d items", MOST_ITEMS);
    else if (r->statement_count > MOST_STATEMENTS)
        report_error(r->file, where,
                     "the grammar expands to more than %d placed shapes and symbols",
                     MOST_STATEMENTS);
    else if (r->nesting >= MOST_NESTING)
        report_error(r->file, where, "figures and groups are nested more than %d deep",
                     MOST_NESTING);
    else if (at->loop_depth > MOST_LOOP_DEPTH)
        report_error(r->file, where, "loops that run with the grammar are nested more than %d deep",
                     MOST_LOOP_DEPTH);
    else
        r->is_exhausted = false;
    return !r->is_exhausted;
}

static piece *add_piece(const expansion *at, piece_kind kind, const syntax_item *item)
{
    piece *made = ARENA_NEW(at->in.r->pool, piece);
    *made = (piece){.kind = kind, .where = item->where, .placed = at->placed};
    made->placement_where = item->placement ? item->placement->where : item->where;
    **at->end = made;
    *at->end = &made->next;
    if (becomes_code(at) || at->placed.depends || at->loop_depth > 0)
        at->in.r->statement_count++;
    return made;
}

static void expand_body(expansion at, piece *holder, const syntax_item *items)
{
    piece **end = &holder->body;
    at.end = &end;
    at.placed = no_placement();
    expand_list(at, items);
}

static void expand_group(expansion at, const syntax_item *item, const syntax_item *items)
{
    at.in.r->nesting++;
    if (at.placed.depends)
        expand_body(at, add_piece(&at, PIECE_GROUP, item), items);
    else
        expand_list(at, items);
    at.in.r->nesting--;
}

static void keep_loop(expansion at, const syntax_item *item, const value *from, const value *to)
{
    arena *pool = at.in.r->pool;
    piece *loop = add_piece(&at, PIECE_LOOP, item);
    loop->arguments = ARENA_ARRAY(pool, const value *, 2);
    loop->arguments[0] = from;
    loop->arguments[1] = to;
    loop->argument_count = 2;
    loop->loop_index = at.loop_depth++;
    const value turn = {.kind = VALUE_LOOP, .depends = ON_LOOP, .index = loop->loop_index};
    const local variable = {item->name.text, &turn, at.in.locals};
    at.in.locals = &variable;
    expand_body(at, loop, item->body);
}

static void expand_loop(expansion at, const syntax_item *item)
{
    resolver *r = at.in.r;
    const value *from = resolve_finite(&at.in, item->from), *to = resolve_finite(&at.in, item->to);
    const size_t errors = r->file->error_count;
    const int64_t first = whole_constant(r, from, "an end of a range");
    const int64_t last = whole_constant(r, to, "an end of a range");
    if (from->type == TYPE_ERROR || to->type == TYPE_ERROR || errors != r->file->error_count)
        return;
    const bool is_fixed = is_constant(from) && is_constant(to);
    const double turns = is_fixed ? (double)last - (double)first + 1 : 1;
    const double most = !at.in.may_depend   ? MOST_ITEMS
                        : becomes_code(&at) ? TURNS_AS_CODE
                                            : TURNS_AS_DATA;
    if (turns > MOST_ITEMS) {
        report_error(r->file, item->where, "this `for` has more than %d turns", MOST_ITEMS);
    } else if (at.in.may_depend && (!is_fixed || at.turns * turns > most)) {
        keep_loop(at, item, from, to);
    } else {
        at.turns *= turns;
        for (int64_t i = 0; i < (int64_t)turns && spend_item(&at, item->where); i++) {
            const local variable = {item->name.text,
                                    make_constant(r->pool, (double)first + (double)i, item->where),
                                    at.in.locals};
            expansion turn = at;
            turn.in.locals = &variable;
            expand_list(turn, item->body);
        }
    }
}

static void refuse_arguments(resolver *r, const syntax_item *item, const char *reason)
{
    report_error(r->file, item->where, "`%s` takes no arguments: %s", item->name.text, reason);
    const syntax_expr *last = item->arguments;
    while (last->next)
        last = last->next;
    const uint32_t start = item->arguments->where.start, length = last->where.end - start;
    primitive shape;
    if (find_primitive(r, item->name.text, &shape))
        report_hint(r->file, "shapes belong in a `draw`, as in `draw d = circle(.5,.5,.4);`");
    else if (r->model->space->dimensions == count_exprs(item->arguments) && length < 40)
        report_hint(r->file, "an offset has square brackets: `%s[%.*s]`", item->name.text,
                    (int)length, r->file->text + start);
}

static void expand_figure(expansion at, const syntax_item *item, declared_figure *used)
{
    if (item->arguments)
        refuse_arguments(at.in.r, item, "it is a figure");
    if (used->is_being_expanded) {
        report_error(at.in.r->file, item->where, "the figure `%s` holds itself", item->name.text);
        report_hint(at.in.r->file, "a figure is expanded in place; for recursion write a rule");
        at.in.r->is_exhausted = true;
        return;
    }
    used->is_used = used->is_being_expanded = true;
    expand_group(at, item, used->statement->items);
    used->is_being_expanded = false;
}

static void report_unknown_shape(resolver *r, const syntax_item *item)
{
    if (!r->is_whole)
        return;
    report_error(r->file, item->name.where, "unknown shape `%s`", item->name.text);
    if (!suggest_shape(r, item->name.text))
        report_hint(r->file, "a `draw` may also list figures, and labels that have a `draw`");
}

static label *drawn_label(resolver *r, const syntax_item *item)
{
    const char *variable_key = arena_format(r->pool, "\xff%s", item->name.text);
    label *named = item->kind == ITEM_NAME ? g_hash_table_lookup(r->labels, variable_key) : NULL;
    if (!named || !named->draw_statement)
        named = g_hash_table_lookup(r->labels, item->name.text);
    return named && named->draw_statement ? named : NULL;
}

static void expand_in_draw(expansion at, const syntax_item *item)
{
    resolver *r = at.in.r;
    label *named = drawn_label(r, item);
    primitive shape;
    if (named && !named->is_being_drawn) {
        if (item->arguments)
            refuse_arguments(r, item, "it is a label with a `draw`");
        named->is_being_drawn = named->is_part_of_a_draw = true;
        expand_group(at, item, named->draw_statement->items);
        named->is_being_drawn = false;
    } else if (item->kind == ITEM_NAME && find_primitive(r, item->name.text, &shape) &&
               shape != PRIMITIVE_MOVE) {
        piece *made = add_piece(&at, PIECE_PRIMITIVE, item);
        made->shape = shape == PRIMITIVE_FACE ? PRIMITIVE_POLYGON : shape;
        resolve_primitive(&at.in, item, made);
    } else if (named) {
        report_error(r->file, item->where, "the `draw` of `%s` holds itself", named->name);
        r->is_exhausted = true;
    } else {
        report_unknown_shape(r, item);
    }
}

static void resolve_arguments(const expansion *at, const syntax_item *item, piece *made)
{
    resolver *r = at->in.r;
    const uint32_t count = (uint32_t)count_exprs(item->arguments);
    label *named = made->named;
    if (!r->model->space->has_arguments) {
        if (count > 0) {
            refuse_arguments(r, item, "only symbols of the `plane` space do");
            hint_at_space(r, "plane");
        }
        return;
    }
    if (named->has_arity && named->arity != count) {
        report_error(r->file, item->where, "`%s` takes %u argument%s, not %u", named->name,
                     named->arity, named->arity == 1 ? "" : "s", count);
        if (count > named->arity && named->arity > 0)
            hint_at_decimal_comma(r, item->arguments);
        if (named->arity == 0 && count == 2)
            report_hint(r->file, "an offset has square brackets, as in `%s[1,0]`", named->name);
        return;
    }
    named->has_arity = true;
    named->arity = count;
    made->arguments = ARENA_ARRAY(r->pool, const value *, count + 1);
    for (const syntax_expr *argument = item->arguments; argument; argument = argument->next)
        made->arguments[made->argument_count++] = resolve_typed(&at->in, argument, TYPE_NUMBER);
}

static void note_bare_use(const expansion *at, const syntax_item *item, label *named)
{
    const bool is_whole_side = item == at->side && !item->next && !item->placement;
    if (named->bare_use.end == 0 || (is_whole_side && !named->is_ever_a_whole_side))
        named->bare_use = item->name.where;
    named->is_ever_a_whole_side |= is_whole_side;
    named->hides_a_number |= find_local(at->in.locals, item->name.text) != NULL;
}

static void expand_symbol(expansion at, const syntax_item *item)
{
    resolver *r = at.in.r;
    piece *made = add_piece(&at, PIECE_LABEL, item);
    made->named = find_label(r, item->name, item->kind == ITEM_STRING);
    if (at.use != FOR_LEFT && !made->named->is_written) {
        made->named->is_written = true;
        made->named->where = item->name.where;
    }
    if (at.use != FOR_LEFT && item->kind == ITEM_NAME)
        note_bare_use(&at, item, made->named);
    if (r->model->space->rules_write_shapes && item->kind == ITEM_NAME &&
        !made->named->draw_statement && find_primitive(r, item->name.text, &made->shape))
        resolve_primitive(&at.in, item, made);
    else
        resolve_arguments(&at, item, made);
}

static void expand_item(expansion at, const syntax_item *item)
{
    resolver *r = at.in.r;
    if (item->placement && at.use != FOR_DRAW && r->model->space->dimensions == 0)
        report_error(r->file, item->placement->where, "symbols of the `%s` space have no placement",
                     r->model->space->name);
    else
        at.placed = resolve_placement(&at.in, item->placement, at.placed);
    declared_figure *used =
        item->kind == ITEM_NAME ? g_hash_table_lookup(r->figures, item->name.text) : NULL;
    if (item->kind == ITEM_FOR) {
        r->nesting++;
        expand_loop(at, item);
        r->nesting--;
    } else if (item->kind == ITEM_GROUP) {
        expand_group(at, item, item->body);
    } else if (used) {
        expand_figure(at, item, used);
    } else if (at.use == FOR_DRAW) {
        expand_in_draw(at, item);
    } else {
        expand_symbol(at, item);
    }
}

static void expand_list(expansion at, const syntax_item *items)
{
    for (const syntax_item *item = items; item && spend_item(&at, item->where); item = item->next)
        expand_item(at, item);
}

piece *expand_items(const scope *in, const syntax_item *items, items_use use)
{
    piece *first = NULL, **end = &first;
    expand_list((expansion){*in, use, no_placement(), 1, 0, &end, items}, items);
    return first;
}

void resolve_draws(resolver *r)
{
    const scope in = {r, "a `draw`", r->model->space->draws_may_depend, NULL};
    FOR_EACH (label, each, r->model->labels) {
        primitive shape;
        if (each->draw_statement) {
            each->is_being_drawn = true;
            each->draw = expand_items(&in, each->draw_statement->items, FOR_DRAW);
            each->is_being_drawn = false;
        } else if (!r->model->space->rules_write_shapes && r->model->space->dimensions < 3 &&
                   find_primitive(r, each->name, &shape) &&
                   (shape == PRIMITIVE_CIRCLE || shape == PRIMITIVE_TRIANGLE)) {
            /* A cell that is labelled `circle` should not come out square. */
            const syntax_item itself = {.kind = ITEM_NAME, .name = {each->name, each->where}};
            each->draw = expand_items(&in, &itself, FOR_DRAW);
            each->is_drawn = true;
        }
    }
}

/* A misspelt figure is a valid label, so all that shows is that the figure is never used. */
void check_figures(resolver *r)
{
    GPtrArray *unused = arena_list(r->pool);
    for (const syntax_statement *each = r->statements; each; each = each->next) {
        const declared_figure *declared = each->kind == STATEMENT_FIGURE
                                              ? g_hash_table_lookup(r->figures, each->name.text)
                                              : NULL;
        if (declared && !declared->is_used)
            g_ptr_array_add(unused, (char *)each->name.text);
    }
    FOR_EACH (const label, each, r->model->labels) {
        const char *near = unused->len > 0 && each_nth < 1000 && strlen(each->name) > 2
                               ? nearest_name(each->name, unused)
                               : NULL;
        if (near && each->is_written && !each->is_drawn && r->is_whole) {
            report_warning(r->file, each->where,
                           "`%s` is a label, and the figure `%s` is never used", each->name, near);
            report_hint(r->file, "did you mean `%s`?", near);
        }
    }
}

static void visit_within(const piece *pieces, bool is_in_loop, piece_visitor *visit, void *context)
{
    for (const piece *each = pieces; each; each = each->next) {
        if (each->kind == PIECE_GROUP || each->kind == PIECE_LOOP)
            visit_within(each->body, is_in_loop || each->kind == PIECE_LOOP, visit, context);
        else
            visit(each, is_in_loop, context);
    }
}

void visit_pieces(const piece *pieces, piece_visitor *visit, void *context)
{
    visit_within(pieces, false, visit, context);
}

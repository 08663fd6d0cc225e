/* Nodes are made from the leaves up, so each learns its depth from its children. One that is too
 * deep is noted on the builder, and its statement is then thrown away. */
#include "front/tree.h"

#include <math.h>
#include <string.h>

void *copy_node(tree_builder *tree, const void *node, size_t size)
{
    return memcpy(arena_allocate(tree->pool, 1, size), node, size);
}

void note_too_deep(tree_builder *tree, span where)
{
    if (!tree->is_too_deep)
        tree->too_deep_at = where;
    tree->is_too_deep = true;
}

static uint32_t one_deeper(tree_builder *tree, uint32_t depth, span where)
{
    if (depth >= SYNTAX_MAX_DEPTH)
        note_too_deep(tree, where);
    return depth + 1;
}

static syntax_expr *with_operands(tree_builder *tree, syntax_expr *expr, syntax_expr *operands)
{
    uint32_t deepest = 0;
    for (const syntax_expr *operand = operands; operand; operand = operand->next)
        deepest = MAX(deepest, operand->depth);
    expr->operands = operands;
    expr->depth = one_deeper(tree, deepest, expr->where);
    return expr;
}

syntax_expr *make_leaf(tree_builder *tree, expr_kind kind, syntax_name written)
{
    syntax_expr *leaf = TREE_NODE(tree, syntax_expr, .kind = kind, .where = written.where,
                                  .text = written.text, .depth = 1);
    if (kind == EXPR_NUMBER)
        leaf->number = strcmp(leaf->text, "inf") == 0 ? HUGE_VAL : g_ascii_strtod(leaf->text, NULL);
    return leaf;
}

syntax_expr *make_call(tree_builder *tree, span where, syntax_name name, syntax_expr *arguments)
{
    syntax_expr *call =
        TREE_NODE(tree, syntax_expr, .kind = EXPR_CALL, .where = where, .text = name.text);
    return with_operands(tree, call, arguments);
}

syntax_expr *make_operation(tree_builder *tree, span where, operation op, syntax_expr *left,
                            syntax_expr *right)
{
    /* The statement is lost already, and a chain of millions of terms would only fill memory. */
    if (tree->is_too_deep)
        return left;
    syntax_expr *expr =
        TREE_NODE(tree, syntax_expr, .kind = EXPR_OPERATION, .where = where, .op = op);
    left->next = right;
    return with_operands(tree, expr, left);
}

syntax_expr *parenthesise(tree_builder *tree, span where, syntax_expr *inner)
{
    inner->where = where;
    inner->depth = one_deeper(tree, inner->depth, where);
    return inner;
}

syntax_item *enclose(tree_builder *tree, syntax_item *item, syntax_item *body)
{
    uint32_t deepest = 0;
    for (const syntax_item *inner = body; inner; inner = inner->next)
        deepest = MAX(deepest, inner->depth);
    item->body = body;
    item->depth = one_deeper(tree, deepest, item->where);
    return item;
}

syntax_side *make_side(tree_builder *tree, span items_where, syntax_item *items,
                       clause_list clauses)
{
    span where = items_where;
    if (clauses.first) {
        if (items_where.start == items_where.end)
            where.start = clauses.first->where.start;
        where.end = clauses.last->where.end;
    }
    return TREE_NODE(tree, syntax_side, .where = where, .items_where = items_where, .items = items,
                     .clauses = clauses.first);
}

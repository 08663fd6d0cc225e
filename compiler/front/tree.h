/* What the actions of parser.y build the syntax tree with. */
#ifndef FRONT_TREE_H
#define FRONT_TREE_H

#include "front/syntax.h"

typedef struct tree_builder {
    arena *pool;
    bool is_too_deep;
    span too_deep_at;
} tree_builder;

/* A list under construction knows its last node, so that appending takes constant time. */
typedef struct expr_list {
    syntax_expr *first, *last;
} expr_list;
typedef struct item_list {
    syntax_item *first, *last;
} item_list;
typedef struct term_list {
    syntax_term *first, *last;
} term_list;
typedef struct clause_list {
    syntax_clause *first, *last;
} clause_list;
typedef struct side_list {
    syntax_side *first, *last;
} side_list;

#define LIST_START(list, node) ((list).first = (list).last = (node))
#define LIST_APPEND(list, node) \
    ((list).last = *((list).last ? &(list).last->next : &(list).first) = (node))

/* A copy in the arena of the node that the designated initialisers describe. */
#define TREE_NODE(tree, type, ...) ((type *)copy_node(tree, &(type){__VA_ARGS__}, sizeof(type)))
void *copy_node(tree_builder *tree, const void *node, size_t size);

/* Only the first place is kept. */
void note_too_deep(tree_builder *tree, span where);

syntax_expr *make_leaf(tree_builder *tree, expr_kind kind, syntax_name written);
syntax_expr *make_call(tree_builder *tree, span where, syntax_name name, syntax_expr *arguments);
/* `right` is NULL for `not` and unary minus. */
syntax_expr *make_operation(tree_builder *tree, span where, operation op, syntax_expr *left,
                            syntax_expr *right);
syntax_expr *parenthesise(tree_builder *tree, span where, syntax_expr *inner);
/* Gives a group or a `for` its body. */
syntax_item *enclose(tree_builder *tree, syntax_item *item, syntax_item *body);
syntax_side *make_side(tree_builder *tree, span items_where, syntax_item *items,
                       clause_list clauses);

#endif

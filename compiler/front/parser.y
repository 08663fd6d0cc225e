/* The syntax of a statement, for all five spaces. Each run reads one statement from the token array
 * and stops at its `;` or at the first token that does not fit. Recovery lives in syntax.c and the
 * wording of errors in syntax_hints.c, so the rules here are the language and nothing else. */
%require "3.6"
%expect 0
%define api.pure full
%define api.token.raw
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {span}
%define parse.error custom
%define parse.lac full
%locations
%param {struct reading *run}

%code requires {
#include "front/tree.h"
struct reading;
}

%code {
#include "front/reading.h"

/* A level of nesting takes at most ten entries, so only what is too deep anyway fills the stack. */
#define YYMAXDEPTH (24 * SYNTAX_MAX_DEPTH)
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
    ((whole) = (span){(count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end,                 \
                      YYRHSLOC(parts, count).end})

#define TREE (&run->tree)
#define STATEMENT(which, ...) TREE_NODE(TREE, syntax_statement, .kind = STATEMENT_##which, __VA_ARGS__)
#define CLAUSE(which, ...) TREE_NODE(TREE, syntax_clause, .kind = CLAUSE_##which, __VA_ARGS__)
#define ITEM(which, ...) TREE_NODE(TREE, syntax_item, .kind = ITEM_##which, .depth = 1, __VA_ARGS__)
#define TERM(...) TREE_NODE(TREE, syntax_term, __VA_ARGS__)

static yytoken_kind_t yylex(YYSTYPE *value, span *where, reading *run);
static void yyerror(const span *where, reading *run, const char *message);
}

/* tokens.c and expected.c rely on this order. */
%token END 0
%token <syntax_name> NAME INTEGER NUMBER STRING COLOUR
%token GRAMMAR "grammar" SPACE "space" START "start" CONST "const" PARAM "param" FIGURE "figure"
%token DRAW "draw" CANVAS "canvas" SELECT "select" STOP "stop" ACCEPT "accept" MERGE "merge"
%token BAG "bag" UNDER "under" AVOID "avoid" WHEN "when" DO "do" IF "if" WEIGHT "weight"
%token FOR "for" IN "in" AND "and" OR "or" NOT "not" INF "inf"
%token IMPORT "import" ELSE "else" FN "fn" EPSILON "ε"
%token EQUAL "==" UNEQUAL "!=" LESS "<" AT_MOST "<=" GREATER ">" AT_LEAST ">="
%token PLUS "+" MINUS "-" TIMES "*" SLASH "/" PERCENT "%" CARET "^"
%token OPEN_ROUND "(" OPEN_SQUARE "[" OPEN_CURLY "{"
%token ASSIGN "=" ADD "+=" SUBTRACT "-=" RANGE ".." COLON ":" COMMA ","
%token CLOSE_ROUND ")" CLOSE_SQUARE "]" CLOSE_CURLY "}" ARROW "->" BAR "|" SEMICOLON ";"
%token STRAY  /* a symbol that the language does not have */
%token BROKEN /* a fault that the scanner has reported */

%type <syntax_statement *> statement rule
%type <syntax_name> prefix
%type <side_list> sides
%type <syntax_side *> side
%type <clause_list> clauses
%type <syntax_clause *> clause
%type <term_list> definitions counters names bounds changes
%type <syntax_term *> definition counter name bound change
%type <item_list> items
%type <syntax_item *> item placeable
%type <syntax_vector> vector
%type <expr_list> exprs
%type <syntax_expr *> expr conjunction negation comparison sum product signed power primary
%type <operation> bounding comparing adding multiplying

%%

terminated
    : statement ";"                 { $1->where = @1; run->statement = $1; YYACCEPT; }
    ;

statement
    : "grammar" NAME                { $$ = STATEMENT(GRAMMAR, .name = $2); }
    | "space" NAME                  { $$ = STATEMENT(SPACE, .name = $2); }
    | "start" items                 { $$ = STATEMENT(START, .items = $2.first, .items_where = @2); }
    | "const" definitions           { $$ = STATEMENT(CONST, .terms = $2.first); }
    | "param" definitions           { $$ = STATEMENT(PARAM, .terms = $2.first); }
    | "bag" counters                { $$ = STATEMENT(BAG, .terms = $2.first); }
    | "bag" "=" vector              { $$ = STATEMENT(BAG_VECTOR, .vector = $3); }
    | "figure" NAME "=" items
        { $$ = STATEMENT(FIGURE, .name = $2, .items = $4.first, .items_where = @4); }
    | "draw" NAME "=" items
        { $$ = STATEMENT(DRAW, .name = $2, .items = $4.first, .items_where = @4); }
    | "draw" STRING "=" items
        {
            $$ = STATEMENT(DRAW, .name = $2, .items = $4.first, .items_where = @4);
            $$->is_name_quoted = true;
        }
    | "canvas" exprs                { $$ = STATEMENT(CANVAS, .exprs = $2.first); }
    | "select" NAME                 { $$ = STATEMENT(SELECT, .name = $2); }
    | "stop" NAME sum               { $$ = STATEMENT(STOP, .name = $2, .exprs = $3); }
    | "accept" bounds               { $$ = STATEMENT(ACCEPT, .terms = $2.first); }
    | "under" exprs                 { $$ = STATEMENT(UNDER, .exprs = $2.first); }
    | "avoid" exprs                 { $$ = STATEMENT(AVOID, .exprs = $2.first); }
    | "merge" names                 { $$ = STATEMENT(MERGE, .terms = $2.first); }
    | rule
    | prefix ":" rule               { $$ = $3; $$->name = $1; }
    ;

prefix: NAME | INTEGER;

rule
    : items "->" sides
        { $$ = STATEMENT(RULE, .items = $1.first, .items_where = @1, .sides = $3.first); }
    ;

sides
    : side                          { LIST_START($$, $1); }
    | sides "|" side                { $$ = $1; LIST_APPEND($$, $3); }
    ;

side
    : items clauses                 { $$ = make_side(TREE, @1, $1.first, $2); }
    | nothing clauses               { $$ = make_side(TREE, @1, NULL, $2); }
    ;

nothing: %empty | "ε";

clauses
    : %empty                        { LIST_START($$, NULL); }
    | clauses clause                { $2->where = @2; $$ = $1; LIST_APPEND($$, $2); }
    ;

clause
    : "when" bounds                 { $$ = CLAUSE(WHEN, .terms = $2.first); }
    | "do" changes                  { $$ = CLAUSE(DO, .terms = $2.first); }
    | "bag" "(" vector "," vector ";" vector ")"
        { $$ = CLAUSE(BAG, .lower = $3, .upper = $5, .change = $7); }
    | "if" expr                     { $$ = CLAUSE(IF, .exprs = $2); }
    | "weight" sum                  { $$ = CLAUSE(WEIGHT, .exprs = $2); }
    | "under" exprs                 { $$ = CLAUSE(UNDER, .exprs = $2.first); }
    | "avoid" exprs                 { $$ = CLAUSE(AVOID, .exprs = $2.first); }
    ;

definitions
    : definition                    { LIST_START($$, $1); }
    | definitions "," definition    { $$ = $1; LIST_APPEND($$, $3); }
    ;

counters
    : counter                       { LIST_START($$, $1); }
    | counters "," counter          { $$ = $1; LIST_APPEND($$, $3); }
    ;

names
    : name                          { LIST_START($$, $1); }
    | names "," name                { $$ = $1; LIST_APPEND($$, $3); }
    ;

counter: name | definition;
name: NAME                          { $$ = TERM(.where = @$, .name = $1); };
definition: NAME "=" sum            { $$ = TERM(.where = @$, .name = $1, .value = $3); };

bounds
    : bound                         { LIST_START($$, $1); }
    | bounds "," bound              { $$ = $1; LIST_APPEND($$, $3); }
    | bounds "and" bound            { $$ = $1; LIST_APPEND($$, $3); }
    ;

bound
    : NAME bounding sum             { $$ = TERM(.where = @$, .name = $1, .op = $2, .value = $3); }
    | NAME "in" sum ".." sum
        { $$ = TERM(.where = @$, .name = $1, .op = OP_IN, .value = $3, .upper = $5); }
    ;

changes
    : change                        { LIST_START($$, $1); }
    | changes "," change            { $$ = $1; LIST_APPEND($$, $3); }
    ;

change
    : NAME "+=" sum         { $$ = TERM(.where = @$, .name = $1, .op = OP_ADD, .value = $3); }
    | NAME "-=" sum         { $$ = TERM(.where = @$, .name = $1, .op = OP_SUBTRACT, .value = $3); }
    ;

items
    : item                          { LIST_START($$, $1); }
    | items item                    { $$ = $1; LIST_APPEND($$, $2); }
    | items "," item                { $$ = $1; LIST_APPEND($$, $3); }
    ;

item
    : placeable
    | placeable "[" exprs "]"       { $$ = $1; $$->where = @$; $$->placement = $3.first; }
    | "for" NAME "in" sum ".." sum "{" items "}"
        { $$ = enclose(TREE, ITEM(FOR, .where = @$, .name = $2, .from = $4, .to = $6), $8.first); }
    ;

placeable
    : NAME                          { $$ = ITEM(NAME, .where = @$, .name = $1); }
    | NAME "(" exprs ")"    { $$ = ITEM(NAME, .where = @$, .name = $1, .arguments = $3.first); }
    | STRING                        { $$ = ITEM(STRING, .where = @$, .name = $1); }
    | "{" items "}"                 { $$ = enclose(TREE, ITEM(GROUP, .where = @$), $2.first); }
    ;

vector
    : sum                           { $$ = (syntax_vector){@$, $1}; }
    | "(" expr "," exprs ")"        { $2->next = $4.first; $$ = (syntax_vector){@$, $2}; }
    ;

exprs
    : expr                          { LIST_START($$, $1); }
    | exprs "," expr                { $$ = $1; LIST_APPEND($$, $3); }
    ;

expr
    : conjunction
    | expr "or" conjunction         { $$ = make_operation(TREE, @$, OP_OR, $1, $3); }
    ;

conjunction
    : negation
    | conjunction "and" negation    { $$ = make_operation(TREE, @$, OP_AND, $1, $3); }
    ;

negation
    : comparison
    | "not" negation                { $$ = make_operation(TREE, @$, OP_NOT, $2, NULL); }
    ;

comparison
    : sum
    | sum comparing sum             { $$ = make_operation(TREE, @$, $2, $1, $3); }
    ;

sum
    : product
    | sum adding product            { $$ = make_operation(TREE, @$, $2, $1, $3); }
    ;

product
    : signed
    | product multiplying signed    { $$ = make_operation(TREE, @$, $2, $1, $3); }
    ;

signed
    : power
    | "-" signed                    { $$ = make_operation(TREE, @$, OP_NEGATE, $2, NULL); }
    ;

power
    : primary
    | primary "^" signed            { $$ = make_operation(TREE, @$, OP_POWER, $1, $3); }
    ;

primary
    : INTEGER                       { $$ = make_leaf(TREE, EXPR_NUMBER, $1); }
    | NUMBER                        { $$ = make_leaf(TREE, EXPR_NUMBER, $1); }
    | "inf"                         { $$ = make_leaf(TREE, EXPR_NUMBER, (syntax_name){"inf", @1}); }
    | STRING                        { $$ = make_leaf(TREE, EXPR_STRING, $1); }
    | COLOUR                        { $$ = make_leaf(TREE, EXPR_COLOUR, $1); }
    | NAME                          { $$ = make_leaf(TREE, EXPR_NAME, $1); }
    | NAME "(" exprs ")"            { $$ = make_call(TREE, @$, $1, $3.first); }
    | "(" expr ")"                  { $$ = parenthesise(TREE, @$, $2); }
    ;

bounding
    : "=="                          { $$ = OP_EQUAL; }
    | "<"                           { $$ = OP_LESS; }
    | "<="                          { $$ = OP_AT_MOST; }
    | ">"                           { $$ = OP_GREATER; }
    | ">="                          { $$ = OP_AT_LEAST; }
    ;

comparing
    : bounding
    | "!="                          { $$ = OP_UNEQUAL; }
    ;

adding
    : "+"                           { $$ = OP_ADD; }
    | "-"                           { $$ = OP_SUBTRACT; }
    ;

multiplying
    : "*"                           { $$ = OP_MULTIPLY; }
    | "/"                           { $$ = OP_DIVIDE; }
    | "%"                           { $$ = OP_REMAINDER; }
    ;

%%

static yytoken_kind_t yylex(YYSTYPE *value, span *where, reading *run)
{
    run->stop = MIN(run->next, run->input->count - 1);
    const token *next = &run->input->tokens[run->stop];
    *where = next->where;
    value->TOKEN_NAME = (syntax_name){next->text, next->where};
    if (run->next++ >= run->limit)
        return run->stop == run->limit ? TOKEN_SEMICOLON : TOKEN_END;
    run->saw_arrow |= run->stop > run->first && next[-1].kind == TOKEN_ARROW;
    return next->kind;
}

static int yyreport_syntax_error(const yypcontext_t *context, reading *run)
{
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        run->expected[kinds[i]] = true;
    return 0;
}

/* With custom syntax errors, bison calls this only when its stack is full. */
static void yyerror(const span *where, reading *run, const char *message)
{
    (void)message;
    note_too_deep(TREE, *where);
}

reading read_statement(const token_list *input, uint32_t first, uint32_t limit)
{
    reading run = {
        .input = input, .tree.pool = input->file->pool, .first = first, .next = first, .limit = limit};
    yyparse(&run);
    return run;
}

/* The tokens of a grammar. It reads the masked copy that scanner.h describes, where every Unicode
 * letter is one class of byte and every Unicode space a blank. Symbols of other languages become
 * TOKEN_STRAY, which no rule of the parser takes, so that syntax_hints.c can explain them. */
%option reentrant prefix="lexer_" extra-type="scanner *"
%option 8bit never-interactive nodefault noyywrap noinput nounput warn

%top{
#include "front/scanner.h"
}

%{
#define YY_USER_ACTION                                                                             \
    if (yyextra->file->error_count >= MAX_SYNTAX_ERRORS)                                           \
        yyterminate();                                                                             \
    yyextra->match = (span){yyextra->match.end, yyextra->match.end + (uint32_t)yyleng};
#define ADD(kind) add_token(yyextra, TOKEN_##kind)
/* yyless evaluates its argument more than once. */
#define KEEP(length) do { int kept = (length); yyless(kept); } while (0)
%}

%x REST_OF_LINE

INVISIBLE     \xFC
LETTER        [A-Za-z_\xFE]
FOLLOWER      [A-Za-z_0-9\xFD\xFE]
CHARACTER     .[\x80-\xBF]*|\xFD+
MINUS         "-"|"−"|"–"
EXPONENT      [eE]("+"|{MINUS})?[0-9]+
ESCAPE        \\(.|\n)
STRAIGHT_TEXT ([^"\\]|{ESCAPE})*
CURLY_TEXT    ([^"\\\xE2]|\xE2[^\x80]|\xE2\x80[^\x9C\x9D]|{ESCAPE})*
CURLY_OPEN    "“"|"”"|"„"
CURLY_CLOSE   "”"|"“"|\"
SINGLE_QUOTE  "'"|"‘"|"’"
SINGLE_TEXT   ([^'\n\xE2]|\xE2[^\x80]|\xE2\x80[^\x98\x99])*
COMMENT_TEXT  ([^*]|"*"+[^*/])*"*"*

%%

([ \t\f\v]|{INVISIBLE})+     |
"//".*                       |
"/*"{COMMENT_TEXT}"*/"       ;
\n                           yyextra->at_line_start = true;
"/*"{COMMENT_TEXT}           scan_unclosed_comment(yyextra);

{LETTER}({INVISIBLE}*{FOLLOWER})*   scan_word(yyextra);

[0-9]+/".."                  scan_number(yyextra, TOKEN_INTEGER);
[0-9]+                       scan_number(yyextra, TOKEN_INTEGER);
[0-9]+"."?{EXPONENT}?        |
[0-9]*"."[0-9]+{EXPONENT}?   scan_number(yyextra, TOKEN_NUMBER);
"∞"                          ADD(INF);

\"{STRAIGHT_TEXT}\"                       |
{CURLY_OPEN}{CURLY_TEXT}{CURLY_CLOSE}     KEEP(scan_string(yyextra, true));
\"{STRAIGHT_TEXT}                         |
{CURLY_OPEN}{CURLY_TEXT}                  KEEP(scan_string(yyextra, false));
{SINGLE_QUOTE}{SINGLE_TEXT}{SINGLE_QUOTE} KEEP(scan_single_quote(yyextra, true));
{SINGLE_QUOTE}                            KEEP(scan_single_quote(yyextra, false));

"#"{FOLLOWER}*               if (!scan_colour(yyextra)) BEGIN(REST_OF_LINE);
<REST_OF_LINE>.+             BEGIN(INITIAL);
<REST_OF_LINE>\n             { BEGIN(INITIAL); yyextra->at_line_start = true; }

{MINUS}">"|"→"|"⟶"           ADD(ARROW);
"=="                         ADD(EQUAL);
"!="|"≠"                     ADD(UNEQUAL);
"<"                          ADD(LESS);
"<="|"≤"|"⩽"                 ADD(AT_MOST);
">"                          ADD(GREATER);
">="|"≥"|"⩾"                 ADD(AT_LEAST);
"+"                          ADD(PLUS);
{MINUS}                      ADD(MINUS);
"*"|"×"                      ADD(TIMES);
"/"                          ADD(SLASH);
"%"                          ADD(PERCENT);
"^"                          ADD(CARET);
"="                          ADD(ASSIGN);
"+="                         ADD(ADD);
{MINUS}"="                   ADD(SUBTRACT);
".."                         ADD(RANGE);
":"                          ADD(COLON);
","                          ADD(COMMA);
";"                          ADD(SEMICOLON);
"|"                          ADD(BAR);
"||"                         KEEP(scan_bars(yyextra));
"("                          ADD(OPEN_ROUND);
")"                          ADD(CLOSE_ROUND);
"["                          ADD(OPEN_SQUARE);
"]"                          ADD(CLOSE_SQUARE);
"{"                          ADD(OPEN_CURLY);
"}"                          ADD(CLOSE_CURLY);

"=>"|"=<"|"::="|":="|"-->"|"==>"|"&&"|"++"|"**"|"*="|"/="|"<>"|"==="|"*/" |
{CHARACTER}                  ADD(STRAY);

%%

void run_lexer(scanner *state, char *masked, size_t size)
{
    yyscan_t lexer;
    if (yylex_init_extra(state, &lexer) != 0)
        g_error("out of memory");
    yy_scan_buffer(masked, size, lexer);
    yylex(lexer);
    yylex_destroy(lexer);
}

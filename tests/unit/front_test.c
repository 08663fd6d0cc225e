/* The front end, through its four headers. Most cases are rows of a table: a text, and what the
 * tree or the printed diagnostics must then be. */
#include "front/path_data.h"
#include "front/syntax.h"
#include "pool.h"

#include <CUnit/CUnit.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void add_front_tests(void);

static source *source_of(const char *text)
{
    return source_decode(pool, "g", text, strlen(text));
}

static const char *printed(source *file)
{
    char *buffer = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&buffer, &length);
    print_diagnostics(file, stream, true);
    fclose(stream);
    const char *copy = arena_text(pool, buffer, length);
    free(buffer);
    return copy;
}

static const char *repeated(const char *text, size_t count)
{
    size_t length = strlen(text);
    char *all = arena_allocate(pool, length * count + 1, 1);
    for (size_t i = 0; i < length * count; i++)
        all[i] = text[i % length];
    return all;
}

/* A failure names its row by what was found. */
static void expect(bool holds, const char *found)
{
    CU_assertImplementation(holds, __LINE__, found, __FILE__, "", CU_FALSE);
}

static void expect_text(const char *found, const char *wanted)
{
    expect(strcmp(found, wanted) == 0, arena_format(pool, "%s, not %s", found, wanted));
}

static const syntax_statement *parse_cleanly(const char *text)
{
    source *file = source_of(text);
    bool is_whole = false;
    const syntax_statement *first = parse_source(file, &is_whole);
    expect_text(printed(file), "");
    CU_ASSERT_FATAL(is_whole && first);
    return first;
}

static void arena_memory_is_zeroed_and_aligned(void)
{
    for (size_t count = 1; count < 100000; count = count * 3 + 1) {
        unsigned char *bytes = ARENA_ARRAY(pool, unsigned char, count);
        CU_ASSERT((uintptr_t)bytes % sizeof(double) == 0 && !bytes[0] && !bytes[count - 1]);
        memset(bytes, 0xFF, count);
    }
    CU_ASSERT_PTR_NOT_NULL(arena_allocate(pool, 0, 8));
}

static void every_encoding_gives_the_same_text(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(encodings); i++) {
        const char *saved = arena_format(pool, "%sé → 𝒜;\r\na\rb\n", i % 2 ? "\uFEFF" : "");
        gsize length = 0;
        g_autofree char *bytes =
            g_convert(saved, -1, encodings[i / 2], "UTF-8", NULL, &length, NULL);
        expect_text(source_decode(pool, "g", bytes, length)->text, "é → 𝒜;\na\nb\n");
    }
    expect_text(source_of("caf\xE9 \x93x\x94")->text, "café “x”");
}

static void what_is_not_text_is_refused(void)
{
    CU_ASSERT(strstr(printed(source_decode(pool, "g", "S -> a;\nb\0 c;", 13)), "line 2") != NULL);
    CU_ASSERT(strstr(printed(source_of("\x89PNG\r\n\x1A\n")), "binary") != NULL);
    CU_ASSERT(strstr(printed(source_decode(pool, "g", "\xFF\xFEx\0y", 5)), "UTF-16") != NULL);
    CU_ASSERT(strstr(printed(source_of(repeated(" ", SOURCE_MAX_BYTES + 1))), "16 MiB") != NULL);
}

static void carets_line_up(void)
{
    source *file = source_of("x\n\t木e\u0301\033 bad;");
    report_error(file, (span){11, 14}, "no \033");
    report_hint(file, "yes");
    report_error(file, (span){11, 14}, "no \033");
    report_hint(file, "dropped");
    expect_text(printed(file), "g:2:7: error: no <U+001B>\n"
                               "      木e\u0301<U+001B> bad;\n"
                               "                  ^~~\n"
                               "hint: yes\n");
}

static void output_is_bounded(void)
{
    source *file = source_of(repeated("é", 100000));
    for (uint32_t i = 1000; i > 0; i--)
        report_error(file, (span){i * 100, 200000}, "fault");
    const char *text = printed(file);
    CU_ASSERT(g_str_has_prefix(text, "g:1:51: error") && strlen(text) < 10000);
    CU_ASSERT(g_str_has_suffix(text, "g: 980 more errors not shown\n"));
    CU_ASSERT_EQUAL(source_position(file, 200000).column, 100001);
}

static void only_near_names_are_suggested(void)
{
    static const char *const rows[][2] = {{"lenght", "length"}, {"LENGTH", "length"},
                                          {"X", "x"},           {"große", "größe"},
                                          {"y", "none"},        {"width", "none"}};
    GPtrArray *names = arena_list(pool);
    g_ptr_array_add(names, "x");
    g_ptr_array_add(names, "length");
    g_ptr_array_add(names, "größe");
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        const char *nearest = nearest_name(rows[i][0], names);
        expect_text(nearest ? nearest : "none", rows[i][1]);
    }
}

static const char *prefix_form(const syntax_expr *expr)
{
    static const char *const operations[] = {
        "+", "-", "*", "/", "%", "^", "neg", "==", "!=", "<", "<=", ">", ">=", "not", "and", "or"};
    if (expr->kind == EXPR_NUMBER)
        return arena_format(pool, "%g", expr->number);
    if (!expr->operands)
        return expr->text;
    const char *text = expr->kind == EXPR_CALL ? expr->text : operations[expr->op];
    for (const syntax_expr *operand = expr->operands; operand; operand = operand->next)
        text = arena_format(pool, "%s %s", text, prefix_form(operand));
    return arena_format(pool, "(%s)", text);
}

static void expressions_group_as_in_mathematics(void)
{
    static const char *const rows[][2] = {
        {"-2^2", "(neg (^ 2 2))"},
        {"2^-1*3", "(* (^ 2 (neg 1)) 3)"},
        {"2^3^4", "(^ 2 (^ 3 4))"},
        {"1-2-3%4", "(- (- 1 2) (% 3 4))"},
        {"f(.5, 1e-7, 2., 1E−2, #add)", "(f 0.5 1e-07 2 0.01 #add)"},
        {"not a < 1 or b and c", "(or (not (< a 1)) (and b c))"},
        {"−∞\u00A0≤\u200B2×x and x≠1 and x≥0",
         "(and (and (<= (neg inf) (* 2 x)) (!= x 1)) (>= x 0))"},
        {"e\u0301t\u200Be\u0301 + εx", "(+ été εx)"},
        {"f(“a\\\"”, \"b\\t\\\\\nc”\")", "(f a\" b\t\\\nc”)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        expect_text(prefix_form(parse_cleanly(arena_format(pool, "canvas %s;", rows[i][0]))->exprs),
                    rows[i][1]);
}

static void every_statement_is_read(void)
{
    const syntax_statement *statement = parse_cleanly(
        "grammar g; space word; start a, b; const a = 1, b = 2; param p = 1; bag m, n = 1;"
        "bag = (0, 1); figure f = {a}[1]; draw d = for i in 1..2 {a}; canvas view(0, 0, 1, 1);"
        "select oldest; stop steps 3; accept m == 0 and n in 1..2; under rotate; avoid present;"
        "merge A, B; /* * */ r: A b ⟶ \"c\" || d; // end");
    for (statement_kind kind = STATEMENT_GRAMMAR; kind <= STATEMENT_RULE; kind++) {
        CU_ASSERT(statement && statement->kind == kind);
        statement = statement ? statement->next : NULL;
    }
    CU_ASSERT_PTR_NULL(statement);
}

static void a_rule_keeps_its_parts_and_places(void)
{
    const syntax_statement *rule =
        parse_cleanly("13: S→A(1)[2,3] when n in 1..2 | ε bag ((1), (0,1); 0) | | weight 2;");
    expect_text(rule->name.text, "13");
    const syntax_side *side = rule->sides;
    CU_ASSERT(side->items_where.start == 8 && side->items_where.end == 17);
    CU_ASSERT(side->items->arguments->number == 1 && side->items->placement->next->number == 3);
    CU_ASSERT(side->clauses->terms->value->number == 1 && side->clauses->terms->upper->number == 2);
    side = side->next;
    CU_ASSERT(!side->items && side->items_where.end - side->items_where.start == strlen("ε"));
    CU_ASSERT(!side->clauses->lower.elements->next && side->clauses->upper.elements->next);
    side = side->next;
    CU_ASSERT(side->where.start == side->where.end && !side->clauses);
    CU_ASSERT_EQUAL(side->next->where.end - side->next->where.start, strlen("weight 2"));
}

static void each_slip_is_one_located_error(void)
{
    static const char *const rows[][3] = {
        {"S -> d;\nS -> d ];", "2:8", "closes nothing"},
        {"S -> d A\nA -> d;", "1:9", "expected `;`"},
        {"S -> d\n\nr: A -> d;", "1:7", "expected `;`"},
        {"S -> d\n13: A -> d;", "1:7", "expected `;`"},
        {"S -> d\nA b[1,0] -> d;", "1:7", "expected `;`"},
        {"S -> d A(n) -> d;", "1:7", "expected `;`"},
        {"S -> d\nbag n;", "1:7", "expected `;`"},
        {"bag n\nS -> d;", "1:6", "expected `;`"},
        {"S -> d // end\n\n", "1:7", "expected `;`"},
        {"S -> d when n = 1;", "1:15", "write `==`"},
        {"S -> d if x = 1;", "1:13", "write `==`"},
        {"accept n = 1;", "1:10", "write `==`"},
        {"S -> d do n = 1;", "1:13", "`n += ...`"},
        {"S -> d do n++;", "1:12", "`n += 1`"},
        {"S -> d when n != 1;", "1:15", "one range"},
        {"S -> d when n > 1 or m > 1;", "1:19", "an alternative"},
        {"#face the wall\nS -> d;", "1:1", "`//`"},
        {"S -> d #add it\n | e;", "1:8", "`//`"},
        {"S -> d #first, then\n;", "1:8", "`//`"},
        {"S -> d; #comment", "1:9", "`//`"},
        {"canvas fill(#12);", "1:13", "not a colour"},
        {"S => d;", "1:3", "write `->`"},
        {"S ::= d bag (0, 1; 1);", "1:3", "write `->`"},
        {"S -> d if a && b;", "1:13", "write `and`"},
        {"S -> d if f(1) || f(2);", "1:16", "write `or`"},
        {"S -> d if !a;", "1:11", "write `not`"},
        {"S -> 'a' | c;", "1:6", "double quotes"},
        {"S -> \"a;\nT -> \"b\";", "1:6", "string is never closed"},
        {"S -> \"a\\q\";", "1:8", "escape"},
        {"S -> a /* b;", "1:8", "comment is never closed"},
        {"S -> A[1,0;\nA -> d;", "1:7", "`[` is never closed"},
        {"S -> d When n > 0;", "1:8", "write `when`"},
        {"BAG n;", "1:1", "write `bag`"},
        {"strat S;", "1:1", "mean `start`"},
        {"S -> d wieght 2;", "1:8", "mean `weight`"},
        {"bag weight;", "1:5", "reserved"},
        {"start -> a;", "1:1", "reserved"},
        {"S -> a fn;", "1:8", "reserved"},
        {"const a = 1,5;", "1:11", "`1.5`"},
        {"S -> d weight 0,5;", "1:15", "`0.5`"},
        {"const a = 1e999;", "1:11", "too large"},
        {"const a = ;", "1:11", "expected a number or an expression, but found `;`"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        source *file = source_of(rows[i][0]);
        bool is_whole = true;
        parse_source(file, &is_whole);
        const char *text = printed(file);
        expect(file->error_count == 1 && strstr(text, rows[i][2]) &&
                   g_str_has_prefix(text, arena_format(pool, "g:%s: error", rows[i][1])),
               arena_format(pool, "%s gave %s", rows[i][0], text));
    }
}

static void reading_goes_on_after_errors(void)
{
    bool is_whole = true;
    source *file = source_of("S => a; bag n; T -> ]; const = 1;");
    const syntax_statement *kept = parse_source(file, &is_whole);
    CU_ASSERT(file->error_count == 3 && !is_whole && kept->kind == STATEMENT_BAG && !kept->next);

    file = source_of("S -> a\nT -> b\n");
    kept = parse_source(file, &is_whole);
    CU_ASSERT(file->error_count == 2 && is_whole && !kept->sides->items->next && kept->next);
}

static void deep_nesting_is_one_error(void)
{
    static const char *const rows[][4] = {
        {"const k = ", "(", "1", ")"}, {"const k = ", "1+", "1", ""},
        {"const k = ", "2^", "1", ""}, {"const k = ", "-", "1", ""},
        {"start ", "{", "a", "}"},     {"start ", "for i in 0..1 {a, ", "a", "}"}};
    static const size_t counts[] = {SYNTAX_MAX_DEPTH - 1, SYNTAX_MAX_DEPTH, 100000};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(counts); j++) {
            source *file = source_of(arena_format(pool, "%s%s%s%s; S -> d;", rows[i][0],
                                                  repeated(rows[i][1], counts[j]), rows[i][2],
                                                  repeated(rows[i][3], counts[j])));
            bool is_whole = true, fits = counts[j] < SYNTAX_MAX_DEPTH;
            CU_ASSERT_PTR_NOT_NULL(parse_source(file, &is_whole));
            CU_ASSERT(is_whole == fits && file->error_count == (fits ? 0 : 1));
            CU_ASSERT(fits || strstr(printed(file), "levels deep"));
        }
    }
}

static void long_lists_are_not_deep(void)
{
    size_t count = 0;
    const char *text = arena_format(pool, "start %s;", repeated("a ", 100000));
    for (const syntax_item *item = parse_cleanly(text)->items; item; item = item->next)
        count++;
    CU_ASSERT_EQUAL(count, 100000);
}

/* The outline as absolute path data, or else the diagnostics. */
static const char *read_path(const char *data)
{
    source *file = source_of(arena_format(pool, "\"%s\"", data));
    const bcsg_outline *outline = parse_path_data(file, data, (span){0, (uint32_t)file->length});
    if (!outline)
        return printed(file);
    static const int coordinates[] = {2, 2, 6, 0};
    const char *text = "";
    const double *next = outline->points;
    for (size_t i = 0; i < outline->verb_count; i++) {
        text = arena_format(pool, "%s%c", text, "MLCZ"[outline->verbs[i]]);
        for (int j = 0; j < coordinates[outline->verbs[i]]; j++)
            text =
                arena_format(pool, "%s%s%g", text, j ? " " : "", round(*next++ * 100) / 100 + 0.0);
    }
    CU_ASSERT(next == outline->points + 2 * outline->point_count);
    return text;
}

static void paths_become_moves_lines_and_cubics(void)
{
    static const char *const rows[][2] = {
        {"m1,1 2,0h1v-1e0zl.5.5", "M1 1L3 1L4 1L4 0ZM1 1L1.5 1.5"},
        {"M0 0c0 1 1 1 1 0s1-1 1 0", "M0 0C0 1 1 1 1 0C1 -1 2 -1 2 0"},
        {"M0 0Q3 3 6 0T12 0", "M0 0C2 2 4 2 6 0C8 -2 10 -2 12 0"},
        {"M1 0A1 1 0 010 1", "M1 0C1 0.55 0.55 1 0 1"},
        {"M1 0A1 1 0 000 1", "M1 0C0.45 0 0 0.45 0 1"},
        {"M1 0A1 1 0 100 1",
         "M1 0C1 -0.55 0.55 -1 0 -1C-0.55 -1 -1 -0.55 -1 0C-1 0.55 -0.55 1 0 1"},
        {"M0 0a.1.1 0 0 0 2 0", "M0 0C0 0.55 0.45 1 1 1C1.55 1 2 0.55 2 0"},
        {"M0 2A2 1 90 0 1 -1 0", "M0 2C-0.55 2 -1 1.1 -1 0"},
        {"M0 0A0 1 0 0 0 1 1A1 1 0 0 0 1 1", "M0 0L1 1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        expect_text(read_path(rows[i][0]), rows[i][1]);
}

static void faults_in_paths_are_located(void)
{
    static const char *const rows[][2] = {
        {" 1", "g:1:3:"},      {"L 1 1", "g:1:2:"},           {"M0 0\n X", "g:2:2:"},
        {"M0 0L1", "g:1:8:"},  {"M0 0A1 1 0 2", "g:1:13:"},   {"M0 1e999", "g:1:5:"},
        {"M0 0Z 1", "g:1:8:"}, {"M1e308 0h1e308", "g:1:11:"}, {"M0 0,L1 1", "g:1:7:"}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        expect(g_str_has_prefix(read_path(rows[i][0]), rows[i][1]), read_path(rows[i][0]));
}

void add_front_tests(void)
{
    CU_pSuite suite = CU_add_suite("front", open_pool, close_pool);
    CU_ADD_TEST(suite, arena_memory_is_zeroed_and_aligned);
    CU_ADD_TEST(suite, every_encoding_gives_the_same_text);
    CU_ADD_TEST(suite, what_is_not_text_is_refused);
    CU_ADD_TEST(suite, carets_line_up);
    CU_ADD_TEST(suite, output_is_bounded);
    CU_ADD_TEST(suite, only_near_names_are_suggested);
    CU_ADD_TEST(suite, expressions_group_as_in_mathematics);
    CU_ADD_TEST(suite, every_statement_is_read);
    CU_ADD_TEST(suite, a_rule_keeps_its_parts_and_places);
    CU_ADD_TEST(suite, each_slip_is_one_located_error);
    CU_ADD_TEST(suite, reading_goes_on_after_errors);
    CU_ADD_TEST(suite, deep_nesting_is_one_error);
    CU_ADD_TEST(suite, long_lists_are_not_deep);
    CU_ADD_TEST(suite, paths_become_moves_lines_and_cubics);
    CU_ADD_TEST(suite, faults_in_paths_are_located);
}

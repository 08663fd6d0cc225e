/* The model, the analyses, and what the emitter makes of them. */
#include "model/grammar.h"
#include "pool.h"

#include <CUnit/CUnit.h>
#include <string.h>

void add_model_tests(void);

static grammar *model_of(const char *text)
{
    grammar *model = compile_source(source_decode(pool, "g.bcsg", text, strlen(text)));
    CU_ASSERT_PTR_NOT_NULL_FATAL(model);
    return model;
}

static const char *code_of(const char *text)
{
    return emit_grammar(model_of(text), &(emit_options){0}).code;
}

static void counters_keep_all_their_digits(void)
{
    const grammar *model = model_of("bag a = 2^63 - 1, b = 9007199254740993, c = -3^39; S -> d;");
    const int64_t expected[] = {INT64_MAX, 9007199254740993, -4052555153018976267};
    FOR_EACH (const counter, each, model->counters)
        CU_ASSERT_EQUAL(each->initial->constant, expected[each->index]);
}

static void alike_orientations_count_once(void)
{
    /* Eight, over the order of the rule's own symmetry group. */
    const grammar *model = model_of("under rotate, mirror; S -> d | d[1,0] d[-1,0] | d[1,0] "
                                    "| d[1,1] | d[2,1] | d if empty(1,0) and empty(-1,0) "
                                    "| d[2,1] d[-1,2] d[-2,-1] d[1,-2];");
    const uint32_t expected[] = {1, 2, 4, 4, 8, 2, 2};
    FOR_EACH (const rule, each, model->rules)
        CU_ASSERT_EQUAL(each->option_count, expected[each->index]);
}

static const char *repeating_variables(const char *text)
{
    const char *names = "";
    FOR_EACH (const label, each, model_of(text)->labels)
        if (each->may_repeat)
            names = arena_format(pool, "%s%s", names, each->name);
    return names;
}

static void occurrences_are_counted(void)
{
    CU_ASSERT(model_of("A -> d B[1,0] | d; B -> A[0,1];")->has_sole_site);
    CU_ASSERT_FALSE(
        model_of("param n = 1; start for i in 1..n { A[i,0] }; A -> d;")->has_sole_site);
    CU_ASSERT_STRING_EQUAL(repeating_variables("S -> A B; A -> A[1,0] | d; B -> d;"), "");
    CU_ASSERT_STRING_EQUAL(repeating_variables("S -> W S[0,1] | d; W -> d;"), "W");
    CU_ASSERT_STRING_EQUAL(repeating_variables("S -> A B; A -> C; B -> C; C -> d;"), "C");
    CU_ASSERT_STRING_EQUAL(repeating_variables("S -> A B; A -> B; B -> d;"), "B");
}

static void guards_test_only_finite_bounds(void)
{
    const char *code = code_of("bag = (0,0); S -> d S[1,0] bag ((-inf,2), inf; (1,0)) | d;");
    CU_ASSERT_PTR_NOT_NULL(strstr(code, "return g->bag[COUNTER_b2] >= 2;"));
    CU_ASSERT_PTR_NULL(strstr(code, "g->bag[COUNTER_b1]"));
    CU_ASSERT_PTR_NULL(strstr(code, "recheck")); /* no rule changes what is tested */
}

static void text_stays_text(void)
{
    const char *code = code_of("S -> \"*/ x /* ?\?/ \\\" %n\";");
    CU_ASSERT_PTR_NULL(strstr(code, "/* S: S -> \"*/"));
    CU_ASSERT_PTR_NULL(strstr(code, "?\?"));
    CU_ASSERT_PTR_NOT_NULL(strstr(code, "\"*/ x /* \\?\\?/ \\\" %n\""));
}

void add_model_tests(void)
{
    CU_pSuite suite = CU_add_suite("model", open_pool, close_pool);
    CU_ADD_TEST(suite, counters_keep_all_their_digits);
    CU_ADD_TEST(suite, alike_orientations_count_once);
    CU_ADD_TEST(suite, occurrences_are_counted);
    CU_ADD_TEST(suite, guards_test_only_finite_bounds);
    CU_ADD_TEST(suite, text_stays_text);
}

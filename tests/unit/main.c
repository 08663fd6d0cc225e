/* Runs the CUnit suites, and prints `passed SUITE.TEST` or `failed SUITE.TEST: WHY` for each test,
 * which tests/run.py counts. Each NAME_test.c exports add_NAME_tests; make lists them in
 * UNIT_SUITES, so a new file needs no mention here. */
#include <CUnit/CUnit.h>
#include <CUnit/TestRun.h>
#include <stdio.h>
#include <stdlib.h>

#define SUITE(name) void add_##name##_tests(void);
UNIT_SUITES
#undef SUITE

static void report_test(CU_Test *test, CU_Suite *suite, CU_FailureRecord *failure)
{
    printf("%s %s.%s", failure ? "failed" : "passed", suite->pName, test->pName);
    for (; failure; failure = failure->pNext)
        printf(": %s:%u: %s", failure->strFileName, failure->uiLineNumber, failure->strCondition);
    putchar('\n');
    fflush(stdout); /* so that a crash in the next test loses nothing */
}

int main(void)
{
    CU_set_error_action(CUEA_ABORT);
    CU_initialize_registry();
#define SUITE(name) add_##name##_tests();
    UNIT_SUITES
#undef SUITE
    CU_set_test_complete_handler(report_test);
    CU_run_all_tests();
    unsigned failures = CU_get_number_of_failure_records();
    CU_cleanup_registry();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

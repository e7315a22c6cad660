#include "support.h"

int main(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } groups[] = {{"rtttl", add_rtttl_tests},
                  {"payload", add_payload_tests},
                  {"compaction", add_compaction_tests},
                  {"sms", add_sms_tests},
                  {"fast", add_fast_tests},
                  {"contract", add_contract_tests}};
    Suite *suite = suite_create("libnoktone");

    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        TCase *tests = tcase_create(groups[i].name);

        tcase_set_timeout(tests, 0); /* no test is timed */
        groups[i].add(tests);
        suite_add_tcase(suite, tests);
    }

    SRunner *runner = srunner_create(suite);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);

    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

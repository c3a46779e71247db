/* Replays corpus/TARGET/: a few seeds, and one input for each kind of fault that fuzzing found. */
#include "support.h"
#include "targets.h"

static void replay(const char *name, fuzz_target *target)
{
    const char *folder = source_path(text_format("harness/tests/fuzz/corpus/%s", name));
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    assert_non_null(listing);
    int count = 0;
    for (const char *file; (file = g_dir_read_name(listing)); count++) {
        g_autofree char *bytes = NULL;
        gsize length = 0;
        assert_true(g_file_get_contents(text_format("%s/%s", folder, file), &bytes, &length, NULL));
        /* A target aborts on a fault, so say first which input it has. */
        g_printerr("%s/%s\n", name, file);
        target(bytes, length);
    }
    assert_true(count > 0);
}

#define REPLAY(name)                                                                               \
    static void test_##name(void **state)                                                          \
    {                                                                                              \
        (void)state;                                                                               \
        replay(#name, fuzz_##name);                                                                \
    }

REPLAY(adapter)
REPLAY(baseline)
REPLAY(calls)
REPLAY(capability)
REPLAY(dump)
REPLAY(input)
REPLAY(scenario)
REPLAY(snapshot)
REPLAY(terminal)
REPLAY(tmux)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_adapter),  cmocka_unit_test(test_baseline),
        cmocka_unit_test(test_calls),    cmocka_unit_test(test_capability),
        cmocka_unit_test(test_dump),     cmocka_unit_test(test_input),
        cmocka_unit_test(test_scenario), cmocka_unit_test(test_snapshot),
        cmocka_unit_test(test_terminal), cmocka_unit_test(test_tmux),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

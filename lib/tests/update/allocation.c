/* A refresh allocates nothing. */
#include "rig.h"

#include "edits.h"
#include "tests/allocator.h"

static void refreshes_without_allocating(void **state)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    struct edits edits = {random, .wide = true, .styled = true};
    allocator.calls = 0;
    rig_open((struct rig_options){.term = *state});
    assert_true(allocator.calls > 0);

    start_color();
    idlok(stdscr, TRUE);
    for (int i = 0; i < 500; i++) {
        edits_apply_one(&edits, stdscr);
        if (i % 20 == 0)
            edits_define_pair(&edits, 1 + edits_below(&edits, EDITS_PAIRS - 1));
        clearok(stdscr, i % 50 == 0);
        allocator.calls = 0;
        refresh();
        assert_int_equal(allocator.calls, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        {"xterm-256color", refreshes_without_allocating, NULL, rig_close, "xterm-256color"},
        {"vt100", refreshes_without_allocating, NULL, rig_close, "vt100"},
        {"ansi", refreshes_without_allocating, NULL, rig_close, "ansi"},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

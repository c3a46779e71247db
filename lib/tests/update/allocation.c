/* A refresh allocates nothing. The linker sends the core's allocations through this file. */
#include "rig.h"

#include "edits.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

static int allocations;

void *__wrap_malloc(size_t size)
{
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    allocations++;
    return __real_realloc(old, size);
}

static void refreshes_without_allocating(void **state)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    struct edits edits = {random, .wide = true, .styled = true};
    allocations = 0;
    rig_open((struct rig_options){.term = *state});
    assert_true(allocations > 0);

    start_color();
    idlok(stdscr, TRUE);
    for (int i = 0; i < 500; i++) {
        edits_apply_one(&edits, stdscr);
        if (i % 20 == 0)
            edits_define_pair(&edits, 1 + edits_below(&edits, EDITS_PAIRS - 1));
        clearok(stdscr, i % 50 == 0);
        allocations = 0;
        refresh();
        assert_int_equal(allocations, 0);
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

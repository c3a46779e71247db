/* Each installed port gives the results that are expected of it in the conformance suite. */
#include "../port/fixture.h"
#include "suite_report.h"

#define LISTED_NCURSES "ncurses 6.4.20221231"

static void the_core_passes_as_an_external_port(void **state)
{
    (void)state;
    json_decref(passing_report(check("--strict", "--cflags", core_cflags(), "--libs", core_libs()),
                               "libvtcurses"));
}

static void assert_deviates_exactly_as_listed(const char *port)
{
    const struct run run = check("--port", port);
    size_t scrolls = 0;

    assert_in_range(run.status, 0, 1);
    if (!strstr(run.out, LISTED_NCURSES)) {
        print_message("the list is of " LISTED_NCURSES ", and another release is installed\n");
        skip();
    }

    g_autoptr(json_t) report = passing_report(run, port);
    const json_t *results = json_object_get(report, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        scrolls += has_verdict(result, "known") &&
                   strcmp(field(result, "rule"), "idlok.off-no-scroll") == 0;
    }
    assert_true(scrolls > 0);
    assert_int_equal(json_array_size(json_object_get(report, "stale")), 0);
}

static void ncursesw_deviates_exactly_as_its_list_says(void **state)
{
    (void)state;
    assert_deviates_exactly_as_listed("ncursesw");
}

static void narrow_ncurses_deviates_exactly_as_its_list_says(void **state)
{
    (void)state;
    assert_deviates_exactly_as_listed("ncurses");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_core_passes_as_an_external_port),
        cmocka_unit_test(ncursesw_deviates_exactly_as_its_list_says),
        cmocka_unit_test(narrow_ncurses_deviates_exactly_as_its_list_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Runs the conformance suite through the command: on each entry, with fallbacks, on each port. */
#include "../port/fixture.h"
#include "support.h"

#include <jansson.h>
#include <string.h>

#define LISTED_NCURSES "ncurses 6.4.20221231"
#define ENTRIES                                                                                    \
    "--term=xterm-256color", "--term=tmux-256color", "--term=screen", "--term=linux",              \
        "--term=vt100", "--term=vt220", "--term=ansi"
#define check(...) run_vtproof(NULL, "check", "--format=json", __VA_ARGS__)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static const char *field(const json_t *object, const char *name)
{
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : "";
}

static bool has_verdict(const json_t *result, const char *verdict)
{
    return strcmp(field(result, "verdict"), verdict) == 0;
}

/* Every failure is named, every skip has to say why, and most of the suite has to have run. */
static json_t *passing_report(struct run run, const char *what)
{
    json_t *report = json_loads(run.out, 0, NULL);
    const json_t *results = json_object_get(report, "results");
    size_t passed = 0;

    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        const json_t *finding = json_array_get(json_object_get(result, "findings"), 0);
        if (has_verdict(result, "fail"))
            print_error("%s on %s: %s\n", field(result, "name"), field(result, "term"),
                        field(finding, "message"));
        if (has_verdict(result, "skip"))
            assert_string_not_equal(field(result, "reason"), "");
        passed += has_verdict(result, "pass");
    }
    if (run.status != 0)
        fail_msg("%s: status %d %s", what, run.status, run.err);
    assert_true(passed > json_array_size(results) * 2 / 3);
    return report;
}

/* Under a sanitizer, or on another system, a driver cannot guard memory or simulate the clock. */
static bool asks_driver_in_vain(const json_t *result)
{
    const char *reason = field(result, "reason");

    return strstr(reason, "memory_faults") || strstr(reason, "milliseconds_waited");
}

static void the_core_passes_on_every_entry_and_no_scenario_is_always_skipped(void **state)
{
    g_autoptr(json_t) report =
        passing_report(check(ENTRIES, "--term=xterm-direct", "--term=xterm-color"), "the core");
    g_autoptr(GHashTable) passed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const json_t *results = json_object_get(report, "results");

    (void)state;
    for (size_t i = 0; i < json_array_size(results); i++)
        if (has_verdict(json_array_get(results, i), "pass") ||
            g_str_has_prefix(field(json_array_get(results, i), "reason"), "only for the ") ||
            asks_driver_in_vain(json_array_get(results, i)))
            g_hash_table_add(passed, g_strdup(field(json_array_get(results, i), "name")));
    for (size_t i = 0; i < json_array_size(results); i++)
        if (!g_hash_table_contains(passed, field(json_array_get(results, i), "name")))
            fail_msg("%s runs on no entry", field(json_array_get(results, i), "name"));
}

static void the_core_passes_with_each_fallback_forced(void **state)
{
    static const char *const hidden[] = {
        "csr",
        "il,il1,dl,dl1",
        "il,dl,indn,rin,ich,dch,ech,rep",
        "il1,dl1,dch1,ind,ri",
        "csr,il,il1,dl,dl1,ind,indn,ri,rin",
        "ich,ich1",
        "smir,rmir",
        "ich,ich1,smir,rmir,dch,dch1",
        "el,el1,ed,ech",
        "clear",
        "cup",
        "home,cr,nel,hpa,vpa,ht,cbt,cub,cub1,cud,cud1,cuf,cuf1,cuu,cuu1",
        "xenl",
        "xenl,rmam,smam",
        "am,xenl",
        "sgr,msgr,mir,bce",
        "smcup,rmcup,sc,rc,civis",
    };

    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(hidden); i++)
        json_decref(passing_report(check("--hide", hidden[i]), hidden[i]));
}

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
        cmocka_unit_test(the_core_passes_on_every_entry_and_no_scenario_is_always_skipped),
        cmocka_unit_test(the_core_passes_with_each_fallback_forced),
        cmocka_unit_test(the_core_passes_as_an_external_port),
        cmocka_unit_test(ncursesw_deviates_exactly_as_its_list_says),
        cmocka_unit_test(narrow_ncurses_deviates_exactly_as_its_list_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

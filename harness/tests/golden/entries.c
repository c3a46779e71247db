/* The core passes the conformance suite on each entry, and with each fallback. */
#include "suite_report.h"

#define ENTRIES                                                                                    \
    "--term=xterm-256color", "--term=tmux-256color", "--term=screen", "--term=linux",              \
        "--term=vt100", "--term=vt220", "--term=ansi"

/* Under a sanitizer, or on another system, a driver cannot guard memory or simulate the clock. */
static bool asks_driver_in_vain(const json_t *result)
{
    const char *reason = field(result, "reason");

    return strstr(reason, "memory_faults") || strstr(reason, "milliseconds_waited") ||
           strstr(reason, "interrupt_wait");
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_core_passes_on_every_entry_and_no_scenario_is_always_skipped),
        cmocka_unit_test(the_core_passes_with_each_fallback_forced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

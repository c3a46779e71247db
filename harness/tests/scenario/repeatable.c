/* The golden suite gives the same report however it is run. */
#include "support.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The JSON report of `vtproof check` on every file, with those variables set. */
static const char *report(const char *const *variables, const char *jobs, bool backward)
{
    g_auto(GStrv) rows = g_strsplit(run_vtproof(NULL, "check", "--list").out, "\n", -1);
    const char *const command[] = {g_getenv("VTPROOF"), "check", "--format=json", jobs};
    g_autoptr(GPtrArray) argv = g_ptr_array_new();

    for (; variables && *variables; variables++)
        g_ptr_array_add(argv, (char *)*variables);
    for (size_t i = 0; i < G_N_ELEMENTS(command); i++)
        g_ptr_array_add(argv, (char *)command[i]);

    const int first_file = (int)argv->len;
    for (char **row = rows; **row; row++)
        g_ptr_array_insert(argv, backward ? first_file : -1,
                           (char *)text_format("%.*s.vt", (int)strcspn(*row, "\t"), *row));
    assert_true(argv->len > 100);
    g_ptr_array_add(argv, NULL);

    const struct run run = run_argv(source_path("golden"), (const char *const *)argv->pdata);
    assert_in_range(run.status, 0, 1);
    assert_contains(run.out, "idlok.may-scroll");
    return run.out;
}

static const char *plain_report(void)
{
    static const char *plain;

    if (!plain)
        plain = report(NULL, "--jobs=1", false);
    return plain;
}

static void the_output_does_not_depend_on_jobs_or_the_host(void **state G_GNUC_UNUSED)
{
    static const char *const odd[] = {"TERM=dumb", "LC_ALL=POSIX", "LINES=2", "COLUMNS=3",
                                      "TABSIZE=3", "ESCDELAY=1",   NULL};

    assert_true(strcmp(plain_report(), report(odd, "--jobs=5", false)) == 0);
}

static int compare_lines(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* A report's lines hold each verdict and byte count; sorted, they do not show the order. */
static const char *sorted(const char *text)
{
    g_auto(GStrv) lines = g_strsplit_set(text, "\n,", -1);

    qsort(lines, g_strv_length(lines), sizeof *lines, compare_lines);

    g_autofree char *joined = g_strjoinv("\n", lines);
    return text_format("%s", joined);
}

static void the_results_do_not_depend_on_the_order(void **state G_GNUC_UNUSED)
{
    assert_true(strcmp(sorted(plain_report()), sorted(report(NULL, "--jobs=1", true))) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_output_does_not_depend_on_jobs_or_the_host),
        cmocka_unit_test(the_results_do_not_depend_on_the_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

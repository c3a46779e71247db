/* The manual pages, the completion and the links between pages keep up with the product. */
#include "support.h"

#include <string.h>

/* What bash would offer for the last word of line, on one line. */
static const char *completions(const char *line)
{
    static const char script[] =
        "source \"$1\"; read -ra COMP_WORDS <<<\"$2\"; [[ $2 != *' ' ]] || COMP_WORDS+=('');"
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _vtproof \"$VTPROOF\"; printf %s "
        "\"${COMPREPLY[*]}\"";
    const struct run run = run_command(NULL, "LC_ALL=C", "bash", "-c", script, "bash",
                                       source_path("harness/cli/completion.bash"), line);
    assert_status(run, 0);
    return run.out;
}

static void test_completion(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"vtproof c", "check compare"},
        {"vtproof check --ba", "--baseline"},
        {"vtproof check --jo", "--jobs"},
        {"vtproof check --format ", "json junit pretty tap xunit"},
        {"vtproof check --format = j", "json junit"},
        {"vtproof render --format ", "svg text"},
        {"vtproof check --port ncursesw", "ncursesw"},
        {"vtproof check --filter idlok.may-s", "idlok.may-scroll"},
        {"vtproof terminfo tmux-256", "tmux-256color"},
        {"vtproof check ", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_string_equal(completions(cases[i][0]), cases[i][1]);
}

static void test_the_manual_page_has_every_command_and_flag(void **state)
{
    (void)state;
    const char *manual = file_text(source_path("docs/man/vtproof.1.scd"));
    g_auto(GStrv) commands = g_strsplit(completions("vtproof "), " ", -1);
    assert_true(g_strv_length(commands) > 2);
    for (char **command = commands; *command; command++) {
        if (**command == '-')
            continue;
        assert_contains(manual, text_format("*vtproof %s*", *command));
        g_auto(GStrv) flags =
            g_strsplit(completions(text_format("vtproof %s -", *command)), " ", -1);
        assert_true(g_strv_length(flags) > 1);
        for (char **flag = flags; *flag; flag++)
            assert_contains(manual, text_format("*%s*", *flag));
    }
}

static void assert_link_leads_somewhere(const char *page, const char *file, const char *anchor)
{
    g_autofree char *folder = g_path_get_dirname(page);
    const char *target = source_path(*file ? text_format("%s/%s", folder, file) : page);
    if (!g_file_test(target, G_FILE_TEST_EXISTS))
        fail_msg("%s links to %s, which is missing", page, file);
    if (!anchor)
        return;
    const struct run anchors =
        run_command(NULL, "sed", "-nE",
                    "/^#+ /{s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/<\\L&>/p}", target);
    if (!strstr(anchors.out, text_format("<%s>", anchor)))
        fail_msg("%s links to the heading %s#%s, which is missing", page, file, anchor);
}

static void test_links_lead_somewhere(void **state)
{
    (void)state;
    const struct run found =
        run_command(source_path("."), "sh", "-c", "grep -Ho '](\\([^):]*\\))' README.md docs/*.md");
    assert_status(found, 0);
    g_auto(GStrv) links = g_strsplit(g_strchomp((char *)found.out), "\n", -1);
    for (char **link = links; *link; link++) {
        g_auto(GStrv) parts = g_regex_split_simple(":\\]\\(|#|\\)$", *link, 0, 0);
        assert_link_leads_somewhere(parts[0], parts[1], parts[2] && *parts[2] ? parts[2] : NULL);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_completion),
        cmocka_unit_test(test_the_manual_page_has_every_command_and_flag),
        cmocka_unit_test(test_links_lead_somewhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

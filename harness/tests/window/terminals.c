/*
 * --window in real terminals, as Debian 12 has them: each one's entry, and that entry with faults
 * planted in it. Three light terminals run, or those that VTPROOF_TEST_TERMINALS names; "all" does.
 */
#include "../probe/verdicts.h"

#include <stdbool.h>
#include <string.h>

enum {
    LEAST_PERCENT = 80,
};

static const struct terminal {
    const char *name;
    const char *command;
    const char *entry;
    const char *real_faults; /* docs/real-terminals.md has each one */
} terminals[] = {
    {"xterm", "xterm -e", "xterm", ""},
    {"st", "st -e", "st-256color", "kNXT3 kPRV3 kb2 oc sgr0"},
    {"urxvt", "urxvt -e", "rxvt-unicode-256color", ""},
    {"pterm", "pterm -e", "putty-256color", ""},
    {"mlterm", "mlterm -e", "mlterm", "kent"},
    {"vte", "sakura -x", "vte-256color", "kb2"},
    {"konsole", "konsole -e", "konsole-256color", ""},
    {"alacritty", "alacritty -e", "alacritty", "kb2 kent"},
    {"kitty", "kitty", "xterm-kitty", "sgr"},
    {"tmux", "xterm -e tmux new-session", "tmux-256color", "cvvis"},
    {"screen", "xterm -e screen", "screen", "cvvis rmcup smcup"},
};

/* Each has to fail for what the terminal did, whatever the rules say of it. */
static const char *const planted[][2] = {
    {"hpa", "\\E[%p1%dG"},
    {"el", "\\E[1K"},
    {"dch", "\\E[%p1%dX"},
    {"il", "\\E[%p1%{1}%+%dL"},
    {"csr", "\\E[%p1%d;%p2%dr"},
    {"rmir", "\\E[4h"},
    {"bold", "\\E[7m"},
    {"rmul", "\\E[27m"},
    {"setab", "\\E[48;5;%?%p1%{6}%=%t5%e%p1%;%dm"},
    {"op", "\\E[39m"},
    {"civis", "\\E[?25h"},
    {"kdch1", "\\E[33;9~"},
    {"kf5", "\\E[16~"},
};

static bool is_planted(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(planted); i++) {
        if (strcmp(name, planted[i][0]) == 0)
            return true;
    }
    return false;
}

static const char *source_for(const struct terminal *terminal)
{
    g_autoptr(GString) source = g_string_new(NULL);
    g_string_printf(source, "shipped|as it is,\n\tuse=%s,\nplanted|with faults,\n",
                    terminal->entry);
    for (size_t i = 0; i < G_N_ELEMENTS(planted); i++)
        g_string_append_printf(source, "\t%s=%s,\n", planted[i][0], planted[i][1]);
    return text_format("%s\tuse=shipped,\n", source->str);
}

static void assert_share(const char *report)
{
    const char *remark = strstr(report, "shipped: ");
    assert_non_null(remark);
    assert_in_range(g_ascii_strtoll(strchr(remark, '(') + 1, NULL, 10), LEAST_PERCENT, 100);
}

static void real_and_planted_faults_fail_and_nothing_else(void **state)
{
    const struct terminal *terminal = *state;
    const char *dir = scratch_dir();
    scratch_file(dir, "entries.ti", source_for(terminal));
    const struct run run = run_vtproof(dir, "terminfo", "--window", terminal->command, "entries.ti",
                                       "--timeout=60", "--format=json", "--html=report.html");
    assert_status(run, 1);
    const json_t *shipped = report_entry(run.out, "shipped");
    assert_string_equal(failures_of(shipped), terminal->real_faults);
    assert_share(run.out);

    const json_t *faulty = report_entry(run.out, "planted");
    for (size_t i = 0; i < G_N_ELEMENTS(planted); i++) {
        const char *name = planted[i][0];
        const char *account = account_of(faulty, name);
        const char *seen = name[0] == 'k' ? " sends " : text_format("after %s", name);
        if (strcmp(verdict_of(faulty, name), "fail") != 0 || !strstr(account, seen))
            fail_msg("the terminal did not show %s to be wrong: %s", name, account);
    }
    g_auto(GStrv) failures = g_strsplit(failures_of(faulty), " ", -1);
    for (char **name = failures; *name; name++) {
        if (!is_planted(*name) && strcmp(verdict_of(shipped, *name), "fail") != 0)
            fail_msg("%s was accused: %s", *name, account_of(faulty, *name));
    }
    assert_contains(account_of(faulty, "el"), "cell 4,0 is ' '");
    assert_contains(file_text(text_format("%s/report.html", dir)),
                    "as the terminal drew it\" src=\"data:image/png;base64,iVBOR");
}

int main(void)
{
    const char *wanted = g_getenv("VTPROOF_TEST_TERMINALS");
    g_auto(GStrv) names = g_strsplit(wanted ? wanted : "xterm st urxvt", " ", -1);
    struct CMUnitTest tests[G_N_ELEMENTS(terminals)];
    size_t count = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(terminals); i++) {
        if (g_strcmp0(wanted, "all") == 0 ||
            g_strv_contains((const char *const *)names, terminals[i].name))
            tests[count++] = (struct CMUnitTest){
                .name = terminals[i].name,
                .test_func = real_and_planted_faults_fail_and_nothing_else,
                .initial_state = (void *)&terminals[i],
            };
    }
    return count == 0 || _cmocka_run_group_tests("terminals", tests, count, NULL, NULL);
}

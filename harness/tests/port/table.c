/* Every row of the call table can be parsed, run and written as C. */
#include "fixture.h"

#include "driver/table.h"
#include "language/c_source.h"
#include "language/role.h"

#include <string.h>

/* Declares what the arguments below name. */
static const char prelude[] =
    "nodelay(stdscr, TRUE)\n"
    "w = newwin(3, 5, 1, 1)\nnodelay(w, TRUE)\nscrollok(w, TRUE)\n"
    "s = derwin(w, 1, 2, 1, 1)\nnodelay(s, TRUE)\np = newpad(9, 900)\n" VTP_ROLE_PREAMBLE;

/* A statement that uses the row: with ordinary arguments, or with any if random is given. */
static void append_use(GString *out, const struct vtp_row *row, GRand *random)
{
    if (row->traits & VTP_CONSTANT) {
        g_string_append_printf(out,
                               row->result == VTP_TYPE_CCHAR_IN ? "add_wch(%s)"
                               : row->result == VTP_TYPE_OUTPUT ? "fflush(%s)"
                               : row->result == VTP_TYPE_INPUT  ? "newterm(NULL, file, %s)"
                                                                : "%s == %s",
                               row->name, row->name);
        return;
    }
    g_string_append_printf(out, "%s(", row->name);
    for (size_t i = 0; row->parameters[i]; i++) {
        static const char *const windows[] = {"w", "stdscr", "s", "p"};
        const enum vtp_role role = row->parameters[i];
        const int value = random ? g_rand_int_range(random, 0, vtp_role_value_count(role)) : 0;
        const char *window = windows[random ? g_rand_int_range(random, 0, 4) : 0];

        vtp_role_append_value(g_string_append(out, i ? ", " : ""), role, value, window, i);
    }
    g_string_append(out, !(row->traits & VTP_PURE)     ? ")"
                         : row->result == VTP_TYPE_STR ? ") != NULL"
                                                       : ") != -1");
}

/* The tests of the settings make these calls. */
static bool needs_setting(const struct vtp_row *row)
{
    return row->traits & VTP_ASKS_DRIVER || strcmp(row->name, "initscr") == 0;
}

static void every_row_runs(void **state)
{
    g_autoptr(vtp_port) port = vtp_port_builtin();

    (void)state;
    for (const struct vtp_row *row = vtp_table; row < vtp_table + vtp_table_length; row++) {
        g_autoptr(GString) lines = g_string_new(NULL);

        if (!row->thunk || needs_setting(row))
            continue;
        if (!(row->traits & VTP_EARLY))
            g_string_printf(lines, "%s\n", prelude);
        if (row->traits & VTP_DELETES && *row->parameters == VTP_ROLE_TERM)
            g_string_append(lines, "setupterm(\"vt100\", 1, NULL)\n");
        append_use(lines, row, NULL);
        assert_string_equal(play(port, lines->str).error, "");
    }
}

/* A scenario cannot bring the harness down. The sanitizers are the judge of this test. */
static void any_arguments_end_in_a_result_or_a_refusal(void **state)
{
    g_autoptr(vtp_port) port = vtp_port_builtin();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int finished = 0;

    (void)state;
    for (int round = 0; round < 400; round++) {
        g_autoptr(GString) lines = g_string_new(prelude);

        g_string_append(lines, "\nsend 12 é\t\033OA\r");
        for (int calls = 0; calls < 25;) {
            const struct vtp_row *row =
                &vtp_table[g_rand_int_range(random, 0, (int)vtp_table_length)];

            if (row->thunk &&
                !(row->traits & (VTP_PURE | VTP_EARLY | VTP_DELETES | VTP_NEEDS_PROCESS))) {
                append_use(g_string_append_c(lines, '\n'), row, random);
                calls++;
            }
        }

        const char *error = play(port, lines->str).error;
        if (*error && !strstr(error, "over the limit of"))
            assert_contains(error, "waits for input");
        finished += !*error;
    }
    assert_true(finished > 200);
}

/* These run in a driver, so a fault shows as a crash even without the sanitizers. */
static void no_order_of_opening_and_deleting_crashes(void **state)
{
    static const char *const calls[] = {"a = newterm(NULL, file, stdin)",
                                        "b = newterm(\"vt100\", file, stdin)",
                                        "set_term(a)",
                                        "set_term(b)",
                                        "delscreen(a)",
                                        "delscreen(b)",
                                        "setupterm(\"vt100\", 1, &n)",
                                        "t = cur_term",
                                        "set_curterm(t)",
                                        "del_curterm(t)",
                                        "restartterm(\"vt100\", 1, &n)",
                                        "tgetent(text, \"vt100\")",
                                        "w = newwin(1, 1, 0, 0)",
                                        "delwin(w)",
                                        "wrefresh(w)",
                                        "pan = new_panel(w)",
                                        "del_panel(pan)",
                                        "update_panels()",
                                        "vidattr(A_BOLD)"};
    g_autoptr(vtp_port) port = vtp_port_builtin();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int kept = 0;

    (void)state;
    for (int round = 0; round < 10; round++) {
        const char *lines = "a = newterm(NULL, file, stdin)\nb = a\nt = cur_term\n"
                            "w = newwin(1, 1, 0, 0)\npan = panel_above(NULL)";

        for (int i = 0; i < 30; i++) {
            const char *more = text_format("%s\n%s", lines,
                                           calls[g_rand_int_range(random, 0, G_N_ELEMENTS(calls))]);
            const char *error = play(port, more).error;

            if (strstr(error, "crashed") || strstr(error, "exited"))
                fail_msg("%s\n%s", more, error);
            lines = *error ? lines : more;
            kept += !*error;
        }
    }
    assert_true(kept > 100);
}

/* A program that makes the calls, and exits with the number of the first check that fails. */
static const char *program_of(const char *lines)
{
    g_auto(GStrv) split = g_strsplit(lines, "\n", -1);
    g_autoptr(vtp_script) script = vtp_script_new();
    g_autoptr(GString) head =
        g_string_new("#include <curses.h>\n#include <locale.h>\n"
                     "#include <signal.h>\n#include <stdlib.h>\n#include <unistd.h>\n");
    g_autoptr(GString) body = g_string_new("setlocale(LC_ALL, \"C.UTF-8\");\n");
    bool started = false;

    for (int i = 0; split[i]; i++) {
        const struct vtp_statement *statement = vtp_script_add(script, split[i], NULL);

        assert_non_null(statement);
        g_string_append(body, started || vtp_statement_is_early(statement) ? "" : "initscr();\n");
        started = !vtp_statement_is_early(statement);
        g_string_append(body, vtp_statement_has_check(statement) ? "if (!(" : "");
        vtp_statement_append_c(statement, body);
        if (vtp_statement_has_check(statement))
            g_string_append_printf(body, ")) return %d", MIN(i + 1, 125));
        g_string_append(body, ";\n");
    }
    vtp_c_source_append_helpers(script, head);
    g_string_append(head, "int main(void)\n{\n");
    vtp_c_source_append_variables(script, head);
    return text_format("%s%s}\n", head->str, body->str);
}

/* Compiles it against ncursesw in a new folder, which it returns. */
static const char *compile(const char *lines)
{
    const char *folder = scratch_dir();

    scratch_file(folder, "case.c", program_of(lines));
    assert_status(
        run_command(folder, "sh", "-c",
                    "cc -Werror case.c $(pkg-config --cflags --libs panelw ncursesw) -o case"),
        0);
    return folder;
}

static void every_row_compiles_as_c(void **state)
{
    g_autoptr(GString) early = g_string_new(NULL);
    g_autoptr(GString) late = g_string_new(prelude);
    g_autoptr(vtp_port) ncursesw =
        open_port((struct vtp_port_source){.name = "ncursesw", .package = "ncursesw"});

    (void)state;
    for (const struct vtp_row *row = vtp_table; row < vtp_table + vtp_table_length; row++) {
        if (row->traits & VTP_EARLY) {
            append_use(early, row, NULL);
            g_string_append_c(early, '\n');
        } else if (!(row->traits & VTP_DELETES) && !needs_setting(row) &&
                   vtp_port_has(ncursesw, row->name)) {
            append_use(g_string_append_c(late, '\n'), row, NULL);
        }
    }
    compile(text_format("%s%s\ndelwin(s)\ndel_panel(NULL)\ndel_curterm(cur_term)\n"
                        "delscreen(newterm(NULL, file, stdin))",
                        early->str, late->str));
}

static void checks_mean_the_same_in_c(void **state)
{
    static const char lines[] =
        "ripoffline(1, index) == OK\ngetmaxy(index) == 1\n"
        "addchstr({'a' | A_BOLD, 'b'})\ninch() & A_CHARTEXT == 'a'\ninch() != 'a' | A_DIM\n"
        "inchnstr(y1, 2)\ny1 == {'a' | A_BOLD, 'b'}\ny1 != {'a' | A_BOLD}\n"
        "innstr(read, 2)\nread == \"ab\"\nread != \"a\"\nread != NULL\n"
        "innwstr(wide, 1)\nwide == L\"a\"\nwide != L\"\\x85\" L\"a\"\n"
        "in_wch(&c)\nsetcchar(&d, L\"a\", A_BOLD, 0, NULL)\nc == d\n"
        "setcchar(&cells[0], L\"a\", 0, 0, NULL)\nc != cells[0]\ncells != {c}\n"
        "cells[0] = d\ncells == {c}\nmvinch(99, 0) == ERR\nidcok(stdscr, TRUE) == void\n"
        "n = -7 / 2 - -1 << 1 == -4\nmove(0, 0) != void\n"
        "addstr(\"é\")\nmvinstr(0, 0, read)\nread[0] == 0xc3\nn = read[1]\nn == '\\251'\n"
        "lines = 3\ntigetstr(\"am\") == (char *)-1\ntigetstr(\"cr\") != (char *)-1\n"
        "tparm(\"%p1%d%p2%s\", -lines, \"a\") == \"-3a\"\ntputs(\"ab\", 1, sent)\nsent == \"ab\"\n"
        "tgetstr(\"cr\", area)\narea == \"\\r\"\nevent.x = 4\nevent.x == 4\n"
        "pan = new_panel(stdscr)\nset_panel_userptr(pan, pan)\npanel_userptr(pan) == pan";
    g_autoptr(vtp_port) port = vtp_port_builtin();

    (void)state;
    assert_string_equal(play(port, lines).error, "");
    assert_status(run_command(compile(lines), "TERM=xterm", "./case"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_runs),
        cmocka_unit_test(any_arguments_end_in_a_result_or_a_refusal),
        cmocka_unit_test(no_order_of_opening_and_deleting_crashes),
        cmocka_unit_test(every_row_compiles_as_c),
        cmocka_unit_test(checks_mean_the_same_in_c),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

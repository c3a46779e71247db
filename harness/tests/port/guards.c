/* What would make a sound port misbehave in memory is refused before the port sees it. */
#include "fixture.h"

#include <string.h>

#define PANEL "w = newwin(1, 1, 0, 0)\np = new_panel(w)\n"
#define SCREEN "a = newterm(NULL, stdout, stdin)\n"
#define TERMINAL "setupterm(NULL, 1, &status)\n"

static const struct {
    const char *lines;
    const char *error; /* "" if the lines are sound */
} cases[] = {
    {PANEL "del_panel(p)\ntop_panel(p)", "the panel 'p' has been deleted"},
    {PANEL "del_panel(panel_above(NULL))\ntop_panel(p)", "the panel has been deleted"},
    {PANEL "move_panel(p, del_panel(panel_above(NULL)), 0)", "an argument has been deleted"},
    {PANEL "delwin(w)", "the window is in a panel"},
    {PANEL "replace_panel(p, newwin(1, 1, 0, 0))\ndelwin(w)", ""},
    {PANEL "del_panel(p)\ndelwin(w)", ""},
    {PANEL "set_panel_userptr(p, w)\nwrefresh(panel_userptr(p))", "but found a user pointer"},

    {SCREEN "delscreen(a)\nset_term(a)", "the screen 'a' has been deleted"},
    {SCREEN "delscreen(a)\nrefresh()", "there is no current screen"},
    {SCREEN "delscreen(a)\ntigetnum(\"cols\")", "there is no current terminal"},
    {SCREEN "w = stdscr\ndelscreen(a)\n" SCREEN "wrefresh(w)", "the window has been deleted"},
    {SCREEN PANEL "delscreen(a)", "the screen has a panel"},
    {SCREEN "setupterm(\"vt100\", 1, &status)\ndelscreen(a)", "own terminal is not current"},
    {SCREEN "t = cur_term\nnewterm(NULL, file, stdin)\nset_curterm(t)",
     "belongs to another screen"},
    {SCREEN "t = cur_term\ndelscreen(a)\nset_curterm(t)", "the terminal has been deleted"},
    {"ripoffline(1, w)\n" SCREEN "delscreen(a)\n" SCREEN "wrefresh(w)", "has been deleted"},
    {SCREEN PANEL "newterm(NULL, file, stdin)\nwrefresh(w)", "belongs to another screen"},
    {SCREEN PANEL "newterm(NULL, file, stdin)\nset_term(a)\nwrefresh(w)", ""},
    {"a = newterm(\"no-such\", stdout, stdin)\nset_term(a)", "an argument is NULL"},
    {"newterm(NULL, stdin, stdout)", "expected stdout or a file"},
    {"putwin(stdscr, stdout)", "expected a file"},
    {SCREEN SCREEN SCREEN SCREEN SCREEN, "limit of 4 screens"},

    {TERMINAL "addch('x')", "there is no current screen"},
    {TERMINAL "del_curterm(cur_term)\ntigetstr(\"cr\")", "there is no current terminal"},
    {TERMINAL "set_curterm(NULL)\ntputs(\"a\", 1, sent)", "there is no current terminal"},
    {"del_curterm(cur_term)", "the terminal belongs to a screen"},
    {"tgetent(b, \"vt100\")\nt = cur_term\ntgetent(b, \"ansi\")\nset_curterm(t)", "been deleted"},
    {"setupterm(NULL, 3, &status)", "over the limit of 2 for a descriptor"},

    {"tparm(\"%p1%s\", 1)", "needs a string argument"},
    {"tparm(\"%p2%:-5s\", \"a\")", "needs a string argument"},
    {"tiparm(\"%s\", \"a\")", "needs a string argument"},
    {"tiparm(\"%p1%{1}%l\", 1)", "needs a string argument"},
    {"tgoto(\"%p1%s\", 1, 2)", "needs a string argument"},
    {"tiparm(\"%p1%s%p1%d\", \"a\")", "is used as a number"},
    {"tparm(\"%p1%99999d\", 1)", "over the limit of 9999"},
    {"tparm(\"\", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)", "too many arguments"},
    {"tiparm(\"%%s%'%'%cs%p1%3s\", \"a\") == \"%s%s  a\"", ""},
    {"tiparm(\"%p1%s%p2%s\", tparm(\"%p1%d\", 1), tparm(\"%p1%d\", 2)) == \"12\"", ""},
    {"addstr(tigetstr(\"am\"))", "is (char *)-1"},
    {"printw(\"%s\", (char *)-1)", "is (char *)-1"},
    {"tigetnum(NULL)", "but found NULL"},
    {"tigetnum(tigetstr(\"mc5p\"))", "an argument is NULL"},
    {"printw(\"%s\", tigetstr(\"mc5p\"))", "an argument is NULL"},
    {"tputs(\"a\", 10001, putchar)", "over the limit of 10000 affected lines"},
    {"tputs(\"a\", 1, NULL)", "expected putchar, or a name"},
    {"event.w = 1", "has no member 'w'"},
};

static void assert_guards(struct vtp_port *port)
{
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *lines = g_strchomp(g_strdup(cases[i].lines));
        const char *error = play(port, lines).error;

        if (*cases[i].error ? !strstr(error, cases[i].error) : *error)
            fail_msg("%s\nwanted '%s', but got '%s'", lines, cases[i].error, error);
    }
}

static void the_core_is_guarded(void **state)
{
    g_autoptr(vtp_port) port = vtp_port_builtin();

    (void)state;
    assert_guards(port);
}

/* This also shows that panelw is found beside ncursesw. */
static void another_port_is_guarded_alike(void **state)
{
    g_autoptr(vtp_port) port =
        open_port((struct vtp_port_source){.name = "ncursesw", .package = "ncursesw"});

    (void)state;
    assert_guards(port);
}

static void a_port_without_a_header_lacks_its_calls_by_name(void **state)
{
    const char *folder = copy_toy();

    (void)state;
    scratch_file(folder, "panel.h", "#include <no-such-header.h>\n");
    scratch_file(folder, "term.h", "#error this belongs to another curses\n");
    scratch_file(folder, "termcap.h", "#error so does this\n");

    g_autoptr(vtp_port) port = open_port(toy_source(folder));
    assert_string_equal(obstacle(port, "xterm", NULL, "update_panels()\ntgetnum(\"co\")"),
                        "the port lacks update_panels, tgetnum");
    assert_string_equal(obstacle(port, "xterm", NULL, "refresh()"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_core_is_guarded),
        cmocka_unit_test(another_port_is_guarded_alike),
        cmocka_unit_test(a_port_without_a_header_lacks_its_calls_by_name),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

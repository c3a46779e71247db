/* The calls of term.h. */
#include "fixture.h"

#include <fcntl.h>
#include <pty.h>
#include <unibilium.h>
#include <unistd.h>

#include <term.h>

static char sent[4096];
static size_t sent_length;

static int collect(int byte)
{
    sent[sent_length++] = (char)byte;
    sent[sent_length] = '\0';
    return byte;
}

static void set_up(const char *name, int fd)
{
    int status = 0;
    assert_ok(setupterm(name, fd, &status));
    assert_int_equal(status, 1);
    sent_length = 0;
}

static void capabilities_are_found_by_name_and_type(void **state)
{
    (void)state;
    set_up("xterm-256color", -1);
    assert_true(auto_right_margin && !hard_copy && max_colors == 256);
    assert_string_equal(clr_eol, "\033[K");
    assert_true(tigetflag("AX") == 1 && tigetnum("lm") == -1 && !tigetstr("pln"));
    assert_string_equal(tigetstr("E3"), "\033[3J");
    assert_true(tigetflag("cols") == -1 && tigetnum("am") == -2 && tigetstr("am") == (char *)-1);
    assert_true(has_ic() && has_il() && has_colors() && termattrs() & A_ITALIC);
    assert_contains(longname(), "256 colors");
    assert_ok(del_curterm(cur_term));
    assert_true(!cur_term && tigetnum("cols") == -2);
}

static void setupterm_says_why_it_failed(void **state)
{
    (void)state;
    int status = 9;
    assert_true(setupterm("no-such-terminal", -1, &status) == ERR && status == 0);
    assert_true(setupterm("unknown", -1, &status) == ERR && status == 0);
    assert_true(setupterm("tty33", -1, &status) == ERR && status == 1);
    assert_null(cur_term);
}

static void a_large_entry_is_found_in_any_tree(void **state)
{
    (void)state;
    g_autofree char *filler = g_strnfill(9000, 'x');
    unibi_term *entry = unibi_from_term("vt100");
    unibi_add_ext_str(entry, "Big", filler);
    char bytes[16384];
    size_t length = unibi_dump(entry, bytes, sizeof bytes);
    unibi_destroy(entry);
    static const char *const places[][2] = {
        {"TERMINFO", "l/large"}, {"HOME", ".terminfo/l/large"}, {"TERMINFO_DIRS", "6c/large"}};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        const char *tree = scratch_dir();
        scratch_bytes(tree, places[i][1], bytes, length);
        g_setenv(places[i][0], i == 2 ? text_format("/none::%s", tree) : tree, TRUE);
        set_up("large", -1);
        assert_string_equal(tigetstr("Big"), filler);
        del_curterm(cur_term);
        set_up("xterm", -1);
        del_curterm(cur_term);
        g_unsetenv(places[i][0]);
    }
}

static void terminals_can_be_switched(void **state)
{
    (void)state;
    set_up("vt100", -1);
    TERMINAL *first = cur_term;
    set_up("xterm", -1);
    TERMINAL *second = set_curterm(first);
    assert_string_equal(termname(), "vt100");
    assert_ok(del_curterm(second));
    assert_err(del_curterm(second));
    assert_ok(del_curterm(first));

    open_screen("xterm", 2, 10);
    assert_ok(del_curterm(cur_term));
    addstr("alive");
    refresh();
    assert_shows("alive|");
}

static void tparm_takes_numbers_and_strings(void **state)
{
    (void)state;
    set_up("vt100", -1);
    assert_string_equal(tparm(cursor_address, 3L, 4L, 0L, 0L, 0L, 0L, 0L, 0L, 0L), "\033[4;5H$<5>");
    assert_string_equal(tiparm("%p2%s=%p1%d", -7, "x"), "x=-7");
    assert_string_equal(tiparm("%p1%PA", 6), "");
    assert_string_equal(tiparm("%gA%d"), "6");
    g_autofree char *large = g_strnfill(100000, 'x');
    assert_string_equal(tiparm("%p1%s", large), large);
    assert_true(!tiparm("%p1%p2%/%d", 1, 0) && !tiparm("%p1%99999999d", 1) && !tparm(NULL));
    assert_null(tparm(tigetstr("no such capability")));
    del_curterm(cur_term);
}

static void tputs_pads_for_the_speed_of_the_line(void **state)
{
    (void)state;
    int master = -1;
    int slave = -1;
    assert_ok(openpty(&master, &slave, NULL, NULL, NULL));
    struct termios modes;
    tcgetattr(slave, &modes);
    cfsetspeed(&modes, B9600);
    tcsetattr(slave, TCSANOW, &modes);

    set_up("adm3a", slave);
    assert_int_equal(baudrate(), 9600);
    assert_ok(tputs("a$<3*>b", 3, collect));
    assert_int_equal(sent_length, 11);
    assert_memory_equal(sent, "a\0\0\0\0\0\0\0\0\0b", 11);
    del_curterm(cur_term);

    set_up("vt100", slave); /* xon: only mandatory delays */
    assert_ok(tputs("a$<50>b$<2/>$<x>", 1, collect));
    assert_memory_equal(sent, "ab\0\0$<x>", 9);
    assert_true(tputs(NULL, 1, collect) == ERR && tputs("a", 1, NULL) == ERR);
    del_curterm(cur_term);
    close(master);
    close(slave);
}

static void direct_output_does_not_confuse_the_next_refresh(void **state)
{
    (void)state;
    open_screen("xterm", 3, 10);
    assert_ok(mvcur(-1, -1, 2, 3));
    assert_ok(vidattr(A_BOLD));
    assert_ok(putp("x"));
    assert_err(mvcur(0, 0, 3, 0));
    sent_length = 0;
    assert_ok(vidputs(A_NORMAL, collect));
    assert_true(sent_length > 0);
    addstr("plain");
    refresh();
    assert_shows("plain||   x");
    assert_true(pen_at(2, 3).attributes == VTP_BOLD && pen_at(0, 0).attributes == 0);
}

static void termcap_codes_reach_the_same_capabilities(void **state)
{
    (void)state;
    assert_int_equal(tgetent(NULL, "no-such-terminal"), 0);
    assert_int_equal(tgetent(NULL, "xterm"), 1);
    TERMINAL *first = cur_term;
    assert_true(tgetent(NULL, "xterm") == 1 && cur_term == first);
    assert_true(tgetflag("am") && tgetflag("bs") && tgetflag("AX") && !tgetflag("zz"));
    assert_true(tgetnum("Co") == 8 && tgetnum("pa") == 64 && tgetnum("x") == -1);
    char buffer[64];
    char *area = buffer;
    assert_string_equal(tgetstr("ce", &area), "\033[K");
    assert_ptr_equal(area, buffer + 4);
    assert_string_equal(tgetstr("AF", NULL), set_a_foreground);
    assert_string_equal(tgoto(tgetstr("cm", NULL), 9, 1), "\033[2;10H");
    assert_string_equal(UP, cursor_up);
    del_curterm(cur_term);
}

static void the_arrays_of_names_are_in_step(void **state)
{
    (void)state;
    const char *const *arrays[] = {boolnames, boolcodes, boolfnames, numnames, numcodes,
                                   numfnames, strnames,  strcodes,   strfnames};
    const char *seconds = "";
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++) {
        seconds = text_format("%s %s", seconds, arrays[i][1]);
        assert_int_equal(g_strv_length((char **)arrays[i]), i < 3 ? 44 : i < 6 ? 39 : 414);
    }
    assert_string_equal(seconds, " am am auto_right_margin it it init_tabs bel bl bell");
}

static void extended_names_can_be_left_out(void **state)
{
    (void)state;
    assert_true(use_extended_names(FALSE));
    set_up("xterm", -1);
    assert_false(use_extended_names(TRUE));
    assert_true(tigetflag("AX") == -1 && tigetstr("E3") == (char *)-1);
    assert_true(g_str_has_prefix(ttytype, "xterm|") && g_str_has_suffix(ttytype, longname()));
    assert_ok(del_curterm(cur_term));
}

static void acs_map_holds_the_lines_by_their_letters(void **state)
{
    (void)state;
    assert_true(acs_map['q'] == ACS_HLINE && acs_map['0'] == ACS_BLOCK && acs_map['!'] == 0);
}

/* vt100, under another name and with tabs every 33 columns. */
static GBytes *narrow_vt100(const char *name)
{
    unibi_term *entry = unibi_from_term("vt100");
    const char *aliases[] = {name, NULL};
    unibi_set_aliases(entry, aliases);
    unibi_set_num(entry, unibi_init_tabs, 33);
    char bytes[4096];
    size_t length = unibi_dump(entry, bytes, sizeof bytes);
    unibi_destroy(entry);
    return g_bytes_new(bytes, length);
}

static int tabs_with(const char *variable, const char *value, const char *name)
{
    int status = 0;
    g_setenv(variable, value, TRUE);
    int tabs = setupterm(name, -1, &status) == OK ? init_tabs : ERR;
    g_unsetenv(variable);
    del_curterm(cur_term);
    return tabs;
}

static void an_empty_item_is_the_system_folder_alone(void **state)
{
    (void)state;
    g_autoptr(GBytes) entry = narrow_vt100("vt100");
    const char *tree = scratch_dir();
    scratch_bytes(tree, "v/vt100", g_bytes_get_data(entry, NULL), g_bytes_get_size(entry));
    g_autofree char *system = g_strndup(unibi_terminfo_dirs, strcspn(unibi_terminfo_dirs, ":"));
    bool in_system = g_file_test(text_format("%s/v/vt100", system), G_FILE_TEST_EXISTS);
    assert_int_equal(tabs_with("TERMINFO_DIRS", text_format(":%s", tree), "vt100"),
                     in_system ? 8 : 33);
}

static void terminfo_may_hold_the_entry_itself(void **state)
{
    (void)state;
    g_autoptr(GBytes) entry = narrow_vt100("mine");
    gsize length = 0;
    const guchar *bytes = g_bytes_get_data(entry, &length);
    g_autoptr(GString) hex = g_string_new("hex:");
    for (gsize i = 0; i < length; i++)
        g_string_append_printf(hex, i % 2 ? "%02x" : "%02X", bytes[i]);
    g_autofree char *base64 = g_base64_encode(bytes, length);
    assert_int_equal(tabs_with("TERMINFO", hex->str, "mine"), 33);
    assert_int_equal(tabs_with("TERMINFO", hex->str, "vt100"), 8);
    assert_int_equal(tabs_with("TERMINFO", text_format("b64:%s", base64), "mine"), 33);
    g_strdelimit(g_strdelimit(base64, "+", '-'), "/", '_');
    assert_int_equal(tabs_with("TERMINFO", text_format("b64:%s", base64), "mine"), 33);
    assert_err(tabs_with("TERMINFO", text_format("b64:%.40s", base64), "mine"));
    assert_int_equal(tabs_with("TERMINFO", "hex:not hex", "vt100"), 8);
}

static void termcap_has_what_terminfo_keeps_under_other_names(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"vt420", "ML", "\033[?69h\033[%i%p1%d;%p2%ds"},
        {"vt420", "i2", "\033[?67h\033[64;1\"p"},
        {"adm3a", "rs", "\016"},
        {"xterm", "rs", "none"},
        {"ansi", "bc", "\033[D"},
        {"xterm", "bc", "none"},
        {"xterm", "me", "\033[m"},
        {"vt100", "me", "\033[m$<2>"},
        {"ansi", "me", "\033[0m"},
        {"tty33", "bl", "\a"}, /* a hardcopy terminal */
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_int_equal(tgetent(NULL, cases[i][0]), 1);
        const char *value = tgetstr(cases[i][1], NULL);
        assert_string_equal(value ? value : "none", cases[i][2]);
        del_curterm(cur_term);
    }
    assert_true(tgetent(NULL, "adm21") == 1 && tgetnum("ug") == 1);
    del_curterm(cur_term);
    assert_int_equal(tgetent(NULL, "unknown"), 0);
}

static void tputs_obeys_ospeed_and_pc(void **state)
{
    (void)state;
    set_up("adm3a", -1);
    ospeed = B9600;
    PC = 'x';
    assert_ok(tputs("a$<3>b", 1, collect));
    ospeed = B0;
    assert_ok(tputs("$<3>c", 1, collect));
    assert_string_equal(sent, "axxxbc");
    sent_length = 0;
    ospeed = B300;
    assert_ok(tputs("$<999999*>", G_MAXINT, collect));
    assert_int_equal(sent_length, 333); /* ten seconds */
    del_curterm(cur_term);
}

static void assigned_capabilities_take_effect(void **state)
{
    (void)state;
    open_screen("xterm", 2, 20);
    addstr("some long text");
    refresh();
    clr_eol = clr_eos = erase_chars = exit_ca_mode = NULL;
    bell = "ring";
    max_colors = 0;
    auto_left_margin = TRUE;
    assert_true(!tigetstr("el") && tigetnum("colors") == 0 && tigetflag("bw") == 1);
    assert_false(has_colors());
    rig_forget();
    erase();
    refresh();
    assert_shows("|");
    assert_true(!strstr(rig.output->str, "\033[K") && !strstr(rig.output->str, "\033[J"));
    beep();
    assert_shows("ring|");
    endwin();
    assert_null(strstr(rig.output->str, "1049l"));
    resizeterm(5, 30);
    assert_true(lines == 5 && columns == 30);

    rig_close(&rig);
    bell = "lost";
    assert_true(bell == (char *)-1 && columns == -2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        screen_test(capabilities_are_found_by_name_and_type),
        screen_test(setupterm_says_why_it_failed),
        screen_test(a_large_entry_is_found_in_any_tree),
        screen_test(terminals_can_be_switched),
        screen_test(tparm_takes_numbers_and_strings),
        screen_test(tputs_pads_for_the_speed_of_the_line),
        screen_test(direct_output_does_not_confuse_the_next_refresh),
        screen_test(termcap_codes_reach_the_same_capabilities),
        screen_test(the_arrays_of_names_are_in_step),
        screen_test(extended_names_can_be_left_out),
        screen_test(acs_map_holds_the_lines_by_their_letters),
        screen_test(an_empty_item_is_the_system_folder_alone),
        screen_test(terminfo_may_hold_the_entry_itself),
        screen_test(termcap_has_what_terminfo_keeps_under_other_names),
        screen_test(tputs_obeys_ospeed_and_pc),
        screen_test(assigned_capabilities_take_effect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

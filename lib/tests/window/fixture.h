/* Windows without a terminal: a context of 4 lines by 10 columns, and their text as a string. */
#ifndef VTC_TESTS_WINDOW_FIXTURE_H
#define VTC_TESTS_WINDOW_FIXTURE_H

#include "support.h"
#include "window/window.h"

#define ACUTE "\xcc\x81"
#define REPLACEMENT "\xef\xbf\xbd"

extern struct vtc_context context;
/* How often the context's refresh hook ran. */
extern int refreshes;

int fixture_setup(void **state);
int fixture_teardown(void **state);
#define window_test(name) cmocka_unit_test_setup_teardown(name, fixture_setup, fixture_teardown)

void use_c_locale(void);

/* A window at 0,0 that holds this text, rows separated by '|'. It is untouched, its cursor home. */
WINDOW *window_of(const char *text);
/* In the same form. Half a wide character at a subwindow's edge reads as '<' or '>'. */
const char *text_of(const WINDOW *win);
cchar_t complex_char(const wchar_t *text);
/* Checks what cell.h and window.h promise of every window. */
void assert_sound(const WINDOW *win);

#define assert_text(win, text) assert_string_equal(text_of(win), text)
#define assert_cursor(win, y, x)                                                                   \
    assert_string_equal(text_format("%d,%d", getcury(win), getcurx(win)), #y "," #x)
#define assert_ok(call) assert_int_equal(call, OK)
#define assert_err(call) assert_int_equal(call, ERR)

#endif

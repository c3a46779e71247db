/* A callback screen in front of the harness's terminal. */
#ifndef VTC_TESTS_SCREEN_FIXTURE_H
#define VTC_TESTS_SCREEN_FIXTURE_H

#include "support.h"

#include <vtcurses.h>

#include "terminal/terminal.h"

struct screen_rig {
    SCREEN *screen;
    struct vtp_terminal *terminal;
    GString *output; /* since rig_forget */
    GString *keys;   /* typed and not yet read */
    int last_timeout;
};

/* The one that most tests use; screen_test closes it. */
extern struct screen_rig rig;

/* Makes the terminal, and returns options that reach it but name no entry. */
struct vtcurses_options rig_prepare(struct screen_rig *which, int rows, int cols);
void rig_open(struct screen_rig *which, const char *entry, int rows, int cols);
void rig_close(struct screen_rig *which);

/* Opens `rig` and does the first refresh. */
void open_screen(const char *entry, int rows, int cols);
void rig_forget(void);
void type(const char *keys);
int effects(enum vtp_effect_kind kind);
struct vtp_pen pen_at(int row, int col);
bool mode_is_on(enum vtp_mode mode);

/* Rows without their trailing blanks, joined by '|'. */
const char *text_of(struct vtp_terminal *terminal);
#define assert_shows(text) assert_string_equal(text_of(rig.terminal), text)
#define assert_cursor(y, x)                                                                        \
    assert_int_equal(vtp_terminal_cursor(rig.terminal).row * 1000 +                                \
                         vtp_terminal_cursor(rig.terminal).col,                                    \
                     (y)*1000 + (x))
#define assert_ok(call) assert_int_equal((call), OK)
#define assert_err(call) assert_int_equal((call), ERR)

int screen_setup(void **state);
int screen_teardown(void **state);
#define screen_test(name) cmocka_unit_test_setup_teardown(name, screen_setup, screen_teardown)

#endif

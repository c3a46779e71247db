/* What libvtcurses reads from the keyboard: keys, characters, lines and mouse reports. */
#include "targets.h"

#include <locale.h>
#include <vtcurses.h>

enum {
    ROWS = 10,
    COLUMNS = 40,
    PAUSE = 0xfe, /* stands for a wait that runs out */
};

struct typed_bytes {
    const unsigned char *next, *end;
};

static ssize_t discard_output(void *context, const void *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    return (ssize_t)length;
}

static ssize_t type_byte(void *context, void *bytes, size_t capacity, int timeout_ms)
{
    (void)capacity;
    (void)timeout_ms;
    struct typed_bytes *typed = context;
    if (typed->next == typed->end)
        return -1;
    *(unsigned char *)bytes = *typed->next;
    return *typed->next++ != PAUSE;
}

/* Each KEY_MOUSE has an event on the screen, of exactly one kind, which the mask asks for. */
static void check_event(mmask_t mask)
{
    MEVENT event;
    g_assert_cmpint(getmouse(&event), ==, OK);
    const mmask_t kind = event.bstate & ~(BUTTON_SHIFT | BUTTON_ALT | BUTTON_CTRL);
    g_assert_true(kind & mask && (kind & (kind - 1)) == 0);
    g_assert_true(wenclose(stdscr, event.y, event.x));
}

/* False once there is nothing to read. */
static bool read_once(unsigned call, mmask_t mask)
{
    char line[8];
    wint_t wch = 0;
    if (call == 0)
        return getnstr(line, sizeof line - 1) != ERR;
    const int result = call == 1 ? get_wch(&wch) : getch();
    if (result == KEY_MOUSE || (result == KEY_CODE_YES && wch == KEY_MOUSE))
        check_event(mask);
    return result != ERR;
}

/* The first byte picks the entry, the call and the modes, and the second the mouse events. */
void fuzz_input(const char *bytes, size_t length)
{
    static const char *const entries[] = {"xterm-256color", "screen", "xterm-1005", "linux"};
    if (length < 2)
        return;
    const unsigned choices = (unsigned char)bytes[0];
    const unsigned events = (unsigned char)bytes[1];
    struct typed_bytes typed = {(const unsigned char *)bytes + 2,
                                (const unsigned char *)bytes + length};
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    struct vtcurses_options options = VTCURSES_OPTIONS_INIT;
    options.term_name = entries[choices & 3];
    options.rows = ROWS;
    options.cols = COLUMNS;
    options.write = discard_output;
    options.read = type_byte;
    options.context = &typed;
    SCREEN *screen = vtcurses_newterm(&options);
    g_assert_nonnull(screen);
    keypad(stdscr, TRUE);
    (void)(choices & 16 ? nocbreak() : raw());
    (void)(choices & 32 ? echo() : noecho());
    mouseinterval(choices & 64 ? 100 : 0);
    mmask_t mask = BUTTON_SHIFT | (events & 32 ? REPORT_MOUSE_POSITION : 0);
    for (int button = 1; button <= 5; button++)
        mask |= VTCURSES_BUTTON(button, events & 31);
    g_assert_cmpuint(mousemask(mask, NULL), ==, mask);

    while (read_once(choices >> 2 & 3, mask) || typed.next < typed.end)
        continue;
    endwin();
    delscreen(screen);
}

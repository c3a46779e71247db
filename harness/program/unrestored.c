#include "program/unrestored.h"

#include <stddef.h>
#include <termios.h>

/* All of these are on at first. */
static const struct {
    const char *name;
    size_t field;
    tcflag_t flag;
} tty_modes[] = {
    {"echo", offsetof(struct termios, c_lflag), ECHO},
    {"icanon", offsetof(struct termios, c_lflag), ICANON},
    {"isig", offsetof(struct termios, c_lflag), ISIG},
    {"iexten", offsetof(struct termios, c_lflag), IEXTEN},
    {"icrnl", offsetof(struct termios, c_iflag), ICRNL},
    {"ixon", offsetof(struct termios, c_iflag), IXON},
    {"opost", offsetof(struct termios, c_oflag), OPOST},
    {"onlcr", offsetof(struct termios, c_oflag), ONLCR},
};

/* Modes that change nothing for the next program, such as a mouse encoding, are left out. */
static const enum vtp_mode terminal_modes[] = {
    VTP_MODE_ALTERNATE_SCREEN, VTP_MODE_CURSOR_VISIBLE, VTP_MODE_AUTOWRAP,
    VTP_MODE_INSERT,           VTP_MODE_NEWLINE,        VTP_MODE_ORIGIN,
    VTP_MODE_REVERSE_VIDEO,    VTP_MODE_CURSOR_KEYS,    VTP_MODE_KEYPAD,
    VTP_MODE_MOUSE_X10,        VTP_MODE_MOUSE_CLICK,    VTP_MODE_MOUSE_DRAG,
    VTP_MODE_MOUSE_MOVE,       VTP_MODE_FOCUS,          VTP_MODE_BRACKETED_PASTE,
    VTP_MODE_SYNCHRONIZED,     VTP_MODE_LINE_DRAWING,
};

const char *vtp_unrestored_tty_mode_name(int mode)
{
    return (size_t)mode < G_N_ELEMENTS(tty_modes) ? tty_modes[mode].name : NULL;
}

bool vtp_unrestored_tty_mode_is_on(const struct vtp_pty *pty, int mode)
{
    struct termios modes;

    return tcgetattr(pty->slave, &modes) == 0 &&
           (G_STRUCT_MEMBER(tcflag_t, &modes, tty_modes[mode].field) & tty_modes[mode].flag);
}

static GString *next_item(GString *list)
{
    return list->len ? g_string_append(list, ", ") : list;
}

static void describe_terminal(GString *list, const struct vtp_terminal *terminal,
                              const struct vtp_modes *at_first)
{
    const struct vtp_modes *modes = vtp_terminal_modes(terminal);
    const struct vtp_size size = vtp_terminal_size(terminal);
    const struct vtp_pen pen = vtp_terminal_pen(terminal);

    for (size_t i = 0; i < G_N_ELEMENTS(terminal_modes); i++) {
        const enum vtp_mode mode = terminal_modes[i];
        if (modes->on[mode] != at_first->on[mode])
            g_string_append_printf(next_item(list), "%s %s", vtp_mode_name(mode),
                                   modes->on[mode] ? "on" : "off");
    }
    if (!vtp_rect_equal(modes->margins, vtp_rect_of_size(size)))
        g_string_append_printf(next_item(list), "margins %d,%d to %d,%d", modes->margins.top,
                               modes->margins.left, modes->margins.bottom, modes->margins.right);
    if (!vtp_pen_equal(pen, (struct vtp_pen){0}))
        vtp_pen_print(g_string_append(next_item(list), "pen "), pen);
}

char *vtp_unrestored_describe(const struct vtp_terminal *terminal, const struct vtp_modes *at_first,
                              const struct vtp_pty *pty)
{
    GString *list = g_string_new(NULL);

    describe_terminal(list, terminal, at_first);
    for (int mode = 0; pty && vtp_unrestored_tty_mode_name(mode); mode++)
        if (!vtp_unrestored_tty_mode_is_on(pty, mode))
            g_string_append_printf(next_item(list), "tty %s off", tty_modes[mode].name);
    return g_string_free(list, list->len == 0);
}

/* Input modes, and saving and restoring them with those of the tty. */
#include "screen/state.h"

/* Makes modes the program's, and the active ones. */
static bool adopt(TERMINAL *terminal, const struct termios *modes)
{
    if (!vtc_terminal_set_modes(terminal, modes))
        return false;
    terminal->device.program = *modes;
    return true;
}

/* 4.1cBSD: raw mode also turns newline mapping off. */
static void note_mapping(SCREEN *screen)
{
    screen->context.map_newline = screen->input.nl && !screen->input.raw;
}

static int set_input_mode(enum vtc_input_mode mode)
{
    TERMINAL *terminal = vtc_current_screen ? vtc_current_screen->terminal : cur_term;
    if (!terminal)
        return ERR;
    struct termios modes = terminal->device.program;
    vtc_device_modes_for_input(&terminal->device, &modes, mode);
    if (!adopt(terminal, &modes))
        return ERR;
    SCREEN *screen = terminal->screen;
    if (screen) {
        screen->input.raw = mode == VTC_INPUT_RAW;
        screen->input.cbreak = mode == VTC_INPUT_RAW || mode == VTC_INPUT_CBREAK;
        screen->input.half_delay = 0;
        note_mapping(screen);
    }
    return OK;
}

int cbreak(void)
{
    return set_input_mode(VTC_INPUT_CBREAK);
}

int nocbreak(void)
{
    return set_input_mode(VTC_INPUT_COOKED);
}

int raw(void)
{
    return set_input_mode(VTC_INPUT_RAW);
}

int noraw(void)
{
    return set_input_mode(VTC_INPUT_NOT_RAW);
}

int halfdelay(int tenths)
{
    if (!vtc_current_screen || tenths < 1 || tenths > 255)
        return ERR;
    cbreak(); /* the delay works on a pipe too, where this fails */
    vtc_current_screen->input.half_delay = tenths * 100;
    return OK;
}

static int set_echo(bool on)
{
    if (vtc_current_screen)
        vtc_current_screen->input.echo = on;
    return vtc_status(vtc_current_screen);
}

int echo(void)
{
    return set_echo(true);
}

int noecho(void)
{
    return set_echo(false);
}

static int set_nl(bool on)
{
    if (!vtc_current_screen)
        return ERR;
    vtc_current_screen->input.nl = on;
    note_mapping(vtc_current_screen);
    return OK;
}

int nl(void)
{
    return set_nl(true);
}

int nonl(void)
{
    return set_nl(false);
}

int is_cbreak(void)
{
    return vtc_current_screen ? vtc_current_screen->input.cbreak : ERR;
}

int is_raw(void)
{
    return vtc_current_screen ? vtc_current_screen->input.raw : ERR;
}

int is_echo(void)
{
    return vtc_current_screen ? vtc_current_screen->input.echo : ERR;
}

int is_nl(void)
{
    return vtc_current_screen ? vtc_current_screen->input.nl : ERR;
}

/* inopts(3NCURSES): the window is ignored. */
int intrflush(WINDOW *win, bool on)
{
    (void)win;
    if (!cur_term)
        return ERR;
    struct termios modes = cur_term->device.program;
    modes.c_lflag = on ? modes.c_lflag & ~(tcflag_t)NOFLSH : modes.c_lflag | NOFLSH;
    return vtc_status(adopt(cur_term, &modes));
}

void qiflush(void)
{
    intrflush(NULL, true);
}

void noqiflush(void)
{
    intrflush(NULL, false);
}

void vtc_modes_set_keypad(SCREEN *screen, bool on)
{
    if (screen->input.keypad_on != on && !screen->ended)
        vtc_tty_put(screen->tty, on ? unibi_keypad_xmit : unibi_keypad_local);
    screen->input.keypad_on = on;
}

void vtc_modes_switch_mouse(SCREEN *screen, bool on)
{
    const struct vtc_mouse_switch *text = on ? &screen->input.mouse_on : &screen->input.mouse_off;
    if (vtc_screen_mouse_mask(screen))
        vtc_tty_put_bytes(screen->tty, text->bytes, text->length);
}

bool vtc_modes_restore(TERMINAL *terminal, const struct termios *modes)
{
    if (!vtc_terminal_set_modes(terminal, modes))
        return false;
    SCREEN *screen = terminal->screen;
    if (screen) {
        screen->input.cbreak = !(modes->c_lflag & ICANON);
        screen->input.raw = !(modes->c_lflag & (ICANON | ISIG));
        note_mapping(screen);
    }
    return true;
}

int def_prog_mode(void)
{
    return vtc_status(cur_term &&
                      vtc_device_get_modes(&cur_term->device, &cur_term->device.program));
}

int def_shell_mode(void)
{
    return vtc_status(cur_term && vtc_device_get_modes(&cur_term->device, &cur_term->device.shell));
}

int reset_prog_mode(void)
{
    return vtc_status(cur_term && vtc_modes_restore(cur_term, &cur_term->device.program));
}

int reset_shell_mode(void)
{
    if (!cur_term)
        return ERR;
    if (cur_term->screen) /* the next read turns it on again */
        vtc_modes_set_keypad(cur_term->screen, false);
    return vtc_status(vtc_modes_restore(cur_term, &cur_term->device.shell));
}

int savetty(void)
{
    return vtc_status(cur_term && vtc_device_get_modes(&cur_term->device, &cur_term->device.saved));
}

int resetty(void)
{
    if (!cur_term || !vtc_modes_restore(cur_term, &cur_term->device.saved))
        return ERR;
    if (!isendwin())
        cur_term->device.program = cur_term->device.saved;
    return OK;
}

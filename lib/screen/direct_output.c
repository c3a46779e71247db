/* Output that bypasses the windows: capability strings, attributes, cursor motion and delays. */
#include "screen/state.h"

#include "platform/platform.h"
#include "terminfo/padding.h"

static struct vtc_delay delay_for(const struct vtc_pad *pad, int lines, int baud)
{
    struct vtc_padding padding = vtc_padding_for(cur_term->entry, baud);
    return vtc_padding_delay(&padding, pad, lines);
}

int tputs(const char *string, int affected_lines, int (*put)(int))
{
    if (!string || string == (const char *)-1 || !put)
        return ERR;
    while (*string) {
        struct vtc_pad pad;
        size_t length = vtc_pad_parse(string, &pad);
        if (length == 0) {
            put((unsigned char)*string++);
            continue;
        }
        string += length;
        if (!cur_term)
            continue;
        struct vtc_delay delay =
            delay_for(&pad, affected_lines, vtc_platform_baud((speed_t)ospeed));
        for (size_t i = 0; i < delay.bytes; i++)
            put((unsigned char)PC);
        if (delay.milliseconds > 0) {
            (void)fflush(NULL); /* put may be writing to any stream */
            napms(delay.milliseconds);
        }
    }
    return OK;
}

/* The next update must not trust the pen or the cursor. */
static void note_bypass(void)
{
    if (cur_term && cur_term->screen)
        cur_term->screen->output_bypassed = true;
}

static bool has_callbacks(void)
{
    return cur_term && cur_term->device.simulated;
}

static int put_to_callback(int byte)
{
    vtc_tty_put_bytes(cur_term->tty, &(char){(char)byte}, 1);
    return byte;
}

int putp(const char *string)
{
    note_bypass();
    if (!has_callbacks())
        return tputs(string, 1, putchar);
    return vtc_status(tputs(string, 1, put_to_callback) == OK && vtc_tty_flush(cur_term->tty));
}

/* With no function, output goes the terminal's own way. */
static int send_rendition(attr_t attrs, int pair, int (*put)(int))
{
    struct vtc_tty *tty = cur_term ? vtc_terminal_tty(cur_term) : NULL;
    if (!tty || !vtc_pair_is_valid(pair))
        return ERR;
    vtc_variables_apply(cur_term);
    vtc_tty_flush(tty);
    vtc_tty_divert(tty, put);
    vtc_tty_set_rendition(tty, attrs, pair);
    bool sent = vtc_tty_flush(tty);
    vtc_tty_divert(tty, NULL);
    note_bypass();
    return vtc_status(sent);
}

int vid_puts(attr_t attrs, short pair, void *opts, int (*put)(int))
{
    return put ? send_rendition(attrs, vtc_pair_argument(pair, opts), put) : ERR;
}

int vid_attr(attr_t attrs, short pair, void *opts)
{
    return send_rendition(attrs, vtc_pair_argument(pair, opts), has_callbacks() ? NULL : putchar);
}

int vidputs(chtype attrs, int (*put)(int))
{
    return vid_puts(attrs, (short)PAIR_NUMBER(attrs), NULL, put);
}

int vidattr(chtype attrs)
{
    return vid_attr(attrs, (short)PAIR_NUMBER(attrs), NULL);
}

/* The current terminal's output, after whatever the program has printed to it. */
static struct vtc_tty *synchronised_tty(void)
{
    if (!cur_term)
        return NULL;
    if (cur_term->screen && cur_term->screen->output) {
        vtc_screen_handle_signals(cur_term->screen);
        (void)fflush(cur_term->screen->output);
    }
    if (!has_callbacks())
        (void)fflush(stdout);
    vtc_variables_apply(cur_term);
    return vtc_terminal_tty(cur_term);
}

int mvcur(int old_y, int old_x, int y, int x)
{
    struct vtc_tty *tty = synchronised_tty();
    if (!tty)
        return ERR;
    bool moved = vtc_tty_move_from(tty, old_y, old_x, y, x);
    note_bypass();
    return vtc_status(vtc_tty_flush(tty) && moved);
}

int delay_output(int milliseconds)
{
    struct vtc_tty *tty = synchronised_tty();
    if (!tty || milliseconds < 0)
        return ERR;
    struct vtc_pad pad = {.tenths = 10, .per_line = true, .mandatory = true};
    struct vtc_delay delay = delay_for(&pad, milliseconds, vtc_terminal_padding_baud(cur_term));
    for (size_t i = 0; i < delay.bytes; i++)
        vtc_tty_put_bytes(tty, &PC, 1);
    bool sent = vtc_tty_flush(tty);
    if (delay.bytes == 0)
        napms(milliseconds);
    return vtc_status(sent);
}

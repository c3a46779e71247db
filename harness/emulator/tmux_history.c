#include "emulator/tmux_history.h"

#include <string.h>

enum {
    ESC = 0x1b,
    PARAMETER_BYTES = 128, /* tmux drops a sequence with more than 64 */
};

void vtp_tmux_history_init(struct vtp_tmux_history *history, struct vtp_size size)
{
    *history = (struct vtp_tmux_history){
        .bytes = g_string_new(NULL),
        .sizes = g_array_new(FALSE, FALSE, sizeof(struct vtp_tmux_resize)),
        .parameters = g_string_new(NULL),
    };
    vtp_tmux_history_add_size(history, size);
}

void vtp_tmux_history_clear(struct vtp_tmux_history *history)
{
    if (!history->bytes)
        return;
    g_string_free(history->bytes, TRUE);
    g_array_unref(history->sizes);
    g_string_free(history->parameters, TRUE);
}

void vtp_tmux_history_add_size(struct vtp_tmux_history *history, struct vtp_size size)
{
    history->odd_tabs |= history->sizes->len > 0;
    g_array_append_vals(history->sizes, &(struct vtp_tmux_resize){history->bytes->len, size}, 1);
}

static bool has_number_in(const char *parameters, int least, int most)
{
    while (*parameters) {
        int number = 0;
        if (!vtp_read_number(&parameters, &number))
            parameters++;
        else if (number >= least && number <= most)
            return true;
    }
    return false;
}

static void note_sgr(struct vtp_tmux_history *history, const char *parameters)
{
    static const char *const resets[] = {"[", "[0", "[00", "[49", "[39;49", NULL};
    if (g_strv_contains(resets, parameters))
        history->has_background = false;
    else if (has_number_in(parameters, 40, 48) || has_number_in(parameters, 100, 107))
        history->has_background = history->had_background = true;
}

static void note_csi(struct vtp_tmux_history *history, const char *parameters, char final)
{
    const bool switches = has_number_in(parameters, 1049, 1049);
    if (final == 'm')
        note_sgr(history, parameters);
    else if (final == 'u' || switches)
        history->has_background = history->had_background;
    history->colored |= history->has_background && !strchr("mABCDGHd", final);
    history->odd_tabs |= strchr("g@P", final) || (final == 'h' && has_number_in(parameters, 4, 4));
    history->lasting |= final == 'q';
    history->entered |= final == 'h' && switches && parameters[1] == '?';
    history->restores |= final == 'l' && switches && !history->entered;
}

static void note_escape(struct vtp_tmux_history *history, char final)
{
    history->has_background |= final == '8' && history->had_background;
    history->colored |= history->has_background && strchr("DEM", final);
    history->odd_tabs |= final == 'H';
    history->lasting |= strchr("]_kP", final) != NULL;
}

/* As in tmux, a control or a byte above ASCII does not end a sequence. */
static void scan(struct vtp_tmux_history *history, char byte)
{
    GString *parameters = history->parameters;
    if (byte == ESC) {
        history->after_escape = true;
        g_string_truncate(parameters, 0);
    } else if (!g_ascii_isprint(byte)) {
        history->colored |= history->has_background && byte >= '\n' && byte <= '\f';
    } else if (history->after_escape) {
        history->after_escape = false;
        note_escape(history, byte);
        if (byte == '[')
            g_string_append_c(parameters, byte);
    } else if (parameters->len > 0 && byte >= '@') {
        note_csi(history, parameters->str, byte);
        g_string_truncate(parameters, 0);
    } else if (parameters->len > 0 && parameters->len < PARAMETER_BYTES) {
        g_string_append_c(parameters, byte);
    }
}

void vtp_tmux_history_add_bytes(struct vtp_tmux_history *history, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        scan(history, bytes[i]);
    history->incomplete |= history->bytes->len + length > VTP_TMUX_HISTORY_BYTES;
    if (!history->incomplete)
        g_string_append_len(history->bytes, bytes, (gssize)length);
}

/*
 * One pane serves scenario after scenario, since a new one costs two forks and, on many systems, a
 * record in wtmp. It is replaced only when a reset would leave it unlike a new one.
 */
#include "emulator/tmux.h"

#include "base/error.h"
#include "base/limit.h"
#include "emulator/tmux_capture.h"
#include "emulator/tmux_history.h"
#include "emulator/tmux_input.h"
#include "emulator/tmux_screen.h"

struct tmux {
    struct vtp_tmux_server *server; /* NULL while it is stopped */
    struct vtp_tmux_traits traits;
    int seconds;
    GString *replies;
    struct vtp_tmux_history history;
    struct vtp_size size;
    bool pane_is_new; /* it has had no other history than this one */
    bool spoiled;     /* reading has changed the pane: replay the history before going on */
};

static bool set_size(struct tmux *tmux, struct vtp_size size, GError **error)
{
    if (vtp_size_equal(size, tmux->size))
        return true;
    tmux->size = size;
    g_autofree char *command = g_strdup_printf("resize-window -x %d -y %d\n", size.cols, size.rows);
    return vtp_tmux_server_run(tmux->server, command, error);
}

static bool drop_input(const struct tmux *tmux, GError **error)
{
    g_autoptr(GString) dropped = g_string_new(NULL);
    return vtp_tmux_server_take_input(tmux->server, dropped, error);
}

static bool reset_pane(struct tmux *tmux, struct vtp_size size, bool replace, GError **error)
{
    if (replace) {
        tmux->size = (struct vtp_size){0};
        tmux->pane_is_new = true;
        if (!vtp_tmux_server_replace_pane(tmux->server, error))
            return false;
    }
    /* -R ends an unfinished sequence, the return half a character, and ESC 7 saved modes. */
    static const char reset[] = "\r\033[?1047l\033c\0337";
    return vtp_tmux_server_run(tmux->server, "send-keys -R\nselect-pane -T ''\n", error) &&
           vtp_tmux_server_write(tmux->server, reset, sizeof reset - 1, error) &&
           set_size(tmux, size, error) &&
           vtp_tmux_server_run(tmux->server, "clear-history\n", error) && drop_input(tmux, error);
}

/* Brings the pane to the end of its history. The replies on the way have been taken before. */
static bool replay(struct tmux *tmux, GError **error)
{
    const struct vtp_tmux_history *history = &tmux->history;
    const struct vtp_tmux_resize *sizes = (void *)history->sizes->data;
    if (history->incomplete)
        return vtp_error_set(error, VTP_CANNOT_RUN,
                             "cannot go on after its screen was read, with over %d bytes of output",
                             VTP_TMUX_HISTORY_BYTES);
    tmux->spoiled = false;
    if (!reset_pane(tmux, sizes[0].size, history->restores, error))
        return false;
    for (guint i = 0; i < history->sizes->len; i++) {
        const size_t end = i + 1 < history->sizes->len ? sizes[i + 1].offset : history->bytes->len;
        if (!set_size(tmux, sizes[i].size, error) ||
            !vtp_tmux_server_write(tmux->server, history->bytes->str + sizes[i].offset,
                                   end - sizes[i].offset, error))
            return false;
    }
    return drop_input(tmux, error);
}

static bool begin(struct tmux *tmux, const char *request, GError **error)
{
    vtp_tmux_server_begin(tmux->server, request, tmux->seconds);
    return !tmux->spoiled || replay(tmux, error);
}

static bool tmux_start(void *state, const struct vtp_emulator_setup *setup,
                       const struct vtp_emulator_output *output, GError **error)
{
    struct tmux *tmux = state;
    const bool replace = tmux->server && tmux->history.lasting;
    tmux->seconds = setup->seconds;
    tmux->replies = output->replies;
    tmux->spoiled = false;
    tmux->pane_is_new = !tmux->server;
    vtp_tmux_history_clear(&tmux->history);
    vtp_tmux_history_init(&tmux->history, setup->size);
    if (!tmux->server) {
        tmux->size = (struct vtp_size){0};
        tmux->server =
            vtp_tmux_server_start(MAX(tmux->seconds, VTP_LIMIT_STEP_SECONDS_DEFAULT), error);
    }
    return tmux->server && begin(tmux, "reset", error) &&
           reset_pane(tmux, setup->size, replace, error);
}

static bool take_replies(const struct tmux *tmux, GError **error)
{
    return vtp_tmux_server_take_input(tmux->server, tmux->replies, error);
}

static bool tmux_write(void *state, const char *bytes, size_t length, GError **error)
{
    struct tmux *tmux = state;
    struct vtp_tmux_history *history = &tmux->history;
    if (!begin(tmux, "write", error))
        return false;
    const size_t before = history->bytes->len;
    const bool restored = history->restores;
    vtp_tmux_history_add_bytes(history, bytes, length);
    if (history->restores && !restored && !tmux->pane_is_new && !history->incomplete) {
        g_string_truncate(history->bytes, before);
        if (!take_replies(tmux, error) || !replay(tmux, error))
            return false;
        g_string_append_len(history->bytes, bytes, (gssize)length);
    }
    return vtp_tmux_server_write(tmux->server, bytes, length, error);
}

static bool tmux_resize(void *state, struct vtp_size size, GError **error)
{
    struct tmux *tmux = state;
    if (!begin(tmux, "resize", error))
        return false;
    vtp_tmux_history_add_size(&tmux->history, size);
    return set_size(tmux, size, error);
}

static bool tmux_read(void *state, struct vtp_emulator_view *view, GError **error)
{
    struct tmux *tmux = state;
    if (!begin(tmux, "screen", error) || !take_replies(tmux, error))
        return false;
    if (!view)
        return true;
    /* Uncovering costs a replay, so it is done only where something can be hidden. */
    struct vtp_tmux_traits traits = tmux->traits;
    const bool may_hide = traits.hides_erased && tmux->history.colored;
    view->partial = may_hide && view->text_only;
    traits.hides_erased = may_hide && !view->text_only;
    traits.hides_tabs = traits.hides_tabs && tmux->history.odd_tabs;
    return vtp_tmux_screen_read(tmux->server, traits, view, &tmux->spoiled, error);
}

static bool tmux_input(void *state, const struct vtp_event *event, GString *out, bool *possible,
                       GError **error)
{
    struct tmux *tmux = state;
    return begin(tmux, "input", error) && vtp_tmux_input(tmux->server, event, out, possible, error);
}

static void tmux_stop(void *state)
{
    struct tmux *tmux = state;
    g_clear_pointer(&tmux->server, vtp_tmux_server_free);
}

static void tmux_free(void *state)
{
    struct tmux *tmux = state;
    vtp_tmux_history_clear(&tmux->history);
    g_free(tmux);
}

static bool examine(struct tmux *tmux, char **version, GError **error)
{
    const struct vtp_emulator_setup setup = {.size = {8, 1},
                                             .seconds = VTP_LIMIT_STEP_SECONDS_DEFAULT};
    if (!tmux_start(tmux, &setup, &(struct vtp_emulator_output){0}, error) ||
        !vtp_tmux_screen_find_traits(tmux->server, &tmux->traits, error))
        return false;
    g_autoptr(GPtrArray) lines =
        vtp_tmux_server_print(tmux->server, "display-message -p '#{version}'\n", 1, error);
    *version = lines ? g_strdup(lines->pdata[0]) : NULL;
    return lines != NULL;
}

static void *tmux_open(const char *command, struct vtp_emulator_identity *identity, GError **error)
{
    (void)command;
    struct tmux *tmux = g_new0(struct tmux, 1);
    const bool works = examine(tmux, &identity->version, error);
    tmux_stop(tmux);
    if (!works) {
        g_prefix_error(error, "tmux ");
        tmux_free(tmux);
        return NULL;
    }
    identity->name = g_strdup("tmux");
    identity->abilities = (struct vtp_abilities){
        .own = VTP_CAN_RESIZE | VTP_CAN_REPLY | VTP_CAN_KEYS | VTP_CAN_PASTE | VTP_CAN_TITLE |
               VTP_CAN_CURSOR_VISIBILITY | VTP_CAN_COLORS | VTP_CAN_COLOR_INDEX |
               VTP_CAN_UNDERLINE | VTP_CAN_UNDERLINE_STYLE | VTP_CAN_UNDERLINE_COLOR,
        .borrowed = VTP_CAN_EFFECTS | VTP_CAN_MOUSE | VTP_CAN_FOCUS,
        .attributes = VTP_BOLD | VTP_DIM | VTP_ITALIC | VTP_BLINK | VTP_REVERSE | VTP_CONCEAL |
                      VTP_STRIKE | VTP_OVERLINE,
        .modes = vtp_tmux_capture_modes(),
    };
    return tmux;
}

const struct vtp_emulator_backend vtp_tmux_backend = {
    .open = tmux_open,
    .start = tmux_start,
    .write = tmux_write,
    .resize = tmux_resize,
    .read = tmux_read,
    .input = tmux_input,
    .stop = tmux_stop,
    .free = tmux_free,
};

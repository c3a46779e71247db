/* What an adapter answers, and what tmux prints. Either must give an error or a sound screen. */
#include "targets.h"

#include "emulator/adapter_answer.h"
#include "emulator/tmux_capture.h"
#include "emulator/tmux_history.h"
#include "snapshot/snapshot.h"

static const struct vtp_size size = {4, 2};

static void check_screen(const struct vtp_screen *screen)
{
    g_assert_true(vtp_rect_contains(vtp_rect_of_size(size), screen->cursor));
    for (int i = 0; i < size.rows * size.cols; i++) {
        const bool follows_wide = i % size.cols > 0 && screen->cells[i - 1].width == 2;
        g_assert_true(follows_wide == (screen->cells[i].width == 0));
        g_assert_true(screen->cells[i].width < 2 || (i + 1) % size.cols > 0);
    }
    g_autoptr(GString) printed = g_string_new(NULL);
    vtp_snapshot_print(printed, screen, "");
    g_assert_true(g_utf8_validate(printed->str, (gssize)printed->len, NULL));
    for (const char *next = printed->str; *next; next = g_utf8_next_char(next))
        g_assert_true(*next == '\n' || !g_unichar_iscntrl(g_utf8_get_char(next)));
}

static void check_outcome(bool accepted, GError **error)
{
    g_assert_true(accepted == !*error);
    g_clear_error(error);
}

/* One object serves as the answer to every request. */
void fuzz_adapter(const char *bytes, size_t length)
{
    GError *error = NULL;
    g_autoptr(json_t) answer = vtp_answer_parse(bytes, length, 1, &error);
    check_outcome(answer, &error);
    if (!answer)
        return;
    struct vtp_emulator_identity identity = {0};
    g_autoptr(vtp_screen) screen = vtp_screen_new(size);
    g_autoptr(GString) text = g_string_new(NULL);
    struct vtp_emulator_view view = {.screen = screen, .title = text};
    check_outcome(vtp_answer_read_hello(answer, &identity, &error), &error);
    check_outcome(vtp_answer_read_bytes(answer, "reply", text, &error), &error);
    const bool accepted = vtp_answer_read_screen(answer, &identity.abilities, &view, &error);
    check_outcome(accepted, &error);
    if (accepted)
        check_screen(screen);
    g_free(identity.name);
    g_free(identity.version);
}

/* Two rows, and then the line about the pane's state. */
void fuzz_tmux(const char *bytes, size_t length)
{
    struct vtp_tmux_history history;
    vtp_tmux_history_init(&history, size);
    vtp_tmux_history_add_bytes(&history, bytes, length);
    g_auto(GStrv) lines = g_strsplit(history.bytes->str, "\n", 3);
    vtp_tmux_history_clear(&history);
    if (g_strv_length(lines) < 3)
        return;
    GError *error = NULL;
    struct vtp_tmux_row rows[2];
    g_autoptr(vtp_screen) screen = vtp_screen_new(size);
    g_autoptr(GString) title = g_string_new(NULL);
    struct vtp_emulator_view view = {.screen = screen, .title = title};
    check_outcome(vtp_tmux_capture_state(lines[2], &view, &error), &error);
    const struct vtp_tmux_emoji emoji = {length & 1, length & 2};
    const bool accepted = vtp_tmux_capture_rows(lines, emoji, screen, rows, &error);
    check_outcome(accepted, &error);
    if (accepted)
        check_screen(screen);
}

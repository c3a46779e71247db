/* Equal bytes give equal screens and effects, so a terminal is needed only once they differ. */
#include "regression/change.h"

#include "terminal/terminal.h"

#include <string.h>

/* A terminal that has been given a record's first lines. */
struct record_replay {
    struct vtp_terminal *terminal;
    guint lines;
};

const char *vtp_change_name(enum vtp_change_kind kind)
{
    static const char *const names[] = {
        [VTP_CHANGE_CRASH] = "crash",   [VTP_CHANGE_VALUE] = "value",
        [VTP_CHANGE_WINDOW] = "window", [VTP_CHANGE_SCREEN] = "screen",
        [VTP_CHANGE_TTY] = "tty",       [VTP_CHANGE_OUTPUT] = "output",
        [VTP_CHANGE_NONE] = "none",
    };

    return names[kind];
}

static size_t bytes_start(const struct vtp_record *record, guint line)
{
    return line ? vtp_record_line(record, line - 1)->bytes_end : 0;
}

static size_t bytes_length(const struct vtp_record *record, guint line)
{
    return vtp_record_line(record, line)->bytes_end - bytes_start(record, line);
}

static const struct vtp_screen *screen_after(struct record_replay *replay,
                                             const struct vtp_listing *listing,
                                             const struct vtp_record *record, guint last)
{
    if (!replay->terminal) {
        replay->terminal = vtp_entry_new_terminal(vtp_listing_entry(listing), listing->size.cols,
                                                  listing->size.rows);
        vtp_terminal_log_effects(replay->terminal, false);
    }
    for (; replay->lines <= last; replay->lines++) {
        const struct vtp_line *line = vtp_listing_line(listing, replay->lines);

        if (line->kind == VTP_LINE_RESIZE)
            vtp_terminal_resize(replay->terminal, vtp_record_new_size(line));
        vtp_terminal_write(replay->terminal,
                           record->bytes->str + bytes_start(record, replay->lines),
                           bytes_length(record, replay->lines));
    }
    return vtp_terminal_screen(replay->terminal);
}

struct vtp_screen *vtp_change_screen(const struct vtp_listing *listing,
                                     const struct vtp_change *change, enum vtp_build build)
{
    struct record_replay replay = {0};
    struct vtp_screen *screen =
        vtp_screen_copy(screen_after(&replay, listing, change->records[build], change->line));

    vtp_terminal_free(replay.terminal);
    return screen;
}

static bool wrote_the_same(const struct vtp_record *a, const struct vtp_record *b, guint line)
{
    return bytes_length(a, line) == bytes_length(b, line) &&
           memcmp(a->bytes->str + bytes_start(a, line), b->bytes->str + bytes_start(b, line),
                  bytes_length(a, line)) == 0;
}

static enum vtp_change_kind compare_line(const struct vtp_builds *builds,
                                         const struct vtp_listing *listing,
                                         struct vtp_record *const records[2], guint line,
                                         struct record_replay replays[2])
{
    if (vtp_record_failed_at(records[VTP_OLD], line))
        return VTP_CHANGE_NONE;
    if (vtp_record_failed_at(records[VTP_NEW], line))
        return VTP_CHANGE_CRASH;

    const struct vtp_observed *a = vtp_record_line(records[VTP_OLD], line);
    const struct vtp_observed *b = vtp_record_line(records[VTP_NEW], line);
    const bool same_bytes = wrote_the_same(records[VTP_OLD], records[VTP_NEW], line);
    if ((strcmp(a->value, b->value) != 0 && !vtp_listing_line(listing, line)->ignores_value) ||
        (strcmp(a->outputs, b->outputs) != 0 && !vtp_listing_line(listing, line)->ignores_outputs))
        return VTP_CHANGE_VALUE;
    if (strcmp(a->window_digest, b->window_digest) != 0)
        return VTP_CHANGE_WINDOW;
    if ((!same_bytes || (replays->terminal && bytes_length(records[VTP_OLD], line))) &&
        !vtp_screen_equal(screen_after(&replays[VTP_OLD], listing, records[VTP_OLD], line),
                          screen_after(&replays[VTP_NEW], listing, records[VTP_NEW], line)))
        return VTP_CHANGE_SCREEN;

    if (strcmp(a->tty_digest, b->tty_digest) != 0)
        return VTP_CHANGE_TTY;
    return same_bytes || builds->ignores_output ? VTP_CHANGE_NONE : VTP_CHANGE_OUTPUT;
}

void vtp_change_locate(const struct vtp_builds *builds, const struct vtp_listing *listing,
                       struct vtp_change *change)
{
    struct record_replay replays[2] = {{0}};
    bool had_mishap = false;

    change->kind = VTP_CHANGE_NONE;
    change->first_line = G_MAXUINT;
    change->follows_mishap = false;
    /* Other bytes, or other modes, may yet lead to something that a user would see. */
    for (guint line = 0; line < MIN(change->records[VTP_OLD]->lines->len, listing->lines->len) &&
                         change->kind >= VTP_CHANGE_TTY;
         line++) {
        /* From there on no call is made, but input is still typed, and nothing reads it. */
        if (vtp_record_mishap(change->records[VTP_OLD], line) == VTP_LINE_SKIPPED)
            break;

        const enum vtp_change_kind kind =
            compare_line(builds, listing, change->records, line, replays);

        had_mishap |= vtp_record_failed_at(change->records[VTP_OLD], line);
        if (kind < change->kind) {
            change->follows_mishap = had_mishap;
            change->kind = kind;
            change->line = line;
            change->first_line = MIN(change->first_line, line);
        }
    }
    vtp_terminal_free(replays[VTP_OLD].terminal);
    vtp_terminal_free(replays[VTP_NEW].terminal);
}

bool vtp_change_find(const struct vtp_builds *builds, struct vtp_listing *listing,
                     enum vtp_digests digests, struct vtp_change *change, GError **error)
{
    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, listing, digests);

    vtp_change_clear(change);
    for (int build = VTP_OLD; build <= VTP_NEW; build++)
        if (!(change->records[build] = vtp_record_run(runnable, builds->ports[build], error)))
            return false;
    vtp_change_locate(builds, listing, change);
    return true;
}

void vtp_change_clear(struct vtp_change *change)
{
    vtp_record_free(change->records[VTP_OLD]);
    vtp_record_free(change->records[VTP_NEW]);
    *change = (struct vtp_change){.kind = VTP_CHANGE_NONE};
}

/*
 * A screen as text, with the masks for what varies in it. docs/snapshots.md has the format.
 *
 *     |12:00:07 pid 4711|
 *     cursor 0,4 hidden
 *     style 0,0-7 bold fg=red
 *     mask 0,0-7               also `mask 0,0 to 2,7`
 *     mask /pid \d+/
 */
#ifndef VTP_SNAPSHOT_SNAPSHOT_H
#define VTP_SNAPSHOT_SNAPSHOT_H

#include "snapshot/screen.h"

/* What the line above a block, or its scenario, says about it. All zeros is a whole screen. */
struct vtp_snapshot_form {
    bool text_only;  /* styles are neither judged nor printed */
    int first_row;   /* with row_count: only these rows stand in it. They keep their numbers */
    int row_count;   /* 0 for all */
    bool clusters;   /* as if it had the line `clusters on`, unless it says otherwise */
    bool scrollback; /* it is compared with the scrollback and the screen, as one tall screen */
};

struct vtp_snapshot {
    struct vtp_snapshot_form form;
    struct vtp_screen *screen; /* NULL if it has no rows yet: it then matches nothing */
    GPtrArray *masks;          /* of struct vtp_mask */
    bool has_cursor;           /* it has a cursor line */
    bool omits_cursor;         /* it has rows, but no cursor line */
    GPtrArray *kept_lines;     /* of char *: its masks and comments, as they were written */
};

/* Whether a line, however indented, is a row or starts with a keyword such as `cursor`. */
bool vtp_snapshot_owns_line(const char *line);

/* In place of a width, for vtp_snapshot_parse(). */
enum {
    VTP_SNAPSHOT_ANY_WIDTH = 0,   /* that of the first row */
    VTP_SNAPSHOT_MASKS_ONLY = -1, /* for an update: rows, cursor and styles are skipped */
};

/*
 * Reads count lines of valid UTF-8, of which lines[0] is line first_line of file. Blank lines and
 * comments may stand among them. Every row must be cols wide.
 */
struct vtp_snapshot *vtp_snapshot_parse(char *const *lines, int count, const char *file,
                                        int first_line, int cols, GError **error);
/* The same for another form. The functions below then follow that form. */
struct vtp_snapshot *vtp_snapshot_parse_form(struct vtp_snapshot_form form, char *const *lines,
                                             int count, const char *file, int first_line, int cols,
                                             GError **error);
void vtp_snapshot_free(struct vtp_snapshot *snapshot);

bool vtp_snapshot_matches(const struct vtp_snapshot *snapshot, const struct vtp_screen *actual);
/*
 * A new screen to show beside actual, with the masks applied to its cells. What the form leaves out
 * is as in actual. NULL without rows.
 */
struct vtp_screen *vtp_snapshot_expected(const struct vtp_snapshot *snapshot,
                                         const struct vtp_screen *actual);

/* Each line starts with indent and ends with '\n'. */
void vtp_snapshot_print(GString *out, const struct vtp_screen *screen, const char *indent);
/*
 * What --update puts in place of old: actual, then old's masks and comments. If old has rows but
 * no cursor line, it still has none. Hues that still hold are kept.
 */
void vtp_snapshot_print_update(GString *out, const struct vtp_snapshot *old,
                               const struct vtp_screen *actual, const char *indent);

typedef struct vtp_snapshot vtp_snapshot;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_snapshot, vtp_snapshot_free)

#endif

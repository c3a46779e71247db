/* Text that is looked for on a terminal: a pattern, and how and where it has to be shown. */
#ifndef VTP_PROGRAM_SOUGHT_H
#define VTP_PROGRAM_SOUGHT_H

#include "emulator/emulator.h"
#include "snapshot/pattern.h"

#define VTP_SOUGHT_LINK_LOST "there were too many links for that one's target to be kept"

/* Only the pattern is required. */
struct vtp_sought {
    struct vtp_pattern *pattern;
    struct vtp_pen style;
    struct vtp_pen judged;    /* all ones in those parts of style that count */
    struct vtp_pattern *link; /* the target of its hyperlink */
    int first_row;
    int row_count; /* 0: anywhere */
};

void vtp_sought_clear(struct vtp_sought *sought);
/* Adds a word of a snapshot's style line. The error is bad input without a file name. */
bool vtp_sought_add_style(struct vtp_sought *sought, const char *word, GError **error);
/* Whether a style or a link is asked for. */
bool vtp_sought_has_looks(const struct vtp_sought *sought);
/* Whether a match has them. Sets *doubt, to words that can follow "but", if it cannot tell. */
bool vtp_sought_looks_right(const struct vtp_sought *sought, const struct vtp_terminal *terminal,
                            const struct vtp_pattern_match *match, const char **doubt);

/*
 * What it asks for that the emulator cannot show, such as "links"; or NULL. The functions below
 * then read the reference's screen. The caller frees it.
 */
char *vtp_sought_unshown(const struct vtp_sought *sought, const struct vtp_emulator *emulator);

struct vtp_sought_place {
    struct vtp_pos pos;
    int count; /* of cells */
};

/* Each match within one row, from the top, as a struct vtp_sought_place. Sets *doubt as above. */
GArray *vtp_sought_in_rows(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                           const char **doubt);
/* Whether there is one. Appends the facts to account. doubt is as above. */
bool vtp_sought_is_shown(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                         GString *account, const char **doubt);

/*
 * Where to click on it: the first character of its match on the screen, which may run on over a
 * wrap. Returns how many matches there are, or -1 if that cannot be told. Unless there is just one,
 * it sets an error of status VTP_FAILED.
 */
int vtp_sought_locate(const struct vtp_sought *sought, struct vtp_emulator *emulator,
                      struct vtp_pos *pos, GError **error);

typedef struct vtp_sought vtp_sought;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_sought, vtp_sought_clear)

#endif

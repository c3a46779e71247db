/* What happened to each cell of a screen, or whether it differs from another's. */
#ifndef VTP_REPORT_HTML_MARKS_H
#define VTP_REPORT_HTML_MARKS_H

#include "snapshot/screen.h"

enum vtp_mark {
    VTP_MARK_NONE,
    VTP_MARK_PAINTED,
    VTP_MARK_SCROLLED,
    VTP_MARK_SHIFTED,
    VTP_MARK_CLEARED,
    VTP_MARK_DIFFERS,
    VTP_MARK_COUNT,
};

/* These return a byte for each cell of screen, row by row. The caller frees them. */
guint8 *vtp_marks_of_effects(const struct vtp_screen *screen, const GArray *effects);
guint8 *vtp_marks_of_difference(const struct vtp_screen *screen, const struct vtp_screen *expected,
                                const struct vtp_screen *actual);

/* Both the word for a reader and the class in the style sheet. */
const char *vtp_marks_name(enum vtp_mark mark);

#endif

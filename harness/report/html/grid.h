/* A screen as HTML, in its own colours, with a mark on some of its cells. */
#ifndef VTP_REPORT_HTML_GRID_H
#define VTP_REPORT_HTML_GRID_H

#include "report/html/marks.h"

/* marks has an enum vtp_mark for each cell; it may be NULL. */
void vtp_grid_write(GString *out, const struct vtp_screen *screen, const guint8 *marks);

#endif

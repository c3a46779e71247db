/* Cuts the text of a snapshot's row into cells. */
#ifndef VTP_SNAPSHOT_ROW_TEXT_H
#define VTP_SNAPSHOT_ROW_TEXT_H

#include "snapshot/screen.h"

struct vtp_row_text {
    const char *text; /* valid UTF-8 */
    const char *end;
    int row;
    bool joins;         /* `clusters on` */
    GHashTable *stated; /* the counts of `cluster` lines, by vtp_row_text_key(); may be NULL */
};

void *vtp_row_text_key(struct vtp_pos pos);

/*
 * Finds the row's width, and fills cells with it unless that is NULL. The error is bad input
 * without a file name.
 */
bool vtp_row_text_read(struct vtp_row_text row, struct vtp_cell *cells, int *width, GError **error);

#endif

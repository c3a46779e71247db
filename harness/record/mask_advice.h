/* Finds the masks that cover what differs between a recorded screen and its replay. */
#ifndef VTP_RECORD_MASK_ADVICE_H
#define VTP_RECORD_MASK_ADVICE_H

#include "snapshot/screen.h"

/*
 * An array that owns its lines, such as "mask /pid \d+/" or "mask 0,70-79". A pattern is chosen
 * where one covers the row's difference, since it also covers values that neither run had. The
 * array is empty if only the size or the cursor differs.
 */
GPtrArray *vtp_mask_advice_find(const struct vtp_screen *recorded,
                                const struct vtp_screen *replayed);

/* Whether such a line has a pattern, and that is on this screen too. */
bool vtp_mask_advice_applies(const char *line, const struct vtp_screen *screen);

/* How many rows differ. */
int vtp_mask_advice_count_rows(const struct vtp_screen *recorded,
                               const struct vtp_screen *replayed);

#endif

/*
 * A person waits for output that comes after the program has settled, as from a slow command. A
 * scenario does that only if a `wait` tells it to. This finds the text for one.
 */
#ifndef VTP_RECORD_LATE_TEXT_H
#define VTP_RECORD_LATE_TEXT_H

#include "snapshot/screen.h"

/*
 * Words that are on the screen now, and were nowhere on the settled one, from the bottom up. They
 * have no digits, since numbers tend to differ from run to run. The array owns its strings.
 */
GPtrArray *vtp_late_text_find(const struct vtp_screen *settled, const struct vtp_screen *now);

#endif

/* Hyperlinks (OSC 8). A cell holds the number of its link's target. */
#ifndef VTP_TERMINAL_LINKS_H
#define VTP_TERMINAL_LINKS_H

#include "snapshot/screen.h"

enum {
    VTP_LINK_NONE = 0,
    VTP_LINK_UNRECORDED = (1 << VTP_CELL_LINK_BITS) - 1, /* a link whose target was not kept */
};

/* All zeros at first. */
struct vtp_links {
    GPtrArray *targets;  /* that of number 1 comes first */
    GHashTable *numbers; /* by target */
};

void vtp_links_clear(struct vtp_links *links);
/* The target's number; VTP_LINK_UNRECORDED once all numbers are taken. */
unsigned vtp_links_add(struct vtp_links *links, const char *target);
/* NULL for VTP_LINK_NONE, and "" for VTP_LINK_UNRECORDED. */
const char *vtp_links_target(const struct vtp_links *links, unsigned number);

#endif

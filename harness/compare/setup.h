/* What is compared with what. */
#ifndef VTP_COMPARE_SETUP_H
#define VTP_COMPARE_SETUP_H

#include "compare/without.h"
#include "port/port.h"

struct vtp_compare_setup {
    struct vtp_port *ports[2]; /* scenarios expect what the first does */
    struct vtp_entry *entry;
    guint64 exclusions; /* bit i: programs stay away from vtp_exclusion_at(i) */
    struct vtp_without without;
};

#endif

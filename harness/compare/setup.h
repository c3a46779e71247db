/* What is compared with what. */
#ifndef VTP_COMPARE_SETUP_H
#define VTP_COMPARE_SETUP_H

#include "compare/user_filter.h"
#include "port/port.h"

struct vtp_compare_setup {
    struct vtp_port *ports[2]; /* scenarios expect what the first does */
    bool is_one_library;       /* both ports were made from the same flags */
    struct vtp_entry *entry;
    guint64 exclusions; /* bit i: programs stay away from vtp_exclusion_at(i) */
    struct vtp_user_filter filter;
};

/* Whether both ports have this function or constant. */
static inline bool vtp_setup_both_have(const struct vtp_compare_setup *setup, const char *name)
{
    return vtp_port_has(setup->ports[0], name) && vtp_port_has(setup->ports[1], name);
}

#endif

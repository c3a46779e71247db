/* The flags that choose ports, which check and compare share. */
#ifndef VTP_CLI_PORTS_H
#define VTP_CLI_PORTS_H

#include "port/port.h"

/* Start with {0}. */
struct vtp_ports {
    GPtrArray *choices; /* what the command line named, in its order */
};

/*
 * Adds --port, --cflags, --libs, --driver, --remote and --env to a group, such as that of
 * vtp_reporting_options(). One command line can be parsed at a time.
 */
void vtp_ports_add_options(struct vtp_ports *ports, GOptionGroup *group);
/* The same without the last three. */
void vtp_ports_add_build_options(struct vtp_ports *ports, GOptionGroup *group);

/* The ports that were named. A source lasts as long as ports. */
size_t vtp_ports_count(const struct vtp_ports *ports);
struct vtp_port_source vtp_ports_source(const struct vtp_ports *ports, size_t index);

/* An array that owns the ports that were named, or the built-in one alone. Builds the drivers. */
GPtrArray *vtp_ports_open(const struct vtp_ports *ports, GError **error);
void vtp_ports_clear(struct vtp_ports *ports);

typedef struct vtp_ports vtp_ports;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_ports, vtp_ports_clear)

#endif

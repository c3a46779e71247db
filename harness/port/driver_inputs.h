/* The files that a driver was built from, so that a change to any of them has it built again. */
#ifndef VTP_PORT_DRIVER_INPUTS_H
#define VTP_PORT_DRIVER_INPUTS_H

#include <glib.h>
#include <stdbool.h>

struct vtp_driver_inputs;

/* Call it as the build begins. Files in the build's own folder do not count. */
struct vtp_driver_inputs *vtp_driver_inputs_new(const char *build_folder);
void vtp_driver_inputs_free(struct vtp_driver_inputs *inputs);

/* path may be NULL. A file that does not exist counts too: it may appear. */
void vtp_driver_inputs_add(struct vtp_driver_inputs *inputs, const char *path);
/* From the file that the compiler's -MD writes. */
void vtp_driver_inputs_add_make_rule(struct vtp_driver_inputs *inputs, const char *path);
/* From the output of the linker's -t. */
void vtp_driver_inputs_add_link_trace(struct vtp_driver_inputs *inputs, const char *trace);
/* Files that are named outright, and those that -I and -L would have found first. */
void vtp_driver_inputs_add_flags(struct vtp_driver_inputs *inputs, const GPtrArray *flags);

/* A path a line. */
const char *vtp_driver_inputs_list(const struct vtp_driver_inputs *inputs);
/* If so, the program may hold a file's earlier contents. */
bool vtp_driver_inputs_changed_during_build(const struct vtp_driver_inputs *inputs);

typedef struct vtp_driver_inputs vtp_driver_inputs;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_driver_inputs, vtp_driver_inputs_free)

#endif

/*
 * The files that a driver was built from, so that a change to any of them has it built again.
 *
 * A shelf is a folder of the cache. It holds `inputs`, a list of paths, and a program in a
 * folder named after the state of those files. A run never sees another's half-made or outdated
 * program.
 */
#ifndef VTP_PORT_INPUTS_H
#define VTP_PORT_INPUTS_H

#include <glib.h>

struct vtp_inputs;

/* Call it as the build begins. Files in the build's own folder do not count. */
struct vtp_inputs *vtp_inputs_new(const char *build_folder);
void vtp_inputs_free(struct vtp_inputs *inputs);

/* path may be NULL. A file that does not exist counts too: it may appear. */
void vtp_inputs_add(struct vtp_inputs *inputs, const char *path);
/* From the file that the compiler's -MD writes. */
void vtp_inputs_add_make_rule(struct vtp_inputs *inputs, const char *path);
/* From the output of the linker's -t. */
void vtp_inputs_add_link_trace(struct vtp_inputs *inputs, const char *trace);
/* Files that are named outright, and those that -I and -L would have found first. */
void vtp_inputs_add_flags(struct vtp_inputs *inputs, const GPtrArray *flags);

/* The shelf's program if it is up to date, or NULL. */
char *vtp_inputs_find_program(const char *shelf);
/* Moves a program onto the shelf, and returns its new path. */
char *vtp_inputs_keep_program(const struct vtp_inputs *inputs, const char *shelf,
                              const char *program, GError **error);

typedef struct vtp_inputs vtp_inputs;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_inputs, vtp_inputs_free)

#endif

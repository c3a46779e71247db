/* check --watch: which files each scenario depends on, and waiting until one of them changes. */
#ifndef VTP_CLI_WATCH_H
#define VTP_CLI_WATCH_H

#include <glib.h>
#include <stdbool.h>

struct vtp_watch;

/* paths are the files and folders of the scenarios; none stands for the conformance suite. */
struct vtp_watch *vtp_watch_new(const char *const *paths, GError **error);
void vtp_watch_free(struct vtp_watch *watch);

/* A file that every scenario depends on. */
void vtp_watch_add_shared(struct vtp_watch *watch, const char *path);
/* Keeps only the scenarios that are new or whose files changed. Returns whether any was dropped. */
bool vtp_watch_select(struct vtp_watch *watch, GPtrArray *scenarios);

/*
 * Ends a round. If that had an error, it is printed, and the round's changes count in the next one
 * too. False if nobody reads our output any more.
 */
bool vtp_watch_await_change(struct vtp_watch *watch, const GError *error);

typedef struct vtp_watch vtp_watch;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_watch, vtp_watch_free)

#endif

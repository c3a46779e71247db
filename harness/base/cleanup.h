/*
 * What must not outlive the command: child processes and temporary folders. Whoever makes one
 * registers it here, and a fatal signal then removes it.
 */
#ifndef VTP_BASE_CLEANUP_H
#define VTP_BASE_CLEANUP_H

#include <glib.h>
#include <signal.h>
#include <sys/types.h>

/* Catches the fatal signals. For main(): the library leaves signals alone. */
void vtp_cleanup_install(void);
/* In a forked child: what the parent registered is not the child's to clean up. */
void vtp_cleanup_reset(void);

/* On a fatal signal, target is sent signal_number and reaped. A negative target is a group. */
void vtp_cleanup_add_process(pid_t target, int signal_number);
void vtp_cleanup_drop_process(pid_t target);

/* A private folder in parent (NULL: $TMPDIR). vtp_cleanup_remove_dir() removes and frees it. */
char *vtp_cleanup_make_dir(const char *parent, GError **error);
void vtp_cleanup_remove_dir(char *path);

/* One async-signal-safe function to run first on a fatal signal; NULL removes it. */
void vtp_cleanup_set_hook(void (*hook)(void));

#endif

/*
 * A private tmux server with one pane, driven through a control client (tmux -C). We hold the
 * pane's tty, so we stand where a program in the pane would. The server's socket is removed as soon
 * as the client has connected: nothing else can reach it, and no file is left if we are killed.
 */
#ifndef VTP_EMULATOR_TMUX_SERVER_H
#define VTP_EMULATOR_TMUX_SERVER_H

#include <glib.h>
#include <stdbool.h>

struct vtp_tmux_server;

/* An error's message is worded to follow "tmux". After any, only freeing is allowed. */
struct vtp_tmux_server *vtp_tmux_server_start(int seconds, GError **error);
void vtp_tmux_server_free(struct vtp_tmux_server *server);

/* Starts the time limit for the calls that follow. */
void vtp_tmux_server_begin(struct vtp_tmux_server *server, const char *request, int seconds);
/* Each command ends with a newline. */
bool vtp_tmux_server_run(struct vtp_tmux_server *server, const char *commands, GError **error);
/* The same for commands that print count lines in all, which it returns. */
GPtrArray *vtp_tmux_server_print(struct vtp_tmux_server *server, const char *commands, int count,
                                 GError **error);
bool vtp_tmux_server_replace_pane(struct vtp_tmux_server *server, GError **error);

/* Returns once tmux has interpreted all of the bytes. */
bool vtp_tmux_server_write(struct vtp_tmux_server *server, const char *bytes, size_t length,
                           GError **error);
/* Appends all that tmux has sent to the pane's program: replies, keys and pasted text. */
bool vtp_tmux_server_take_input(struct vtp_tmux_server *server, GString *out, GError **error);

#endif

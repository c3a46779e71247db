/* A private X server without a monitor. Only a client that has its cookie can connect. */
#ifndef VTP_PROBE_WINDOW_XVFB_H
#define VTP_PROBE_WINDOW_XVFB_H

#include <glib.h>
#include <stdbool.h>

#define VTP_XVFB_AUTHORIZATION "MIT-MAGIC-COOKIE-1"

enum {
    VTP_XVFB_WIDTH = 1920,
    VTP_XVFB_HEIGHT = 1200,
    VTP_XVFB_COOKIE_BYTES = 16,
};

struct vtp_xvfb {
    GPid pid;
    char name[16];   /* for DISPLAY */
    char *authority; /* for XAUTHORITY */
    char cookie[VTP_XVFB_COOKIE_BYTES];
};

/* Start with {0}. Its files go into `folder`. Call vtp_xvfb_stop() after a failure too. */
bool vtp_xvfb_start(struct vtp_xvfb *server, const char *folder, GError **error);
void vtp_xvfb_stop(struct vtp_xvfb *server);

#endif

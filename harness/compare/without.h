/* What the user leaves out of a comparison, to get past differences that are already known. */
#ifndef VTP_COMPARE_WITHOUT_H
#define VTP_COMPARE_WITHOUT_H

#include <glib.h>
#include <stdbool.h>

struct vtp_sample_call;

/* All zeros leaves nothing out. */
struct vtp_without {
    guint64 shapes[4]; /* a bit for each of vtp_shapes */
    unsigned text_kinds;
    unsigned attributes; /* as in struct vtp_argument */
    bool overflow;       /* text that gives ERR, since it cannot wrap */
    bool results;        /* what calls return is not compared */
};

/* Adds a list such as "wide,delch". An unknown word is bad input. */
bool vtp_without_add(struct vtp_without *without, const char *list, GError **error);

bool vtp_without_forbids(const struct vtp_without *without, const struct vtp_sample_call *call);

#endif

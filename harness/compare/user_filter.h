/* What the user leaves out of a comparison, to get past differences that are already known. */
#ifndef VTP_COMPARE_USER_FILTER_H
#define VTP_COMPARE_USER_FILTER_H

#include <glib.h>
#include <stdbool.h>

struct vtp_random_call;

/* All zeros leaves nothing out. */
struct vtp_user_filter {
    guint64 functions[32]; /* a bit for each row of the call table */
    unsigned text_kinds;
    unsigned attributes; /* as in struct vtp_argument */
    bool overflow;       /* text that gives ERR, since it cannot wrap */
    bool results;        /* what calls return is not compared */
};

/* Adds a list such as "wide,delch". An unknown word is bad input. */
bool vtp_user_filter_add(struct vtp_user_filter *filter, const char *list, GError **error);

bool vtp_user_filter_forbids(const struct vtp_user_filter *filter,
                             const struct vtp_random_call *call);

#endif

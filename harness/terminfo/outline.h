/* Where things stand in a terminfo source. Compiling it is left to tic. */
#ifndef VTP_TERMINFO_OUTLINE_H
#define VTP_TERMINFO_OUTLINE_H

#include "base/text_file.h"

struct vtp_outline_entry {
    char *name;
    int line;
    GHashTable *lines; /* the line of each capability that it sets or cancels */
    GPtrArray *uses;   /* of char * */
};

struct vtp_outline {
    GPtrArray *entries;  /* of struct vtp_outline_entry, in the file's order */
    GHashTable *by_name; /* aliases too */
};

/* An entry that uses itself, at any remove, is an error: tic would never finish. */
struct vtp_outline *vtp_outline_new(const struct vtp_text_file *file, GError **error);
void vtp_outline_free(struct vtp_outline *outline);

/* The line that gives the entry this capability, through use= if need be; else its first line. */
int vtp_outline_line(const struct vtp_outline *outline, const char *name, const char *capability);

#endif

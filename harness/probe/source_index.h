/* Where things stand in a terminfo source. Compiling it is left to tic. */
#ifndef VTP_PROBE_SOURCE_INDEX_H
#define VTP_PROBE_SOURCE_INDEX_H

#include "base/text_file.h"

struct vtp_source_index_entry {
    char *name;
    int line;
    GHashTable *lines; /* the line of each capability that it sets or cancels */
    GPtrArray *uses;   /* of char * */
};

struct vtp_source_index {
    GPtrArray *entries;  /* of struct vtp_source_index_entry, in the file's order */
    GHashTable *by_name; /* aliases too */
};

/* An entry that uses itself, at any remove, is an error: tic would never finish. */
struct vtp_source_index *vtp_source_index_new(const struct vtp_text_file *file, GError **error);
void vtp_source_index_free(struct vtp_source_index *outline);

/* The line that gives the entry this capability, through use= if need be; else its first line. */
int vtp_source_index_line(const struct vtp_source_index *outline, const char *name,
                          const char *capability);

#endif

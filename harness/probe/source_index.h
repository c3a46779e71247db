/* The line of each entry and capability in a terminfo source. Compiling it is left to tic. */
#ifndef VTP_PROBE_SOURCE_INDEX_H
#define VTP_PROBE_SOURCE_INDEX_H

#include "base/text_file.h"

struct vtp_source_index_entry {
    char *name;
    int line;
    GHashTable *lines;  /* the line of each capability that it sets or cancels */
    GPtrArray *repeats; /* of char *: capabilities that it gives twice, with different values */
    GPtrArray *uses;    /* of char * */
};

struct vtp_source_index {
    GPtrArray *entries;  /* of struct vtp_source_index_entry, in the file's order */
    GHashTable *by_name; /* aliases too */
};

/* A loop of use= is an error, since tic would never finish. */
struct vtp_source_index *vtp_source_index_new(const struct vtp_text_file *file, GError **error);
void vtp_source_index_free(struct vtp_source_index *index);

/* The line that sets the capability, following use=. If none does, the entry's first line. */
int vtp_source_index_line(const struct vtp_source_index *index, const char *name,
                          const char *capability);

#endif

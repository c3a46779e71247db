/* A terminfo source file, compiled by the system's tic. */
#ifndef VTP_PROBE_TIC_H
#define VTP_PROBE_TIC_H

#include "probe/source_index.h"

/* Something that tic warned of. */
struct vtp_tic_warning {
    int line;
    char *entry;      /* NULL if it names none */
    char *capability; /* one that tic left out for being of the wrong type, or NULL */
    char *text;
};

struct vtp_tic {
    char *path;
    struct vtp_source_index *index;
    GPtrArray *warnings; /* of struct vtp_tic_warning */
};

/* Compiles the text into folder, as a database. tic's errors are bad input, with file and line. */
struct vtp_tic *vtp_tic_compile(const struct vtp_text_file *file, const char *folder,
                                GError **error);
/* Sets the error for a source in which tic found no entry. */
void vtp_tic_refuse_empty(const struct vtp_tic *source, GError **error);
void vtp_tic_free(struct vtp_tic *source);

#endif

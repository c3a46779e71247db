/* The one place that reads files that people write, and writes them back as they were saved. */
#ifndef VTP_BASE_TEXT_FILE_H
#define VTP_BASE_TEXT_FILE_H

#include <glib.h>
#include <stdbool.h>

struct vtp_text_file {
    char *path;
    /* Valid UTF-8 without NUL, byte-order mark or line end. Line n of the file is lines[n - 1]. */
    char **lines;
    int line_count;
    struct vtp_text_form *form; /* encoding and line ends */
};

/* Reads UTF-8 or UTF-16 with LF, CRLF or CR line ends, within the limits on files and lines. */
struct vtp_text_file *vtp_text_file_read(const char *path, GError **error);
/* The same for bytes in memory; path is what messages call them. */
struct vtp_text_file *vtp_text_file_decode(const char *path, const char *bytes, size_t length,
                                           GError **error);
void vtp_text_file_free(struct vtp_text_file *file);

/* Replaces count lines from index first with text, whose lines each end in '\n'. */
struct vtp_text_edit {
    int first;
    int count;
    const char *text;
};

/* Makes all edits in one pass. They are in order, and their indexes are those from before. */
void vtp_text_file_edit(struct vtp_text_file *file, const struct vtp_text_edit *edits,
                        size_t edit_count);
/* The same for one edit. */
void vtp_text_file_splice(struct vtp_text_file *file, int first, int count, const char *text);
/* Writes the file atomically, in the encoding and with the line ends that it had. */
bool vtp_text_file_save(const struct vtp_text_file *file, GError **error);
/* The error of saving a file that has grown past the limit. Returns false. */
bool vtp_text_file_refuse_size(const char *path, GError **error);

typedef struct vtp_text_file vtp_text_file;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_text_file, vtp_text_file_free)

#endif

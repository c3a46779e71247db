/*
 * A fresh folder for a program to work in. A name is a relative path in it. None leads out: it has
 * no `..`, and no symbolic link is followed, not even one that the program has made.
 */
#ifndef VTP_PROGRAM_WORK_FOLDER_H
#define VTP_PROGRAM_WORK_FOLDER_H

#include <glib.h>
#include <stdbool.h>

struct vtp_work_folder;

/* The error is bad input without a file name. "." names the folder itself. */
bool vtp_work_folder_check_name(const char *name, bool may_be_folder, GError **error);

struct vtp_work_folder *vtp_work_folder_new(GError **error);
/* Removes it with all that is in it. End the program first. */
void vtp_work_folder_free(struct vtp_work_folder *folder);
const char *vtp_work_folder_path(const struct vtp_work_folder *folder);

/* These two make the folders on the way. Their errors are of status VTP_FAILED. */
bool vtp_work_folder_write(const struct vtp_work_folder *folder, const char *name,
                           const char *bytes, size_t length, GError **error);
/*
 * Copies a file, or a folder with all that is in it, with its times and permissions. The owner may
 * always write to the copy. A symbolic link in a folder is copied if it stays within that folder.
 */
bool vtp_work_folder_copy(const struct vtp_work_folder *folder, const char *source,
                          const char *name, GError **error);

enum vtp_work_file {
    VTP_WORK_FILE_MISSING,
    VTP_WORK_FILE_PRESENT,
    VTP_WORK_FILE_UNKNOWN, /* the error says why, in words that can follow "but" */
};

/* Whether anything has that name. If contents is not NULL, it has to be a file, and is appended. */
enum vtp_work_file vtp_work_folder_read(const struct vtp_work_folder *folder, const char *name,
                                        GString *contents, GError **error);

typedef struct vtp_work_folder vtp_work_folder;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_work_folder, vtp_work_folder_free)

#endif

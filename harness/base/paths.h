/* Where the files that ship with vtproof are, installed or not. The caller frees each path. */
#ifndef VTP_BASE_PATHS_H
#define VTP_BASE_PATHS_H

#include <glib.h>

/* golden/ */
char *vtp_paths_suite(GError **error);
/* harness/driver/, installed as share/vtproof/driver/ */
char *vtp_paths_driver(GError **error);
/* The program vtproof-driver, which is installed beside vtproof. */
char *vtp_paths_builtin_driver(GError **error);

#endif

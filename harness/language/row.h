/* Rows of the call table by name, and `lacks`: for each row, whether a port does not have it. */
#ifndef VTP_LANGUAGE_ROW_H
#define VTP_LANGUAGE_ROW_H

#include "driver/table.h"

#include <glib.h>
#include <stdbool.h>

#define VTP_ROW_NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

/* NULL if the table has no such function or constant. */
const struct vtp_row *vtp_row_find(const char *name);

/* All false. The caller frees it. */
bool *vtp_row_new_lacks(void);
/* A name that is not in the table counts as lacking. */
bool vtp_row_is_lacking(const bool *lacks, const char *name);
/* Marks the row, and the rows with a type that needs it. */
void vtp_row_mark(bool *lacks, const struct vtp_row *marked);
/* The same by name, or fails with the nearest spelling. */
bool vtp_row_leave_out(bool *lacks, const char *name, GError **error);
/* Marks the rows that need wchar_t or cchar_t. */
void vtp_row_leave_out_wide(bool *lacks);
/* Marks the parts that many ports lack: the mouse, panels, terminfo and so on. */
void vtp_row_leave_out_optional(bool *lacks);

#endif

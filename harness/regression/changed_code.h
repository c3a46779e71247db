/*
 * Finds the calls that lead to code in which two builds differ. It is only a hint where to spend
 * the programs: nothing is reported or left out because of it.
 */
#ifndef VTP_REGRESSION_CHANGED_CODE_H
#define VTP_REGRESSION_CHANGED_CODE_H

#include <glib.h>

/* What `objdump -d --no-addresses --no-show-raw-insn` says of these files; NULL if it fails. */
char *vtp_changed_code_disassemble(const char *const *paths);
/*
 * Takes two such texts. Returns the plain forms in the call table, as const struct vtp_row *, that
 * have changed or are the nearest to call a function that has.
 */
GPtrArray *vtp_changed_code_rows(const char *old_code, const char *new_code);

#endif

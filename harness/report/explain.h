/* Results in words, for every format that shows text. All that is appended is safe to show. */
#ifndef VTP_REPORT_EXPLAIN_H
#define VTP_REPORT_EXPLAIN_H

#include "result/result.h"

enum {
    VTP_EXPLAIN_SEQUENCES = 60, /* decoded for one finding or step */
};

/* Its emulator's name, which is "builtin" if it has none. */
const char *vtp_explain_emulator(const struct vtp_result *result);
/* "idlok/off (ncursesw, xterm-256color)", or "idlok/off (ncursesw, xterm-256color, in tmux)" */
void vtp_explain_title(GString *out, const struct vtp_result *result);
/* "golden/idlok/off.vt:12", or nothing if there is no file. Returns whether it appended. */
bool vtp_explain_place(GString *out, const struct vtp_result *result,
                       const struct vtp_finding *finding);
/* The reason, or else the first failure or note, or else "". Unlike the rest, it is raw text. */
const char *vtp_explain_gist(const struct vtp_result *result);
/* The same where the emulator has been named: a reason loses the "tmux: " that it starts with. */
const char *vtp_explain_gist_in_emulator(const struct vtp_result *result);
/* The rule and every finding, with screens and bytes. Each line starts with indent. */
void vtp_explain_result(GString *out, const struct vtp_result *result, const char *indent,
                        bool color);
/* "12 passed, 0 failed, 1 skipped" */
void vtp_explain_counts(GString *out, const size_t counts[VTP_VERDICT_COUNT]);

#endif

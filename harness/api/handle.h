/* What is behind a vtproof handle. */
#ifndef VTP_API_HANDLE_H
#define VTP_API_HANDLE_H

#include "api/include/vtproof.h"
#include "program/program.h"
#include "program/work_folder.h"
#include "snapshot/diff.h"

/* A screen expectation that is being judged, or that is still open: see screens.c. */
struct vtp_api_screen {
    struct vtp_snapshot *snapshot; /* NULL if there is none */
    char *name;                    /* what reports call it */
    bool is_file;
    char *path_to_update;              /* NULL unless it may be rewritten */
    struct vtp_nearest_screen nearest; /* if so, the frame that was most like it */
    struct vtp_screen *matched;        /* the frame that matched it, or NULL */
};

struct vtproof {
    struct vtp_emulator *emulator;
    bool used;                      /* it has had output or a program, so its emulator is settled */
    struct vtp_program *program;    /* NULL until one is spawned */
    bool exit_reported;             /* the caller knows how the program ended */
    struct vtp_work_folder *folder; /* NULL until one is asked for */
    struct vtp_terminal_features features;
    const char *term;
    GBytes *entry; /* compiled */
    int timeout;
    GString *input;        /* sent with no program there, and not yet read */
    GString *output;       /* the start of what came since effects were last forgotten */
    size_t output_length;  /* all of that */
    GStringChunk *strings; /* every string that was handed out */
    const char *error;
    bool unverified;              /* what vtproof_unverified() says of that error */
    const char *unreported_error; /* of a function that cannot return it; else NULL */
    struct vtp_api_screen open_screen;
};

/* Takes text, and returns a copy that lasts as long as vt. */
const char *vtp_api_keep(vtproof *vt, GString *text);

/* These set the error, and return false. */
bool vtp_api_fail(vtproof *vt, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes report, which is safe to show already. */
bool vtp_api_fail_report(vtproof *vt, GString *report);
/* If the program is at fault, the screen is shown as well. */
bool vtp_api_fail_with(vtproof *vt, const GError *error);
/* True if unshown is NULL. Otherwise it fails as unverified: the emulator cannot show that. */
bool vtp_api_check_shown(vtproof *vt, const char *unshown);
/* The same, unless the emulator has that ability. */
bool vtp_api_check_can(vtproof *vt, enum vtp_ability ability, const char *unshown);
/* Fails if the emulator has. */
bool vtp_api_check_emulator(vtproof *vt);

/* Ends a report about the screen with a line on any sequences that the terminal did not know. */
void vtp_api_append_unknown(const vtproof *vt, GString *report);
/* Appends the last rows that scrolled off, if any did. */
void vtp_api_append_scrollback(const vtproof *vt, GString *report);
/* Prints a line on standard error. */
void vtp_api_note(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Forgets vt->open_screen. */
void vtp_api_close_screen(vtproof *vt);
/* The test asks for a later frame, so the open screen expectation was about a passing one. */
bool vtp_api_expect_later_frame(vtproof *vt);

/* Both check the program, if there is one, and the emulator. Settling also checks for a crash. */
bool vtp_api_check_for_crash(vtproof *vt);
bool vtp_api_settle(vtproof *vt);
bool vtp_api_need_program(vtproof *vt);
bool vtp_api_check_cell(vtproof *vt, int row, int col);
void vtp_api_note_output(void *vt, const char *bytes, size_t length);

#endif

/*
 * The result model. check, compare and terminfo fill it in, and every report format reads it.
 * A result owns all that it points to. Its strings may hold any bytes: the reports escape them.
 */
#ifndef VTP_RESULT_RESULT_H
#define VTP_RESULT_RESULT_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

struct vtp_screen;

enum vtp_verdict {
    VTP_VERDICT_PASS,
    VTP_VERDICT_NOTE,       /* every `must` held, but a `should` did not */
    VTP_VERDICT_KNOWN,      /* failed, and a list of known deviations says so */
    VTP_VERDICT_SKIP,       /* not run; reason says why */
    VTP_VERDICT_UNVERIFIED, /* could not be observed; reason says why */
    VTP_VERDICT_FAIL,
    VTP_VERDICT_COUNT,
};

/* A labelled fact, such as "expansion" and its value. */
struct vtp_detail {
    char *label;
    char *text;
};

struct vtp_detail *vtp_result_detail_new(const char *label, const char *text);
/* An array that owns its details. */
GPtrArray *vtp_result_details_new(void);

/* One expectation that did not hold. Only message is required. */
struct vtp_finding {
    bool advisory;         /* a `should` that does not fail this port */
    bool emulator_differs; /* it held on the built-in terminal, which was fed the same bytes */
    bool excused;          /* and the cause is known: no baseline has to list it */
    int line;              /* in the result's file; 0 if there is none */
    char *included_file;   /* if that line is an `include`: the file that it leads to; else NULL */
    int included_line;
    char *source; /* that line as written */
    char *message;
    uint32_t digest;    /* of the expectation and what was seen; at first, of the message */
    GPtrArray *details; /* of struct vtp_detail */
    struct vtp_screen *expected; /* NULL when only the actual screen is of interest */
    struct vtp_screen *actual;
    struct vtp_screen *scrollback; /* the last rows that scrolled off above actual, or NULL */
    GBytes *bytes;                 /* what the terminal received in the span that was judged */
    GBytes *expected_png; /* the two screens as a real terminal drew them; both or neither */
    GBytes *actual_png;
};

/* The terminal after a step that wrote to it. Recorded only for the HTML report. */
struct vtp_frame {
    int line;
    char *source;
    struct vtp_screen *screen;
    GArray *effects; /* of struct vtp_effect */
    GBytes *bytes;
};

/* One scenario on one port and entry, one capability of one entry, or one kind of difference. */
struct vtp_result {
    char *name; /* "clearok/repaints", "cup" */
    char *file; /* NULL if there is none */
    int line;
    char *rule;      /* "clearok.repaints"; for a capability, its name; NULL if there is none */
    char *rule_text; /* what the rule says, and which manual says so */
    char *port;      /* NULL for a capability */
    char *term;      /* the terminfo entry */
    char *emulator;  /* its name; NULL for the built-in terminal, and for a live one */
    enum vtp_verdict verdict;
    bool emulator_failed; /* it failed because the emulator crashed, hung or talked nonsense */
    bool is_program;      /* the scenario spawns programs, so its port plays no part */
    bool crashed;    /* the port did not get to the scenario's end: it crashed, hung or exited */
    bool port_lacks; /* it was skipped for a function or a constant that the port lacks */
    char *reason;    /* for a skip, an unverified result or a known deviation */
    GPtrArray *findings; /* of struct vtp_finding */
    GPtrArray *warnings; /* of char *: about a capability; they fail only with --strict */
    GPtrArray *frames;   /* of struct vtp_frame */
    size_t bytes;        /* all that the port wrote for the scenario's calls */
    int updated;         /* screen blocks that --update rewrote */
    char *update_diff;   /* how each of them changed, in lines ready to print; else NULL */
};

/* A passing result. Set its other strings with g_strdup(). */
struct vtp_result *vtp_result_new(const char *name);
void vtp_result_free(struct vtp_result *result);
/* An array that owns its results. */
GPtrArray *vtp_result_array_new(void);

/* Adds a finding, and makes the verdict FAIL or, for an advisory one, at least NOTE. */
struct vtp_finding *vtp_result_add_finding(struct vtp_result *result, bool advisory,
                                           const char *format, ...) G_GNUC_PRINTF(3, 4);
void vtp_result_add_detail(struct vtp_finding *finding, const char *label, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
struct vtp_frame *vtp_result_add_frame(struct vtp_result *result);
void vtp_result_set_verdict(struct vtp_result *result, enum vtp_verdict verdict, const char *format,
                            ...) G_GNUC_PRINTF(3, 4);

/* Under `terminfo`, a result that is neither speaks for a whole entry that was not probed. */
static inline bool vtp_result_is_scenario(const struct vtp_result *result)
{
    return result->port != NULL;
}

static inline bool vtp_result_is_capability(const struct vtp_result *result)
{
    return !result->port && result->rule;
}

/* False for a result that was skipped or could not be verified. */
bool vtp_result_was_observed(const struct vtp_result *result);

/* "pass", "note", "known", "skip", "unverified" or "fail". */
const char *vtp_result_verdict_name(enum vtp_verdict verdict);

typedef struct vtp_result vtp_result;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_result, vtp_result_free)

#endif

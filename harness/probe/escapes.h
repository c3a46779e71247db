/* What can be told from a string's bytes alone, without a terminal (ECMA-48, 5.4 and 5.6). */
#ifndef VTP_PROBE_ESCAPES_H
#define VTP_PROBE_ESCAPES_H

#include <glib.h>
#include <stdbool.h>

/* An escape sequence, a control sequence, a control string, or any other single byte. */
struct vtp_escape {
    char kind;        /* what follows ESC; 0 for any other byte */
    const char *body; /* what follows kind */
    size_t length;    /* of body */
    bool finished;
    bool interrupted; /* it was finished only by the next ESC */
};

/* Reads the one at *at, which is before end, and moves past it. */
struct vtp_escape vtp_escapes_next(const char **at, const char *end);
/* How many printable ASCII characters the bytes start with. */
size_t vtp_escapes_text_length(const char *bytes);

/* The pattern is a regular expression over bytes. Each one is compiled once, and kept. */
bool vtp_escapes_match(const char *pattern, const char *bytes);
/* What its first group matched, or NULL. The caller frees it. */
char *vtp_escapes_capture(const char *pattern, const char *bytes);

enum vtp_setting {
    VTP_SETTING_NONE,
    VTP_SETTING_ON,
    VTP_SETTING_OFF,
};

/* How the bytes leave a mode of SM and RM, such as "4" or "?25". A reset forgets what came first.
 */
enum vtp_setting vtp_escapes_setting(const char *bytes, const char *mode);
/* The modes that the bytes set or reset, each once. Free it with g_strfreev(). */
char **vtp_escapes_modes(const char *bytes);

/* The bytes as a terminfo source spells them: \E[H^G. The caller frees the result. */
char *vtp_escapes_notation(const char *bytes, size_t length);

/* Whether it has a %p1 or the like. */
bool vtp_escapes_has_parameters(const char *string);

/* Whether the bytes end inside a sequence, which would swallow the text that comes next. */
bool vtp_escapes_is_unfinished(const char *bytes, size_t length);

/* What the bytes do that cannot be undone, such as "erase the scrollback"; or NULL. */
const char *vtp_escapes_lasting_effect(const char *bytes, size_t length);

#endif

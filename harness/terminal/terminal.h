/* An xterm without a window: bytes go in, and a screen and a log of effects come out. */
#ifndef VTP_TERMINAL_TERMINAL_H
#define VTP_TERMINAL_TERMINAL_H

#include "snapshot/screen.h"
#include "terminal/effect.h"
#include "terminal/modes.h"

/* For entries that describe another terminal. All false is xterm in UTF-8. */
struct vtp_terminal_options {
    bool immediate_wrap; /* am without xenl: the cursor wraps as soon as the last column is full */
    bool no_autowrap;    /* no am: autowrap is off at first */
    bool no_bce;         /* erased cells have the default background */
    bool latin1;         /* a byte is a character; 0x80 to 0x9f are controls */
    bool pc_charset;     /* as on a PC console, SGR 11 and 12 select code page 437 until SGR 10 */
};

/* Whether a grapheme cluster, such as a flag or a family, is one character of at most two cells. */
enum vtp_graphemes {
    VTP_GRAPHEMES_OFF,
    VTP_GRAPHEMES_ON_REQUEST, /* while the program has set mode 2027 */
    VTP_GRAPHEMES_ON,
};

/* What xterm lacks, or what costs time and memory. All are off at first, and no reset ends them. */
struct vtp_terminal_features {
    bool scrollback;     /* keep the rows that leave the screen, and mark wraps: see printed.h */
    bool links;          /* keep the targets of hyperlinks */
    bool kitty_keyboard; /* answer kitty's keyboard protocol, and send keys by it when asked to */
    enum vtp_graphemes graphemes;
};

enum {
    VTP_TERMINAL_EFFECTS = 500000,  /* the most that the log holds */
    VTP_TERMINAL_UNKNOWN_SHOWN = 5, /* the most unknown sequences that a note spells out */
};

struct vtp_tally;
struct vtp_terminal;

/* size must pass vtp_size_check(). options may be NULL. */
struct vtp_terminal *vtp_terminal_new(struct vtp_size size,
                                      const struct vtp_terminal_options *options);
void vtp_terminal_free(struct vtp_terminal *terminal);
/* They apply to what is written from now on. */
void vtp_terminal_set_features(struct vtp_terminal *terminal,
                               struct vtp_terminal_features features);
struct vtp_terminal_features vtp_terminal_features(const struct vtp_terminal *terminal);

/* Any bytes, split anywhere. No tty stands in between: a newline is a line feed alone. */
void vtp_terminal_write(struct vtp_terminal *terminal, const char *bytes, size_t length);
/* Text stays at the top left, unless it has to move up to keep the cursor's row. No reflow. */
void vtp_terminal_resize(struct vtp_terminal *terminal, struct vtp_size size);
struct vtp_size vtp_terminal_size(const struct vtp_terminal *terminal);

/* The terminal's own copy, valid until the next write or resize. Keep it with vtp_screen_copy(). */
const struct vtp_screen *vtp_terminal_screen(struct vtp_terminal *terminal);
struct vtp_pos vtp_terminal_cursor(const struct vtp_terminal *terminal);
struct vtp_pen vtp_terminal_pen(const struct vtp_terminal *terminal);
const struct vtp_modes *vtp_terminal_modes(const struct vtp_terminal *terminal);
/* The last column is full, and the next character will go to the next row. */
bool vtp_terminal_wrap_pending(const struct vtp_terminal *terminal);
/* The last write ended inside a sequence or a UTF-8 character. */
bool vtp_terminal_in_sequence(const struct vtp_terminal *terminal);
bool vtp_terminal_tab_stop(const struct vtp_terminal *terminal, int col);
/* 0xRRGGBB of palette entry 0 to 255, as OSC 4 and 104 left it. */
uint32_t vtp_terminal_palette(const struct vtp_terminal *terminal, int index);
/* From OSC 0 and 2; "" at first. */
const char *vtp_terminal_title(const struct vtp_terminal *terminal);
/* From OSC 52, still in base 64; "" at first. */
const char *vtp_terminal_clipboard(const struct vtp_terminal *terminal);
/* The same decoded, as valid UTF-8; "" if it was not base 64. The caller frees it. */
char *vtp_terminal_clipboard_text(const struct vtp_terminal *terminal);
/*
 * The target of the hyperlink (OSC 8) on a cell that came from this terminal, or NULL if it has
 * none. It is "" if the target was not kept: the feature is off, or there were over 8,190 others.
 */
const char *vtp_terminal_link(const struct vtp_terminal *terminal, const struct vtp_cell *cell);

/* Of struct vtp_effect, oldest first, since the last vtp_terminal_forget_effects(). */
const GArray *vtp_terminal_effects(const struct vtp_terminal *terminal);
/* The log was full. It still has an effect of each kind that occurred, but counts are too low. */
bool vtp_terminal_effects_overflowed(const struct vtp_terminal *terminal);
void vtp_terminal_forget_effects(struct vtp_terminal *terminal);
/* Logging is on at first. While it is off, the terminal's memory does not grow. */
void vtp_terminal_log_effects(struct vtp_terminal *terminal, bool on);
/* Also adds each effect to tally as it occurs, whatever becomes of the log. NULL ends that. */
void vtp_terminal_tally_effects(struct vtp_terminal *terminal, struct vtp_tally *tally);

/*
 * A note for a screen that differs or is recorded, or NULL if every sequence so far was known:
 * "the terminal ignored 2 unknown sequences: \e[5y \e#6". It is safe to show. The caller frees it.
 */
char *vtp_terminal_unknown_note(const struct vtp_terminal *terminal);

/* Moves the answers to queries so far (CPR, DA, DECRQM, colours ...) to the end of out. */
void vtp_terminal_take_replies(struct vtp_terminal *terminal, GString *out);

typedef struct vtp_terminal vtp_terminal;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_terminal, vtp_terminal_free)

#endif

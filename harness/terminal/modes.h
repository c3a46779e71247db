/* What a terminal remembers besides its cells, its cursor's position and its pen. Plain data. */
#ifndef VTP_TERMINAL_MODES_H
#define VTP_TERMINAL_MODES_H

#include "snapshot/geometry.h"

#include <stdint.h>

enum vtp_mode {
    VTP_MODE_INSERT,           /* 4 */
    VTP_MODE_NEWLINE,          /* 20 */
    VTP_MODE_CURSOR_KEYS,      /* ?1: application cursor keys */
    VTP_MODE_SMOOTH_SCROLL,    /* ?4 */
    VTP_MODE_REVERSE_VIDEO,    /* ?5 */
    VTP_MODE_ORIGIN,           /* ?6 */
    VTP_MODE_AUTOWRAP,         /* ?7, on at first */
    VTP_MODE_AUTOREPEAT,       /* ?8, on at first */
    VTP_MODE_CURSOR_BLINK,     /* ?12 */
    VTP_MODE_CURSOR_VISIBLE,   /* ?25, on at first */
    VTP_MODE_REVERSE_WRAP,     /* ?45 */
    VTP_MODE_KEYPAD,           /* ?66, ESC =: application keypad */
    VTP_MODE_BACKSPACE_IS_BS,  /* ?67: the key sends BS, not DEL */
    VTP_MODE_SIDE_MARGINS,     /* ?69 */
    VTP_MODE_MOUSE_X10,        /* ?9 */
    VTP_MODE_MOUSE_CLICK,      /* ?1000 */
    VTP_MODE_MOUSE_DRAG,       /* ?1002 */
    VTP_MODE_MOUSE_MOVE,       /* ?1003 */
    VTP_MODE_FOCUS,            /* ?1004 */
    VTP_MODE_MOUSE_UTF8,       /* ?1005 */
    VTP_MODE_MOUSE_SGR,        /* ?1006 */
    VTP_MODE_MOUSE_URXVT,      /* ?1015 */
    VTP_MODE_META,             /* ?1034: smm and rmm */
    VTP_MODE_ALTERNATE_SCREEN, /* ?47, ?1047, ?1049 */
    VTP_MODE_BRACKETED_PASTE,  /* ?2004 */
    VTP_MODE_SYNCHRONIZED,     /* ?2026: a frame is being drawn */
    VTP_MODE_LINE_DRAWING,     /* text is being read as line drawing: ESC ( 0, SO or SGR 11 */
    VTP_MODE_COUNT,
};

/* Private modes that do more, or less, than set one of the modes above. */
enum {
    VTP_DECSET_132_COLUMNS = 3,
    VTP_DECSET_SWITCH_SCREEN = 47,
    VTP_DECSET_CLEAR_ON_LEAVING = 1047,
    VTP_DECSET_SAVE_CURSOR = 1048,
    VTP_DECSET_SAVE_AND_CLEAR = 1049,
    VTP_DECSET_GRAPHEMES = 2027,
};

enum {
    VTP_OPTION_OTHER_KEYS = 4,   /* the number of modifyOtherKeys in XTMODKEYS */
    VTP_CURSOR_STEADY_BLOCK = 2, /* the shape that the default cursor has */
};

/* The enhancements of kitty's keyboard protocol. */
enum vtp_keyboard_flag {
    VTP_KEYS_DISAMBIGUATE = 1,
    VTP_KEYS_RELEASES = 2,
    VTP_KEYS_ALTERNATES = 4,
    VTP_KEYS_ALL_AS_SEQUENCES = 8,
    VTP_KEYS_TEXT = 16,
    VTP_KEYS_ALL_FLAGS = 31,
};

enum vtp_cursor_shape {
    VTP_CURSOR_BLOCK,
    VTP_CURSOR_UNDERLINE,
    VTP_CURSOR_BAR,
    VTP_CURSOR_SHAPES,
};

struct vtp_modes {
    bool on[VTP_MODE_COUNT];
    struct vtp_rect margins; /* the whole screen at first */
    int cursor_shape;        /* DECSCUSR's parameter: 0 default, 1-2 block, 3-4 line, 5-6 bar */
    int cursor_size;         /* the Linux console's CSI ? N c; 0 at first */
    int modify_other_keys;   /* XTMODKEYS 4: 0, 1 or 2 */
    unsigned changed_key_options; /* a bit for each other XTMODKEYS option that is not default */
    uint32_t cursor_color;        /* OSC 12; a colour as in snapshot/pen.h */
    unsigned keyboard_flags;      /* those of enum vtp_keyboard_flag that are in force */
};

enum vtp_cursor_shape vtp_modes_cursor_shape(const struct vtp_modes *modes);
/* By DECSCUSR or by mode 12. */
bool vtp_modes_cursor_blinks(const struct vtp_modes *modes);
/* "block", "underline" or "bar". */
const char *vtp_cursor_shape_name(enum vtp_cursor_shape shape);

/* "insert mode", "alternate screen", ... */
const char *vtp_mode_name(enum vtp_mode mode);
/* As SM and DECRQM spell it: "4", "?25", and "?1049" for the alternate screen. NULL if none. */
const char *vtp_mode_number(enum vtp_mode mode);
/* The mode that SM or DECSET sets with this number, or VTP_MODE_COUNT. */
enum vtp_mode vtp_mode_find(bool private, int number);

#endif

/* What an emulator can do and show. What it cannot is unverified: never a pass, never a failure. */
#ifndef VTP_EMULATOR_ABILITY_H
#define VTP_EMULATOR_ABILITY_H

#include "snapshot/screen.h"

enum vtp_ability {
    VTP_CAN_RESIZE = 1 << 0,
    VTP_CAN_LATIN1 = 1 << 1,
    VTP_CAN_REPLY = 1 << 2,
    VTP_CAN_KEYS = 1 << 3,
    VTP_CAN_MOUSE = 1 << 4,
    VTP_CAN_PASTE = 1 << 5,
    VTP_CAN_FOCUS = 1 << 6,
    VTP_CAN_EFFECTS = 1 << 7,
    VTP_CAN_TITLE = 1 << 8,
    VTP_CAN_CURSOR_VISIBILITY = 1 << 9,
    VTP_CAN_CURSOR_SHAPE = 1 << 10,
    VTP_CAN_COLORS = 1 << 11,
    VTP_CAN_UNDERLINE = 1 << 12,
    VTP_CAN_UNDERLINE_STYLE = 1 << 13, /* without it, every underline is shown as a single one */
    VTP_CAN_UNDERLINE_COLOR = 1 << 14,
    /* Only the built-in terminal has these three; read them from vtp_emulator_reference(). */
    VTP_CAN_SCROLLBACK = 1 << 15,
    VTP_CAN_LINKS = 1 << 16,
    VTP_CAN_INTERNALS = 1 << 17, /* the pen, tab stops, margins, palette, clipboard, key options */
    VTP_CAN_COLOR_INDEX = 1 << 18, /* without it, palette entries from 16 on are shown as RGB */
    /* It can be told to switch these on: see struct vtp_terminal_features. */
    VTP_CAN_GRAPHEMES = 1 << 19,
    VTP_CAN_KITTY_KEYBOARD = 1 << 20,
};

/* In each field, a bit that is set is something that it can do. */
struct vtp_abilities {
    unsigned own;        /* of enum vtp_ability */
    unsigned borrowed;   /* likewise, but the reference stands in: effects, replies or input */
    unsigned attributes; /* of enum vtp_attribute: those that its cells show */
    uint64_t modes;      /* 1 << an enum vtp_mode: those that it reports */
    unsigned effects;    /* 1 << an enum vtp_effect_kind: those that its log has */
};

#define VTP_UNSHOWN_CURSOR "whether the cursor is visible"

/* Takes from a screen what the emulator cannot show. */
void vtp_abilities_reduce(const struct vtp_abilities *abilities, struct vtp_screen *screen);
/* What can be seen in this cell but not on the emulator, such as "dim"; or NULL. Free it. */
char *vtp_abilities_unshown(const struct vtp_abilities *abilities, const struct vtp_cell *cell);
/* Where a colour is the RGB value of the palette entry in reference, it becomes that entry. */
void vtp_abilities_restore_indexes(struct vtp_screen *screen, const struct vtp_screen *reference);

#endif

/* The pen: the attributes and colours that the terminal gives to the next character. */
#ifndef VTC_TTY_PEN_H
#define VTC_TTY_PEN_H

#include "tty/state.h"

/* One attribute and its capabilities, in the order of sgr's parameters and ncv's bits. */
struct vtc_attribute {
    attr_t attr;
    enum vtc_op on, off;
};

enum {
    VTC_SGR_PARAMS = 9,
    VTC_ATTRIBUTES = VTC_SGR_PARAMS + 1, /* italics are not in sgr */
};

extern const struct vtc_attribute vtc_pen_attributes[VTC_ATTRIBUTES];

/* Works out tty->rules from the entry. */
void vtc_pen_learn_rules(struct vtc_tty *tty);

void vtc_pen_forget(struct vtc_tty *tty);
void vtc_pen_change(struct vtc_tty *tty, vtc_rendition rendition);
/* No attributes and the terminal's own colours, whatever pair 0 is. */
void vtc_pen_set_plain(struct vtc_tty *tty);

static inline void vtc_pen_set(struct vtc_tty *tty, vtc_rendition rendition)
{
    if (rendition != tty->rendition)
        vtc_pen_change(tty, rendition);
}

/* Whether a space in the present pen looks just like one in this rendition. */
bool vtc_pen_suits_space(const struct vtc_tty *tty, vtc_rendition rendition);

/* Whether erasing can produce this cell. */
static inline bool vtc_pen_can_erase_to(const struct vtc_tty *tty, vtc_cell cell)
{
    if ((uint32_t)cell != ' ' || vtc_cell_attrs(cell) & ~tty->rules.unseen_on_space)
        return false;
    return tty->erases_color ||
           vtc_color_of_pair(&tty->pairs, vtc_cell_pair(cell)).background == VTC_DEFAULT_COLOR;
}

/*
 * Makes erasing, scrolling and shifting leave `blank` behind, or cells of the default colours if
 * they cannot produce it.
 */
void vtc_pen_prepare_erase(struct vtc_tty *tty, vtc_cell blank);

/* Without msgr, the cursor must not move while attributes are on. */
void vtc_pen_drop_attributes(struct vtc_tty *tty);

#endif

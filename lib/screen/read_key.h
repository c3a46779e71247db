/* Reading a key or a character as it was typed: no echo, no editing, no mapping of Return. */
#ifndef VTC_SCREEN_READ_KEY_H
#define VTC_SCREEN_READ_KEY_H

#include "input/encoding.h"
#include "screen/state.h"

/* Refreshes the window if need be, and waits as it says. A byte, a KEY_ code or ERR. */
int vtc_read_key(WINDOW *win);

/* Assembles the bytes that `next` gives into a character. OK, KEY_CODE_YES or ERR, as get_wch. */
int vtc_read_char(WINDOW *win, int (*next)(WINDOW *win), wint_t *wch);

#endif

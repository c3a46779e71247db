/*
 * The stacks of flags by which a program turns on kitty's keyboard protocol, one for each screen.
 * Without the feature they change no key, but are followed to see whether a program puts them back.
 */
#ifndef VTP_TERMINAL_KITTY_FLAGS_H
#define VTP_TERMINAL_KITTY_FLAGS_H

#include "terminal/state.h"

vtp_handler vtp_kitty_flags_change;
vtp_handler vtp_kitty_flags_report;

#endif

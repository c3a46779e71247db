/* The port's own header and types. -DVTP_CURSES_H='<ncurses.h>' names another header. */
#ifndef VTP_DRIVER_PORT_CURSES_H
#define VTP_DRIVER_PORT_CURSES_H

#include <stdio.h>
#include <wchar.h>

#ifdef VTP_CURSES_H
#include VTP_CURSES_H
#else
#include <curses.h>
#endif

/* A port without these functions may not have their headers either. */
#ifndef VTP_LACKS_new_panel
#include <panel.h>
#endif
#ifndef VTP_LACKS_setupterm
#include <term.h>
/* It has a macro for each capability, and these are everyday words. */
#undef bell
#undef buttons
#undef columns
#undef lines
#undef newline
#undef tab
#elif !defined VTP_LACKS_tgetent
#include <termcap.h>
#endif

/* What only some libraries have is left out of the others, so that nobody has to name it. */
#if !defined NCURSES_VERSION || defined VTCURSES
#define VTP_LACKS_GROUP_OF_NCURSES 1
#endif
#ifndef __CHARTEXT
#define VTP_LACKS_GROUP_OF_NETBSD 1
#endif
#ifndef PDCURSES
#define VTP_LACKS_GROUP_OF_PDCURSES 1
#endif
#if !defined __CHARTEXT && !defined PDCURSES
#define VTP_LACKS_GROUP_OF_BOTH 1
#endif

/* A port without getcchar is taken to have no cchar_t either. */
#ifndef VTP_LACKS_getcchar
#define VTP_WIDE 1
#endif

/* IF_ONE(flag, yes, no) is yes if the macro `flag` is 1, and no if it is not defined. */
#define IF_ONE(flag, yes, no) IF_ONE_EXPANDED(flag, yes, no)
#define IF_ONE_EXPANDED(flag, yes, no) SECOND(SHIFT_IF_##flag yes, no, ~)
#define SHIFT_IF_1 ~,
#define SECOND(...) SECOND_EXPANDED(__VA_ARGS__)
#define SECOND_EXPANDED(first, second, ...) second

/* BY_KIND(kind, a, b, c) is a for a number, b for a struct and c for a pointer. */
#define BY_KIND(kind, ...) SECOND(CHOICE_FOR_##kind, CHOOSE_POINTER, ~)(__VA_ARGS__)
#define CHOICE_FOR_NOTHING ~, CHOOSE_NUMBER
#define CHOICE_FOR_NUMBER ~, CHOOSE_NUMBER
#define CHOICE_FOR_STRUCT ~, CHOOSE_STRUCT
#define CHOOSE_NUMBER(a, b, c) a
#define CHOOSE_STRUCT(a, b, c) b
#define CHOOSE_POINTER(a, b, c) c

/* port_NAME is the port's C type for each of types.def, or a stand-in if the port lacks it. */
#define TYPE(name, kind, c_type, element, needs, ...)                                              \
    typedef IF_ONE(VTP_LACKS_##needs, BY_KIND(kind, int, int, void *), c_type) port_##name;
#include "types.def"

#endif

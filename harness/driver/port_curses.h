/* The port's own header. -DVTP_CURSES_H='<ncurses.h>' names another. */
#ifndef VTP_DRIVER_PORT_CURSES_H
#define VTP_DRIVER_PORT_CURSES_H

#include <stdio.h>
#include <wchar.h>

#ifdef VTP_CURSES_H
#include VTP_CURSES_H
#else
#include <curses.h>
#endif

/* A port without getcchar is taken to have no cchar_t either. */
#ifndef VTP_LACKS_getcchar
#define VTP_WIDE 1
#endif

#endif

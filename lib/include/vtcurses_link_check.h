/*
 * Keeps a program that was compiled with these headers from running on another curses.
 *
 * Each call that opens a terminal has an inline form, which first calls a function that only
 * libvtcurses has. Define VTCURSES_NO_LINK_CHECK to do without that.
 */
#ifndef VTCURSES_LINK_CHECK_H
#define VTCURSES_LINK_CHECK_H

/* Every header includes this one, so a program can test for this macro after any of them. */
#define VTCURSES 1

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

const char *curses_version(void);

/* Exits with a message unless the version is ours, which it is not if both libraries are linked
 * and the other comes first. The name is for the linker's message. */
void vtcurses_header_needs_libvtcurses_not_ncurses(const char *linked_version);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

/* A gnu_inline definition serves only for inlining, so the pointer is to the library's function. */
#if defined(__GNUC__) && !defined(VTCURSES_NO_LINK_CHECK)
#define VTCURSES_CHECKED(type, name, parameters, arguments)                                        \
    extern __inline__ __attribute__((__gnu_inline__, __always_inline__)) type name parameters      \
    {                                                                                              \
        __typeof__(name) *volatile vtcurses_function = name;                                       \
        vtcurses_header_needs_libvtcurses_not_ncurses(curses_version());                           \
        return vtcurses_function arguments;                                                        \
    }
#else
#define VTCURSES_CHECKED(type, name, parameters, arguments)
#endif

#endif

/*
 * Attaches libvtcurses to a vtproof terminal, in the same process. This is all inline, so it calls
 * the one libvtcurses that your program links, shared or static; libvtproof links none.
 */
#ifndef VTPROOF_CURSES_H
#define VTPROOF_CURSES_H

#include <vtcurses.h>
#include <vtproof.h>

static inline ssize_t vtproof_curses_write(void *vt, const void *bytes, size_t length)
{
    vtproof_feed((vtproof *)vt, bytes, length);
    return (ssize_t)length;
}

static inline ssize_t vtproof_curses_read(void *vt, void *bytes, size_t capacity, int timeout_ms)
{
    (void)timeout_ms;
    return (ssize_t)vtproof_read_input((vtproof *)vt, bytes, capacity);
}

/*
 * In place of initscr() or newterm(). getch() reads what the test has typed, and returns ERR where
 * it would wait. Call endwin() and delscreen() before vtproof_free(). NULL with errno set if the
 * entry does not suit curses.
 */
static inline SCREEN *vtproof_newterm(vtproof *vt)
{
    static struct vtcurses_options zeros;
    struct vtcurses_options options = zeros;
    options.struct_size = sizeof options;
    options.term_bytes = vtproof_entry(vt, &options.term_length);
    vtproof_size(vt, &options.cols, &options.rows);
    options.write = vtproof_curses_write;
    options.read = vtproof_curses_read;
    options.context = vt;
    return vtcurses_newterm(&options);
}

#endif

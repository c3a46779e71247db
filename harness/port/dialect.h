/* The manuals that a scenario's rule can rest on alone, and that a port can be held to. */
#ifndef VTP_PORT_DIALECT_H
#define VTP_PORT_DIALECT_H

/* Bits, so that a set of dialects is an unsigned. */
enum vtp_dialect {
    VTP_DIALECT_XOPEN = 1 << 0, /* every port is held to it */
    VTP_DIALECT_NCURSES = 1 << 1,
    VTP_DIALECT_NETBSD = 1 << 2,
    VTP_DIALECT_PDCURSES = 1 << 3,
    VTP_DIALECT_BSD = 1 << 4, /* 4.1cBSD, which only the built-in core can switch to */
    VTP_DIALECTS_ALL = (1 << 5) - 1,
};

const char *vtp_dialect_name(enum vtp_dialect dialect);
/* 0 if there is none of that name. */
enum vtp_dialect vtp_dialect_named(const char *name);

#endif

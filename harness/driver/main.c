/* The driver: makes the calls that vtproof asks for, on the port that it is linked with. */
#include "port_curses.h"
#include "protocol.h"
#include "relay.h"
#include "serve.h"
#include "table.h"

#include <stdlib.h>
#include <string.h>

/* Which library this is, by a macro that only its header has. */
#if defined(VTCURSES)
#define LIBRARY "vtcurses"
#elif defined(PDCURSES)
#define LIBRARY "pdcurses"
#elif defined(__CHARTEXT)
#define LIBRARY "netbsd"
#elif defined(NCURSES_VERSION)
#define LIBRARY "ncurses"
#else
#define LIBRARY "unknown"
#endif

static int describe(void)
{
    printf("%s %lu", VTP_GREETING, vtp_table_version());
    for (size_t i = 0; i < vtp_table_length; i++)
        if (!vtp_table[i].thunk)
            printf(" %s", vtp_table[i].name);
    printf("\n");
#ifndef VTP_LACKS_curses_version
    printf("%.*s", (int)strcspn(curses_version(), "\n"), curses_version());
#endif
    printf("\n%s\n", LIBRARY);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--describe") == 0)
        return describe();
    if (argc == 2 && strcmp(argv[1], "--serve") == 0)
        return vtp_serve();
    if (argc == 2 && strcmp(argv[1], "--relay") == 0)
        return vtp_relay();
    (void)fprintf(stderr, "This is a driver for vtproof: vtproof check --driver %s\n", argv[0]);
    return 2;
}

/* Which library this is; see vtcurses_link_check.h. */
#include <curses.h>
#include <stdlib.h>
#include <string.h>

#include "screen/version.h"

#define LIBRARY_NAME "vtcurses "

const char *curses_version(void)
{
    return LIBRARY_NAME VTC_VERSION;
}

void vtcurses_header_needs_libvtcurses_not_ncurses(const char *linked_version)
{
    if (strncmp(linked_version, LIBRARY_NAME, strlen(LIBRARY_NAME)) == 0)
        return;
    (void)fprintf(stderr,
                  "This program was compiled for libvtcurses, but its calls go to %s.\n"
                  "Link it without that library.\n",
                  linked_version);
    exit(EXIT_FAILURE);
}

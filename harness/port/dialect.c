#include "port/dialect.h"

#include <glib.h>

static const char *const names[] = {"xopen", "ncurses", "netbsd", "pdcurses", "bsd"};

const char *vtp_dialect_name(enum vtp_dialect dialect)
{
    return names[g_bit_nth_lsf(dialect, -1)];
}

enum vtp_dialect vtp_dialect_named(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_strcmp0(names[i], name) == 0)
            return (enum vtp_dialect)(1 << i);
    return 0;
}

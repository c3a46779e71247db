/* Screen dumps: newscr in the format of putwin. */
#include "screen/state.h"

enum destination {
    TO_WANTED = 1,
    TO_SHOWN = 2,
};

int scr_dump(const char *path)
{
    FILE *file = vtc_current_screen && path ? fopen(path, "wb") : NULL;
    if (!file)
        return ERR;
    int result = vtc_dump_write(vtc_current_screen->wanted, file);
    return fclose(file) == 0 ? result : ERR;
}

/* What a smaller dump does not cover is blank. */
static void fill_from(WINDOW *target, WINDOW *dump)
{
    werase(target);
    vtc_window_stage(target, 0, 0, dump,
                     (struct vtc_rect){.y = 0, .x = 0, .lines = dump->lines, .cols = dump->cols},
                     true);
    wmove(target, dump->y, dump->x);
}

/* scr_dump(3NCURSES): with rmcup and nrrmc, a dump does not say what the terminal shows. */
static bool terminal_keeps_its_text(const struct vtc_entry *entry)
{
    return !vtc_entry_string(entry, unibi_exit_ca_mode) ||
           !vtc_entry_flag(entry, unibi_non_rev_rmcup);
}

static int load(const char *path, unsigned destinations)
{
    SCREEN *screen = vtc_current_screen;
    if (!screen || (destinations & TO_SHOWN && !terminal_keeps_its_text(screen->terminal->entry)))
        return ERR;
    FILE *file = path ? fopen(path, "rb") : NULL;
    if (!file)
        return ERR;
    WINDOW *dump = vtc_dump_read(&screen->context, file);
    (void)fclose(file);
    if (!dump)
        return ERR;
    if (destinations & TO_WANTED)
        fill_from(screen->wanted, dump);
    if (destinations & TO_SHOWN) {
        fill_from(screen->shown, dump);
        vtc_update_adopt_shown(screen->update);
    }
    vtc_window_free(dump);
    return OK;
}

int scr_restore(const char *path)
{
    return load(path, TO_WANTED);
}

int scr_init(const char *path)
{
    return load(path, TO_SHOWN);
}

int scr_set(const char *path)
{
    return load(path, TO_WANTED | TO_SHOWN);
}

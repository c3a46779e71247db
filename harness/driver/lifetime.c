#include "lifetime.h"
#include "port_curses.h"
#include "value.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_SCREENS = 4,
    MOST_TERMINALS = 100
};

/* Stands for the screen of initscr(), which returns no pointer to it. */
static const char initscr_screen;

static void *current_terminal(void)
{
#if defined VTP_LACKS_setupterm || defined VTP_LACKS_cur_term
    return NULL;
#else
    return cur_term;
#endif
}

static int is_call(const struct vtp_row *row, const char *name)
{
    return row->group > VTP_GROUP_VALUE && strcmp(row->name, name) == 0;
}

static int is_initscr(const struct vtp_row *row)
{
    return row->traits & VTP_OPENS_TERMINAL && row->result == VTP_TYPE_WIN;
}

void vtp_lifetime_clear(struct vtp_lifetime *life)
{
    free(life->handles);
}

static struct vtp_live_handle *find_handle(const struct vtp_lifetime *life, const void *pointer)
{
    for (size_t i = 0; i < life->count; i++)
        if (life->handles[i].pointer == pointer)
            return &life->handles[i];
    return NULL;
}

/* Returns the handle's entry, which is left as it is if there was one. NULL for a null pointer. */
static struct vtp_live_handle *add_handle(struct vtp_lifetime *life, enum vtp_type type,
                                          void *pointer, const void *screen)
{
    struct vtp_live_handle *handles = find_handle(life, pointer);

    if (handles || !pointer)
        return handles;
    handles = vtp_value_allocate(life->count + 1, sizeof *handles);
    if (life->handles)
        memcpy(handles, life->handles, life->count * sizeof *handles);
    free(life->handles);
    life->handles = handles;
    handles[life->count] =
        (struct vtp_live_handle){.pointer = pointer, .type = type, .screen = screen};
    return &handles[life->count++];
}

/* Also deletes what belongs to it. */
static void delete_handle(struct vtp_lifetime *life, void *pointer)
{
    for (size_t i = life->count; pointer && i-- > 0;) {
        void *const gone = life->handles[i].pointer;

        if (gone != pointer && life->handles[i].screen != pointer)
            continue;
        life->handles[i] = life->handles[--life->count];
        life->needs_no_screen_yet = 0;
        life->has_terminal &= gone != life->old_terminal;
        life->on_delete(life->context, gone);
    }
    if (pointer && pointer == life->screen) {
        life->screen = NULL;
        life->has_terminal &= life->old_terminal != NULL; /* a port without cur_term has no other */
    }
}

static void make_current(struct vtp_lifetime *life, const void *screen)
{
    struct vtp_live_handle *terminal = add_handle(life, VTP_TYPE_TERM, current_terminal(), screen);

    if (terminal && !terminal->screen) /* newterm may take over the one from setupterm */
        terminal->screen = screen;
    life->screen = screen;
    life->has_had_initscr |= screen == &initscr_screen;
    life->needs_no_screen_yet = 0;
    life->has_terminal = life->has_begun = 1;
}

void vtp_lifetime_begin(struct vtp_lifetime *life)
{
    if (!life->has_begun && stdscr)
        make_current(life, &initscr_screen);
}

void vtp_lifetime_add_window(struct vtp_lifetime *life, void *window)
{
    (void)add_handle(life, VTP_TYPE_WIN, window, life->screen);
}

static const char *missing_context(const struct vtp_lifetime *life, const struct vtp_row *row)
{
    const int needs_terminal_only = row->traits & VTP_NEEDS_NO_SCREEN;

    if (row->traits & VTP_CONSTANT && row->result == VTP_TYPE_WIN && !life->screen)
        return "there is no current screen; call newterm or set_term first";
    if (row->traits & VTP_CONSTANT && row->result == VTP_TYPE_TERM && !life->has_terminal &&
        current_terminal())
        return "cur_term has been deleted";
    if (row->traits & (VTP_PURE | VTP_EARLY | VTP_NEEDS_NO_TERMINAL) || life->needs_no_screen_yet)
        return NULL;
    if (!life->screen && !needs_terminal_only)
        return "there is no current screen; call newterm or set_term first";
    if (!life->has_terminal)
        return "there is no current terminal; call setupterm, tgetent or set_curterm first";
    return NULL;
}

static const char *foreign_argument(const struct vtp_lifetime *life, const struct vtp_row *row,
                                    const struct vtp_value *in)
{
    for (size_t i = 0; row->parameters[i]; i++) {
        const enum vtp_type type = vtp_roles[row->parameters[i]].type;
        const struct vtp_live_handle *handle =
            type == VTP_TYPE_WIN || type == VTP_TYPE_PAN || type == VTP_TYPE_TERM
                ? find_handle(life, in[i].pointer)
                : NULL;

        if (handle && handle->screen && handle->screen != life->screen)
            return "an argument belongs to another screen; call set_term first";
    }
    return NULL;
}

static const char *still_in_use(const struct vtp_lifetime *life, const void *pointer)
{
    if (life->screen && (pointer == stdscr || pointer == curscr))
        return "stdscr and curscr belong to the screen, and cannot be deleted";
    for (size_t i = 0; i < life->count; i++) {
        const struct vtp_live_handle *handle = &life->handles[i];

        if (handle->window == pointer)
            return "the window is in a panel; call del_panel first";
        /* Most ports keep their panels apart from the screen, and would go on using them. */
        if (handle->screen == pointer && handle->type == VTP_TYPE_PAN)
            return "the screen has a panel; call del_panel first";
        if (handle->pointer == pointer && handle->type == VTP_TYPE_TERM && handle->screen)
            return "the terminal belongs to a screen; delscreen deletes both";
    }
    return NULL;
}

/* In ncurses a screen keeps whichever terminal was current with it, and later uses or frees that.
 */
static const char *cannot_leave_screen(const struct vtp_lifetime *life)
{
    const struct vtp_live_handle *terminal = find_handle(life, current_terminal());

    if (life->screen && (!life->has_terminal || (terminal && !terminal->screen)))
        return "the screen's own terminal is not current; call set_curterm first";
    return NULL;
}

static const char *cannot_open(const struct vtp_lifetime *life, const struct vtp_row *row)
{
    int screens = 0, terminals = 0;

    for (size_t i = 0; i < life->count; i++) {
        const struct vtp_live_handle *handle = &life->handles[i];

        screens += handle->type == VTP_TYPE_SCR;
        terminals += handle->type == VTP_TYPE_TERM;
        if (handle->is_from_termcap && handle->screen && is_call(row, "tgetent"))
            return "tgetent may free the entry that it gave before, and a screen uses that";
    }
    if (row->result == VTP_TYPE_SCR && screens >= MOST_SCREENS)
        return "over the limit of 4 screens at once; delscreen some first";
    if (terminals >= MOST_TERMINALS)
        return "over the limit of 100 terminals at once; del_curterm some first";
    return NULL;
}

const char *vtp_lifetime_check_call(struct vtp_lifetime *life, const struct vtp_row *row,
                                    const struct vtp_value *in)
{
    const char *fault = missing_context(life, row);

    life->old_stdscr = stdscr;
    life->old_terminal = current_terminal();
    if (!fault)
        fault = foreign_argument(life, row, in);
    if (!fault && row->traits & VTP_DELETES && in->pointer)
        fault = still_in_use(life, in->pointer);
    if (!fault && is_initscr(row) && life->has_had_initscr && life->screen != &initscr_screen)
        fault = "the screen that initscr opened is not current, or has been deleted";
    if (!fault && row->group == VTP_GROUP_SCREEN && !is_call(row, "fflush"))
        fault = cannot_leave_screen(life);
    if (!fault && row->traits & VTP_OPENS_TERMINAL)
        fault = cannot_open(life, row);
    return fault;
}

static void note_new_screen(struct vtp_lifetime *life, void *screen)
{
    (void)add_handle(life, VTP_TYPE_SCR, screen, NULL);
    /* NetBSD's newterm leaves a screen that is in use current. */
    if (screen && (!life->screen || stdscr != life->old_stdscr))
        make_current(life, screen);
    else if (current_terminal() != life->old_terminal)
        life->has_terminal = add_handle(life, VTP_TYPE_TERM, current_terminal(), screen) && screen;
}

static void note_switch(struct vtp_lifetime *life, void *screen, void *previous)
{
    /* This is the one way to learn which screen initscr() made. */
    if (life->screen == &initscr_screen && previous && !find_handle(life, previous)) {
        for (size_t i = 0; i < life->count; i++)
            if (life->handles[i].screen == &initscr_screen)
                life->handles[i].screen = previous;
        (void)add_handle(life, VTP_TYPE_SCR, previous, NULL);
    }
    make_current(life, screen);
}

/* termcap(3ncurses): tgetent keeps a pool of entries, and frees one when it reuses its place. */
static void delete_termcap_entries(struct vtp_lifetime *life)
{
    for (size_t i = life->count; i-- > 0;)
        if (life->handles[i].is_from_termcap && life->handles[i].pointer != current_terminal())
            delete_handle(life, life->handles[i].pointer);
}

static void note_new_terminal(struct vtp_lifetime *life, const struct vtp_row *row, int result)
{
    const int is_termcap = is_call(row, "tgetent");
    const struct vtp_live_handle *old = find_handle(life, life->old_terminal);
    /* restartterm, and NetBSD's setterm, move a screen to the new terminal. */
    const void *screen =
        old && (is_call(row, "restartterm") || is_call(row, "setterm")) ? old->screen : NULL;
    struct vtp_live_handle *handle;

    if (is_termcap)
        delete_termcap_entries(life);
    if (result != (is_termcap ? 1 : OK)) {
        life->has_terminal &= current_terminal() == life->old_terminal;
        return;
    }
    if (screen && life->old_terminal != current_terminal())
        delete_handle(life, life->old_terminal);
    life->has_terminal = life->has_begun = 1;
    if ((handle = add_handle(life, VTP_TYPE_TERM, current_terminal(), screen)))
        handle->is_from_termcap |= is_termcap;
}

void vtp_lifetime_note_call(struct vtp_lifetime *life, const struct vtp_row *row,
                            const struct vtp_value *in, const struct vtp_value *out)
{
    struct vtp_live_handle *panel;

    if (row->traits & VTP_DELETES && (out->is_void || out->number != ERR))
        delete_handle(life, in->pointer);
    else if (is_initscr(row) && out->pointer && stdscr != life->old_stdscr)
        make_current(life, &initscr_screen);
    else if (row->result == VTP_TYPE_WIN)
        vtp_lifetime_add_window(life, out->pointer);
    else if (row->traits & VTP_OPENS_TERMINAL && row->result == VTP_TYPE_SCR)
        note_new_screen(life, out->pointer);
    else if (row->traits & VTP_OPENS_TERMINAL)
        note_new_terminal(life, row, (int)out->number);
    else if (is_call(row, "set_term"))
        note_switch(life, in->pointer, out->pointer);
    else if (is_call(row, "set_curterm"))
        life->has_terminal = in->pointer != NULL;
    else if (is_call(row, "new_panel") &&
             (panel = add_handle(life, VTP_TYPE_PAN, out->pointer, life->screen)))
        panel->window = in->pointer;
    else if (is_call(row, "replace_panel") && out->number != ERR &&
             (panel = find_handle(life, in->pointer)))
        panel->window = in[1].pointer;
}

int vtp_lifetime_is_stale(const struct vtp_lifetime *life, enum vtp_type type, const void *pointer)
{
    return (type == VTP_TYPE_SCR || type == VTP_TYPE_TERM || type == VTP_TYPE_PAN) && pointer &&
           !find_handle(life, pointer);
}

#include "regression/draw_screen.h"

#include "regression/draw_call.h"
#include "regression/draw_terminfo.h"
#include "regression/scene.h"

#include <string.h>

enum {
    MOST_OPEN_SCREENS = 3,
};

static const char reopening[] = "newterm() after the last screen has gone";

/* Labels are of no use without their call, and filter spoils much. */
static int early_call_percent(const struct vtp_row *row, guint64 groups)
{
    const bool in_groups = groups >> row->group & 1;
    const int usual = row->group == VTP_GROUP_SOFT_LABEL      ? (in_groups ? 92 : 4)
                      : row->parameters[1] == VTP_ROLE_RIPPED ? (in_groups ? 24 : 6)
                                                              : (in_groups ? 4 : 1);

    /* What is meant for one screen may stray into the next. */
    return groups >> VTP_GROUP_SCREEN & 1 ? MIN(6 * usual, CLAMP(usual, 40, 70)) : usual;
}

void vtp_draw_screen_early_calls(struct vtp_author *author, guint64 groups,
                                 const struct vtp_row *subject)
{
    for (const struct vtp_row *row = vtp_table; row < vtp_table + vtp_table_length; row++) {
        if (!(row->traits & VTP_EARLY) ||
            (row != subject && !vtp_author_chance(author, early_call_percent(row, groups))))
            continue;
        for (int count = row->parameters[1] == VTP_ROLE_RIPPED
                             ? vtp_author_between(author, 1, vtp_author_chance(author, 85) ? 2 : 7)
                             : 1;
             count > 0 && author->handles->size[VTP_AXIS_Y] > 2 &&
             author->handle_count < VTP_AUTHOR_HANDLES;
             count--) {
            vtp_draw_call(author, row);
            author->handles->size[VTP_AXIS_Y] -= row->group == VTP_GROUP_SOFT_LABEL;
            author->reserved_rows += row->group == VTP_GROUP_SOFT_LABEL;
        }
    }
}

static void add_newterm(struct vtp_author *author, const char *type, const char *streams)
{
    struct vtp_author_screen *screen = &author->screens[author->screen_count++];
    g_autofree char *name = g_strdup_printf("screen%d", author->screen_count);

    screen->name = vtp_listing_keep(author->listing, name);
    screen->is_open = true;
    author->screen = screen;
    vtp_author_add(author, "%s = newterm(%s, %s)", name, type, streams);
}

void vtp_draw_screen_first(struct vtp_author *author)
{
    const bool reads_file = vtp_author_chance(author, 6);

    if (reads_file)
        vtp_scene_play(author, "typed-file");
    add_newterm(author, "NULL", reads_file ? "stdout, typed" : "stdout, stdin");
}

/* Calls may not use the windows of a screen that is not current. */
static void leave_screen(struct vtp_author *author)
{
    if (vtp_author_chance(author, 50))
        vtp_author_add_risky(author, "endwin()");
    for (int i = 1; i < author->handle_count; i++) {
        if (!author->handles[i].is_gone)
            author->handles[i].waits_for = author->screen;
        author->handles[i].is_gone = true;
    }
    memcpy(author->screen->size, author->handles->size, sizeof author->screen->size);
    author->screen->reserved_rows = author->reserved_rows;
    author->screen->has_colors = author->has_colors;
    author->window = author->handles;
}

static void enter_screen(struct vtp_author *author, struct vtp_author_screen *screen)
{
    vtp_author_add(author, "set_term(%s)", screen->name);
    for (int i = 1; i < author->handle_count; i++) {
        if (author->handles[i].waits_for == screen) {
            author->handles[i].waits_for = NULL;
            author->handles[i].is_gone = false;
        }
    }
    memcpy(author->handles->size, screen->size, sizeof screen->size);
    author->reserved_rows = screen->reserved_rows;
    author->has_colors = screen->has_colors;
    author->screen = screen;
}

static int count_open_screens(const struct vtp_author *author)
{
    int count = 0;

    for (int i = 0; i < author->screen_count; i++)
        count += author->screens[i].is_open;
    return count;
}

static void open_screen(struct vtp_author *author, guint64 groups)
{
    const bool may_differ = author->builds->reads_terminfo;
    g_autoptr(GString) type = g_string_new(NULL);

    author->handles->size[VTP_AXIS_Y] = author->listing->size.rows;
    author->handles->size[VTP_AXIS_X] = author->listing->size.cols;
    author->reserved_rows = 0;
    if (vtp_author_chance(author, 20))
        vtp_scene_play(author, "variable");
    if (vtp_author_chance(author, 50))
        vtp_draw_screen_early_calls(author, groups, NULL);
    if (may_differ && vtp_author_chance(author, 40))
        g_string_printf(type, "\"%s\"", vtp_entry_term(vtp_draw_terminfo_entry(author)));
    add_newterm(author, type->len ? type->str : "NULL",
                may_differ && vtp_author_chance(author, 15) ? "second_output, stdin"
                                                            : "stdout, stdin");
    if (count_open_screens(author) == 1)
        vtp_listing_last(author->listing)->risk = reopening;
    /* NetBSD's newterm leaves the screen that is in use current. */
    vtp_author_add(author, "set_term(%s)", author->screen->name);
    if ((author->has_colors = vtp_author_chance(author, 65)))
        vtp_scene_play(author, "colors");
}

static void delete_screen(struct vtp_author *author, struct vtp_author_screen *screen)
{
    screen->is_open = false;
    vtp_author_add(author, "delscreen(%s)", screen->name);
}

static bool has_panel(const struct vtp_author *author, const struct vtp_author_screen *screen)
{
    for (int i = 1; i < author->handle_count; i++)
        if (author->handles[i].type == VTP_TYPE_PAN && author->handles[i].waits_for == screen)
            return true;
    return false;
}

void vtp_draw_screen_change(struct vtp_author *author, guint64 groups)
{
    struct vtp_author_screen *others[VTP_AUTHOR_SCREENS], *const last = author->screen;
    /* A port that reads no terminfo has one screen at a time. */
    const bool closes = !author->builds->reads_terminfo || vtp_author_chance(author, 30);
    int count = 0;

    for (int i = 0; i < author->screen_count; i++)
        if (author->screens[i].is_open && &author->screens[i] != last)
            others[count++] = &author->screens[i];

    const bool may_open =
        author->screen_count < VTP_AUTHOR_SCREENS && count < MOST_OPEN_SCREENS - 1;
    if (!last || (!may_open && count == 0) ||
        (closes && count == 0 && g_hash_table_contains(author->avoided, reopening)))
        return;
    while (closes && vtp_author_count_handles(author, VTP_TYPE_PAN) > 0) {
        struct vtp_handle *panel = vtp_author_pick_handle(author, VTP_TYPE_PAN, 0);

        vtp_author_add(author, "del_panel(%s)", panel->name);
        vtp_author_forget_handle(author, panel);
    }
    leave_screen(author);
    if (closes)
        delete_screen(author, last);
    if (count > 1 && !has_panel(author, others[count - 1]) && vtp_author_chance(author, 30))
        delete_screen(author, others[--count]);
    if (count == 0 || (may_open && vtp_author_chance(author, 30)))
        open_screen(author, groups);
    else
        enter_screen(author, others[vtp_author_between(author, 0, count - 1)]);
    if (last->is_open && !has_panel(author, last) && vtp_author_chance(author, 15))
        delete_screen(author, last);
    vtp_scene_play(author, "arrive");
}

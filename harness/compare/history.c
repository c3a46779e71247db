#include "compare/history.h"

#include "compare/situation.h"

bool vtp_history_has_subwindow(const struct vtp_history *history, const WINDOW *win)
{
    for (int i = 0; i < VTP_SAMPLE_WINDOWS; i++)
        if (wgetparent(history->windows[i].win) == win)
            return true;
    return false;
}

static bool inserts_wide(const struct vtp_sample_call *call)
{
    return call->shape->family == VTP_FAMILY_INSERT && vtp_sample_call_text(call) & VTP_TEXT_WIDE;
}

static void note_colors(struct vtp_history *history, const struct vtp_sample_call *call)
{
    history->in_color |= vtp_sample_call_is(call, "start_color");
    history->default_colors |= vtp_sample_call_is(call, "use_default_colors");
    if (vtp_sample_call_is(call, "init_pair"))
        history->pair_defined[call->arguments[0].pair] = true;
}

/* A refresh covers other windows, and drawing changes the cells that relatives share. */
static void note_neighbour(struct vtp_window_history *other, const struct vtp_situation *situation)
{
    const struct vtp_sample_call *call = situation->call;
    const bool is_relative = vtp_look_root(other->win) == vtp_look_root(situation->target);
    other->resized |= is_relative && vtp_sample_call_is(call, "wresize");
    other->inserted_wide |= is_relative && inserts_wide(call);
    if (is_pad(other->win))
        return;
    if (situation->stages && other->win != situation->target)
        other->needs_touch |= vtp_look_overlap(situation->place, vtp_look_place(other->win));
    if (situation->draws && other->win != situation->target)
        other->needs_touch |= is_relative;
    if (vtp_sample_call_is(call, "mvderwin wresize") && wgetparent(other->win))
        other->needs_touch |= is_relative;
}

static void note_pair(struct vtp_window_history *own, const struct vtp_sample_call *call)
{
    own->pair_by_number |= vtp_sample_call_is(call, "color_set attr_set bkgd bkgrnd");
    if (vtp_sample_call_is(call, "attrset standend"))
        own->pair_by_number = own->pair_in_attributes = own->pair_inherited = false;
    if (vtp_sample_call_is(call, "attron attrset bkgd bkgdset bkgrnd bkgrndset"))
        own->pair_in_attributes |= call->arguments[0].pair != 0;
}

static void note_window(struct vtp_window_history *own, const struct vtp_situation *situation)
{
    const struct vtp_sample_call *call = situation->call;
    own->wrap = situation->wrap_after;
    note_pair(own, call);
    if (vtp_sample_call_is(call, "bkgd bkgdset bkgrnd bkgrndset"))
        own->background_is_own = call->arguments[0].pair || !PAIR_NUMBER(getattrs(own->win));
    own->clear_flag_known |= vtp_sample_call_is(call, "clearok clear refresh wnoutrefresh");
    if (vtp_sample_call_is(call, "clear") && situation->stages)
        own->clear_flag_known = false;
    if (vtp_sample_call_is(call, "touchwin untouchwin refresh wnoutrefresh"))
        own->resized = false;
    if (vtp_sample_call_is(call, "untouchwin wresize") ||
        (vtp_sample_call_is(call, "wtouchln") && !call->arguments[2].number))
        own->needs_touch = true;
    if (vtp_sample_call_is(call, "touchwin redrawwin erase clear"))
        own->needs_touch = false;
    if (situation->stages && vtp_sample_call_is(call, "prefresh pnoutrefresh")) {
        own->shown = true;
        own->view = situation->view;
        own->place = situation->place;
    }
}

/* `old` is the window of the call that made it. */
static struct vtp_window_history start_window(WINDOW *created, const struct vtp_window_history *old,
                                              const struct vtp_sample_call *call)
{
    struct vtp_window_history fresh = {0};
    if (wgetparent(created)) {
        fresh.pair_in_attributes = old->pair_in_attributes;
        fresh.inserted_wide = old->inserted_wide;
    }
    if (vtp_sample_call_is(call, "dupwin")) {
        fresh = *old;
        fresh.needs_touch = fresh.is_duplicate = true;
        fresh.background_is_own = false;
    }
    fresh.win = created;
    fresh.pair_inherited = PAIR_NUMBER(getattrs(created)) != 0;
    return fresh;
}

void vtp_history_note(struct vtp_history *history, const struct vtp_situation *situation,
                      WINDOW *created)
{
    const struct vtp_sample_call *call = situation->call;
    struct vtp_window_history *own = &history->windows[call->window];
    note_colors(history, call);
    history->inserted_wide |= inserts_wide(call);
    if (vtp_sample_call_is(call, "delwin")) {
        own->win = NULL; /* and situation->win is no more */
        return;
    }
    note_window(own, situation);
    for (int i = 0; i < VTP_SAMPLE_WINDOWS; i++)
        if (history->windows[i].win)
            note_neighbour(&history->windows[i], situation);
    if (created)
        history->windows[call->created] = start_window(created, own, call);
}

#include "compare/history.h"

#include "compare/situation.h"

bool vtp_history_has_subwindow(const struct vtp_history *history, const WINDOW *win)
{
    for (int i = 0; i < VTP_SAMPLE_WINDOWS; i++)
        if (wgetparent(history->windows[i].win) == win)
            return true;
    return false;
}

static void note_colors(struct vtp_history *history, const struct vtp_sample_call *call)
{
    history->in_color |= vtp_sample_call_is(call, "start_color");
    history->default_colors |= vtp_sample_call_is(call, "use_default_colors");
    if (vtp_sample_call_is(call, "init_pair"))
        history->pair_defined[call->arguments[0].pair] = true;
}

/* A refresh covers other windows, and drawing changes the cells that relatives share. */
static void note_neighbours(struct vtp_history *history, const struct vtp_situation *situation)
{
    for (int i = 0; i < VTP_SAMPLE_WINDOWS; i++) {
        struct vtp_window_history *other = &history->windows[i];
        if (other->win && vtp_sample_call_is(situation->call, "wresize"))
            other->resized |= vtp_look_root(other->win) == vtp_look_root(situation->win);
        if (!other->win || is_pad(other->win))
            continue;
        if (situation->stages && other->win != situation->target)
            other->needs_touch |= vtp_look_overlap(situation->place, vtp_look_place(other->win));
        if (situation->draws && other->win != situation->target)
            other->needs_touch |= vtp_look_root(other->win) == vtp_look_root(situation->target);
        if (vtp_sample_call_is(situation->call, "mvderwin wresize") && wgetparent(other->win))
            other->needs_touch |= vtp_look_root(other->win) == vtp_look_root(situation->target);
    }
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
    if (vtp_sample_call_is(call, "delwin"))
        own->win = NULL;
}

void vtp_history_note(struct vtp_history *history, const struct vtp_situation *situation,
                      WINDOW *created)
{
    const struct vtp_sample_call *call = situation->call;
    note_colors(history, call);
    if (call->shape->family == VTP_FAMILY_INSERT && vtp_sample_call_text(call) & VTP_TEXT_WIDE)
        history->inserted_wide = true;
    note_window(&history->windows[call->window], situation);
    note_neighbours(history, situation);
    if (!created)
        return;
    struct vtp_window_history *new = &history->windows[call->created];
    const struct vtp_window_history *old = &history->windows[call->window];
    *new = (struct vtp_window_history){0};
    if (wgetparent(created))
        new->pair_in_attributes = old->pair_in_attributes;
    if (vtp_sample_call_is(call, "dupwin")) {
        *new = *old;
        new->needs_touch = new->is_duplicate = true;
    }
    new->win = created;
    new->pair_inherited = PAIR_NUMBER(getattrs(created)) != 0;
}

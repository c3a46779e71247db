#include "compare/tracked_state.h"

#include "compare/call_preview.h"

bool vtp_tracked_state_has_subwindow(const struct vtp_tracked_state *state, const WINDOW *win)
{
    for (int i = 0; i < VTP_RANDOM_WINDOWS; i++)
        if (wgetparent(state->windows[i].win) == win)
            return true;
    return false;
}

static bool inserts_wide(const struct vtp_random_call *call)
{
    return call->row->group == VTP_GROUP_INSERT && vtp_random_call_text(call) & VTP_TEXT_WIDE;
}

static void note_colors(struct vtp_tracked_state *state, const struct vtp_random_call *call)
{
    state->in_color |= vtp_random_call_is(call, "start_color");
    state->default_colors |= vtp_random_call_is(call, "use_default_colors");
    if (vtp_random_call_is(call, "init_pair"))
        state->pair_defined[call->arguments[0].pair] = true;
}

/* A refresh covers other windows, and drawing changes the cells that relatives share. */
static void note_neighbour(struct vtp_tracked_window *other, const struct vtp_call_preview *preview)
{
    const struct vtp_random_call *call = preview->call;
    const bool is_relative = vtp_window_root(other->win) == vtp_window_root(preview->target);
    other->resized |= is_relative && vtp_random_call_is(call, "wresize");
    other->inserted_wide |= is_relative && inserts_wide(call);
    if (is_pad(other->win))
        return;
    if (preview->stages && other->win != preview->target)
        other->needs_touch |=
            vtp_window_rects_overlap(preview->place, vtp_window_place(other->win));
    if (preview->draws && other->win != preview->target)
        other->needs_touch |= is_relative;
    if (vtp_random_call_is(call, "mvderwin wresize") && wgetparent(other->win))
        other->needs_touch |= is_relative;
}

static void note_pair(struct vtp_tracked_window *own, const struct vtp_random_call *call)
{
    own->pair_by_number |= vtp_random_call_is(call, "color_set attr_set bkgd bkgrnd");
    if (vtp_random_call_is(call, "attrset standend"))
        own->pair_by_number = own->pair_in_attributes = own->pair_inherited = false;
    if (vtp_random_call_is(call, "attron attrset bkgd bkgdset bkgrnd bkgrndset"))
        own->pair_in_attributes |= call->arguments[0].pair != 0;
}

static void note_window(struct vtp_tracked_window *own, const struct vtp_call_preview *preview)
{
    const struct vtp_random_call *call = preview->call;
    own->wrap = preview->wrap_after;
    note_pair(own, call);
    if (vtp_random_call_is(call, "bkgd bkgdset bkgrnd bkgrndset"))
        own->background_is_own = call->arguments[0].pair || !PAIR_NUMBER(getattrs(own->win));
    own->clear_flag_known |= vtp_random_call_is(call, "clearok clear refresh wnoutrefresh");
    if (vtp_random_call_is(call, "clear") && preview->stages)
        own->clear_flag_known = false;
    if (vtp_random_call_is(call, "touchwin untouchwin refresh wnoutrefresh"))
        own->resized = false;
    if (vtp_random_call_is(call, "untouchwin wresize") ||
        (vtp_random_call_is(call, "wtouchln") && !call->arguments[2].number))
        own->needs_touch = true;
    if (vtp_random_call_is(call, "touchwin redrawwin erase clear"))
        own->needs_touch = false;
    if (preview->stages && vtp_random_call_is(call, "prefresh pnoutrefresh")) {
        own->shown = true;
        own->view = preview->view;
        own->place = preview->place;
    }
}

/* `old` is the window of the call that made it. */
static struct vtp_tracked_window start_window(WINDOW *created, const struct vtp_tracked_window *old,
                                              const struct vtp_random_call *call)
{
    struct vtp_tracked_window fresh = {0};
    if (wgetparent(created)) {
        fresh.pair_in_attributes = old->pair_in_attributes;
        fresh.inserted_wide = old->inserted_wide;
    }
    if (vtp_random_call_is(call, "dupwin")) {
        fresh = *old;
        fresh.needs_touch = fresh.is_duplicate = true;
        fresh.background_is_own = false;
    }
    fresh.win = created;
    fresh.pair_inherited = PAIR_NUMBER(getattrs(created)) != 0;
    return fresh;
}

void vtp_tracked_state_note(struct vtp_tracked_state *state, const struct vtp_call_preview *preview,
                            WINDOW *created)
{
    const struct vtp_random_call *call = preview->call;
    struct vtp_tracked_window *own = &state->windows[call->window];
    note_colors(state, call);
    state->inserted_wide |= inserts_wide(call);
    if (vtp_random_call_is(call, "delwin")) {
        own->win = NULL; /* preview->win has been freed too */
        return;
    }
    note_window(own, preview);
    for (int i = 0; i < VTP_RANDOM_WINDOWS; i++)
        if (state->windows[i].win)
            note_neighbour(&state->windows[i], preview);
    if (created)
        state->windows[call->created] = start_window(created, own, call);
}

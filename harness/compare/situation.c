#include "compare/situation.h"

static bool draws(const struct vtp_sample_call *call)
{
    switch (call->shape->family) {
    case VTP_FAMILY_ADD:
    case VTP_FAMILY_ADD_CELLS:
    case VTP_FAMILY_INSERT:
    case VTP_FAMILY_DELETE:
    case VTP_FAMILY_ERASE:
    case VTP_FAMILY_LINE:
    case VTP_FAMILY_COPY:
        return true;
    default:
        return vtp_sample_call_is(
            call, "scroll scrl insertln deleteln insdelln chgat bkgd bkgrnd pechochar pecho_wchar");
    }
}

static struct vtp_rect rect_at(const struct vtp_situation *situation, int first)
{
    const struct vtp_argument *numbers = situation->call->arguments + first;
    return (struct vtp_rect){numbers[0].number, numbers[1].number, numbers[2].number,
                             numbers[3].number};
}

static void find_pad_staging(struct vtp_situation *situation)
{
    const WINDOW *pad = situation->win;
    struct vtp_rect place = rect_at(situation, 2);
    const struct vtp_pos view = {MAX(vtp_situation_number(situation, 0), 0),
                                 MAX(vtp_situation_number(situation, 1), 0)};
    place.top = MAX(place.top, 0);
    place.left = MAX(place.left, 0);
    place.bottom = MIN(place.bottom, place.top + getmaxy(pad) - view.row - 1);
    place.right = MIN(place.right, place.left + getmaxx(pad) - view.col - 1);
    situation->view = view;
    situation->place = place;
    situation->stages = place.top <= place.bottom && place.left <= place.right &&
                        place.bottom < LINES && place.right < COLS;
}

static void find_staging(struct vtp_situation *situation)
{
    if (vtp_situation_is(situation, "prefresh pnoutrefresh")) {
        find_pad_staging(situation);
    } else if (vtp_situation_is(situation, "pechochar pecho_wchar")) {
        situation->stages = situation->own->shown;
        situation->view = situation->own->view;
        situation->place = situation->own->place;
    } else {
        situation->stages =
            vtp_situation_is(situation, "refresh wnoutrefresh echochar echo_wchar") ||
            (situation->draws && is_immedok(situation->target));
        situation->place = vtp_look_place(situation->target);
    }
}

static void find_copy(struct vtp_situation *situation)
{
    const struct vtp_rect from = vtp_look_place(situation->win);
    const struct vtp_rect to = vtp_look_place(situation->target);
    struct vtp_pos corner = {vtp_situation_number(situation, 1),
                             vtp_situation_number(situation, 2)};
    struct vtp_rect rect = rect_at(situation, 3);
    if (!vtp_situation_is(situation, "copywin")) {
        corner = (struct vtp_pos){MAX(to.top - from.top, 0), MAX(to.left - from.left, 0)};
        rect = (struct vtp_rect){MAX(from.top - to.top, 0), MAX(from.left - to.left, 0),
                                 MIN(from.bottom, to.bottom) - to.top,
                                 MIN(from.right, to.right) - to.left};
    }
    situation->copies = rect.top <= rect.bottom && rect.left <= rect.right;
    situation->source = vtp_look_moved(rect, corner);
    situation->destination = rect;
}

struct vtp_situation vtp_situation_of(const struct vtp_history *history,
                                      const struct vtp_sample_call *call)
{
    const struct vtp_window_history *own = &history->windows[call->window];
    struct vtp_situation situation = {
        .history = history,
        .own = own,
        .call = call,
        .win = own->win,
        .target = own->win,
        .cursor = call->moves ? call->to : (struct vtp_pos){getcury(own->win), getcurx(own->win)},
        .wrap_after = own->wrap,
    };
    situation.moved_outside = !vtp_rect_contains(vtp_look_extent(own->win), situation.cursor);
    if (situation.moved_outside)
        return situation;
    situation.draws = draws(call);
    if (call->shape->family == VTP_FAMILY_COPY) {
        situation.target = history->windows[call->arguments[0].number].win;
        find_copy(&situation);
    }
    find_staging(&situation);

    const struct vtp_rehearsal rehearsal =
        vtp_rehearsal_run(call, own->win, situation.cursor, own->wrap);
    situation.events = rehearsal.events;
    situation.wrap_after = rehearsal.wrap;
    return situation;
}

struct vtp_rect vtp_situation_rest_of_line(const struct vtp_situation *situation, int n)
{
    return vtp_look_rest_of_line(situation->win, situation->cursor, n);
}

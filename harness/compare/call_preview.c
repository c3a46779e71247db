#include "compare/call_preview.h"

static struct vtp_rect rect_at(const struct vtp_call_preview *preview, int first)
{
    const struct vtp_argument *numbers = preview->call->arguments + first;
    return (struct vtp_rect){.top = numbers[0].number,
                             .left = numbers[1].number,
                             .bottom = numbers[2].number,
                             .right = numbers[3].number};
}

static void find_pad_staging(struct vtp_call_preview *preview)
{
    const WINDOW *pad = preview->win;
    struct vtp_rect place = rect_at(preview, 2);
    const struct vtp_pos view = {MAX(vtp_preview_number(preview, 0), 0),
                                 MAX(vtp_preview_number(preview, 1), 0)};
    place.top = MAX(place.top, 0);
    place.left = MAX(place.left, 0);
    place.bottom = MIN(place.bottom, place.top + getmaxy(pad) - view.row - 1);
    place.right = MIN(place.right, place.left + getmaxx(pad) - view.col - 1);
    preview->view = view;
    preview->place = place;
    preview->stages = place.top <= place.bottom && place.left <= place.right &&
                      place.bottom < LINES && place.right < COLS;
}

static void find_staging(struct vtp_call_preview *preview)
{
    if (vtp_preview_is(preview, "prefresh pnoutrefresh")) {
        find_pad_staging(preview);
    } else if (vtp_preview_is(preview, "pechochar pecho_wchar")) {
        preview->stages = preview->own->shown;
        preview->view = preview->own->view;
        preview->place = preview->own->place;
    } else {
        preview->stages = vtp_preview_is(preview, "refresh wnoutrefresh echochar echo_wchar") ||
                          (preview->draws && is_immedok(preview->target));
        preview->place = vtp_window_place(preview->target);
    }
}

static void find_copy(struct vtp_call_preview *preview)
{
    const struct vtp_rect from = vtp_window_place(preview->win);
    const struct vtp_rect to = vtp_window_place(preview->target);
    struct vtp_pos corner = {vtp_preview_number(preview, 1), vtp_preview_number(preview, 2)};
    struct vtp_rect rect = rect_at(preview, 3);
    if (!vtp_preview_is(preview, "copywin")) {
        corner = (struct vtp_pos){MAX(to.top - from.top, 0), MAX(to.left - from.left, 0)};
        rect = (struct vtp_rect){.top = MAX(from.top - to.top, 0),
                                 .left = MAX(from.left - to.left, 0),
                                 .bottom = MIN(from.bottom, to.bottom) - to.top,
                                 .right = MIN(from.right, to.right) - to.left};
    }
    preview->copies = rect.top <= rect.bottom && rect.left <= rect.right;
    preview->source = vtp_window_rect_at(rect, corner);
    preview->destination = rect;
}

struct vtp_call_preview vtp_call_preview_of(const struct vtp_tracked_state *state,
                                            const struct vtp_random_call *call)
{
    const struct vtp_tracked_window *own = &state->windows[call->window];
    struct vtp_call_preview preview = {
        .state = state,
        .own = own,
        .call = call,
        .win = own->win,
        .target = own->win,
        .cursor = call->moves ? call->to : (struct vtp_pos){getcury(own->win), getcurx(own->win)},
        .wrap_after = own->wrap,
    };
    preview.moved_outside = !vtp_rect_contains(vtp_window_extent(own->win), preview.cursor);
    if (preview.moved_outside)
        return preview;
    preview.draws = call->row->traits & VTP_DRAWS;
    if (call->row->group == VTP_GROUP_COPY) {
        preview.target = state->windows[call->arguments[0].number].win;
        find_copy(&preview);
    }
    find_staging(&preview);

    const struct vtp_text_outcome outcome =
        vtp_simulate_text(call, own->win, preview.cursor, own->wrap);
    preview.events = outcome.events;
    preview.wrap_after = outcome.wrap;
    return preview;
}

struct vtp_rect vtp_preview_rest_of_line(const struct vtp_call_preview *preview, int n)
{
    return vtp_window_rest_of_line(preview->win, preview->cursor, n);
}

#include "scenario/input.h"

#include "emulator/event.h"

bool vtp_scenario_input(const struct vtp_action *action, guint index, struct vtp_emulator *emulator,
                        GString *out, GError **error)
{
    struct vtp_event event;

    switch (action->kind) {
    case VTP_ACTION_KEYS:
        event = (struct vtp_event){.kind = VTP_EVENT_KEY,
                                   .key = g_array_index(action->keys, struct vtp_key, index)};
        break;
    case VTP_ACTION_PASTE:
        event = (struct vtp_event){
            .kind = VTP_EVENT_PASTE, .text = action->bytes->str, .length = action->bytes->len};
        break;
    case VTP_ACTION_MOUSE:
        event = (struct vtp_event){.kind = VTP_EVENT_MOUSE, .mouse = action->mouse};
        break;
    case VTP_ACTION_FOCUS:
        event = (struct vtp_event){.kind = VTP_EVENT_FOCUS, .focused = action->focused};
        break;
    default:
        g_string_append_len(out, action->bytes->str, (gssize)action->bytes->len);
        return true;
    }
    return vtp_event_encode(emulator, &event, out, error);
}

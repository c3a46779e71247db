#include "emulator/event.h"

#include "base/error.h"

/* An emulator with a keyboard of its own may well tell apart the keys that xterm cannot. */
static bool check_is_wanted(const struct vtp_emulator *emulator, const struct vtp_event *event,
                            GError **error)
{
    const struct vtp_modes *modes = vtp_terminal_modes(vtp_emulator_reference(emulator));
    const bool has_own_keys = !vtp_emulator_is_builtin(emulator) &&
                              !(vtp_emulator_abilities(emulator)->borrowed & VTP_CAN_KEYS);
    g_autoptr(GString) unused = g_string_new(NULL);

    switch (event->kind) {
    case VTP_EVENT_KEY:
        return has_own_keys || vtp_input_press(unused, modes, event->key, error);
    case VTP_EVENT_MOUSE:
        return vtp_input_mouse(unused, modes, event->mouse) ||
               vtp_error_set(error, VTP_FAILED, "the program has not asked for such mouse reports");
    case VTP_EVENT_FOCUS:
        return vtp_input_focus(unused, modes, event->focused) ||
               vtp_error_set(error, VTP_FAILED, "the program has not asked for focus reports");
    default:
        return true;
    }
}

bool vtp_event_encode(struct vtp_emulator *emulator, const struct vtp_event *event, GString *out,
                      GError **error)
{
    static const char *const deeds[] = {
        [VTP_EVENT_KEY] = "press this key",
        [VTP_EVENT_MOUSE] = "use the mouse so",
        [VTP_EVENT_PASTE] = "paste",
        [VTP_EVENT_FOCUS] = "gain or lose the focus",
    };

    if (!check_is_wanted(emulator, event, error))
        return false;
    return vtp_emulator_input(emulator, event, out) ||
           (vtp_emulator_check(emulator, error) &&
            vtp_emulator_refuse(emulator, deeds[event->kind], error));
}

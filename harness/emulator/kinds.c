/* The emulators that can be asked for by name. */
#include "emulator/backend.h"

#include "base/error.h"
#include "emulator/adapter.h"
#include "emulator/libvterm/backend.h"
#include "emulator/tmux.h"

#include <string.h>

static const struct {
    const char *name;
    const struct vtp_emulator_backend *backend; /* NULL for the built-in terminal */
} kinds[] = {
    {VTP_EMULATOR_BUILTIN, NULL},
    {"libvterm", &vtp_vterm_backend},
    {"tmux", &vtp_tmux_backend},
};

struct vtp_emulator *vtp_emulator_open(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (strcmp(name, kinds[i].name) == 0)
            return kinds[i].backend ? vtp_emulator_open_backend(kinds[i].backend, NULL, error)
                                    : vtp_emulator_builtin();
        g_string_append_printf(names, "%s, ", kinds[i].name);
    }
    vtp_error_set(error, VTP_BAD_INPUT, "unknown emulator '%s'; use %sor an adapter", name,
                  names->str);
    return NULL;
}

struct vtp_emulator *vtp_emulator_open_adapter(const char *command, GError **error)
{
    return vtp_emulator_open_backend(&vtp_adapter_backend, command, error);
}

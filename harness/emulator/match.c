#include "emulator/match.h"

struct vtp_screen *vtp_match_expected(struct vtp_emulator *emulator,
                                      const struct vtp_snapshot *snapshot)
{
    struct vtp_screen *expected = vtp_snapshot_expected(snapshot, vtp_emulator_screen(emulator));

    if (expected && !vtp_emulator_is_builtin(emulator))
        vtp_abilities_reduce(vtp_emulator_abilities(emulator), expected);
    return expected;
}

bool vtp_match_snapshot(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot)
{
    if (vtp_emulator_is_builtin(emulator))
        return vtp_snapshot_matches(snapshot, vtp_emulator_screen(emulator));

    g_autoptr(vtp_screen) expected = vtp_match_expected(emulator, snapshot);
    return expected && vtp_screen_equal(expected, vtp_emulator_screen(emulator));
}

/* masks has the size of screen. */
static char *unshown_in(const struct vtp_emulator *emulator, const struct vtp_screen *screen,
                        const struct vtp_screen *masks)
{
    char *unshown = NULL;

    for (int i = 0; !unshown && i < screen->rows * screen->cols; i++)
        if (!masks->cells[i].masked)
            unshown = vtp_abilities_unshown(vtp_emulator_abilities(emulator), &screen->cells[i]);
    if (!unshown && screen->cursor_hidden && !masks->cursor_masked &&
        !vtp_emulator_can(emulator, VTP_CAN_CURSOR_VISIBILITY))
        return g_strdup(VTP_UNSHOWN_CURSOR);
    return unshown;
}

char *vtp_match_unshown(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot)
{
    if (vtp_emulator_is_builtin(emulator))
        return NULL;

    const struct vtp_screen *asked = vtp_terminal_screen(vtp_emulator_reference(emulator));
    g_autoptr(vtp_screen) expected = snapshot ? vtp_snapshot_expected(snapshot, asked) : NULL;
    if (!expected || !vtp_size_equal(vtp_screen_size(expected), vtp_screen_size(asked)))
        return unshown_in(emulator, asked, asked);

    char *unshown = unshown_in(emulator, expected, expected);
    return unshown ? unshown : unshown_in(emulator, asked, expected);
}

char *vtp_match_odd_mode(struct vtp_emulator *emulator)
{
    const struct vtp_modes *own = vtp_emulator_modes(emulator);
    const struct vtp_modes *asked = vtp_terminal_modes(vtp_emulator_reference(emulator));

    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++)
        if (own->on[mode] != asked->on[mode])
            return g_strdup_printf("%s %s", vtp_mode_name(mode), own->on[mode] ? "on" : "off");
    return NULL;
}

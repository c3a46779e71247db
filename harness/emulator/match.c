#include "emulator/match.h"

#include "terminal/printed.h"

/* Only the reference keeps a scrollback. */
struct vtp_screen *vtp_match_actual(struct vtp_emulator *emulator,
                                    const struct vtp_snapshot *snapshot)
{
    return snapshot && snapshot->form.scrollback
               ? vtp_printed_scrollback_and_screen(vtp_emulator_reference(emulator))
               : vtp_screen_copy(vtp_emulator_screen(emulator));
}

struct vtp_screen *vtp_match_expected(struct vtp_emulator *emulator,
                                      const struct vtp_snapshot *snapshot)
{
    g_autoptr(vtp_screen) actual = vtp_match_actual(emulator, snapshot);
    struct vtp_screen *expected = vtp_snapshot_expected(snapshot, actual);

    if (expected && !vtp_emulator_is_builtin(emulator) && !snapshot->form.scrollback)
        vtp_abilities_reduce(vtp_emulator_abilities(emulator), expected);
    return expected;
}

bool vtp_match_snapshot(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot)
{
    if (vtp_emulator_is_builtin(emulator) && !snapshot->form.scrollback)
        return vtp_snapshot_matches(snapshot, vtp_emulator_screen(emulator));

    g_autoptr(vtp_screen) expected = vtp_match_expected(emulator, snapshot);
    g_autoptr(vtp_screen) actual = vtp_match_actual(emulator, snapshot);
    return expected && vtp_screen_equal(expected, actual);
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

static void mask_unjudged_styles(struct vtp_screen *expected, struct vtp_snapshot_form form)
{
    for (int row = 0; row < expected->rows; row++)
        if (form.text_only ||
            (form.row_count && (row < form.first_row || row >= form.first_row + form.row_count)))
            for (int col = 0; col < expected->cols; col++)
                vtp_screen_edit(expected, row, col)->masked = true;
}

char *vtp_match_unshown(struct vtp_emulator *emulator, const struct vtp_snapshot *snapshot)
{
    if (vtp_emulator_is_builtin(emulator))
        return NULL;
    if (snapshot && snapshot->form.scrollback)
        return g_strdup("the scrollback");

    const struct vtp_screen *asked = vtp_terminal_screen(vtp_emulator_reference(emulator));
    g_autoptr(vtp_screen) expected = snapshot ? vtp_snapshot_expected(snapshot, asked) : NULL;
    if (!expected || !vtp_size_equal(vtp_screen_size(expected), vtp_screen_size(asked)))
        return unshown_in(emulator, asked, asked);

    mask_unjudged_styles(expected, snapshot->form);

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

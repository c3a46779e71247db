/* The expectations about how things stand now, a function each. */
#include "scenario/judge.h"

#include "emulator/match.h"
#include "program/unrestored.h"

#include <string.h>

static void describe_cursor(struct vtp_pos pos, bool hidden, GString *account)
{
    g_string_append_printf(account, "%s at %d,%d", hidden ? "hidden" : "visible", pos.row, pos.col);
}

static void describe_difference(const struct vtp_screen *expected, const struct vtp_screen *actual,
                                GString *account)
{
    int count = 0;
    int first = 0;

    if (expected->rows != actual->rows) {
        g_string_append_printf(account, "the scrollback and the screen have %d rows, not %d",
                               actual->rows, expected->rows);
        return;
    }
    for (int i = 0; i < actual->rows * actual->cols; i++)
        if (!vtp_cell_equal(&expected->cells[i], &actual->cells[i]) && count++ == 0)
            first = i;
    if (count > 0) {
        g_string_append_printf(account, "the screen differs in %d cell%s at %d,%d", count,
                               count == 1 ? "," : "s, the first", first / actual->cols,
                               first % actual->cols);
        return;
    }
    g_string_append(account, "the text is right, but the cursor is ");
    describe_cursor(actual->cursor, actual->cursor_hidden, account);
    g_string_append(account, ", not ");
    describe_cursor(expected->cursor, expected->cursor_hidden, account);
}

static bool judge_screen(const struct vtp_expectation *expectation G_GNUC_UNUSED,
                         const struct vtp_evidence *evidence, GString *account)
{
    if (vtp_match_snapshot(evidence->emulator, evidence->snapshot))
        return true;

    g_autoptr(vtp_screen) expected = vtp_match_expected(evidence->emulator, evidence->snapshot);
    g_autoptr(vtp_screen) actual = vtp_match_actual(evidence->emulator, evidence->snapshot);
    if (expected)
        describe_difference(expected, actual, account);
    else
        g_string_append(account, "the screen block has no rows yet; if the actual screen is right, "
                                 "--update fills it in");
    return false;
}

static bool judge_cursor(const struct vtp_expectation *expectation,
                         const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_pos pos = vtp_emulator_screen(evidence->emulator)->cursor;
    const bool hidden = !vtp_emulator_modes(evidence->emulator)->on[VTP_MODE_CURSOR_VISIBLE];

    describe_cursor(pos, hidden, g_string_append(account, "the cursor is "));
    return vtp_pos_equal(pos, expectation->pos) &&
           !(hidden ? expectation->visible : expectation->hidden);
}

static bool judge_cursor_look(const struct vtp_expectation *expectation,
                              const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_modes *modes =
        vtp_emulator_can(evidence->emulator, VTP_CAN_CURSOR_SHAPE)
            ? vtp_emulator_modes(evidence->emulator)
            : vtp_terminal_modes(vtp_emulator_reference(evidence->emulator));
    const enum vtp_cursor_shape shape = vtp_modes_cursor_shape(modes);
    const bool blinks = vtp_modes_cursor_blinks(modes);

    g_string_append_printf(account, "the cursor is a %s %s", blinks ? "blinking" : "steady",
                           vtp_cursor_shape_name(shape));
    return expectation->cursor_shape == VTP_CURSOR_BLINKS ? blinks
                                                          : expectation->cursor_shape == (int)shape;
}

static bool report_switch(bool on, GString *account)
{
    g_string_append(account, on ? "that is on" : "that is off");
    return on;
}

static bool judge_modes(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_modes *modes = vtp_emulator_modes(evidence->emulator);
    const struct vtp_named_modes *wanted = expectation->named_modes;
    bool on = false;

    for (int mode = 0; mode < VTP_MODE_COUNT; mode++)
        on = on || ((wanted->modes >> mode & 1) && modes->on[mode] != wanted->inverted);
    return report_switch(on, account);
}

/* A program's tty is read now, into storage. NULL if there is no tty. */
static const struct vtp_tty_state *tty_of(const struct vtp_evidence *evidence,
                                          struct vtp_tty_state *storage)
{
    if (!evidence->pty)
        return evidence->tty;
    vtp_unrestored_read_tty(vtp_emulator_size(evidence->emulator), evidence->pty, storage);
    return storage;
}

static bool judge_tty(const struct vtp_expectation *expectation,
                      const struct vtp_evidence *evidence, GString *account)
{
    struct vtp_tty_state storage;
    const struct vtp_tty_state *tty = tty_of(evidence, &storage);

    if (expectation->tty_mode >= 0)
        return report_switch(tty->flags >> expectation->tty_mode & 1, account);

    const int value = expectation->tty_mode == VTP_TTY_MIN ? tty->min : tty->time;
    g_string_append_printf(account, "that is %d", value);
    return value == expectation->tty_value;
}

static bool judge_restore(const struct vtp_expectation *expectation G_GNUC_UNUSED,
                          const struct vtp_evidence *evidence, GString *account)
{
    struct vtp_tty_state storage;
    g_autofree char *unrestored =
        vtp_unrestored_list_on(evidence->emulator, tty_of(evidence, &storage));

    g_string_append_printf(account, "it is left with %s",
                           unrestored ? unrestored : "nothing changed");
    return !unrestored;
}

static void describe_job(const struct vtp_job *job, GString *account)
{
    static const char *const states[] = {[VTP_JOB_IDLE] = "no call is running",
                                         [VTP_JOB_BLOCKED] = "the call is blocked",
                                         [VTP_JOB_STOPPED] = "the process is stopped"};

    if (job->state == VTP_JOB_ENDED) {
        g_autofree char *ending = vtp_pty_exit_describe(job->ending);
        g_string_append_printf(account, "the process %s", ending);
    } else {
        g_string_append(account, states[job->state]);
    }
}

static bool judge_job(const struct vtp_expectation *expectation,
                      const struct vtp_evidence *evidence, GString *account)
{
    const bool asks_block = expectation->kind == VTP_EXPECT_BLOCK;

    if (asks_block && evidence->job->state == VTP_JOB_IDLE)
        g_string_append(account, "the call has returned");
    else
        describe_job(evidence->job, account);
    return evidence->job->state == (asks_block ? VTP_JOB_BLOCKED : VTP_JOB_STOPPED);
}

static bool judge_exit(const struct vtp_expectation *expectation,
                       const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_job *job = evidence->job;
    struct vtp_pty_exit ending = job ? job->ending : (struct vtp_pty_exit){0};
    const bool ended =
        job ? job->state == VTP_JOB_ENDED : vtp_pty_has_ended(evidence->pty, false, &ending);
    const bool any_way = !expectation->signal_number && expectation->count.most == G_MAXINT;

    if (job) {
        describe_job(job, account);
    } else {
        g_autofree char *ending_text = vtp_pty_describe(evidence->pty);
        g_string_append_printf(account, "the program %s", ending_text);
    }
    /* A crash is not an exit, but neither does it meet `must not exit`. */
    if (!ended || (any_way && expectation->negated))
        return ended;
    if (ending.signal_number)
        return ending.signal_number == expectation->signal_number;
    return (!expectation->signal_number || expectation->or_signal) &&
           vtp_range_contains(expectation->count, ending.status);
}

/* What the emulator lacks, if it cannot show the expectation at all; else NULL. */
static const char *lacking(const struct vtp_expectation *expectation,
                           const struct vtp_emulator *emulator)
{
    const struct vtp_abilities *abilities = vtp_emulator_abilities(emulator);

    switch (expectation->kind) {
    case VTP_EXPECT_WRITE:
        return NULL;
    case VTP_EXPECT_EVENT:
        return abilities->effects >> expectation->event & 1 ? NULL : "this effect";
    case VTP_EXPECT_CURSOR:
        return (expectation->hidden || expectation->visible) &&
                       !vtp_emulator_can(emulator, VTP_CAN_CURSOR_VISIBILITY)
                   ? VTP_UNSHOWN_CURSOR
                   : NULL;
    case VTP_EXPECT_MODES:
        return expectation->named_modes->modes & ~abilities->modes ? "this mode" : NULL;
    case VTP_EXPECT_TITLE:
        return vtp_emulator_can(emulator, VTP_CAN_TITLE) ? NULL : "the title";
    default:
        return vtp_expectation_is_effect(expectation) &&
                       !vtp_emulator_can(emulator, VTP_CAN_EFFECTS)
                   ? "effects"
                   : NULL;
    }
}

/* These are judged on the reference, so that a program's next step still waits for them. */
static const char *left_to_reference(enum vtp_expectation_kind kind,
                                     const struct vtp_emulator *emulator)
{
    if (kind == VTP_EXPECT_PRINTED && !vtp_emulator_can(emulator, VTP_CAN_SCROLLBACK))
        return "the scrollback";
    if (kind == VTP_EXPECT_CLIPBOARD && !vtp_emulator_can(emulator, VTP_CAN_INTERNALS))
        return "the clipboard";
    if (kind == VTP_EXPECT_CURSOR_LOOK && !vtp_emulator_can(emulator, VTP_CAN_CURSOR_SHAPE))
        return "the cursor's shape";
    return NULL;
}

char *vtp_judge_unshown(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence)
{
    const char *unshown = left_to_reference(expectation->kind, evidence->emulator);

    if (expectation->kind == VTP_EXPECT_SCREEN)
        return vtp_match_unshown(evidence->emulator, evidence->snapshot);
    if (expectation->kind == VTP_EXPECT_SHOW || expectation->kind == VTP_EXPECT_WAIT)
        return vtp_sought_unshown(&expectation->sought, evidence->emulator);
    return g_strdup(unshown ? unshown : lacking(expectation, evidence->emulator));
}

bool vtp_judge(const struct vtp_expectation *expectation, const struct vtp_evidence *evidence,
               GString *account)
{
    static bool (*const judges[VTP_EXPECT_COUNT])(const struct vtp_expectation *,
                                                  const struct vtp_evidence *, GString *) = {
        [VTP_EXPECT_SCREEN] = judge_screen,
        [VTP_EXPECT_CURSOR] = judge_cursor,
        [VTP_EXPECT_SHOW] = vtp_judge_text,
        [VTP_EXPECT_MODES] = judge_modes,
        [VTP_EXPECT_TITLE] = vtp_judge_text,
        [VTP_EXPECT_RESTORE] = judge_restore,
        [VTP_EXPECT_TTY] = judge_tty,
        [VTP_EXPECT_EXIT] = judge_exit,
        [VTP_EXPECT_WAIT] = vtp_judge_text,
        [VTP_EXPECT_BLOCK] = judge_job,
        [VTP_EXPECT_STOP] = judge_job,
        [VTP_EXPECT_PRINTED] = vtp_judge_text,
        [VTP_EXPECT_CLIPBOARD] = vtp_judge_text,
        [VTP_EXPECT_FILE] = vtp_judge_text,
        [VTP_EXPECT_CURSOR_LOOK] = judge_cursor_look,
    };

    if (lacking(expectation, evidence->emulator))
        return true;

    const bool is_so = vtp_expectation_is_effect(expectation)
                           ? vtp_judge_effect(expectation, evidence, account)
                           : judges[expectation->kind](expectation, evidence, account);

    return is_so != expectation->negated;
}

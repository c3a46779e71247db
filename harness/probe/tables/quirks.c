/*
 * The quirks of old hardware, which programs go to lengths to work around. The model has none of
 * them, so an entry that lists one fails if the terminal matches the model.
 */
#include "probe/cases.h"

static void judge_quirk(struct vtp_probe_run *run, uint64_t needs, const char *instead)
{
    if (!vtp_trial_can_read(run, needs))
        return;
    if (vtp_trial_matches(run))
        vtp_probe_fail(run, "the entry has %s, but on this terminal %s", run->probe->name, instead);
    else
        vtp_probe_unverified(run, "the terminal does something unusual here, which is not probed");
}

static void begin_quirk(struct vtp_probe_run *run)
{
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_move(run, 4, 2);
    vtp_trial_end_preamble(run);
}

static void probe_overstrike(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_type(run, "_");
    judge_quirk(run, VTP_FACET_TEXT, "an underscore replaces the character that was there");
}

static void probe_hz(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_type(run, "~x");
    judge_quirk(run, VTP_FACET_TEXT, "a tilde shows as any character does");
}

static void probe_xt(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_add_bytes(run, "\t");
    run->ignored |= VTP_FACET_CURSOR;
    judge_quirk(run, VTP_FACET_TEXT, "a tab leaves the text that it passes");
}

static void type_in_standout(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_pen(run, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_trial_type(run, "w");
    vtp_trial_pen(run, (struct vtp_pen){0});
}

static void probe_xhp(struct vtp_probe_run *run)
{
    type_in_standout(run);
    vtp_trial_move(run, 4, 2);
    vtp_trial_type(run, "x");
    judge_quirk(run, VTP_FACET_STYLES, "plain text replaces standout");
}

static void probe_xmc(struct vtp_probe_run *run)
{
    type_in_standout(run);
    if (run->capability->number == 0)
        vtp_trial_judge(run, VTP_FACET_CURSOR);
    else
        judge_quirk(run, VTP_FACET_CURSOR, "a change of attributes takes up no cell");
}

/* The test in terminfo(5), "Insert/Delete Character": a gap that nobody typed must not close. */
static void probe_in(struct vtp_probe_run *run)
{
    begin_quirk(run);
    const struct vtp_pos at = run->start;
    vtp_trial_add_bytes(run, "\033[2J");
    vtp_model_erase(&run->expected, vtp_model_whole(&run->expected));
    vtp_trial_move(run, at.row, at.col);
    vtp_trial_type(run, "abc");
    vtp_trial_move(run, at.row, at.col + 7);
    vtp_trial_type(run, "def");
    vtp_trial_move(run, at.row, at.col);
    vtp_trial_mode(run, VTP_MODE_INSERT, true);
    vtp_trial_type(run, "xy");
    judge_quirk(run, VTP_FACET_TEXT, "inserting shifts untyped blanks as it does text");
}

static void probe_da(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_scroll(run, 1);
    vtp_trial_scroll(run, -1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled off the top comes back blank");
}

static void probe_db(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_scroll(run, -1);
    vtp_trial_scroll(run, 1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled off the bottom comes back blank");
}

/* The test in terminfo(5), "Insert/delete line and vertical motions". */
static void probe_ndscr(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_trial_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_trial_scroll(run, -1);
    vtp_trial_scroll(run, 1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled out of a region comes back blank");
}

const struct vtp_probe vtp_probe_quirks[] = {
    VTP_FLAG("os", "characters overstrike", probe_overstrike),
    VTP_FLAG("ul", "an underscore overstrikes", probe_overstrike),
    VTP_FLAG("hz", "a tilde cannot be shown", probe_hz),
    VTP_FLAG("xt", "tabs erase the text that they pass", probe_xt),
    VTP_FLAG("xhp", "standout is not erased by writing over it", probe_xhp),
    VTP_FLAG("in", "inserting closes up blanks that were not typed", probe_in),
    VTP_FLAG("da", "lines are kept above the screen", probe_da),
    VTP_FLAG("db", "lines are kept below the screen", probe_db),
    VTP_FLAG("ndscr", "lines are kept outside a scrolling region", probe_ndscr),
    VTP_NUMBER("xmc", "is the number of blanks that a change of attributes leaves", probe_xmc),
    {0},
};

/*
 * The quirks of old hardware, which programs go to lengths to work around. The model is of a
 * terminal without them, so it is wrong to claim one if the model holds.
 */
#include "probe/cases.h"
#include "probe/preamble.h"

static void judge_quirk(struct vtp_probe_run *run, uint64_t needs, const char *instead)
{
    if (!vtp_probe_run_can_read(run, needs))
        return;
    if (vtp_probe_run_holds(run))
        vtp_probe_run_fail(run, "the entry has %s, but on this terminal %s", run->probe->name,
                           instead);
    else
        vtp_probe_run_doubt(run, "the terminal does something unusual here, which is not probed");
}

static void begin_quirk(struct vtp_probe_run *run)
{
    vtp_probe_run_begin(run, VTP_PROBE_RUN_SMALL);
    vtp_preamble_move(run, 4, 2);
    vtp_probe_run_mark(run);
}

static void probe_overstrike(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_type(run, "_");
    judge_quirk(run, VTP_FACET_TEXT, "an underscore replaces the character that was there");
}

static void probe_hz(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_type(run, "~x");
    judge_quirk(run, VTP_FACET_TEXT, "a tilde shows as any character does");
}

static void probe_xt(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_bytes(run, "\t");
    run->ignored |= VTP_FACET_CURSOR;
    judge_quirk(run, VTP_FACET_TEXT, "a tab leaves the text that it passes");
}

static void type_in_standout(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_pen(run, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_preamble_type(run, "w");
    vtp_preamble_pen(run, (struct vtp_pen){0});
}

static void probe_xhp(struct vtp_probe_run *run)
{
    type_in_standout(run);
    vtp_preamble_move(run, 4, 2);
    vtp_preamble_type(run, "x");
    judge_quirk(run, VTP_FACET_STYLES, "plain text replaces standout");
}

static void probe_xmc(struct vtp_probe_run *run)
{
    type_in_standout(run);
    if (run->capability->number == 0)
        vtp_probe_run_judge(run, VTP_FACET_CURSOR);
    else
        judge_quirk(run, VTP_FACET_CURSOR, "a change of attributes takes up no cell");
}

/* The test in terminfo(5), "Insert/Delete Character": a gap that nobody typed must not close. */
static void probe_in(struct vtp_probe_run *run)
{
    begin_quirk(run);
    const struct vtp_pos at = run->start;
    vtp_preamble_bytes(run, "\033[2J");
    vtp_model_erase(&run->expected, vtp_model_whole(&run->expected));
    vtp_preamble_move(run, at.row, at.col);
    vtp_preamble_type(run, "abc");
    vtp_preamble_move(run, at.row, at.col + 7);
    vtp_preamble_type(run, "def");
    vtp_preamble_move(run, at.row, at.col);
    vtp_preamble_mode(run, VTP_MODE_INSERT, true);
    vtp_preamble_type(run, "xy");
    judge_quirk(run, VTP_FACET_TEXT, "inserting shifts untyped blanks as it does text");
}

static void probe_da(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_scroll(run, 1);
    vtp_preamble_scroll(run, -1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled off the top comes back blank");
}

static void probe_db(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_scroll(run, -1);
    vtp_preamble_scroll(run, 1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled off the bottom comes back blank");
}

/* The test in terminfo(5), "Insert/delete line and vertical motions". */
static void probe_ndscr(struct vtp_probe_run *run)
{
    begin_quirk(run);
    vtp_preamble_region(run, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_preamble_scroll(run, -1);
    vtp_preamble_scroll(run, 1);
    judge_quirk(run, VTP_FACET_TEXT, "a line that has scrolled out of a region comes back blank");
}

#define QUIRK(probe) .run = (probe), .kind = VTP_CAPABILITY_FLAG

const struct vtp_probe vtp_probe_quirks[] = {
    {"os", 0, NULL, "characters overstrike", QUIRK(probe_overstrike)},
    {"ul", 0, NULL, "an underscore overstrikes", QUIRK(probe_overstrike)},
    {"hz", 0, NULL, "a tilde cannot be shown", QUIRK(probe_hz)},
    {"xt", 0, NULL, "tabs erase the text that they pass", QUIRK(probe_xt)},
    {"xhp", 0, NULL, "standout is not erased by writing over it", QUIRK(probe_xhp)},
    {"in", 0, NULL, "inserting closes up blanks that were not typed", QUIRK(probe_in)},
    {"da", 0, NULL, "lines are kept above the screen", QUIRK(probe_da)},
    {"db", 0, NULL, "lines are kept below the screen", QUIRK(probe_db)},
    {"ndscr", 0, NULL, "lines are kept outside a scrolling region", QUIRK(probe_ndscr)},
    {"xmc", 0, NULL, "is the number of blanks that a change of attributes leaves", .run = probe_xmc,
     .kind = VTP_CAPABILITY_NUMBER},
    {0},
};

/*
 * The quirks of old hardware, which programs go to lengths to work around. The model is of a
 * terminal without them, so it is wrong to claim one if the model holds.
 */
#include "terminfo/cases.h"
#include "terminfo/scene.h"

static void judge_quirk(struct vtp_exam *exam, uint64_t needs, const char *instead)
{
    if (!vtp_exam_can_read(exam, needs))
        return;
    if (vtp_exam_holds(exam))
        vtp_exam_fail(exam, "the entry has %s, but on this terminal %s", exam->probe->name,
                      instead);
    else
        vtp_exam_doubt(exam, "the terminal does something unusual here, which is not probed");
}

static void begin_quirk(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_scene_move(exam, 4, 2);
    vtp_exam_mark(exam);
}

static void probe_overstrike(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_type(exam, "_");
    judge_quirk(exam, VTP_FACET_TEXT, "an underscore replaces the character that was there");
}

static void probe_hz(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_type(exam, "~x");
    judge_quirk(exam, VTP_FACET_TEXT, "a tilde shows as any character does");
}

static void probe_xt(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_bytes(exam, "\t");
    exam->ignored |= VTP_FACET_CURSOR;
    judge_quirk(exam, VTP_FACET_TEXT, "a tab leaves the text that it passes");
}

static void type_in_standout(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_pen(exam, (struct vtp_pen){.attributes = VTP_REVERSE});
    vtp_scene_type(exam, "w");
    vtp_scene_pen(exam, (struct vtp_pen){0});
}

static void probe_xhp(struct vtp_exam *exam)
{
    type_in_standout(exam);
    vtp_scene_move(exam, 4, 2);
    vtp_scene_type(exam, "x");
    judge_quirk(exam, VTP_FACET_STYLES, "plain text replaces standout");
}

static void probe_xmc(struct vtp_exam *exam)
{
    type_in_standout(exam);
    if (exam->claim->number == 0)
        vtp_exam_judge(exam, VTP_FACET_CURSOR);
    else
        judge_quirk(exam, VTP_FACET_CURSOR, "a change of attributes takes up no cell");
}

/* The test in terminfo(5), "Insert/Delete Character": a gap that nobody typed must not close. */
static void probe_in(struct vtp_exam *exam)
{
    begin_quirk(exam);
    const struct vtp_pos at = exam->start;
    vtp_scene_bytes(exam, "\033[2J");
    vtp_model_erase(&exam->expected, vtp_model_whole(&exam->expected));
    vtp_scene_move(exam, at.row, at.col);
    vtp_scene_type(exam, "abc");
    vtp_scene_move(exam, at.row, at.col + 7);
    vtp_scene_type(exam, "def");
    vtp_scene_move(exam, at.row, at.col);
    vtp_scene_mode(exam, VTP_MODE_INSERT, true);
    vtp_scene_type(exam, "xy");
    judge_quirk(exam, VTP_FACET_TEXT, "inserting shifts untyped blanks as it does text");
}

static void probe_da(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_scroll(exam, 1);
    vtp_scene_scroll(exam, -1);
    judge_quirk(exam, VTP_FACET_TEXT, "a line that has scrolled off the top comes back blank");
}

static void probe_db(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_scroll(exam, -1);
    vtp_scene_scroll(exam, 1);
    judge_quirk(exam, VTP_FACET_TEXT, "a line that has scrolled off the bottom comes back blank");
}

/* The test in terminfo(5), "Insert/delete line and vertical motions". */
static void probe_ndscr(struct vtp_exam *exam)
{
    begin_quirk(exam);
    vtp_scene_region(exam, VTP_CASE_TOP, VTP_CASE_BOTTOM);
    vtp_scene_scroll(exam, -1);
    vtp_scene_scroll(exam, 1);
    judge_quirk(exam, VTP_FACET_TEXT, "a line that has scrolled out of a region comes back blank");
}

#define QUIRK(probe) .run = (probe), .kind = VTP_CLAIM_FLAG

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
     .kind = VTP_CLAIM_NUMBER},
    {0},
};

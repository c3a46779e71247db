/* Attributes: each one, its exit, sgr and sgr0. */
#include "probe/ansi.h"
#include "probe/pen_trial.h"

/* sgr's parameters, from 0. */
enum {
    STANDOUT = 0,
    PROTECT = 7,
    ALTCHARSET = 8,
};

static const struct vtp_pen plain = {0};
static const struct vtp_pen reverse = {.attributes = VTP_REVERSE};
static const struct vtc_param sgr_standout[VTC_FORMAT_PARAMS] = {{.number = 1}};

/* What each of sgr's parameters stands for, where terminfo(5) fixes that. */
static const struct {
    const char *capability;
    struct vtp_pen pen;
} sgr_parameters[VTC_FORMAT_PARAMS] = {
    {"smso", {0}},
    {"smul", {.underline = VTP_UNDERLINE_SINGLE}},
    {"rev", {.attributes = VTP_REVERSE}},
    {"blink", {.attributes = VTP_BLINK}},
    {"dim", {.attributes = VTP_DIM}},
    {"bold", {.attributes = VTP_BOLD}},
    {"invis", {.attributes = VTP_CONCEAL}},
    {"prot", {0}},
    {"smacs", {0}},
};

static struct vtp_pen merge(struct vtp_pen a, struct vtp_pen b)
{
    return (struct vtp_pen){
        .fg = b.fg ? b.fg : a.fg,
        .bg = b.bg ? b.bg : a.bg,
        .underline_color = b.underline_color ? b.underline_color : a.underline_color,
        .attributes = a.attributes | b.attributes,
        .underline = b.underline ? b.underline : a.underline,
    };
}

static bool includes(struct vtp_pen whole, struct vtp_pen part)
{
    return vtp_pen_equal(merge(whole, part), whole);
}

/* terminfo(5) lets such a string turn other attributes off, so it is tried only on a plain pen. */
static void probe_enter(struct vtp_probe_run *run)
{
    vtp_pen_trial_change(run, plain, NULL, run->probe->pen);
}

static void probe_exit(struct vtp_probe_run *run)
{
    const struct vtp_pen own = run->probe->pen;
    /* A picture of blinking text takes a second. */
    const uint16_t blink = run->target->illustrate ? 0 : VTP_BLINK;
    const struct vtp_pen others = {
        .attributes = (VTP_BOLD | blink | VTP_REVERSE | VTP_ITALIC) & ~own.attributes,
        .underline = own.underline ? VTP_UNDERLINE_NONE : VTP_UNDERLINE_SINGLE,
    };
    vtp_pen_trial_exit(run, own, plain);
    vtp_pen_trial_exit(run, merge(own, others), others);
}

static bool ended_by_rmso(struct vtp_probe_run *run, struct vtp_pen standout)
{
    struct vtp_pen left;
    return vtp_pen_trial_observe(run, standout, "rmso", NULL, &left) && vtp_pen_equal(left, plain);
}

/* Standout is any visible pen. If rmso ends sgr's standout but not smso's, smso is at fault. */
static void probe_smso(struct vtp_probe_run *run)
{
    struct vtp_pen own = reverse;
    struct vtp_pen others = reverse;
    vtp_pen_trial_observe(run, plain, "smso", NULL, &own);
    vtp_pen_trial_observe(run, plain, "sgr", sgr_standout, &others);
    const bool shows = !vtp_pen_equal(own, plain) && !(own.attributes & VTP_CONCEAL);
    if (vtp_pen_equal(others, plain))
        others = reverse;
    if (!shows || (!ended_by_rmso(run, own) && ended_by_rmso(run, others)))
        own = others;
    vtp_pen_trial_change(run, plain, NULL, own);
}

/* The pen of the entry's smso if that has passed, and otherwise the given one. */
static struct vtp_pen standout_or(struct vtp_probe_run *run, struct vtp_pen pen)
{
    if (vtp_caps_passed(run->caps, "smso"))
        vtp_pen_trial_observe(run, plain, "smso", NULL, &pen);
    return pen;
}

static void probe_rmso(struct vtp_probe_run *run)
{
    if (!vtp_caps_passed(run->caps, "smso") && !ended_by_rmso(run, reverse) &&
        (run->target->readable & VTP_FACET_PEN)) {
        vtp_probe_unverified(run, "what it has to end is not known, since smso did not pass");
        return;
    }
    vtp_pen_trial_exit(run, standout_or(run, reverse), plain);
}

/* Every attribute that the entry can turn on. */
static struct vtp_pen all_attributes(struct vtp_probe_run *run, bool beyond_sgr)
{
    struct vtp_pen pen = standout_or(run, plain);
    for (size_t i = 0; i < G_N_ELEMENTS(sgr_parameters); i++) {
        if (vtp_caps_passed(run->caps, sgr_parameters[i].capability))
            pen = merge(pen, sgr_parameters[i].pen);
    }
    if (beyond_sgr && vtp_caps_passed(run->caps, "sitm"))
        pen.attributes |= VTP_ITALIC;
    if (beyond_sgr && vtp_caps_passed(run->caps, "smxx"))
        pen.attributes |= VTP_STRIKE;
    return pen;
}

static void probe_sgr0(struct vtp_probe_run *run)
{
    const struct vtp_pen all = all_attributes(run, true);
    vtp_pen_trial_change(run, vtp_pen_equal(all, plain) ? reverse : all, NULL, plain);

    /* An entry without sgr may come from termcap, where sgr0 leaves line drawing alone. */
    vtp_pen_trial_begin(run, plain);
    if (!vtp_caps_find(run->caps, "sgr") || !vtp_pen_trial_start_line_drawing(run))
        return;
    vtp_trial_send(run, NULL);
    vtp_pen_trial_expect_lines(run, false);
    vtp_trial_judge(run, VTP_FACET_GLYPHS);
}

/* What sgr has been seen to do for each parameter alone. */
struct sgr_effects {
    struct vtp_pen pens[VTC_FORMAT_PARAMS];
    bool draws_lines;
};

static void sgr_value(const void *context, int index, struct vtc_param *params,
                      struct vtp_term_state *to)
{
    const struct sgr_effects *effects = context;
    /* Count down, so that most values turn something off. Protection is invisible, so skip it. */
    const int bits = ~index & 0xff;
    to->pen = plain;
    for (int i = 0; i < VTC_FORMAT_PARAMS; i++) {
        params[i].number = i != PROTECT && (bits >> MIN(i, PROTECT) & 1);
        if (params[i].number)
            to->pen = merge(to->pen, effects->pens[i]);
    }
    to->modes.on[VTP_MODE_LINE_DRAWING] = params[ALTCHARSET].number && effects->draws_lines;
}

/* The pen to expect from one parameter of sgr, given the pen that it was seen to set. */
static struct vtp_pen sgr_expected(struct vtp_probe_run *run, int parameter, struct vtp_pen seen)
{
    const char *capability = sgr_parameters[parameter].capability;
    const bool required = vtp_caps_passed(run->caps, capability);
    if (parameter == STANDOUT) {
        /* A VT100's sgr adds bold to the reverse of its smso. */
        const struct vtp_pen standout = standout_or(run, seen);
        const bool similar = includes(seen, standout) || includes(standout, seen);
        return similar && !(required && vtp_pen_equal(seen, plain)) ? seen : standout;
    }
    /* If the single capability is absent or did not pass, sgr may do nothing, or do the same. */
    struct vtp_pen own;
    if (!required &&
        (vtp_pen_equal(seen, plain) ||
         (vtp_pen_trial_observe(run, plain, capability, NULL, &own) && vtp_pen_equal(seen, own))))
        return seen;
    return sgr_parameters[parameter].pen;
}

static void probe_sgr_line_drawing(struct vtp_probe_run *run, struct sgr_effects *effects)
{
    struct vtc_param params[VTC_FORMAT_PARAMS] = {[ALTCHARSET] = {.number = 1}};
    vtp_pen_trial_begin(run, plain);
    vtp_trial_add_bytes(run, VTP_ANSI_GRAPHICS_AS_G1);
    vtp_trial_send(run, params);
    vtp_pen_trial_expect_lines(run, true);
    effects->draws_lines = vtp_trial_matches(run);
    if (!vtp_caps_passed(run->caps, "smacs"))
        return;
    vtp_trial_judge(run, VTP_FACET_GLYPHS);

    params[ALTCHARSET].number = 0;
    vtp_pen_trial_begin(run, plain);
    vtp_pen_trial_start_line_drawing(run);
    vtp_trial_send(run, params);
    vtp_pen_trial_expect_lines(run, false);
    vtp_trial_judge(run, VTP_FACET_GLYPHS);
}

static void probe_sgr(struct vtp_probe_run *run)
{
    struct sgr_effects effects = {0};
    const struct vtc_param none[VTC_FORMAT_PARAMS] = {0};
    const struct vtp_pen all = all_attributes(run, false);
    vtp_pen_trial_change(run, all, none, plain);
    bool colored = false;
    bool saw_attribute = false;
    for (int i = 0; i < PROTECT; i++) {
        struct vtc_param params[VTC_FORMAT_PARAMS] = {0};
        params[i].number = 1;
        struct vtp_pen seen = sgr_parameters[i].pen;
        vtp_pen_trial_observe(run, plain, "sgr", params, &seen);
        effects.pens[i] = sgr_expected(run, i, seen);
        const int passes = run->passes;
        vtp_pen_trial_change(run, plain, params, effects.pens[i]);
        saw_attribute |= run->passes > passes && !vtp_pen_equal(effects.pens[i], plain);
        colored |= effects.pens[i].fg || effects.pens[i].bg;
    }
    if (!saw_attribute && run->why_unobserved)
        vtp_probe_unverified(run, "%s", run->why_unobserved);
    probe_sgr_line_drawing(run, &effects);
    /* Where attributes are shown as colours, nothing says which one wins. */
    if (!run->why_unverified && !colored)
        vtp_pen_trial_run_series(run,
                                 &(struct vtp_pen_series){.count = 256,
                                                          .context = &effects,
                                                          .value = sgr_value,
                                                          .from = all,
                                                          .preamble = VTP_ANSI_GRAPHICS_AS_G1});
}

static void probe_smulx(struct vtp_probe_run *run)
{
    const struct vtp_pen bold = {.attributes = VTP_BOLD};
    for (int style = VTP_UNDERLINE_DASHED; style >= VTP_UNDERLINE_NONE; style--) {
        struct vtp_pen from = bold;
        struct vtp_pen to = bold;
        from.underline = style ? VTP_UNDERLINE_NONE : VTP_UNDERLINE_SINGLE;
        to.underline = (uint16_t)style;
        vtp_pen_trial_change(run, from, &(struct vtc_param){.number = style}, to);
    }
}

#define ENTER(attribute) probe_enter, .pen = {.attributes = (attribute)}
#define EXIT(attribute) probe_exit, .pen = {.attributes = (attribute)}

const struct vtp_probe vtp_probe_attributes[] = {
    VTP_STRING("bold", 0, "\\E[1m", "turns on bold", ENTER(VTP_BOLD)),
    VTP_STRING("dim", 0, "\\E[2m", "turns on half-bright", ENTER(VTP_DIM)),
    VTP_STRING("blink", 0, "\\E[5m", "turns on blinking", ENTER(VTP_BLINK)),
    VTP_STRING("rev", 0, "\\E[7m", "turns on reverse video", ENTER(VTP_REVERSE)),
    VTP_STRING("invis", 0, "\\E[8m", "makes text invisible", ENTER(VTP_CONCEAL)),
    VTP_STRING("sitm", 0, "\\E[3m", "turns on italics", ENTER(VTP_ITALIC)),
    VTP_STRING("ritm", 0, "\\E[23m", "turns off italics", EXIT(VTP_ITALIC)),
    VTP_STRING("smxx", 0, "\\E[9m", "turns on crossing out", ENTER(VTP_STRIKE)),
    VTP_STRING("rmxx", 0, "\\E[29m", "turns off crossing out", EXIT(VTP_STRIKE)),
    VTP_STRING("Smol", 0, "\\E[53m", "turns on overlining", ENTER(VTP_OVERLINE)),
    VTP_STRING("Rmol", 0, "\\E[55m", "turns off overlining", EXIT(VTP_OVERLINE)),
    VTP_STRING("smul", 0, "\\E[4m", "turns on underlining", probe_enter,
               .pen = {.underline = VTP_UNDERLINE_SINGLE}),
    VTP_STRING("rmul", 0, "\\E[24m", "turns off underlining", probe_exit,
               .pen = {.underline = VTP_UNDERLINE_SINGLE}),
    VTP_STRING("Smulx", 1, "\\E[4:%p1%dm", "chooses a style of underline, from 0 (none) to 5",
               probe_smulx),
    VTP_STRING("smso", 0, "\\E[7m", "turns on a highlight that rmso ends", probe_smso),
    VTP_STRING("rmso", 0, "\\E[27m", "ends the highlight of smso", probe_rmso),
    VTP_STRING("sgr0", 0, "\\E(B\\E[m", "turns off all attributes, line drawing included",
               probe_sgr0),
    VTP_STRING(
        "sgr", 9,
        "%?%p9%t\\E(0%e\\E(B%;\\E[0%?%p6%t;1%;%?%p5%t;2%;%?%p2%t;4%;%?%p1%p3%|%t;7%;%?%p4%t;5%;"
        "%?%p7%t;8%;m",
        "sets just the given attributes, as the single capabilities do", probe_sgr),
    {0},
};

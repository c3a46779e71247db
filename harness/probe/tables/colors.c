/* Colours: the palette, direct colour, and the flags and numbers that go with them. */
#include "probe/pen_trial.h"

#include <string.h>

enum {
    BASIC_COLORS = 8,
    PALETTE_COLORS = 256,
    DIRECT_COLORS = 1 << 24,
    LEGACY_NUMBER = 32767, /* the most that the 16-bit file format holds */
    SAMPLE = 0x123456,
};

/* Trials start with this pen, to check that setting one colour changes nothing else. */
static const struct vtp_pen start_pen = {
    .fg = VTP_COLOR_INDEXED | 3, .bg = VTP_COLOR_INDEXED | 5, .underline = VTP_UNDERLINE_SINGLE};

/* No two channels are alike, so that swapping them shows. */
static const int direct_values[] = {SAMPLE,   0xff0000, 0x00ff00, 0x000100,
                                    0x010000, 0xfe80ff, 0xffffff};

/* Sets the colour that the row's pen selects: foreground, background, or else the underline's. */
static struct vtp_pen recolor(struct vtp_pen pen, const struct vtp_probe *probe, uint32_t color)
{
    *(probe->pen.fg ? &pen.fg : probe->pen.bg ? &pen.bg : &pen.underline_color) = color;
    return pen;
}

static void try_color(struct vtp_probe_run *run, int value, uint32_t kind)
{
    vtp_pen_trial_change(run, start_pen, &(struct vtc_param){.number = value},
                         recolor(start_pen, run->probe, kind | (uint32_t)value));
}

/* Some emulators show a palette's colour as RGB too. A faulty string still gets one channel right.
 */
static bool has_sample_channel(uint32_t color)
{
    for (int shift = 0; shift < 24 && (color & VTP_COLOR_RGB); shift += 8) {
        const uint32_t channel = color >> shift & 0xff;
        if (channel == SAMPLE >> 16 || channel == (SAMPLE >> 8 & 0xff) ||
            channel == (SAMPLE & 0xff))
            return true;
    }
    return false;
}

static bool selects_direct_color(struct vtp_probe_run *run, const char *name)
{
    struct vtp_pen pen;
    const struct vtc_param params[VTC_FORMAT_PARAMS] = {{.number = SAMPLE}};
    return vtp_pen_trial_observe(run, (struct vtp_pen){0}, name, params, &pen) &&
           (has_sample_channel(pen.fg) || has_sample_channel(pen.bg));
}

static bool has_direct_strings(struct vtp_probe_run *run)
{
    return selects_direct_color(run, "setaf") || selects_direct_color(run, "setab");
}

static void palette_value(const void *context, int index, struct vtc_param *params,
                          struct vtp_term_state *to)
{
    params[0].number = index;
    to->pen = recolor(to->pen, context, VTP_COLOR_INDEXED | (uint32_t)index);
}

static void try_palette(struct vtp_probe_run *run, int count)
{
    vtp_pen_trial_run_series(
        run, &(struct vtp_pen_series){
                 .count = count, .context = run->probe, .value = palette_value, .from = start_pen});
}

static void probe_direct(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(direct_values); i++)
        try_color(run, direct_values[i], VTP_COLOR_RGB);
}

/* A value below 8 may select from the palette, as it does for the setaf of direct colour. */
static void probe_setal(struct vtp_probe_run *run)
{
    probe_direct(run);
    for (int value = 0; value < BASIC_COLORS; value++) {
        struct vtp_pen seen = {0};
        const struct vtc_param params[VTC_FORMAT_PARAMS] = {{.number = value}};
        vtp_pen_trial_observe(run, start_pen, "setal", params, &seen);
        try_color(run, value,
                  seen.underline_color & VTP_COLOR_RGB ? VTP_COLOR_RGB : VTP_COLOR_INDEXED);
    }
}

static void probe_ansi_color(struct vtp_probe_run *run)
{
    const int colors = vtp_caps_number(run->caps, "colors");
    const bool declares_direct = colors > PALETTE_COLORS && vtp_caps_find(run->caps, "RGB");
    if (!declares_direct && !has_direct_strings(run)) {
        try_palette(run, colors > 0 ? MIN(colors, PALETTE_COLORS) : BASIC_COLORS);
        return;
    }
    /* CO is the number of values that still mean the palette. */
    const int indexed = vtp_caps_number(run->caps, "CO");
    try_palette(run, indexed > 0 ? MIN(indexed, PALETTE_COLORS) : BASIC_COLORS);
    if (indexed > 0 && indexed < DIRECT_COLORS)
        try_color(run, indexed, VTP_COLOR_RGB);
    probe_direct(run);
}

/* terminfo(5), "Color Handling": setf and setb have red and blue the other way round. */
static void legacy_value(const void *context, int index, struct vtc_param *params,
                         struct vtp_term_state *to)
{
    palette_value(context, (index & 2) | (index & 1) << 2 | (index & 4) >> 2, params, to);
    params[0].number = index;
}

static void probe_legacy_color(struct vtp_probe_run *run)
{
    const struct vtp_pen_series series = {
        .count = BASIC_COLORS, .context = run->probe, .value = legacy_value, .from = start_pen};
    vtp_pen_trial_run_series(run, &series);
}

static void probe_channels(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(direct_values); i++) {
        const int value = direct_values[i];
        const struct vtc_param params[] = {
            {.number = value >> 16}, {.number = value >> 8 & 0xff}, {.number = value & 0xff}};
        vtp_pen_trial_change(run, start_pen, params,
                             recolor(start_pen, run->probe, VTP_COLOR_RGB | (uint32_t)value));
    }
}

static void probe_underline_palette(struct vtp_probe_run *run)
{
    try_palette(run, PALETTE_COLORS);
}

static void probe_op(struct vtp_probe_run *run)
{
    vtp_pen_trial_exit(run, start_pen, (struct vtp_pen){.underline = start_pen.underline});
}

static void probe_ol(struct vtp_probe_run *run)
{
    vtp_pen_trial_exit(run, recolor(start_pen, run->probe, VTP_COLOR_RGB | SAMPLE), start_pen);
}

/* For a flag that promises standard sequences. */
static void try_standard(struct vtp_probe_run *run, const char *sgr, struct vtp_pen to)
{
    vtp_pen_trial_begin(run, start_pen);
    vtp_trial_end_preamble(run);
    g_string_printf(run->label, "\\E[%sm", sgr);
    g_string_append_printf(run->bytes, "\033[%sm", sgr);
    vtp_pen_trial_expect(run, to);
    vtp_trial_judge(run, VTP_FACET_PEN);
}

static void probe_ax(struct vtp_probe_run *run)
{
    try_standard(run, "39", (struct vtp_pen){.bg = start_pen.bg, .underline = start_pen.underline});
    try_standard(run, "49", (struct vtp_pen){.fg = start_pen.fg, .underline = start_pen.underline});
}

static void probe_tc(struct vtp_probe_run *run)
{
    struct vtp_pen to = start_pen;
    to.fg = to.bg = VTP_COLOR_RGB | SAMPLE;
    try_standard(run, "38;2;18;52;86;48;2;18;52;86", to);
}

static void probe_su(struct vtp_probe_run *run)
{
    struct vtp_pen to = start_pen;
    to.underline = VTP_UNDERLINE_CURLY;
    try_standard(run, "4:3", to);
}

static bool has_color_strings(struct vtp_probe_run *run)
{
    if (!vtp_caps_string(run->caps, "setaf") && !vtp_caps_string(run->caps, "setab"))
        vtp_probe_unverified(run, "the entry has no setaf or setab to try it with");
    return !run->why_unverified && vtp_trial_can_read(run, VTP_FACET_PEN);
}

static void probe_colors(struct vtp_probe_run *run)
{
    if (!has_color_strings(run))
        return;
    const int colors = run->capability->number;
    const bool direct = has_direct_strings(run);
    if (direct && colors != DIRECT_COLORS)
        vtp_probe_reject(run, "colors is %d, but setaf and setab take 24-bit colours; %s", colors,
                         colors == LEGACY_NUMBER
                             ? "a tic older than ncurses 6.1 has cut the number to 16 bits"
                             : "it should be 0x1000000, and the first use= that has it wins");
    else if (!direct && colors > PALETTE_COLORS && !vtp_caps_find(run->caps, "RGB"))
        vtp_probe_reject(run, "colors is %d, but setaf and setab select from a palette of 256",
                         colors);
    else if (vtp_caps_passed(run->caps, "setaf") || vtp_caps_passed(run->caps, "setab"))
        run->passes++;
    else
        vtp_probe_unverified(run, "neither setaf nor setab passed");
}

/* Curses numbers its pairs from 1, and keeps 0 for the terminal's own colours. */
static void probe_pairs(struct vtp_probe_run *run)
{
    if (run->capability->number < 2 && vtp_caps_number(run->caps, "colors") > 1)
        vtp_probe_reject(run, "pairs is %d, so no program can define one", run->capability->number);
    vtp_probe_none(run);
}

/* Whether the terminal keeps every part of the pen, when standard sequences set it. */
static bool keeps(struct vtp_probe_run *run, struct vtp_pen pen)
{
    vtp_pen_trial_begin(run, pen);
    vtp_trial_end_preamble(run);
    vtp_pen_trial_expect(run, pen);
    if (!vtp_trial_play(run))
        return false;
    const struct vtp_pen kept = run->actual.pen;
    return (kept.attributes & pen.attributes) == pen.attributes &&
           (kept.underline || !pen.underline) && (kept.fg || !pen.fg) && (kept.bg || !pen.bg);
}

/* A picture of a pen always fits that pen, so ask whether it also fits one without the attribute.
 */
static bool looks_the_same(struct vtp_probe_run *run, struct vtp_pen pen, struct vtp_pen other)
{
    if (!run->target->illustrate)
        return false;
    vtp_pen_trial_begin(run, pen);
    vtp_trial_end_preamble(run);
    vtp_pen_trial_expect(run, other);
    return vtp_trial_play(run) && vtp_pen_equal(run->actual.pen, other);
}

static void try_with_colors(struct vtp_probe_run *run, const char *name, bool listed)
{
    const struct vtp_pen colors = {.fg = VTP_COLOR_INDEXED | 2, .bg = VTP_COLOR_INDEXED | 4};
    struct vtp_pen pen;
    if (!vtp_caps_passed(run->caps, name) ||
        !vtp_pen_trial_observe(run, (struct vtp_pen){0}, name, NULL, &pen) || !keeps(run, colors))
        return;
    pen.fg = colors.fg;
    pen.bg = colors.bg;
    const bool kept =
        keeps(run, pen) && (vtp_pen_equal(pen, colors) || !looks_the_same(run, pen, colors));
    if (!vtp_trial_play(run))
        return;
    if (!kept && !listed)
        vtp_probe_fail(
            run, "this terminal cannot have %s together with colours, and ncv does not say so",
            name);
    else if (kept && listed)
        vtp_probe_unverified(run,
                             "this terminal keeps %s together with colours; whether they collide "
                             "when they are drawn cannot be read",
                             name);
    else
        run->passes++;
}

static void probe_ncv(struct vtp_probe_run *run)
{
    /* terminfo(5), "Color Handling": the bits of those attributes that a pen holds. */
    static const struct {
        const char *name;
        int bit;
    } attributes[] = {
        {"smso", 0}, {"smul", 1}, {"rev", 2},   {"blink", 3},
        {"dim", 4},  {"bold", 5}, {"invis", 6}, {"sitm", 15},
    };
    /* The built-in terminal keeps every attribute with colours, so it needs no ncv. */
    if (!run->capability && (!run->target->live || vtp_caps_number(run->caps, "colors") <= 0))
        return;
    if (!vtp_trial_can_read(run, VTP_FACET_PEN))
        return;
    int untried = run->capability ? run->capability->number : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
        const int mask = 1 << attributes[i].bit;
        const int passes = run->passes;
        try_with_colors(run, attributes[i].name, untried & mask);
        if (run->passes > passes)
            untried &= ~mask;
    }
    if (untried || !run->passes)
        vtp_probe_unverified(run, "it is about attributes that could not be tried with colours");
}

static void probe_rgb(struct vtp_probe_run *run)
{
    if (!run->capability) {
        if (vtp_caps_number(run->caps, "colors") > PALETTE_COLORS && has_direct_strings(run))
            vtp_probe_reject(run, "the entry lacks RGB, but setaf and setab take direct colours");
        return;
    }
    if (!has_color_strings(run))
        return;
    const struct vtp_capability *capability = run->capability;
    if (!has_direct_strings(run))
        vtp_probe_reject(run, "setaf and setab do not select direct colours; if they come from a "
                              "use=, put the one with direct colour first");
    else if (capability->kind == VTP_CAPABILITY_NUMBER
                 ? capability->number != 8
                 : capability->string && strcmp(capability->string, "8/8/8") != 0)
        vtp_probe_unverified(run, "only 8 bits for each of red, green and blue are probed");
    else
        run->passes++;
}

#define FOREGROUND .pen = {.fg = 1}
#define BACKGROUND .pen = {.bg = 1}
#define SPLIT_RGB "2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm"

const struct vtp_probe vtp_probe_colors[] = {
    VTP_STRING("setaf", 1, "\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
               "sets the foreground to any colour below colors", probe_ansi_color, FOREGROUND),
    VTP_STRING("setab", 1, "\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;5;%p1%d%;m",
               "sets the background to any colour below colors", probe_ansi_color, BACKGROUND),
    VTP_STRING("setf", 1, "\\E[3%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m",
               "sets the foreground, where 1 is blue and 4 is red", probe_legacy_color, FOREGROUND),
    VTP_STRING("setb", 1, "\\E[4%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m",
               "sets the background, where 1 is blue and 4 is red", probe_legacy_color, BACKGROUND),
    VTP_STRING("setrgbf", 3, "\\E[38:2::%p1%d:%p2%d:%p3%dm",
               "sets the foreground to red, green and blue", probe_channels, FOREGROUND),
    VTP_STRING("setrgbb", 3, "\\E[48:2::%p1%d:%p2%d:%p3%dm",
               "sets the background to red, green and blue", probe_channels, BACKGROUND),
    VTP_STRING("Setulc", 1, "\\E[58:" SPLIT_RGB, "sets the underline's colour to 0xRRGGBB",
               probe_direct),
    VTP_STRING("setal", 1, "\\E[58:" SPLIT_RGB, "sets the underline's colour to 0xRRGGBB",
               probe_setal),
    VTP_STRING("Setulc1", 1, "\\E[58:5:%p1%dm", "sets the underline's colour from the palette",
               probe_underline_palette),
    VTP_STRING("ol", 0, "\\E[59m", "restores the default colour of underlines", probe_ol),
    VTP_STRING("op", 0, "\\E[39;49m", "restores the default foreground and background", probe_op),
    VTP_NUMBER("colors", "is the number of colours that setaf and setab take", probe_colors),
    VTP_NUMBER("pairs", "is the number of colour pairs that a program can use", probe_pairs),
    VTP_NUMBER("ncv", "has a bit for each attribute that cannot be used with colours", probe_ncv,
               .traits = VTP_PROBE_WHEN_ABSENT),
    VTP_FLAG("RGB", "setaf and setab take direct colours", probe_rgb,
             .traits = VTP_PROBE_ANY_KIND | VTP_PROBE_WHEN_ABSENT),
    VTP_FLAG("AX", "SGR 39 and 49 restore the default colours", probe_ax),
    VTP_FLAG("Tc", "SGR 38;2 and 48;2 select direct colours", probe_tc),
    VTP_FLAG("Su", "SGR 4:N selects a style of underline", probe_su),
    {0},
};

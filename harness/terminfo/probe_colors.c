/* Colours: the palette's ranges, direct colour, and the claims that go with them. */
#include "terminfo/style.h"
#include "terminfo/unprobed.h"

#include <string.h>

enum {
    BASIC_COLORS = 8,
    PALETTE_COLORS = 256,
    DIRECT_COLORS = 1 << 24,
    LEGACY_NUMBER = 32767, /* the most that the 16-bit file format holds */
    SAMPLE = 0x123456,
};

/* A colour must leave the rest of the pen alone. */
static const struct vtp_pen busy = {
    .fg = VTP_COLOR_INDEXED | 3, .bg = VTP_COLOR_INDEXED | 5, .underline = VTP_UNDERLINE_SINGLE};

/* No two channels are alike, so that swapping them shows. */
static const int direct_values[] = {SAMPLE,   0xff0000, 0x00ff00, 0x000100,
                                    0x010000, 0xfe80ff, 0xffffff};

/* The row's pen marks the colour that its capability sets. */
static struct vtp_pen recolor(struct vtp_pen pen, const struct vtp_probe *probe, uint32_t color)
{
    *(probe->pen.fg ? &pen.fg : probe->pen.bg ? &pen.bg : &pen.underline_color) = color;
    return pen;
}

static void try_color(struct vtp_exam *exam, int value, uint32_t kind)
{
    vtp_style_change(exam, busy, &(struct vtc_param){.number = value},
                     recolor(busy, exam->probe, kind | (uint32_t)value));
}

static bool selects_direct_color(struct vtp_exam *exam, const char *name)
{
    struct vtp_pen pen;
    const struct vtc_param params[VTC_FORMAT_PARAMS] = {{.number = SAMPLE}};
    return vtp_style_after(exam, (struct vtp_pen){0}, name, params, &pen) &&
           ((pen.fg | pen.bg) & VTP_COLOR_RGB);
}

static bool has_direct_strings(struct vtp_exam *exam)
{
    return selects_direct_color(exam, "setaf") || selects_direct_color(exam, "setab");
}

static void palette_value(const void *context, int index, struct vtc_param *params,
                          struct vtp_view *to)
{
    params[0].number = index;
    to->pen = recolor(to->pen, context, VTP_COLOR_INDEXED | (uint32_t)index);
}

static void try_palette(struct vtp_exam *exam, int count)
{
    vtp_style_run_series(
        exam, &(struct vtp_style_series){
                  .count = count, .context = exam->probe, .value = palette_value, .from = busy});
}

static void probe_direct(struct vtp_exam *exam)
{
    for (size_t i = 0; i < G_N_ELEMENTS(direct_values); i++)
        try_color(exam, direct_values[i], VTP_COLOR_RGB);
}

static void probe_ansi_color(struct vtp_exam *exam)
{
    const int colors = vtp_claims_number(exam->claims, "colors");
    const bool claims_direct = colors > PALETTE_COLORS && vtp_claims_find(exam->claims, "RGB");
    if (!claims_direct && !has_direct_strings(exam)) {
        try_palette(exam, colors > 0 ? MIN(colors, PALETTE_COLORS) : BASIC_COLORS);
        return;
    }
    /* CO is the number of values that still mean the palette. */
    const int indexed = vtp_claims_number(exam->claims, "CO");
    try_palette(exam, indexed > 0 ? MIN(indexed, PALETTE_COLORS) : BASIC_COLORS);
    if (indexed > 0 && indexed < DIRECT_COLORS)
        try_color(exam, indexed, VTP_COLOR_RGB);
    probe_direct(exam);
}

/* terminfo(5), "Color Handling": setf and setb have red and blue the other way round. */
static void legacy_value(const void *context, int index, struct vtc_param *params,
                         struct vtp_view *to)
{
    palette_value(context, (index & 2) | (index & 1) << 2 | (index & 4) >> 2, params, to);
    params[0].number = index;
}

static void probe_legacy_color(struct vtp_exam *exam)
{
    vtp_style_run_series(exam, &(struct vtp_style_series){.count = BASIC_COLORS,
                                                          .context = exam->probe,
                                                          .value = legacy_value,
                                                          .from = busy});
}

static void probe_channels(struct vtp_exam *exam)
{
    for (size_t i = 0; i < G_N_ELEMENTS(direct_values); i++) {
        const int value = direct_values[i];
        const struct vtc_param params[] = {
            {.number = value >> 16}, {.number = value >> 8 & 0xff}, {.number = value & 0xff}};
        vtp_style_change(exam, busy, params,
                         recolor(busy, exam->probe, VTP_COLOR_RGB | (uint32_t)value));
    }
}

static void probe_underline_palette(struct vtp_exam *exam)
{
    try_palette(exam, PALETTE_COLORS);
}

static void probe_op(struct vtp_exam *exam)
{
    vtp_style_leave(exam, busy, (struct vtp_pen){.underline = busy.underline});
}

static void probe_ol(struct vtp_exam *exam)
{
    vtp_style_leave(exam, recolor(busy, exam->probe, VTP_COLOR_RGB | SAMPLE), busy);
}

/* For a flag that promises standard sequences. */
static void try_standard(struct vtp_exam *exam, const char *sgr, struct vtp_pen to)
{
    vtp_style_begin(exam, busy);
    vtp_exam_mark(exam);
    g_string_printf(exam->call, "\\E[%sm", sgr);
    g_string_append_printf(exam->bytes, "\033[%sm", sgr);
    vtp_style_expect(exam, to);
    vtp_exam_judge(exam, VTP_FACET_PEN);
}

static void probe_ax(struct vtp_exam *exam)
{
    try_standard(exam, "39", (struct vtp_pen){.bg = busy.bg, .underline = busy.underline});
    try_standard(exam, "49", (struct vtp_pen){.fg = busy.fg, .underline = busy.underline});
}

static void probe_tc(struct vtp_exam *exam)
{
    struct vtp_pen to = busy;
    to.fg = to.bg = VTP_COLOR_RGB | SAMPLE;
    try_standard(exam, "38;2;18;52;86;48;2;18;52;86", to);
}

static void probe_su(struct vtp_exam *exam)
{
    struct vtp_pen to = busy;
    to.underline = VTP_UNDERLINE_CURLY;
    try_standard(exam, "4:3", to);
}

static bool has_color_strings(struct vtp_exam *exam)
{
    if (!vtp_claims_string(exam->claims, "setaf") && !vtp_claims_string(exam->claims, "setab"))
        vtp_exam_doubt(exam, "the entry has no setaf or setab to try it with");
    return !exam->doubt && vtp_exam_can_read(exam, VTP_FACET_PEN);
}

static void probe_colors(struct vtp_exam *exam)
{
    if (!has_color_strings(exam))
        return;
    const int colors = exam->claim->number;
    const bool direct = has_direct_strings(exam);
    if (direct && colors != DIRECT_COLORS)
        vtp_exam_reject(exam, "colors is %d, but setaf and setab take 24-bit colours; %s", colors,
                        colors == LEGACY_NUMBER
                            ? "a tic older than ncurses 6.1 has cut the number to 16 bits"
                            : "it should be 0x1000000, and the first use= that has it wins");
    else if (!direct && colors > PALETTE_COLORS && !vtp_claims_find(exam->claims, "RGB"))
        vtp_exam_reject(exam, "colors is %d, but setaf and setab select from a palette of 256",
                        colors);
    else if (vtp_claims_sound(exam->claims, "setaf") || vtp_claims_sound(exam->claims, "setab"))
        exam->held++;
    else
        vtp_exam_doubt(exam, "neither setaf nor setab passed");
}

/* Curses numbers its pairs from 1, and keeps 0 for the terminal's own colours. */
static void probe_pairs(struct vtp_exam *exam)
{
    if (exam->claim->number < 2 && vtp_claims_number(exam->claims, "colors") > 1)
        vtp_exam_reject(exam, "pairs is %d, so no program can define one", exam->claim->number);
    vtp_unprobed_judge(exam);
}

/* Whether the terminal keeps the pen, or more, when it is set by standard sequences. */
static bool keeps(struct vtp_exam *exam, struct vtp_pen pen)
{
    vtp_style_begin(exam, pen);
    vtp_exam_mark(exam);
    vtp_style_expect(exam, pen);
    if (!vtp_exam_play(exam))
        return false;
    const struct vtp_pen kept = exam->actual.pen;
    return (kept.attributes & pen.attributes) == pen.attributes &&
           (kept.underline || !pen.underline) && (kept.fg || !pen.fg) && (kept.bg || !pen.bg);
}

static void try_with_colors(struct vtp_exam *exam, const char *name, bool listed)
{
    const struct vtp_pen colors = {.fg = VTP_COLOR_INDEXED | 2, .bg = VTP_COLOR_INDEXED | 4};
    struct vtp_pen pen;
    if (!vtp_claims_sound(exam->claims, name) ||
        !vtp_style_after(exam, (struct vtp_pen){0}, name, NULL, &pen) || !keeps(exam, colors))
        return;
    pen.fg = colors.fg;
    pen.bg = colors.bg;
    const bool kept = keeps(exam, pen);
    if (!vtp_exam_play(exam))
        return;
    if (!kept && !listed)
        vtp_exam_fail(exam,
                      "this terminal cannot have %s together with colours, and ncv does not say so",
                      name);
    else if (kept && listed)
        vtp_exam_doubt(exam,
                       "this terminal keeps %s together with colours; whether they collide "
                       "when they are drawn cannot be read",
                       name);
    else
        exam->held++;
}

static void probe_ncv(struct vtp_exam *exam)
{
    /* terminfo(5), "Color Handling": the bits of those attributes that a pen holds. */
    static const struct {
        const char *name;
        int bit;
    } attributes[] = {
        {"smso", 0}, {"smul", 1}, {"rev", 2},   {"blink", 3},
        {"dim", 4},  {"bold", 5}, {"invis", 6}, {"sitm", 15},
    };
    /* The embedded terminal keeps every attribute with colours, so it never misses ncv. */
    if (!exam->claim && (!exam->target->live || vtp_claims_number(exam->claims, "colors") <= 0))
        return;
    if (!vtp_exam_can_read(exam, VTP_FACET_PEN))
        return;
    int untried = exam->claim ? exam->claim->number : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
        const int mask = 1 << attributes[i].bit;
        const int held = exam->held;
        try_with_colors(exam, attributes[i].name, untried & mask);
        if (exam->held > held)
            untried &= ~mask;
    }
    if (untried || !exam->held)
        vtp_exam_doubt(exam, "it is about attributes that could not be tried with colours");
}

static void probe_rgb(struct vtp_exam *exam)
{
    if (!exam->claim) {
        if (vtp_claims_number(exam->claims, "colors") > PALETTE_COLORS && has_direct_strings(exam))
            vtp_exam_reject(exam, "the entry lacks RGB, but setaf and setab take direct colours");
        return;
    }
    if (!has_color_strings(exam))
        return;
    const struct vtp_claim *claim = exam->claim;
    if (!has_direct_strings(exam))
        vtp_exam_fail(exam, "setaf and setab do not select direct colours; if they come from a "
                            "use=, put the one with direct colour first");
    else if (claim->kind == VTP_CLAIM_NUMBER ? claim->number != 8
                                             : claim->string && strcmp(claim->string, "8/8/8") != 0)
        vtp_exam_doubt(exam, "only 8 bits for each of red, green and blue are probed");
    else
        exam->held++;
}

#define FOREGROUND .pen = {.fg = 1}
#define BACKGROUND .pen = {.bg = 1}
#define SPLIT_RGB "2::%p1%{65536}%/%d:%p1%{256}%/%{255}%&%d:%p1%{255}%&%dm"

const struct vtp_probe vtp_probe_colors[] = {
    {"setaf", 1, "\\E[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
     "sets the foreground to any colour below colors", .run = probe_ansi_color, FOREGROUND},
    {"setab", 1, "\\E[%?%p1%{8}%<%t4%p1%d%e%p1%{16}%<%t10%p1%{8}%-%d%e48;5;%p1%d%;m",
     "sets the background to any colour below colors", .run = probe_ansi_color, BACKGROUND},
    {"setf", 1, "\\E[3%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m",
     "sets the foreground, where 1 is blue and 4 is red", .run = probe_legacy_color, FOREGROUND},
    {"setb", 1, "\\E[4%?%p1%{1}%=%t4%e%p1%{3}%=%t6%e%p1%{4}%=%t1%e%p1%{6}%=%t3%e%p1%d%;m",
     "sets the background, where 1 is blue and 4 is red", .run = probe_legacy_color, BACKGROUND},
    {"setrgbf", 3, "\\E[38:2::%p1%d:%p2%d:%p3%dm", "sets the foreground to red, green and blue",
     .run = probe_channels, FOREGROUND},
    {"setrgbb", 3, "\\E[48:2::%p1%d:%p2%d:%p3%dm", "sets the background to red, green and blue",
     .run = probe_channels, BACKGROUND},
    {"Setulc", 1, "\\E[58:" SPLIT_RGB, "sets the underline's colour to 0xRRGGBB",
     .run = probe_direct},
    {"setal", 1, "\\E[58:" SPLIT_RGB, "sets the underline's colour to 0xRRGGBB",
     .run = probe_direct},
    {"Setulc1", 1, "\\E[58:5:%p1%dm", "sets the underline's colour from the palette",
     .run = probe_underline_palette},
    {"ol", 0, "\\E[59m", "restores the default colour of underlines", .run = probe_ol},
    {"op", 0, "\\E[39;49m", "restores the default foreground and background", .run = probe_op},
    {"colors", 0, NULL, "is the number of colours that setaf and setab take", .run = probe_colors,
     .kind = VTP_CLAIM_NUMBER},
    {"pairs", 0, NULL, "is the number of colour pairs that a program can use", .run = probe_pairs,
     .kind = VTP_CLAIM_NUMBER},
    {"ncv", 0, NULL, "has a bit for each attribute that cannot be used with colours",
     .run = probe_ncv, .kind = VTP_CLAIM_NUMBER, .traits = VTP_PROBE_WHEN_ABSENT},
    {"RGB", 0, NULL, "setaf and setab take direct colours", .run = probe_rgb,
     .traits = VTP_PROBE_ANY_KIND | VTP_PROBE_WHEN_ABSENT},
    {"AX", 0, NULL, "SGR 39 and 49 restore the default colours", .run = probe_ax,
     .kind = VTP_CLAIM_FLAG},
    {"Tc", 0, NULL, "SGR 38;2 and 48;2 select direct colours", .run = probe_tc,
     .kind = VTP_CLAIM_FLAG},
    {"Su", 0, NULL, "SGR 4:N selects a style of underline", .run = probe_su,
     .kind = VTP_CLAIM_FLAG},
    {0},
};

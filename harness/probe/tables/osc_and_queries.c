/* What is not on the screen: the palette, the title, the clipboard, and answers to queries. */
#include "probe/trial.h"

#include <stdlib.h>
#include <string.h>

enum {
    NO_COLOR = -1,
    SAMPLE = 0x336699,
};

/* Ends the trial with a query of OSC `which`, and reads "rgb:RRRR/GGGG/BBBB" as 0xRRGGBB. */
static int ask_color(struct vtp_probe_run *run, const char *which)
{
    g_string_append_printf(run->bytes, "\033]%s;?\033\\", which);
    run->ignored |= VTP_FACET_REPLY;
    const char *at = vtp_trial_play(run) ? strstr(run->actual.reply, "rgb:") : NULL;
    if (!at)
        return NO_COLOR;
    int color = 0;
    at += strlen("rgb");
    for (int channel = 0; channel < 3; channel++) {
        if (!*at || !g_ascii_isxdigit(at[1]) || !g_ascii_isxdigit(at[2]))
            return NO_COLOR;
        color = color << 8 | g_ascii_xdigit_value(at[1]) << 4 | g_ascii_xdigit_value(at[2]);
        at += 1 + strspn(at + 1, "0123456789abcdefABCDEF");
    }
    return color;
}

/* Scaling from thousandths may round either way. */
static bool nearly_equal(int a, int b)
{
    for (int shift = 0; shift < 24; shift += 8) {
        if (abs((a >> shift & 0xff) - (b >> shift & 0xff)) > 1)
            return false;
    }
    return true;
}

static void judge_color(struct vtp_probe_run *run, const char *which, int expected)
{
    const int actual = ask_color(run, which);
    if (!vtp_trial_play(run))
        return;
    if (actual == NO_COLOR)
        vtp_probe_unverified(run, "this terminal does not report its colours");
    else if (!nearly_equal(actual, expected))
        vtp_probe_fail(run, "after %s, the colour is #%06x, not #%06x", run->label->str, actual,
                       expected);
    else
        vtp_trial_judge(run, VTP_FACET_CURSOR);
}

static void set_color(struct vtp_probe_run *run, const char *which)
{
    g_string_append_printf(run->bytes, "\033]%s;#%06x\033\\", which, SAMPLE);
}

/* The colour that initc's parameters stand for, as red, green and blue in thousandths. */
static int color_of(const struct vtc_param *params)
{
    int color = 0;
    for (int channel = 1; channel <= 3; channel++)
        color = color << 8 | params[channel].number * 255 / 1000;
    return color;
}

static const char hls_ranges[] =
    "terminfo(5) leaves the ranges of hue, lightness and saturation to the terminal";

static void probe_initc(struct vtp_probe_run *run)
{
    if (vtp_caps_find(run->caps, "hls") && !vtp_caps_failed(run->caps, "hls")) {
        vtp_probe_unverified(run, "%s", hls_ranges);
        return;
    }
    const int last = CLAMP(vtp_caps_number(run->caps, "colors"), 8, 256) - 1;
    const struct vtc_param cases[][4] = {
        {{.number = 1}, {.number = 200}, {.number = 400}, {.number = 600}},
        {{.number = last}, {.number = 1000}, {.number = 0}, {.number = 20}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *which = g_strdup_printf("4;%d", cases[i][0].number);
        vtp_trial_begin_inside(run);
        vtp_trial_send(run, cases[i]);
        judge_color(run, which, color_of(cases[i]));
    }
}

/* No trial can confirm hls, but it is wrong if initc takes red, green and blue. */
static void probe_hls(struct vtp_probe_run *run)
{
    const struct vtc_param params[VTC_FORMAT_PARAMS] = {
        {.number = 1}, {.number = 200}, {.number = 400}, {.number = 600}};
    vtp_trial_begin_inside(run);
    vtp_trial_end_preamble(run);
    if (vtp_trial_add_cap(run, "initc", params) &&
        nearly_equal(ask_color(run, "4;1"), color_of(params)))
        vtp_probe_reject(run, "the entry has hls, but its initc takes red, green and blue");
    else if (!run->why_unobserved)
        vtp_probe_unverified(run, "%s", hls_ranges);
}

static void probe_ccc(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_end_preamble(run);
    g_string_assign(run->label, "OSC 4");
    set_color(run, "4;2");
    judge_color(run, "4;2", SAMPLE);
}

/* `reset` is the standard sequence for the same job. It shows which colour to expect. */
static void probe_color_reset(struct vtp_probe_run *run, const char *which, const char *reset)
{
    vtp_trial_begin_inside(run);
    vtp_trial_add_bytes(run, reset);
    vtp_trial_end_preamble(run);
    const int initial = ask_color(run, which);
    vtp_trial_begin_inside(run);
    set_color(run, which);
    vtp_trial_send(run, NULL);
    judge_color(run, which, initial);
}

static void probe_oc(struct vtp_probe_run *run)
{
    if (vtp_caps_find(run->caps, "initc"))
        probe_color_reset(run, "4;2", "\033]104\033\\");
    else
        vtp_probe_unverified(run, "the entry has no initc for it to undo");
}

static void probe_cr(struct vtp_probe_run *run)
{
    probe_color_reset(run, "12", "\033]112\033\\");
}

static void probe_cs(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, &(struct vtc_param){.string = "#996633"});
    judge_color(run, "12", 0x996633);
}

/* The terminal keeps only one selection, so the choice of selection is checked in the bytes. */
static void probe_ms(struct vtp_probe_run *run)
{
    static const char *const selections[] = {"c", "p"};
    static const char text[] = "dGV4dA==";
    for (size_t i = 0; i < G_N_ELEMENTS(selections); i++) {
        vtp_trial_begin_inside(run);
        vtp_trial_send(run, (struct vtc_param[]){{.string = selections[i]}, {.string = text}});
        g_strlcpy(run->expected.clipboard, text, sizeof run->expected.clipboard);
        vtp_trial_judge(run, VTP_FACET_CLIPBOARD);
        g_autofree char *fields = g_strdup_printf("52;%s;", selections[i]);
        if (run->passes && !strstr(run->bytes->str + run->preamble_length, fields))
            vtp_probe_reject(run, "%s does not set the selection that its first parameter names",
                             run->label->str);
    }
}

/* The only status line that can be probed is the window's title. */
static bool begin_with_title(struct vtp_probe_run *run, const char *opener)
{
    const char *string = vtp_caps_string(run->caps, opener);
    if (!string || !strstr(string, "\033]")) {
        vtp_probe_unverified(run, "only a status line that is the window's title is probed");
        return false;
    }
    vtp_trial_begin_inside(run);
    run->preamble_unmodelled = true;
    return true;
}

static void judge_title(struct vtp_probe_run *run, const char *title)
{
    g_strlcpy(run->expected.title, title, sizeof run->expected.title);
    vtp_trial_judge(run, VTP_FACET_TITLE);
}

static void probe_tsl(struct vtp_probe_run *run)
{
    if (!begin_with_title(run, run->probe->name))
        return;
    vtp_trial_send_numbers(run, 0, 0);
    vtp_trial_add_bytes(run, "status\033\\");
    judge_title(run, "status");
}

static void probe_fsl(struct vtp_probe_run *run)
{
    if (!begin_with_title(run, vtp_caps_find(run->caps, "tsl") ? "tsl" : "TS"))
        return;
    vtp_trial_add_bytes(run, "\033]2;status");
    vtp_trial_send(run, NULL);
    vtp_trial_type(run, "x");
    judge_title(run, "status");
}

static void probe_dsl(struct vtp_probe_run *run)
{
    if (!begin_with_title(run, "dsl"))
        return;
    vtp_trial_add_bytes(run, "\033]2;status\033\\");
    vtp_trial_send(run, NULL);
    judge_title(run, "");
}

static void probe_u7(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, NULL);
    g_snprintf(run->expected.reply, sizeof run->expected.reply, "\033[%d;%dR",
               VTP_TRIAL_START.row + 1, VTP_TRIAL_START.col + 1);
    vtp_trial_judge(run, VTP_FACET_REPLY);
}

/* u6 is the form of that answer, written in termcap's way: each %d takes the next parameter. */
static void probe_u6(struct vtp_probe_run *run)
{
    struct vtc_format *format =
        vtc_format_compile(run->capability->string, VTC_FORMAT_LENIENT, NULL);
    vtp_trial_begin_inside(run);
    vtp_trial_end_preamble(run);
    g_string_assign(run->label, "a request for the cursor's position");
    vtp_trial_add_bytes(run, "\033[6n");
    struct vtc_expansion out = {.bytes = run->expected.reply, .capacity = VTP_TERM_STATE_TEXT - 1};
    const struct vtc_param position[] = {{.number = VTP_TRIAL_START.row},
                                         {.number = VTP_TRIAL_START.col}};
    if (format && !run->eight_bit && vtc_format_run(format, position, 2, NULL, &out, NULL))
        vtp_trial_judge(run, VTP_FACET_REPLY);
    else
        vtp_probe_unverified(run, "it is not in a form that is probed");
    vtc_format_free(format);
}

static void probe_u9(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, NULL);
    const bool identified =
        vtp_trial_play(run) && g_pattern_match_simple("\033[*c", run->actual.reply);
    g_strlcpy(run->expected.reply, identified ? run->actual.reply : "\033[?...c",
              sizeof run->expected.reply);
    vtp_trial_judge(run, VTP_FACET_REPLY);
}

/* As in scanf(), %[...] stands for a run of those characters. */
static bool matches_form(const char *form, const char *text)
{
    while (*form) {
        const char *end = g_str_has_prefix(form, "%[") ? strchr(form, ']') : NULL;
        if (!end && *form++ != *text++)
            return false;
        while (end && *text && memchr(form + 2, *text, (size_t)(end - form - 2)))
            text++;
        form = end ? end + 1 : form;
    }
    return !*text;
}

static void probe_u8(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    vtp_trial_end_preamble(run);
    vtp_trial_add_cap_or(run, "u9", "\033[c");
    if (vtp_trial_play(run) && matches_form(run->capability->string, run->actual.reply))
        run->passes++;
    else
        vtp_probe_unverified(run, "this terminal identifies itself differently");
}

const struct vtp_probe vtp_probe_osc_and_queries[] = {
    VTP_FLAG("hls", "initc takes hue, lightness and saturation", probe_hls),
    VTP_STRING("initc", 4,
               "\\E]4;%p1%d;rgb:%p2%{255}%*%{1000}%/%2.2X/%p3%{255}%*%{1000}%/%2.2X/"
               "%p4%{255}%*%{1000}%/%2.2X\\E\\\\",
               "sets a colour's red, green and blue, each from 0 to 1000", probe_initc),
    VTP_STRING("oc", 0, "\\E]104^G", "restores the original palette", probe_oc),
    VTP_FLAG("ccc", "colours can be redefined", probe_ccc),
    VTP_STRING("Cs", 1, "\\E]12;%p1%s^G", "sets the cursor's colour", probe_cs),
    VTP_STRING("Cr", 0, "\\E]112^G", "restores the cursor's colour", probe_cr),
    VTP_STRING("Ms", 2, "\\E]52;%p1%s;%p2%s^G", "sets the clipboard", probe_ms),
    VTP_STRING("tsl", 1, "\\E]2;", "moves to the status line", probe_tsl,
               .traits = VTP_PROBE_OPENS),
    VTP_STRING("TS", 0, "\\E]2;", "moves to the status line", probe_tsl, .traits = VTP_PROBE_OPENS),
    VTP_STRING("fsl", 0, "^G", "returns from the status line", probe_fsl),
    VTP_STRING("dsl", 0, "\\E]2;^G", "blanks the status line", probe_dsl),
    VTP_STRING("u7", 0, "\\E[6n", "asks for the cursor's position", probe_u7),
    VTP_STRING("u6", 0, "\\E[%i%d;%dR", "is the form of the answer to u7", probe_u6,
               .traits = VTP_PROBE_INPUT),
    VTP_STRING("u9", 0, "\\E[c", "asks the terminal to identify itself", probe_u9),
    VTP_STRING("u8", 0, "\\E[?%[;0123456789]c", "is the form of the answer to u9", probe_u8,
               .traits = VTP_PROBE_INPUT),
    {0},
};

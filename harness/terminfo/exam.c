#include "terminfo/exam.h"

#include "terminfo/scan.h"

#include <string.h>

enum {
    MOST_COLS = 256,
    MOST_ROWS = 128,
};

bool vtp_exam_is_over(const struct vtp_exam *exam)
{
    return exam->error || exam->result->verdict == VTP_VERDICT_FAIL;
}

bool vtp_exam_compile(struct vtp_exam *exam, bool parameterised)
{
    struct vtc_format_error fault;
    exam->format =
        vtc_format_compile(exam->claim->string, parameterised ? 0 : VTC_FORMAT_LITERAL, &fault);
    if (!exam->format)
        vtp_exam_reject_format(exam, fault);
    return exam->format;
}

static struct vtp_size full_size(const struct vtp_claims *claims)
{
    const int cols = vtp_claims_number(claims, "cols");
    const int rows = vtp_claims_number(claims, "lines");
    return (struct vtp_size){
        .cols = cols > 0 ? CLAMP(cols, VTP_TARGET_SMALL.cols, MOST_COLS) : VTP_SIZE_DEFAULT.cols,
        .rows = rows > 0 ? CLAMP(rows, VTP_TARGET_SMALL.rows, MOST_ROWS) : VTP_SIZE_DEFAULT.rows,
    };
}

void vtp_exam_begin(struct vtp_exam *exam, enum vtp_exam_stage stage)
{
    const struct vtp_stage wanted = {
        .size = stage == VTP_EXAM_SMALL ? VTP_TARGET_SMALL : full_size(exam->claims),
        .eight_bit = exam->eight_bit,
        .primary = stage == VTP_EXAM_PRIMARY,
    };
    vtp_view_copy(&exam->expected, exam->target->rest(exam->target, wanted));
    g_string_truncate(exam->bytes, 0);
    g_string_assign(exam->call, exam->result->name);
    exam->scene_length = exam->sent_length = 0;
    /* What a person types would pass for an answer. */
    exam->ignored = exam->target->live ? VTP_FACET_REPLY : 0;
    exam->elaborate = exam->unmodelled = exam->played = false;
}

void vtp_exam_mark(struct vtp_exam *exam)
{
    exam->scene_length = exam->bytes->len;
    exam->start = exam->expected.screen->cursor;
    if (exam->target->live)
        vtp_view_copy(&exam->scene, &exam->expected);
}

static void name_call(struct vtp_exam *exam, const struct vtc_param *params)
{
    for (int i = 0; i < exam->probe->params; i++) {
        g_string_append(exam->call, i == 0 ? "(" : ", ");
        if (params[i].string)
            g_string_append_printf(exam->call, "\"%s\"", params[i].string);
        else
            g_string_append_printf(exam->call, params[i].number > 0xffff ? "%#x" : "%d",
                                   params[i].number);
    }
    if (exam->probe->params > 0)
        g_string_append_c(exam->call, ')');
}

void vtp_exam_send(struct vtp_exam *exam, const struct vtc_param *params)
{
    vtp_exam_mark(exam);
    if (vtp_exam_is_over(exam))
        return;
    name_call(exam, params);
    char bytes[VTP_EXAM_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    if (!vtc_format_run(exam->format, params, (size_t)exam->probe->params, NULL, &out, &fault)) {
        vtp_exam_reject_format(exam, fault);
        return;
    }
    g_string_append_len(exam->bytes, bytes, (gssize)out.length);
    exam->sent_length = out.length;
    if ((exam->probe->traits & VTP_PROBE_OPENS) || !vtp_scan_is_unfinished(bytes, out.length))
        return;
    /* ESC P, ESC X and the like are whole sequences on some terminals. */
    const bool anywhere = memchr(bytes, '[', out.length) || memchr(bytes, ']', out.length);
    (anywhere ? vtp_exam_reject : vtp_exam_fail)(
        exam, "%s ends inside an escape sequence, which swallows what follows", exam->call->str);
}

void vtp_exam_send_numbers(struct vtp_exam *exam, int first, int second)
{
    vtp_exam_send(exam,
                  (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = first}, {.number = second}});
}

/* Keeps the first reason that is given. It takes the text. */
static void keep_first(char **reason, char *text)
{
    if (*reason)
        g_free(text);
    else
        *reason = text;
}

bool vtp_exam_play(struct vtp_exam *exam)
{
    if (vtp_exam_is_over(exam))
        return false;
    if (!exam->played) {
        exam->played = true;
        exam->play = (struct vtp_play){
            .bytes = exam->bytes->str,
            .length = exam->bytes->len,
            .scene_length = exam->scene_length,
            .expected = &exam->expected,
            .actual = &exam->actual,
        };
        if (!exam->target->play(exam->target, &exam->play, &exam->error))
            return false;
    }
    if (exam->play.declined)
        keep_first(&exam->unseen,
                   g_strdup_printf("it would %s; --disposable allows that", exam->play.declined));
    if (exam->play.silenced && exam->sent_length > 0)
        vtp_exam_reject(exam, "after %s, the terminal stops answering", exam->call->str);
    else if (exam->play.silenced)
        vtp_exam_doubt(exam, "the terminal stopped answering during a trial");
    return !exam->play.declined && !exam->play.silenced;
}

static uint64_t differences(const struct vtp_exam *exam)
{
    return vtp_view_differences(&exam->expected, &exam->actual) & ~exam->ignored &
           exam->target->readable;
}

bool vtp_exam_holds(struct vtp_exam *exam)
{
    return vtp_exam_play(exam) && differences(exam) == 0;
}

bool vtp_exam_can_read(struct vtp_exam *exam, uint64_t facets)
{
    const uint64_t missing = facets & ~exam->target->readable;
    if (missing & ~VTP_FACET_MODES)
        keep_first(&exam->unseen, g_strdup_printf("this terminal gives no way to read %s",
                                                  vtp_view_facet_name(missing)));
    else if (missing)
        keep_first(&exam->unseen,
                   g_strdup_printf("this terminal does not report the mode (DECRQM): %s",
                                   vtp_view_facet_name(missing)));
    return !missing;
}

/* A terminal that lacks what the scene takes for granted must not get the capability blamed. */
static bool scene_stands(struct vtp_exam *exam)
{
    struct vtp_view actual = {0};
    struct vtp_play play = {
        .bytes = exam->bytes->str,
        .length = exam->scene_length,
        .expected = &exam->scene,
        .actual = &actual,
    };
    if (!exam->target->play(exam->target, &play, &exam->error))
        return false;
    const uint64_t wrong =
        vtp_view_differences(&exam->scene, &actual) & ~exam->ignored & exam->target->readable;
    if (wrong) {
        g_autofree char *how = vtp_view_describe(&exam->scene, &actual, wrong);
        keep_first(&exam->unseen,
                   g_strdup_printf("standard sequences could not set the scene: %s", how));
    }
    vtp_view_clear(&actual);
    return !wrong;
}

static bool doubt_unknown(struct vtp_exam *exam)
{
    const char *unknown = exam->play.unknown;
    if (!*unknown || exam->familiar)
        return false;
    exam->excused = true;
    g_autofree char *notation = vtp_scan_notation(unknown, strlen(unknown));
    /* It may be a slip of the pen. Init strings, which are passive, have no one right form. */
    const char *usual = exam->probe->traits & VTP_PROBE_PASSIVE ? NULL : exam->probe->usual;
    vtp_exam_doubt(exam, "the embedded terminal does not know %s; try --live%s%s", notation,
                   usual ? ", or the usual " : "", usual ? usual : "");
    return true;
}

void vtp_exam_judge(struct vtp_exam *exam, uint64_t needs)
{
    if (!vtp_exam_play(exam))
        return;
    exam->ignored &= ~(needs & VTP_FACET_REPLY);
    const uint64_t wrong = differences(exam);
    const bool suspect = exam->target->live && !exam->unmodelled && (wrong || exam->elaborate);
    if (suspect && !scene_stands(exam))
        return;
    if (wrong) {
        g_autofree char *how = vtp_view_describe(&exam->expected, &exam->actual, wrong);
        vtp_exam_fail(exam, "after %s at %d,%d, %s", exam->call->str, exam->start.row,
                      exam->start.col, how);
        return;
    }
    if ((exam->probe->traits & VTP_PROBE_PASSIVE) && doubt_unknown(exam))
        return;
    exam->held += vtp_exam_can_read(exam, needs);
}

void vtp_exam_doubt(struct vtp_exam *exam, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    keep_first(&exam->doubt, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static struct vtp_finding *add_finding(struct vtp_exam *exam, const char *message)
{
    struct vtp_finding *finding = vtp_result_add_finding(exam->result, false, "%s", message);
    const struct vtp_claim *claim = exam->claim;
    g_autofree char *string =
        claim && claim->string ? vtp_scan_notation(claim->string, strlen(claim->string)) : NULL;
    if (string)
        vtp_result_add_detail(finding, "string", "%s", string);
    if (exam->sent_length > 0) {
        g_autofree char *expansion =
            vtp_scan_notation(exam->bytes->str + exam->scene_length, exam->sent_length);
        vtp_result_add_detail(finding, "expansion", "%s", expansion);
    }
    if (exam->probe->usual && g_strcmp0(exam->probe->usual, string) != 0)
        vtp_result_add_detail(finding, "usual", "%s", exam->probe->usual);
    return finding;
}

static struct vtp_screen *screen_to_show(const struct vtp_exam *exam, const struct vtp_view *state)
{
    struct vtp_screen *screen = vtp_screen_copy(state->screen);
    screen->cursor_hidden = !state->modes.on[VTP_MODE_CURSOR_VISIBLE];
    screen->cursor_masked = exam->ignored & VTP_FACET_CURSOR;
    return screen;
}

static void add_screens(const struct vtp_exam *exam, struct vtp_finding *finding)
{
    const uint64_t shown =
        VTP_FACET_CURSOR | VTP_FACET_TEXT | VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE);
    finding->bytes =
        g_bytes_new(exam->bytes->str + exam->scene_length, exam->bytes->len - exam->scene_length);
    if (!(exam->target->readable & VTP_FACET_TEXT) || !(differences(exam) & shown))
        return;
    finding->expected = screen_to_show(exam, &exam->expected);
    finding->actual = screen_to_show(exam, &exam->actual);
    if (!(exam->target->readable & VTP_FACET_STYLES))
        vtp_result_add_detail(finding, "note", "colours could not be read, and are as expected");
}

void vtp_exam_fail(struct vtp_exam *exam, const char *format, ...)
{
    if (vtp_exam_is_over(exam) || (exam->played && doubt_unknown(exam)))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    struct vtp_finding *finding = add_finding(exam, message);
    if (exam->screens && exam->played)
        add_screens(exam, finding);
    if (!exam->target->live)
        vtp_result_add_detail(finding, "note",
                              "the entry differs from the embedded terminal, an xterm; if it is "
                              "for another terminal, check it there with --live");
}

void vtp_exam_reject(struct vtp_exam *exam, const char *format, ...)
{
    if (vtp_exam_is_over(exam))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_finding(exam, message);
}

void vtp_exam_reject_format(struct vtp_exam *exam, struct vtc_format_error fault)
{
    enum {
        EXCERPT = 16,
    };
    const char *string = exam->claim->string;
    const char *place = string + MIN(fault.position, strlen(string));
    g_autofree char *excerpt = vtp_scan_notation(place, MIN(strlen(place), EXCERPT));
    vtp_exam_reject(exam, "%s cannot be expanded: %s, at \"%s\"", exam->call->str,
                    vtc_format_cause_text(fault.cause), excerpt);
}

#include "probe/probe_run.h"

#include "probe/scan.h"

#include <string.h>

enum {
    MOST_COLS = 256,
    MOST_ROWS = 128,
};

bool vtp_probe_run_is_over(const struct vtp_probe_run *run)
{
    return run->error || run->result->verdict == VTP_VERDICT_FAIL;
}

bool vtp_probe_run_compile(struct vtp_probe_run *run, bool parameterised)
{
    struct vtc_format_error fault;
    run->format =
        vtc_format_compile(run->capability->string, parameterised ? 0 : VTC_FORMAT_LITERAL, &fault);
    if (!run->format)
        vtp_probe_run_reject_format(run, fault);
    return run->format;
}

static struct vtp_size full_size(const struct vtp_capabilities *capabilities)
{
    const int cols = vtp_capabilities_number(capabilities, "cols");
    const int rows = vtp_capabilities_number(capabilities, "lines");
    return (struct vtp_size){
        .cols = cols > 0 ? CLAMP(cols, VTP_TARGET_SMALL.cols, MOST_COLS) : VTP_SIZE_DEFAULT.cols,
        .rows = rows > 0 ? CLAMP(rows, VTP_TARGET_SMALL.rows, MOST_ROWS) : VTP_SIZE_DEFAULT.rows,
    };
}

void vtp_probe_run_begin(struct vtp_probe_run *run, enum vtp_probe_run_stage stage)
{
    const struct vtp_stage wanted = {
        .size = stage == VTP_PROBE_RUN_SMALL ? VTP_TARGET_SMALL : full_size(run->capabilities),
        .eight_bit = run->eight_bit,
        .primary = stage == VTP_PROBE_RUN_PRIMARY,
    };
    vtp_view_copy(&run->expected, run->target->rest(run->target, wanted));
    g_string_truncate(run->bytes, 0);
    g_string_assign(run->call, run->result->name);
    run->scene_length = run->sent_length = 0;
    /* What a person types would pass for an answer. */
    run->ignored = run->target->live ? VTP_FACET_REPLY : 0;
    run->elaborate = run->unmodelled = run->played = false;
}

void vtp_probe_run_mark(struct vtp_probe_run *run)
{
    run->scene_length = run->bytes->len;
    run->start = run->expected.screen->cursor;
    if (run->target->live)
        vtp_view_copy(&run->scene, &run->expected);
}

static void name_call(struct vtp_probe_run *run, const struct vtc_param *params)
{
    for (int i = 0; i < run->probe->params; i++) {
        g_string_append(run->call, i == 0 ? "(" : ", ");
        if (params[i].string)
            g_string_append_printf(run->call, "\"%s\"", params[i].string);
        else
            g_string_append_printf(run->call, params[i].number > 0xffff ? "%#x" : "%d",
                                   params[i].number);
    }
    if (run->probe->params > 0)
        g_string_append_c(run->call, ')');
}

void vtp_probe_run_send(struct vtp_probe_run *run, const struct vtc_param *params)
{
    vtp_probe_run_mark(run);
    if (vtp_probe_run_is_over(run))
        return;
    name_call(run, params);
    char bytes[VTP_PROBE_RUN_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    if (!vtc_format_run(run->format, params, (size_t)run->probe->params, NULL, &out, &fault)) {
        vtp_probe_run_reject_format(run, fault);
        return;
    }
    g_string_append_len(run->bytes, bytes, (gssize)out.length);
    run->sent_length = out.length;
    if ((run->probe->traits & VTP_PROBE_OPENS) || !vtp_scan_is_unfinished(bytes, out.length))
        return;
    /* ESC P, ESC X and the like are whole sequences on some terminals. */
    const bool anywhere = memchr(bytes, '[', out.length) || memchr(bytes, ']', out.length);
    (anywhere ? vtp_probe_run_reject : vtp_probe_run_fail)(
        run, "%s ends inside an escape sequence, which swallows what follows", run->call->str);
}

void vtp_probe_run_send_numbers(struct vtp_probe_run *run, int first, int second)
{
    vtp_probe_run_send(
        run, (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = first}, {.number = second}});
}

/* Keeps the first reason that is given. It takes the text. */
static void keep_first(char **reason, char *text)
{
    if (*reason)
        g_free(text);
    else
        *reason = text;
}

bool vtp_probe_run_play(struct vtp_probe_run *run)
{
    if (vtp_probe_run_is_over(run))
        return false;
    if (!run->played) {
        run->played = true;
        run->play = (struct vtp_play){
            .bytes = run->bytes->str,
            .length = run->bytes->len,
            .scene_length = run->scene_length,
            .expected = &run->expected,
            .actual = &run->actual,
        };
        if (!run->target->play(run->target, &run->play, &run->error))
            return false;
    }
    if (run->play.declined)
        keep_first(&run->unseen,
                   g_strdup_printf("it would %s; --disposable allows that", run->play.declined));
    if (run->play.silenced && run->sent_length > 0)
        vtp_probe_run_reject(run, "after %s, the terminal stops answering", run->call->str);
    else if (run->play.silenced)
        vtp_probe_run_doubt(run, "the terminal stopped answering during a trial");
    return !run->play.declined && !run->play.silenced;
}

static uint64_t differences(const struct vtp_probe_run *run)
{
    return vtp_view_differences(&run->expected, &run->actual) & ~run->ignored &
           run->target->readable;
}

bool vtp_probe_run_holds(struct vtp_probe_run *run)
{
    return vtp_probe_run_play(run) && differences(run) == 0;
}

bool vtp_probe_run_can_read(struct vtp_probe_run *run, uint64_t facets)
{
    const uint64_t missing = facets & ~run->target->readable;
    if (missing & ~VTP_FACET_MODES)
        keep_first(&run->unseen, g_strdup_printf("this terminal gives no way to read %s",
                                                 vtp_view_facet_name(missing)));
    else if (missing)
        keep_first(&run->unseen,
                   g_strdup_printf("this terminal does not report the mode (DECRQM): %s",
                                   vtp_view_facet_name(missing)));
    return !missing;
}

/* A terminal that lacks what the scene takes for granted must not get the capability blamed. */
static bool scene_stands(struct vtp_probe_run *run)
{
    struct vtp_view actual = {0};
    struct vtp_play play = {
        .bytes = run->bytes->str,
        .length = run->scene_length,
        .expected = &run->scene,
        .actual = &actual,
    };
    if (!run->target->play(run->target, &play, &run->error))
        return false;
    const uint64_t wrong =
        vtp_view_differences(&run->scene, &actual) & ~run->ignored & run->target->readable;
    if (wrong) {
        g_autofree char *how = vtp_view_describe(&run->scene, &actual, wrong);
        keep_first(&run->unseen,
                   g_strdup_printf("standard sequences could not set the scene: %s", how));
    }
    vtp_view_clear(&actual);
    return !wrong;
}

static bool doubt_unknown(struct vtp_probe_run *run)
{
    const char *unknown = run->play.unknown;
    if (!*unknown || run->familiar)
        return false;
    run->excused = true;
    g_autofree char *notation = vtp_scan_notation(unknown, strlen(unknown));
    /* It may be a slip of the pen. Init strings, which are passive, have no one right form. */
    const char *usual = run->probe->traits & VTP_PROBE_PASSIVE ? NULL : run->probe->usual;
    vtp_probe_run_doubt(run, "the embedded terminal does not know %s; try --live%s%s", notation,
                        usual ? ", or the usual " : "", usual ? usual : "");
    return true;
}

void vtp_probe_run_judge(struct vtp_probe_run *run, uint64_t needs)
{
    if (!vtp_probe_run_play(run))
        return;
    run->ignored &= ~(needs & VTP_FACET_REPLY);
    const uint64_t wrong = differences(run);
    const bool suspect = run->target->live && !run->unmodelled && (wrong || run->elaborate);
    if (suspect && !scene_stands(run))
        return;
    if (wrong) {
        g_autofree char *how = vtp_view_describe(&run->expected, &run->actual, wrong);
        vtp_probe_run_fail(run, "after %s at %d,%d, %s", run->call->str, run->start.row,
                           run->start.col, how);
        return;
    }
    if ((run->probe->traits & VTP_PROBE_PASSIVE) && doubt_unknown(run))
        return;
    run->held += vtp_probe_run_can_read(run, needs);
}

void vtp_probe_run_doubt(struct vtp_probe_run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    keep_first(&run->doubt, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static struct vtp_finding *add_finding(struct vtp_probe_run *run, const char *message)
{
    struct vtp_finding *finding = vtp_result_add_finding(run->result, false, "%s", message);
    const struct vtp_capability *capability = run->capability;
    g_autofree char *string =
        capability && capability->string
            ? vtp_scan_notation(capability->string, strlen(capability->string))
            : NULL;
    if (string)
        vtp_result_add_detail(finding, "string", "%s", string);
    if (run->sent_length > 0) {
        g_autofree char *expansion =
            vtp_scan_notation(run->bytes->str + run->scene_length, run->sent_length);
        vtp_result_add_detail(finding, "expansion", "%s", expansion);
    }
    if (run->probe->usual && g_strcmp0(run->probe->usual, string) != 0)
        vtp_result_add_detail(finding, "usual", "%s", run->probe->usual);
    return finding;
}

static struct vtp_screen *screen_to_show(const struct vtp_probe_run *run,
                                         const struct vtp_view *state)
{
    struct vtp_screen *screen = vtp_screen_copy(state->screen);
    screen->cursor_hidden = !state->modes.on[VTP_MODE_CURSOR_VISIBLE];
    screen->cursor_masked = run->ignored & VTP_FACET_CURSOR;
    return screen;
}

static void add_screens(const struct vtp_probe_run *run, struct vtp_finding *finding)
{
    const uint64_t shown =
        VTP_FACET_CURSOR | VTP_FACET_TEXT | VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE);
    finding->bytes =
        g_bytes_new(run->bytes->str + run->scene_length, run->bytes->len - run->scene_length);
    if (!(run->target->readable & VTP_FACET_TEXT) || !(differences(run) & shown))
        return;
    finding->expected = screen_to_show(run, &run->expected);
    finding->actual = screen_to_show(run, &run->actual);
    if (!(run->target->readable & VTP_FACET_STYLES))
        vtp_result_add_detail(finding, "note", "colours could not be read, and are as expected");
}

void vtp_probe_run_fail(struct vtp_probe_run *run, const char *format, ...)
{
    if (vtp_probe_run_is_over(run) || (run->played && doubt_unknown(run)))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    struct vtp_finding *finding = add_finding(run, message);
    if (run->screens && run->played)
        add_screens(run, finding);
    if (!run->target->live)
        vtp_result_add_detail(finding, "note",
                              "the entry differs from the embedded terminal, an xterm; if it is "
                              "for another terminal, check it there with --live");
}

void vtp_probe_run_reject(struct vtp_probe_run *run, const char *format, ...)
{
    if (vtp_probe_run_is_over(run))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_finding(run, message);
}

void vtp_probe_run_reject_format(struct vtp_probe_run *run, struct vtc_format_error fault)
{
    enum {
        EXCERPT = 16,
    };
    const char *string = run->capability->string;
    const char *place = string + MIN(fault.position, strlen(string));
    g_autofree char *excerpt = vtp_scan_notation(place, MIN(strlen(place), EXCERPT));
    vtp_probe_run_reject(run, "%s cannot be expanded: %s, at \"%s\"", run->call->str,
                         vtc_format_cause_text(fault.cause), excerpt);
}

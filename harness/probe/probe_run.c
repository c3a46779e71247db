#include "probe/probe_run.h"

#include "probe/escapes.h"

#include <string.h>

bool vtp_probe_is_over(const struct vtp_probe_run *run)
{
    return run->error || run->result->verdict == VTP_VERDICT_FAIL ||
           run->result->verdict == VTP_VERDICT_UNVERIFIED;
}

void vtp_probe_abandon(struct vtp_probe_run *run, const char *reason)
{
    vtp_probe_unverified(run, "%s", reason);
    run->result->verdict = VTP_VERDICT_UNVERIFIED;
}

bool vtp_probe_compile(struct vtp_probe_run *run, bool parameterised)
{
    struct vtc_format_error fault;
    run->format = vtc_format_compile(
        run->capability->string, parameterised ? VTC_FORMAT_LENIENT : VTC_FORMAT_LITERAL, &fault);
    if (!run->format)
        vtp_probe_reject_format(run, fault);
    return run->format;
}

uint64_t vtp_probe_differences(const struct vtp_probe_run *run,
                               const struct vtp_term_state *expected,
                               const struct vtp_term_state *actual)
{
    return vtp_term_state_differences(expected, actual) & ~run->ignored & run->target->readable;
}

void vtp_probe_unverified(struct vtp_probe_run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!run->why_unverified)
        run->why_unverified = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

/* Whether adding, dropping or replacing one character makes one string the other. */
static bool differ_by_one(const char *a, const char *b)
{
    for (; *a && *a == *b; a++)
        b++;
    return (*a && strcmp(a + 1, b) == 0) || (*b && strcmp(a, b + 1) == 0) ||
           (*a && *b && strcmp(a + 1, b + 1) == 0);
}

/* A control sequence that no terminal is known to have, and that is nearly the usual one. */
static void warn_of_near_miss(struct vtp_probe_run *run, const char *usual)
{
    const char *string = run->capability ? run->capability->string : NULL;
    if (!string || !usual || !g_str_has_prefix(usual, "\\E[") || run->result->warnings->len > 0)
        return;
    const char *delay = strstr(string, "$<");
    g_autofree char *notation =
        vtp_escapes_notation(string, delay ? (size_t)(delay - string) : strlen(string));
    if (differ_by_one(notation, usual))
        vtp_probe_warn(run, "%s is %s, which is one character from the usual %s", run->probe->name,
                       notation, usual);
}

bool vtp_probe_excuse_unknown(struct vtp_probe_run *run)
{
    const char *unknown = run->play.unknown;
    if (!*unknown || run->unknown_fails)
        return false;
    run->met_unknown = true;
    if (!run->unknown && !(run->probe->traits & VTP_PROBE_PASSIVE))
        run->unknown = run->probe->name;
    g_autofree char *notation = vtp_escapes_notation(unknown, strlen(unknown));
    /* Offer the usual string, in case of a typo. A passive probe has no one right string. */
    const char *usual = run->probe->traits & VTP_PROBE_PASSIVE ? NULL : run->probe->usual;
    warn_of_near_miss(run, usual);
    vtp_probe_unverified(run, "the built-in terminal does not know %s; try --live%s%s", notation,
                         usual ? ", or the usual " : "", usual ? usual : "");
    return true;
}

G_GNUC_PRINTF(2, 0)
static struct vtp_finding *add_finding(struct vtp_probe_run *run, const char *format,
                                       va_list arguments)
{
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    struct vtp_finding *finding = vtp_result_add_finding(run->result, false, "%s", message);
    const struct vtp_capability *capability = run->capability;
    g_autofree char *string =
        capability && capability->string
            ? vtp_escapes_notation(capability->string, strlen(capability->string))
            : NULL;
    if (string)
        vtp_result_add_detail(finding, "string", "%s", string);
    if (run->sent_length > 0) {
        g_autofree char *expansion =
            vtp_escapes_notation(run->bytes->str + run->preamble_length, run->sent_length);
        vtp_result_add_detail(finding, "expansion", "%s", expansion);
    }
    if (run->probe->usual && g_strcmp0(run->probe->usual, string) != 0)
        vtp_result_add_detail(finding, "usual", "%s", run->probe->usual);
    return finding;
}

static struct vtp_screen *screen_to_show(const struct vtp_probe_run *run,
                                         const struct vtp_term_state *state)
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
        g_bytes_new(run->bytes->str + run->preamble_length, run->bytes->len - run->preamble_length);
    if (!(run->target->readable & VTP_FACET_TEXT) ||
        !(vtp_probe_differences(run, &run->expected, &run->actual) & shown))
        return;
    finding->expected = screen_to_show(run, &run->expected);
    finding->actual = screen_to_show(run, &run->actual);
    if (run->target->illustrate)
        run->target->illustrate(run->target, &run->play, &finding->expected_png,
                                &finding->actual_png);
    if (!(run->target->readable & VTP_FACET_STYLES))
        vtp_result_add_detail(finding, "note", "colours could not be read, and are as expected");
}

void vtp_probe_fail(struct vtp_probe_run *run, const char *format, ...)
{
    if (vtp_probe_is_over(run) || (run->played && vtp_probe_excuse_unknown(run)))
        return;
    va_list arguments;
    va_start(arguments, format);
    struct vtp_finding *finding = add_finding(run, format, arguments);
    va_end(arguments);
    if (run->with_screens && run->played)
        add_screens(run, finding);
    if (!vtp_target_is_named(run->target))
        g_ptr_array_add(run->differing, run->result);
}

void vtp_probe_reject(struct vtp_probe_run *run, const char *format, ...)
{
    if (vtp_probe_is_over(run))
        return;
    va_list arguments;
    va_start(arguments, format);
    add_finding(run, format, arguments);
    va_end(arguments);
}

void vtp_probe_reject_format(struct vtp_probe_run *run, struct vtc_format_error fault)
{
    g_autofree char *why = vtp_caps_describe_fault(run->capability->string, fault);
    vtp_probe_reject(run, "%s cannot be expanded: %s", run->label->str, why);
}

void vtp_probe_warn(struct vtp_probe_run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(run->result->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void vtp_probe_none(struct vtp_probe_run *run)
{
    const struct vtp_capability *capability = run->capability;
    if (capability->kind == VTP_CAPABILITY_NUMBER && capability->number > G_MAXINT16)
        vtp_probe_unverified(run, "no probe; above 32767, it forces the 32-bit file format, which "
                                  "readers older than ncurses 6.1 reject");
    vtp_probe_unverified(run, "no probe");
}

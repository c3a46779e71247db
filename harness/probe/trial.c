#include "probe/trial.h"

#include "probe/escapes.h"

enum {
    MOST_COLS = 256,
    MOST_ROWS = 128,
};

static struct vtp_size full_size(const struct vtp_caps *caps)
{
    const int cols = vtp_caps_number(caps, "cols");
    const int rows = vtp_caps_number(caps, "lines");
    return (struct vtp_size){
        .cols = cols > 0 ? CLAMP(cols, VTP_TARGET_SMALL.cols, MOST_COLS) : VTP_SIZE_DEFAULT.cols,
        .rows = rows > 0 ? CLAMP(rows, VTP_TARGET_SMALL.rows, MOST_ROWS) : VTP_SIZE_DEFAULT.rows,
    };
}

void vtp_trial_begin(struct vtp_probe_run *run, enum vtp_trial_screen screen)
{
    const struct vtp_target_config config = {
        .size = screen == VTP_TRIAL_SMALL ? VTP_TARGET_SMALL : full_size(run->caps),
        .eight_bit = run->eight_bit,
        .primary = screen == VTP_TRIAL_PRIMARY,
    };
    vtp_term_state_copy(&run->expected, run->target->prepare(run->target, config));
    g_string_truncate(run->bytes, 0);
    g_string_assign(run->label, run->result->name);
    run->preamble_length = run->sent_length = 0;
    /* A key that the user presses meanwhile would be taken for an answer. */
    run->ignored = run->target->live ? VTP_FACET_REPLY : 0;
    run->check_preamble = run->preamble_unmodelled = run->played = false;
}

void vtp_trial_end_preamble(struct vtp_probe_run *run)
{
    run->preamble_length = run->bytes->len;
    run->start = run->expected.screen->cursor;
    if (run->target->live)
        vtp_term_state_copy(&run->after_preamble, &run->expected);
}

static void add_params_to_label(struct vtp_probe_run *run, const struct vtc_param *params)
{
    for (int i = 0; i < run->probe->params; i++) {
        g_string_append(run->label, i == 0 ? "(" : ", ");
        if (params[i].string)
            g_string_append_printf(run->label, "\"%s\"", params[i].string);
        else
            g_string_append_printf(run->label, params[i].number > 0xffff ? "%#x" : "%d",
                                   params[i].number);
    }
    if (run->probe->params > 0)
        g_string_append_c(run->label, ')');
}

void vtp_trial_send(struct vtp_probe_run *run, const struct vtc_param *params)
{
    vtp_trial_end_preamble(run);
    if (vtp_probe_is_over(run))
        return;
    add_params_to_label(run, params);
    char bytes[VTP_CAPS_EXPANSION_BYTES];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    if (!vtc_format_run(run->format, params, (size_t)run->probe->params, NULL, &out, &fault)) {
        vtp_probe_reject_format(run, fault);
        return;
    }
    g_string_append_len(run->bytes, bytes, (gssize)out.length);
    run->sent_length = out.length;
    if ((run->probe->traits & VTP_PROBE_OPENS) || !vtp_escapes_is_unfinished(bytes, out.length))
        return;
    vtp_probe_fail(run, "%s ends inside an escape sequence, which swallows what follows",
                   run->label->str);
}

void vtp_trial_send_numbers(struct vtp_probe_run *run, int first, int second)
{
    vtp_trial_send(run,
                   (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = first}, {.number = second}});
}

/* Keeps the first reason why a trial's effect could not be observed. */
G_GNUC_PRINTF(2, 3) static void note_unobserved(struct vtp_probe_run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!run->why_unobserved)
        run->why_unobserved = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

bool vtp_trial_play(struct vtp_probe_run *run)
{
    if (vtp_probe_is_over(run))
        return false;
    if (!run->played) {
        run->played = true;
        run->play = (struct vtp_play){
            .bytes = run->bytes->str,
            .length = run->bytes->len,
            .preamble_length = run->preamble_length,
            .expected = &run->expected,
            .actual = &run->actual,
        };
        if (!run->target->play(run->target, &run->play, &run->error))
            return false;
    }
    if (run->play.declined)
        note_unobserved(run, "it would %s; --disposable allows that", run->play.declined);
    if (run->play.unsteady) {
        vtp_probe_abandon(run, "the terminal's pictures were unsteady");
        return false;
    }
    if (run->play.unseen)
        note_unobserved(run, "%s", run->play.unseen);
    if (run->play.silenced && run->sent_length > 0)
        vtp_probe_reject(run, "after %s, the terminal stops answering", run->label->str);
    else if (run->play.silenced)
        vtp_probe_unverified(run, "the terminal stopped answering during a trial");
    return !run->play.declined && !run->play.unseen && !run->play.silenced;
}

bool vtp_trial_matches(struct vtp_probe_run *run)
{
    return vtp_trial_play(run) && !run->play.invisible &&
           vtp_probe_differences(run, &run->expected, &run->actual) == 0;
}

bool vtp_trial_can_read(struct vtp_probe_run *run, uint64_t facets)
{
    const uint64_t missing = facets & ~run->target->readable;
    if (missing & ~VTP_FACET_MODES)
        note_unobserved(run, "this terminal gives no way to read %s",
                        vtp_term_state_facet_name(missing));
    else if (missing)
        note_unobserved(run, "this terminal does not report the mode (DECRQM): %s",
                        vtp_term_state_facet_name(missing));
    return !missing;
}

/* Plays the preamble alone. If the terminal gets that wrong, the capability is not to blame. */
static bool preamble_works(struct vtp_probe_run *run)
{
    struct vtp_term_state actual = {0};
    struct vtp_play play = {
        .bytes = run->bytes->str,
        .length = run->preamble_length,
        .expected = &run->after_preamble,
        .actual = &actual,
    };
    if (!run->target->play(run->target, &play, &run->error))
        return false;
    const uint64_t wrong = vtp_probe_differences(run, &run->after_preamble, &actual);
    if (wrong) {
        g_autofree char *how = vtp_term_state_describe(&run->after_preamble, &actual, wrong);
        note_unobserved(run, "standard sequences could not set the scene: %s", how);
    }
    vtp_term_state_clear(&actual);
    return !wrong;
}

void vtp_trial_judge(struct vtp_probe_run *run, uint64_t needs)
{
    if (!vtp_trial_play(run))
        return;
    if (run->play.invisible) {
        vtp_probe_unverified(run, "this terminal does not show %s, even for standard sequences",
                             run->play.invisible);
        return;
    }
    run->ignored &= ~(needs & VTP_FACET_REPLY);
    const uint64_t wrong = vtp_probe_differences(run, &run->expected, &run->actual);
    const bool needs_check =
        run->target->live && !run->preamble_unmodelled && (wrong || run->check_preamble);
    if (needs_check && !preamble_works(run))
        return;
    if (wrong) {
        g_autofree char *how = vtp_term_state_describe(&run->expected, &run->actual, wrong);
        vtp_probe_fail(run, "after %s at %d,%d, %s", run->label->str, run->start.row,
                       run->start.col, how);
        return;
    }
    if ((run->probe->traits & VTP_PROBE_PASSIVE) && vtp_probe_excuse_unknown(run))
        return;
    run->passes += vtp_trial_can_read(run, needs);
}

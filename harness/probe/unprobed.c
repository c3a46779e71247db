#include "probe/unprobed.h"

#include "probe/scan.h"

#include <string.h>

static void expand_once(struct vtp_probe_run *run)
{
    if (!vtp_probe_run_compile(run, true))
        return;
    struct vtc_param params[VTC_FORMAT_PARAMS];
    for (int i = 0; i < VTC_FORMAT_PARAMS; i++) {
        const bool text = vtc_format_string_params(run->format) >> i & 1;
        params[i] = (struct vtc_param){.number = i + 1, .string = text ? "text" : NULL};
    }
    char bytes[VTP_PROBE_RUN_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    /* Which parameters are strings is only a guess here. */
    if (!vtc_format_run(run->format, params, VTC_FORMAT_PARAMS, NULL, &out, &fault) &&
        fault.cause != VTC_FORMAT_WRONG_TYPE)
        vtp_probe_run_reject_format(run, fault);
}

void vtp_unprobed_judge(struct vtp_probe_run *run)
{
    const struct vtp_capability *capability = run->capability;
    /* xm describes input, in a language with operators of its own. */
    if (capability->string && vtp_scan_has_parameters(capability->string) &&
        strcmp(capability->name, "xm") != 0)
        expand_once(run);
    if (capability->kind == VTP_CAPABILITY_NUMBER && capability->number > G_MAXINT16)
        vtp_probe_run_doubt(run, "no probe; above 32767, it forces the 32-bit file format, which "
                                 "readers older than ncurses 6.1 reject");
    vtp_probe_run_doubt(run, "no probe");
}

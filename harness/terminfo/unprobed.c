#include "terminfo/unprobed.h"

#include "terminfo/scan.h"

#include <string.h>

static void expand_once(struct vtp_exam *exam)
{
    if (!vtp_exam_compile(exam, true))
        return;
    struct vtc_param params[VTC_FORMAT_PARAMS];
    for (int i = 0; i < VTC_FORMAT_PARAMS; i++) {
        const bool text = vtc_format_string_params(exam->format) >> i & 1;
        params[i] = (struct vtc_param){.number = i + 1, .string = text ? "text" : NULL};
    }
    char bytes[VTP_EXAM_EXPANSION];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    /* Which parameters are strings is only a guess here. */
    if (!vtc_format_run(exam->format, params, VTC_FORMAT_PARAMS, NULL, &out, &fault) &&
        fault.cause != VTC_FORMAT_WRONG_TYPE)
        vtp_exam_reject_format(exam, fault);
}

void vtp_unprobed_judge(struct vtp_exam *exam)
{
    const struct vtp_claim *claim = exam->claim;
    /* xm describes input, in a language with operators of its own. */
    if (claim->string && vtp_scan_has_parameters(claim->string) && strcmp(claim->name, "xm") != 0)
        expand_once(exam);
    if (claim->kind == VTP_CLAIM_NUMBER && claim->number > G_MAXINT16)
        vtp_exam_doubt(exam, "no probe; above 32767, it forces the 32-bit file format, which "
                             "readers older than ncurses 6.1 reject");
    vtp_exam_doubt(exam, "no probe");
}

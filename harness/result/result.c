#include "result/result.h"

#include "result/digest.h"
#include "snapshot/screen.h"

struct vtp_detail *vtp_result_detail_new(const char *label, const char *text)
{
    struct vtp_detail *detail = g_new(struct vtp_detail, 1);
    *detail = (struct vtp_detail){.label = g_strdup(label), .text = g_strdup(text)};
    return detail;
}

static void free_detail(void *item)
{
    struct vtp_detail *detail = item;
    g_free(detail->label);
    g_free(detail->text);
    g_free(detail);
}

GPtrArray *vtp_result_details_new(void)
{
    return g_ptr_array_new_with_free_func(free_detail);
}

static void free_finding(void *item)
{
    struct vtp_finding *finding = item;
    g_free(finding->included_file);
    g_free(finding->source);
    g_free(finding->message);
    g_ptr_array_unref(finding->details);
    vtp_screen_free(finding->expected);
    vtp_screen_free(finding->actual);
    vtp_screen_free(finding->scrollback);
    g_bytes_unref(finding->bytes);
    g_bytes_unref(finding->expected_png);
    g_bytes_unref(finding->actual_png);
    g_free(finding);
}

static void free_frame(void *item)
{
    struct vtp_frame *frame = item;
    g_free(frame->source);
    vtp_screen_free(frame->screen);
    g_clear_pointer(&frame->effects, g_array_unref);
    g_bytes_unref(frame->bytes);
    g_free(frame);
}

struct vtp_result *vtp_result_new(const char *name)
{
    struct vtp_result *result = g_new(struct vtp_result, 1);
    *result = (struct vtp_result){
        .name = g_strdup(name),
        .findings = g_ptr_array_new_with_free_func(free_finding),
        .warnings = g_ptr_array_new_with_free_func(g_free),
        .frames = g_ptr_array_new_with_free_func(free_frame),
    };
    return result;
}

void vtp_result_free(struct vtp_result *result)
{
    if (!result)
        return;
    g_free(result->name);
    g_free(result->file);
    g_free(result->rule);
    g_free(result->rule_text);
    g_free(result->port);
    g_free(result->term);
    g_free(result->emulator);
    g_free(result->reason);
    g_free(result->update_diff);
    g_ptr_array_unref(result->findings);
    g_ptr_array_unref(result->warnings);
    g_ptr_array_unref(result->frames);
    g_free(result);
}

static void free_result(void *item)
{
    vtp_result_free(item);
}

GPtrArray *vtp_result_array_new(void)
{
    return g_ptr_array_new_with_free_func(free_result);
}

struct vtp_finding *vtp_result_add_finding(struct vtp_result *result, bool advisory,
                                           const char *format, ...)
{
    struct vtp_finding *finding = g_new(struct vtp_finding, 1);
    va_list arguments;
    va_start(arguments, format);
    *finding = (struct vtp_finding){
        .advisory = advisory,
        .message = g_strdup_vprintf(format, arguments),
        .digest = VTP_DIGEST_EMPTY,
        .details = vtp_result_details_new(),
    };
    va_end(arguments);
    vtp_digest_add_text(&finding->digest, finding->message);
    g_ptr_array_add(result->findings, finding);
    if (result->verdict != VTP_VERDICT_FAIL)
        result->verdict = advisory ? VTP_VERDICT_NOTE : VTP_VERDICT_FAIL;
    return finding;
}

void vtp_result_add_detail(struct vtp_finding *finding, const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(finding->details, vtp_result_detail_new(label, text));
}

struct vtp_frame *vtp_result_add_frame(struct vtp_result *result)
{
    struct vtp_frame *frame = g_new0(struct vtp_frame, 1);
    g_ptr_array_add(result->frames, frame);
    return frame;
}

void vtp_result_set_verdict(struct vtp_result *result, enum vtp_verdict verdict, const char *format,
                            ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_free(result->reason);
    result->reason = reason;
    result->verdict = verdict;
}

bool vtp_result_was_observed(const struct vtp_result *result)
{
    return result->verdict != VTP_VERDICT_SKIP && result->verdict != VTP_VERDICT_UNVERIFIED;
}

const char *vtp_result_verdict_name(enum vtp_verdict verdict)
{
    static const char *const names[VTP_VERDICT_COUNT] = {
        [VTP_VERDICT_PASS] = "pass",
        [VTP_VERDICT_NOTE] = "note",
        [VTP_VERDICT_KNOWN] = "known",
        [VTP_VERDICT_SKIP] = "skip",
        [VTP_VERDICT_UNVERIFIED] = "unverified",
        [VTP_VERDICT_FAIL] = "fail",
    };
    return names[verdict];
}

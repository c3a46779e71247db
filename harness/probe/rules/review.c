#include "probe/rules/review.h"

#include "probe/escapes.h"

#include <string.h>

G_GNUC_PRINTF(4, 0)
static void report(struct vtp_review *review, bool fails, const char *name, const char *format,
                   va_list arguments)
{
    if (vtp_caps_failed(review->caps, name))
        return;
    struct vtp_result *result = vtp_caps_result(review->results, review->caps->term, name);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    if (!fails) {
        if (!g_ptr_array_find_with_equal_func(result->warnings, message, g_str_equal, NULL))
            g_ptr_array_add(result->warnings, g_steal_pointer(&message));
        return;
    }
    /* The failure replaces what was only suspected. */
    g_ptr_array_set_size(result->warnings, 0);
    g_clear_pointer(&result->reason, g_free);
    struct vtp_finding *finding = vtp_result_add_finding(result, false, "%s", message);
    const char *string = vtp_caps_string(review->caps, name);
    g_autofree char *notation = string ? vtp_escapes_notation(string, strlen(string)) : NULL;
    if (notation)
        vtp_result_add_detail(finding, "string", "%s", notation);
    vtp_caps_record(review->caps, result->name, VTP_VERDICT_FAIL);
}

void vtp_review_report(struct vtp_review *review, bool fails, const char *name, const char *format,
                       ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(review, fails, name, format, arguments);
    va_end(arguments);
}

void vtp_review_fail(struct vtp_review *review, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(review, true, name, format, arguments);
    va_end(arguments);
}

void vtp_review_warn(struct vtp_review *review, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(review, false, name, format, arguments);
    va_end(arguments);
}

bool vtp_review_has_warning(const struct vtp_review *review, const char *name)
{
    for (guint i = 0; i < review->results->len; i++) {
        const struct vtp_result *result = review->results->pdata[i];
        if (result->warnings->len > 0 && g_strcmp0(result->rule, name) == 0)
            return true;
    }
    return false;
}

char *vtp_review_bytes(const struct vtp_review *review, const char *name, const int *params)
{
    const char *string = vtp_caps_string(review->caps, name);
    if (!string || !*string || vtp_caps_failed(review->caps, name))
        return NULL;
    return vtp_caps_expand(review->caps, name, params);
}

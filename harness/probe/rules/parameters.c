/* The % language: terminfo(5), "Parameterized Strings". */
#include "lib/terminfo/format.h"
#include "probe/escapes.h"
#include "probe/rules/review.h"
#include "probe/signature.h"

#include <string.h>

enum {
    /* Small values take most branches. The others are where colours and screens end. */
    SMALL_VALUES = 17,
};

static const int large_values[] = {23, 79, 87, 131, 255};

static void fail_expansion(struct vtp_review *review, const struct vtp_capability *capability,
                           struct vtc_format_error fault)
{
    g_autofree char *why = vtp_caps_describe_fault(capability->string, fault);
    vtp_review_fail(review, capability->name, "%s cannot be expanded: %s", capability->name, why);
}

/* Whether it has %pN, and not just those letters after a literal %. */
static bool uses_parameter(const char *string, int number)
{
    for (const char *at = strchr(string, '%'); at && at[1]; at = strchr(at + 2, '%')) {
        if (at[1] == 'p' && at[2] == '0' + number)
            return true;
    }
    return false;
}

static void check_count(struct vtp_review *review, const struct vtp_capability *capability,
                        const struct vtc_format *format, const char *params)
{
    const char *name = capability->name;
    const int count = (int)strlen(params);
    const int used = vtc_format_param_count(format);
    const bool named = vtp_escapes_has_parameters(capability->string);
    if (used > count)
        vtp_review_report(review, named, name, "%s uses %d parameters, but programs pass it %d",
                          name, used, count);
    for (int i = 1; i <= count; i++) {
        const bool is_used = named ? uses_parameter(capability->string, i) : i <= used;
        const bool as_string = vtc_format_string_params(format) >> (i - 1) & 1;
        /* One byte is a placeholder, for programs that insist on a string. */
        if (!is_used && g_ascii_islower(params[i - 1]))
            vtp_review_report(review, capability->string[1], name, "%s ignores its parameter %d",
                              name, i);
        else if (as_string && g_ascii_tolower(params[i - 1]) == 'n')
            vtp_review_fail(review, name, "%s takes parameter %d for a string, but it is a number",
                            name, i);
    }
}

/* Runs the string with every number set to `value`. False if there is something to say of it. */
static bool check_run(struct vtp_review *review, const struct vtp_capability *capability,
                      const struct vtc_format *format, const char *kinds, int value)
{
    struct vtc_param params[VTC_FORMAT_PARAMS] = {0};
    for (size_t i = 0; kinds[i]; i++)
        params[i] = (struct vtc_param){value, g_ascii_tolower(kinds[i]) == 's' ? "text" : NULL};
    char bytes[VTP_CAPS_EXPANSION_BYTES];
    struct vtc_expansion out = {.bytes = bytes, .capacity = sizeof bytes};
    struct vtc_format_error fault;
    const char *name = capability->name;
    if (!vtc_format_run(format, params, VTC_FORMAT_PARAMS, NULL, &out, &fault))
        fail_expansion(review, capability, fault);
    else if (out.stack_ran_out)
        vtp_review_warn(review, name, "%s takes a value from an empty stack; ncurses reads 0",
                        name);
    else if (out.values_left > 0)
        vtp_review_warn(review, name, "%s leaves a value on the stack, unused", name);
    else
        return true;
    return false;
}

static void check_runs(struct vtp_review *review, const struct vtp_capability *capability,
                       const struct vtc_format *format, const char *kinds)
{
    const bool branches = strstr(capability->string, "%t") || strstr(capability->string, "%/") ||
                          strstr(capability->string, "%m");
    bool sound = true;
    for (int value = 0; sound && value < (branches ? SMALL_VALUES : 1); value++)
        sound = check_run(review, capability, format, kinds, value);
    for (size_t i = 0; sound && branches && i < G_N_ELEMENTS(large_values); i++)
        sound = check_run(review, capability, format, kinds, large_values[i]);
}

/* What ncurses accepts, though terminfo(5) does not. */
static void check_strictly(struct vtp_review *review, const struct vtp_capability *capability)
{
    struct vtc_format_error fault;
    struct vtc_format *format = vtc_format_compile(capability->string, 0, &fault);
    vtc_format_free(format);
    if (format)
        return;
    g_autofree char *why = vtp_caps_describe_fault(capability->string, fault);
    const char *name = capability->name;
    if (fault.cause != VTC_FORMAT_EMPTY_STACK)
        vtp_review_warn(review, name, "%s: %s; ncurses tolerates that, and others may not", name,
                        why);
    else if (!vtp_escapes_has_parameters(capability->string))
        vtp_review_warn(review, name,
                        "%s prints its parameters without %%p, as in termcap; ncurses tolerates "
                        "that, and others may not",
                        name);
}

static void check_parameters(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    const char *params = vtp_signature_of(name).params;
    if (!*params) {
        if (vtp_escapes_has_parameters(capability->string))
            vtp_review_fail(review, name, "%s takes no parameters, so its %%p is sent as it stands",
                            name);
        else if (strchr(capability->string, '%') &&
                 vtp_escapes_match("%(%|\\d*d|i|\\?.*%t)", capability->string))
            vtp_review_warn(review, name, "%s takes no parameters, so its %% is sent as it stands",
                            name);
        return;
    }
    struct vtc_format_error fault;
    struct vtc_format *format = vtc_format_compile(capability->string, VTC_FORMAT_LENIENT, &fault);
    if (!format) {
        fail_expansion(review, capability, fault);
        return;
    }
    check_count(review, capability, format, params);
    check_runs(review, capability, format, params);
    check_strictly(review, capability);
    vtc_format_free(format);
}

/* Nothing says what these are passed, but their % operations must be well formed. */
static void check_unknown(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (!capability->string || vtp_signature_of(capability->name).use != VTP_USE_UNKNOWN ||
        !vtp_escapes_has_parameters(capability->string))
        return;
    struct vtc_format_error fault;
    struct vtc_format *format = vtc_format_compile(capability->string, VTC_FORMAT_LENIENT, &fault);
    if (!format)
        fail_expansion(review, capability, fault);
    vtc_format_free(format);
}

/* A window's title has no columns, so only a true status line has to take one. */
static void check_status_column(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *string = capability->string;
    if (string && !strchr(string, '%') && !vtp_escapes_match("\033[]_k]|\235", string))
        vtp_review_warn(review, "tsl", "tsl ignores its parameter, the column; TS is for that");
}

/* terminfo(5), "Margins": without its partner, each of these sets both margins. */
static void check_margin_count(struct vtp_review *review, const struct vtp_capability *capability)
{
    static const char *const partners[][2] = {
        {"smglp", "smgrp"}, {"smgrp", "smglp"}, {"smgtp", "smgbp"}, {"smgbp", "smgtp"}};
    for (size_t i = 0; i < G_N_ELEMENTS(partners) && capability->string; i++) {
        const char *name = partners[i][0];
        const bool alone = !vtp_caps_find(review->caps, partners[i][1]);
        if (strcmp(name, capability->name) == 0 && alone != uses_parameter(capability->string, 2))
            vtp_review_warn(review, name, "%s %s, %s is passed %s", alone ? "without" : "beside",
                            partners[i][1], name, alone ? "both margins" : "only its own margin");
    }
}

const struct vtp_entry_rule vtp_rules_parameters[] = {
    VTP_RULE(check_parameters, .subject = VTP_RULE_OUTPUTS),
    VTP_RULE(check_unknown, .subject = VTP_RULE_ALL),
    VTP_RULE(check_status_column, .names = "tsl"),
    VTP_RULE(check_margin_count, .names = "smglp smgrp smgtp smgbp"),
    {0},
};

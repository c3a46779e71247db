/* The expectations that take "text" or a /regex/, other than `write`. */
#include "base/text.h"
#include "program/printed_text.h"
#include "scenario/judge.h"

#include <string.h>

enum {
    QUOTED_BYTES = 200,
};

/* value may have any bytes. */
static bool judge_value(const struct vtp_expectation *expectation, const char *subject,
                        const char *value, size_t length, GString *account)
{
    struct vtp_pattern_search search = {.pattern = expectation->sought.pattern};
    const bool is_so = vtp_pattern_describes(&search, value, length);

    if (search.gave_up) {
        g_string_append(account, VTP_PATTERN_GAVE_UP);
        return vtp_judge_undecided(expectation);
    }
    g_string_append_printf(account, "%s ", subject);
    if (expectation->kind == VTP_EXPECT_TITLE) {
        g_string_append_printf(account, "\"%s\"", value);
        return is_so;
    }
    g_string_append_c(account, '"');
    vtp_text_append_visible(account, value, (gssize)MIN(length, QUOTED_BYTES));
    g_string_append(account, length > QUOTED_BYTES ? "\" and more" : "\"");
    return is_so;
}

static bool judge_file(const struct vtp_expectation *expectation,
                       const struct vtp_work_folder *folder, GString *account)
{
    g_autoptr(GString) contents = expectation->sought.pattern ? g_string_new(NULL) : NULL;
    g_autoptr(GError) error = NULL;

    switch (vtp_work_folder_read(folder, expectation->file_name, contents, &error)) {
    case VTP_WORK_FILE_UNKNOWN:
        g_string_append(account, error->message);
        return vtp_judge_undecided(expectation);
    case VTP_WORK_FILE_MISSING:
        /* Or else a misspelt name would meet every `must not have file NAME /regex/`. */
        g_string_append(account, "there is no such file");
        return contents && vtp_judge_undecided(expectation);
    default:
        if (contents)
            return judge_value(expectation, "the file has", contents->str, contents->len, account);
        g_string_append(account, "it is there");
        return true;
    }
}

bool vtp_judge_text(const struct vtp_expectation *expectation, const struct vtp_evidence *evidence,
                    GString *account)
{
    const struct vtp_terminal *reference = vtp_emulator_reference(evidence->emulator);
    const bool negated = expectation->negated;
    const char *doubt = NULL;

    switch (expectation->kind) {
    case VTP_EXPECT_TITLE: {
        const char *title = vtp_emulator_title(evidence->emulator);
        return judge_value(expectation, "the title is", title, strlen(title), account);
    }
    case VTP_EXPECT_CLIPBOARD: {
        g_autofree char *text = vtp_terminal_clipboard_text(reference);
        return judge_value(expectation, "the clipboard has", text, strlen(text), account);
    }
    case VTP_EXPECT_FILE:
        return judge_file(expectation, evidence->folder, account);
    case VTP_EXPECT_PRINTED:
        return vtp_printed_text_judge(&expectation->sought, !negated, reference, evidence->echo,
                                      account) != negated;
    default:
        return vtp_sought_is_shown(&expectation->sought, evidence->emulator, account, &doubt) ||
               (doubt && vtp_judge_undecided(expectation));
    }
}

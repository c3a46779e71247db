#include "record/replay.h"

#include "base/file.h"
#include "base/text.h"
#include "record/mask_advice.h"
#include "scenario/run.h"
#include "snapshot/diff.h"

#include <stdio.h>
#include <string.h>

enum {
    MASK_ROUNDS = 4, /* a run ends at the first screen that differs, so each finds one more */
};

/* How a run ended. */
struct replay_outcome {
    struct vtp_result *result;
    const struct vtp_finding *failure; /* NULL if it passed */
    guint entry;                       /* the index of the entry that failed */
    int rows;                          /* how many differed, if that is a screen */
};

static void clear_outcome(struct replay_outcome *outcome)
{
    g_clear_pointer(&outcome->result, vtp_result_free);
}

typedef struct replay_outcome replay_outcome;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(replay_outcome, clear_outcome)

static struct vtp_recording_entry *entry_at(const struct vtp_replay *replay, guint index)
{
    return replay->recording->entries->pdata[index];
}

/* Prints a line at once, and safely whatever the program or the user put in it. */
G_GNUC_PRINTF(1, 2) static void say(const char *format, ...)
{
    g_autoptr(GString) out = g_string_new(NULL);
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    vtp_text_append_visible_lines(out, g_strchomp(text));
    (void)puts(out->str);
    (void)fflush(stdout);
}

static bool run(const struct vtp_replay *replay, bool key_by_key, struct replay_outcome *outcome,
                GError **error)
{
    g_autoptr(GString) text =
        vtp_recording_text(replay->recording, (struct vtp_recording_style){.key_by_key = key_by_key,
                                                                           .show_hidden = true});
    g_autoptr(vtp_scenario) scenario =
        vtp_scenario_parse(replay->path, replay->path, text->str, text->len, error);

    clear_outcome(outcome);
    *outcome = (struct replay_outcome){0};
    if (scenario)
        outcome->result =
            vtp_run_scenario(scenario, &(struct vtp_run_setup){.entry = replay->entry}, error);
    for (guint i = 0; outcome->result && !outcome->failure && i < outcome->result->findings->len;
         i++) {
        const struct vtp_finding *finding = outcome->result->findings->pdata[i];
        outcome->failure = finding->advisory ? NULL : finding;
    }
    if (!outcome->failure)
        return outcome->result != NULL;
    while (outcome->entry + 1 < replay->recording->entries->len &&
           entry_at(replay, outcome->entry)->line < outcome->failure->line)
        outcome->entry++;
    if (outcome->failure->expected && outcome->failure->actual)
        outcome->rows =
            vtp_mask_advice_count_rows(outcome->failure->expected, outcome->failure->actual);
    return true;
}

static bool has_text_before(const struct vtp_replay *replay, guint end)
{
    for (guint i = 0; i < end; i++) {
        const struct vtp_recording_entry *entry = entry_at(replay, i);
        if (entry->kind == VTP_RECORDED_TYPE && !entry->hidden && entry->text->len > 1)
            return true;
    }
    return false;
}

/* Some programs, such as those made with Ink, take text that comes all at once for one key. */
static bool try_key_by_key(struct vtp_replay *replay, struct replay_outcome *outcome,
                           GError **error)
{
    g_auto(replay_outcome) other = {0};

    if (!run(replay, true, &other, error))
        return false;
    if (other.failure && (other.entry < outcome->entry ||
                          (other.entry == outcome->entry && other.rows >= outcome->rows)))
        return true;
    clear_outcome(outcome);
    *outcome = other;
    other.result = NULL;
    replay->style.key_by_key = true;
    say("the replay went better with one key at a time, so 'key' now stands in place of 'type'");

    g_autoptr(GString) text = vtp_recording_text(replay->recording, replay->style);
    return vtp_file_replace(replay->path, text->str, text->len, error);
}

static void show_failure(const struct vtp_replay *replay, const struct replay_outcome *outcome,
                         int line)
{
    const struct vtp_finding *failure = outcome->failure;
    const struct vtp_diff_options options = {
        .indent = "  ", .expected_label = "recorded", .actual_label = "replayed"};
    g_autoptr(GString) screens = g_string_new(NULL);

    if (failure->actual)
        vtp_diff_print(screens, failure->expected, failure->actual, &options);
    say("\n%s:%d: %s\n%s", replay->path, line, failure->message, screens->str);
    for (guint i = 0; outcome->rows == 0 && i < failure->details->len; i++) {
        const struct vtp_detail *detail = failure->details->pdata[i];
        say("  %s: %s", detail->label, detail->text);
    }
}

/* A pattern also goes on the later screens that have it. Returns whether any mask is new. */
static bool add_masks(const struct vtp_replay *replay, const struct replay_outcome *outcome)
{
    const struct vtp_finding *failure = outcome->failure;
    bool added = false;

    if (outcome->rows == 0 || !entry_at(replay, outcome->entry)->screen)
        return false;

    g_autoptr(GPtrArray) masks = vtp_mask_advice_find(failure->expected, failure->actual);
    for (guint i = 0; i < masks->len; i++) {
        g_autofree char *line = g_strdup_printf("  %s\n", (char *)masks->pdata[i]);

        for (guint j = outcome->entry; j < replay->recording->entries->len; j++) {
            const struct vtp_recording_entry *entry = entry_at(replay, j);

            if (entry->screen && !strstr(entry->text->str, line) &&
                (j == outcome->entry || vtp_mask_advice_applies(masks->pdata[i], entry->screen))) {
                g_string_append(entry->text, line);
                added = true;
            }
        }
    }
    return added;
}

static bool advise(const struct vtp_replay *replay, struct replay_outcome *outcome, GError **error)
{
    const guint count = replay->recording->entries->len;
    /* In the file, which does not get the masks. */
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(int));

    g_string_free(vtp_recording_text(replay->recording, replay->style), TRUE);
    for (guint i = 0; i < count; i++)
        g_array_append_val(lines, entry_at(replay, i)->line);
    for (int round = 0; outcome->failure; round++) {
        show_failure(replay, outcome, g_array_index(lines, int, outcome->entry));
        if (round == MASK_ROUNDS || !add_masks(replay, outcome))
            break;
        if (!run(replay, replay->style.key_by_key, outcome, error))
            return false;
    }
    for (guint i = 0; i < count; i++) {
        const struct vtp_recording_entry *entry = entry_at(replay, i);

        if (entry->screen && entry->text->len > 0)
            say("\n%s:%d: if that is meant to vary, add below this screen:\n%s", replay->path,
                g_array_index(lines, int, i), entry->text->str);
    }
    say(outcome->failure ? "\nthe replay failed, and no mask was found that makes it pass"
                         : "\nthe replay failed as recorded, and passed with those masks");
    return true;
}

enum vtp_status vtp_replay_run(struct vtp_replay *replay, GError **error)
{
    g_auto(replay_outcome) outcome = {0};

    if (!run(replay, false, &outcome, error) ||
        (outcome.failure && has_text_before(replay, outcome.entry) &&
         !try_key_by_key(replay, &outcome, error)))
        return VTP_CANNOT_RUN;
    if (outcome.failure)
        return advise(replay, &outcome, error) ? VTP_FAILED : VTP_CANNOT_RUN;
    say("the replay passed");
    return VTP_PASSED;
}

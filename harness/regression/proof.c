/* Writes the expectations that might tell the builds apart, and has the scenario runner try each.
 */
#include "regression/proof.h"

#include "driver/conditions.h"
#include "language/literal.h"
#include "program/unrestored.h"
#include "scenario/run.h"
#include "snapshot/snapshot.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_QUOTED_BYTES = 400,
    CONFIRMATIONS = 3,
    PLAINER_STEP_SECONDS = 1,
};

static void add_both_ways(GPtrArray *endings, const char *prefix, const char *phrase)
{
    g_ptr_array_add(endings, g_strdup_printf("\nmust %s%s\n", prefix, phrase));
    g_ptr_array_add(endings, g_strdup_printf("\nmust not %s%s\n", prefix, phrase));
}

static void add_bytes(GPtrArray *endings, const char *verb, const struct vtp_change *change,
                      enum vtp_build build)
{
    const struct vtp_record *record = change->records[build];
    const GString *other = change->records[!build]->bytes;
    const size_t end = vtp_record_line(record, change->line)->bytes_end;
    size_t start = change->line ? vtp_record_line(record, change->line - 1)->bytes_end : 0;
    size_t same = start;
    GString *ending = g_string_new(verb);

    while (same < end && same < other->len && record->bytes->str[same] == other->str[same])
        same++;
    start = MAX(start, same - MIN(same, MOST_QUOTED_BYTES / 2));
    vtp_literal_append_string(ending, record->bytes->str + start,
                              MIN(end - start, MOST_QUOTED_BYTES));
    g_ptr_array_add(endings, g_string_free(g_string_append_c(ending, '\n'), FALSE));
}

static void add_output_endings(GPtrArray *endings, const struct vtp_change *change)
{
    static const char *const effects[] = {"clear", "scroll",      "shift",       "ring", "flash",
                                          "erase", "hide cursor", "show cursor", "paint"};
    static const char *const modes[] = {"alternate screen", "application keys", "mouse reports",
                                        "focus reports", "bracketed paste"};

    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++)
        add_both_ways(endings, "have ", modes[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(effects); i++)
        add_both_ways(endings, "", effects[i]);
    add_bytes(endings, "\nmust write ", change, VTP_OLD);
    add_bytes(endings, "\nmust not write ", change, VTP_NEW);
    add_both_ways(endings, "", "restore terminal");
}

/* The old build's count of bytes or of tenths is most likely small, or a number in the listing. */
static void add_tty_numbers(GPtrArray *endings, const struct vtp_listing *listing)
{
    add_both_ways(endings, "have tty ", "min 0");
    add_both_ways(endings, "have tty ", "min 1");
    add_both_ways(endings, "have tty ", "time 0");
    for (guint i = 0; i < listing->lines->len; i++) {
        const char *text = vtp_listing_line(listing, i)->text;
        const char *last = text + strlen(text);

        while (last > text && strchr("0123456789)", last[-1]))
            last--;

        const long number = strtol(last, NULL, 10);
        if (number > 0)
            g_ptr_array_add(endings, g_strdup_printf("\nmust have tty time %ld\n",
                                                     number > 255 ? number / 100 : number));
    }
}

/* The process may have ended, and a scenario has to say so before it expects anything else. */
static void expect_ending(GPtrArray *endings, const struct vtp_listing *listing,
                          const struct vtp_change *change)
{
    const char *old = vtp_record_line(change->records[VTP_OLD], change->line)->value;
    g_autofree char *expectation =
        g_str_has_prefix(old, "exit")
            ? g_strconcat("\nmust ", old, NULL)
            : g_strconcat("\nmust not exit or signal ", vtp_listing_last(listing)->text, NULL);

    if (change->kind <= VTP_CHANGE_VALUE) {
        g_ptr_array_set_size(endings, 0);
        g_ptr_array_add(endings, g_strdup("\n"));
    }
    for (guint i = 0; i < endings->len; i++) {
        g_autofree char *ending = endings->pdata[i];

        endings->pdata[i] = g_strconcat(expectation, ending, NULL);
    }
}

/* What may follow the listing's last line, the likeliest first. */
static GPtrArray *list_endings(const struct vtp_listing *listing, const struct vtp_change *change)
{
    GPtrArray *endings = g_ptr_array_new_with_free_func(g_free);

    if (change->kind == VTP_CHANGE_CRASH) {
        g_ptr_array_add(endings, g_strdup(vtp_listing_last(listing)->kind == VTP_LINE_EXPRESSION
                                              ? " != -12345 # it has only to get here\n"
                                              : "\nLINES == LINES # it has only to get here\n"));
    } else if (change->kind == VTP_CHANGE_VALUE) {
        const char *old = vtp_record_line(change->records[VTP_OLD], change->line)->value;
        const char *new = vtp_record_line(change->records[VTP_NEW], change->line)->value;

        g_ptr_array_add(endings, g_strdup_printf(" == %s\n", old));
        g_ptr_array_add(endings, g_strdup_printf(" != %s\n", new));
    } else if (change->kind == VTP_CHANGE_TTY) {
        for (int mode = 0; vtp_unrestored_tty_mode_name(mode); mode++)
            add_both_ways(endings, "have tty ", vtp_unrestored_tty_mode_name(mode));
        add_tty_numbers(endings, listing);
        add_both_ways(endings, "", "restore terminal");
    } else {
        g_autoptr(vtp_screen) screen = vtp_change_screen(listing, change, VTP_OLD);
        GString *block = g_string_new("\nscreen\n");

        vtp_snapshot_print(block, screen, "  ");
        g_ptr_array_add(endings, g_string_free(block, FALSE));
        add_output_endings(endings, change);
    }
    if (vtp_listing_last(listing)->kind == VTP_LINE_SIGNAL)
        expect_ending(endings, listing, change);
    return endings;
}

/* Sets the proof's complaint if the scenario passes on the old build and fails on the new. */
static bool check_on_both(const struct vtp_builds *builds, struct vtp_run_setup setup,
                          const struct vtp_scenario *scenario, char **complaint, GError **error)
{
    g_clear_pointer(complaint, g_free);
    for (int build = VTP_OLD; build <= VTP_NEW; build++) {
        setup.port = builds->ports[build];

        g_autoptr(vtp_result) result = vtp_run_scenario(scenario, &setup, error);

        if (!result || result->verdict != (build == VTP_OLD ? VTP_VERDICT_PASS : VTP_VERDICT_FAIL))
            return result != NULL;
        if (build == VTP_NEW)
            *complaint = g_strdup(((struct vtp_finding *)result->findings->pdata[0])->message);
    }
    return true;
}

/* Makes the text the proof if `check` tells the builds apart with it, several times over. */
static bool try_text(const struct vtp_builds *builds, struct vtp_run_setup setup, const char *text,
                     struct vtp_proof *proof, GError **error)
{
    g_autoptr(vtp_scenario) scenario = vtp_scenario_parse("", "", text, strlen(text), NULL);
    g_autofree char *complaint = NULL;

    for (int run = 0; scenario && run < CONFIRMATIONS; run++) {
        if (!check_on_both(builds, setup, scenario, &complaint, error))
            return false;
        /* A hang takes the whole time limit, which is confirmation enough. */
        if (!complaint || strstr(complaint, VTP_MISHAP_HANG))
            break;
    }
    if (complaint && !(proof->scenario && strstr(complaint, VTP_MISHAP_HANG))) {
        g_free(proof->scenario);
        g_free(proof->complaint);
        proof->scenario = g_strdup(text);
        proof->complaint = g_steal_pointer(&complaint);
    }
    return true;
}

/* Takes a line of settings out of the proof, if it holds without that. */
static bool try_without(const struct vtp_builds *builds, struct vtp_run_setup setup,
                        const char *setting, struct vtp_proof *proof, GError **error)
{
    if (!proof->scenario || strstr(proof->complaint, VTP_MISHAP_HANG))
        return true;

    g_autoptr(GString) text = g_string_new(proof->scenario);
    g_string_erase(text, strstr(text->str, setting) - text->str, (gssize)strlen(setting));
    setup.step_seconds = PLAINER_STEP_SECONDS;
    return try_text(builds, setup, text->str, proof, error);
}

static bool has_input(const struct vtp_listing *listing)
{
    for (guint i = 0; i < listing->lines->len; i++)
        if (vtp_listing_line(listing, i)->kind == VTP_LINE_SEND)
            return true;
    return false;
}

bool vtp_proof_find(const struct vtp_builds *builds, const struct vtp_listing *listing,
                    const struct vtp_change *change, struct vtp_proof *proof, GError **error)
{
    static const char clock[] = "clock simulated\n";
    const struct vtp_run_setup setup = {.entry = listing->entry};
    g_autoptr(GPtrArray) endings = list_endings(listing, change);
    g_autofree char *memory = g_strdup_printf("memory guarded with %d\n", listing->fill);
    g_autoptr(GString) lines = g_string_new(NULL);

    vtp_listing_print(lines, listing);
    for (guint i = 0; i < endings->len && !proof->scenario; i++) {
        g_autofree char *text = g_strconcat(memory, clock, lines->str, endings->pdata[i], NULL);

        if (!try_text(builds, setup, text, proof, error))
            return false;
    }
    /* On a real clock, what a port makes of input can depend on the machine's load. */
    return try_without(builds, setup, memory, proof, error) &&
           (has_input(listing) || try_without(builds, setup, clock, proof, error));
}

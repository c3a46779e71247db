#include "report/pretty_disagreements.h"

#include "base/text.h"
#include "report/disagreement.h"
#include "report/explain.h"
#include "snapshot/diff.h"

#include <string.h>

enum {
    MOST_SHOWN = 10, /* without --verbose */
};

/* A line for each camp. Disagreements with the same lines are alike, and one stands for all. */
static char *camp_lines(const struct vtp_disagreement *disagreement)
{
    GString *lines = g_string_new(NULL);
    for (guint i = 0; i < disagreement->camps->len; i++) {
        const struct vtp_camp *camp = &g_array_index(disagreement->camps, struct vtp_camp, i);
        const char *gist = vtp_camp_gist(camp);
        vtp_text_append_visible(g_string_append(lines, "  "), camp->emulators->str, -1);
        vtp_text_append_visible(g_string_append(lines, ": "), gist, (gssize)strcspn(gist, "\n"));
        g_string_append_c(lines, '\n');
    }
    return g_string_free(lines, FALSE);
}

/* Each camp's screen stands beside that of the first camp that has one. */
static void print_screens(GString *out, const struct vtp_disagreement *disagreement, bool color)
{
    const struct vtp_camp *first = NULL;
    for (guint i = 0; i < disagreement->camps->len; i++) {
        const struct vtp_camp *camp = &g_array_index(disagreement->camps, struct vtp_camp, i);
        if (camp->screen && first)
            vtp_diff_print(out, first->screen, camp->screen,
                           &(struct vtp_diff_options){.indent = "  ",
                                                      .color = color,
                                                      .expected_label = first->emulators->str,
                                                      .actual_label = camp->emulators->str});
        else if (camp->screen)
            first = camp;
    }
}

void vtp_pretty_write_disagreements(GString *out, const struct vtp_report *report,
                                    struct vtp_report_style style)
{
    g_autoptr(GPtrArray) found = vtp_disagreements_find(report);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint shown = 0;
    for (guint i = 0; i < found->len; i++) {
        const struct vtp_disagreement *disagreement = found->pdata[i];
        g_autofree char *lines = camp_lines(disagreement);
        if (!style.verbose && (shown == MOST_SHOWN || !g_hash_table_add(seen, g_strdup(lines))))
            continue;
        shown++;
        vtp_disagreement_title(g_string_append(out, "emulators disagree on "), disagreement);
        g_autoptr(GString) place = g_string_new(NULL);
        if (vtp_explain_place(place, disagreement->result, disagreement->finding))
            g_string_append_printf(out, " at %s", place->str);
        g_string_append_printf(out, "\n%s", lines);
        print_screens(out, disagreement, style.color);
        g_string_append_c(out, '\n');
    }
    if (shown < found->len)
        g_string_append_printf(out, "emulators disagree on %u more; --verbose shows them\n\n",
                               found->len - shown);
}

#include "report/html/camps.h"

#include "report/explain.h"
#include "report/html/grid.h"
#include "report/markup.h"
#include "snapshot/diff.h"

static void write_camp(GString *out, const struct vtp_camp *camp, const struct vtp_screen *expected)
{
    const enum vtp_verdict verdict = camp->finding ? camp->result->verdict : VTP_VERDICT_PASS;
    g_string_append_printf(out, "<figure class=\"camp\"><figcaption><b class=\"%s\">",
                           vtp_result_verdict_name(verdict));
    vtp_markup_between(out, "", camp->emulators->str, "</b></figcaption>");
    g_autoptr(GString) words = g_string_new(NULL);
    g_autofree guint8 *marks = NULL;
    if (camp->screen && camp->finding && expected) {
        marks = vtp_marks_of_difference(camp->screen, expected, camp->screen);
        vtp_diff_describe(words, expected, camp->screen, &(struct vtp_diff_options){0});
    }
    if (camp->screen)
        vtp_grid_write(out, camp->screen, marks);
    vtp_markup_between(out, "<p class=\"message\">", vtp_camp_gist(camp), "</p>");
    vtp_markup_between(out, "<pre>", words->str, "</pre></figure>\n");
}

void vtp_camps_write(GString *out, const struct vtp_disagreement *disagreement)
{
    g_autoptr(GString) place = g_string_new(NULL);
    g_string_append(out, "<section class=\"finding\">");
    if (vtp_explain_place(place, disagreement->result, disagreement->finding))
        vtp_markup_between(out, "<span class=\"quiet\">", place->str, "</span> ");
    if (disagreement->finding->source)
        vtp_markup_between(out, "<code>", disagreement->finding->source, "</code>");
    g_string_append(out, "<div class=\"beside\">");
    for (guint i = 0; i < disagreement->camps->len; i++)
        write_camp(out, &g_array_index(disagreement->camps, struct vtp_camp, i),
                   disagreement->finding->expected);
    g_string_append(out, "</div></section>\n");
}

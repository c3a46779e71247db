#include "report/html/card.h"

#include "base/text.h"
#include "report/explain.h"
#include "report/html/grid.h"
#include "report/markup.h"
#include "snapshot/diff.h"
#include "terminal/decode.h"

/* How a curses drew is what its scenarios judge. A program is mostly judged by its screens. */
static void write_bytes(GString *out, GBytes *bytes, bool folded)
{
    if (!bytes)
        return;
    size_t length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    g_string_append_printf(
        out, "%s%zu byte%s sent%s",
        folded ? "<details class=\"sent\"><summary class=\"quiet\">" : "<figure><figcaption>",
        length, vtp_text_plural(length), folded ? "</summary>" : "</figcaption>");
    g_autoptr(GPtrArray) pieces = vtp_decode(data ? data : "", length, VTP_EXPLAIN_SEQUENCES);
    g_string_append(out, "<div class=\"bytes\"><table>");
    for (guint i = 0; i < pieces->len; i++) {
        const struct vtp_decoded *piece = pieces->pdata[i];
        vtp_markup_between(out, "<tr><td>", piece->bytes, "");
        vtp_markup_between(out, "<td>", piece->meaning, "");
    }
    g_string_append(out, folded ? "</table></div></details>\n" : "</table></div></figure>\n");
}

static void write_side(GString *out, const char *caption, const struct vtp_screen *screen,
                       const struct vtp_finding *finding)
{
    if (!screen)
        return;
    g_autofree guint8 *marks =
        finding->expected && finding->actual
            ? vtp_marks_of_difference(screen, finding->expected, finding->actual)
            : NULL;
    g_string_append(out, "<figure>");
    if (screen == finding->actual && finding->scrollback) {
        g_string_append(out, "<figcaption>scrolled off</figcaption><div class=\"scrollback\">");
        vtp_grid_write(out, finding->scrollback, NULL);
        g_string_append(out, "</div>");
    }
    vtp_markup_between(out, "<figcaption>", caption, "</figcaption>");
    vtp_grid_write(out, screen, marks);
    g_string_append(out, "</figure>\n");
}

static void write_picture(GString *out, const char *caption, GBytes *png)
{
    if (!png)
        return;
    g_autofree char *text = g_base64_encode(g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    g_string_append_printf(out,
                           "<figure><figcaption>%s</figcaption>"
                           "<img alt=\"%s\" src=\"data:image/png;base64,%s\"></figure>\n",
                           caption, caption, text);
}

static void write_details(GString *out, const struct vtp_finding *finding)
{
    g_string_append(out, "<dl>");
    for (guint i = 0; i < finding->details->len; i++) {
        const struct vtp_detail *detail = finding->details->pdata[i];
        vtp_markup_between(out, "<dt>", detail->label, "</dt>");
        vtp_markup_between(out, "<dd>", detail->text, "</dd>");
    }
    g_string_append(out, "</dl>");
}

static void write_finding(GString *out, const struct vtp_result *result,
                          const struct vtp_finding *finding)
{
    g_autoptr(GString) place = g_string_new(NULL);
    g_string_append(out, "<section class=\"finding\">");
    if (vtp_explain_place(place, result, finding))
        vtp_markup_between(out, "<span class=\"quiet\">", place->str, "</span> ");
    if (finding->source)
        vtp_markup_between(out, "<code>", finding->source, "</code>");
    vtp_markup_between(out, "<p class=\"message\">", finding->message, "</p>");
    if (!result->is_program)
        write_details(out, finding);
    g_string_append_printf(out, "<div class=\"beside%s\">", finding->scrollback ? " level" : "");
    write_picture(out, "expected, drawn with standard sequences", finding->expected_png);
    write_picture(out, "actual, as the terminal drew it", finding->actual_png);
    write_side(out, "expected", finding->expected, finding);
    write_side(out, "actual", finding->actual, finding);
    if (!result->is_program)
        write_bytes(out, finding->bytes, false);
    g_string_append(out, "</div>");
    if (finding->expected && finding->actual) {
        g_autoptr(GString) words = g_string_new(NULL);
        vtp_diff_describe(words, finding->expected, finding->actual, &(struct vtp_diff_options){0});
        vtp_markup_between(out, "<pre>", words->str, "</pre>");
    }
    if (result->is_program) {
        write_details(out, finding);
        write_bytes(out, finding->bytes, true);
    }
    g_string_append(out, "</section>\n");
}

/* It doubles as the key to the colours. */
static void write_tally(GString *out, const struct vtp_screen *screen, const guint8 *marks)
{
    int counts[VTP_MARK_COUNT] = {0};
    for (int i = 0; i < screen->rows * screen->cols; i++)
        counts[marks[i]]++;
    g_string_append(out, "<figcaption>cells");
    for (enum vtp_mark mark = VTP_MARK_PAINTED; mark <= VTP_MARK_CLEARED; mark++)
        g_string_append_printf(out, " <span class=\"key %s\">%d %s</span>",
                               counts[mark] ? vtp_marks_name(mark) : "none", counts[mark],
                               vtp_marks_name(mark));
    g_string_append(out, "</figcaption>");
}

static void write_frame(GString *out, const struct vtp_frame *frame, bool current, bool of_program)
{
    g_string_append_printf(out, "<div class=\"frame%s\"><p>", current ? " current" : "");
    if (frame->line > 0)
        g_string_append_printf(out, "<span class=\"quiet\">line %d</span> ", frame->line);
    vtp_markup_between(out, "<code>", frame->source ? frame->source : "", "</code></p>");
    g_string_append(out, "<div class=\"beside\"><figure>");
    g_autofree guint8 *marks = vtp_marks_of_effects(frame->screen, frame->effects);
    write_tally(out, frame->screen, marks);
    vtp_grid_write(out, frame->screen, marks);
    g_string_append(out, "</figure>");
    write_bytes(out, frame->bytes, of_program);
    g_string_append(out, "</div></div>\n");
}

/* The step that the first finding judges, or else the last one. */
static guint telling_step(const struct vtp_result *result)
{
    const struct vtp_finding *first = result->findings->len ? result->findings->pdata[0] : NULL;
    guint step = result->frames->len - 1;
    while (first && first->line > 0 && step > 0 &&
           ((const struct vtp_frame *)result->frames->pdata[step])->line > first->line)
        step--;
    return step;
}

static void write_steps(GString *out, const struct vtp_result *result)
{
    const guint count = result->frames->len;
    const guint current = telling_step(result);
    g_string_append_printf(out,
                           "<section class=\"steps\"><div class=\"stepper\">"
                           "<button type=\"button\" data-by=\"-1\">&larr; Previous</button>"
                           "<output>Step %u of %u</output>"
                           "<button type=\"button\" data-by=\"1\">Next &rarr;</button></div>\n",
                           current + 1, count);
    for (guint i = 0; i < count; i++)
        write_frame(out, result->frames->pdata[i], i == current, result->is_program);
    g_string_append(out, "</section>\n");
}

void vtp_card_write_body(GString *out, const struct vtp_result *result)
{
    if (result->rule)
        vtp_markup_between(out, "<p><code>", result->rule, "</code> ");
    if (result->rule_text)
        vtp_markup_between(out, result->rule ? "" : "<p>", result->rule_text, "");
    if (result->reason)
        vtp_markup_between(out, "<p class=\"message\">", result->reason, "</p>");
    for (guint i = 0; i < result->findings->len; i++)
        write_finding(out, result, result->findings->pdata[i]);
    for (guint i = 0; i < result->warnings->len; i++)
        vtp_markup_between(out, "<p class=\"message known\">warning: ", result->warnings->pdata[i],
                           "</p>");
    if (result->frames->len > 0)
        write_steps(out, result);
}

#include "regression/draw_long.h"

#include "language/literal.h"
#include "regression/draw_argument.h"
#include "regression/draw_call.h"
#include "regression/draw_text.h"

void vtp_draw_long_text(struct vtp_author *author)
{
    const int length = 4 * vtp_draw_buffer_size(author, 2048) - vtp_author_between(author, 0, 4);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) literal = g_string_new(NULL);

    vtp_draw_plain_text(author, text, 8);
    vtp_literal_append_string(literal, text->str, text->len);
    vtp_author_add(author, "wide_pad = newpad(%d, 150)", length / 150 + 2);
    vtp_author_add(author, "wprintw(wide_pad, \"%%%ds%%s\", \"\", %s)", length, literal->str)
        ->window = "wide_pad";
    vtp_draw_cell_comparison(author, "wide_pad");
    vtp_author_add(author, "delwin(wide_pad)");
}

static bool takes_text_or_count(const struct vtp_row *row)
{
    bool takes = false;

    for (const enum vtp_role *role = row->parameters; *role; role++) {
        const enum vtp_kind kind = vtp_types[vtp_roles[*role].type].kind;

        takes |= *role == VTP_ROLE_COUNT || kind == VTP_KIND_ARRAY || kind == VTP_KIND_OUT_ARRAY;
    }
    return takes && row->forms > 1 && !(row->traits & VTP_READS);
}

void vtp_draw_long_line(struct vtp_author *author)
{
    static const int widths[] = {300, 600, 700, 1100, 1100, 2200};
    struct vtp_handle *const window = author->window;
    struct vtp_handle *pad = vtp_author_add_handle(author, VTP_TYPE_WIN);
    const bool is_wide = vtp_builds_row(author->builds, "mvwinnwstr") != NULL;
    g_autoptr(GPtrArray) rows = g_ptr_array_new();

    if (!pad)
        return;
    for (size_t i = 0; i < vtp_table_length; i++)
        if (takes_text_or_count(&vtp_table[i]))
            g_ptr_array_add(rows, (void *)&vtp_table[i]);
    pad->is_pad = true;
    pad->size[VTP_AXIS_Y] = 1;
    pad->size[VTP_AXIS_X] = VTP_AUTHOR_PICK(author, widths);
    author->window = pad;
    vtp_author_add(author, "%s = newpad(2, %d)", pad->name, pad->size[VTP_AXIS_X]);
    for (int i = 0; i < 4; i++) {
        vtp_author_add(author, "wmove(%s, 0, 0)", pad->name);
        pad->spot[VTP_AXIS_X] = 0;
        vtp_draw_call(author, i == 1 && author->favourite && takes_text_or_count(author->favourite)
                                  ? author->favourite
                                  : rows->pdata[vtp_author_between(author, 0, (int)rows->len - 1)]);
        vtp_author_add(author,
                       is_wide ? "mvwinnwstr(%s, 0, 0, wide, %d)" : "mvwinnstr(%s, 0, 0, text, %d)",
                       pad->name, pad->size[VTP_AXIS_X]);
    }
    vtp_author_forget_handle(author, pad);
    author->window = window;
    vtp_author_add(author, "delwin(%s)", pad->name);
}

void vtp_draw_long_area(struct vtp_author *author)
{
    const char *const code = vtp_author_chance(author, 50) ? "sa" : "is";

    vtp_author_add(author, "tgetstr(\"%s\", area)", code);
    for (int i = vtp_author_chance(author, 75) ? 2 : 30; i > 0; i--)
        vtp_author_add(author, "tgetstr(\"%s\", &area)", i % 4 ? "sa" : code);
}

#include "regression/survey.h"

#include "regression/draw_call.h"
#include "regression/draw_input.h"

#include <unibilium.h>

enum {
    ENTRIES_IN_A_PART = 16,
};

static void survey_key_names(struct vtp_author *author, int first)
{
    for (int i = first; i < first + ENTRIES_IN_A_PART; i++) {
        vtp_author_add(author, "keyname(%d)", i % 1200);
        vtp_author_add(author, i / 1200 % 2 ? "has_key(%d)" : "key_name(%d)", i % 600);
    }
}

static void survey_characters(struct vtp_author *author, int first)
{
    static const char *const uses[] = {"unctrl(%d)", "addch(%d | A_ALTCHARSET)", "addch(%d)",
                                       "insch(%d)"};

    vtp_author_add(author, "move(0, 0)");
    for (int i = first; i < first + ENTRIES_IN_A_PART; i++)
        vtp_author_add(author, uses[(size_t)i / 256 % G_N_ELEMENTS(uses)], i % 256);
    vtp_draw_cell_comparison(author, "stdscr");
    vtp_author_add(author, "refresh()");
}

static void survey_colors(struct vtp_author *author, int first)
{
    if (!author->has_colors)
        return;
    vtp_author_add(author, "move(0, 0)");
    for (int i = 0; i < ENTRIES_IN_A_PART / 2; i++) {
        const int color = (first / 2 + i) % 272;

        vtp_author_add(author, "color_content(%d, &red, &green, &blue)", color);
        vtp_author_add(author, "init_pair(%d, %d, %d)", i + 4, color, 271 - color);
        vtp_author_add(author, "addch('x' | COLOR_PAIR(%d))", i + 4);
    }
    vtp_author_add(author, "refresh()");
}

/* The line characters, of both kinds, and the attributes, as the terminal gets them. */
static void survey_drawn_constants(struct vtp_author *author, int first)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new();

    for (size_t i = vtp_table_length; vtp_table[--i].traits & VTP_CONSTANT;)
        if (!author->builds->unusable[i] &&
            (vtp_table[i].result == VTP_TYPE_ATTR || vtp_table[i].result == VTP_TYPE_CCHAR_IN ||
             g_str_has_prefix(vtp_table[i].name, "ACS_")))
            g_ptr_array_add(rows, (void *)&vtp_table[i]);
    vtp_author_add(author, "move(0, 0)");
    for (int i = first; rows->len && i < first + ENTRIES_IN_A_PART; i++) {
        const struct vtp_row *row = rows->pdata[(guint)i % rows->len];

        vtp_author_add(author,
                       row->result == VTP_TYPE_CCHAR_IN ? "add_wch(%s)"
                       : row->result == VTP_TYPE_ATTR   ? "addch('x' | %s)"
                                                        : "addch(%s)",
                       row->name);
    }
    vtp_author_add(author, "refresh()");
}

static void survey_capabilities(struct vtp_author *author, int first)
{
    enum {
        FLAGS = unibi_boolean_end_ - unibi_boolean_begin_ - 1,
        NUMBERS = unibi_numeric_end_ - unibi_numeric_begin_ - 1,
        STRINGS = unibi_string_end_ - unibi_string_begin_ - 1,
    };

    for (int i = first; author->builds->reads_terminfo && i < first + ENTRIES_IN_A_PART; i++) {
        const unsigned index = (unsigned)i % (FLAGS + NUMBERS + STRINGS);

        if (index < FLAGS)
            vtp_author_add(author, "tigetflag(\"%s\")",
                           unibi_short_name_bool(unibi_boolean_begin_ + 1 + index));
        else if (index < FLAGS + NUMBERS)
            vtp_author_add(author, "tigetnum(\"%s\")",
                           unibi_short_name_num(unibi_numeric_begin_ + 1 + index - FLAGS));
        else
            vtp_author_add(author, "tigetstr(\"%s\")",
                           unibi_short_name_str(unibi_string_begin_ + 1 + index - FLAGS - NUMBERS));
    }
}

static void survey_keys(struct vtp_author *author, int first,
                        void (*append_key)(struct vtp_author *author, GString *out, int number))
{
    g_autoptr(GString) bytes = g_string_new(NULL);

    /* A port with a table of its own may take all that follows an unknown key along with it. */
    const int together = author->builds->reads_terminfo ? ENTRIES_IN_A_PART : 1;

    vtp_author_add(author, "cbreak()");
    vtp_author_add(author, "keypad(%s, TRUE)", author->window->name);
    for (int i = 1; i <= ENTRIES_IN_A_PART; i++) {
        append_key(author, bytes, first + i - 1);
        if (i % together == 0) {
            vtp_draw_input_and_reads(author, bytes, together + together / 2);
            g_string_truncate(bytes, 0);
        }
    }
}

static void survey_entry_keys(struct vtp_author *author, int first)
{
    survey_keys(author, first, vtp_draw_input_entry_key);
}

static void survey_usual_keys(struct vtp_author *author, int first)
{
    survey_keys(author, first, vtp_draw_input_usual_key);
}

void vtp_survey(struct vtp_author *author, guint32 seed)
{
    static void (*const surveys[])(struct vtp_author * author, int first) = {
        survey_key_names,    survey_characters, survey_colors,     survey_drawn_constants,
        survey_capabilities, survey_entry_keys, survey_usual_keys,
    };
    const guint32 part = seed / G_N_ELEMENTS(surveys) % 0x10000;

    author->window = author->handles;
    surveys[seed % G_N_ELEMENTS(surveys)](author, (int)part * ENTRIES_IN_A_PART);
}

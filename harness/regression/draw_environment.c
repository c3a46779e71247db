#include "regression/draw_environment.h"

/* None of them names a file, so a program reads and writes nothing of the user's. */
static const struct {
    const char *name;
    const char *values; /* between semicolons */
} variables[] = {
    {"LINES", "5;12;0;-1;x;600"},
    {"COLUMNS", "9;30;0;-1;12x;600"},
    {"ESCDELAY", "0;25;300;40000;-1;0x10"},
    {"TABSIZE", "1;3;4;0;-2;200"},
    {"BAUDRATE", "300;9600;0;7"},
    {"CC", "#;gcc"},
    {"COLORFGBG", "3;15"},
    {"COLORTERM", "truecolor;24bit"},
    {"TERM", "vt100;linux;;unknown"},
    {"NCURSES_ASSUMED_COLORS", "2,4;-1,-1;3;300,1;x"},
    {"NCURSES_NO_HARD_TABS", "1"},
    {"NCURSES_NO_MAGIC_COOKIE", "1"},
    {"NCURSES_NO_PADDING", "1"},
    {"NCURSES_NO_UTF8_ACS", "1;0"},
    {"PDC_COLS", "20"},
    {"PDC_LINES", "6"},
    {"PDC_ORIGINAL_COLORS", "1"},
    {"PDC_PRESERVE_SCREEN", "1"},
    {"PDC_RESTORE_SCREEN", "1;0"},
    {"PDC_VT", "RGB;UNDERLINE BLINK DIM STANDOUT STRIKEOUT;RGB BLINK DIM STRIKEOUT"},
};

void vtp_draw_environment(struct vtp_author *author)
{
    const char *const foreign = author->builds->reads_terminfo ? "PDC_" : "NCURSES_";
    int index;

    do
        index = vtp_author_between(author, 0, G_N_ELEMENTS(variables) - 1);
    while (g_str_has_prefix(variables[index].name, foreign) && vtp_author_chance(author, 90));

    g_auto(GStrv) values = g_strsplit(variables[index].values, ";", -1);

    vtp_author_add(author, "setenv(\"%s\", \"%s\", 1)", variables[index].name,
                   values[vtp_author_between(author, 0, (int)g_strv_length(values) - 1)]);
}

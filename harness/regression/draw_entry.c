#include "regression/draw_entry.h"

#include "language/literal.h"

#include <unibilium.h>

/* NetBSD takes the source format of terminfo(5). */
static void append_source(struct vtp_author *author, GString *out)
{
    static const char *const separators[] = {",", ", ", ",\n\t", ",\n# note\n\t"};
    static const char *const starts[] = {"el=", "ed=", "Xs="};
    static const char *const parts[] = {"a",   "\\E[", "^A",  "^?",   "\\0", "\\101", "\\,",
                                        "\\s", "\\^",  "%p1", "\n\t", " ",   "\\n",   "$<2>"};
    static const char *const others[] = {"am",       "am@",   "it#4", "it#010", "it#0x10",
                                         "it#70000", "it#-1", "Xn#3", "Xf",     ".am"};

    g_string_append(out, "given|other|a given entry");
    for (int i = 0; i < 6; i++) {
        g_string_append(out, VTP_AUTHOR_PICK(author, separators));
        g_string_append(out, i % 2 ? VTP_AUTHOR_PICK(author, others) : starts[i / 2]);
        for (int n = i % 2 ? 0 : vtp_author_between(author, 0, 4); n > 0; n--)
            g_string_append(out, VTP_AUTHOR_PICK(author, parts));
    }
    g_string_append_c(out, ',');
}

/* ncurses takes the compiled form in hexadecimal. It is often damaged here. */
static void append_compiled(struct vtp_author *author, GString *out)
{
    static const char *aliases[] = {"given", "other", NULL};
    static const int numbers[] = {0, 4, 32767, 32768, 70000};
    static const unsigned char damage[] = {0, 1, 0x7f, 0x80, 0xfe, 0xff};
    unibi_term *unibi = unibi_dummy();
    unsigned char bytes[256];

    unibi_set_aliases(unibi, aliases);
    unibi_set_name(unibi, vtp_author_chance(author, 50) ? "odd" : "even");
    unibi_set_bool(unibi, unibi_auto_right_margin, 1);
    unibi_set_num(unibi, unibi_init_tabs, VTP_AUTHOR_PICK(author, numbers));
    unibi_set_str(unibi, unibi_clr_eol, "\033[K");
    unibi_set_str(unibi, unibi_clr_eos, vtp_author_chance(author, 50) ? "" : "ab");
    if (vtp_author_chance(author, 60))
        (void)unibi_add_ext_bool(unibi, "Xf", 1);
    if (vtp_author_chance(author, 60))
        (void)unibi_add_ext_num(unibi, "Xn", VTP_AUTHOR_PICK(author, numbers));
    if (vtp_author_chance(author, 60))
        (void)unibi_add_ext_str(unibi, "Xs", vtp_author_chance(author, 80) ? "x" : NULL);

    int length = (int)MIN(unibi_dump(unibi, (char *)bytes, sizeof bytes), sizeof bytes);
    unibi_destroy(unibi);
    if (vtp_author_chance(author, 50))
        bytes[vtp_author_between(author, 0, length - 1)] = VTP_AUTHOR_PICK(author, damage);
    else if (vtp_author_chance(author, 30))
        length = vtp_author_between(author, 1, length - 1);
    g_string_append(out, "hex:");
    for (int i = 0; i < length; i++)
        g_string_append_printf(out, "%02x", bytes[i]);
}

void vtp_draw_entry(struct vtp_author *author)
{
    static const char *const questions[] = {
        "longname()",       "tigetflag(\"am\")", "tigetflag(\"Xf\")", "tigetnum(\"it\")",
        "tigetnum(\"Xn\")", "tigetstr(\"el\")",  "tigetstr(\"ed\")",  "tigetstr(\"Xs\")",
    };
    g_autoptr(GString) entry = g_string_new(NULL);
    g_autoptr(GString) literal = g_string_new(NULL);

    (vtp_builds_row(author->builds, "addbytes") ? append_source : append_compiled)(author, entry);
    vtp_literal_append_string(literal, entry->str, entry->len);
    vtp_author_add(author, "setenv(\"TERMINFO\", %s, 1)", literal->str);
    vtp_author_add(author, "setupterm(\"%s\", 1, &status)",
                   vtp_author_chance(author, 80) ? "given" : "other");
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++)
        vtp_author_add(author, "%s", questions[i]);
}

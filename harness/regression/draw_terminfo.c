#include "regression/draw_terminfo.h"

#include <string.h>
#include <unibilium.h>

static int draw_inside(struct vtp_author *author, int before, int after)
{
    return vtp_author_between(author, before + 1, after - 1);
}

static const char *draw_any_capability(struct vtp_author *author)
{
    const unibi_term *unibi = vtp_entry_unibi(author->listing->entry);
    const int strings = (int)unibi_count_ext_str(unibi), flags = (int)unibi_count_ext_bool(unibi);
    const int choice = vtp_author_between(author, 0, 9);

    if (choice == 0 && strings)
        return unibi_get_ext_str_name(unibi, (size_t)draw_inside(author, -1, strings));
    if (choice == 1 && flags)
        return unibi_get_ext_bool_name(unibi, (size_t)draw_inside(author, -1, flags));
    if (choice < 4)
        return unibi_short_name_bool(
            (enum unibi_boolean)draw_inside(author, unibi_boolean_begin_, unibi_boolean_end_));
    if (choice < 6)
        return unibi_short_name_num(
            (enum unibi_numeric)draw_inside(author, unibi_numeric_begin_, unibi_numeric_end_));
    return unibi_short_name_str(
        (enum unibi_string)draw_inside(author, unibi_string_begin_, unibi_string_end_));
}

/* Mostly one that the entry has. */
static const char *draw_capability(struct vtp_author *author)
{
    const char *name = draw_any_capability(author);

    for (int i = 0; i < 2 && !vtp_entry_has(author->listing->entry, name); i++)
        name = draw_any_capability(author);
    return name;
}

static void append_termcap_code(struct vtp_author *author, GString *out)
{
    static const char codes[] = "ambsbwcoliCopaitkmmimsxnutNPcmclcecdcsalAL"
                                "dlDLdcDCicimeisoseusuemdmemrmbmhasaeupdole"
                                "ndbchoksketitekuk1kbrsr2isi2i3MLpcsasgugAF"
                                "ABopvivesfsrnlcrtaacAXE3ptnsdCdNmememe";

    if (vtp_author_chance(author, 12)) {
        g_string_append_printf(out, "\"%s\"", draw_capability(author));
        return;
    }
    g_string_append_printf(out, "\"%.2s\"",
                           codes + 2 * (size_t)vtp_author_between(author, 0, sizeof codes / 2 - 1));
}

/* Code that leaves one number on the stack. */
static void append_operand(struct vtp_author *author, GString *out, int depth)
{
    static const char *const leaves[] = {"%p1",    "%p2",  "%p3", "%p9", "%{0}", "%{7}",
                                         "%{256}", "%'a'", "%ga", "%gZ", "%p1",  "%p2"};
    static const char operators[] = "+-*/m&|^=<>AO!~";

    if (depth == 0 || vtp_author_chance(author, 55)) {
        g_string_append(out, VTP_AUTHOR_PICK(author, leaves));
        return;
    }

    const char sign = operators[vtp_author_between(author, 0, sizeof operators - 2)];
    append_operand(author, out, depth - 1);
    if (!strchr("!~", sign))
        append_operand(author, out, depth - 1);
    g_string_append_printf(out, "%%%c", sign);
}

static void append_template_part(struct vtp_author *author, GString *out, int depth)
{
    static const char *const uses[] = {"%d",  "%d",      "%c",   "%2d",   "%03d", "%x",   "%X",
                                       "%o",  "%Pa",     "%PZ",  "%:-4d", "%:+d", "%#x",  "%4.2d",
                                       "% d", "%1.2.3d", "%.0d", "%P1",   "%z",   "%300d"};
    static const char *const plain[] = {"%i", "%%", ";", "\\e[", "$<5>", "%d"};
    const int choice = vtp_author_between(author, 0, 9);

    if (choice < 2) {
        g_string_append(out, VTP_AUTHOR_PICK(author, plain));
    } else if (choice < 8 || depth == 0) {
        append_operand(author, out, 2);
        g_string_append(out, VTP_AUTHOR_PICK(author, uses));
    } else {
        g_string_append(out, "%?");
        for (int i = vtp_author_between(author, 1, 2); i > 0; i--) {
            append_operand(author, out, 1);
            append_template_part(author, g_string_append(out, "%t"), depth - 1);
            g_string_append(out, i > 1 ? "%e" : "");
        }
        if (vtp_author_chance(author, 60))
            append_template_part(author, g_string_append(out, "%e"), depth - 1);
        g_string_append(out, "%;");
    }
}

static void append_template(struct vtp_author *author, GString *out)
{
    static const char *const names[] = {"cup", "sgr", "setaf", "csr", "initc", "rep",
                                        "cub", "tsl", "setb",  "u6",  "XM"};
    static const char *const named_with_strings[] = {"pln", "pfkey", "pfloc", "pfx", "Cs", "Ms"};
    static const char *const with_strings[] = {"\"%p1%s%p2%d\", \"ab\", 3",
                                               "\"%p2%:-5s|%p2%l%d%p1%d\", 1, \"xyz\"",
                                               "\"%p1%.1s%p2%4s\", \"ab\", \"\""};
    static const int numbers[] = {0, 0, 0, 1, 1, 2, 9, 10, 65, 128, 255, 256, 1000, -1};
    const char *name = VTP_AUTHOR_PICK(author, names);

    if (vtp_author_chance(author, 12)) {
        g_string_append(out, VTP_AUTHOR_PICK(author, with_strings));
        return;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(named_with_strings); i++) {
        if (vtp_author_chance(author, 6) &&
            vtp_entry_has(vtp_listing_entry(author->listing), named_with_strings[i])) {
            g_string_append_printf(out, "tigetstr(\"%s\"), %s, \"ab\"", named_with_strings[i],
                                   *named_with_strings[i] == 'p' ? "1" : "\"c\"");
            return;
        }
    }
    if (vtp_author_chance(author, 35) && vtp_entry_has(vtp_listing_entry(author->listing), name)) {
        g_string_append_printf(out, "tigetstr(\"%s\")", name);
    } else {
        g_string_append_c(out, '"');
        for (int i = vtp_author_between(author, 1, 4); i > 0; i--)
            append_template_part(author, out, 2);
        g_string_append_c(out, '"');
    }
    for (int i = 0; i < VTP_TEMPLATE_ARGUMENTS; i++)
        g_string_append_printf(out, ", %d", VTP_AUTHOR_PICK(author, numbers));
}

static void append_padded_string(struct vtp_author *author, GString *out)
{
    static const char *const names[] = {"flash", "flash", "bel", "clear", "ed", "sgr0", "il1"};
    static const char *const parts[] = {"a",        "\\e[K", "$<2>",    "$<10*>", "$<3/>",
                                        "$<1.5*/>", "$<.5>", "$<20/*>", "$",      "$<x>",
                                        "$<4",      "5",     "2.5*",    "\\200",  "$<1.25>"};

    if (vtp_author_chance(author, 30) && !author->has_no_screen) {
        g_string_append_printf(out, "tigetstr(\"%s\")", VTP_AUTHOR_PICK(author, names));
        return;
    }
    g_string_append_c(out, '"');
    for (int i = vtp_author_between(author, 1, 4); i > 0; i--)
        g_string_append(out, VTP_AUTHOR_PICK(author, parts));
    if (vtp_author_simulates_clock(author) && vtp_author_chance(author, 2))
        g_string_append(out, "$<33000/>");
    g_string_append_c(out, '"');
}

const struct vtp_entry *vtp_draw_terminfo_entry(struct vtp_author *author)
{
    const GPtrArray *entries = author->builds->entries;

    return vtp_author_chance(author, 45)
               ? author->listing->entry
               : entries->pdata[vtp_author_between(author, 0, (int)entries->len - 1)];
}

bool vtp_draw_terminfo(struct vtp_author *author, GString *out, enum vtp_role role)
{
    static const char *const motions[] = {"\"%i%p1%d;%p2%d\"", "\"%p2%c%p1%c\"", "\"%i%d;%d\"",
                                          "\"%r%2%3\"",        "\"%.%+ \"",      "\"%>a!%d%B%d\""};

    /* The plain one, one that prints on paper, a generic one, an alias, and no name for a file. */
    static const char *const odd_terminals[] = {"\"vt100\"",   "\"vt100\"", "\"tty33\"",
                                                "\"network\"", "\"vt200\"", "\"v/vt100\""};

    if (role == VTP_ROLE_CAPABILITY)
        g_string_append_printf(out, "\"%s\"", draw_capability(author));
    else if ((role == VTP_ROLE_TERMCAP_NAME || role == VTP_ROLE_TERMINAL_NAME) &&
             vtp_author_chance(author, 80))
        g_string_append_printf(out, "\"%s\"", vtp_entry_term(vtp_draw_terminfo_entry(author)));
    else if (role == VTP_ROLE_TERMCAP_NAME || role == VTP_ROLE_TERMINAL_NAME)
        g_string_append(out, VTP_AUTHOR_PICK(author, odd_terminals));
    else if (role == VTP_ROLE_TERMCAP_CODE)
        append_termcap_code(author, out);
    else if (vtp_role_is_template(role))
        append_template(author, out);
    else if (role == VTP_ROLE_MOTION_TEMPLATE)
        g_string_append(out, VTP_AUTHOR_PICK(author, motions));
    else if (role == VTP_ROLE_PADDED_STRING)
        append_padded_string(author, out);
    else
        return false;
    return true;
}

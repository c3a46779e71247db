/* The formats of printw and scanw. Only conversions that cannot corrupt memory are accepted. */
#include "language/call_parser.h"

#include <string.h>

enum {
    MAX_FIELD_DIGITS = 4
};

#define DIGITS "0123456789"

static bool skip_field(struct vtp_call_parser *parser, const char **at, bool scans, GString *roles)
{
    size_t digits = strspn(*at, DIGITS);

    if (!scans && **at == '*') {
        /* The precision of a string only cuts it short, so it needs no limit. */
        const bool cuts_string = (*at)[-1] == '.' && (*at)[1 + ((*at)[1] == 'l')] == 's';

        g_string_append_c(roles, (char)(cuts_string ? VTP_ROLE_INT : VTP_ROLE_FIELD_WIDTH));
        ++*at;
        return true;
    }
    *at += digits;
    return digits <= MAX_FIELD_DIGITS ||
           vtp_call_parser_fail(parser, "a field in the format is over the limit of 9999");
}

/* *at is just past the %, and ends on the conversion's last character. */
static bool print_conversion(struct vtp_call_parser *parser, const char **at, GString *roles)
{
    *at += strspn(*at, "-+ #0");
    if (!skip_field(parser, at, false, roles))
        return false;
    if (**at == '.') {
        ++*at;
        if (!skip_field(parser, at, false, roles))
            return false;
    }

    bool wide = **at == 'l';
    *at += wide;
    if (**at == 's')
        g_string_append_c(roles, wide ? VTP_ROLE_WSTR : VTP_ROLE_STR);
    else if (**at && strchr(wide ? "c" : "cdiouxX", **at))
        g_string_append_c(roles, VTP_ROLE_INT);
    else
        return vtp_call_parser_fail(parser,
                                    "printw formats here take %%d %%i %%o %%u %%x %%X %%c %%s "
                                    "%%lc %%ls and %%%%, with flags, width and precision");
    return true;
}

static bool scan_conversion(struct vtp_call_parser *parser, const char **at, GString *roles)
{
    bool stores = **at != '*';
    enum vtp_role role = VTP_ROLE_STR_OUT;

    *at += !stores;
    if (!skip_field(parser, at, true, roles))
        return false;
    if (**at == '[') {
        const char *first = *at + 1 + ((*at)[1] == '^');

        *at = *first ? strchr(first + 1, ']') : NULL;
        if (!*at)
            return vtp_call_parser_fail(parser, "the %%[ in the format has no closing ]");
    } else if (**at && strchr("diouxX", **at)) {
        role = VTP_ROLE_INT_OUT;
    } else if (**at != 's' && **at != 'c') {
        return vtp_call_parser_fail(parser,
                                    "scanw formats here take %%d %%i %%o %%u %%x %%X %%c %%s "
                                    "%%[...] and %%%%, with * and a width");
    }
    if (stores)
        g_string_append_c(roles, (char)role);
    return true;
}

bool vtp_format_roles(struct vtp_call_parser *parser, const char *format, bool scans,
                      GString *roles)
{
    size_t before = roles->len;

    for (const char *at = strchr(format, '%'); at; at = strchr(at + 1, '%'))
        if (*++at != '%' && !(scans ? scan_conversion : print_conversion)(parser, &at, roles))
            return false;
    return roles->len - before <= VTP_FORMAT_ARGUMENTS ||
           vtp_call_parser_fail(parser, "the format is over the limit of %d arguments",
                                VTP_FORMAT_ARGUMENTS);
}

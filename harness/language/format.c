/* The formats of printw and scanw. Only those that cannot go wrong in memory are let through. */
#include "language/call_parser.h"

#include <string.h>

enum {
    MAX_FIELD_DIGITS = 4
};

#define DIGITS "0123456789"

static bool skip_field(struct vtp_call_parser *parser, const char **at, bool scans, GString *types)
{
    size_t digits = strspn(*at, DIGITS);

    if (!scans && **at == '*') {
        g_string_append_c(types, VTP_TYPE_INT);
        ++*at;
        return true;
    }
    *at += digits;
    return digits <= MAX_FIELD_DIGITS ||
           vtp_call_parser_fail(parser, "a field in the format is over the limit of 9999");
}

/* *at is just past the %, and ends on the conversion's last character. */
static bool print_conversion(struct vtp_call_parser *parser, const char **at, GString *types)
{
    *at += strspn(*at, "-+ #0");
    if (!skip_field(parser, at, false, types))
        return false;
    if (**at == '.') {
        ++*at;
        if (!skip_field(parser, at, false, types))
            return false;
    }

    bool wide = **at == 'l';
    *at += wide;
    if (**at == 's')
        g_string_append_c(types, wide ? VTP_TYPE_WSTR : VTP_TYPE_STR);
    else if (**at && strchr(wide ? "c" : "cdiouxX", **at))
        g_string_append_c(types, VTP_TYPE_INT);
    else
        return vtp_call_parser_fail(parser,
                                    "printw formats here take %%d %%i %%o %%u %%x %%X %%c %%s "
                                    "%%lc %%ls and %%%%, with flags, width and precision");
    return true;
}

static bool scan_conversion(struct vtp_call_parser *parser, const char **at, GString *types)
{
    bool stores = **at != '*';
    enum vtp_type type = VTP_TYPE_STR_OUT;

    *at += !stores;
    if (!skip_field(parser, at, true, types))
        return false;
    if (**at == '[') {
        const char *first = *at + 1 + ((*at)[1] == '^');

        *at = *first ? strchr(first + 1, ']') : NULL;
        if (!*at)
            return vtp_call_parser_fail(parser, "the %%[ in the format has no closing ]");
    } else if (**at && strchr("diouxX", **at)) {
        type = VTP_TYPE_INT_OUT;
    } else if (**at != 's' && **at != 'c') {
        return vtp_call_parser_fail(parser,
                                    "scanw formats here take %%d %%i %%o %%u %%x %%X %%c %%s "
                                    "%%[...] and %%%%, with * and a width");
    }
    if (stores)
        g_string_append_c(types, (char)type);
    return true;
}

bool vtp_format_types(struct vtp_call_parser *parser, const char *format, bool scans,
                      GString *types)
{
    size_t before = types->len;

    for (const char *at = strchr(format, '%'); at; at = strchr(at + 1, '%'))
        if (*++at != '%' && !(scans ? scan_conversion : print_conversion)(parser, &at, types))
            return false;
    return types->len - before <= VTP_FORMAT_ARGUMENTS ||
           vtp_call_parser_fail(parser, "the format is over the limit of %d arguments",
                                VTP_FORMAT_ARGUMENTS);
}

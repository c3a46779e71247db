/* Capabilities by terminfo name, and filling in their parameters. */
#include "screen/terminal.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_EXPANDED = 1 << 24,
};

/* terminfo(3NCURSES): each has its own value for a name that is no capability of its type. */
int tigetflag(const char *name)
{
    if (!cur_term || !name)
        return -1;
    unsigned place = vtc_capability_position(boolnames, name);
    if (place)
        return vtc_entry_flag(cur_term->entry, unibi_boolean_begin_ + place);
    if (vtc_entry_names_ext(cur_term->entry, VTC_ENTRY_FLAG, name))
        return vtc_entry_ext_flag(cur_term->entry, name);
    return -1;
}

int tigetnum(const char *name)
{
    if (!cur_term || !name)
        return -2;
    unsigned place = vtc_capability_position(numnames, name);
    if (place)
        return vtc_entry_number(cur_term->entry, unibi_numeric_begin_ + place);
    if (vtc_entry_names_ext(cur_term->entry, VTC_ENTRY_NUMBER, name))
        return vtc_entry_ext_number(cur_term->entry, name);
    return -2;
}

char *tigetstr(const char *name)
{
    if (!cur_term || !name)
        return (char *)-1;
    unsigned place = vtc_capability_position(strnames, name);
    if (place)
        return (char *)vtc_entry_string(cur_term->entry, unibi_string_begin_ + place);
    if (vtc_entry_names_ext(cur_term->entry, VTC_ENTRY_STRING, name))
        return (char *)vtc_entry_ext_string(cur_term->entry, name);
    return (char *)-1;
}

/* The result lasts until the next call. Only a long one, such as a clipboard's, uses the heap. */
static char *expand(const struct vtc_format *format, const struct vtc_param *params)
{
    static char small[1024];
    static char *large;
    free(large);
    large = NULL;

    struct vtc_expansion out = {.bytes = small, .capacity = sizeof small - 1};
    for (;;) {
        int statics[VTC_FORMAT_VARIABLES] = {0};
        if (cur_term)
            memcpy(statics, vtc_entry_statics(cur_term->entry), sizeof statics);
        struct vtc_format_error error;
        if (vtc_format_run(format, params, VTC_FORMAT_PARAMS, statics, &out, &error)) {
            if (cur_term)
                memcpy(vtc_entry_statics(cur_term->entry), statics, sizeof statics);
            out.bytes[out.length] = '\0';
            return out.bytes;
        }
        if (error.cause != VTC_FORMAT_TOO_LONG || out.capacity > MOST_EXPANDED)
            return NULL;
        out.capacity *= 4;
        free(large);
        out.bytes = large = malloc(out.capacity + 1);
        if (!large)
            return NULL;
    }
}

/* Programs pass on tigetstr's two kinds of failure unchecked. */
static struct vtc_format *compile(const char *string)
{
    if (!string || string == (const char *)-1)
        return NULL;
    return vtc_format_compile(string, VTC_FORMAT_LENIENT | VTC_FORMAT_KEEP_PADDING, NULL);
}

/* The string alone says how many arguments there are, and which of them are strings. */
static char *expand_arguments(const char *string, va_list arguments, bool longs)
{
    struct vtc_format *format = compile(string);
    if (!format)
        return NULL;
    struct vtc_param params[VTC_FORMAT_PARAMS] = {{0}};
    for (int i = 0; i < vtc_format_param_count(format); i++) {
        if (vtc_format_string_params(format) >> i & 1) {
            const char *text = va_arg(arguments, const char *);
            params[i].string = text ? text : "";
        } else {
            params[i].number = longs ? (int)va_arg(arguments, long) : va_arg(arguments, int);
        }
    }
    char *result = expand(format, params);
    vtc_format_free(format);
    return result;
}

char *tparm(const char *string, ...)
{
    va_list arguments;
    va_start(arguments, string);
    char *result = expand_arguments(string, arguments, true);
    va_end(arguments);
    return result;
}

char *tiparm(const char *string, ...)
{
    va_list arguments;
    va_start(arguments, string);
    char *result = expand_arguments(string, arguments, false);
    va_end(arguments);
    return result;
}

/* termcap puts the column first. It has no string parameters, so a string that wants one fails. */
char *tgoto(const char *string, int col, int row)
{
    struct vtc_format *format = compile(string);
    struct vtc_param params[VTC_FORMAT_PARAMS] = {{.number = row}, {.number = col}};
    char *result = format ? expand(format, params) : NULL;
    vtc_format_free(format);
    return result;
}

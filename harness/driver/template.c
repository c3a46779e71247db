/*
 * A port learns from the string alone which arguments are pointers. terminfo(5) has them pushed
 * directly before a %s or a %l, and ports guess in different ways at anything else.
 */
#include "template.h"

#include <string.h>

enum {
    MOST_FIELD_DIGITS = 4
};

/* From just after a %, moves over flags, width and precision. NULL if a field is too wide. */
static const char *template_operator(const char *at)
{
    if (*at != ':' && (*at == '-' || *at == '+')) /* arithmetic */
        return at;
    for (at += strspn(at, ":-+# "); *at && strchr("0123456789.:-# ", *at);) {
        const size_t digits = strspn(at, "0123456789");

        if (digits > MOST_FIELD_DIGITS)
            return NULL;
        at += digits ? digits : 1;
    }
    return at;
}

static int takes_string(const char *at)
{
    return at && (*at == 's' || *at == 'l');
}

const char *vtp_template_fault(const char *text, const struct vtp_value *arguments, size_t count)
{
    const char *string_use = NULL; /* the operator that takes the string which was pushed last */

    for (const char *at = text; at && (at = strchr(at, '%')) && *++at; at++) {
        if (!(at = template_operator(at)))
            return "a field in the string is over the limit of 9999";
        if (!*at)
            break;
        if (takes_string(at) && at != string_use)
            return "a %s or %l in the string needs a string argument, pushed directly before it";
        if (*at == 'p' && at[1] >= '1' && at[1] <= '9') {
            const size_t index = (size_t)(at[1] - '1');

            if (index >= count || !arguments[index].pointer)
                continue;
            string_use = at[2] == '%' ? template_operator(at + 3) : NULL;
            if (!takes_string(string_use))
                return "a string argument is used as a number; only %s and %l take one";
        } else if (*at == '\'' && at[1] == '%' && at[2] == '\'') {
            at += 2;
        }
    }
    return NULL;
}

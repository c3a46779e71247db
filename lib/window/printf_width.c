/* Finding how wide a format's fields are before vsnprintf takes memory and time to fill them. */
#include "window/printf.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_ARGUMENTS = 256,
    TOO_WIDE = VTC_PRINTF_MAX_WIDTHS + 1,
};

enum argument_type {
    TYPE_INT,
    TYPE_LONG,
    TYPE_LONG_LONG,
    TYPE_INTMAX,
    TYPE_SIZE,
    TYPE_POINTER,
    TYPE_DOUBLE,
    TYPE_LONG_DOUBLE,
};

struct format_survey {
    long long total; /* of the widths and precisions known so far */
    int next;        /* the argument that a conversion without n$ takes */
    int needed;      /* arguments up to the last that a star takes */
    struct {
        enum argument_type type;
        int widths, precisions; /* how often a star takes it as each */
    } arguments[MAX_ARGUMENTS];
};

/* At most TOO_WIDE. */
static int read_number(const char **format)
{
    int number = 0;
    for (; **format >= '0' && **format <= '9'; ++*format)
        number = number < TOO_WIDE ? 10 * number + (**format - '0') : number;
    return number < TOO_WIDE ? number : TOO_WIDE;
}

/* The argument that n$ names, from 0; or -1. */
static int read_position(const char **format)
{
    const char *end = *format;
    int number = read_number(&end);
    if (number == 0 || *end != '$')
        return -1;
    *format = end + 1;
    return number - 1;
}

/* A width or a precision: a number, or a star that takes `argument`. */
struct extent {
    int number;
    int argument; /* -1 without a star */
};

static struct extent read_extent(struct format_survey *survey, const char **format)
{
    if (**format != '*')
        return (struct extent){read_number(format), -1};
    ++*format;
    int position = read_position(format);
    return (struct extent){0, position >= 0 ? position : survey->next++};
}

static void note_extent(struct format_survey *survey, struct extent extent, bool is_width)
{
    survey->total += extent.argument >= MAX_ARGUMENTS ? TOO_WIDE : extent.number;
    if (extent.argument < 0 || extent.argument >= MAX_ARGUMENTS)
        return;
    if (is_width)
        survey->arguments[extent.argument].widths++;
    else
        survey->arguments[extent.argument].precisions++;
    if (extent.argument >= survey->needed)
        survey->needed = extent.argument + 1;
}

static enum argument_type type_of(const char *size, size_t size_length, char conversion)
{
    bool longest = size_length == 2 ? *size == 'l' : size_length == 1 && strchr("Lq", *size);
    if (strchr("aAeEfFgG", conversion))
        return longest ? TYPE_LONG_DOUBLE : TYPE_DOUBLE;
    if (strchr("sSpn", conversion))
        return TYPE_POINTER;
    if (size_length == 0 || *size == 'h' || conversion == 'c')
        return TYPE_INT;
    if (longest)
        return TYPE_LONG_LONG;
    return *size == 'l' ? TYPE_LONG : *size == 'j' ? TYPE_INTMAX : TYPE_SIZE;
}

/* Reads what follows a %, and returns its end. */
static const char *read_conversion(struct format_survey *survey, const char *format)
{
    int position = read_position(&format);
    format += strspn(format, "-+ #0'I");
    note_extent(survey, read_extent(survey, &format), true);
    struct extent precision = {0, -1};
    if (*format == '.') {
        format++;
        precision = read_extent(survey, &format);
    }
    size_t size_length = strspn(format, "hlLqjzZt");
    char conversion = format[size_length];
    if (conversion != 's' && conversion != 'S') /* a string's precision only shortens it */
        note_extent(survey, precision, false);
    if (conversion && strchr("diouxXbBcCaAeEfFgGsSpn", conversion)) {
        position = position >= 0 ? position : survey->next++;
        if (position < MAX_ARGUMENTS)
            survey->arguments[position].type = type_of(format, size_length, conversion);
    }
    return format + size_length + (conversion != '\0');
}

/* The argument's value if it is an int, or else 0. */
static int take_argument(enum argument_type type, va_list *arguments)
{
    /* NOLINTBEGIN(bugprone-branch-clone): the types differ */
    if (type == TYPE_INT)
        return va_arg(*arguments, int);
    if (type == TYPE_LONG)
        (void)va_arg(*arguments, long);
    else if (type == TYPE_LONG_LONG)
        (void)va_arg(*arguments, long long);
    else if (type == TYPE_INTMAX)
        (void)va_arg(*arguments, intmax_t);
    else if (type == TYPE_SIZE)
        (void)va_arg(*arguments, size_t);
    else if (type == TYPE_POINTER)
        (void)va_arg(*arguments, void *);
    else if (type == TYPE_DOUBLE)
        (void)va_arg(*arguments, double);
    else
        (void)va_arg(*arguments, long double);
    /* NOLINTEND(bugprone-branch-clone) */
    return 0;
}

/* Most formats have no star and no long number, and need no closer look. */
static bool is_plainly_narrow(const char *format)
{
    int length = 0;
    for (int digits = 0; format[length]; length++) {
        digits = format[length] >= '0' && format[length] <= '9' ? digits + 1 : 0;
        if (format[length] == '*' || digits > 3 || length > VTC_PRINTF_MAX_WIDTHS / 999)
            return false;
    }
    return true;
}

bool vtc_printf_widths_fit(const char *format, va_list arguments)
{
    if (is_plainly_narrow(format))
        return true;
    struct format_survey survey = {0};
    while ((format = strchr(format, '%')))
        format = read_conversion(&survey, format + 1);

    va_list copy;
    va_copy(copy, arguments);
    for (int i = 0; i < survey.needed && survey.total < TOO_WIDE; i++) {
        long long value = take_argument(survey.arguments[i].type, &copy);
        survey.total += llabs(value) * survey.arguments[i].widths;
        survey.total += value > 0 ? value * survey.arguments[i].precisions : 0;
    }
    va_end(copy);
    return survey.total < TOO_WIDE;
}

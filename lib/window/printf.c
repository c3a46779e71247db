#include "window/printf.h"

#include <stdbool.h>
#include <string.h>

#define MAX_FIELD 9999

struct printf_field {
    bool left, zeros;
    int width;
    int precision; /* -1 if there is none */
    const char *text;
    size_t length;
    char digits[12];
};

/* Above MAX_FIELD if it is too large, or is a negative argument. */
static int read_count(const char **format, va_list *arguments)
{
    int count = 0;
    if (**format == '*') {
        ++*format;
        count = va_arg(*arguments, int);
        return count < 0 ? MAX_FIELD + 1 : count;
    }
    for (; **format >= '0' && **format <= '9' && count <= MAX_FIELD; ++*format)
        count = 10 * count + (**format - '0');
    return count;
}

static void set_number(struct printf_field *field, unsigned magnitude, bool negative)
{
    char *start = field->digits + sizeof field->digits;
    do
        *--start = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (negative)
        *--start = '-';
    field->text = start;
    field->length = (size_t)(field->digits + sizeof field->digits - start);
}

/* Reads what follows a %, and the arguments that it takes. */
static bool read_field(struct printf_field *field, const char **format, va_list *arguments)
{
    field->left = **format == '-';
    field->zeros = **format == '0';
    *format += field->left || field->zeros;
    field->width = read_count(format, arguments);
    field->precision = -1;
    if (**format == '.') {
        ++*format;
        field->precision = read_count(format, arguments);
    }
    char conversion = *(*format)++;
    if (field->width > MAX_FIELD || field->precision > (conversion == 's' ? MAX_FIELD : -1))
        return false;

    if (conversion == 'd' || conversion == 'i') {
        int number = va_arg(*arguments, int);
        set_number(field, number < 0 ? -(unsigned)number : (unsigned)number, number < 0);
        return !field->zeros || number >= 0;
    }
    if (conversion == 'u') {
        set_number(field, va_arg(*arguments, unsigned), false);
        return true;
    }
    if (conversion == 's' && (field->text = va_arg(*arguments, const char *))) {
        field->length = field->precision < 0 ? strlen(field->text)
                                             : strnlen(field->text, (size_t)field->precision);
        return !field->zeros;
    }
    if (conversion != 'c')
        return false;
    field->digits[0] = (char)va_arg(*arguments, int);
    field->text = field->digits;
    field->length = 1;
    return !field->zeros && field->digits[0] != '\0';
}

static int format_all(char *text, size_t size, const char *format, va_list *arguments)
{
    size_t length = 0;
    while (*format && length < size) {
        if (*format != '%' || *++format == '%') {
            text[length++] = *format++;
            continue;
        }
        struct printf_field field;
        if (!read_field(&field, &format, arguments))
            return -1;
        size_t padding =
            (size_t)field.width > field.length ? (size_t)field.width - field.length : 0;
        if (field.length + padding > size - length)
            return -1;
        if (padding > 0)
            memset(text + length + (field.left ? field.length : 0), field.zeros ? '0' : ' ',
                   padding);
        memcpy(text + length + (field.left ? 0 : padding), field.text, field.length);
        length += field.length + padding;
    }
    return *format ? -1 : (int)length;
}

int vtc_printf_simple(char *text, size_t size, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    int length = format_all(text, size, format, &copy);
    va_end(copy);
    return length;
}

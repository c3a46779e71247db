#include "compare/random_program.h"

#include "base/text.h"
#include "language/row.h"

#include <string.h>

const char *const vtp_random_lines[] = {"HLINE", "VLINE", "PLUS", "ULCORNER", "DIAMOND"};
const int vtp_random_line_count = G_N_ELEMENTS(vtp_random_lines);

const char *const vtp_random_attributes[] = {
    "A_REVERSE", "A_BOLD", "A_UNDERLINE", "A_STANDOUT", "A_DIM", "A_BLINK", "A_ITALIC",
};
const int vtp_random_attribute_count = G_N_ELEMENTS(vtp_random_attributes);

struct vtp_random_program *vtp_random_program_new(struct vtp_size size, bool c_locale)
{
    struct vtp_random_program *program = g_new(struct vtp_random_program, 1);
    GArray *calls = g_array_new(FALSE, FALSE, sizeof(struct vtp_random_call));
    *program = (struct vtp_random_program){size, c_locale, calls};
    return program;
}

struct vtp_random_program *vtp_random_program_copy(const struct vtp_random_program *program)
{
    struct vtp_random_program *copy = vtp_random_program_new(program->size, program->c_locale);
    g_array_append_vals(copy->calls, program->calls->data, program->calls->len);
    return copy;
}

void vtp_random_program_free(struct vtp_random_program *program)
{
    if (program)
        g_array_unref(program->calls);
    g_free(program);
}

const struct vtp_row *vtp_random_function(const char *name)
{
    const struct vtp_row *row = vtp_row_find(name);
    g_assert(row && row->forms);
    return row;
}

bool vtp_random_function_is_used(const struct vtp_row *row)
{
    return row->weight > 0 || row->traits & VTP_OPENS_PROGRAM;
}

const char *vtp_random_window_name(int window)
{
    static const char *const names[VTP_RANDOM_WINDOWS] = {"stdscr", "w1", "w2", "w3", "w4"};
    return names[window];
}

bool vtp_random_call_is(const struct vtp_random_call *call, const char *names)
{
    const char *name = call->row->name;
    const size_t length = strlen(name);
    for (const char *at = names; (at = strstr(at, name)); at += length)
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

unsigned vtp_random_text_kind(gunichar character)
{
    if (character >= VTP_RANDOM_LINE)
        return VTP_TEXT_LINE;
    if (character < 0x80)
        return g_ascii_isprint((char)character) ? 0 : VTP_TEXT_CONTROL;
    const int width = vtp_text_width(character);
    return width == 2 ? VTP_TEXT_WIDE : width == 0 ? VTP_TEXT_MARK : VTP_TEXT_BEYOND_ASCII;
}

unsigned vtp_random_call_text(const struct vtp_random_call *call)
{
    unsigned kinds = 0;
    for (int i = 0; i < VTP_RANDOM_ARGUMENTS; i++)
        for (int j = 0; j < call->arguments[i].length; j++)
            kinds |= vtp_random_text_kind(call->arguments[i].text[j]);
    return kinds;
}

unsigned vtp_random_call_attributes(const struct vtp_random_call *call)
{
    unsigned attributes = 0;
    for (int i = 0; i < VTP_RANDOM_ARGUMENTS; i++)
        attributes |= call->arguments[i].attributes;
    return attributes;
}

bool vtp_random_call_convert(struct vtp_random_call *call, const struct vtp_row *row)
{
    const unsigned kinds = vtp_random_call_text(call);
    const enum vtp_role *roles = vtp_random_call_roles(&(struct vtp_random_call){.row = row});
    const enum vtp_type first = vtp_roles[roles[0]].type;
    const bool is_string = first == VTP_TYPE_STR;
    const bool is_chtype = first == VTP_TYPE_CH || first == VTP_TYPE_CHSTR;
    if ((is_string && kinds & VTP_TEXT_LINE) ||
        (is_chtype && kinds & ~(unsigned)(VTP_TEXT_LINE | VTP_TEXT_CONTROL)))
        return false;
    call->row = row;
    if (is_string) {
        call->arguments[0].attributes = 0;
        call->arguments[0].pair = 0;
    }
    for (size_t i = 0; i < VTP_RANDOM_ARGUMENTS; i++)
        if (!roles[i])
            call->arguments[i] = (struct vtp_argument){0};
    return true;
}

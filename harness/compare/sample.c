#include "compare/sample.h"

#include "base/text.h"

#include <string.h>

const char *const vtp_sample_lines[] = {"HLINE", "VLINE", "PLUS", "ULCORNER", "DIAMOND"};
const int vtp_sample_line_count = G_N_ELEMENTS(vtp_sample_lines);

const char *const vtp_sample_attributes[] = {
    "A_REVERSE", "A_BOLD", "A_UNDERLINE", "A_STANDOUT", "A_DIM", "A_BLINK", "A_ITALIC",
};
const int vtp_sample_attribute_count = G_N_ELEMENTS(vtp_sample_attributes);

struct vtp_sample *vtp_sample_new(struct vtp_size size, bool c_locale)
{
    struct vtp_sample *sample = g_new(struct vtp_sample, 1);
    GArray *calls = g_array_new(FALSE, FALSE, sizeof(struct vtp_sample_call));
    *sample = (struct vtp_sample){size, c_locale, calls};
    return sample;
}

struct vtp_sample *vtp_sample_copy(const struct vtp_sample *sample)
{
    struct vtp_sample *copy = vtp_sample_new(sample->size, sample->c_locale);
    g_array_append_vals(copy->calls, sample->calls->data, sample->calls->len);
    return copy;
}

void vtp_sample_free(struct vtp_sample *sample)
{
    if (sample)
        g_array_unref(sample->calls);
    g_free(sample);
}

const char *vtp_sample_window_name(int window)
{
    static const char *const names[VTP_SAMPLE_WINDOWS] = {"stdscr", "w1", "w2", "w3", "w4"};
    return names[window];
}

bool vtp_sample_call_is(const struct vtp_sample_call *call, const char *names)
{
    const char *name = call->shape->name;
    const size_t length = strlen(name);
    for (const char *at = names; (at = strstr(at, name)); at += length)
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

unsigned vtp_sample_text_kind(gunichar character)
{
    if (character >= VTP_SAMPLE_LINE)
        return VTP_TEXT_LINE;
    if (character < 0x80)
        return g_ascii_isprint((char)character) ? 0 : VTP_TEXT_CONTROL;
    const int width = vtp_text_width(character);
    return width == 2 ? VTP_TEXT_WIDE : width == 0 ? VTP_TEXT_MARK : VTP_TEXT_BEYOND_ASCII;
}

unsigned vtp_sample_call_text(const struct vtp_sample_call *call)
{
    unsigned kinds = 0;
    for (int i = 0; i < VTP_SAMPLE_ARGUMENTS; i++)
        for (int j = 0; j < call->arguments[i].length; j++)
            kinds |= vtp_sample_text_kind(call->arguments[i].text[j]);
    return kinds;
}

unsigned vtp_sample_call_attributes(const struct vtp_sample_call *call)
{
    unsigned attributes = 0;
    for (int i = 0; i < VTP_SAMPLE_ARGUMENTS; i++)
        attributes |= call->arguments[i].attributes;
    return attributes;
}

bool vtp_sample_call_convert(struct vtp_sample_call *call, const struct vtp_shape *shape)
{
    const unsigned kinds = vtp_sample_call_text(call);
    const char first = shape->parameters[0];
    const bool is_string = first == VTP_PARAMETER_STRING;
    const bool is_chtype = first == VTP_PARAMETER_CHARACTER || first == VTP_PARAMETER_GRAPHIC ||
                           first == VTP_PARAMETER_CELLS;
    if ((is_string && kinds & VTP_TEXT_LINE) ||
        (is_chtype && kinds & ~(unsigned)(VTP_TEXT_LINE | VTP_TEXT_CONTROL)))
        return false;
    call->shape = shape;
    if (is_string) {
        call->arguments[0].attributes = 0;
        call->arguments[0].pair = 0;
    }
    for (size_t i = strlen(shape->parameters); i < VTP_SAMPLE_ARGUMENTS; i++)
        call->arguments[i] = (struct vtp_argument){0};
    return true;
}

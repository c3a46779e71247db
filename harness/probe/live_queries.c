/* DECRQM and DECRQSS, as in the VT420's manual and xterm's ctlseqs. */
#include "probe/live_queries.h"

#include "terminal/terminal.h"

#include <stdlib.h>
#include <string.h>

/* A query names a setting by the last bytes of its sequence. The answer is that whole sequence. */
static const struct setting {
    const char *name;
    enum vtp_facet facet;
} settings[] = {
    {"m", VTP_FACET_PEN},
    {"r", VTP_FACET_MARGINS},
    {"s", VTP_FACET_MARGINS},
    {" q", VTP_FACET_SHAPE},
};

void vtp_queries_ask(GString *out, uint64_t facets)
{
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
        if ((facets & VTP_FACET_MODE(mode)) && vtp_mode_number(mode))
            g_string_append_printf(out, "\033[%s$p", vtp_mode_number(mode));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        if (facets & settings[i].facet)
            g_string_append_printf(out, "\033P$q%s\033\\", settings[i].name);
    }
}

static uint64_t read_modes(const char *answers, struct vtp_modes *modes)
{
    uint64_t facets = 0;
    for (enum vtp_mode mode = 0; mode < VTP_MODE_COUNT; mode++) {
        const char *number = vtp_mode_number(mode);
        /* 1 is set, 2 reset, 3 permanently set and 4 permanently reset. 0 is an unknown mode. */
        for (int value = 1; number && value <= 4; value++) {
            char answer[24];
            g_snprintf(answer, sizeof answer, "\033[%s;%d$y", number, value);
            if (strstr(answers, answer)) {
                modes->on[mode] = value % 2;
                facets |= VTP_FACET_MODE(mode);
            }
        }
    }
    return facets;
}

static struct vtp_pen pen_of(const char *parameters)
{
    g_autoptr(vtp_terminal) terminal = vtp_terminal_new((struct vtp_size){2, 2}, NULL);
    g_autofree char *sequence = g_strconcat("\033[", parameters, NULL);
    vtp_terminal_write(terminal, sequence, strlen(sequence));
    return vtp_terminal_pen(terminal);
}

static uint64_t read_setting(const char *value, struct vtp_term_state *state)
{
    char *end;
    const long number = strtol(value, &end, 10);
    const int first = (int)CLAMP(number, 0, G_MAXINT16);
    const long second = *end == ';' ? strtol(end + 1, &end, 10) : 0;
    const int last = (int)CLAMP(second, 0, G_MAXINT16) - 1;
    struct vtp_rect *margins = &state->modes.margins;
    if (g_str_has_suffix(value, "m")) {
        state->pen = pen_of(value);
        return VTP_FACET_PEN;
    }
    if (strcmp(end, " q") == 0) {
        state->modes.cursor_shape = first;
        return VTP_FACET_SHAPE;
    }
    if (strcmp(end, "r") == 0 && last >= 0) {
        margins->top = first - 1;
        margins->bottom = last;
        return VTP_FACET_MARGINS;
    }
    if (strcmp(end, "s") == 0 && last >= 0) {
        margins->left = first - 1;
        margins->right = last;
    }
    return 0;
}

uint64_t vtp_queries_read(const char *answers, struct vtp_term_state *state)
{
    static const char valid[] = "\033P1$r";
    uint64_t facets = read_modes(answers, &state->modes);
    for (const char *at = answers; (at = strstr(at, valid));) {
        at += strlen(valid);
        g_autofree char *value = g_strndup(at, strcspn(at, "\033"));
        facets |= read_setting(value, state);
    }
    return facets;
}

bool vtp_queries_say_permanent(const char *answers)
{
    return strstr(answers, ";3$y") || strstr(answers, ";4$y");
}

#include "terminal/from_entry.h"

#include <string.h>
#include <unibilium.h>

static bool selects_pc_charset(const unibi_term *entry, enum unibi_string capability)
{
    const char *string = unibi_get_str(entry, capability);
    return string && (strstr(string, "[11m") || strstr(string, "[12m"));
}

struct vtp_terminal *vtp_terminal_from_entry(struct vtp_size size, const struct unibi_term *entry)
{
    bool wraps = unibi_get_bool(entry, unibi_auto_right_margin);
    const struct vtp_terminal_options options = {
        .immediate_wrap = wraps && !unibi_get_bool(entry, unibi_eat_newline_glitch),
        .no_autowrap = !wraps,
        .no_bce = !unibi_get_bool(entry, unibi_back_color_erase),
        .pc_charset = selects_pc_charset(entry, unibi_enter_alt_charset_mode) ||
                      selects_pc_charset(entry, unibi_enter_pc_charset_mode),
    };
    return vtp_terminal_new(size, &options);
}

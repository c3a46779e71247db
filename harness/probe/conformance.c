#include "probe/conformance.h"

#include "probe/caps.h"
#include "probe/escapes.h"
#include "terminal/terminal.h"

bool vtp_conformance_applies(const struct vtp_entry *entry)
{
    g_autoptr(vtp_caps) caps = vtp_caps_new(entry);
    return vtp_caps_are_ansi(caps) && !vtp_caps_are_fragment(caps) && vtp_caps_find(caps, "cup");
}

static bool is_wholly_unknown(const struct vtp_entry *entry, const char *bytes, size_t length)
{
    g_autoptr(vtp_terminal) terminal =
        vtp_entry_new_terminal(entry, VTP_SIZE_DEFAULT.cols, VTP_SIZE_DEFAULT.rows);
    vtp_terminal_forget_effects(terminal);
    vtp_terminal_write(terminal, bytes, length);
    const GArray *effects = vtp_terminal_effects(terminal);
    size_t unknown = 0;
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        unknown += effect->kind == VTP_EFFECT_UNKNOWN ? (size_t)effect->amount : 0;
    }
    return length > 0 && unknown == length;
}

void vtp_conformance_excuse_unknown(const struct vtp_entry *entry, struct vtp_result *result)
{
    const struct vtp_finding *finding =
        result->findings->len == 1 ? result->findings->pdata[0] : NULL;
    gsize length = 0;
    const char *bytes =
        finding && finding->bytes ? g_bytes_get_data(finding->bytes, &length) : NULL;
    if (!bytes || !is_wholly_unknown(entry, bytes, length))
        return;
    g_autofree char *notation = vtp_escapes_notation(bytes, length);
    g_ptr_array_set_size(result->findings, 0);
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                           "the embedded terminal does not know %s; try --live", notation);
}

#include "probe/conformance.h"

#include "probe/caps.h"

bool vtp_conformance_applies(const struct vtp_entry *entry)
{
    g_autoptr(vtp_caps) caps = vtp_caps_new(entry);
    return vtp_caps_are_ansi(caps) && !vtp_caps_are_fragment(caps) && vtp_caps_find(caps, "cup");
}

static bool only_the_emulator_differs(const struct vtp_result *result)
{
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];
        if (!finding->advisory && !finding->emulator_differs)
            return false;
    }
    return true;
}

void vtp_conformance_excuse(const char *doubt, struct vtp_result *result)
{
    if (result->crashed || result->emulator_failed)
        return;
    if (doubt)
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                               "it fails on an xterm, but the entry's %s is not for one; to settle "
                               "it, name the terminal with --emulator or --adapter",
                               doubt);
    else if (only_the_emulator_differs(result))
        vtp_result_set_verdict(
            result, VTP_VERDICT_UNVERIFIED,
            "it holds on the built-in terminal, so the emulator may be to blame; "
            "vtproof check shows how that differs");
    else
        return;
    g_ptr_array_set_size(result->findings, 0);
}

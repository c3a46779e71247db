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

static void excuse(const char *doubt, struct vtp_result *result)
{
    if (doubt)
        vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED,
                               "it fails on an xterm, which the entry does not describe (see %s); "
                               "to settle it, name the terminal with --emulator or --adapter",
                               doubt);
    else if (only_the_emulator_differs(result))
        vtp_result_set_verdict(
            result, VTP_VERDICT_UNVERIFIED,
            "it holds on the built-in terminal, so the emulator may be to blame; "
            "vtproof check shows how that differs");
    else
        vtp_result_set_verdict(result, VTP_VERDICT_NOTE,
                               "it does not hold, but no capability was found to blame");
    if (result->verdict == VTP_VERDICT_UNVERIFIED)
        g_ptr_array_set_size(result->findings, 0);
    for (guint i = 0; i < result->findings->len; i++)
        ((struct vtp_finding *)result->findings->pdata[i])->advisory = true;
}

bool vtp_conformance_assign_blame(const struct vtp_scenario *scenario,
                                  const struct vtp_run_setup *setup,
                                  const struct vtp_verify_summary *probes,
                                  struct vtp_result *result, GError **error)
{
    if (result->crashed || result->emulator_failed)
        return true;
    if (*probes->faults) {
        struct vtp_run_setup mended = *setup;
        mended.entry = vtp_entry_hide(setup->entry, probes->faults);
        g_autoptr(vtp_result) again = vtp_run_scenario(scenario, &mended, error);
        if (!again || again->verdict != VTP_VERDICT_FAIL)
            return again;
    }
    excuse(probes->doubt, result);
    return true;
}

#include "probe/table.h"

const struct vtp_probe *const vtp_probe_tables[] = {
    vtp_probe_init,
    vtp_probe_motion,
    vtp_probe_flags,
    vtp_probe_quirks,
    vtp_probe_editing,
    vtp_probe_margins,
    vtp_probe_line_drawing,
    vtp_probe_attributes,
    vtp_probe_colors,
    vtp_probe_modes,
    vtp_probe_osc_and_queries,
    vtp_probe_keys,
    NULL,
};

const struct vtp_probe *vtp_probe_find(const char *name)
{
    for (size_t i = 0; vtp_probe_tables[i]; i++) {
        for (const struct vtp_probe *probe = vtp_probe_tables[i]; probe->name; probe++) {
            if (g_str_equal(probe->name, name))
                return probe;
        }
    }
    return NULL;
}

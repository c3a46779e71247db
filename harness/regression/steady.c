#include "regression/steady.h"

#include "regression/change.h"

bool vtp_steady_lines(const struct vtp_builds *builds, const struct vtp_listing *listing,
                      struct vtp_record *record, enum vtp_digests digests, guint *count,
                      GError **error)
{
    static const int fills[] = {0xff, 0x5a, 0x00, 0x01};
    g_autoptr(vtp_listing) refilled = vtp_listing_copy(listing);

    *count = MIN(record->lines->len, listing->lines->len);
    for (size_t i = 0; i < G_N_ELEMENTS(fills); i++) {
        refilled->fill = fills[i];
        /* Forked sessions share their driver's addresses, so start a new driver. */
        if (i == 0)
            vtp_port_end_idle_drivers(builds->ports[VTP_OLD]);

        g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, refilled, digests);
        g_autoptr(vtp_record) again = vtp_record_run(runnable, builds->ports[VTP_OLD], error);
        struct vtp_change change = {.records = {record, again}};
        if (!again)
            return false;
        vtp_change_locate(builds, refilled, &change);
        if (change.first_line < *count) {
            *count = change.first_line;
            break;
        }
    }
    return true;
}

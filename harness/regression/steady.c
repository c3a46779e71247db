#include "regression/steady.h"

#include "driver/conditions.h"
#include "regression/change.h"

#include <string.h>

enum {
    SHORT_LISTING = 40 /* worth a new driver for each run */
};

bool vtp_steady_lines(const struct vtp_builds *builds, const struct vtp_listing *listing,
                      struct vtp_record *record, guint *count, GError **error)
{
    static const int fills[] = {0xff, 0x5a, 0x00, 0x01};
    g_autoptr(vtp_listing) refilled = vtp_listing_copy(listing);

    *count = MIN(record->lines->len, listing->lines->len);
    for (size_t i = 0; i < G_N_ELEMENTS(fills); i++) {
        refilled->fill = fills[i];
        /* Forked sessions share their driver's addresses, so start a new driver. */
        if (i == 0 || listing->lines->len <= SHORT_LISTING)
            vtp_port_end_idle_drivers(builds->ports[VTP_OLD]);

        g_autoptr(vtp_runnable) runnable =
            vtp_runnable_new(builds, refilled, VTP_DIGEST_WINDOWS_TOO);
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

bool vtp_steady_throughout(const struct vtp_builds *builds, const struct vtp_listing *listing,
                           bool *is_steady, GError **error)
{
    *is_steady = true;
    /* Reading the cells disturbs a window, so it is run without that too. */
    for (int reads_cells = 0; reads_cells < 2 && *is_steady; reads_cells++) {
        g_autoptr(vtp_listing) watched = vtp_listing_copy(listing);
        guint count;

        for (guint i = 0; i < watched->lines->len; i++)
            vtp_listing_line(watched, i)->reads_cells = reads_cells;

        g_autoptr(vtp_runnable) runnable =
            vtp_runnable_new(builds, watched, VTP_DIGEST_WINDOWS_TOO);
        g_autoptr(vtp_record) record = vtp_record_run(runnable, builds->ports[VTP_OLD], error);
        if (!record || !vtp_steady_lines(builds, watched, record, &count, error))
            return false;
        *is_steady = count == MIN(watched->lines->len, record->lines->len);
        for (guint i = 0; !reads_cells && i < count; i++)
            *is_steady &= !vtp_record_failed_at(record, i);
    }
    return true;
}

static struct vtp_record *run_old(const struct vtp_builds *builds, struct vtp_listing *listing,
                                  GError **error)
{
    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, listing, VTP_DIGEST_TTY);

    return vtp_record_run(runnable, builds->ports[VTP_OLD], error);
}

bool vtp_steady_on_wiped_stack(const struct vtp_builds *builds, const struct vtp_listing *listing,
                               bool *is_steady, GError **error)
{
    static const int fills[] = {0x00, 0x5a};
    g_autoptr(vtp_listing) wiped = vtp_listing_copy(listing);
    g_autoptr(vtp_record) usual = run_old(builds, wiped, error);

    *is_steady = true;
    wiped->wipes_stack = true;
    for (size_t i = 0; usual && *is_steady && i < G_N_ELEMENTS(fills); i++) {
        wiped->fill = fills[i];

        g_autoptr(vtp_record) again = run_old(builds, wiped, error);
        struct vtp_change change = {.records = {usual, again}};
        if (!again)
            return false;
        vtp_change_locate(builds, wiped, &change);
        /* A port that blocks all signals dies of the stepping itself, and that says nothing. */
        *is_steady = change.first_line >= again->lines->len;
    }
    return usual != NULL;
}

static bool has_gone_wrong(const struct vtp_record *record, guint index)
{
    return index >= record->lines->len ||
           strcmp(vtp_record_line(record, index)->value, VTP_MISHAP_CRASH) == 0 ||
           strcmp(vtp_record_line(record, index)->value, VTP_MISHAP_CURSOR) == 0;
}

bool vtp_steady_before_last_line(const struct vtp_builds *builds, const struct vtp_listing *listing,
                                 bool *is_steady, GError **error)
{
    const char *window = vtp_listing_last(listing)->window;
    const char *name = window ? window : "stdscr";
    g_autoptr(vtp_listing) tried = vtp_listing_copy(listing);

    g_array_set_size(tried->lines, listing->lines->len - 1);
    vtp_listing_add(tried, VTP_LINE_STATEMENT,
                    "mvwaddch(%s, getmaxy(%s) - 1, getmaxx(%s) - 1, 'x')", name, name, name)
        ->window = window;
    vtp_listing_last(tried)->reads_cells = true;

    g_autoptr(vtp_runnable) runnable = vtp_runnable_new(builds, tried, VTP_DIGEST_WINDOWS_TOO);
    g_autoptr(vtp_record) record = vtp_record_run(runnable, builds->ports[VTP_OLD], error);
    /* A refusal only says that there is no such window, or no screen. */
    *is_steady = !record || tried->lines->len < listing->lines->len ||
                 !has_gone_wrong(record, tried->lines->len - 1);
    return record != NULL;
}

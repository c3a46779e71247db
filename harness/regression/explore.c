#include "regression/explore.h"

#include "base/error.h"
#include "regression/compose.h"

#include <string.h>

enum {
    MOST_DETOURS = 5,
    LINES_WORTH_A_DETOUR = 16, /* with fewer left, the program ends at the crash */
};

/* Takes out the lines that set a variable which this line names to NULL. False if there are none.
 */
static bool remove_failed_creations(struct vtp_listing *listing, const struct vtp_record *record,
                                    guint user)
{
    const char *text = vtp_listing_line(listing, user)->text;
    bool removed = false;

    for (guint i = user; i-- > 0;) {
        const char *earlier = vtp_listing_line(listing, i)->text;
        g_autofree char *name = g_strndup(earlier, strcspn(earlier, " "));

        if (strcmp(vtp_record_line(record, i)->value, "NULL") == 0 && strstr(text, name) &&
            g_str_has_prefix(earlier + strlen(name), " = ")) {
            vtp_listing_remove(listing, i, 1);
            removed = true;
        }
    }
    return removed;
}

/* Whether the listing is worth running again, without the line at which the old build failed. */
static bool steer_round(struct vtp_exploration *exploration)
{
    struct vtp_listing *listing = exploration->listing;
    const struct vtp_record *old = exploration->change.records[VTP_OLD];
    const guint failed = old->lines->len;
    const char *risk = vtp_listing_line(listing, failed)->risk;
    const bool is_worth_it = listing->lines->len - failed >= LINES_WORTH_A_DETOUR;

    if (exploration->change.records[VTP_NEW]->lines->len > failed)
        exploration->mended = risk ? risk : "";
    if (is_worth_it && remove_failed_creations(listing, old, failed))
        return true;
    if (exploration->change.records[VTP_NEW]->lines->len == failed)
        g_ptr_array_add(exploration->shared_crashes, (char *)(risk ? risk : ""));
    if (is_worth_it)
        vtp_listing_remove(listing, failed, 1);
    return is_worth_it;
}

/* A port may refuse an entry that lacks too much, or what is asked of it before initscr(). */
static bool make_startable(const struct vtp_builds *builds, struct vtp_listing *listing,
                           const struct vtp_record *old, GError **error)
{
    if (listing->entry != builds->entries->pdata[0] || listing->hidden->len > 0) {
        listing->entry = builds->entries->pdata[0];
        g_ptr_array_set_size(listing->hidden, 0);
        return true;
    }
    if (vtp_listing_line(listing, 0)->kind == VTP_LINE_EXPRESSION)
        return vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s",
                             vtp_port_name(builds->ports[VTP_OLD]), vtp_entry_name(listing->entry),
                             old->failure);
    while (vtp_listing_line(listing, 0)->kind != VTP_LINE_EXPRESSION)
        vtp_listing_remove(listing, 0, 1);
    return true;
}

bool vtp_explore(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed,
                 struct vtp_exploration *exploration, GError **error)
{
    const struct vtp_record_options options = {.digests_windows = true,
                                               .seconds = VTP_EXPLORE_SECONDS};
    struct vtp_change *change = &exploration->change;

    exploration->listing = vtp_compose(builds, avoided, seed);
    exploration->shared_crashes = g_ptr_array_new();
    for (int detours = 0;; detours++) {
        if (!vtp_change_find(builds, exploration->listing, options, change, error))
            return false;

        const struct vtp_record *old = change->records[VTP_OLD];
        if (change->kind != VTP_CHANGE_NONE || !old->failure || detours == MOST_DETOURS)
            return true;
        if (!old->started && !make_startable(builds, exploration->listing, old, error))
            return false;
        if (old->started && !steer_round(exploration))
            return true;
    }
}

void vtp_exploration_clear(struct vtp_exploration *exploration)
{
    g_clear_pointer(&exploration->listing, vtp_listing_free);
    g_clear_pointer(&exploration->shared_crashes, g_ptr_array_unref);
    vtp_change_clear(&exploration->change);
}

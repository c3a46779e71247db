#include "regression/explore.h"

#include "base/error.h"
#include "regression/compose.h"
#include "regression/steady.h"

#include <string.h>

enum {
    MOST_DETOURS = 3,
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

/* Takes out a line that the old build cannot be trusted with. False if too little comes after it.
 */
static bool steer_round(struct vtp_exploration *exploration, guint index)
{
    struct vtp_listing *listing = exploration->listing;
    const char *risk = vtp_listing_line(listing, index)->risk;
    const bool is_repeated =
        risk && g_ptr_array_find_with_equal_func(exploration->mishaps, risk, g_str_equal, NULL);

    if (risk)
        g_ptr_array_add(exploration->mishaps, (char *)risk);
    if (listing->lines->len - index < LINES_WORTH_A_DETOUR)
        return false;
    /* A second mishap of a kind makes more of them likely. */
    for (guint i = listing->lines->len; is_repeated && --i > index;)
        if (i < listing->lines->len && g_strcmp0(vtp_listing_line(listing, i)->risk, risk) == 0)
            vtp_listing_remove(listing, i, 1);
    vtp_listing_remove(listing, index, 1);
    return true;
}

static bool steer_round_crash(struct vtp_exploration *exploration)
{
    struct vtp_record *const *records = exploration->change.records;
    const guint failed = records[VTP_OLD]->lines->len;

    if (records[VTP_NEW]->lines->len > failed)
        exploration->counts.old_crashes++;
    else
        exploration->counts.shared_crashes++;
    if (exploration->listing->lines->len - failed >= LINES_WORTH_A_DETOUR &&
        remove_failed_creations(exploration->listing, records[VTP_OLD], failed))
        return true;
    return steer_round(exploration, failed);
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

/* Runs the listing once, and says whether it has been changed and is to be run again. */
static bool run_once(const struct vtp_builds *builds, struct vtp_exploration *exploration,
                     bool *again, GError **error)
{
    struct vtp_listing *listing = exploration->listing;
    struct vtp_change *change = &exploration->change;
    guint steady;

    *again = false;
    if (!vtp_change_find(builds, listing, VTP_DIGEST_WINDOWS_TOO, change, error))
        return false;

    struct vtp_record *old = change->records[VTP_OLD];
    if (!old->started)
        return (*again = make_startable(builds, listing, old, error));
    if (change->kind == VTP_CHANGE_NONE) {
        *again = old->failure && steer_round_crash(exploration);
        return true;
    }
    if (!vtp_steady_lines(builds, listing, old, VTP_DIGEST_WINDOWS_TOO, &steady, error))
        return false;
    if (steady <= change->first_line) {
        change->kind = VTP_CHANGE_NONE;
        exploration->counts.unsteady++;
        *again = steer_round(exploration, change->first_line);
    } else if (steady <= change->line) {
        g_array_set_size(listing->lines, steady);
        *again = true;
    }
    return true;
}

bool vtp_explore(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed,
                 struct vtp_exploration *exploration, GError **error)
{
    bool again = true;

    exploration->listing = vtp_compose(builds, avoided, seed);
    exploration->mishaps = g_ptr_array_new();
    for (int run = 0; again && (run <= MOST_DETOURS || exploration->change.kind != VTP_CHANGE_NONE);
         run++)
        if (!run_once(builds, exploration, &again, error))
            return false;
    return true;
}

void vtp_exploration_clear(struct vtp_exploration *exploration)
{
    g_clear_pointer(&exploration->listing, vtp_listing_free);
    g_clear_pointer(&exploration->mishaps, g_ptr_array_unref);
    vtp_change_clear(&exploration->change);
}

#include "regression/explore.h"

#include "base/error.h"
#include "driver/conditions.h"
#include "regression/compose.h"
#include "regression/steady.h"

#include <string.h>

enum {
    MOST_RUNS = 3, /* of one program; a difference that is still in doubt then is dropped */
};

static void note_mishap(struct vtp_exploration *exploration, guint index, size_t *count)
{
    const char *risk = vtp_listing_line(exploration->listing, index)->risk;

    ++*count;
    /* One cause often makes many calls fail, so each kind counts once. */
    if (risk && !g_ptr_array_find_with_equal_func(exploration->mishaps, risk, g_str_equal, NULL))
        g_ptr_array_add(exploration->mishaps, (char *)risk);
}

/* Notes the lines before `end` at which the old build failed, and takes them out. */
static void remove_mishaps(struct vtp_exploration *exploration, guint end)
{
    struct vtp_record *const *records = exploration->change.records;

    for (guint i = end; i-- > 0;) {
        if (!vtp_record_failed_at(records[VTP_OLD], i) ||
            (i < records[VTP_OLD]->lines->len &&
             strcmp(vtp_record_line(records[VTP_OLD], i)->value, VTP_MISHAP_TOO_MANY) == 0))
            continue;
        note_mishap(exploration, i,
                    vtp_record_failed_at(records[VTP_NEW], i) ? &exploration->counts.shared_crashes
                                                              : &exploration->counts.old_crashes);
        vtp_listing_remove(exploration->listing, i, 1);
    }
}

static void note_survivors(struct vtp_exploration *exploration)
{
    const struct vtp_record *old = exploration->change.records[VTP_OLD];

    for (guint i = 0; i < old->lines->len; i++)
        if (!vtp_record_failed_at(old, i) && vtp_listing_line(exploration->listing, i)->risk)
            g_ptr_array_add(exploration->survivors,
                            (char *)vtp_listing_line(exploration->listing, i)->risk);
}

/* A port may refuse a tiny screen, an entry that lacks too much, or what is asked of it before
 * initscr(). */
static bool make_startable(const struct vtp_builds *builds, struct vtp_listing *listing,
                           const struct vtp_record *old, GError **error)
{
    if (listing->size.rows < 3 || listing->size.cols < 6) {
        listing->size = (struct vtp_size){.cols = 6, .rows = 3};
        return true;
    }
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

/* Takes out the line at which the old build first differs from itself, if the change needs that. */
static bool check_steadiness(const struct vtp_builds *builds, struct vtp_exploration *exploration,
                             bool *again, GError **error)
{
    struct vtp_listing *listing = exploration->listing;
    struct vtp_change *change = &exploration->change;
    guint steady;

    g_array_set_size(listing->lines, change->line + 1);
    if (!vtp_steady_lines(builds, listing, change->records[VTP_OLD], &steady, error))
        return false;
    if (steady > change->line)
        return true;
    *again = true;
    if (steady > change->first_line) {
        g_array_set_size(listing->lines, steady);
    } else {
        note_mishap(exploration, steady, &exploration->counts.unsteady);
        vtp_listing_remove(listing, steady, 1);
    }
    return true;
}

/* Runs the listing once, and says whether it has been changed and is to be run again. */
static bool run_once(const struct vtp_builds *builds, struct vtp_exploration *exploration,
                     bool *again, GError **error)
{
    struct vtp_listing *listing = exploration->listing;
    struct vtp_change *change = &exploration->change;

    *again = false;
    if (!vtp_change_find(builds, listing, VTP_DIGEST_WINDOWS_TOO, change, error))
        return false;

    const struct vtp_record *old = change->records[VTP_OLD];
    if (!old->started)
        return (*again = make_startable(builds, listing, old, error));
    if (exploration->survivors->len == 0)
        note_survivors(exploration);
    if (change->kind != VTP_CHANGE_NONE && !change->follows_mishap)
        return check_steadiness(builds, exploration, again, error);
    if (change->kind != VTP_CHANGE_NONE)
        g_array_set_size(listing->lines, change->line + 1);
    *again = change->kind != VTP_CHANGE_NONE;
    remove_mishaps(exploration, MIN(old->lines->len + 1, listing->lines->len));
    return true;
}

bool vtp_explore(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed,
                 struct vtp_exploration *exploration, GError **error)
{
    bool again = true;

    exploration->listing = vtp_compose(builds, avoided, seed);
    exploration->mishaps = g_ptr_array_new();
    exploration->survivors = g_ptr_array_new();
    for (int run = 0; again && run < MOST_RUNS; run++)
        if (!run_once(builds, exploration, &again, error))
            return false;
    if (again)
        exploration->change.kind = VTP_CHANGE_NONE;
    return true;
}

void vtp_exploration_clear(struct vtp_exploration *exploration)
{
    g_clear_pointer(&exploration->listing, vtp_listing_free);
    g_clear_pointer(&exploration->mishaps, g_ptr_array_unref);
    g_clear_pointer(&exploration->survivors, g_ptr_array_unref);
    vtp_change_clear(&exploration->change);
}

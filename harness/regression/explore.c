#include "regression/explore.h"

#include "base/error.h"
#include "regression/compose.h"
#include "regression/steady.h"

enum {
    MOST_RUNS = 3, /* of one program; a difference that is still in doubt then is dropped */
    FEW_CRASHES = 6,
};

static void blame(struct vtp_exploration *exploration, guint index, bool is_costly)
{
    const char *risk = vtp_listing_line(exploration->listing, index)->risk;
    GPtrArray *risks = is_costly ? exploration->stalls : exploration->mishaps;

    /* One cause often makes many calls fail, so each kind counts once. */
    if (risk && !g_ptr_array_find_with_equal_func(risks, risk, g_str_equal, NULL))
        g_ptr_array_add(risks, (char *)risk);
}

/* After many crashes only the first is blamed, since it has probably caused the others. */
static void blame_mishaps(struct vtp_exploration *exploration, guint end)
{
    const struct vtp_record *old = exploration->change.records[VTP_OLD];
    guint crashes = 0;
    bool is_first = true;

    for (guint i = 0; i < end; i++)
        crashes += vtp_record_mishap(old, i) == VTP_LINE_CRASHED;
    for (guint i = 0; i < end; i++) {
        const enum vtp_line_mishap mishap = vtp_record_mishap(old, i);

        if (mishap == VTP_LINE_STALLED)
            blame(exploration, i, true);
        else if (mishap == VTP_LINE_CRASHED && (is_first || crashes <= FEW_CRASHES))
            blame(exploration, i, false);
        is_first &= mishap < VTP_LINE_CRASHED;
    }
}

/* Counts the lines before `end` at which the old build failed, and takes them out. */
static void remove_mishaps(struct vtp_exploration *exploration, guint end)
{
    struct vtp_record *const *records = exploration->change.records;
    struct vtp_mishap_counts *counts = &exploration->counts;

    blame_mishaps(exploration, end);
    for (guint i = end; i-- > 0;) {
        const enum vtp_line_mishap mishap = vtp_record_mishap(records[VTP_OLD], i);

        if (mishap >= VTP_LINE_CRASHED && vtp_record_failed_at(records[VTP_NEW], i))
            counts->shared_crashes++;
        else if (mishap >= VTP_LINE_CRASHED)
            counts->old_crashes++;
        if (mishap >= VTP_LINE_REFUSED)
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
        exploration->counts.unsteady++;
        blame(exploration, steady, true);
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
    exploration->stalls = g_ptr_array_new();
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
    g_clear_pointer(&exploration->stalls, g_ptr_array_unref);
    g_clear_pointer(&exploration->survivors, g_ptr_array_unref);
    vtp_change_clear(&exploration->change);
}

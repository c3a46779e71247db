#include "regression/examine.h"

#include "compare/findings.h"
#include "language/row.h"

#include "regression/pinpoint.h"
#include "regression/proof.h"
#include "regression/reduce.h"
#include "regression/steady.h"

#include <string.h>

/* The kind of change, and the last functions of the listing: "value-wscrl-mvwinch". */
static char *name_change(const struct vtp_listing *listing, const char *kind)
{
    enum {
        MOST_FUNCTIONS = 3
    };
    static const char *const routine[] = {"setcchar",      "move",      "start_color",
                                          "nodelay",       "notimeout", "set_escdelay",
                                          "mouseinterval", "initscr",   NULL};
    g_autoptr(GPtrArray) functions = g_ptr_array_new();
    GString *name = g_string_new(NULL);

    for (guint i = listing->lines->len; i-- > 0 && functions->len < MOST_FUNCTIONS;) {
        const char *text = vtp_listing_line(listing, i)->text;
        const char *start = text + strcspn(text, "=(\"");
        const char *call = *start == '=' ? start + 2 : text;
        g_autofree char *word = g_strndup(call, strspn(call, VTP_ROW_NAME_CHARACTERS));
        const struct vtp_row *row = vtp_row_find(word);

        while (row && !row->forms && !(row->traits & VTP_CONSTANT))
            row--;
        if (row && !g_ptr_array_find(functions, row, NULL) &&
            (functions->len == 0 || !g_strv_contains(routine, row->name))) {
            g_ptr_array_add(functions, (void *)row);
            g_string_prepend_c(g_string_prepend(name, row->name), '-');
        }
    }
    return g_string_free(g_string_prepend(name, kind), FALSE);
}

static struct vtp_finding *add_result(const struct vtp_builds *builds,
                                      const struct vtp_listing *listing, const char *name,
                                      const char *message, const char *proof, GPtrArray *results)
{
    struct vtp_result *result =
        vtp_findings_new_result(name, builds->ports[VTP_NEW], listing->entry);
    struct vtp_finding *finding = vtp_result_add_finding(result, !proof, "%s", message);
    g_autoptr(GString) lines = g_string_new(proof);

    if (!proof) {
        vtp_listing_print(lines, listing);
        g_string_append_c(lines, '\n');
    }
    vtp_result_add_detail(finding, "scenario", "%s", lines->str);
    g_ptr_array_add(results, result);
    return finding;
}

static bool add_note(const struct vtp_builds *builds, const struct vtp_listing *listing,
                     const char *name, const char *message, GPtrArray *results)
{
    add_result(builds, listing, name, message, NULL, results);
    return true;
}

/* Arithmetic on such a number may overflow, and each compiler's flag then gives its own result. */
static bool needs_extreme_int(const struct vtp_listing *listing)
{
    for (guint i = 0; i < listing->lines->len; i++)
        if (strstr(vtp_listing_line(listing, i)->text, "2147483647"))
            return true;
    return false;
}

static bool add_proven(const struct vtp_builds *builds, const struct vtp_listing *listing,
                       const struct vtp_change *change, GPtrArray *results, GError **error)
{
    struct vtp_proof proof = {0};
    const bool ran = vtp_proof_find(builds, listing, change, &proof, error);
    g_autofree char *scenario = proof.scenario;
    g_autofree char *complaint = proof.complaint;
    g_autofree char *name =
        scenario ? name_change(listing, vtp_change_name(change->kind)) : g_strdup("unproven");

    if (!ran)
        return false;

    g_autofree char *message =
        scenario ? g_strdup_printf("on %s, %s", vtp_port_name(builds->ports[VTP_NEW]), complaint)
                 : g_strdup_printf("the builds seem to differ (%s) after these lines, but `check` "
                                   "finds no expectation that tells them apart",
                                   vtp_change_name(change->kind));
    struct vtp_finding *finding = add_result(builds, listing, name, message, scenario, results);
    if (change->kind == VTP_CHANGE_SCREEN) {
        finding->expected = vtp_change_screen(listing, change, VTP_OLD);
        finding->actual = vtp_change_screen(listing, change, VTP_NEW);
    }
    return true;
}

bool vtp_examine(const struct vtp_builds *builds, struct vtp_listing *listing,
                 struct vtp_change *change, GPtrArray *results, GError **error)
{
    bool is_steady;

    if (!vtp_pinpoint_in_window(builds, listing, change, error))
        return false;
    if (change->kind == VTP_CHANGE_NONE)
        return true;
    if (!vtp_reduce(builds, listing, change, error) ||
        !vtp_steady_throughout(builds, listing, &is_steady, error))
        return false;
    if (is_steady && change->kind == VTP_CHANGE_CRASH &&
        !vtp_steady_before_last_line(builds, listing, &is_steady, error))
        return false;
    if (is_steady && !vtp_steady_on_wiped_stack(builds, listing, &is_steady, error))
        return false;
    if (!is_steady)
        return add_note(builds, listing, "unrepeatable",
                        "the builds differ after these lines, but in them the old one already goes "
                        "wrong, or differs from itself",
                        results);
    if (change->kind != VTP_CHANGE_CRASH && needs_extreme_int(listing))
        return add_note(
            builds, listing, "overflow",
            "the builds differ after these lines, but only for an int at the end of its range",
            results);
    if (!vtp_pinpoint_in_variables(builds, listing, change, error))
        return false;
    return change->kind == VTP_CHANGE_NONE || add_proven(builds, listing, change, results, error);
}

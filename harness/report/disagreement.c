#include "report/disagreement.h"

#include "report/explain.h"
#include "snapshot/screen.h"

#include <string.h>

static void clear_camp(void *item)
{
    g_string_free(((struct vtp_camp *)item)->emulators, TRUE);
}

static void free_disagreement(void *item)
{
    struct vtp_disagreement *disagreement = item;
    g_array_unref(disagreement->camps);
    g_free(disagreement);
}

/* An emulator that broke down on the way never got to judge the line. */
static const struct vtp_finding *finding_at(const struct vtp_result *result, int line)
{
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];
        if (finding->line == line || (result->emulator_failed && i + 1 == result->findings->len))
            return finding;
    }
    return NULL;
}

static bool same_screen(const struct vtp_screen *a, const struct vtp_screen *b)
{
    return a && b ? vtp_screen_equal(a, b) : a == b;
}

static bool same_camp(const struct vtp_camp *a, const struct vtp_camp *b)
{
    if (!a->finding || !b->finding)
        return a->finding == b->finding;
    return same_screen(a->screen, b->screen) &&
           (a->screen || strcmp(a->finding->message, b->finding->message) == 0);
}

static struct vtp_camp camp_of(const struct vtp_result *result, const struct vtp_finding *pivot)
{
    const struct vtp_finding *finding = finding_at(result, pivot->line);
    struct vtp_camp camp = {.result = result, .finding = finding};
    /* The findings of a capability have one line, but may come from different trials. */
    if (!finding)
        camp.screen = pivot->expected;
    else if (same_screen(finding->expected, pivot->expected))
        camp.screen = finding->actual;
    return camp;
}

static GArray *form_camps(const GPtrArray *results, const struct vtp_finding *pivot)
{
    GArray *camps = g_array_new(FALSE, FALSE, sizeof(struct vtp_camp));
    g_array_set_clear_func(camps, clear_camp);
    for (guint i = 0; i < results->len; i++) {
        struct vtp_camp camp = camp_of(results->pdata[i], pivot);
        const char *name = vtp_explain_emulator(camp.result);
        guint index = 0;
        while (index < camps->len &&
               !same_camp(&g_array_index(camps, struct vtp_camp, index), &camp))
            index++;
        if (index < camps->len) {
            g_string_append_printf(g_array_index(camps, struct vtp_camp, index).emulators, ", %s",
                                   name);
        } else {
            camp.emulators = g_string_new(name);
            g_array_append_val(camps, camp);
        }
    }
    return camps;
}

/* results are those of one scenario on each emulator. NULL if they agree. */
static struct vtp_disagreement *first_parting(const GPtrArray *results)
{
    struct vtp_disagreement *first = NULL;
    for (guint i = 0; i < results->len; i++) {
        const struct vtp_result *result = results->pdata[i];
        for (guint j = 0; j < result->findings->len; j++) {
            const struct vtp_finding *finding = result->findings->pdata[j];
            if (first && first->finding->line <= finding->line)
                continue;
            g_autoptr(GArray) camps = form_camps(results, finding);
            if (camps->len < 2)
                continue;
            g_clear_pointer(&first, free_disagreement);
            first = g_new(struct vtp_disagreement, 1);
            *first = (struct vtp_disagreement){result, finding, g_steal_pointer(&camps)};
        }
    }
    return first;
}

static void free_results(void *item)
{
    g_ptr_array_unref(item);
}

/* An array of results for each thing that was judged, whatever the emulator. */
static GPtrArray *group_across_emulators(const GPtrArray *results)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func(free_results);
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < results->len; i++) {
        struct vtp_result *result = results->pdata[i];
        if (!vtp_result_was_observed(result))
            continue;
        char *key = g_strjoin("\n", result->name, result->term ? result->term : "", result->port,
                              result->file, NULL);
        GPtrArray *group = g_hash_table_lookup(by_key, key);
        if (!group)
            g_ptr_array_add(groups, group = g_ptr_array_new());
        g_hash_table_insert(by_key, key, group);
        g_ptr_array_add(group, result);
    }
    return groups;
}

static bool has_several_emulators(const GPtrArray *results)
{
    for (guint i = 1; i < results->len; i++)
        if (strcmp(vtp_explain_emulator(results->pdata[i]),
                   vtp_explain_emulator(results->pdata[0])) != 0)
            return true;
    return false;
}

GPtrArray *vtp_disagreements_find(const struct vtp_report *report)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(free_disagreement);
    if (!has_several_emulators(report->results))
        return found;
    g_autoptr(GPtrArray) groups = group_across_emulators(report->results);
    int failing = 0;
    for (guint i = 0; i < groups->len; i++) {
        const GPtrArray *group = groups->pdata[i];
        struct vtp_disagreement *disagreement = first_parting(group);
        bool fails = false;
        for (guint j = 0; j < group->len; j++)
            fails |= vtp_report_fails(report, group->pdata[j]);
        if (disagreement)
            g_ptr_array_insert(found, fails ? failing++ : -1, disagreement);
    }
    return found;
}

void vtp_disagreement_title(GString *out, const struct vtp_disagreement *disagreement)
{
    struct vtp_result anywhere = *disagreement->result;
    anywhere.emulator = NULL;
    vtp_explain_title(out, &anywhere);
}

const char *vtp_camp_gist(const struct vtp_camp *camp)
{
    if (!camp->finding)
        return "as expected";
    return camp->result->reason ? vtp_explain_gist_in_emulator(camp->result)
                                : camp->finding->message;
}

#include "compare/findings.h"

#include "base/error.h"
#include "base/file.h"

#include <errno.h>
#include <string.h>

/* The differences of one name, and the shortest of them. */
struct group {
    struct vtp_result *result;
    guint32 seed;
    size_t count;
};

struct vtp_findings {
    GPtrArray *groups;
};

static struct vtp_finding *finding_of(const struct vtp_result *result)
{
    return result->findings->pdata[0];
}

static const char *scenario_of(const struct vtp_result *result)
{
    const GPtrArray *details = finding_of(result)->details;
    return details->len > 0 ? ((const struct vtp_detail *)details->pdata[0])->text : "";
}

static struct group *find_group(struct vtp_findings *findings, const char *name)
{
    for (guint i = 0; i < findings->groups->len; i++) {
        struct group *group = findings->groups->pdata[i];
        if (strcmp(group->result->name, name) == 0)
            return group;
    }
    struct group *group = g_new0(struct group, 1);
    g_ptr_array_add(findings->groups, group);
    return group;
}

static void free_group(void *group)
{
    vtp_result_free(((struct group *)group)->result);
    g_free(group);
}

static int compare_groups(const void *first, const void *second)
{
    const struct group *a = *(struct group *const *)first;
    const struct group *b = *(struct group *const *)second;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return strcmp(a->result->name, b->result->name);
}

static bool save(const char *folder, const struct group *group, GError **error)
{
    struct vtp_result *result = group->result;
    g_autofree char *name = g_strconcat(result->name, ".vt", NULL);
    g_autofree char *comment = g_strdup_printf("# With TERM=%s and seed %u, %s.", result->term,
                                               group->seed, finding_of(result)->message);
    g_autofree char *text =
        g_strconcat(g_strdelimit(comment, "\r\n", ' '), "\n", scenario_of(result), NULL);
    result->file = g_build_filename(folder, name, NULL);
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make %s: %s; name another with --save",
                             folder, g_strerror(errno));
    return vtp_file_replace(result->file, text, strlen(text), error);
}

struct vtp_findings *vtp_findings_new(void)
{
    struct vtp_findings *findings = g_new(struct vtp_findings, 1);
    findings->groups = g_ptr_array_new_with_free_func(free_group);
    return findings;
}

void vtp_findings_free(struct vtp_findings *findings)
{
    g_ptr_array_unref(findings->groups);
    g_free(findings);
}

void vtp_findings_add(struct vtp_findings *findings, struct vtp_result *result, guint32 seed)
{
    struct group *group = find_group(findings, result->name);
    if (group->count++ > 0 && strlen(scenario_of(result)) >= strlen(scenario_of(group->result))) {
        vtp_result_free(result);
        return;
    }
    vtp_result_free(group->result);
    group->result = result;
    group->seed = seed;
}

bool vtp_findings_save(struct vtp_findings *findings, const char *folder, GPtrArray *results,
                       GError **error)
{
    g_ptr_array_sort(findings->groups, compare_groups);
    for (guint i = 0; i < findings->groups->len; i++) {
        struct group *group = findings->groups->pdata[i];
        if (*scenario_of(group->result) && !save(folder, group, error))
            return false;
        vtp_result_add_detail(finding_of(group->result), "programs", "%zu", group->count);
        vtp_result_add_detail(finding_of(group->result), "seed", "%u", group->seed);
        g_ptr_array_add(results, g_steal_pointer(&group->result));
    }
    return true;
}

struct vtp_result *vtp_findings_new_result(const char *name, const struct vtp_port *port,
                                           const struct vtp_entry *entry)
{
    struct vtp_result *result = vtp_result_new(name);
    result->port = g_strdup(vtp_port_name(port));
    result->term = g_strdup(vtp_entry_name(entry));
    return result;
}

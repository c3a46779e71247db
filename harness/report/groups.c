#include "report/groups.h"

#include "report/explain.h"

static void free_group(void *item)
{
    struct vtp_group *group = item;
    g_ptr_array_unref(group->results);
    g_free(group);
}

GPtrArray *vtp_groups_by_reason(const GPtrArray *results, enum vtp_verdict verdict)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func(free_group);
    g_autoptr(GHashTable) by_reason = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < results->len; i++) {
        struct vtp_result *result = results->pdata[i];
        if (result->verdict != verdict)
            continue;
        struct vtp_group *group = g_hash_table_lookup(by_reason, vtp_explain_gist(result));
        if (!group) {
            group = g_new(struct vtp_group, 1);
            *group = (struct vtp_group){.first = result, .results = g_ptr_array_new()};
            g_hash_table_insert(by_reason, (char *)vtp_explain_gist(result), group);
            g_ptr_array_add(groups, group);
        }
        g_ptr_array_add(group->results, result);
    }
    return groups;
}

#include "terminal/links.h"

void vtp_links_clear(struct vtp_links *links)
{
    g_clear_pointer(&links->numbers, g_hash_table_unref);
    g_clear_pointer(&links->targets, g_ptr_array_unref);
}

unsigned vtp_links_add(struct vtp_links *links, const char *target)
{
    if (!links->targets) {
        links->targets = g_ptr_array_new_with_free_func(g_free);
        links->numbers = g_hash_table_new(g_str_hash, g_str_equal);
    }
    g_autofree char *valid = g_utf8_make_valid(target, -1);
    const unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(links->numbers, valid));
    if (number != VTP_LINK_NONE)
        return number;
    if (links->targets->len + 1 == VTP_LINK_UNRECORDED)
        return VTP_LINK_UNRECORDED;
    g_ptr_array_add(links->targets, valid);
    g_hash_table_insert(links->numbers, g_steal_pointer(&valid),
                        GUINT_TO_POINTER(links->targets->len));
    return links->targets->len;
}

const char *vtp_links_target(const struct vtp_links *links, unsigned number)
{
    if (number == VTP_LINK_NONE)
        return NULL;
    return links->targets && number <= links->targets->len ? links->targets->pdata[number - 1] : "";
}

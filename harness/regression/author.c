#include "regression/author.h"

struct vtp_handle *vtp_author_add_handle(struct vtp_author *author, enum vtp_type type)
{
    if (author->handle_count == VTP_AUTHOR_HANDLES)
        return NULL;

    struct vtp_handle *handle = &author->handles[author->handle_count];
    g_autofree char *name =
        g_strdup_printf("%c%d", g_ascii_tolower(*vtp_types[type].c_name), author->handle_count++);
    *handle = (struct vtp_handle){.name = vtp_listing_keep(author->listing, name), .type = type};
    return handle;
}

struct vtp_handle *vtp_author_pick_handle(struct vtp_author *author, enum vtp_type type,
                                          unsigned traits)
{
    struct vtp_handle *fitting[VTP_AUTHOR_HANDLES];
    int count = 0;

    for (int i = 0; i < author->handle_count; i++) {
        struct vtp_handle *handle = &author->handles[i];

        if (handle->type == type && !handle->is_gone &&
            !(traits & (handle->is_pad ? VTP_NOT_FOR_PADS : VTP_FOR_PADS)))
            fitting[count++] = handle;
    }
    return count ? fitting[vtp_author_between(author, 0, count - 1)] : NULL;
}

int vtp_author_count_handles(const struct vtp_author *author, enum vtp_type type)
{
    int count = 0;

    for (int i = 0; i < author->handle_count; i++)
        count += author->handles[i].type == type && !author->handles[i].is_gone;
    return count;
}

bool vtp_author_has_dependants(const struct vtp_author *author, const struct vtp_handle *handle)
{
    for (int i = 0; i < author->handle_count; i++)
        if (author->handles[i].parent == handle && !author->handles[i].is_gone)
            return true;
    return false;
}

void vtp_author_forget_handle(struct vtp_author *author, struct vtp_handle *handle)
{
    handle->is_gone = true;
    for (int i = 0; i < author->handle_count; i++)
        if (author->handles[i].parent == handle && !author->handles[i].is_gone)
            vtp_author_forget_handle(author, &author->handles[i]);
    if (author->window->is_gone)
        author->window = author->handles;
}

void vtp_author_resize_screen(struct vtp_author *author, const int size[2])
{
    int *const room = author->handles->size;

    room[VTP_AXIS_Y] = MAX(size[VTP_AXIS_Y] - author->reserved_rows, 1);
    room[VTP_AXIS_X] = size[VTP_AXIS_X];
    for (struct vtp_handle *handle = author->handles + 1;
         handle < author->handles + author->handle_count; handle++)
        for (int axis = 0; axis < 2 && !handle->is_pad && !handle->is_gone; axis++)
            handle->size[axis] = MIN(handle->size[axis], MAX(room[axis] - handle->origin[axis], 1));
}

const char *vtp_author_pick_constant(struct vtp_author *author, enum vtp_type type,
                                     const char *prefix)
{
    const char *names[256];
    int count = 0;

    for (size_t i = vtp_table_length; vtp_table[--i].traits & VTP_CONSTANT;)
        if (vtp_table[i].result == type && !author->builds->unusable[i] &&
            g_str_has_prefix(vtp_table[i].name, prefix) && count < (int)G_N_ELEMENTS(names))
            names[count++] = vtp_table[i].name;
    return count ? names[vtp_author_between(author, 0, count - 1)] : NULL;
}

struct vtp_line *vtp_author_add(struct vtp_author *author, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    struct vtp_line *line = vtp_listing_add(author->listing, VTP_LINE_STATEMENT, "%s", text);
    line->window = author->window == author->handles ? NULL : author->window->name;
    return line;
}

void vtp_author_add_risky(struct vtp_author *author, const char *text)
{
    g_autofree char *risk =
        g_strconcat(text, author->has_no_keyboard ? VTP_RISK_NO_KEYBOARD : "", NULL);

    if (!g_hash_table_contains(author->avoided, risk))
        vtp_author_add(author, "%s", text)->risk = vtp_listing_keep(author->listing, risk);
}

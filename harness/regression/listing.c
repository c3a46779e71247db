#include "regression/listing.h"

#include <string.h>

struct vtp_listing *vtp_listing_new(void)
{
    struct vtp_listing *listing = g_new0(struct vtp_listing, 1);

    listing->hidden = g_ptr_array_new();
    listing->lines = g_array_new(FALSE, FALSE, sizeof(struct vtp_line));
    listing->strings = g_rc_box_new(GStringChunk *);
    *listing->strings = g_string_chunk_new(8192);
    return listing;
}

struct vtp_listing *vtp_listing_copy(const struct vtp_listing *listing)
{
    struct vtp_listing *copy = g_new(struct vtp_listing, 1);

    *copy = *listing;
    copy->hidden = g_ptr_array_copy(listing->hidden, NULL, NULL);
    copy->lines = g_array_copy(listing->lines);
    copy->strings = g_rc_box_acquire(listing->strings);
    return copy;
}

static void free_strings(void *strings)
{
    g_string_chunk_free(*(GStringChunk **)strings);
}

void vtp_listing_free(struct vtp_listing *listing)
{
    if (!listing)
        return;
    g_ptr_array_unref(listing->hidden);
    g_array_unref(listing->lines);
    g_rc_box_release_full(listing->strings, free_strings);
    g_free(listing);
}

void vtp_listing_swap(struct vtp_listing *a, struct vtp_listing *b)
{
    const struct vtp_listing first = *a;

    *a = *b;
    *b = first;
}

const char *vtp_listing_keep(const struct vtp_listing *listing, const char *text)
{
    return g_string_chunk_insert(*listing->strings, text);
}

struct vtp_line *vtp_listing_add(struct vtp_listing *listing, enum vtp_line_kind kind,
                                 const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const struct vtp_line line = {.kind = kind, .text = vtp_listing_keep(listing, text)};
    g_array_append_val(listing->lines, line);
    return vtp_listing_last(listing);
}

void vtp_listing_remove(struct vtp_listing *listing, guint first, guint count)
{
    guint end = MIN(first + count, listing->lines->len);

    while (end < listing->lines->len && vtp_listing_line(listing, end)->needs_previous)
        end++;
    g_array_remove_range(listing->lines, first, end - first);
}

bool vtp_listing_is_extreme(const char *text)
{
    return strstr(text, "NULL") || strstr(text, "32767") || strstr(text, "2147483647") ||
           strstr(text, "7fffffff") || strstr(text, VTP_RISK_NO_SCREEN) ||
           strstr(text, VTP_RISK_NO_KEYBOARD);
}

struct vtp_entry *vtp_listing_entry(const struct vtp_listing *listing)
{
    g_autoptr(GPtrArray) hidden = g_ptr_array_copy(listing->hidden, NULL, NULL);

    g_ptr_array_add(hidden, NULL);
    return vtp_entry_hide(listing->entry, (const char *const *)hidden->pdata);
}

void vtp_listing_print(GString *out, const struct vtp_listing *listing)
{
    static const char *const keywords[] = {
        [VTP_LINE_STATEMENT] = "",     [VTP_LINE_EXPRESSION] = "",    [VTP_LINE_SEND] = "send ",
        [VTP_LINE_RESIZE] = "resize ", [VTP_LINE_SIGNAL] = "signal ",
    };

    g_string_append_printf(out, "size %dx%d\n%s%s", listing->size.cols, listing->size.rows,
                           listing->c_locale ? "locale C\n" : "",
                           listing->starts_manually ? "startup manual\n" : "");
    for (guint i = 0; i < listing->hidden->len; i++) {
        const char *change = listing->hidden->pdata[i];

        if (strchr(change, '='))
            vtp_entry_append_gift(out, change);
        else
            g_string_append_printf(out, "hide %s\n", change);
    }
    for (guint i = 0; i < listing->lines->len; i++) {
        const struct vtp_line *line = vtp_listing_line(listing, i);

        if (line->kind != VTP_LINE_EXPRESSION || i + 1 == listing->lines->len)
            g_string_append_printf(out, "\n%s%s", keywords[line->kind], line->text);
    }
}

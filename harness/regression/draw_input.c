#include "regression/draw_input.h"

#include "language/literal.h"
#include "regression/draw_text.h"

#include <string.h>
#include <unibilium.h>

/* The tty would signal the port, stop its output, or take the next newline as text. */
#define TTY_CONTROLS "\003\004\017\021\022\023\026\032\034"

static const char *pick_entry_key(struct vtp_author *author)
{
    const unibi_term *unibi = vtp_entry_unibi(author->listing->entry);
    g_autoptr(GPtrArray) keys = g_ptr_array_new();

    for (unsigned i = unibi_string_begin_ + 1; i < unibi_string_end_; i++)
        if (*unibi_short_name_str(i) == 'k' && unibi_get_str(unibi, i) && i != unibi_key_mouse)
            g_ptr_array_add(keys, (char *)unibi_get_str(unibi, i));
    for (size_t i = 0; i < unibi_count_ext_str(unibi); i++)
        if (*unibi_get_ext_str_name(unibi, i) == 'k' && unibi_get_ext_str(unibi, i))
            g_ptr_array_add(keys, (char *)unibi_get_ext_str(unibi, i));
    return keys->len ? keys->pdata[vtp_author_between(author, 0, (int)keys->len - 1)] : "";
}

/* Presses and releases at one place, which may add up to clicks. */
static void append_mouse(struct vtp_author *author, GString *out)
{
    static const int buttons[] = {0, 0, 0, 1, 2, 4, 8, 16, 18, 32, 35, 64, 64, 65, 66, 128};
    const char *prefix = vtp_entry_string(author->listing->entry, "kmous");
    const int x = vtp_author_between(author, 1, author->listing->size.cols);
    const int y = vtp_author_between(author, 1, author->listing->size.rows);
    int button = VTP_AUTHOR_PICK(author, buttons);

    for (int i = 0, count = vtp_author_chance(author, 30) ? 1 : vtp_author_between(author, 2, 6);
         prefix && i < count; i++) {
        if (g_str_has_suffix(prefix, "<"))
            g_string_append_printf(out, "%s%d;%d;%d%c", prefix, button, x, y, i % 2 ? 'm' : 'M');
        else
            g_string_append_printf(out, "%s%c%c%c", prefix, ' ' + (i % 2 ? button | 3 : button),
                                   ' ' + x, ' ' + y);
        if (vtp_author_chance(author, 15))
            button = VTP_AUTHOR_PICK(author, buttons);
    }
}

static void append_keystroke(struct vtp_author *author, GString *out)
{
    static const char *const editing[] = {"\177", "\177", "\b", "\025", "\027",
                                          "\r",   "\t",   "12", " ",    "\033x"};
    static const char *const editing_keys[] = {"kbs", "kcub1", "kent", "kdch1", "kcud1", "khome"};
    const int choice = vtp_author_between(author, 0, 99);
    const char *text = "";

    if (choice < 45)
        vtp_draw_plain_text(author, out, vtp_author_between(author, 1, choice < 5 ? 24 : 3));
    else if (choice < 62)
        text = VTP_AUTHOR_PICK(author, editing);
    else if (choice < 70)
        text = vtp_entry_string(author->listing->entry, VTP_AUTHOR_PICK(author, editing_keys));
    else if (choice < 90)
        text = pick_entry_key(author);
    else
        append_mouse(author, out);
    if (text && !strpbrk(text, TTY_CONTROLS))
        g_string_append(out, text);
}

void vtp_draw_input_flush(struct vtp_author *author)
{
    if (author->may_have_input)
        vtp_author_add(author, "flushinp()");
    author->may_have_input = false;
}

static struct vtp_line *add_send(struct vtp_author *author, const GString *bytes)
{
    g_autoptr(GString) literal = g_string_new(NULL);

    /* A tty takes in bytes in the background, and a driver can wait for that only if it has none.
     */
    vtp_draw_input_flush(author);
    author->may_have_input = true;

    vtp_literal_append_string(literal, bytes->str, bytes->len);
    return vtp_listing_add(author->listing, VTP_LINE_SEND, "%s", literal->str);
}

void vtp_draw_input_line(struct vtp_author *author)
{
    g_autoptr(GString) bytes = g_string_new(NULL);

    for (int i = vtp_author_between(author, 0, 5); i > 0; i--)
        append_keystroke(author, bytes);
    add_send(author, g_string_append_c(bytes, '\n'))->is_fixed = true;
}

/* Each of these lines needs those above it. */
static void add_guard(struct vtp_author *author, const char *function, const char *arguments,
                      bool is_first)
{
    if (!vtp_builds_row(author->builds, function))
        return;

    struct vtp_line *line = vtp_author_add(author, "%s(%s)", function, arguments);
    line->is_fixed = true;
    line->needs_previous = !is_first;
}

static void add_guards(struct vtp_author *author, const char *click_time)
{
    const bool by_timeout = vtp_author_chance(author, 30);
    g_autofree char *on = g_strconcat(author->window->name, by_timeout ? ", 0" : ", TRUE", NULL);
    g_autofree char *off = g_strconcat(author->window->name, ", FALSE", NULL);

    add_guard(author, by_timeout ? "wtimeout" : "nodelay", on, true);
    add_guard(author, "notimeout", off, false);
    add_guard(author, "set_escdelay", "0", false);
    add_guard(author, "mouseinterval", click_time, false);
    if (author->used_halfdelay) {
        add_guard(author, "nocbreak", "", false);
        add_guard(author, "cbreak", "", false);
    }
}

void vtp_draw_input_clicks(struct vtp_author *author)
{
    g_autoptr(GString) bytes = g_string_new(NULL);

    append_mouse(author, bytes);
    if (bytes->len)
        add_send(author, bytes)->is_fixed = true;
    /* Presses and releases add up to clicks only if there is some time for it. */
    add_guards(author, vtp_author_chance(author, 70) ? "1" : "0");
}

int vtp_draw_input_without_waiting(struct vtp_author *author)
{
    const int keystrokes = vtp_author_between(author, 0, 4);
    g_autoptr(GString) bytes = g_string_new(NULL);

    for (int i = 0; i < keystrokes; i++)
        append_keystroke(author, bytes);
    if (bytes->len > 1 && !strstr(bytes->str, "\033[M") && !strstr(bytes->str, "\033[<") &&
        vtp_author_chance(author, 25))
        g_string_erase(bytes, vtp_author_between(author, 0, (int)bytes->len - 1), 1);
    if (bytes->len)
        add_send(author, vtp_author_chance(author, 40) ? g_string_append_c(bytes, '\n') : bytes);
    add_guards(author, "0");
    return 2 * keystrokes + 2;
}

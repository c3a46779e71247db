#include "terminal/unimplemented.h"

#include "base/text.h"

#include <string.h>

enum {
    MOST_SETTINGS = 1000, /* so that no stream can fill the memory */
    NAME_BYTES = 64,
};

static void set_member(GPtrArray *names, const char *name, bool member)
{
    guint index;
    bool found = g_ptr_array_find_with_equal_func(names, name, g_str_equal, &index);
    if (found && !member)
        g_ptr_array_remove_index(names, index);
    else if (!found && member && names->len < MOST_SETTINGS)
        g_ptr_array_add(names, g_strdup(name));
}

void vtp_unimplemented_set(struct vtp_terminal *terminal, bool changed, const char *format, ...)
{
    if (!changed && terminal->unimplemented->len == 0)
        return; /* the usual case: most entries send ESC ( B with every sgr0 */
    char name[NAME_BYTES];
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    set_member(terminal->unimplemented, name, changed);
}

void vtp_unimplemented_reset(struct vtp_terminal *terminal, const char *prefix)
{
    for (guint i = terminal->unimplemented->len; i-- > 0;)
        if (g_str_has_prefix(terminal->unimplemented->pdata[i], prefix))
            g_ptr_array_remove_index(terminal->unimplemented, i);
}

/*
 * These are on in a new xterm, or with the settings that our keys assume (?1036, ?1039).
 * Mode 34 is GNU screen's normal cursor, which the cnorm of screen and tmux sets.
 */
static bool is_on_by_default(bool private, int number)
{
    static const int private_modes[] = {2, 1010, 1035, 1036, 1039, 1046, 1070};
    for (size_t i = 0; private && i < G_N_ELEMENTS(private_modes); i++)
        if (number == private_modes[i])
            return true;
    return !private && (number == 12 || number == 34);
}

/* How the mode is listed while it differs from its default. The caller frees it. */
static char *mode_name(bool private, int number)
{
    return g_strdup_printf("mode %s%d %s", private ? "?" : "", number,
                           is_on_by_default(private, number) ? "off" : "on");
}

void vtp_unimplemented_set_mode(struct vtp_terminal *terminal, bool private, int number, bool on)
{
    g_autofree char *name = mode_name(private, number);
    if (number > 0)
        set_member(terminal->unimplemented, name, on != is_on_by_default(private, number));
}

static void copy_mode(GPtrArray *to, GPtrArray *from, int number)
{
    g_autofree char *name = mode_name(true, number);
    set_member(to, name, g_ptr_array_find_with_equal_func(from, name, g_str_equal, NULL));
}

bool vtp_unimplemented_save_mode(struct vtp_terminal *terminal, int number)
{
    copy_mode(terminal->saved_unimplemented, terminal->unimplemented, number);
    return false;
}

bool vtp_unimplemented_restore_mode(struct vtp_terminal *terminal, int number)
{
    copy_mode(terminal->unimplemented, terminal->saved_unimplemented, number);
    return false;
}

/* S7C1T asks for replies as we send them, and S8C1T for eight-bit controls. */
bool vtp_unimplemented_reply_form(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    vtp_unimplemented_set(terminal, token->final == 'G', "eight-bit replies on");
    return token->final == 'F';
}

void vtp_unimplemented_add_sequence(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    GPtrArray *kept = terminal->unknown_sequences;
    terminal->unknown_count++;
    if (kept->len > VTP_TERMINAL_UNKNOWN_SHOWN)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_text_append_visible(text, token->bytes, (gssize)MIN(token->length, VTP_EFFECT_BYTES));
    g_string_append(text, token->length > VTP_EFFECT_BYTES ? "..." : "");
    set_member(kept, text->str, true);
}

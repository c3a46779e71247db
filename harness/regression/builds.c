#include "regression/builds.h"

#include "base/error.h"
#include "compare/random_program.h"
#include "language/row.h"
#include "regression/changed_code.h"
#include "terminal/terminfo_database.h"

#include <string.h>

enum {
    MOST_CHANGED_ROWS = 150, /* more, and the builds were probably compiled in different ways */
};

/*
 * Entries that lead a curses down different paths. The terminal need not understand them, since
 * the bytes are compared too. Those that are not installed are left out.
 */
static const char *const other_terms[] = {
    "xterm",
    "vt100",
    "vt220",
    "linux",
    "tmux-256color",
    "screen",
    "ansi",
    "xterm-direct",
    "rxvt",
    "cons25",
    "sun",
    "vt52",
    "wy50",
    "hp2621",
    "hpterm-color",
    "tek4205",
    "pcansi",
    "qnx",
    "xterm-16color",
    "adm3a",
    "putty",
    "tvi950",
    "xterm-1003",
    "att4410",
    "mterm",
    "xterm-x10mouse",
    "d430c-unix-ccc",
    "hp2645",
    "hz1500",
    "c100",
    "att5420",
    "vt420",
    "wsvt25",
    "xterm-color",
    "xterm-88color",
    "screen-256color",
    "rxvt-unicode-256color",
    "konsole",
    "cygwin",
    "scoansi",
    "aixterm",
    "linux-c",
    "xterm-8bit",
};

static bool runs_on_both(const struct vtp_builds *builds, const struct vtp_entry *entry,
                         GError **error)
{
    g_autoptr(vtp_script) script = vtp_script_new();

    for (int build = VTP_OLD; build <= VTP_NEW; build++) {
        const struct vtp_port *port = builds->ports[build];
        g_autofree char *obstacle =
            vtp_port_obstacle(port, &(struct vtp_session_setup){.script = script, .entry = entry});

        if (obstacle)
            return vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s", vtp_port_name(port),
                                 vtp_entry_name(entry), obstacle);
    }
    return true;
}

static bool add_entry(struct vtp_builds *builds, const char *term, GError **error)
{
    g_autoptr(vtp_entry) entry = vtp_entry_load(term, error);

    if (!entry || !runs_on_both(builds, entry, error))
        return false;
    g_ptr_array_add(builds->entries, g_steal_pointer(&entry));
    return true;
}

static unsigned text_kinds_named(const char *word)
{
    struct vtp_user_filter filter = {0};

    return vtp_user_filter_add(&filter, word, NULL) ? filter.text_kinds : 0;
}

static bool leave_out(struct vtp_builds *builds, const char *word, GError **error)
{
    const unsigned text = text_kinds_named(word);

    builds->left_out_text |= text;
    builds->ignores_output |= strcmp(word, "output") == 0;
    if (text || strcmp(word, "output") == 0)
        return true;

    g_autofree bool *scratch = vtp_row_new_lacks();
    const struct vtp_row *row = vtp_row_find(word);
    if (!vtp_row_leave_out(scratch, word, error)) {
        g_prefix_error(error, "--without takes wide, combining, non-ascii, control, output, or a "
                              "function or a constant; ");
        return false;
    }
    for (int form = 0; form < MAX(row->forms, 1); form++)
        builds->unusable[row - vtp_table + form] = true;
    return true;
}

/* Its driver, and the shared libraries that the other build does not use too. */
static char *disassemble(const struct vtp_port *port, const struct vtp_port *other)
{
    g_auto(GStrv) inputs = vtp_port_inputs(port);
    g_auto(GStrv) other_inputs = vtp_port_inputs(other);
    g_autoptr(GPtrArray) paths = g_ptr_array_new();

    g_ptr_array_add(paths, (char *)vtp_port_driver(port));
    for (char **input = inputs; *input; input++)
        if (g_regex_match_simple("\\.so[.0-9]*$", *input, 0, 0) &&
            !g_strv_contains((const char *const *)other_inputs, *input))
            g_ptr_array_add(paths, *input);
    g_ptr_array_add(paths, NULL);
    return vtp_changed_code_disassemble((const char *const *)paths->pdata);
}

static void find_changed_rows(struct vtp_builds *builds)
{
    struct vtp_port *const *ports = builds->ports;
    const char *old_driver = vtp_port_driver(ports[VTP_OLD]),
               *new_driver = vtp_port_driver(ports[VTP_NEW]);

    if (!old_driver || !new_driver || strcmp(old_driver, new_driver) == 0)
        return;

    g_autofree char *old = disassemble(ports[VTP_OLD], ports[VTP_NEW]);
    g_autofree char *new = old ? disassemble(ports[VTP_NEW], ports[VTP_OLD]) : NULL;
    g_autoptr(GPtrArray) rows = new ? vtp_changed_code_rows(old, new) : NULL;
    for (guint i = 0; rows && rows->len <= MOST_CHANGED_ROWS && i < rows->len; i++)
        if (!builds->unusable[(const struct vtp_row *)rows->pdata[i] - vtp_table])
            g_ptr_array_add(builds->changed_rows, rows->pdata[i]);
}

bool vtp_builds_prepare(struct vtp_builds *builds, const char *term, char *const *without,
                        GError **error)
{
    builds->entries = g_ptr_array_new_with_free_func((GDestroyNotify)vtp_entry_free);
    builds->changed_rows = g_ptr_array_new();
    builds->unusable = vtp_row_new_lacks();
    for (size_t i = 0; i < vtp_table_length; i++)
        builds->unusable[i] = !vtp_port_has(builds->ports[VTP_OLD], vtp_table[i].name) ||
                              !vtp_port_has(builds->ports[VTP_NEW], vtp_table[i].name);
    for (; without && *without; without++) {
        g_auto(GStrv) words = g_strsplit(*without, ",", -1);

        for (char **word = words; *word; word++)
            if (!leave_out(builds, g_strstrip(*word), error))
                return false;
    }
    if (!add_entry(builds, term ? term : VTP_DEFAULT_TERM, error))
        return false;
    builds->reads_terminfo = runs_on_both(
        builds, vtp_entry_hide(builds->entries->pdata[0], (const char *[]){"cup", NULL}), NULL);
    for (size_t i = 0; !term && builds->reads_terminfo && i < G_N_ELEMENTS(other_terms); i++)
        (void)add_entry(builds, other_terms[i], NULL);
    find_changed_rows(builds);
    return true;
}

void vtp_builds_clear(struct vtp_builds *builds)
{
    g_clear_pointer(&builds->entries, g_ptr_array_unref);
    g_clear_pointer(&builds->changed_rows, g_ptr_array_unref);
    g_clear_pointer(&builds->unusable, g_free);
}

const struct vtp_row *vtp_builds_row(const struct vtp_builds *builds, const char *name)
{
    const struct vtp_row *row = vtp_row_find(name);

    return row && !builds->unusable[row - vtp_table] ? row : NULL;
}

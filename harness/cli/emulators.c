#include "cli/emulators.h"

#include "base/error.h"

#include <string.h>

struct emulator_choice {
    bool is_adapter;
    char value[]; /* the emulator's name, or the adapter's command */
};

/* GLib gives a callback the data of its group, and the group is not ours. */
static struct vtp_emulator_flags *being_parsed;

static gboolean take_choice(const char *flag, const char *value, G_GNUC_UNUSED gpointer data,
                            G_GNUC_UNUSED GError **error)
{
    const bool is_adapter = strcmp(flag, "--adapter") == 0;

    if (!being_parsed->choices)
        being_parsed->choices = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < being_parsed->choices->len; i++) {
        const struct emulator_choice *earlier = being_parsed->choices->pdata[i];
        if (earlier->is_adapter == is_adapter && strcmp(earlier->value, value) == 0)
            return TRUE;
    }

    const size_t size = strlen(value) + 1;
    struct emulator_choice *choice = g_malloc(sizeof *choice + size);
    choice->is_adapter = is_adapter;
    memcpy(choice->value, value, size);
    g_ptr_array_add(being_parsed->choices, choice);
    return TRUE;
}

void vtp_emulator_flags_add(struct vtp_emulator_flags *flags, GOptionGroup *group)
{
    static const GOptionEntry entries[] = {
        {.long_name = "emulator",
         .flags = G_OPTION_FLAG_FILENAME,
         .arg = G_OPTION_ARG_CALLBACK,
         .arg_data = (void *)take_choice,
         .description = "builtin (default), libvterm or tmux; repeatable",
         .arg_description = "NAME"},
        {.long_name = "adapter",
         .flags = G_OPTION_FLAG_FILENAME,
         .arg = G_OPTION_ARG_CALLBACK,
         .arg_data = (void *)take_choice,
         .description = "Any other emulator, through its adapter; repeatable",
         .arg_description = "COMMAND"},
        {0},
    };

    being_parsed = flags;
    g_option_group_add_entries(group, entries);
}

static void free_emulator(gpointer emulator)
{
    vtp_emulator_free(emulator);
}

/* Results and baselines tell emulators apart by name. */
static bool check_name_is_new(const GPtrArray *emulators, const char *name, GError **error)
{
    for (guint i = 0; i < emulators->len; i++)
        if (strcmp(vtp_emulator_name(emulators->pdata[i]), name) == 0)
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "two emulators are named '%s'; have the adapter give another name",
                                 name);
    return true;
}

GPtrArray *vtp_emulator_flags_open(const struct vtp_emulator_flags *flags, GError **error)
{
    g_autoptr(GPtrArray) emulators = g_ptr_array_new_with_free_func(free_emulator);

    if (!flags->choices)
        g_ptr_array_add(emulators, vtp_emulator_builtin());
    for (guint i = 0; flags->choices && i < flags->choices->len; i++) {
        const struct emulator_choice *choice = flags->choices->pdata[i];
        g_autoptr(vtp_emulator) emulator = choice->is_adapter
                                               ? vtp_emulator_open_adapter(choice->value, error)
                                               : vtp_emulator_open(choice->value, error);

        if (!emulator || !check_name_is_new(emulators, vtp_emulator_name(emulator), error))
            return NULL;
        g_ptr_array_add(emulators, g_steal_pointer(&emulator));
    }
    return g_steal_pointer(&emulators);
}

void vtp_emulator_flags_clear(struct vtp_emulator_flags *flags)
{
    g_clear_pointer(&flags->choices, g_ptr_array_unref);
    being_parsed = NULL;
}

/*
 * Each --port starts a port, and --cflags, --libs, --driver and --remote describe the port before
 * them. One of those that has no port to describe, or has already described it, starts another.
 */
#include "cli/ports.h"

#include "base/error.h"

#include <string.h>

#define BUILTIN "builtin"

struct port_choice {
    char *name; /* NULL without --port */
    char *cflags;
    char *libs;
    char *driver;
    char *remote;
    GPtrArray *environment; /* of NAME=VALUE, then NULL; NULL without --env */
};

/* GLib gives an option's callback its group's data, and the group is shared. */
static struct vtp_ports *parsing;

static void free_choice(void *data)
{
    struct port_choice *choice = data;

    g_free(choice->name);
    g_free(choice->cflags);
    g_free(choice->libs);
    g_free(choice->driver);
    g_free(choice->remote);
    g_clear_pointer(&choice->environment, g_ptr_array_unref);
    g_free(choice);
}

static char **field(struct port_choice *choice, const char *option)
{
    if (strcmp(option, "--cflags") == 0)
        return &choice->cflags;
    if (strcmp(option, "--libs") == 0)
        return &choice->libs;
    if (strcmp(option, "--remote") == 0)
        return &choice->remote;
    return strcmp(option, "--driver") == 0 ? &choice->driver : &choice->name;
}

static bool can_take(struct port_choice *choice, const char *option)
{
    char **value = field(choice, option);

    if (*value || value == &choice->name || choice->driver || choice->remote ||
        g_strcmp0(choice->name, BUILTIN) == 0)
        return false;
    return (value != &choice->driver && value != &choice->remote) ||
           (!choice->cflags && !choice->libs);
}

static gboolean take_option(const char *option, const char *value, G_GNUC_UNUSED void *data,
                            G_GNUC_UNUSED GError **error)
{
    GPtrArray *choices = parsing->choices;

    if (choices->len == 0 || !can_take(choices->pdata[choices->len - 1], option))
        g_ptr_array_add(choices, g_new0(struct port_choice, 1));
    *field(choices->pdata[choices->len - 1], option) = g_strdup(value);
    return TRUE;
}

static gboolean take_variable(G_GNUC_UNUSED const char *option, const char *value,
                              G_GNUC_UNUSED void *data, GError **error)
{
    const GPtrArray *choices = parsing->choices;
    struct port_choice *choice = choices->len ? choices->pdata[choices->len - 1] : NULL;

    if (!choice || g_strcmp0(choice->name, BUILTIN) == 0)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--env belongs after the --port that it is for, and the built-in "
                             "port takes none");
    if (*value == '=' || !strchr(value, '='))
        return vtp_error_set(error, VTP_BAD_INPUT, "--env takes NAME=VALUE, not '%s'", value);
    if (g_regex_match_simple("^(TERM|TERMINFO|LC_CTYPE|LC_ALL)=", value, G_REGEX_RAW, 0))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "--env %s: the entry comes from --term, and the locale from a "
                             "scenario's 'locale' line",
                             value);
    if (!choice->environment) {
        choice->environment = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(choice->environment, NULL);
    }
    g_ptr_array_insert(choice->environment, (int)choice->environment->len - 1, g_strdup(value));
    return TRUE;
}

#define OPTION(name, help, value)                                                                  \
    {                                                                                              \
        .long_name = (name), .flags = G_OPTION_FLAG_FILENAME, .arg = G_OPTION_ARG_CALLBACK,        \
        .arg_data = (void *)take_option, .description = (help), .arg_description = (value)         \
    }

void vtp_ports_add_build_options(struct vtp_ports *ports, GOptionGroup *group)
{
    static const GOptionEntry entries[] = {
        OPTION("port", "A curses: builtin, a pkg-config package, or a name for the flags after it",
               "NAME"),
        OPTION("cflags", "Compiler flags of a curses that pkg-config does not know", "FLAGS"),
        OPTION("libs", "Its libraries, objects and linker flags", "FLAGS"),
        {0},
    };

    parsing = ports;
    ports->choices = g_ptr_array_new_with_free_func(free_choice);
    g_option_group_add_entries(group, entries);
}

void vtp_ports_add_options(struct vtp_ports *ports, GOptionGroup *group)
{
    static const GOptionEntry entries[] = {
        OPTION("driver", "A driver that you built from the output of 'vtproof driver'", "FILE"),
        OPTION("remote", "A command that runs such a driver elsewhere: 'ssh HOST ./driver'",
               "COMMAND"),
        {.long_name = "env",
         .flags = G_OPTION_FLAG_FILENAME,
         .arg = G_OPTION_ARG_CALLBACK,
         .arg_data = (void *)take_variable,
         .description = "Set a variable for that port; repeatable",
         .arg_description = "NAME=VALUE"},
        {0},
    };

    vtp_ports_add_build_options(ports, group);
    g_option_group_add_entries(group, entries);
}

size_t vtp_ports_count(const struct vtp_ports *ports)
{
    return ports->choices ? ports->choices->len : 0;
}

struct vtp_port_source vtp_ports_source(const struct vtp_ports *ports, size_t index)
{
    const struct port_choice *choice = ports->choices->pdata[index];

    return (struct vtp_port_source){
        .name = choice->name ? choice->name : "custom",
        .package = choice->libs || choice->driver || choice->remote ? NULL : choice->name,
        .cflags = choice->cflags,
        .libs = choice->libs,
        .driver = choice->driver,
        .remote = choice->remote,
        .environment = choice->environment ? (const char *const *)choice->environment->pdata : NULL,
    };
}

static bool check_choices(const struct vtp_ports *ports, GError **error)
{
    for (size_t i = 0; i < vtp_ports_count(ports); i++) {
        struct vtp_port_source source = vtp_ports_source(ports, i);

        if (!*source.name)
            return vtp_error_set(error, VTP_BAD_INPUT, "--port needs a name, such as ncursesw");
        if (!source.package && !source.libs && !source.driver && !source.remote)
            return vtp_error_set(error, VTP_BAD_INPUT,
                                 "--cflags needs --libs beside it, or --port PACKAGE before it");
        for (size_t j = 0; j < i; j++)
            if (strcmp(vtp_ports_source(ports, j).name, source.name) == 0)
                return vtp_error_set(error, VTP_BAD_INPUT,
                                     "two ports are called '%s'; put --port NAME before each "
                                     "port's flags, with a name of its own",
                                     source.name);
    }
    return true;
}

GPtrArray *vtp_ports_open(const struct vtp_ports *ports, GError **error)
{
    g_autoptr(GPtrArray) opened = g_ptr_array_new_with_free_func((GDestroyNotify)vtp_port_free);

    if (!check_choices(ports, error))
        return NULL;
    for (size_t i = 0; i < vtp_ports_count(ports); i++) {
        struct vtp_port_source source = vtp_ports_source(ports, i);
        struct vtp_port *port =
            strcmp(source.name, BUILTIN) == 0 ? vtp_port_builtin() : vtp_port_open(&source, error);

        if (!port)
            return NULL;
        g_ptr_array_add(opened, port);
    }
    if (opened->len == 0)
        g_ptr_array_add(opened, vtp_port_builtin());
    return g_steal_pointer(&opened);
}

void vtp_ports_clear(struct vtp_ports *ports)
{
    g_clear_pointer(&ports->choices, g_ptr_array_unref);
}

#include "port/backend.h"

#include "base/error.h"
#include "base/paths.h"
#include "language/row.h"
#include "port/cache_folder.h"
#include "port/dialect.h"
#include "port/driver_process.h"

#include <curses.h>

struct vtp_port *vtp_port_new(const char *name, const struct vtp_backend *backend)
{
    struct vtp_port *port = g_new0(struct vtp_port, 1);

    port->name = g_strdup(name);
    port->backend = backend;
    port->lacks = vtp_row_new_lacks();
    port->terminfo = vtp_backend_new_terminfo_table();
    return port;
}

struct vtp_port *vtp_port_builtin(void)
{
    struct vtp_port *port = vtp_port_new("builtin", &vtp_builtin_backend);

    port->version = g_strdup(curses_version());
    port->dialects = VTP_DIALECTS_ALL;
    for (size_t i = 0; i < vtp_table_length; i++)
        port->lacks[i] = !vtp_table[i].thunk;
    return port;
}

struct vtp_port *vtp_port_on_pty(struct vtp_port *builtin, GError **error)
{
    if (builtin->on_pty)
        return builtin->on_pty;

    struct vtp_port *port = vtp_port_new(builtin->name, &vtp_driver_backend);
    if (!(port->driver = vtp_paths_builtin_driver(error)) ||
        !(port->cache = vtp_cache_folder_open(error)))
        g_clear_pointer(&port, vtp_port_free);
    return builtin->on_pty = port;
}

void vtp_port_end_idle_drivers(struct vtp_port *port)
{
    vtp_port_free(g_steal_pointer(&port->on_pty));
    g_queue_clear_full(&port->idle, (GDestroyNotify)vtp_driver_process_free);
}

void vtp_port_free(struct vtp_port *port)
{
    if (!port)
        return;
    vtp_port_end_idle_drivers(port);
    g_hash_table_unref(port->terminfo);
    vtp_cache_folder_close(port->cache);
    g_strfreev(port->environment);
    g_clear_pointer(&port->remote, g_ptr_array_unref);
    g_free(port->driver);
    g_free(port->lacks);
    g_free(port->version);
    g_free(port->name);
    g_free(port);
}

const char *vtp_port_name(const struct vtp_port *port)
{
    return port->name;
}

const char *vtp_port_version(const struct vtp_port *port)
{
    return port->version;
}

unsigned vtp_port_dialects(const struct vtp_port *port)
{
    return port->dialects;
}

bool vtp_port_is_builtin(const struct vtp_port *port)
{
    return port->backend == &vtp_builtin_backend;
}

bool vtp_port_has(const struct vtp_port *port, const char *name)
{
    return !vtp_row_is_lacking(port->lacks, name);
}

static char *lacking_names(const struct vtp_port *port, const struct vtp_script *script)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (size_t i = 0; i < vtp_table_length; i++)
        if (script->uses[i] && port->lacks[i])
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", vtp_table[i].name);
    return names->len ? g_strconcat(VTP_PORT_LACKS, names->str, NULL) : NULL;
}

char *vtp_port_obstacle(const struct vtp_port *port, const struct vtp_session_setup *setup)
{
    if (vtp_port_is_builtin(port) && setup->bsd && setup->on_tty)
        return g_strdup("the bsd dialect does not run on a real tty");
    if (vtp_port_is_builtin(port) && setup->bsd && setup->script->needs_process)
        return g_strdup("the bsd dialect has no calls that open a terminal or use stdout");
    if (!vtp_port_is_builtin(port) && setup->bsd)
        return g_strdup("only the built-in core has the bsd dialect");

    char *names = lacking_names(port, setup->script);
    if (names || vtp_port_is_builtin(port))
        return names;
    if (setup->script->uses_wide && !setup->locale && !vtp_port_has(port, "getcchar"))
        return g_strdup(VTP_PORT_LACKS "wide characters");
    if (port->delivery != VTP_DELIVER_NOTHING)
        return NULL;
    if (setup->script->uses_terminfo)
        return g_strdup(VTP_PORT_LACKS "terminfo");
    if (vtp_entry_hides(setup->entry))
        return g_strdup("the port reads no terminfo, so capabilities cannot be hidden from it");
    if (!g_str_has_prefix(vtp_entry_term(setup->entry), "xterm"))
        return g_strdup("the port reads no terminfo, so it runs on xterm entries only");
    return NULL;
}

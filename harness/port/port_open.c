/* Opens another port: finds or builds its driver, and asks that what the port is like. */
#include "port/backend.h"

#include "port/build_tool.h"
#include "port/detect.h"
#include "port/driver_build.h"

static char *find_driver(const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
        return g_canonicalize_filename(path, NULL);
    vtp_error_set(error, VTP_BAD_INPUT, "the driver %s %s", path,
                  g_file_test(path, G_FILE_TEST_EXISTS)
                      ? "is not a program; compile the output of 'vtproof driver' first"
                      : "does not exist");
    return NULL;
}

/* Sets port->driver or port->remote. */
static bool locate_driver(struct vtp_port *port, const struct vtp_port_source *source,
                          GError **error)
{
    if (source->remote) {
        port->remote = vtp_build_tool_command();
        return vtp_build_tool_add_words(port->remote, source->remote, "--remote", error) &&
               (port->remote->len > 0 ||
                vtp_error_set(error, VTP_BAD_INPUT,
                              "--remote needs a command, such as 'ssh HOST ./driver'"));
    }
    port->cache = vtp_cache_folder_open(error);
    if (port->cache)
        port->driver = source->driver ? find_driver(source->driver, error)
                                      : vtp_build_driver(source, port->cache, error);
    return port->driver != NULL;
}

struct vtp_port *vtp_port_open(const struct vtp_port_source *source, GError **error)
{
    struct vtp_port *port = vtp_port_new(source->name, &vtp_driver_backend);

    port->environment = g_strdupv((char **)source->environment);
    if (!locate_driver(port, source, error) ||
        !vtp_detect_port(port, source->driver || source->remote ? VTP_BAD_INPUT : VTP_CANNOT_RUN,
                         error)) {
        vtp_port_free(port);
        return NULL;
    }
    vtp_port_end_idle_drivers(port);
    return port;
}

const char *vtp_port_driver(const struct vtp_port *port)
{
    return vtp_port_is_builtin(port) ? NULL : port->driver;
}

GStrv vtp_port_inputs(const struct vtp_port *port)
{
    if (!port->driver || vtp_port_is_builtin(port))
        return g_new0(char *, 1);

    /* driver_cache.h says where the list of a driver that we built is. */
    g_autofree char *folder = g_path_get_dirname(port->driver);
    g_autofree char *list_path = g_build_filename(folder, "..", "inputs", NULL);
    g_autofree char *list = NULL;
    if (g_str_has_prefix(port->driver, port->cache->path) &&
        g_file_get_contents(list_path, &list, NULL, NULL))
        return g_strsplit(g_strchomp(list), "\n", -1);
    return g_strdupv((char *[]){port->driver, NULL});
}

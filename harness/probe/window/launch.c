#include "probe/window/launch.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "base/file.h"
#include "platform/host_locale.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    POLL_MILLISECONDS = 10,
    SHOWN_BYTES = 1000,
    HANG_UP_MILLISECONDS = 1000,
    /* A command that exits with 0 may have left the terminal running in the background. */
    DETACHED_MILLISECONDS = 5000,
};

static const char script[] =
    "#!/bin/sh\n"
    "cd \"${0%/*}\" || exit\n"
    "exec 3<hold\n"
    "printf '%s\\n' \"$(tty)\" \"$TERM\" \"$TERMINFO\" >found.new && mv found.new found\n"
    "read -r line <&3\n";

static char *path_of(const struct vtp_launch *launch, const char *name)
{
    return g_build_filename(launch->folder, name, NULL);
}

/* Nothing in it leads to the user's display, bus, settings, or tmux and screen sessions. */
static GStrv environment_for(const struct vtp_launch *launch,
                             const struct vtp_launch_options *options)
{
    static const char *const inherited[] = {"PATH",    "LD_LIBRARY_PATH", "USER",
                                            "LOGNAME", "TERMINFO",        "TERMINFO_DIRS"};
    g_autofree char *home = path_of(launch, "home");
    g_autofree char *run = path_of(launch, "run");
    const char *const settings[][2] = {
        {"DISPLAY", options->server->name},
        {"XAUTHORITY", options->server->authority},
        {"XDG_CACHE_HOME", options->cache},
        {"HOME", home},
        {"TMPDIR", run},
        {"XDG_RUNTIME_DIR", run},
        {"TMUX_TMPDIR", run},
        {"SCREENDIR", run},
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"DBUS_SYSTEM_BUS_ADDRESS", "disabled:"},
        {"NO_AT_BRIDGE", "1"},
        {"LIBGL_ALWAYS_SOFTWARE", "1"},
        {"LANG", vtp_host_utf8_locale() ? vtp_host_utf8_locale() : "C"},
        {"SHELL", "/bin/sh"},
        /* A key that we press may be the terminal's shortcut for its manual or its settings. */
        {"BROWSER", "true"},
        {"EDITOR", "true"},
    };
    GStrv environment = g_new0(char *, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(inherited); i++) {
        if (g_getenv(inherited[i]))
            environment = g_environ_setenv(environment, inherited[i], g_getenv(inherited[i]), TRUE);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        environment = g_environ_setenv(environment, settings[i][0], settings[i][1], TRUE);
    return environment;
}

static bool make_files(struct vtp_launch *launch, const char *script_path, GError **error)
{
    g_autofree char *home = path_of(launch, "home");
    g_autofree char *run = path_of(launch, "run");
    g_autofree char *hold = path_of(launch, "hold");
    if (mkdir(home, 0700) != 0 || mkdir(run, 0700) != 0 || mkfifo(hold, 0600) != 0 ||
        (launch->hold = open(hold, O_RDWR | O_CLOEXEC)) < 0)
        return vtp_error_set(error, VTP_CANNOT_RUN, "cannot make files in %s: %s", launch->folder,
                             g_strerror(errno));
    if (!g_file_set_contents_full(script_path, script, -1, G_FILE_SET_CONTENTS_NONE, 0700, error))
        return false;
    return access(script_path, X_OK) == 0 ||
           vtp_error_set(error, VTP_CANNOT_RUN,
                         "programs cannot run in %s; set TMPDIR to a folder where they can",
                         launch->folder);
}

/* What the terminal prints goes to a file, which unlike a tty never fills up and stops it. */
static bool spawn(struct vtp_launch *launch, const struct vtp_launch_options *options,
                  GError **error)
{
    const GPtrArray *command = options->command;
    g_autofree char *script_path = path_of(launch, "probe");
    g_autofree char *log = path_of(launch, "log");
    if (!make_files(launch, script_path, error) || !(launch->process = vtp_pty_open(80, 24, error)))
        return false;
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    const char *const shell[] = {"/bin/sh", "-c", "exec \"$@\" </dev/null >\"$0\" 2>&1", log};
    for (size_t i = 0; i < G_N_ELEMENTS(shell); i++)
        g_ptr_array_add(argv, (char *)shell[i]);
    for (guint i = 0; i < command->len; i++)
        g_ptr_array_add(argv, command->pdata[i]);
    g_ptr_array_add(argv, script_path);
    g_ptr_array_add(argv, NULL);
    g_auto(GStrv) environment = environment_for(launch, options);
    return vtp_pty_spawn(launch->process,
                         &(struct vtp_pty_command){.argv = (const char *const *)argv->pdata,
                                                   .environment = (const char *const *)environment,
                                                   .keep_descendants = true},
                         error);
}

static bool read_findings(struct vtp_launch *launch)
{
    g_autofree char *path = path_of(launch, "found");
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return false;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    if (g_strv_length(lines) < 3)
        return false;
    launch->tty = g_strdup(lines[0]);
    launch->term = g_strdup(lines[1]);
    launch->terminfo = g_strdup(lines[2]);
    return true;
}

static bool explain_failure(const struct vtp_launch *launch, const char *name, GError **error)
{
    g_autofree char *path = path_of(launch, "log");
    g_autoptr(GString) log = vtp_file_read(path, NULL);
    g_autofree char *state = vtp_pty_describe(launch->process);
    const char *printed = log ? log->str + log->len - MIN(log->len, SHOWN_BYTES) : "";
    return vtp_error_set(error, VTP_CANNOT_RUN,
                         "'%s' %s, and has not run vtproof's command on a tty. That is appended to "
                         "--window, so end it with the option that takes one, as in 'xterm -e'%s%s",
                         name, state, *printed ? ". It printed:\n" : "", printed);
}

static bool await_script(struct vtp_launch *launch, int seconds)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
    while (!read_findings(launch)) {
        struct vtp_pty_exit ending;
        const gint64 now = g_get_monotonic_time();
        if (vtp_pty_has_ended(launch->process, false, &ending))
            deadline = ending.status || ending.signal_number
                           ? now
                           : MIN(deadline, now + (gint64)DETACHED_MILLISECONDS * 1000);
        if (now >= deadline)
            return read_findings(launch) && g_path_is_absolute(launch->tty);
        poll(NULL, 0, POLL_MILLISECONDS);
    }
    return g_path_is_absolute(launch->tty);
}

struct vtp_launch *vtp_launch_start(const struct vtp_launch_options *options, GError **error)
{
    const char *name = options->command->pdata[0];
    g_autofree char *program = g_find_program_in_path(name);
    if (!program) {
        vtp_error_set(error, VTP_CANNOT_RUN, "cannot start '%s': %s", name,
                      strchr(name, '/') ? "it is not an executable file" : "it is not in PATH");
        return NULL;
    }
    struct vtp_launch *launch = g_new0(struct vtp_launch, 1);
    launch->hold = -1;
    if ((launch->folder = vtp_cleanup_make_dir(NULL, error)) && spawn(launch, options, error) &&
        (await_script(launch, options->seconds) || explain_failure(launch, name, error)))
        return launch;
    vtp_launch_end(launch);
    return NULL;
}

void vtp_launch_end(struct vtp_launch *launch)
{
    if (launch->hold >= 0)
        close(launch->hold);
    /* A terminal that exits by itself takes its line out of utmp, and frees its shared memory. */
    const gint64 deadline = g_get_monotonic_time() + (gint64)HANG_UP_MILLISECONDS * 1000;
    while (launch->tty && !vtp_pty_has_ended(launch->process, false, NULL) &&
           g_get_monotonic_time() < deadline)
        poll(NULL, 0, POLL_MILLISECONDS);
    vtp_pty_free(launch->process);
    vtp_cleanup_remove_dir(launch->folder);
    g_free(launch->tty);
    g_free(launch->term);
    g_free(launch->terminfo);
    g_free(launch);
}

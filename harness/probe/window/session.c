#include "probe/window/session.h"

#include "base/cleanup.h"
#include "base/error.h"
#include "probe/live_target.h"

#include <string.h>

enum {
    START_PATIENCE = 3, /* times the usual wait */
    /* Drawing takes time by the pixel. Init strings may set 80 columns, so those stay. */
    MOST_COLS = 80,
    MOST_ROWS = 14,
};

bool vtp_window_session_open(struct vtp_window_session *session, GPtrArray *command, int seconds,
                             GError **error)
{
    session->command = g_ptr_array_ref(command);
    session->camera.seconds = seconds;
    return (session->folder = vtp_cleanup_make_dir(NULL, error)) &&
           (session->camera.desktop = vtp_desktop_open(session->folder, error));
}

void vtp_window_session_end(struct vtp_window_session *session)
{
    g_clear_pointer(&session->live, vtp_target_free);
    g_clear_pointer(&session->launch, vtp_launch_end);
}

void vtp_window_session_close(struct vtp_window_session *session)
{
    vtp_window_session_end(session);
    g_clear_pointer(&session->camera.desktop, vtp_desktop_close);
    vtp_cleanup_remove_dir(session->folder);
    g_ptr_array_unref(session->command);
}

static bool aim_at_small_window(struct vtp_camera *camera, GError **error)
{
    if (!vtp_camera_aim(camera, error))
        return false;
    const struct vtp_size size = camera->size;
    if (size.cols <= MOST_COLS && size.rows <= MOST_ROWS)
        return true;
    vtp_desktop_shrink(camera->desktop,
                       MAX(size.cols - MOST_COLS, 0) * camera->area.width / size.cols,
                       MAX(size.rows - MOST_ROWS, 0) * camera->area.height / size.rows);
    vtp_camera_await_resize(camera);
    return vtp_camera_aim(camera, error);
}

static bool start(struct vtp_window_session *session, GError **error)
{
    struct vtp_camera *camera = &session->camera;
    const struct vtp_size earlier = camera->size;
    const struct vtp_launch_options options = {
        .command = session->command,
        .server = vtp_desktop_server(camera->desktop),
        .cache = session->folder,
        .seconds = camera->seconds * START_PATIENCE,
    };
    if (!(session->launch = vtp_launch_start(&options, error)) ||
        !(camera->tty = vtp_live_tty_open_path(session->launch->tty, camera->seconds, error)))
        return false;
    if (!aim_at_small_window(camera, error)) {
        vtp_live_tty_close(camera->tty);
        return false;
    }
    if (!(session->live = vtp_live_adopt(camera->tty, error)))
        return false;
    const struct vtp_term_state *initial =
        session->live->prepare(session->live, (struct vtp_target_config){0});
    return (vtp_size_equal(vtp_screen_size(initial->screen), camera->size) &&
            (!earlier.cols || vtp_size_equal(earlier, camera->size))) ||
           vtp_error_set(error, VTP_CANNOT_RUN,
                         "the terminal keeps changing its size; give it one in --window");
}

bool vtp_window_session_start(struct vtp_window_session *session, GError **error)
{
    vtp_window_session_end(session);
    if (!start(session, error))
        vtp_window_session_end(session);
    return session->live;
}

/* A terminal that is not installed may bring its entry along, and say so in TERMINFO. */
char *vtp_window_session_entry(const struct vtp_window_session *session)
{
    const char *term = session->launch->term;
    const char *folder = session->launch->terminfo;
    if (!*term || strchr(term, '/'))
        return NULL;
    g_autofree char *path = g_strdup_printf("%s/%c/%s", folder, term[0], term);
    return g_strdup(*folder && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? path : term);
}

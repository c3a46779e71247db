#include "probe/window/camera.h"

#include "base/error.h"
#include "probe/ansi.h"

#include <poll.h>
#include <string.h>

/* The camera's cells: a gap, the marker, another gap, and the cursor. */
enum {
    MARKER = 1,
    MARKER_CELLS = 4, /* one for the colour of a 0, and three bits */
    MARKERS = 6,      /* not 0 or 7, which a run of erased cells could spell */
};

enum {
    SETTLING_FRAMES = 6,
    BLINK_MILLISECONDS = 1500, /* longer than any phase of blinking */
    BLINK_POLL_MILLISECONDS = 40,
    AIM_POLL_MILLISECONDS = 25,
    AIM_RETRY_MILLISECONDS = 700,
    AIM_PATIENCE = 3, /* times the usual wait, since the terminal is still starting */
};

/* No probe redefines these two colours, and only whether they differ matters. */
static const char *const backgrounds[] = {"\033[0;44m", "\033[0;43m"};

static gint64 after(gint64 milliseconds)
{
    return g_get_monotonic_time() + milliseconds * 1000;
}

/* Pauses, and tells whether there is still time. */
static bool pause_before(gint64 deadline, int milliseconds)
{
    poll(NULL, 0, milliseconds);
    return g_get_monotonic_time() < deadline;
}

static struct vtp_area cell_in_picture(const struct vtp_camera *camera, int row, int col)
{
    const struct vtp_area all = camera->area;
    const int x = col * all.width / camera->size.cols;
    const int y = row * all.height / camera->size.rows;
    return (struct vtp_area){.x = x,
                             .y = y,
                             .width = (col + 1) * all.width / camera->size.cols - x,
                             .height = (row + 1) * all.height / camera->size.rows - y};
}

struct vtp_area vtp_camera_cell(const struct vtp_camera *camera, struct vtp_pos at)
{
    struct vtp_area area = cell_in_picture(camera, at.row, at.col);
    area.x += camera->area.x;
    area.y += camera->area.y;
    return area;
}

static struct vtp_pos own_cell(const struct vtp_camera *camera, int index)
{
    return (struct vtp_pos){camera->size.rows - 1, camera->size.cols - VTP_CAMERA_CELLS + index};
}

/* The number that the marker spells, or -1. */
static int read_marker(const struct vtp_camera *camera)
{
    struct vtp_area area = vtp_camera_cell(camera, own_cell(camera, MARKER));
    area.width *= MARKER_CELLS;
    g_autoptr(vtp_picture) picture = vtp_desktop_picture(camera->desktop, area);
    const int width = area.width / MARKER_CELLS;
    uint32_t colors[MARKER_CELLS];
    int number = 0;
    for (int i = 0; i < MARKER_CELLS; i++) {
        const struct vtp_area middle = {.x = i * width + width / 4,
                                        .y = area.height / 4,
                                        .width = width / 2,
                                        .height = area.height / 2};
        colors[i] = vtp_picture_row(picture, middle.y)[middle.x];
        if (vtp_picture_count(picture, middle, colors[i]) != middle.width * middle.height)
            return -1;
        number = number << 1 | (colors[i] != colors[0]);
    }
    return number;
}

void vtp_camera_end_frame(struct vtp_camera *camera, GString *out)
{
    camera->marker = camera->marker % MARKERS + 1;
    vtp_ansi_move(out, own_cell(camera, 0).row, own_cell(camera, 0).col);
    g_string_append(out, "\033[m\033[K ");
    for (int bit = MARKER_CELLS - 1; bit >= 0; bit--)
        g_string_append_printf(out, "%s ", backgrounds[camera->marker >> bit & 1]);
    g_string_append(out, "\033[m ");
}

static bool await_marker(const struct vtp_camera *camera)
{
    const gint64 deadline = after((gint64)camera->seconds * 1000);
    while (pause_before(deadline, 1)) {
        if (read_marker(camera) == camera->marker)
            return true;
    }
    return read_marker(camera) == camera->marker;
}

static bool send_frame(struct vtp_camera *camera, const char *bytes)
{
    g_autoptr(GString) out = g_string_new(bytes);
    vtp_camera_end_frame(camera, out);
    return vtp_live_tty_send(camera->tty, out->str);
}

static bool show_frame(struct vtp_camera *camera, const char *bytes)
{
    return send_frame(camera, bytes) && await_marker(camera);
}

/* Without its sides, which a neighbour reaches into or not, depending on how the row was drawn. */
static uint64_t tile_of(const struct vtp_picture *picture, struct vtp_area cell)
{
    const int side = cell.width / 5;
    cell.x += side;
    cell.width -= 2 * side;
    return vtp_picture_hash(picture, cell);
}

static struct vtp_shot *take_shot(const struct vtp_camera *camera)
{
    const struct vtp_size size = camera->size;
    struct vtp_shot *shot =
        g_malloc(sizeof *shot + (size_t)(size.rows * size.cols) * sizeof *shot->tiles);
    shot->picture = vtp_desktop_picture(camera->desktop, camera->area);
    for (int i = 0; i < size.rows * size.cols; i++)
        shot->tiles[i] =
            tile_of(shot->picture, cell_in_picture(camera, i / size.cols, i % size.cols));
    /* A cursor may be a bar on the very side of its cell, or just before it. */
    struct vtp_area cursor = cell_in_picture(camera, size.rows - 1, size.cols - 1);
    cursor.x--;
    shot->tiles[size.rows * size.cols - 1] = vtp_picture_hash(shot->picture, cursor);
    return shot;
}

void vtp_shot_free(struct vtp_shot *shot)
{
    if (shot)
        g_free(shot->picture);
    g_free(shot);
}

static int cells_before_own(const struct vtp_camera *camera)
{
    return camera->size.rows * camera->size.cols - VTP_CAMERA_CELLS;
}

/* A letter that shows the phase of blinking. It is not on an edge, which a terminal may skip. */
static struct vtp_pos blinker_of(const struct vtp_camera *camera)
{
    return (struct vtp_pos){1, camera->size.cols - 2};
}

static bool show_blinker(struct vtp_camera *camera)
{
    g_autoptr(GString) out = g_string_new(NULL);
    vtp_ansi_move(out, blinker_of(camera).row, blinker_of(camera).col);
    return show_frame(camera, g_string_append(out, "\033[5mH")->str);
}

static struct vtp_shot *take_settled_shot(struct vtp_camera *camera)
{
    const size_t compared = (size_t)cells_before_own(camera) * sizeof(uint64_t);
    struct vtp_shot *last = take_shot(camera);
    for (int i = 0; i < SETTLING_FRAMES && show_frame(camera, ""); i++) {
        struct vtp_shot *next = take_shot(camera);
        const bool settled = memcmp(last->tiles, next->tiles, compared) == 0;
        vtp_shot_free(last);
        if (settled)
            return next;
        last = next;
    }
    vtp_shot_free(last);
    return NULL;
}

static uint64_t read_blinker(const struct vtp_camera *camera)
{
    const struct vtp_area area = vtp_camera_cell(camera, blinker_of(camera));
    g_autoptr(vtp_picture) picture = vtp_desktop_picture(camera->desktop, area);
    return tile_of(picture, (struct vtp_area){.width = area.width, .height = area.height});
}

/* It keeps the terminal drawing frames, since an idle one may not show the change. */
static bool await_other_phase(struct vtp_camera *camera, uint64_t blinker, gint64 milliseconds)
{
    const gint64 deadline = after(milliseconds);
    for (bool in_time = true; in_time;) {
        in_time = pause_before(deadline, BLINK_POLL_MILLISECONDS);
        if (!show_frame(camera, ""))
            return false;
        if (read_blinker(camera) != blinker)
            return true;
    }
    return false;
}

static int count_background(const struct vtp_camera *camera, const struct vtp_shot *shot)
{
    const struct vtp_pos at = blinker_of(camera);
    const struct vtp_area cell = cell_in_picture(camera, at.row, at.col);
    return vtp_picture_count(shot->picture, cell, vtp_picture_row(shot->picture, cell.y)[cell.x]);
}

/* Adds the other phase to the tiles, and keeps the picture in which the text shows. */
static bool add_other_phase(struct vtp_camera *camera, struct vtp_shot *shot, int blinker)
{
    g_autoptr(vtp_shot) other = NULL;
    for (int i = 0; !other || other->tiles[blinker] == shot->tiles[blinker]; i++) {
        g_clear_pointer(&other, vtp_shot_free);
        if (i == SETTLING_FRAMES ||
            !await_other_phase(camera, shot->tiles[blinker], (gint64)camera->seconds * 1000) ||
            !(other = take_settled_shot(camera)))
            return false;
    }
    for (int i = 0; i < cells_before_own(camera); i++)
        shot->tiles[i] += other->tiles[i] == shot->tiles[i] ? 0 : other->tiles[i];
    if (count_background(camera, other) < count_background(camera, shot)) {
        struct vtp_picture *dark = shot->picture;
        shot->picture = other->picture;
        other->picture = dark;
    }
    return true;
}

static struct vtp_shot *take_blinking_shot(struct vtp_camera *camera)
{
    const int blinker = blinker_of(camera).row * camera->size.cols + blinker_of(camera).col;
    const uint64_t covered = read_blinker(camera);
    struct vtp_shot *shot = show_blinker(camera) ? take_settled_shot(camera) : NULL;
    if (!shot || !add_other_phase(camera, shot, blinker)) {
        vtp_shot_free(shot);
        return NULL;
    }
    shot->tiles[blinker] = covered;
    return shot;
}

struct vtp_shot *vtp_camera_take(struct vtp_camera *camera, enum vtp_exposure exposure)
{
    if (!await_marker(camera))
        return NULL;
    if (exposure == VTP_EXPOSURE_QUICK)
        return take_shot(camera);
    return exposure == VTP_EXPOSURE_SETTLED ? take_settled_shot(camera)
                                            : take_blinking_shot(camera);
}

struct vtp_shot *vtp_camera_shoot(struct vtp_camera *camera, const char *bytes,
                                  enum vtp_exposure exposure)
{
    return send_frame(camera, bytes) ? vtp_camera_take(camera, exposure) : NULL;
}

void vtp_camera_await_resize(const struct vtp_camera *camera)
{
    const gint64 deadline = after((gint64)camera->seconds * 1000);
    while (vtp_size_equal(vtp_live_tty_size(camera->tty), camera->size) &&
           pause_before(deadline, AIM_POLL_MILLISECONDS))
        continue;
}

bool vtp_camera_sees_blinking(struct vtp_camera *camera)
{
    return show_blinker(camera) && show_frame(camera, "") &&
           await_other_phase(camera, read_blinker(camera), BLINK_MILLISECONDS);
}

/* All but the outermost cells, whose colour some terminals carry on into the window's border. */
static bool paint_inner_cells(const struct vtp_camera *camera, int color)
{
    g_autoptr(GString) out = g_string_new("\033[?25l");
    g_string_append(out, backgrounds[color]);
    for (int row = 1; row < camera->size.rows - 1; row++) {
        vtp_ansi_move(out, row, 1);
        g_string_append_printf(out, "%*s", camera->size.cols - 2, "");
    }
    return vtp_live_tty_send(camera->tty, g_string_append(out, "\033[m\033[H")->str);
}

/* Waits for a large change, and returns it if it is a rectangle of one colour. Updates *last. */
static struct vtp_area await_repainted_area(const struct vtp_camera *camera,
                                            struct vtp_picture **last, gint64 deadline)
{
    const struct vtp_area screen = {.width = VTP_XVFB_WIDTH, .height = VTP_XVFB_HEIGHT};
    g_autoptr(vtp_picture) before = g_steal_pointer(last);
    for (bool in_time = true; in_time;) {
        in_time = pause_before(deadline, AIM_POLL_MILLISECONDS);
        g_free(*last);
        *last = vtp_desktop_picture(camera->desktop, screen);
        if (!before)
            break;
        const struct vtp_area area = vtp_picture_difference(before, *last);
        if (area.width < camera->size.cols || area.height < camera->size.rows)
            continue;
        const uint32_t color = vtp_picture_row(*last, area.y)[area.x];
        if (vtp_picture_count(*last, area, color) == area.width * area.height)
            return area;
        break;
    }
    return (struct vtp_area){0};
}

/* Whether the cells around the inner ones are on the screen too. */
static bool widen(struct vtp_camera *camera, struct vtp_area inner)
{
    const int width = inner.width / (camera->size.cols - 2);
    const int height = inner.height / (camera->size.rows - 2);
    const struct vtp_area all = camera->area = (struct vtp_area){
        .x = inner.x - width,
        .y = inner.y - height,
        .width = inner.width + 2 * width,
        .height = inner.height + 2 * height,
    };
    return width >= 2 && height >= 2 && all.x >= 0 && all.y >= 0 &&
           all.x + all.width < VTP_XVFB_WIDTH && all.y + all.height <= VTP_XVFB_HEIGHT;
}

/* The inner cells change colour until the same rectangle has followed them twice in a row. */
bool vtp_camera_aim(struct vtp_camera *camera, GError **error)
{
    const gint64 deadline = after((gint64)camera->seconds * 1000 * AIM_PATIENCE);
    g_autoptr(vtp_picture) last = NULL;
    struct vtp_area found = {0};
    for (int round = 0, misses = 0; g_get_monotonic_time() < deadline; round++) {
        camera->size = vtp_live_tty_size(camera->tty);
        const bool sized = MIN(camera->size.cols, camera->size.rows) > 2;
        if (sized && !paint_inner_cells(camera, round % 2))
            break;
        const struct vtp_area area = await_repainted_area(
            camera, &last, MIN(deadline, after((gint64)AIM_RETRY_MILLISECONDS * (1 + misses / 4))));
        misses += area.width == 0;
        if (sized && area.width > 0 && memcmp(&area, &found, sizeof area) == 0 &&
            camera->size.cols >= VTP_CAMERA_CELLS && widen(camera, area) &&
            show_frame(camera, "")) {
            vtp_desktop_choose_window(camera->desktop, camera->area);
            return true;
        }
        found = area;
    }
    return vtp_error_set(error, VTP_CANNOT_RUN,
                         "cannot find the terminal's cells on the screen; --window needs an X11 "
                         "window within %dx%d pixels that shows background colours, and --timeout "
                         "allows longer",
                         VTP_XVFB_WIDTH, VTP_XVFB_HEIGHT);
}

#include "probe/window/pixel_reader.h"

#include "probe/ansi.h"
#include "probe/model.h"
#include "probe/window/visible_pens.h"

/*
 * The samples, left of the camera's cells: a blank, a letter in the trial's pen and character set,
 * a blank, and a letter that the blank before it pushes on only in insert mode.
 */
enum {
    PEN_SAMPLE = 1,
    INSERT_SAMPLE = 3,
    SAMPLE_CELLS = 5,
    CURSOR_SAMPLE = SAMPLE_CELLS + VTP_CAMERA_CELLS - 1,
    GLYPH_ROW = 6, /* of the first screen */
};

static const char letter = 'q';

int vtp_pixel_reader_cells(const struct vtp_pixel_reader *reader)
{
    const struct vtp_size size = reader->camera->size;
    return size.rows * size.cols - VTP_CAMERA_CELLS - SAMPLE_CELLS;
}

static void move_to_sample(GString *out, const struct vtp_pixel_reader *reader, int sample)
{
    const int index = vtp_pixel_reader_cells(reader) + sample;
    vtp_ansi_move(out, index / reader->camera->size.cols, index % reader->camera->size.cols);
}

static void type_samples(GString *out, const struct vtp_pixel_reader *reader)
{
    move_to_sample(out, reader, PEN_SAMPLE);
    g_string_append_printf(out, "%c\033[m\033[10m", letter);
    vtp_ansi_mode(out, VTP_MODE_LINE_DRAWING, false);
    g_string_append(out, "\033[KH");
    move_to_sample(out, reader, INSERT_SAMPLE - 1);
    g_string_append_c(out, ' ');
    vtp_ansi_mode(out, VTP_MODE_INSERT, false);
    move_to_sample(out, reader, 0);
    g_string_append_c(out, ' ');
}

static struct vtp_cell pen_sample_of(const struct vtp_term_state *state)
{
    const bool lines = state->modes.on[VTP_MODE_LINE_DRAWING];
    return (struct vtp_cell){.chars = {lines ? vtp_model_glyph(letter) : (uint32_t)letter},
                             .pen = state->pen,
                             .width = 1};
}

static bool has_blinking(const struct vtp_term_state *state)
{
    unsigned attributes = state->pen.attributes;
    for (int i = 0; i < state->screen->rows * state->screen->cols; i++)
        attributes |= state->screen->cells[i].pen.attributes;
    return attributes & VTP_BLINK;
}

static struct vtp_shot *take(struct vtp_pixel_reader *reader, enum vtp_exposure exposure,
                             bool blinking, bool careful)
{
    /* Drawing piece by piece can leave specks, where a letter once reached into the next cell. */
    if (careful)
        vtp_desktop_expose(reader->camera->desktop);
    return vtp_camera_take(reader->camera,
                           blinking && reader->blinks ? VTP_EXPOSURE_BLINKING : exposure);
}

GString *vtp_pixel_reader_end_frame(struct vtp_pixel_reader *reader, struct vtp_guesses guesses)
{
    GString *bytes = g_string_new(NULL);
    if (guesses.predicted->modes.on[VTP_MODE_REVERSE_VIDEO])
        vtp_ansi_mode(bytes, VTP_MODE_REVERSE_VIDEO, false);
    type_samples(bytes, reader);
    vtp_camera_end_frame(reader->camera, bytes);
    return bytes;
}

struct vtp_shot *vtp_pixel_reader_shoot(struct vtp_pixel_reader *reader, struct vtp_guesses guesses,
                                        bool careful)
{
    return take(reader, careful ? VTP_EXPOSURE_SETTLED : VTP_EXPOSURE_QUICK,
                has_blinking(guesses.expected) || has_blinking(guesses.predicted), careful);
}

/* The character that draws this one in the VT100's graphics set, or 0. */
static char glyph_name(uint32_t character)
{
    for (char name = '`'; character > '~' && name <= '~'; name++) {
        if (vtp_model_glyph(name) == character)
            return name;
    }
    return 0;
}

static bool can_draw(const struct vtp_cell *cell)
{
    return !cell->chars[1] &&
           ((cell->chars[0] >= ' ' && cell->chars[0] <= '~') || glyph_name(cell->chars[0]));
}

static void paint(GString *out, const struct vtp_screen *screen, int count)
{
    struct vtp_pen pen = {0};
    for (int i = 0; i < count; i++) {
        const struct vtp_cell *cell = &screen->cells[i];
        if (i % screen->cols == 0)
            vtp_ansi_move(out, i / screen->cols, 0);
        if (!vtp_pen_equal(pen, cell->pen))
            vtp_ansi_pen(out, pen = cell->pen);
        if (glyph_name(cell->chars[0]))
            g_string_append_printf(out, "\033(0%c\033(B", glyph_name(cell->chars[0]));
        else
            g_string_append_c(out, can_draw(cell) ? (char)cell->chars[0] : ' ');
    }
}

struct vtp_shot *vtp_pixel_reader_draw(struct vtp_pixel_reader *reader,
                                       const struct vtp_term_state *state, bool careful)
{
    static const enum vtp_mode shown[] = {VTP_MODE_LINE_DRAWING, VTP_MODE_INSERT,
                                          VTP_MODE_CURSOR_VISIBLE};
    const int count = vtp_pixel_reader_cells(reader);
    g_autoptr(GString) bytes = g_string_new(reader->scene->str);
    paint(bytes, state->screen, count);
    vtp_ansi_pen(bytes, state->pen);
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++)
        vtp_ansi_mode(bytes, shown[i], state->modes.on[shown[i]]);
    type_samples(bytes, reader);
    vtp_camera_end_frame(reader->camera, bytes);
    struct vtp_shot *shot = vtp_live_tty_send(reader->camera->tty, bytes->str)
                                ? take(reader, VTP_EXPOSURE_SETTLED, has_blinking(state), careful)
                                : NULL;
    if (!shot)
        return NULL;
    for (int i = 0; i < count; i++) {
        if (can_draw(&state->screen->cells[i]))
            vtp_looks_learn(reader->looks, shot->tiles[i], &state->screen->cells[i]);
    }
    const struct vtp_cell sample = pen_sample_of(state);
    vtp_looks_learn(reader->looks, shot->tiles[count + PEN_SAMPLE], &sample);
    return shot;
}

/* Whether each cell that the guess could explain already has a known look of that guess. */
static bool explains(const struct vtp_pixel_reader *reader, const struct vtp_shot *shot,
                     const struct vtp_term_state *guess)
{
    const int count = vtp_pixel_reader_cells(reader);
    for (int i = 0; i < count; i++) {
        const struct vtp_cell *cell = &guess->screen->cells[i];
        if (!cell->masked && !vtp_looks_fit(reader->looks, shot->tiles[i], cell))
            return false;
    }
    const struct vtp_cell sample = pen_sample_of(guess);
    return vtp_looks_fit(reader->looks, shot->tiles[count + PEN_SAMPLE], &sample);
}

static struct vtp_cell choose(const struct vtp_looks *looks, uint64_t tile, struct vtp_cell first,
                              struct vtp_cell second)
{
    if (first.masked || vtp_looks_fit(looks, tile, &first))
        return first;
    return vtp_looks_fit(looks, tile, &second) ? second : vtp_looks_guess(looks, tile);
}

static bool is_blank(const struct vtp_pixel_reader *reader, uint64_t tile)
{
    return vtp_looks_fit(reader->looks, tile, &VTP_CELL_BLANK);
}

static void read_samples(const struct vtp_pixel_reader *reader, const struct vtp_shot *shot,
                         struct vtp_guesses guesses, uint64_t facets, struct vtp_term_state *actual)
{
    const int first = vtp_pixel_reader_cells(reader);
    const uint64_t *tiles = shot->tiles + first;
    const struct vtp_cell expected = pen_sample_of(guesses.expected);
    const struct vtp_cell sample =
        choose(reader->looks, tiles[PEN_SAMPLE], expected, pen_sample_of(guesses.predicted));
    const bool lines = sample.chars[0] == vtp_model_glyph(letter);
    bool *on = actual->modes.on;
    if (lines || sample.chars[0] == (uint32_t)letter) {
        actual->pen = sample.pen;
        if (facets & VTP_FACET_MODE(VTP_MODE_LINE_DRAWING))
            on[VTP_MODE_LINE_DRAWING] = lines;
    } else {
        actual->screen->cells[first + PEN_SAMPLE] =
            (struct vtp_cell){.chars = {VTP_LOOKS_UNKNOWN}, .width = 1};
    }
    if (facets & VTP_FACET_MODE(VTP_MODE_INSERT))
        on[VTP_MODE_INSERT] = !is_blank(reader, tiles[INSERT_SAMPLE]);
    if (facets & VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE))
        on[VTP_MODE_CURSOR_VISIBLE] = tiles[CURSOR_SAMPLE] != reader->no_cursor;
}

static bool has_same_cells(const struct vtp_term_state *a, const struct vtp_term_state *b)
{
    return !(vtp_term_state_differences(a, b) &
             (VTP_FACET_TEXT | VTP_FACET_PEN | VTP_FACET_MODE(VTP_MODE_LINE_DRAWING)));
}

static bool learn(struct vtp_pixel_reader *reader, const struct vtp_term_state *state)
{
    g_autoptr(vtp_shot) shot = vtp_pixel_reader_draw(reader, state, false);
    return shot;
}

bool vtp_pixel_reader_decode(struct vtp_pixel_reader *reader, const struct vtp_shot *shot,
                             struct vtp_guesses guesses, uint64_t facets,
                             struct vtp_term_state *actual)
{
    if (!explains(reader, shot, guesses.expected) && !learn(reader, guesses.expected))
        return false;
    if (!explains(reader, shot, guesses.expected) && !explains(reader, shot, guesses.predicted) &&
        !has_same_cells(guesses.expected, guesses.predicted) && !learn(reader, guesses.predicted))
        return false;
    for (int i = 0; i < vtp_pixel_reader_cells(reader); i++)
        actual->screen->cells[i] =
            choose(reader->looks, shot->tiles[i], guesses.expected->screen->cells[i],
                   guesses.predicted->screen->cells[i]);
    read_samples(reader, shot, guesses, facets, actual);
    return true;
}

/* The cells that a faulty string is likeliest to leave, so that a report can name them. */
static void add_common_cells(struct vtp_screen *screen)
{
    struct vtp_cell *cells = vtp_screen_edit(screen, GLYPH_ROW, 0);
    cells[1].chars[0] = vtp_model_glyph(letter);
    cells += screen->cols;
    for (uint32_t character = '!'; character <= '~'; character++)
        cells++->chars[0] = character;
}

/* The facets that differ between a picture with the samples' modes off, and one with them on. */
static uint64_t find_facets(const struct vtp_pixel_reader *reader, const struct vtp_shot *off,
                            const struct vtp_shot *on)
{
    static const struct {
        int sample;
        uint64_t facets;
    } samples[] = {
        {PEN_SAMPLE, VTP_FACET_GLYPHS | VTP_FACET_MODE(VTP_MODE_LINE_DRAWING)},
        {INSERT_SAMPLE, VTP_FACET_MODE(VTP_MODE_INSERT)},
        {CURSOR_SAMPLE, VTP_FACET_MODE(VTP_MODE_CURSOR_VISIBLE)},
    };
    uint64_t facets = VTP_FACET_TEXT | VTP_FACET_STYLES | VTP_FACET_PEN;
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        const int index = vtp_pixel_reader_cells(reader) + samples[i].sample;
        facets |= off->tiles[index] == on->tiles[index] ? 0 : samples[i].facets;
    }
    return facets;
}

bool vtp_pixel_reader_calibrate(struct vtp_pixel_reader *reader)
{
    g_autoptr(vtp_screen) screen = vtp_screen_new(reader->camera->size);
    struct vtp_term_state state = {.screen = screen};
    reader->blinks = vtp_camera_sees_blinking(reader->camera);
    /* The plainest cells come first: they are the best guess for a look that several share. */
    g_autoptr(vtp_shot) off = vtp_pixel_reader_draw(reader, &state, false);
    add_common_cells(screen);
    state.modes.on[VTP_MODE_LINE_DRAWING] = state.modes.on[VTP_MODE_INSERT] = true;
    state.modes.on[VTP_MODE_CURSOR_VISIBLE] = true;
    g_autoptr(vtp_shot) on = vtp_pixel_reader_draw(reader, &state, false);
    vtp_visible_pens_add_samples(screen);
    g_autoptr(vtp_shot) pens = vtp_pixel_reader_draw(reader, &state, false);
    if (!off || !on || !pens)
        return false;
    reader->no_cursor = off->tiles[vtp_pixel_reader_cells(reader) + CURSOR_SAMPLE];
    reader->facets = find_facets(reader, off, on);
    reader->visible_pens = vtp_visible_pens_read(pens->tiles, screen->cols);
    return true;
}

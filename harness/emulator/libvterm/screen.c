#include "emulator/libvterm/screen.h"

#include "terminal/modes.h"

#include <string.h>

#define MODE(name) (UINT64_C(1) << VTP_MODE_##name)
#define SECOND_HALF UINT32_MAX /* what libvterm stores to the right of a wide character */

enum {
    MOST_TITLE_BYTES = 8192,
    REPLACEMENT_CHARACTER = 0xfffd,
};

static void take_output(const char *bytes, size_t length, void *user)
{
    g_string_append_len(((struct vtp_vterm_screen *)user)->output, bytes, (gssize)length);
}

static void take_title(GString *title, const VTermValue *value)
{
#if VTP_VTERM_IS_0_1
    g_string_assign(title, value->string);
#else
    if (value->string.initial)
        g_string_truncate(title, 0);
    g_string_append_len(title, value->string.str, (gssize)value->string.len);
#endif
    g_string_truncate(title, MOST_TITLE_BYTES);
}

static int on_property(VTermProp property, VTermValue *value, void *user)
{
    struct vtp_vterm_screen *screen = user;

    if (property == VTERM_PROP_CURSORVISIBLE)
        screen->cursor_visible = value->boolean;
    else if (property == VTERM_PROP_ALTSCREEN)
        screen->alternate = value->boolean;
    else if (property == VTERM_PROP_REVERSE)
        screen->reversed = value->boolean;
    else if (property == VTERM_PROP_MOUSE)
        screen->mouse = value->number;
    else if (property == VTERM_PROP_TITLE)
        take_title(screen->title, value);
    return 1;
}

void vtp_vterm_screen_init(struct vtp_vterm_screen *screen, struct vtp_size size, bool latin1)
{
    static const VTermScreenCallbacks callbacks = {.settermprop = on_property};

    *screen = (struct vtp_vterm_screen){
        .vterm = vterm_new(size.rows, size.cols),
        .size = size,
        .output = g_string_new(NULL),
        .title = g_string_new(NULL),
    };
    vterm_set_utf8(screen->vterm, !latin1);
    vterm_output_set_callback(screen->vterm, take_output, screen);

    VTermScreen *layer = vterm_obtain_screen(screen->vterm);
    vterm_screen_enable_altscreen(layer, 1);
    vterm_screen_set_callbacks(layer, &callbacks, screen);
    vterm_screen_reset(layer, 1);
}

void vtp_vterm_screen_clear(struct vtp_vterm_screen *screen)
{
    vterm_free(screen->vterm);
    g_string_free(screen->output, TRUE);
    g_string_free(screen->title, TRUE);
}

static uint32_t color_of(const VTermColor *color)
{
    if (color->type & VTERM_COLOR_DEFAULT_MASK)
        return VTP_COLOR_DEFAULT;
    if (VTERM_COLOR_IS_INDEXED(color))
        return VTP_COLOR_INDEXED | color->indexed.idx;
    return (uint32_t)(VTP_COLOR_RGB | color->rgb.red << 16 | color->rgb.green << 8 |
                      color->rgb.blue);
}

/* libvterm folds a reversed screen into its cells. Here that is a mode, as in a snapshot. */
static struct vtp_pen pen_of(const VTermScreenCell *cell, bool screen_reversed)
{
    const VTermScreenCellAttrs *has = &cell->attrs;
    unsigned attributes = (has->bold ? VTP_BOLD : 0U) | (has->italic ? VTP_ITALIC : 0U) |
                          (has->blink ? VTP_BLINK : 0U) | (has->strike ? VTP_STRIKE : 0U) |
                          (has->reverse != screen_reversed ? VTP_REVERSE : 0U);

#if !VTP_VTERM_IS_0_1
    attributes |= has->conceal ? VTP_CONCEAL : 0U;
#endif
    return (struct vtp_pen){
        .fg = color_of(&cell->fg),
        .bg = color_of(&cell->bg),
        .attributes = (uint16_t)attributes,
        .underline = has->underline,
    };
}

struct vtp_cell vtp_vterm_screen_cell(const struct vtp_vterm_screen *screen, struct vtp_pos pos)
{
    VTermScreenCell stored;
    struct vtp_cell cell = VTP_CELL_BLANK;

    if (!vterm_screen_get_cell(vterm_obtain_screen(screen->vterm), (VTermPos){pos.row, pos.col},
                               &stored))
        return cell;
    cell.pen = pen_of(&stored, screen->reversed);
    if (stored.chars[0] == SECOND_HALF)
        return cell;
    cell.width = (uint16_t)stored.width;
    for (int i = 0; i < VTP_CELL_CHARS && stored.chars[i]; i++) {
        const uint32_t character = stored.chars[i];
        const bool printable = (character >= ' ' && character <= '~') ||
                               (g_unichar_validate(character) && !g_unichar_iscntrl(character));

        cell.chars[i] = printable ? character : REPLACEMENT_CHARACTER;
    }
    return cell;
}

struct vtp_pos vtp_vterm_screen_cursor(const struct vtp_vterm_screen *screen)
{
    VTermPos cursor;

    vterm_state_get_cursorpos(vterm_obtain_state(screen->vterm), &cursor);
    return (struct vtp_pos){CLAMP(cursor.row, 0, screen->size.rows - 1),
                            CLAMP(cursor.col, 0, screen->size.cols - 1)};
}

struct vtp_screen *vtp_vterm_screen_copy(const struct vtp_vterm_screen *screen)
{
    struct vtp_screen *copy = vtp_screen_new(screen->size);

    for (int row = 0; row < copy->rows; row++) {
        struct vtp_cell *cells = vtp_screen_edit(copy, row, 0);

        for (int col = 0; col < copy->cols; col++)
            cells[col] = col > 0 && cells[col - 1].width == 2
                             ? (struct vtp_cell){.pen = cells[col - 1].pen}
                             : vtp_vterm_screen_cell(screen, (struct vtp_pos){row, col});
    }
    copy->cursor = vtp_vterm_screen_cursor(screen);
    copy->cursor_hidden = !screen->cursor_visible;
    return copy;
}

uint64_t vtp_vterm_screen_known_modes(void)
{
    return MODE(CURSOR_VISIBLE) | MODE(ALTERNATE_SCREEN) | MODE(REVERSE_VIDEO) | MODE(MOUSE_X10) |
           MODE(MOUSE_CLICK) | MODE(MOUSE_DRAG) | MODE(MOUSE_MOVE) | MODE(CURSOR_KEYS) |
           MODE(KEYPAD) | MODE(BRACKETED_PASTE) | MODE(FOCUS);
}

/* Whether the output past mark has that byte. It is then taken back. */
static bool just_sent(GString *output, size_t mark, char byte)
{
    const bool found = memchr(output->str + mark, byte, output->len - mark) != NULL;

    g_string_truncate(output, mark);
    return found;
}

/* libvterm announces only some modes. The others show in what it sends for an event. */
uint64_t vtp_vterm_screen_modes(struct vtp_vterm_screen *screen)
{
    const size_t mark = screen->output->len;
    uint64_t on = (screen->cursor_visible ? MODE(CURSOR_VISIBLE) : 0) |
                  (screen->alternate ? MODE(ALTERNATE_SCREEN) : 0) |
                  (screen->reversed ? MODE(REVERSE_VIDEO) : 0) |
                  (screen->mouse == VTERM_PROP_MOUSE_CLICK ? MODE(MOUSE_CLICK) : 0) |
                  (screen->mouse == VTERM_PROP_MOUSE_DRAG ? MODE(MOUSE_DRAG) : 0) |
                  (screen->mouse == VTERM_PROP_MOUSE_MOVE ? MODE(MOUSE_MOVE) : 0);

    vterm_keyboard_key(screen->vterm, VTERM_KEY_UP, VTERM_MOD_NONE);
    on |= just_sent(screen->output, mark, 'O') ? MODE(CURSOR_KEYS) : 0;
    vterm_keyboard_key(screen->vterm, VTERM_KEY_KP_0, VTERM_MOD_NONE);
    on |= just_sent(screen->output, mark, 'p') ? MODE(KEYPAD) : 0;
    vterm_keyboard_start_paste(screen->vterm);
    on |= just_sent(screen->output, mark, '~') ? MODE(BRACKETED_PASTE) : 0;
    vterm_state_focus_in(vterm_obtain_state(screen->vterm));
    on |= just_sent(screen->output, mark, 'I') ? MODE(FOCUS) : 0;
    return on;
}

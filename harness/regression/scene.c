#include "regression/scene.h"

#include "compare/random_program.h"
#include "language/literal.h"
#include "regression/draw_argument.h"
#include "regression/draw_call.h"
#include "regression/draw_entry.h"
#include "regression/draw_environment.h"
#include "regression/draw_input.h"
#include "regression/draw_long.h"
#include "regression/draw_repeat.h"
#include "regression/draw_text.h"

#include <string.h>

static void play_steps(struct vtp_author *author, const char *steps);

static void add_text_at(struct vtp_author *author, int y, int x, const GString *text)
{
    g_autoptr(GString) literal = g_string_new(NULL);

    vtp_literal_append_string(literal, text->str, text->len);
    vtp_author_add(author, "mvwaddstr(%s, %d, %d, %s)", author->window->name, y, x, literal->str);
}

/* Lines that an optimiser can tell apart, and now and then two alike. */
static void fill(struct vtp_author *author)
{
    const int *size = author->window->size;
    const unsigned kinds = author->text_kinds;
    g_autoptr(GString) text = g_string_new(NULL);

    author->text_kinds &= ~(unsigned)VTP_TEXT_CONTROL;
    for (int y = 0; y < MIN(size[VTP_AXIS_Y], 30); y++) {
        const int spare = vtp_author_chance(author, 60) ? 0 : size[VTP_AXIS_X] / 2;

        if (y == 0 || vtp_author_chance(author, 90))
            vtp_draw_plain_text(author, g_string_truncate(text, 0),
                                size[VTP_AXIS_X] - vtp_author_between(author, 0, spare));
        if (vtp_author_chance(author, author->rendition_percent / 3))
            play_steps(author, "@pen");
        if (vtp_author_chance(author, 93))
            add_text_at(author, y, 0, text);
    }
    author->text_kinds = kinds;
}

/* Shows a line, and then again with a character put in, taken out or replaced. */
static void retype(struct vtp_author *author)
{
    const int y = vtp_draw_coordinate(author, VTP_AXIS_Y);
    const unsigned kinds = author->text_kinds;
    g_autoptr(GString) text = g_string_new(NULL);

    author->text_kinds &= vtp_author_chance(author, 50) ? 0 : ~(unsigned)VTP_TEXT_CONTROL;
    vtp_draw_plain_text(author, text,
                        author->window->size[VTP_AXIS_X] - vtp_author_between(author, 0, 5));
    author->text_kinds =
        (kinds | VTP_TEXT_WIDE) & ~(VTP_TEXT_CONTROL | author->builds->left_out_text);
    for (int i = 0; i < 4; i++) {
        const int length = (int)g_utf8_strlen(text->str, -1);
        const char *at = g_utf8_offset_to_pointer(
            text->str, vtp_author_chance(author, 35) ? 0 : vtp_author_between(author, 0, length));
        const gssize offset = at - text->str;

        add_text_at(author, y, 0, text);
        play_steps(author, "wclrtoeol($); @show");
        if (*at && vtp_author_chance(author, 65))
            g_string_erase(text, offset, g_utf8_next_char(at) - at);
        for (int count = vtp_author_between(author, 0, 3); count > 0; count -= 2)
            g_string_insert_unichar(text, offset, vtp_draw_code_point(author));
    }
    author->text_kinds = kinds;
}

static void blanks(struct vtp_author *author)
{
    const int y = vtp_draw_coordinate(author, VTP_AXIS_Y);
    const int x = vtp_author_chance(author, 50) ? 0 : vtp_draw_coordinate(author, VTP_AXIS_X);

    vtp_author_add(author, "mvwhline(%s, %d, %d, ' ', %d)", author->window->name, y, x,
                   vtp_author_between(author, 1, author->window->size[VTP_AXIS_X]));
}

/* A character, one byte at a time. */
static void bytes(struct vtp_author *author)
{
    char text[8] = {0};
    const char *function = vtp_author_chance(author, 70) ? "waddch" : "winsch";

    g_unichar_to_utf8(vtp_draw_code_point(author), text);
    for (const char *byte = text; *byte; byte++) {
        vtp_author_add(author, "%s(%s, 0x%x)", function, author->window->name,
                       (unsigned char)*byte);
        if (vtp_author_chance(author, 8))
            play_steps(author, "move/@pen/@show");
    }
}

static void show(struct vtp_author *author)
{
    if (author->window->is_pad)
        play_steps(author, vtp_author_chance(author, 80) ? "prefresh" : "pnoutrefresh; doupdate?");
    else
        play_steps(author, vtp_author_chance(author, 85) ? "refresh" : "wnoutrefresh; doupdate?");
}

static void region(struct vtp_author *author)
{
    const int last = author->window->size[VTP_AXIS_Y] - 1;
    const int top = vtp_author_between(author, 0, last / 2);

    vtp_author_add(author, "wsetscrreg(%s, %d, %d)", author->window->name, top,
                   last - vtp_author_between(author, 0, (last - top) / 2));
}

static void corner(struct vtp_author *author)
{
    struct vtp_handle *window = author->window;

    window->spot[VTP_AXIS_Y] = window->size[VTP_AXIS_Y] - 1 - vtp_author_chance(author, 25);
    window->spot[VTP_AXIS_X] = window->size[VTP_AXIS_X] - vtp_author_between(author, 1, 3);
    vtp_author_add(author, "wmove(%s, %d, %d)", window->name, window->spot[VTP_AXIS_Y],
                   window->spot[VTP_AXIS_X]);
}

static void resize(struct vtp_author *author)
{
    int size[2];

    for (int axis = 0; axis < 2; axis++)
        size[axis] = MAX(author->handles->size[axis], 6) + vtp_author_between(author, -3, 4);
    vtp_author_resize_screen(author, size);
    vtp_listing_add(author->listing, VTP_LINE_RESIZE, "%dx%d", size[VTP_AXIS_X], size[VTP_AXIS_Y]);
}

static struct vtp_handle *root_of(struct vtp_handle *window)
{
    while (window->parent && window->parent->type == VTP_TYPE_WIN)
        window = window->parent;
    return window;
}

/* A call on a subwindow may change cells beside it. */
static void cells(struct vtp_author *author)
{
    vtp_draw_cell_comparison(author, author->window->name);
    if (root_of(author->window) != author->window)
        vtp_draw_cell_comparison(author, root_of(author->window)->name);
}

/* Text all over the window and those around it, in one call. Much of it is often wide. */
static void cover(struct vtp_author *author)
{
    const unsigned kinds = author->text_kinds;
    const int wide_percent = author->wide_percent;
    struct vtp_handle *const window = author->window;
    const int *size = (author->window = root_of(window))->size;
    g_autoptr(GString) text = g_string_new(NULL);

    author->text_kinds &= ~(unsigned)VTP_TEXT_CONTROL;
    if (vtp_author_chance(author, 70))
        author->wide_percent = 60;
    vtp_draw_plain_text(author, text, MIN(size[VTP_AXIS_Y] * size[VTP_AXIS_X], 400));
    add_text_at(author, 0, 0, text);
    author->text_kinds = kinds;
    author->wide_percent = wide_percent;
    author->window = window;
}

static void turn_to_new_subwindow(struct vtp_author *author)
{
    play_steps(author, author->window->is_pad ? "subpad" : "derwin/subwin");
}

static void make_room(struct vtp_author *author)
{
    if (vtp_author_count_handles(author, VTP_TYPE_WIN) > 5)
        play_steps(author, "delwin");
}

static void all_cells(struct vtp_author *author)
{
    for (int i = 0; i < author->handle_count; i++)
        if (author->handles[i].type == VTP_TYPE_WIN && !author->handles[i].is_gone)
            vtp_draw_cell_comparison(author, author->handles[i].name);
}

static void turn_to_stdscr(struct vtp_author *author)
{
    author->window = author->handles;
}

static void turn_to_parent(struct vtp_author *author)
{
    if (author->window->parent && author->window->parent->type == VTP_TYPE_WIN)
        author->window = author->window->parent;
}

/* A call of any function, whatever the program is about. */
static void any_call(struct vtp_author *author)
{
    const struct vtp_row *row;

    do
        row = &vtp_table[vtp_author_between(author, 0, (int)vtp_table_length - 1)];
    while (!row->forms || !vtp_draw_call_fits(author, row));
    vtp_draw_call(author, row);
}

static void lose_keyboard(struct vtp_author *author)
{
    author->has_no_keyboard = true;
}

static void palette(struct vtp_author *author)
{
    for (size_t i = 1; i < G_N_ELEMENTS(author->pairs); i++)
        if (vtp_author_chance(author, 85))
            vtp_author_add(author, "init_%spair(%d, %d, %d)",
                           author->pairs[i] > G_MAXSHORT ? "extended_" : "", author->pairs[i],
                           vtp_author_between(author, 0, 7), vtp_author_between(author, 0, 7));
}

/* More than some entries have. */
static void many_pairs(struct vtp_author *author)
{
    const int pairs = vtp_entry_number(author->listing->entry, "pairs");

    for (int i = 0; author->has_colors && pairs > 0 && pairs <= 64 && i < pairs + 2; i++)
        vtp_author_add(author, "alloc_pair(%d, %d)", i % 8, i / 8 - 1);
}

static void show_all(struct vtp_author *author)
{
    for (int i = 0; i < author->handle_count; i++) {
        if (author->handles[i].type == VTP_TYPE_WIN && !author->handles[i].is_gone) {
            author->window = &author->handles[i];
            show(author);
        }
    }
}

/* Freeing memory is what shows that it was spoilt. */
static void delete_all(struct vtp_author *author)
{
    for (int i = vtp_author_count_handles(author, VTP_TYPE_PAN); i > 0; i--)
        play_steps(author, "del_panel");
    /* Some ports refuse to delete a parent, and others take its subwindows along. */
    if (root_of(author->window) != author->window && !root_of(author->window)->belongs_to_port &&
        vtp_author_chance(author, 50)) {
        struct vtp_handle *root = root_of(author->window);

        vtp_author_forget_handle(author, root);
        vtp_author_add(author, "delwin(%s)", root->name);
    }
    for (int i = vtp_author_count_handles(author, VTP_TYPE_WIN); i > 1; i--)
        play_steps(author, "delwin");
}

/* After a change of screen. */
static void forget_windows(struct vtp_author *author)
{
    for (int i = 1; i < author->handle_count; i++)
        vtp_author_forget_handle(author, &author->handles[i]);
}

static void turn_to_other(struct vtp_author *author)
{
    author->window = vtp_author_pick_handle(author, VTP_TYPE_WIN, 0);
}

static const struct written_step {
    const char *name;
    void (*play)(struct vtp_author *author);
} written_steps[] = {
    {"any", any_call},
    {"again", vtp_draw_repeat_once},
    {"insist", vtp_draw_repeat_often},
    {"fill", fill},
    {"blanks", blanks},
    {"bytes-of-one", bytes},
    {"show", show},
    {"region", region},
    {"to-corner", corner},
    {"sigwinch", resize},
    {"cells", cells},
    {"all-cells", all_cells},
    {"stdscr", turn_to_stdscr},
    {"parent", turn_to_parent},
    {"other", turn_to_other},
    {"forget", forget_windows},
    {"mouse", vtp_draw_input_clicks},
    {"edited-line", vtp_draw_input_edited_line},
    {"flood", vtp_draw_input_flood},
    {"timeout", vtp_draw_input_timeout},
    {"variable", vtp_draw_environment},
    {"no-keyboard", lose_keyboard},
    {"palette", palette},
    {"retype", retype},
    {"many-pairs", many_pairs},
    {"signal-keys", vtp_draw_input_signal_keys},
    {"delete-all", delete_all},
    {"show-all", show_all},
    {"long-text", vtp_draw_long_text},
    {"long-line", vtp_draw_long_line},
    {"fill-area", vtp_draw_long_area},
    {"given-entry", vtp_draw_entry},
    {"cover", cover},
    {"inside", turn_to_new_subwindow},
    {"make-room", make_room},
    {"interrupted-read", vtp_draw_input_interrupted},
    {"flush", vtp_draw_input_flush},
    {"type", vtp_draw_input_line},
};

static const struct written_step *find_written_step(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(written_steps); i++)
        if (strcmp(name, written_steps[i].name) == 0)
            return &written_steps[i];
    return NULL;
}

static const struct vtp_scene *find_scene(const char *name)
{
    for (size_t i = 0; i < vtp_scene_count; i++)
        if (strcmp(name, vtp_scenes[i].name) == 0)
            return &vtp_scenes[i];
    return NULL;
}

bool vtp_scene_exists(const char *name)
{
    return find_written_step(name) || find_scene(name);
}

void vtp_scene_play(struct vtp_author *author, const char *name)
{
    const struct written_step *step = find_written_step(name);

    if (step)
        step->play(author);
    else
        play_steps(author, find_scene(name)->steps);
}

static void add_statement(struct vtp_author *author, const char *pattern)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (; *pattern; pattern++) {
        if (*pattern == '$')
            g_string_append(text, author->window->name);
        else if (*pattern == '#')
            g_string_append_printf(text, "%d", vtp_author_between(author, 0, 7));
        else
            g_string_append_c(text, *pattern);
    }
    vtp_author_add_risky(author, text->str);
}

static void play_step(struct vtp_author *author, const char *step)
{
    const struct vtp_row *row = vtp_builds_row(author->builds, step);

    if (*step == '@')
        vtp_scene_play(author, step + 1);
    else if (strpbrk(step, "(="))
        add_statement(author, step);
    else if (row)
        vtp_draw_call(author, row);
}

static void play_steps(struct vtp_author *author, const char *steps)
{
    g_auto(GStrv) list = g_strsplit_set(steps, ";", -1);

    for (char **step = list; *step; step++) {
        char *last = *step + strlen(g_strstrip(*step)) - 1;
        int count = *last == '?'   ? vtp_author_between(author, 0, 1)
                    : *last == '*' ? vtp_author_between(author, 1, 5)
                                   : 1;

        if (*last == '?' || *last == '*')
            *last = '\0';

        g_auto(GStrv) choices = g_strsplit_set(*step, "/", -1);
        const char *favourite = author->favourite ? author->favourite->name : "";
        for (; count > 0; count--)
            play_step(
                author,
                g_strv_contains((const char *const *)choices, favourite) &&
                        vtp_author_chance(author, 40)
                    ? favourite
                    : choices[vtp_author_between(author, 0, (int)g_strv_length(choices) - 1)]);
    }
}

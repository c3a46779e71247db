#include "regression/draw_call.h"

#include "regression/draw_argument.h"
#include "regression/draw_input.h"

#include <string.h>

enum {
    MOST_HANDLES_OF_A_TYPE = 7,
    MOST_BOUNDARIES_IN_A_ROW = 16,
};

enum boundary_reach {
    NO_BOUNDARY,
    NEAR_BOUNDARY,
    EXTREME_BOUNDARY,
};

struct boundary {
    size_t position; /* VTP_PARAMETERS if the call has none */
    int value;
};

static size_t count_parameters(const struct vtp_row *row)
{
    size_t count = 0;

    while (row->parameters[count])
        count++;
    return count;
}

static bool is_handle(enum vtp_type type)
{
    return vtp_types[type].kind == VTP_KIND_HANDLE;
}

bool vtp_draw_call_fits(const struct vtp_author *author, const struct vtp_row *row)
{
    if (author->has_no_screen && row->traits & (VTP_READS | VTP_DELETES))
        return false;
    return !(row->traits & (VTP_EARLY | VTP_NEEDS_NO_TERMINAL));
}

static bool is_extreme(const struct vtp_row *row, struct boundary boundary)
{
    const enum vtp_role role = row->parameters[boundary.position];
    g_autoptr(GString) text = g_string_new(NULL);

    vtp_role_append_value(text, role, boundary.value, "", boundary.position);
    /* With all bits set, a chtype names a pair that is far out of range. */
    return vtp_listing_is_extreme(text->str) ||
           (vtp_type_is_chtype(vtp_roles[role].type) && strcmp(text->str, "-1") == 0);
}

static struct boundary draw_boundary(struct vtp_author *author, const struct vtp_row *row,
                                     enum boundary_reach reach)
{
    const int count = (int)count_parameters(row);

    for (int tries = 0; reach != NO_BOUNDARY && count > 0 && tries < 8; tries++) {
        const size_t position = (size_t)vtp_author_between(author, 0, count - 1);
        const enum vtp_role role = row->parameters[position];
        const int first = vtp_role_ordinary_count(role), end = vtp_role_value_count(role);
        const int value = vtp_author_between(author, first, end - 1);

        if (first < end &&
            is_extreme(row, (struct boundary){position, value}) == (reach == EXTREME_BOUNDARY))
            return (struct boundary){position, value};
    }
    return (struct boundary){VTP_PARAMETERS, 0};
}

/* A function that makes a handle of that type, or a pad. */
static const struct vtp_row *find_maker(struct vtp_author *author, enum vtp_type type)
{
    if (type == VTP_TYPE_WIN)
        return vtp_builds_row(author->builds, "newpad");
    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_table[i].traits & VTP_CREATES && vtp_table[i].result == type &&
            !(vtp_table[i].traits & VTP_OPENS_TERMINAL) && !author->builds->unusable[i])
            return &vtp_table[i];
    return NULL;
}

static bool is_in_panel(const struct vtp_author *author, const struct vtp_handle *window)
{
    for (const struct vtp_handle *handle = author->handles;
         handle < author->handles + author->handle_count; handle++)
        if (handle->type == VTP_TYPE_PAN && handle->parent == window && !handle->is_gone)
            return true;
    return false;
}

static bool gives_window_to_panel(const struct vtp_row *row)
{
    return row->group == VTP_GROUP_PANEL &&
           (row->parameters[0] == VTP_ROLE_WIN || row->parameters[1] == VTP_ROLE_WIN);
}

/* Makes the handles that the call takes, if there are none, and turns to a window that suits it. */
static void provide_handles(struct vtp_author *author, const struct vtp_row *row)
{
    for (const enum vtp_role *role = row->parameters; *role; role++) {
        const enum vtp_type type = vtp_roles[*role].type;
        const unsigned traits = type == VTP_TYPE_WIN ? row->traits : 0;
        const struct vtp_row *maker =
            is_handle(type) && !vtp_author_pick_handle(author, type, traits)
                ? find_maker(author, type)
                : NULL;

        if (maker && maker != row)
            vtp_draw_call(author, maker);
    }
    /* Some ports never recover from stdscr, a pad, or one window twice, in the deck. */
    for (int tries = 0; gives_window_to_panel(row) && tries < 4 && vtp_author_chance(author, 97) &&
                        (author->window == author->handles || author->window->is_pad ||
                         is_in_panel(author, author->window));
         tries++) {
        if (tries == 1 && vtp_builds_row(author->builds, "newwin"))
            vtp_draw_call(author, vtp_builds_row(author->builds, "newwin"));
        else
            author->window = vtp_author_pick_handle(author, VTP_TYPE_WIN, 0);
    }
    if (row->traits & VTP_CREATES && row->parameters[0] == VTP_ROLE_STREAM && !author->saved &&
        vtp_builds_row(author->builds, "putwin"))
        vtp_draw_call(author, vtp_builds_row(author->builds, "putwin"));
    if (row->traits & (VTP_CREATES | VTP_SAVES) &&
        (row->parameters[0] == VTP_ROLE_STREAM || row->parameters[1] == VTP_ROLE_STREAM) &&
        vtp_author_chance(author, 90))
        vtp_author_add(author, "rewind(file)");
    if (row->traits & (author->window->is_pad ? VTP_NOT_FOR_PADS : VTP_FOR_PADS) &&
        vtp_author_chance(author, 92)) {
        struct vtp_handle *other = vtp_author_pick_handle(author, VTP_TYPE_WIN, row->traits);

        author->window = other ? other : author->window;
    }
}

/* NULL if the builds lack it. */
static const struct vtp_row *draw_form(struct vtp_author *author, const struct vtp_row *row)
{
    if (author->has_no_screen)
        return author->builds->unusable[row - vtp_table] ? NULL : row;
    if (row->forms > VTP_FORM_MV && vtp_author_chance(author, 55))
        row += VTP_FORM_MV + (author->window != author->handles || vtp_author_chance(author, 35));
    else if (row->forms > VTP_FORM_W)
        row += author->window != author->handles || vtp_author_chance(author, 35);
    return author->builds->unusable[row - vtp_table] ? NULL : row;
}

/* Only what nothing else needs, since no port promises more. */
static struct vtp_handle *pick_deletable(struct vtp_author *author, enum vtp_type type)
{
    for (int tries = 0; tries < 4; tries++) {
        struct vtp_handle *handle = vtp_author_pick_handle(author, type, 0);

        if (handle && !handle->belongs_to_port && !vtp_author_has_dependants(author, handle))
            return handle;
    }
    return NULL;
}

static void note_new_window(struct vtp_author *author, const struct vtp_call_draft *draft,
                            struct vtp_handle *made)
{
    const struct vtp_handle *outer = draft->handles[0] ? draft->handles[0] : author->handles;
    const struct vtp_handle *original = !draft->handles[0] && author->saved ? author->saved : outer;

    for (int axis = 0; axis < 2; axis++) {
        const int rest = outer->size[axis] - (draft->origin[axis] - outer->origin[axis]);

        made->origin[axis] = draft->has_size ? draft->origin[axis] : original->origin[axis];
        made->size[axis] = !draft->has_size    ? original->size[axis]
                           : draft->size[axis] ? draft->size[axis]
                                               : MAX(rest, 1);
    }
    made->is_pad = draft->has_size ? outer->is_pad || !draft->has_origin : original->is_pad;
    made->parent = draft->has_size ? draft->handles[0] : NULL;
    author->window = made;
}

/* Of a window, or of the screen if that is NULL. A subwindow cannot outgrow its parent. */
static void note_new_size(struct vtp_author *author, struct vtp_handle *window, const int size[2])
{
    if (!window) {
        vtp_author_resize_screen(author, size);
        return;
    }
    for (int axis = 0; window->parent && axis < 2; axis++)
        if (window->origin[axis] + size[axis] >
            window->parent->origin[axis] + window->parent->size[axis])
            return;
    memcpy(window->size, size, sizeof window->size);
}

/* Brings the author's guesses up to date, as if the call succeeds. */
static void note_call(struct vtp_author *author, const struct vtp_call_draft *draft,
                      struct vtp_handle *made)
{
    const struct vtp_row *row = draft->row;
    struct vtp_handle *subject = draft->handles[0] ? draft->handles[0] : author->handles;

    if (made && made->type == VTP_TYPE_WIN) {
        note_new_window(author, draft, made);
    } else if (made) {
        made->parent = draft->handles[0];
    } else if (row->traits & VTP_DELETES) {
        vtp_author_forget_handle(author, subject);
    } else if (row->traits & VTP_RESIZES && draft->size[VTP_AXIS_Y] && draft->size[VTP_AXIS_X]) {
        note_new_size(author, draft->handles[0], draft->size);
    } else if (draft->has_origin && row->parameters[1] == VTP_ROLE_MOVED_TOP) {
        memcpy(subject->origin, draft->origin, sizeof draft->origin);
    } else if (row->traits & VTP_SAVES) {
        author->saved = subject;
    } else if (draft->handles[0] && draft->handles[1] && subject->type != VTP_TYPE_WIN) {
        subject->parent = draft->handles[1];
    }
    author->used_halfdelay |= row->parameters[0] == VTP_ROLE_TENTHS;
}

/* The window that ripoffline hands over takes a line from the screen. */
static const char *name_ripped_line(struct vtp_author *author)
{
    struct vtp_handle *line = vtp_author_add_handle(author, VTP_TYPE_WIN);

    line->size[VTP_AXIS_Y] = 1;
    line->size[VTP_AXIS_X] = author->handles->size[VTP_AXIS_X];
    line->belongs_to_port = true;
    author->handles->size[VTP_AXIS_Y]--;
    author->reserved_rows++;
    return line->name;
}

/* The boundary that an ordinary argument happens to be, if it is one that ports often refuse. */
static int find_risky_value(enum vtp_role role, const char *argument)
{
    if (!strchr("N-&", *argument))
        return -1;

    g_autoptr(GString) text = g_string_new(NULL);
    for (int value = vtp_role_ordinary_count(role); value < vtp_role_value_count(role); value++) {
        vtp_role_append_value(g_string_truncate(text, 0), role, value, "", 0);
        if (strcmp(text->str, argument) == 0)
            return value;
    }
    return -1;
}

/* Returns the boundary that is likeliest to be the cause of a crash. */
static struct boundary append_arguments(struct vtp_author *author, struct vtp_call_draft *draft,
                                        struct boundary boundary, GString *out)
{
    static const char *const beyond_short[] = {"", " + 1", " + 32770"};
    struct boundary riskiest = boundary;
    for (size_t i = 0; draft->row->parameters[i]; i++) {
        const enum vtp_role role = draft->row->parameters[i];
        const size_t start = g_string_append(out, i ? ", " : "")->len;

        if (role == VTP_ROLE_RIPPED && i != boundary.position)
            g_string_append(out, name_ripped_line(author));
        else
            vtp_draw_argument(author, draft, i, out);
        if (i == boundary.position)
            vtp_role_append_value(g_string_truncate(out, start), role, boundary.value,
                                  author->window->name, i);
        /* Many ports keep an int in a short, where these become negative, or 1. */
        if (i == boundary.position && strcmp(out->str + start, "32767") == 0)
            g_string_append(out, VTP_AUTHOR_PICK(author, beyond_short));
        if (i == boundary.position && role == VTP_ROLE_TARGET_WIN)
            draft->target = author->window;

        const int value = find_risky_value(role, out->str + start);
        if (value >= 0 && riskiest.position == VTP_PARAMETERS)
            riskiest = (struct boundary){i, value};
    }
    return riskiest;
}

/* The same for all forms of a function, which differ only in their first parameters. */
static char *describe_risk(const struct vtp_author *author, const struct vtp_row *plain,
                           const struct vtp_call_draft *draft, struct boundary boundary)
{
    const struct vtp_row *form = draft->row;
    GString *risk = g_string_new(plain->name);

    if (author->has_no_screen) {
        g_string_append(risk, VTP_RISK_NO_SCREEN);
    } else if (author->has_no_keyboard) {
        g_string_append(risk, VTP_RISK_NO_KEYBOARD);
    } else if (draft->may_lack_input) {
        g_string_append(risk, " without input");
    } else if (boundary.position < VTP_PARAMETERS) {
        g_string_append_printf(risk, " with ");
        vtp_role_append_value(risk, form->parameters[boundary.position], boundary.value, "w", 0);
        g_string_append_printf(risk, " as argument %zu from the end",
                               count_parameters(form) - boundary.position);
    }
    return g_string_free(risk, FALSE);
}

static bool reads_one_key(const struct vtp_row *row)
{
    return row->result == VTP_TYPE_KEY ||
           row->parameters[count_parameters(row) - 1] == VTP_ROLE_WINT_OUT;
}

static void add_read(struct vtp_author *author, const struct vtp_line *read, bool may_lack_input,
                     int most)
{
    int count = 1;

    if (!may_lack_input)
        vtp_draw_input_line(author);
    else
        count = vtp_draw_input_without_waiting(author);
    count = MIN(count, most);
    for (; count > 0; count--) {
        g_array_append_vals(author->listing->lines, read, 1);
        vtp_listing_last(author->listing)->needs_previous = true;
    }
}

static void add_line(struct vtp_author *author, const struct vtp_call_draft *draft,
                     const char *text, const char *risk)
{
    const struct vtp_row *row = draft->row;
    const struct vtp_handle *changed =
        row->parameters[1] == VTP_ROLE_TARGET_WIN ? draft->target : author->window;
    const struct vtp_line line = {
        .kind = row->traits & VTP_PURE ? VTP_LINE_EXPRESSION : VTP_LINE_STATEMENT,
        .text = vtp_listing_keep(author->listing, text),
        .window = changed == author->handles ? NULL : changed->name,
        .risk = vtp_listing_keep(author->listing, risk),
        .ignores_value = strcmp(row->name, "curses_version") == 0,
    };

    if (row->traits & VTP_READS)
        add_read(author, &line, draft->may_lack_input, reads_one_key(row) ? G_MAXINT : 2);
    else
        g_array_append_val(author->listing->lines, line);
    if (row->traits & (VTP_CREATES | VTP_NEEDS_NO_TERMINAL | VTP_CONSTANT) ||
        !is_handle(row->result) || author->has_no_screen)
        return;
    /* All handles of a type are shown alike, so ask which one it is. */
    for (const struct vtp_handle *handle = author->handles;
         handle < author->handles + author->handle_count; handle++)
        if (!handle->is_gone &&
            handle->type == (row->result == VTP_TYPE_USER ? VTP_TYPE_WIN : row->result))
            vtp_listing_add(author->listing, VTP_LINE_EXPRESSION, "%s", text)->equal = handle->name;
}

/* Whether the call can be made, and what it deletes. */
static bool begin_draft(struct vtp_author *author, struct vtp_call_draft *draft)
{
    const struct vtp_row *row = draft->row;

    if (row->traits & VTP_DELETES)
        return (draft->handles[0] = pick_deletable(author, vtp_roles[row->parameters[0]].type));
    if (row->traits & VTP_CREATES)
        return vtp_author_count_handles(author, row->result) < MOST_HANDLES_OF_A_TYPE &&
               author->handle_count < VTP_AUTHOR_HANDLES;
    return true;
}

static void draw_form_of_call(struct vtp_author *author, const struct vtp_row *plain,
                              const struct vtp_row *form, struct boundary boundary)
{
    struct vtp_call_draft draft = {.row = form, .target = author->handles};

    if (!begin_draft(author, &draft))
        return;

    struct boundary riskiest = boundary;
    g_autoptr(GString) text = g_string_new(draft.row->name);
    if (!(plain->traits & VTP_CONSTANT)) {
        riskiest = append_arguments(author, &draft, boundary, g_string_append_c(text, '('));
        g_string_append_c(text, ')');
    }
    /* Some ports read a whole line whatever the window's delay is. */
    draft.may_lack_input =
        plain->traits & VTP_READS &&
        (author->has_no_keyboard || vtp_author_chance(author, reads_one_key(plain) ? 60 : 15));

    g_autofree char *risk = describe_risk(author, plain, &draft, riskiest);
    if (g_hash_table_contains(author->avoided, risk))
        return;

    struct vtp_handle *made =
        plain->traits & VTP_CREATES ? vtp_author_add_handle(author, plain->result) : NULL;
    if (made)
        g_string_prepend(g_string_prepend(text, " = "), made->name);
    if (!author->has_no_screen &&
        (made || plain->traits & VTP_DELETES || boundary.position == VTP_PARAMETERS))
        note_call(author, &draft, made);
    author->used_notimeout |= strcmp(plain->name, "notimeout") == 0;
    add_line(author, &draft, text->str, risk);
    /* Such a handle is often NULL, so it is looked at and not used. */
    if (made && (boundary.position < VTP_PARAMETERS || author->has_no_screen)) {
        if (made->type == VTP_TYPE_WIN && !author->has_no_screen)
            vtp_listing_last(author->listing)->reads_cells = true;
        vtp_author_forget_handle(author, made);
    }
}

static void draw_call(struct vtp_author *author, const struct vtp_row *plain,
                      enum boundary_reach reach)
{
    if (!author->has_no_screen)
        provide_handles(author, plain);

    const struct vtp_row *form = draw_form(author, plain);
    if (form)
        draw_form_of_call(author, plain, form, draw_boundary(author, form, reach));
}

void vtp_draw_call(struct vtp_author *author, const struct vtp_row *row)
{
    draw_call(author, row,
              !author->has_no_screen && vtp_author_chance(author, author->boundary_percent)
                  ? NEAR_BOUNDARY
                  : NO_BOUNDARY);
}

/* A huge window takes long to make. */
static bool skips_extreme_call(struct vtp_author *author, const struct vtp_row *row)
{
    return row->traits & (VTP_CREATES | VTP_RESIZES) && vtp_author_chance(author, 85);
}

void vtp_draw_extreme_call(struct vtp_author *author, const struct vtp_row *row)
{
    if (!skips_extreme_call(author, row))
        draw_call(author, row, EXTREME_BOUNDARY);
}

void vtp_draw_every_boundary(struct vtp_author *author, const struct vtp_row *row, bool extreme)
{
    g_autoptr(GArray) boundaries = g_array_new(FALSE, FALSE, sizeof(struct boundary));

    provide_handles(author, row);

    /* The last form has all the parameters. */
    const struct vtp_row *form =
        vtp_author_chance(author, 50) ? row + row->forms - 1 : draw_form(author, row);
    if (!form || author->builds->unusable[form - vtp_table])
        return;
    for (struct boundary next = {0}; form->parameters[next.position]; next.position++) {
        const enum vtp_role role = form->parameters[next.position];

        for (next.value = vtp_role_ordinary_count(role); next.value < vtp_role_value_count(role);
             next.value++)
            if (is_extreme(form, next) == extreme &&
                !(extreme && vtp_type_is_number(vtp_roles[role].type) &&
                  skips_extreme_call(author, row)))
                g_array_append_val(boundaries, next);
    }
    for (int i = 0; i < MOST_BOUNDARIES_IN_A_ROW && boundaries->len > 0; i++) {
        const guint index = (guint)vtp_author_between(author, 0, (int)boundaries->len - 1);

        draw_form_of_call(author, row, form, g_array_index(boundaries, struct boundary, index));
        g_array_remove_index_fast(boundaries, index);
    }
}

void vtp_draw_cell_comparison(struct vtp_author *author, const char *window)
{
    for (guint i = author->listing->lines->len;
         i-- > 0 && vtp_listing_line(author->listing, i)->reads_cells;)
        if (g_strcmp0(vtp_listing_line(author->listing, i)->window, window) == 0)
            return;

    /* Reading the cells disturbs the window just as this call does. */
    struct vtp_line *line =
        vtp_listing_add(author->listing, VTP_LINE_STATEMENT, "wmove(%s, getcury(%s), getcurx(%s))",
                        window, window, window);

    line->window = window;
    line->reads_cells = true;
}

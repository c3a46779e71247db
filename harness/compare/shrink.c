/*
 * Greedy shrinking: try a simpler program, and keep it if the validator allows it and the ports
 * still differ. Any difference will do, except that a crash has to stay one. Every step lowers some
 * count or magnitude, so the rounds end.
 */
#include "compare/shrink.h"

#include "compare/validator.h"

#include <string.h>

struct shrinker {
    const struct vtp_compare_setup *setup;
    struct vtp_random_program *program;
    struct vtp_difference *difference;
    bool progressed;
    GError *error;
};

/* A crash has to stay of its kind, and no difference may turn into a crash of both ports. */
static bool can_replace(enum vtp_difference_kind found, enum vtp_difference_kind old)
{
    if (vtp_difference_is_crash(old))
        return found == old;
    return found != VTP_DIFFERENCE_NONE && found != VTP_DIFFERENCE_SHARED_CRASH;
}

/* Keeps the candidate as the program if it still shows a difference, and otherwise frees it. */
static bool try_program(struct shrinker *shrinker, struct vtp_random_program *owned)
{
    g_autoptr(vtp_random_program) candidate = owned;
    g_auto(vtp_difference) found = {0};
    bool allowed = false;
    if (shrinker->error ||
        !vtp_validator_check_program(shrinker->setup, candidate, &allowed, &shrinker->error) ||
        !allowed || !vtp_difference_find(shrinker->setup, candidate, &found, &shrinker->error))
        return false;
    if (!can_replace(found.kind, shrinker->difference->kind))
        return false;

    g_array_set_size(candidate->calls, found.call + 1);
    const struct vtp_random_program old_program = *shrinker->program;
    *shrinker->program = *candidate;
    *candidate = old_program;
    const struct vtp_difference old_difference = *shrinker->difference;
    *shrinker->difference = found;
    found = old_difference;
    return shrinker->progressed = true;
}

static void remove_calls(struct shrinker *shrinker)
{
    for (guint size = MAX(shrinker->program->calls->len / 2, 1); size > 0; size /= 2) {
        for (guint start = 0; start + size < shrinker->program->calls->len;) {
            struct vtp_random_program *candidate = vtp_random_program_copy(shrinker->program);
            g_array_remove_range(candidate->calls, start, size);
            if (!try_program(shrinker, candidate))
                start += size;
        }
    }
}

/* Drops the call that makes a window, and lets stdscr or an older window stand in for it. */
static bool replace_window(struct shrinker *shrinker, guint index, int stand_in)
{
    struct vtp_random_program *candidate = vtp_random_program_copy(shrinker->program);
    const int window = vtp_random_program_call(candidate, index)->created;
    g_array_remove_index(candidate->calls, index);
    for (guint i = index; i < candidate->calls->len; i++) {
        struct vtp_random_call *call = vtp_random_program_call(candidate, i);
        if (call->window == window)
            call->window = stand_in;
        if (vtp_random_call_roles(call)[0] == VTP_ROLE_TARGET_WIN &&
            call->arguments[0].number == window)
            call->arguments[0].number = stand_in;
    }
    return try_program(shrinker, candidate);
}

static void remove_windows(struct shrinker *shrinker)
{
    for (guint i = 0; i + 1 < shrinker->program->calls->len; i++) {
        const struct vtp_random_call call = *vtp_random_program_call(shrinker->program, i);
        if (call.row->traits & VTP_CREATES && !replace_window(shrinker, i, 0) && call.window)
            replace_window(shrinker, i, call.window);
    }
}

/* One call being edited. `call` is a scratch copy, which try_edit() keeps or puts back. */
struct edit {
    struct shrinker *shrinker;
    guint index;
    struct vtp_random_call call;
};

static bool try_edit(struct edit *edit)
{
    const struct vtp_random_program *program = edit->shrinker->program;
    if (edit->index >= program->calls->len)
        return false;
    struct vtp_random_program *candidate = vtp_random_program_copy(program);
    *vtp_random_program_call(candidate, edit->index) = edit->call;
    if (try_program(edit->shrinker, candidate))
        return edit->index < program->calls->len;
    edit->call = *vtp_random_program_call(program, edit->index);
    return false;
}

static void lower(struct edit *edit, int *number)
{
    for (int step = *number; step != 0 && *number != 0;) {
        *number -= step;
        if (!try_edit(edit) || ABS(step) > ABS(*number))
            step = ABS(step) > ABS(*number) ? *number : step / 2;
    }
}

static void shorten_text(struct edit *edit, struct vtp_argument *argument, int least)
{
    for (int size = MAX(argument->length / 2, 1); size > 0; size /= 2) {
        for (int at = argument->length - size; at >= 0 && argument->length - size >= least;
             at -= size) {
            /* A combining mark must not lose the character that it belongs to. */
            if (at + size < argument->length &&
                vtp_random_text_kind(argument->text[at + size]) == VTP_TEXT_MARK)
                continue;
            argument->length -= size;
            memmove(argument->text + at, argument->text + at + size,
                    (size_t)(argument->length - at) * sizeof *argument->text);
            try_edit(edit);
        }
    }
}

static void simplify_argument(struct edit *edit, struct vtp_argument *argument)
{
    const bool has_default = edit->call.row->group == VTP_GROUP_LINE;
    lower(edit, &argument->number);
    if (argument->pair) {
        argument->pair = 0;
        try_edit(edit);
    }
    for (unsigned bit = 1; bit <= argument->attributes; bit <<= 1) {
        if (argument->attributes & bit) {
            argument->attributes &= ~bit;
            try_edit(edit);
        }
    }
    if (argument->attributes > 1) {
        argument->attributes = 1;
        try_edit(edit);
    }
    shorten_text(edit, argument, has_default ? 0 : 1);
    for (int i = 0; i < argument->length; i++) {
        const unsigned kind = vtp_random_text_kind(argument->text[i]);
        if (kind != 0 && kind != VTP_TEXT_MARK) {
            argument->text[i] = 'a';
            try_edit(edit);
        }
    }
}

/* Rarer functions give way to common ones, so that one fault is not reported under ten names. */
static void simplify_function(struct edit *edit)
{
    static const struct {
        const char *rare, *common;
    } substitutes[] = {
        {"addnstr printw addwstr addnwstr addch add_wch echochar echo_wchar pechochar pecho_wchar "
         "addchstr addchnstr add_wchstr add_wchnstr insch ins_wch insstr insnstr ins_wstr "
         "ins_nwstr",
         "addstr"},
        {"insnstr ins_wstr ins_nwstr insch ins_wch", "insstr"},
        {"add_wch echochar echo_wchar pechochar pecho_wchar", "addch"},
        {"ins_wch", "insch"},
        {"addchnstr add_wchstr add_wchnstr", "addchstr"},
        {"add_wchnstr", "add_wchstr"},
        {"echochar echo_wchar pechochar pecho_wchar doupdate wnoutrefresh prefresh", "refresh"},
        {"box_set border border_set", "box"},
        {"hline_set", "hline"},
        {"vline_set", "vline"},
        {"bkgd bkgrnd bkgrndset", "bkgdset"},
        {"bkgrnd", "bkgd"},
        {"attron attr_on attr_set", "attrset"},
        {"clear", "erase"},
        {"subwin", "derwin"},
        {"overlay", "overwrite"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(substitutes); i++) {
        const struct vtp_row *row = vtp_random_function(substitutes[i].common);
        if (!vtp_random_call_is(&edit->call, substitutes[i].rare) ||
            !vtp_random_call_convert(&edit->call, row))
            continue;
        try_edit(edit);
    }
}

/* Most calls only draw something and the last only shows it, so try addstr and refresh. */
static void replace_with_basic_call(struct edit *edit)
{
    const struct vtp_random_call old = edit->call;
    if (vtp_random_call_is(&old, "refresh"))
        return;
    if (edit->index + 1 == edit->shrinker->program->calls->len) {
        edit->call =
            (struct vtp_random_call){.row = vtp_random_function("refresh"), .window = old.window};
        try_edit(edit);
    } else if (!vtp_random_call_is(&old, "addstr")) {
        edit->call = (struct vtp_random_call){.row = vtp_random_function("addstr"),
                                              .window = old.window,
                                              .moves = old.moves,
                                              .to = old.to,
                                              .arguments = {{.length = 1, .text = {'a'}}}};
        try_edit(edit);
    }
}

static void simplify_call(struct shrinker *shrinker, guint index)
{
    struct edit edit = {shrinker, index, *vtp_random_program_call(shrinker->program, index)};
    replace_with_basic_call(&edit);
    simplify_function(&edit);
    if (edit.call.moves) {
        edit.call.moves = false;
        edit.call.to = (struct vtp_pos){0};
        try_edit(&edit);
    }
    lower(&edit, &edit.call.to.row);
    lower(&edit, &edit.call.to.col);
    for (size_t i = 0; vtp_random_call_roles(&edit.call)[i]; i++)
        simplify_argument(&edit, &edit.call.arguments[i]);
}

static void simplify_screen(struct shrinker *shrinker)
{
    static const struct vtp_size sizes[] = {{8, 3}, {8, 5}, {12, 5}, {12, 8}, {20, 8}, {40, 12}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        const struct vtp_size now = shrinker->program->size;
        const struct vtp_size size = {MIN(sizes[i].cols, now.cols), MIN(sizes[i].rows, now.rows)};
        if (size.cols == now.cols && size.rows == now.rows)
            break;
        struct vtp_random_program *candidate = vtp_random_program_copy(shrinker->program);
        candidate->size = size;
        try_program(shrinker, candidate);
    }
    if (shrinker->program->c_locale) {
        struct vtp_random_program *candidate = vtp_random_program_copy(shrinker->program);
        candidate->c_locale = false;
        try_program(shrinker, candidate);
    }
}

bool vtp_shrink(const struct vtp_compare_setup *setup, struct vtp_random_program *program,
                struct vtp_difference *difference, GError **error)
{
    struct shrinker shrinker = {
        .setup = setup, .program = program, .difference = difference, .progressed = true};
    while (shrinker.progressed) {
        shrinker.progressed = false;
        remove_calls(&shrinker);
        remove_windows(&shrinker);
        if (shrinker.progressed)
            continue;
        for (guint i = 0; i < program->calls->len; i++)
            simplify_call(&shrinker, i);
        simplify_screen(&shrinker);
    }
    if (shrinker.error)
        g_propagate_error(error, shrinker.error);
    return !shrinker.error;
}

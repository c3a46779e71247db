/*
 * Greedy shrinking: try a simpler sample, and keep it if the guide allows it and the ports still
 * differ. Any difference will do, except that a crash has to stay one. Every step lowers some
 * count or magnitude, so the rounds end.
 */
#include "compare/shrink.h"

#include "compare/guide.h"

#include <string.h>

struct shrinker {
    const struct vtp_compare_setup *setup;
    struct vtp_sample *sample;
    struct vtp_difference *difference;
    bool progressed;
    GError *error;
};

/* Takes the candidate, and returns whether it became the sample. */
static bool attempt(struct shrinker *shrinker, struct vtp_sample *owned)
{
    g_autoptr(vtp_sample) candidate = owned;
    g_auto(vtp_difference) found = {0};
    bool allowed = false;
    if (shrinker->error || !vtp_guide_vet(shrinker->setup, candidate, &allowed, &shrinker->error) ||
        !allowed || !vtp_difference_find(shrinker->setup, candidate, &found, &shrinker->error))
        return false;
    if (found.kind == VTP_DIFFERENCE_NONE ||
        (shrinker->difference->kind == VTP_DIFFERENCE_CRASH && found.kind != VTP_DIFFERENCE_CRASH))
        return false;

    g_array_set_size(candidate->calls, found.call + 1);
    const struct vtp_sample old_sample = *shrinker->sample;
    *shrinker->sample = *candidate;
    *candidate = old_sample;
    const struct vtp_difference old_difference = *shrinker->difference;
    *shrinker->difference = found;
    found = old_difference;
    return shrinker->progressed = true;
}

static void remove_calls(struct shrinker *shrinker)
{
    for (guint size = MAX(shrinker->sample->calls->len / 2, 1); size > 0; size /= 2) {
        for (guint start = 0; start + size < shrinker->sample->calls->len;) {
            struct vtp_sample *candidate = vtp_sample_copy(shrinker->sample);
            g_array_remove_range(candidate->calls, start, size);
            if (!attempt(shrinker, candidate))
                start += size;
        }
    }
}

/* Drops the call that makes a window, and lets stdscr or an older window stand in for it. */
static bool replace_window(struct shrinker *shrinker, guint index, int stand_in)
{
    struct vtp_sample *candidate = vtp_sample_copy(shrinker->sample);
    const int window = vtp_sample_call(candidate, index)->created;
    g_array_remove_index(candidate->calls, index);
    for (guint i = index; i < candidate->calls->len; i++) {
        struct vtp_sample_call *call = vtp_sample_call(candidate, i);
        if (call->window == window)
            call->window = stand_in;
        if (call->shape->parameters[0] == VTP_PARAMETER_WINDOW &&
            call->arguments[0].number == window)
            call->arguments[0].number = stand_in;
    }
    return attempt(shrinker, candidate);
}

static void remove_windows(struct shrinker *shrinker)
{
    for (guint i = 0; i + 1 < shrinker->sample->calls->len; i++) {
        const struct vtp_sample_call call = *vtp_sample_call(shrinker->sample, i);
        if (call.shape->traits & VTP_SHAPE_CREATES && !replace_window(shrinker, i, 0) &&
            call.window)
            replace_window(shrinker, i, call.window);
    }
}

/* One call being edited. `call` is a scratch copy, which try_edit() keeps or puts back. */
struct edit {
    struct shrinker *shrinker;
    guint index;
    struct vtp_sample_call call;
};

static bool try_edit(struct edit *edit)
{
    const struct vtp_sample *sample = edit->shrinker->sample;
    if (edit->index >= sample->calls->len)
        return false;
    struct vtp_sample *candidate = vtp_sample_copy(sample);
    *vtp_sample_call(candidate, edit->index) = edit->call;
    if (attempt(edit->shrinker, candidate))
        return edit->index < sample->calls->len;
    edit->call = *vtp_sample_call(sample, edit->index);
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
            /* A mark never loses its base. */
            if (at + size < argument->length &&
                vtp_sample_text_kind(argument->text[at + size]) == VTP_TEXT_MARK)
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
    const bool has_default = edit->call.shape->family == VTP_FAMILY_LINE;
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
        const unsigned kind = vtp_sample_text_kind(argument->text[i]);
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
        const struct vtp_shape *shape = vtp_shape_named(substitutes[i].common);
        if (!vtp_sample_call_is(&edit->call, substitutes[i].rare) ||
            !vtp_sample_call_convert(&edit->call, shape))
            continue;
        try_edit(edit);
    }
}

/* Most calls of a minimal sample only put something there, and the last only reveals it. */
static void replace_with_scaffolding(struct edit *edit)
{
    const struct vtp_sample_call old = edit->call;
    if (vtp_sample_call_is(&old, "refresh"))
        return;
    if (edit->index + 1 == edit->shrinker->sample->calls->len) {
        edit->call =
            (struct vtp_sample_call){.shape = vtp_shape_named("refresh"), .window = old.window};
        try_edit(edit);
    } else if (!vtp_sample_call_is(&old, "addstr")) {
        edit->call = (struct vtp_sample_call){.shape = vtp_shape_named("addstr"),
                                              .window = old.window,
                                              .moves = old.moves,
                                              .to = old.to,
                                              .arguments = {{.length = 1, .text = {'a'}}}};
        try_edit(edit);
    }
}

static void simplify_call(struct shrinker *shrinker, guint index)
{
    struct edit edit = {shrinker, index, *vtp_sample_call(shrinker->sample, index)};
    replace_with_scaffolding(&edit);
    simplify_function(&edit);
    if (edit.call.moves) {
        edit.call.moves = false;
        edit.call.to = (struct vtp_pos){0};
        try_edit(&edit);
    }
    lower(&edit, &edit.call.to.row);
    lower(&edit, &edit.call.to.col);
    for (size_t i = 0; edit.call.shape->parameters[i]; i++)
        simplify_argument(&edit, &edit.call.arguments[i]);
}

static void simplify_screen(struct shrinker *shrinker)
{
    static const struct vtp_size sizes[] = {{8, 3}, {8, 5}, {12, 5}, {12, 8}, {20, 8}, {40, 12}};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        const struct vtp_size now = shrinker->sample->size;
        const struct vtp_size size = {MIN(sizes[i].cols, now.cols), MIN(sizes[i].rows, now.rows)};
        if (size.cols == now.cols && size.rows == now.rows)
            break;
        struct vtp_sample *candidate = vtp_sample_copy(shrinker->sample);
        candidate->size = size;
        attempt(shrinker, candidate);
    }
    if (shrinker->sample->c_locale) {
        struct vtp_sample *candidate = vtp_sample_copy(shrinker->sample);
        candidate->c_locale = false;
        attempt(shrinker, candidate);
    }
}

bool vtp_shrink(const struct vtp_compare_setup *setup, struct vtp_sample *sample,
                struct vtp_difference *difference, GError **error)
{
    struct shrinker shrinker = {setup, sample, difference, true, NULL};
    g_array_set_size(sample->calls, difference->call + 1);
    while (shrinker.progressed) {
        shrinker.progressed = false;
        remove_calls(&shrinker);
        remove_windows(&shrinker);
        if (shrinker.progressed)
            continue;
        for (guint i = 0; i < sample->calls->len; i++)
            simplify_call(&shrinker, i);
        simplify_screen(&shrinker);
    }
    if (shrinker.error)
        g_propagate_error(error, shrinker.error);
    return !shrinker.error;
}

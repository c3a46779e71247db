/*
 * Calls meet more often if a program uses few of them. So each program has a few functions as its
 * subjects, which the seeds take in turn, and otherwise keeps to their groups and a few more.
 */
#include "regression/compose.h"

#include "compare/random_program.h"
#include "language/row.h"
#include "regression/choose_terminal.h"
#include "regression/draw_call.h"
#include "regression/draw_repeat.h"
#include "regression/draw_screen.h"
#include "regression/record.h"
#include "regression/scene.h"
#include "regression/survey.h"

#include <string.h>

enum {
    SUBJECTS = 3,
    LINES_IN_A_PROGRAM = 290,
    LEAST_WEIGHT = 4, /* also of the rows that have none */
};

struct plan {
    const struct vtp_row *subjects[SUBJECTS];
    guint64 groups;       /* a bit for each enum vtp_call_group */
    GPtrArray *functions; /* the plain forms in those groups, each as often as its weight */
    GPtrArray *scenes;
    bool handles_signals; /* of its own, from before initscr() */
};

static bool is_in_groups(guint64 groups, const char *function)
{
    const struct vtp_row *row = function ? vtp_row_find(function) : NULL;

    return row && groups >> row->group & 1;
}

static bool has_group_of(const struct plan *plan, const char *function)
{
    return is_in_groups(plan->groups, function);
}

static void choose_taste(struct vtp_author *author)
{
    static const int boundary_percents[] = {0, 3, 6, 12, 25};
    static const int high_pairs[] = {63, 128, 255, 256, 300, 32767, 32768, 40000, 40000, 65535};
    static const int rendition_percents[] = {0, 15, 30, 60};
    static const int wide_percents[] = {10, 25, 25, 60};

    for (unsigned kind = VTP_TEXT_WIDE; kind <= VTP_TEXT_BEYOND_ASCII; kind <<= 1)
        if (vtp_author_chance(author, kind == VTP_TEXT_WIDE ? 55 : 45))
            author->text_kinds |= kind & ~author->builds->left_out_text;
    for (int i = 1; i < (int)G_N_ELEMENTS(author->pairs); i++)
        author->pairs[i] = i;
    if (vtp_author_chance(author, 30)) {
        author->pairs[2] = VTP_AUTHOR_PICK(author, high_pairs) % 1000;
        author->pairs[3] = VTP_AUTHOR_PICK(author, high_pairs);
    }
    author->boundary_percent = VTP_AUTHOR_PICK(author, boundary_percents);
    author->rendition_percent = VTP_AUTHOR_PICK(author, rendition_percents);
    author->wide_percent = VTP_AUTHOR_PICK(author, wide_percents);
}

static void *pick_from(struct vtp_author *author, const GPtrArray *array)
{
    return array->pdata[vtp_author_between(author, 0, (int)array->len - 1)];
}

/* The digest after each line asks it anyway. */
static bool is_state_query(const struct vtp_row *row)
{
    return !(row->traits & VTP_DRAWS) && g_strv_contains(vtp_record_state_queries, row->name);
}

/* The functions that have scenes are those in which a port keeps most state. */
static const struct vtp_row *pick_subject(struct vtp_author *author, const GPtrArray *all,
                                          bool with_scene)
{
    const struct vtp_row *row = NULL;

    for (int tries = 0; tries < 8 && (!row || is_state_query(row)); tries++) {
        const struct vtp_scene *scene =
            &vtp_scenes[vtp_author_between(author, 0, (int)vtp_scene_count - 1)];

        row = !with_scene       ? pick_from(author, all)
              : scene->function ? vtp_builds_row(author->builds, scene->function)
                                : NULL;
    }
    return row ? row : pick_from(author, all);
}

/* The first subject gets all its boundaries, so the seeds take the functions in turn for that. */
static void choose_subjects(struct vtp_author *author, struct plan *plan, const GPtrArray *all,
                            guint32 seed)
{
    const GPtrArray *changed = author->builds->changed_rows;

    plan->subjects[0] = all->pdata[seed % all->len];
    plan->subjects[1] = pick_subject(author, all, true);
    plan->subjects[2] = pick_subject(author, all, false);
    if (changed->len == 0 || !vtp_author_chance(author, 70))
        return;
    plan->subjects[2] = author->favourite = pick_from(author, changed);
    if (vtp_author_chance(author, 25))
        plan->subjects[0] = author->favourite;
}

static bool names_function(const struct vtp_scene *scene, const struct vtp_row *row)
{
    const size_t length = row ? strlen(row->name) : 0;

    for (const char *at = scene->steps; row && (at = strstr(at, row->name)); at += length)
        if ((at == scene->steps || strchr(" /w", at[-1])) && strchr("(/;?*", at[length]))
            return true;
    return false;
}

static void make_plan(struct vtp_author *author, struct plan *plan, guint32 seed)
{
    static const enum vtp_call_group optimised[] = {
        VTP_GROUP_SCROLL, VTP_GROUP_SCROLL, VTP_GROUP_INSERT, VTP_GROUP_ATTRIBUTE, VTP_GROUP_COLOR};
    g_autoptr(GPtrArray) all = g_ptr_array_new();

    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_table[i].forms && !author->builds->unusable[i])
            g_ptr_array_add(all, (void *)&vtp_table[i]);
    plan->groups = 1 << VTP_GROUP_ADD;
    choose_subjects(author, plan, all, seed);
    for (guint i = 0; i < SUBJECTS; i++)
        plan->groups |= (guint64)1 << plan->subjects[i]->group;
    /* A refresh has most to choose from after these. */
    if (author->favourite && author->favourite->group == VTP_GROUP_REFRESH)
        plan->groups |= (guint64)1 << VTP_AUTHOR_PICK(author, optimised);
    plan->groups |= (guint64)1 << vtp_author_between(author, 0, VTP_GROUP_TERMCAP);
    if (vtp_author_chance(author, 9))
        plan->groups |= (guint64)1 << VTP_GROUP_SCREEN;

    const guint64 main_groups = plan->groups & ~((guint64)1 << VTP_GROUP_ADD);
    for (int i = vtp_author_between(author, 1, 5); i > 0; i--)
        plan->groups |= (guint64)1 << vtp_author_between(author, 0, VTP_GROUP_READ_BACK);
    for (guint i = 0; i < all->len; i++) {
        const struct vtp_row *row = all->pdata[i];

        if (plan->groups >> row->group & 1 && vtp_draw_call_fits(author, row))
            for (int n = is_state_query(row) ? 1
                                             : CLAMP(row->weight, LEAST_WEIGHT, 3 * LEAST_WEIGHT);
                 n > 0; n--)
                g_ptr_array_add(plan->functions, (void *)row);
    }
    for (size_t i = 0; i < vtp_scene_count; i++)
        for (int n =
                 has_group_of(plan, vtp_scenes[i].function) +
                 2 * is_in_groups(main_groups, vtp_scenes[i].function) +
                 4 * (vtp_scenes[i].function && names_function(&vtp_scenes[i], author->favourite));
             n > 0; n--)
            g_ptr_array_add(plan->scenes, (char *)vtp_scenes[i].name);
}

static bool uses_terminfo(const struct plan *plan)
{
    return has_group_of(plan, "setupterm") || has_group_of(plan, "tgetent");
}

/* Some time with a terminal and no screen. */
static void add_terminal_alone(struct vtp_author *author)
{
    vtp_scene_play(author, "terminal-alone");
    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_table[i].traits & VTP_NEEDS_NO_SCREEN && vtp_table[i].forms)
            vtp_draw_call(author, &vtp_table[i]);
    vtp_scene_play(author, "delays");
    if (vtp_author_chance(author, 40))
        vtp_scene_play(author, "second-terminal");
}

static void add_calls_without_screen(struct vtp_author *author, const struct plan *plan)
{
    author->has_no_screen = true;
    if (vtp_draw_call_fits(author, plan->subjects[0]))
        vtp_draw_call(author, plan->subjects[0]);
    for (int i = 0; i < 10; i++)
        vtp_scene_play(author, "any");
    author->has_no_screen = false;
}

/* All that a program may do before it has a screen, and then the call that opens one. */
static void add_manual_start(struct vtp_author *author, struct plan *plan)
{
    const struct vtp_builds *builds = author->builds;
    const bool has_newterm = vtp_builds_row(builds, "newterm") != NULL;
    const bool has_terminal_alone = builds->reads_terminfo && vtp_builds_row(builds, "setupterm") &&
                                    vtp_builds_row(builds, "tgetent") &&
                                    vtp_author_chance(author, uses_terminfo(plan) ? 70 : 10);

    for (int i = vtp_author_between(author, -2, 4); i > 0; i--)
        vtp_scene_play(author, "variable");
    if ((plan->handles_signals = vtp_author_chance(author, 25)))
        vtp_scene_play(author, "handlers");
    if (vtp_author_chance(author, 6))
        vtp_scene_play(author, "other-locale");
    if (vtp_author_chance(author, 4))
        vtp_scene_play(author, "input-from-file");
    /* Its standard error may go to the terminal, and only on glibc do two drivers have one name. */
    if (vtp_author_chance(author, 5) && vtp_builds_row(builds, "memory_faults"))
        vtp_scene_play(author, "output-to-file");
    if (vtp_author_chance(author, 50))
        add_calls_without_screen(author, plan);
    vtp_draw_screen_early_calls(author, plan->groups, plan->subjects[0]);
    if (has_terminal_alone)
        add_terminal_alone(author);
    if (has_terminal_alone && vtp_author_chance(author, 50))
        add_calls_without_screen(author, plan);
    if (has_newterm && has_group_of(plan, "newterm"))
        vtp_draw_screen_first(author);
    else
        vtp_author_add(author, "initscr()");
    if (vtp_author_chance(author, 8))
        vtp_scene_play(author, "other-locale");
}

static void add_opening(struct vtp_author *author, struct plan *plan)
{
    g_auto(GStrv) preamble = g_strsplit(VTP_ROLE_PREAMBLE, "\n", -1);

    author->listing->starts_manually =
        has_group_of(plan, "newterm") || vtp_author_chance(author, uses_terminfo(plan) ? 75 : 36);
    if (author->listing->starts_manually)
        add_manual_start(author, plan);
    else
        vtp_draw_screen_early_calls(author, plan->groups, plan->subjects[0]);
    /* A first line that does nothing, so that what initscr() wrote has a line of its own. */
    vtp_listing_add(author->listing, VTP_LINE_EXPRESSION, "LINES");
    author->has_colors = vtp_author_chance(
        author, !vtp_entry_has(author->listing->entry, "colors")                      ? 30
                : has_group_of(plan, "init_pair") || has_group_of(plan, "alloc_pair") ? 95
                                                                                      : 70);
    if (author->has_colors)
        vtp_scene_play(author, "colors");
    for (char **line = preamble; *line; line++)
        vtp_author_add(author, "%s", *line);
    for (int i = vtp_author_between(author, -1, 2); i > 0; i--)
        vtp_scene_play(author, "new-window");
}

static const struct vtp_row *pick_function(struct vtp_author *author, const struct plan *plan)
{
    const struct vtp_row *subject = VTP_AUTHOR_PICK(author, plan->subjects);

    return !vtp_draw_call_fits(author, subject) ||
                   vtp_author_chance(author, is_state_query(subject) ? 95 : 72)
               ? pick_from(author, plan->functions)
               : subject;
}

static bool takes_window(const struct vtp_row *row)
{
    return row->forms > 1 || row->parameters[0] == VTP_ROLE_WIN;
}

/*
 * Most windows are nearly blank and already touched, and that hides a wrong cell or a missing
 * touch. So this tries one function several times on a window that is full, often cut out of
 * another, and often shown before and after each call.
 */
static void add_trial(struct vtp_author *author, const struct plan *plan)
{
    const struct vtp_row *row = pick_function(author, plan);
    const bool shows = vtp_author_chance(author, 55);
    const bool veils = shows && vtp_author_chance(author, 50);

    /* Those that add text are in every program, and so have their turns anyway. */
    for (int tries = 0; tries < 6 && (is_state_query(row) || (tries < 2 && !takes_window(row)) ||
                                      (tries < 2 && row->group == VTP_GROUP_ADD));
         tries++)
        row = pick_function(author, plan);
    vtp_scene_play(author, "ground");
    if (shows)
        vtp_scene_play(author, "show");
    for (int i = vtp_author_between(author, 1, 4); i > 0; i--) {
        if (veils)
            vtp_scene_play(author, "veil");
        if (takes_window(row) && row->forms <= VTP_FORM_MV && vtp_author_chance(author, 60))
            vtp_scene_play(author, "place");
        vtp_draw_call(author, row);
        if (i == 1 || row->traits & (VTP_DRAWS | VTP_CREATES | VTP_RESIZES))
            vtp_scene_play(author, "cells");
        if (shows)
            vtp_scene_play(author, "show");
    }
}

/* A table that a port keeps may have to grow, or fill up. */
static void add_many_calls(struct vtp_author *author, const struct plan *plan)
{
    const struct vtp_row *row = pick_function(author, plan);
    const guint end = author->listing->lines->len + 70;

    for (int i = 0; i < 70 && !takes_window(row) && author->listing->lines->len < end; i++)
        vtp_draw_call(author, row);
}

static void add_step(struct vtp_author *author, const struct plan *plan)
{
    const int choice = vtp_author_between(author, 0, 99);

    if (author->screen && choice < 5) {
        vtp_draw_screen_change(author, plan->groups);
    } else if (choice == 5 && vtp_author_chance(author, 20)) {
        add_many_calls(author, plan);
    } else if (choice < 51) {
        vtp_draw_call(author, pick_function(author, plan));
    } else if (choice < 59) {
        add_trial(author, plan);
    } else if (choice < 69) {
        vtp_scene_play(author, pick_from(author, plan->scenes));
    } else if (choice < 73) {
        vtp_scene_play(author, "any");
    } else if (choice < 76) {
        vtp_scene_play(author, "write");
    } else if (choice < 85) {
        vtp_scene_play(author, "show");
    } else if (choice < 90) {
        vtp_scene_play(author, "cells");
    } else if (choice >= 94) {
        vtp_scene_play(author, "cells");
        vtp_scene_play(author, "other");
    }
}

static void add_ending(struct vtp_author *author, const struct plan *plan)
{
    /* A port may have kept an answer that the calls since then have outdated. */
    for (size_t i = 0; i < SUBJECTS; i++)
        if (!takes_window(plan->subjects[i]))
            vtp_draw_repeat_calls(author, plan->subjects[i], 5);
    vtp_scene_play(author, "all-cells");
    vtp_scene_play(author, "show-all");
    vtp_draw_cell_comparison(author, "curscr");
    vtp_listing_add(author->listing, VTP_LINE_STATEMENT, "memory_faults()");
    if (plan->handles_signals)
        vtp_scene_play(author, "signals");
    /* A port may put the terminal back when it is told to end. That takes a new driver. */
    if (vtp_builds_row(author->builds, "raise") && vtp_author_chance(author, 4)) {
        if (vtp_author_chance(author, 20))
            vtp_author_add(author, "endwin()");
        vtp_listing_add(author->listing, VTP_LINE_SIGNAL,
                        vtp_author_chance(author, 60) ? "INT" : "TERM");
        return;
    }
    if (vtp_author_chance(author, 60))
        vtp_scene_play(author, "delete-all");
    vtp_draw_screen_change(author, plan->groups);
    if (uses_terminfo(plan) && author->builds->reads_terminfo)
        vtp_scene_play(author, "terminal-after-screen");
    else if (vtp_author_chance(author, 12))
        vtp_scene_play(author, "lost-input");
    else if (vtp_author_chance(author, 45))
        vtp_scene_play(author, author->listing->starts_manually ? "restart" : "end");
    if (vtp_draw_call_fits(author, plan->subjects[0]))
        vtp_draw_every_boundary(author, plan->subjects[0], true);
    for (int i = 0; i < 2; i++)
        vtp_draw_extreme_call(author, pick_function(author, plan));
    vtp_listing_add(author->listing, VTP_LINE_STATEMENT, "memory_faults()");
    for (size_t i = 0; i < SUBJECTS; i++)
        if (plan->subjects[i]->traits & VTP_NEEDS_NO_TERMINAL)
            vtp_draw_call(author, plan->subjects[i]);
}

/* The seeds take the constants in turn too. */
static void add_constant(struct vtp_author *author, guint32 seed)
{
    size_t count = 1;

    while (vtp_table[vtp_table_length - count - 1].traits & VTP_CONSTANT)
        count++;
    vtp_draw_call(author, &vtp_table[vtp_table_length - count + seed % count]);
}

struct vtp_listing *vtp_compose(const struct vtp_builds *builds, GHashTable *avoided, guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(GPtrArray) functions = g_ptr_array_new();
    g_autoptr(GPtrArray) scenes = g_ptr_array_new();
    struct plan plan = {.functions = functions, .scenes = scenes};
    struct vtp_author author = {
        .builds = builds, .avoided = avoided, .rand = rand, .listing = vtp_listing_new()};

    make_plan(&author, &plan, seed);
    choose_taste(&author);
    vtp_choose_terminal(&author, plan.groups);
    add_opening(&author, &plan);
    add_constant(&author, seed);
    while (author.listing->lines->len < LINES_IN_A_PROGRAM / 3)
        add_step(&author, &plan);
    vtp_survey(&author, seed);
    while (author.listing->lines->len < LINES_IN_A_PROGRAM)
        add_step(&author, &plan);
    if (vtp_draw_call_fits(&author, plan.subjects[0]))
        vtp_draw_every_boundary(&author, plan.subjects[0], false);
    add_ending(&author, &plan);
    return author.listing;
}

/*
 * Calls meet more often if a program uses few of them. So each program has a few functions as its
 * subjects, which the seeds take in turn, and otherwise keeps to their groups and a few more.
 */
#include "regression/compose.h"

#include "compare/random_program.h"
#include "language/row.h"
#include "regression/draw_call.h"
#include "regression/scene.h"

enum {
    SUBJECTS = 3,
    LINES_IN_A_PROGRAM = 330,
    LEAST_WEIGHT = 4, /* also of the rows that have none */
    HIDING_PATTERNS = 24,
};

struct plan {
    const struct vtp_row *subjects[SUBJECTS];
    guint64 groups;       /* a bit for each enum vtp_call_group */
    GPtrArray *functions; /* the plain forms in those groups, each as often as its weight */
    GPtrArray *scenes;
};

/* Capabilities whose absence makes a curses find another way. Those in a row go together. */
static const char *const alternatives[][5] = {
    {"csr"},
    {"il", "dl"},
    {"il1", "dl1"},
    {"indn", "rin"},
    {"ind"},
    {"ri"},
    {"ich"},
    {"ich1"},
    {"smir", "rmir"},
    {"dch"},
    {"dch1"},
    {"ech"},
    {"rep"},
    {"el"},
    {"el1"},
    {"ed"},
    {"clear"},
    {"bce"},
    {"am"},
    {"xenl"},
    {"smam", "rmam"},
    {"msgr"},
    {"mir"},
    {"sgr"},
    {"sgr0"},
    {"op"},
    {"oc"},
    {"AX"},
    {"setaf", "setab"},
    {"ccc", "initc"},
    {"acsc"},
    {"smacs", "rmacs"},
    {"hpa", "vpa"},
    {"cuf", "cub", "cuu", "cud"},
    {"cuf1"},
    {"cub1"},
    {"cuu1"},
    {"home"},
    {"cr"},
    {"ht", "cbt"},
    {"sc", "rc"},
    {"smcup", "rmcup"},
    {"civis", "cvvis"},
    {"bel"},
    {"flash"},
    {"smso", "rmso"},
    {"rmul", "ritm"},
    {"smkx", "rmkx"},
    {"npc"},
    {"cup"},
};

/* A port is given each entry as a file, so there are only so many patterns for each. */
static void hide_capabilities(struct vtp_listing *listing, guint32 pattern)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(pattern);

    for (size_t i = 0; i < G_N_ELEMENTS(alternatives); i++) {
        const bool is_essential = i + 1 == G_N_ELEMENTS(alternatives);
        const bool hides = g_rand_int_range(rand, 0, is_essential ? 12 : 2 + (int)pattern % 5) == 0;

        for (const char *const *name = alternatives[i]; hides && *name; name++)
            if (vtp_entry_has(listing->entry, *name))
                g_ptr_array_add(listing->hidden, (char *)*name);
    }
}

static bool is_in_groups(guint64 groups, const char *function)
{
    const struct vtp_row *row = function ? vtp_row_find(function) : NULL;

    return row && groups >> row->group & 1;
}

static bool has_group_of(const struct plan *plan, const char *function)
{
    return is_in_groups(plan->groups, function);
}

static void choose_terminal(struct vtp_author *author, const struct plan *plan)
{
    const struct vtp_builds *builds = author->builds;
    struct vtp_listing *listing = author->listing;
    const bool is_large = vtp_author_chance(author, 15);
    const int entry = vtp_author_chance(author, 40)
                          ? 0
                          : vtp_author_between(author, 0, (int)builds->entries->len - 1);

    listing->entry = builds->entries->pdata[entry];
    if (builds->reads_terminfo && vtp_author_chance(author, entry ? 25 : 45))
        hide_capabilities(listing,
                          (guint32)vtp_author_between(author, 1, entry ? 4 : HIDING_PATTERNS) +
                              (guint32)entry * HIDING_PATTERNS);
    listing->size.rows = vtp_author_between(author, 3, is_large ? 24 : 9);
    listing->size.cols = vtp_author_between(author, 6, is_large ? 80 : 24);
    if (has_group_of(plan, "slk_set") && vtp_author_chance(author, 60))
        listing->size.cols = vtp_author_between(author, 64, 90);
    listing->fill = vtp_author_chance(author, 70) ? 0 : 0x5a;
    listing->c_locale =
        vtp_author_chance(author, entry ? 22 : 8) || !vtp_builds_row(builds, "getcchar");
    *vtp_author_add_handle(author, VTP_TYPE_WIN) = (struct vtp_handle){
        .name = "stdscr",
        .type = VTP_TYPE_WIN,
        .size = {listing->size.rows, listing->size.cols},
        .belongs_to_port = true,
    };
    author->window = author->handles;
}

static void choose_taste(struct vtp_author *author)
{
    static const int boundary_percents[] = {0, 3, 6, 12, 25};
    static const int high_pairs[] = {63, 128, 255, 256, 300, 32767, 32768, 40000, 40000, 65535};
    static const int rendition_percents[] = {0, 15, 30, 60};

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
}

static void *pick_from(struct vtp_author *author, const GPtrArray *array)
{
    return array->pdata[vtp_author_between(author, 0, (int)array->len - 1)];
}

/* The others come before initscr(), or change the screen or the terminal. */
static bool fits_anywhere(const struct vtp_row *row)
{
    return !(row->traits & (VTP_EARLY | VTP_NEEDS_NO_TERMINAL));
}

static void make_plan(struct vtp_author *author, struct plan *plan, guint32 seed)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();

    for (size_t i = 0; i < vtp_table_length; i++)
        if (vtp_table[i].forms && !author->builds->unusable[i])
            g_ptr_array_add(all, (void *)&vtp_table[i]);
    plan->groups = 1 << VTP_GROUP_ADD;
    for (guint i = 0; i < SUBJECTS; i++) {
        plan->subjects[i] = i == 0 ? all->pdata[seed % all->len] : pick_from(author, all);
        plan->groups |= (guint64)1 << plan->subjects[i]->group;
    }
    plan->groups |= (guint64)1 << vtp_author_between(author, 0, VTP_GROUP_TERMCAP);

    const guint64 main_groups = plan->groups & ~((guint64)1 << VTP_GROUP_ADD);
    for (int i = vtp_author_between(author, 1, 5); i > 0; i--)
        plan->groups |= (guint64)1 << vtp_author_between(author, 0, VTP_GROUP_READ_BACK);
    for (guint i = 0; i < all->len; i++) {
        const struct vtp_row *row = all->pdata[i];

        if (plan->groups >> row->group & 1 && fits_anywhere(row))
            for (int n = CLAMP(row->weight, LEAST_WEIGHT, 3 * LEAST_WEIGHT); n > 0; n--)
                g_ptr_array_add(plan->functions, (void *)row);
    }
    for (size_t i = 0; i < vtp_scene_count; i++)
        for (int n = has_group_of(plan, vtp_scenes[i].function) +
                     2 * is_in_groups(main_groups, vtp_scenes[i].function);
             n > 0; n--)
            g_ptr_array_add(plan->scenes, (char *)vtp_scenes[i].name);
}

/* What comes before initscr(). Labels are of no use without their call, and filter spoils much. */
static void add_early_calls(struct vtp_author *author, const struct plan *plan)
{
    for (size_t i = 0; i < vtp_table_length; i++) {
        const struct vtp_row *row = &vtp_table[i];
        const bool in_plan = plan->groups >> row->group & 1;
        const bool is_labels = row->group == VTP_GROUP_SOFT_LABEL;
        const bool rips = row->parameters[1] == VTP_ROLE_RIPPED;
        const int percent = is_labels ? (in_plan ? 92 : 4) : (rips ? 6 : 1) * (in_plan ? 4 : 1);

        if (!(row->traits & VTP_EARLY) ||
            (row != plan->subjects[0] && !vtp_author_chance(author, percent)))
            continue;
        for (int count = rips ? vtp_author_between(author, 1, 3) : 1;
             count > 0 && author->handles->size[VTP_AXIS_Y] > 2; count--) {
            vtp_draw_call(author, row);
            author->handles->size[VTP_AXIS_Y] -= is_labels;
        }
    }
}

static bool uses_terminfo(const struct plan *plan)
{
    return has_group_of(plan, "setupterm") || has_group_of(plan, "tgetent");
}

/* In place of initscr(), and perhaps after some time with a terminal and no screen. */
static void add_own_screen(struct vtp_author *author, const struct plan *plan)
{
    const bool waits = uses_terminfo(plan) && author->builds->reads_terminfo &&
                       vtp_builds_row(author->builds, "setupterm") &&
                       vtp_builds_row(author->builds, "tgetent") && vtp_author_chance(author, 60);

    if (waits)
        vtp_scene_play(author, "terminal-alone");
    for (size_t i = 0; waits && i < vtp_table_length; i++)
        if (vtp_table[i].traits & VTP_NEEDS_NO_SCREEN && vtp_table[i].forms)
            vtp_draw_call(author, &vtp_table[i]);
    if (waits || has_group_of(plan, "newterm"))
        vtp_scene_play(author, "newterm");
}

static void add_opening(struct vtp_author *author, const struct plan *plan)
{
    g_auto(GStrv) preamble = g_strsplit(VTP_ROLE_PREAMBLE, "\n", -1);

    add_early_calls(author, plan);
    if (vtp_builds_row(author->builds, "newterm"))
        add_own_screen(author, plan);
    /* A first line that does nothing, so that what initscr() wrote has a line of its own. */
    vtp_listing_add(author->listing, VTP_LINE_EXPRESSION, "LINES");
    author->has_colors = vtp_author_chance(
        author, has_group_of(plan, "init_pair") || has_group_of(plan, "alloc_pair") ? 95 : 70);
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

    return !fits_anywhere(subject) || vtp_author_chance(author, 72)
               ? pick_from(author, plan->functions)
               : subject;
}

static void add_step(struct vtp_author *author, const struct plan *plan)
{
    const int choice = vtp_author_between(author, 0, 99);

    if (choice < 57) {
        vtp_draw_call(author, pick_function(author, plan));
    } else if (choice < 66) {
        vtp_scene_play(author, pick_from(author, plan->scenes));
    } else if (choice < 73) {
        const struct vtp_row *row =
            &vtp_table[vtp_author_between(author, 0, (int)vtp_table_length - 1)];

        if (row->forms && fits_anywhere(row))
            vtp_draw_call(author, row);
    } else if (choice < 76) {
        vtp_scene_play(author, "write");
    } else if (choice < 85) {
        vtp_scene_play(author, "show");
    } else {
        vtp_scene_play(author, "cells");
        if (choice >= 94)
            vtp_scene_play(author, "other");
    }
}

static void add_ending(struct vtp_author *author, const struct plan *plan)
{
    vtp_scene_play(author, "all-cells");
    vtp_scene_play(author, "show-all");
    vtp_draw_cell_comparison(author, "curscr");
    if (vtp_author_chance(author, 60))
        vtp_scene_play(author, "delete-all");
    if (has_group_of(plan, "newterm"))
        vtp_scene_play(author, "second-screen");
    else if (uses_terminfo(plan) && author->builds->reads_terminfo)
        vtp_scene_play(author, "second-terminal");
    else if (vtp_author_chance(author, 40))
        vtp_author_add(author, "endwin()");
    for (int i = 0; i < 4; i++)
        vtp_draw_extreme_call(author, pick_function(author, plan));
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
    choose_terminal(&author, &plan);
    add_opening(&author, &plan);
    add_constant(&author, seed);
    while (author.listing->lines->len < LINES_IN_A_PROGRAM)
        add_step(&author, &plan);
    add_ending(&author, &plan);
    return author.listing;
}

/*
 * Each program draws from its own random part of the API and of the kinds of text (swarm testing).
 * If every program had every call, erasing would undo most states before they became interesting.
 */
#include "compare/generate.h"

#include "compare/random_args.h"

#include <curses.h>

enum {
    ATTEMPTS_PER_CALL = 10,
};

struct generator {
    const struct vtp_compare_setup *setup;
    struct vtp_random_program *program;
    struct vtp_validator *validator;
    struct vtp_random_args args;
    guint64 groups;   /* a bit for each enum vtp_call_group that the program draws from */
    int total_weight; /* of the functions in them */
    GError *error;
};

/* Adds a call with random arguments, if the validator allows it. */
static bool try_call(struct generator *generator, const struct vtp_row *row, int window)
{
    struct vtp_random_call call = {.row = row};
    if (vtp_random_call_has_window(&call))
        call.window = window;
    if (row->traits & VTP_CREATES)
        call.created = vtp_random_args_between(&generator->args, 1, VTP_RANDOM_WINDOWS - 1);
    vtp_random_args_fill(&generator->args, generator->validator, &call);
    if (generator->error || !vtp_validator_allows(generator->validator, &call) ||
        !vtp_validator_run(generator->validator, &call, &generator->error))
        return false;
    g_array_append_val(generator->program->calls, call);
    return true;
}

static bool try_named_call(struct generator *generator, const char *name, int window)
{
    return try_call(generator, vtp_random_function(name), window);
}

static int weight_of(const struct generator *generator, const struct vtp_row *row)
{
    return generator->groups >> row->group & 1 ? row->weight : 0;
}

static const struct vtp_row *choose_function(const struct generator *generator)
{
    int left = vtp_random_args_between(&generator->args, 1, generator->total_weight);
    const struct vtp_row *row = vtp_table;
    while ((left -= weight_of(generator, row)) > 0)
        row++;
    return row;
}

static void choose_groups_and_text(struct generator *generator)
{
    struct vtp_random_args *args = &generator->args;
    /* One draw serves for all groups, so that a seed keeps its program when groups are added. */
    const guint64 bits = g_rand_int(args->random);
    generator->groups =
        bits << 32 | bits | 1U << VTP_GROUP_REFRESH | 1U << VTP_GROUP_MOVE | 1U << VTP_GROUP_ADD;
    for (size_t i = 0; i < vtp_table_length; i++)
        generator->total_weight += weight_of(generator, &vtp_table[i]);
    args->text_kinds = g_rand_int(args->random) & ~generator->setup->filter.text_kinds;
    if (generator->program->c_locale || !vtp_setup_both_have(generator->setup, "add_wch"))
        args->text_kinds &= VTP_TEXT_CONTROL | VTP_TEXT_LINE;
    args->attributes = g_rand_int(args->random) & ~generator->setup->filter.attributes;
    for (int i = 0; i < vtp_random_attribute_count; i++)
        if (!vtp_setup_both_have(generator->setup, vtp_random_attributes[i]))
            args->attributes &= ~(1U << i);
}

static void start_colors(struct generator *generator)
{
    struct vtp_random_args *args = &generator->args;
    if (!(generator->groups >> VTP_GROUP_COLOR & 1) || !has_colors() ||
        !try_named_call(generator, "start_color", 0))
        return;
    args->pairs = VTP_RANDOM_PAIRS;
    args->colors = MIN(COLORS, 256);
    if (vtp_random_args_one_in(args, 2) && try_named_call(generator, "use_default_colors", 0))
        args->lowest_color = -1;
    for (int i = 0; i < 2 * VTP_RANDOM_PAIRS; i++)
        try_named_call(generator, "init_pair", 0);
}

static void add_calls(struct generator *generator)
{
    const struct vtp_random_args *args = &generator->args;
    const guint wanted =
        generator->program->calls->len + (guint)vtp_random_args_between(args, 10, 70);
    int window = 0;
    for (guint i = 0; i < ATTEMPTS_PER_CALL * wanted && generator->program->calls->len < wanted;
         i++) {
        if (!vtp_validator_window(generator->validator, window) || vtp_random_args_one_in(args, 4))
            window = vtp_random_args_window(args, generator->validator);
        const struct vtp_row *row = choose_function(generator);
        /* A window that was covered may be refreshed once it has been touched. */
        if (!try_call(generator, row, window) && row == vtp_random_function("refresh") &&
            try_named_call(generator, "touchwin", window))
            try_call(generator, row, window);
    }
}

/* Ends the program by showing every window, so that all that the calls drew is compared. */
static void show_all_windows(struct generator *generator)
{
    for (int window = 0; window < VTP_RANDOM_WINDOWS; window++) {
        const WINDOW *win = vtp_validator_window(generator->validator, window);
        if (!win)
            continue;
        try_named_call(generator, "getyx", window);
        try_named_call(generator, "touchwin", window);
        try_named_call(generator, is_pad(win) ? "prefresh" : "refresh", window);
    }
}

struct vtp_random_program *vtp_generate(const struct vtp_compare_setup *setup, guint32 seed,
                                        GError **error)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    struct generator generator = {.setup = setup, .args = {.random = random, .pairs = 1}};
    const struct vtp_random_args *args = &generator.args;
    const bool large = vtp_random_args_one_in(args, 8);
    struct vtp_size size;
    size.cols = vtp_random_args_between(args, 8, large ? 80 : 20);
    size.rows = vtp_random_args_between(args, 3, large ? 24 : 8);
    g_autoptr(vtp_random_program) program = generator.program =
        vtp_random_program_new(size, vtp_random_args_one_in(args, 10));
    g_autoptr(vtp_validator) validator = generator.validator =
        vtp_validator_new(setup, program, error);
    if (!validator)
        return NULL;

    choose_groups_and_text(&generator);
    start_colors(&generator);
    add_calls(&generator);
    show_all_windows(&generator);
    if (generator.error) {
        g_propagate_error(error, generator.error);
        return NULL;
    }
    return g_steal_pointer(&program);
}

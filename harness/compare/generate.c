/*
 * Each sample draws from its own random part of the API and of the kinds of text (swarm testing):
 * with everything in every program, erasures would keep the rare meetings from happening.
 */
#include "compare/generate.h"

#include "compare/dice.h"

#include <curses.h>

enum {
    ATTEMPTS_PER_CALL = 10,
};

struct generator {
    const struct vtp_compare_setup *setup;
    struct vtp_sample *sample;
    struct vtp_guide *guide;
    struct vtp_dice dice;
    unsigned families;
    GError *error;
};

static bool offer(struct generator *generator, const struct vtp_shape *shape, int window)
{
    struct vtp_sample_call call = {.shape = shape};
    if (shape->forms != VTP_FORMS_NO_WINDOW)
        call.window = window;
    if (shape->traits & VTP_SHAPE_CREATES)
        call.created = vtp_dice_roll(&generator->dice, 1, VTP_SAMPLE_WINDOWS - 1);
    vtp_dice_fill(&generator->dice, generator->guide, &call);
    if (generator->error || !vtp_guide_allows(generator->guide, &call) ||
        !vtp_guide_take(generator->guide, &call, &generator->error))
        return false;
    g_array_append_val(generator->sample->calls, call);
    return true;
}

static bool offer_named(struct generator *generator, const char *name, int window)
{
    return offer(generator, vtp_shape_named(name), window);
}

static const struct vtp_shape *choose_shape(const struct generator *generator)
{
    int total = 0;
    for (size_t i = 0; i < vtp_shape_count; i++)
        total += generator->families >> vtp_shapes[i].family & 1 ? vtp_shapes[i].weight : 0;
    int left = vtp_dice_roll(&generator->dice, 1, total);
    for (const struct vtp_shape *shape = vtp_shapes;; shape++)
        if (generator->families >> shape->family & 1 && (left -= shape->weight) <= 0)
            return shape;
}

static void choose_repertoire(struct generator *generator)
{
    struct vtp_dice *dice = &generator->dice;
    generator->families = g_rand_int(dice->random) | 1U << VTP_FAMILY_REFRESH |
                          1U << VTP_FAMILY_MOVE | 1U << VTP_FAMILY_ADD;
    dice->text_kinds = g_rand_int(dice->random) & ~generator->setup->without.text_kinds;
    if (generator->sample->c_locale || !vtp_setup_both_have(generator->setup, "add_wch"))
        dice->text_kinds &= VTP_TEXT_CONTROL | VTP_TEXT_LINE;
    dice->attributes = g_rand_int(dice->random) & ~generator->setup->without.attributes;
    for (int i = 0; i < vtp_sample_attribute_count; i++)
        if (!vtp_setup_both_have(generator->setup, vtp_sample_attributes[i]))
            dice->attributes &= ~(1U << i);
}

static void start_colors(struct generator *generator)
{
    struct vtp_dice *dice = &generator->dice;
    if (!(generator->families >> VTP_FAMILY_COLOR & 1) || !has_colors() ||
        !offer_named(generator, "start_color", 0))
        return;
    dice->pairs = VTP_SAMPLE_PAIRS;
    dice->colors = MIN(COLORS, 256);
    if (vtp_dice_one_in(dice, 2) && offer_named(generator, "use_default_colors", 0))
        dice->lowest_color = -1;
    for (int i = 0; i < 2 * VTP_SAMPLE_PAIRS; i++)
        offer_named(generator, "init_pair", 0);
}

static void add_calls(struct generator *generator)
{
    const struct vtp_dice *dice = &generator->dice;
    const guint wanted = generator->sample->calls->len + (guint)vtp_dice_roll(dice, 10, 70);
    int window = 0;
    for (guint i = 0; i < ATTEMPTS_PER_CALL * wanted && generator->sample->calls->len < wanted;
         i++) {
        if (!vtp_guide_window(generator->guide, window) || vtp_dice_one_in(dice, 4))
            window = vtp_dice_window(dice, generator->guide);
        const struct vtp_shape *shape = choose_shape(generator);
        /* A window that was covered may be refreshed once it has been touched. */
        if (!offer(generator, shape, window) && shape == vtp_shape_named("refresh") &&
            offer_named(generator, "touchwin", window))
            offer(generator, shape, window);
    }
}

/* So that nothing that the calls did goes unseen. */
static void show_all_windows(struct generator *generator)
{
    for (int window = 0; window < VTP_SAMPLE_WINDOWS; window++) {
        const WINDOW *win = vtp_guide_window(generator->guide, window);
        if (!win)
            continue;
        offer_named(generator, "getyx", window);
        offer_named(generator, "touchwin", window);
        offer_named(generator, is_pad(win) ? "prefresh" : "refresh", window);
    }
}

struct vtp_sample *vtp_generate(const struct vtp_compare_setup *setup, guint32 seed, GError **error)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    struct generator generator = {.setup = setup, .dice = {.random = random, .pairs = 1}};
    const struct vtp_dice *dice = &generator.dice;
    const bool large = vtp_dice_one_in(dice, 8);
    struct vtp_size size;
    size.cols = vtp_dice_roll(dice, 8, large ? 80 : 20);
    size.rows = vtp_dice_roll(dice, 3, large ? 24 : 8);
    g_autoptr(vtp_sample) sample = generator.sample =
        vtp_sample_new(size, vtp_dice_one_in(dice, 10));
    g_autoptr(vtp_guide) guide = generator.guide = vtp_guide_new(setup, sample, error);
    if (!guide)
        return NULL;

    choose_repertoire(&generator);
    start_colors(&generator);
    add_calls(&generator);
    show_all_windows(&generator);
    if (generator.error) {
        g_propagate_error(error, generator.error);
        return NULL;
    }
    return g_steal_pointer(&sample);
}

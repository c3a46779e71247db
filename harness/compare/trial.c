/* The ports take turns, since a process can hold only one session of the built-in one. */
#include "compare/trial.h"

#include "base/error.h"
#include "compare/player.h"
#include "terminal/terminal.h"

#include <string.h>

struct step {
    guint call;
    guint statement;
    struct vtp_spelled spelled;
    struct vtp_observation first; /* what the first port did */
};

static void clear_observation(struct vtp_observation *observation)
{
    g_free(observation->failure);
    g_free(observation->value);
    vtp_screen_free(observation->screen);
    *observation = (struct vtp_observation){0};
}

static void clear_step(void *step)
{
    g_free(((struct step *)step)->spelled.text);
    clear_observation(&((struct step *)step)->first);
}

void vtp_difference_clear(struct vtp_difference *difference)
{
    clear_observation(&difference->sides[0]);
    clear_observation(&difference->sides[1]);
    difference->kind = VTP_DIFFERENCE_NONE;
}

static bool observe(struct vtp_player *player, const struct vtp_sample *sample,
                    const struct step *step, struct vtp_observation *observation, GError **error)
{
    const struct vtp_sample_call *call = vtp_sample_call(sample, step->call);
    g_autoptr(GError) cause = NULL;
    observation->value = g_strdup(vtp_player_run(player, &step->spelled, &cause));
    if (cause && vtp_error_status(cause) != VTP_FAILED) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (cause) {
        observation->failure = g_strdup(cause->message);
    } else if (call->judge_screen && step->spelled.role == VTP_ROLE_CALL) {
        observation->screen = vtp_screen_copy(vtp_terminal_screen(player->terminal));
        observation->screen->cursor_masked = !call->judge_cursor;
    }
    return true;
}

static enum vtp_difference_kind compare_screens(const struct vtp_screen *a,
                                                const struct vtp_screen *b)
{
    enum vtp_difference_kind kind = VTP_DIFFERENCE_NONE;
    for (int i = 0; i < a->rows * a->cols; i++) {
        if (vtp_cell_equal(&a->cells[i], &b->cells[i]))
            continue;
        if (memcmp(a->cells[i].chars, b->cells[i].chars, sizeof a->cells[i].chars) != 0)
            return VTP_DIFFERENCE_TEXT;
        kind = VTP_DIFFERENCE_STYLE;
    }
    return kind || vtp_screen_cursor_equal(a, b) ? kind : VTP_DIFFERENCE_CURSOR;
}

/* Ports disagree on which functions are void; that is for the suite to judge. */
static bool is_void(const char *value)
{
    return !*value || strcmp(value, "void") == 0;
}

static enum vtp_difference_kind compare(const struct vtp_observation *a,
                                        const struct vtp_observation *b)
{
    if (a->failure || b->failure)
        return VTP_DIFFERENCE_CRASH;
    if (strcmp(a->value, b->value) != 0 && !is_void(a->value) && !is_void(b->value))
        return VTP_DIFFERENCE_VALUE;
    return a->screen ? compare_screens(a->screen, b->screen) : VTP_DIFFERENCE_NONE;
}

/* Adds the steps that the first port takes. What a failed call stored is not read. */
static bool record(struct vtp_player *player, const struct vtp_sample *sample, GArray *steps,
                   GError **error)
{
    for (guint call = 0; call < sample->calls->len; call++) {
        g_autoptr(GArray) statements = vtp_spell_call(vtp_sample_call(sample, call));
        for (guint i = 0; i < statements->len; i++) {
            struct vtp_spelled *spelled = &g_array_index(statements, struct vtp_spelled, i);
            struct step step = {call, i, {spelled->role, g_steal_pointer(&spelled->text)}, {0}};
            const bool observed = observe(player, sample, &step, &step.first, error);
            g_array_append_val(steps, step);
            if (!observed || step.first.failure)
                return observed;
            if (spelled->role == VTP_ROLE_CALL && strcmp(step.first.value, "ERR") == 0)
                break;
        }
    }
    return true;
}

static bool follow(struct vtp_player *player, const struct vtp_sample *sample, GArray *steps,
                   struct vtp_difference *difference, GError **error)
{
    for (guint i = 0; i < steps->len; i++) {
        struct step *step = &g_array_index(steps, struct step, i);
        if (!observe(player, sample, step, &difference->sides[1], error))
            return false;
        difference->kind = compare(&step->first, &difference->sides[1]);
        if (difference->kind != VTP_DIFFERENCE_NONE) {
            difference->call = step->call;
            difference->statement = step->statement;
            difference->sides[0] = step->first;
            step->first = (struct vtp_observation){0};
            return true;
        }
        clear_observation(&difference->sides[1]);
    }
    return true;
}

static struct vtp_player *start(const struct vtp_compare_setup *setup, int side,
                                const struct vtp_sample *sample, GError **error)
{
    g_autoptr(GError) cause = NULL;
    struct vtp_player *player = vtp_player_new(setup->ports[side], setup->entry, sample, &cause);
    if (!player)
        vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s", vtp_port_name(setup->ports[side]),
                      vtp_entry_name(setup->entry), cause->message);
    return player;
}

bool vtp_trial_run(const struct vtp_compare_setup *setup, const struct vtp_sample *sample,
                   struct vtp_difference *difference, GError **error)
{
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(struct step));
    g_array_set_clear_func(steps, clear_step);
    g_autoptr(vtp_player) player = start(setup, 0, sample, error);
    if (!player || !record(player, sample, steps, error))
        return false;
    vtp_player_free(player);
    player = start(setup, 1, sample, error);
    return player && follow(player, sample, steps, difference, error);
}

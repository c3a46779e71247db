/*
 * Each port runs the whole program, and the two records are compared afterwards. The ports take
 * turns, since a process can hold only one session of the built-in one.
 */
#include "compare/difference.h"

#include "base/error.h"
#include "compare/statement_runner.h"
#include "terminal/terminal.h"

#include <string.h>

enum {
    REPLAYS = 16 /* of a port against itself, before it counts as repeatable */
};

struct step_outcome {
    guint call;
    guint statement;
    struct vtp_statement_text source;
    const struct vtp_statement *parsed; /* by the port whose turn it is */
    struct vtp_observation sides[2];
};

static void clear_sides(struct vtp_observation sides[2])
{
    for (int side = 0; side < 2; side++) {
        g_free(sides[side].failure);
        g_free(sides[side].value);
        vtp_screen_free(sides[side].screen);
        sides[side] = (struct vtp_observation){0};
    }
}

static void clear_step(void *step)
{
    g_free(((struct step_outcome *)step)->source.text);
    clear_sides(((struct step_outcome *)step)->sides);
}

void vtp_difference_clear(struct vtp_difference *difference)
{
    clear_sides(difference->sides);
    difference->kind = VTP_DIFFERENCE_NONE;
}

static GArray *list_steps(const struct vtp_random_program *program)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(struct step_outcome));
    g_array_set_clear_func(steps, clear_step);
    for (guint call = 0; call < program->calls->len; call++) {
        g_autoptr(GArray) statements = vtp_to_statements(vtp_random_program_call(program, call));
        for (guint i = 0; i < statements->len; i++) {
            struct vtp_statement_text *source =
                &g_array_index(statements, struct vtp_statement_text, i);
            const struct step_outcome step = {.call = call, .statement = i, .source = *source};
            source->text = NULL;
            g_array_append_val(steps, step);
        }
    }
    return steps;
}

static bool observe(struct vtp_statement_runner *runner, const struct vtp_random_call *call,
                    const struct step_outcome *step, struct vtp_observation *observation,
                    GError **error)
{
    g_autoptr(GError) cause = NULL;
    observation->value = g_strdup(vtp_statement_runner_run(runner, step->parsed, &cause));
    if (cause && vtp_error_status(cause) != VTP_FAILED) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (cause) {
        observation->failure = g_strdup(cause->message);
    } else if (call->judge_screen && step->source.purpose == VTP_PURPOSE_CALL) {
        observation->screen = vtp_screen_copy(vtp_terminal_screen(runner->terminal));
        observation->screen->cursor_masked = !call->judge_cursor;
    }
    return true;
}

static bool run_on_port(const struct vtp_compare_setup *setup, int side,
                        const struct vtp_random_program *program, GArray *steps, GError **error)
{
    g_autoptr(vtp_statement_runner) runner =
        vtp_statement_runner_new(setup->ports[side], setup->entry, program, error);
    if (!runner)
        return false;
    for (guint i = 0; i < steps->len; i++) {
        struct step_outcome *step = &g_array_index(steps, struct step_outcome, i);
        if (!(step->parsed = vtp_statement_runner_add(runner, &step->source, error)))
            return false;
    }
    for (guint i = 0; i < steps->len; i++) {
        struct step_outcome *step = &g_array_index(steps, struct step_outcome, i);
        if (!observe(runner, vtp_random_program_call(program, step->call), step, &step->sides[side],
                     error))
            return false;
        if (step->sides[side].failure)
            break;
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

static enum vtp_difference_kind compare(const struct vtp_random_program *program,
                                        const struct step_outcome *step)
{
    const struct vtp_observation *a = &step->sides[0];
    const struct vtp_observation *b = &step->sides[1];
    const bool judge_value = step->source.purpose == VTP_PURPOSE_READ ||
                             vtp_random_program_call(program, step->call)->judge_result;
    if (a->failure || b->failure)
        return a->failure && b->failure ? VTP_DIFFERENCE_SHARED_CRASH : VTP_DIFFERENCE_CRASH;
    if (judge_value && strcmp(a->value, b->value) != 0 && !is_void(a->value) && !is_void(b->value))
        return VTP_DIFFERENCE_VALUE;
    return a->screen ? compare_screens(a->screen, b->screen) : VTP_DIFFERENCE_NONE;
}

bool vtp_difference_find(const struct vtp_compare_setup *setup,
                         const struct vtp_random_program *program,
                         struct vtp_difference *difference, GError **error)
{
    g_autoptr(GArray) steps = list_steps(program);
    if (!run_on_port(setup, 0, program, steps, error) ||
        !run_on_port(setup, 1, program, steps, error))
        return false;
    bool call_failed = false;
    for (guint i = 0; i < steps->len; i++) {
        struct step_outcome *step = &g_array_index(steps, struct step_outcome, i);
        const enum vtp_difference_kind kind = compare(program, step);
        call_failed &= step->statement > 0;
        /* What a call that gave ERR has stored is not judged. */
        if (vtp_difference_is_crash(kind) || (kind != VTP_DIFFERENCE_NONE && !call_failed)) {
            *difference = (struct vtp_difference){.kind = kind,
                                                  .call = step->call,
                                                  .statement = step->statement,
                                                  .sides = {step->sides[0], step->sides[1]}};
            memset(step->sides, 0, sizeof step->sides);
            break;
        }
        call_failed |= strcmp(step->sides[0].value, "ERR") == 0;
    }
    return true;
}

static bool differs_from_itself(const struct vtp_compare_setup *setup, int side,
                                const struct vtp_random_program *program, bool *differs,
                                GError **error)
{
    struct vtp_compare_setup alone = *setup;
    alone.ports[!side] = setup->ports[side];
    *differs = false;
    for (int i = 0; i < REPLAYS && !*differs; i++) {
        g_auto(vtp_difference) difference = {0};
        /* Forked sessions share their driver's memory layout, so start a new driver. */
        vtp_port_end_idle_drivers(setup->ports[side]);
        if (!vtp_difference_find(&alone, program, &difference, error))
            return false;
        *differs = difference.kind > VTP_DIFFERENCE_SHARED_CRASH;
    }
    return true;
}

bool vtp_difference_is_chance(const struct vtp_compare_setup *setup,
                              const struct vtp_random_program *program, bool *is_chance,
                              GError **error)
{
    *is_chance = setup->is_one_library;
    if (*is_chance || vtp_port_is_builtin(setup->ports[0]) || vtp_port_is_builtin(setup->ports[1]))
        return true;
    return differs_from_itself(setup, 0, program, is_chance, error) &&
           (!*is_chance || differs_from_itself(setup, 1, program, is_chance, error));
}

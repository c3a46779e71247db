#include "compare/guide.h"

#include "compare/exclusion.h"
#include "compare/player.h"
#include "compare/situation.h"

#include <string.h>

struct vtp_guide {
    const struct vtp_compare_setup *setup;
    struct vtp_port *port;
    struct vtp_player *player;
    struct vtp_history history;
    struct vtp_situation situation; /* of the call that was last allowed */
    bool cursor_unknown;
};

struct vtp_guide *vtp_guide_new(const struct vtp_compare_setup *setup,
                                const struct vtp_sample *sample, GError **error)
{
    struct vtp_guide *guide = g_new0(struct vtp_guide, 1);

    guide->setup = setup;
    guide->port = vtp_port_builtin();
    guide->player = vtp_player_new(guide->port, setup->entry, sample, error);
    if (!guide->player) {
        vtp_guide_free(guide);
        return NULL;
    }
    guide->history.windows[0].win = stdscr;
    guide->history.c_locale = sample->c_locale;
    return guide;
}

void vtp_guide_free(struct vtp_guide *guide)
{
    if (!guide)
        return;
    vtp_player_free(guide->player);
    vtp_port_free(guide->port);
    g_free(guide);
}

WINDOW *vtp_guide_window(const struct vtp_guide *guide, int window)
{
    return guide->history.windows[window].win;
}

static bool arguments_exist(const struct vtp_history *history, const struct vtp_sample_call *call)
{
    const bool defines_pair = vtp_sample_call_is(call, "init_pair");
    for (size_t i = 0; call->shape->parameters[i]; i++) {
        const struct vtp_argument *argument = &call->arguments[i];
        if (call->shape->parameters[i] == VTP_PARAMETER_WINDOW &&
            !history->windows[argument->number].win)
            return false;
        if (argument->pair && !defines_pair && !history->pair_defined[argument->pair])
            return false;
    }
    return true;
}

static bool colors_are_ready(const struct vtp_history *history, const struct vtp_sample_call *call)
{
    if (call->shape->family != VTP_FAMILY_COLOR)
        return true;
    if (vtp_sample_call_is(call, "start_color"))
        return !history->in_color;
    if (!history->in_color || !vtp_sample_call_is(call, "init_pair"))
        return history->in_color;
    const int lowest = MIN(call->arguments[1].number, call->arguments[2].number);
    return call->arguments[0].pair != 0 && (lowest >= 0 || history->default_colors);
}

static bool is_valid(const struct vtp_history *history, const struct vtp_sample_call *call)
{
    const unsigned traits = call->shape->traits;
    const WINDOW *win = history->windows[call->window].win;
    if (!win || traits & (is_pad(win) ? VTP_SHAPE_NOT_FOR_PADS : VTP_SHAPE_FOR_PADS))
        return false;
    if (traits & VTP_SHAPE_CREATES && history->windows[call->created].win)
        return false;
    if (vtp_sample_call_is(call, "delwin wresize") && win == stdscr)
        return false;
    if (vtp_sample_call_is(call, "delwin") && vtp_history_has_subwindow(history, win))
        return false;
    return arguments_exist(history, call) && colors_are_ready(history, call);
}

static bool both_can_make(const struct vtp_compare_setup *setup, const struct vtp_sample_call *call)
{
    g_autoptr(GPtrArray) names = vtp_spell_names(call);
    for (guint i = 0; i < names->len; i++)
        if (!vtp_setup_both_have(setup, names->pdata[i]))
            return false;
    return true;
}

static bool is_excluded(const struct vtp_guide *guide, enum vtp_exclusion_effect effect)
{
    const struct vtp_exclusion *exclusion;
    for (size_t i = 0; !guide->situation.moved_outside && (exclusion = vtp_exclusion_at(i)); i++)
        if (guide->setup->exclusions >> i & 1 && exclusion->effect == effect &&
            exclusion->applies(&guide->situation))
            return true;
    return false;
}

bool vtp_guide_allows(struct vtp_guide *guide, const struct vtp_sample_call *call)
{
    const struct vtp_without *without = &guide->setup->without;
    if (!is_valid(&guide->history, call) || vtp_without_forbids(without, call) ||
        !both_can_make(guide->setup, call))
        return false;
    guide->situation = vtp_situation_of(&guide->history, call);
    if (without->overflow && guide->situation.events & VTP_EVENT_FAILS)
        return false;
    return !is_excluded(guide, VTP_EXCLUDE_CALL);
}

static bool run_call(struct vtp_player *player, struct vtp_sample_call *call, GError **error)
{
    g_autoptr(GArray) statements = vtp_spell_call(call);
    for (guint i = 0; i < statements->len; i++) {
        const struct vtp_spelled *spelled = &g_array_index(statements, struct vtp_spelled, i);
        const struct vtp_statement *statement = vtp_player_add(player, spelled, error);
        const char *value = statement ? vtp_player_run(player, statement, error) : NULL;
        if (!value)
            return false;
        call->fails = strcmp(value, "ERR") == 0 || strcmp(value, "NULL") == 0;
        if (spelled->role == VTP_ROLE_CALL)
            break;
    }
    return true;
}

bool vtp_guide_take(struct vtp_guide *guide, struct vtp_sample_call *call, GError **error)
{
    const struct vtp_situation *situation = &guide->situation;
    call->judge_result = !guide->setup->without.results && !is_excluded(guide, VTP_EXCLUDE_RESULT);
    call->judge_screen =
        call->shape->traits & VTP_SHAPE_SHOWS || (situation->stages && situation->draws);
    if (situation->stages)
        guide->cursor_unknown = is_excluded(guide, VTP_EXCLUDE_CURSOR);
    if (!run_call(guide->player, call, error))
        return false;

    const char *created = vtp_sample_window_name(call->created);
    vtp_history_note(&guide->history, situation,
                     call->created ? vtp_session_window(guide->player->session, created) : NULL);
    call->judge_cursor = !guide->cursor_unknown && !is_leaveok(newscr);
    return true;
}

bool vtp_guide_vet(const struct vtp_compare_setup *setup, struct vtp_sample *sample, bool *allowed,
                   GError **error)
{
    struct vtp_guide *guide = vtp_guide_new(setup, sample, error);
    bool ran = guide != NULL;
    *allowed = true;
    for (guint i = 0; ran && *allowed && i < sample->calls->len; i++) {
        struct vtp_sample_call *call = vtp_sample_call(sample, i);
        const bool failed_before = call->fails;
        *allowed = vtp_guide_allows(guide, call);
        ran = !*allowed || vtp_guide_take(guide, call, error);
        *allowed = *allowed && (failed_before || !call->fails);
    }
    vtp_guide_free(guide);
    return ran;
}

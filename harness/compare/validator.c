#include "compare/validator.h"

#include "compare/call_preview.h"
#include "compare/exclusion.h"
#include "compare/statement_runner.h"
#include "language/row.h"

#include <string.h>

struct vtp_validator {
    const struct vtp_compare_setup *setup;
    struct vtp_port *port;
    struct vtp_statement_runner *runner;
    struct vtp_tracked_state state;
    struct vtp_call_preview preview; /* of the call that was last allowed */
    GArray *statements;              /* of that call */
    bool cursor_unknown;
};

struct vtp_validator *vtp_validator_new(const struct vtp_compare_setup *setup,
                                        const struct vtp_random_program *program, GError **error)
{
    struct vtp_validator *validator = g_new0(struct vtp_validator, 1);

    validator->setup = setup;
    validator->port = vtp_port_builtin();
    validator->runner = vtp_statement_runner_new(validator->port, setup->entry, program, error);
    if (!validator->runner) {
        vtp_validator_free(validator);
        return NULL;
    }
    validator->state.windows[0].win = stdscr;
    validator->state.c_locale = program->c_locale;
    return validator;
}

void vtp_validator_free(struct vtp_validator *validator)
{
    if (!validator)
        return;
    g_clear_pointer(&validator->statements, g_array_unref);
    vtp_statement_runner_free(validator->runner);
    vtp_port_free(validator->port);
    g_free(validator);
}

WINDOW *vtp_validator_window(const struct vtp_validator *validator, int window)
{
    return validator->state.windows[window].win;
}

static bool arguments_exist(const struct vtp_tracked_state *state,
                            const struct vtp_random_call *call)
{
    const bool defines_pair = vtp_random_call_is(call, "init_pair");
    for (size_t i = 0; vtp_random_call_roles(call)[i]; i++) {
        const struct vtp_argument *argument = &call->arguments[i];
        if (vtp_random_call_roles(call)[i] == VTP_ROLE_TARGET_WIN &&
            !state->windows[argument->number].win)
            return false;
        if (argument->pair && !defines_pair && !state->pair_defined[argument->pair])
            return false;
    }
    return true;
}

static bool colors_are_ready(const struct vtp_tracked_state *state,
                             const struct vtp_random_call *call)
{
    if (call->row->group != VTP_GROUP_COLOR)
        return true;
    if (vtp_random_call_is(call, "start_color"))
        return !state->in_color;
    if (!state->in_color || !vtp_random_call_is(call, "init_pair"))
        return state->in_color;
    const int lowest = MIN(call->arguments[1].number, call->arguments[2].number);
    return call->arguments[0].pair != 0 && (lowest >= 0 || state->default_colors);
}

static bool is_valid(const struct vtp_tracked_state *state, const struct vtp_random_call *call)
{
    const unsigned traits = call->row->traits;
    const WINDOW *win = state->windows[call->window].win;
    if (!win || traits & (is_pad(win) ? VTP_NOT_FOR_PADS : VTP_FOR_PADS))
        return false;
    if (traits & VTP_CREATES && state->windows[call->created].win)
        return false;
    if (traits & (VTP_DELETES | VTP_RESIZES) && win == stdscr)
        return false;
    if (traits & VTP_DELETES && vtp_tracked_state_has_subwindow(state, win))
        return false;
    return arguments_exist(state, call) && colors_are_ready(state, call);
}

/* Whether both ports have every function and constant that the statement names. */
static bool both_can_run(const struct vtp_compare_setup *setup, const char *statement)
{
    for (const char *at = statement; *at;) {
        const size_t length = strspn(at, VTP_ROW_NAME_CHARACTERS);
        char word[64] = "";
        memcpy(word, at, MIN(length, sizeof word - 1));
        if (length && vtp_row_find(word) && !vtp_setup_both_have(setup, word))
            return false;
        if (*at == '"') /* random text has no quotes in it */
            at = strchr(at + 1, '"');
        at += MAX(length, 1);
    }
    return true;
}

static bool is_excluded(const struct vtp_validator *validator, enum vtp_exclusion_effect effect)
{
    const struct vtp_exclusion *exclusion;
    for (size_t i = 0; !validator->preview.moved_outside && (exclusion = vtp_exclusion_at(i)); i++)
        if (validator->setup->exclusions >> i & 1 && exclusion->effect == effect &&
            exclusion->applies(&validator->preview))
            return true;
    return false;
}

bool vtp_validator_allows(struct vtp_validator *validator, const struct vtp_random_call *call)
{
    const struct vtp_user_filter *filter = &validator->setup->filter;
    if (!is_valid(&validator->state, call) || vtp_user_filter_forbids(filter, call))
        return false;
    g_clear_pointer(&validator->statements, g_array_unref);
    validator->statements = vtp_to_statements(call);
    for (guint i = 0; i < validator->statements->len; i++)
        if (!both_can_run(validator->setup,
                          g_array_index(validator->statements, struct vtp_statement_text, i).text))
            return false;
    validator->preview = vtp_call_preview_of(&validator->state, call);
    if (filter->overflow && validator->preview.events & VTP_EVENT_FAILS)
        return false;
    return !is_excluded(validator, VTP_EXCLUDE_CALL);
}

static bool run_call(struct vtp_statement_runner *runner, const GArray *statements,
                     struct vtp_random_call *call, GError **error)
{
    for (guint i = 0; i < statements->len; i++) {
        const struct vtp_statement_text *source =
            &g_array_index(statements, struct vtp_statement_text, i);
        const struct vtp_statement *statement = vtp_statement_runner_add(runner, source, error);
        const char *value = statement ? vtp_statement_runner_run(runner, statement, error) : NULL;
        if (!value)
            return false;
        call->fails = strcmp(value, "ERR") == 0 || strcmp(value, "NULL") == 0;
        if (source->purpose == VTP_PURPOSE_CALL)
            break;
    }
    return true;
}

bool vtp_validator_run(struct vtp_validator *validator, struct vtp_random_call *call,
                       GError **error)
{
    const struct vtp_call_preview *preview = &validator->preview;
    call->judge_result =
        !validator->setup->filter.results && !is_excluded(validator, VTP_EXCLUDE_RESULT);
    call->judge_screen = call->row->traits & VTP_REFRESHES || (preview->stages && preview->draws);
    if (preview->stages)
        validator->cursor_unknown = is_excluded(validator, VTP_EXCLUDE_CURSOR);
    if (!run_call(validator->runner, validator->statements, call, error))
        return false;

    const char *created = vtp_random_window_name(call->created);
    vtp_tracked_state_note(&validator->state, preview,
                           call->created ? vtp_session_window(validator->runner->session, created)
                                         : NULL);
    call->judge_cursor = !validator->cursor_unknown && !is_leaveok(newscr);
    return true;
}

bool vtp_validator_check_program(const struct vtp_compare_setup *setup,
                                 struct vtp_random_program *program, bool *allowed, GError **error)
{
    struct vtp_validator *validator = vtp_validator_new(setup, program, error);
    bool ran = validator != NULL;
    *allowed = true;
    for (guint i = 0; ran && *allowed && i < program->calls->len; i++) {
        struct vtp_random_call *call = vtp_random_program_call(program, i);
        const bool failed_before = call->fails;
        *allowed = vtp_validator_allows(validator, call);
        ran = !*allowed || vtp_validator_run(validator, call, error);
        *allowed = *allowed && (failed_before || !call->fails);
    }
    vtp_validator_free(validator);
    return ran;
}

#include "compare/player.h"

#include "base/error.h"
#include "base/limit.h"
#include "result/jobs.h"
#include "terminal/terminal.h"

/* A driver has the default limit, so this only ends a worker that hangs in the built-in core. */
#define WORKER_SECONDS (3 * VTP_LIMIT_STEP_SECONDS_DEFAULT)

struct vtp_player *vtp_player_new(struct vtp_port *port, const struct vtp_entry *entry,
                                  const struct vtp_sample *sample, GError **error)
{
    struct vtp_player *player = g_new0(struct vtp_player, 1);
    player->script = vtp_script_new();
    player->terminal = vtp_entry_new_terminal(entry, sample->size.cols, sample->size.rows);
    vtp_terminal_log_effects(player->terminal, false);
    const struct vtp_session_setup setup = {
        .script = player->script,
        .entry = entry,
        .terminal = player->terminal,
        .cols = sample->size.cols,
        .rows = sample->size.rows,
        .locale = sample->c_locale ? "C" : NULL,
    };
    vtp_jobs_step(0, WORKER_SECONDS);
    g_autoptr(GError) cause = NULL;
    player->session = vtp_session_start(port, &setup, &cause);
    if (player->session)
        return player;
    vtp_player_free(player);
    vtp_error_set(error, VTP_CANNOT_RUN, "%s on %s: %s", vtp_port_name(port), vtp_entry_name(entry),
                  cause->message);
    return NULL;
}

void vtp_player_free(struct vtp_player *player)
{
    if (!player)
        return;
    vtp_session_end(player->session);
    vtp_terminal_free(player->terminal);
    vtp_script_free(player->script);
    g_free(player);
}

const struct vtp_statement *vtp_player_add(struct vtp_player *player,
                                           const struct vtp_spelled *spelled, GError **error)
{
    /* An expression alone is no statement, but a check gives the value of its left side. */
    g_autofree char *check = spelled->role == VTP_ROLE_READ
                                 ? g_strconcat(spelled->text, " == ", spelled->text, NULL)
                                 : NULL;
    const struct vtp_statement *statement =
        vtp_script_add(player->script, check ? check : spelled->text, error);
    if (statement)
        vtp_session_announce(player->session, statement);
    else
        g_prefix_error(error, "cannot generate `%s`: ", spelled->text);
    return statement;
}

const char *vtp_player_run(struct vtp_player *player, const struct vtp_statement *statement,
                           GError **error)
{
    struct vtp_outcome outcome;
    vtp_jobs_step(0, WORKER_SECONDS);
    return vtp_session_run(player->session, statement, &outcome, error) ? outcome.value : NULL;
}

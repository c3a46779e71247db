/* A session of a port on a terminal of its own, which takes statements as text. */
#ifndef VTP_COMPARE_PLAYER_H
#define VTP_COMPARE_PLAYER_H

#include "compare/sample.h"
#include "compare/spell.h"
#include "port/port.h"

struct vtp_player {
    struct vtp_script *script;
    struct vtp_terminal *terminal;
    struct vtp_session *session;
};

/* Takes the size and the locale from the sample. */
struct vtp_player *vtp_player_new(struct vtp_port *port, const struct vtp_entry *entry,
                                  const struct vtp_sample *sample, GError **error);
void vtp_player_free(struct vtp_player *player);

/* Parses a statement that will be run after those added before it. The player owns the result. */
const struct vtp_statement *vtp_player_add(struct vtp_player *player,
                                           const struct vtp_spelled *spelled, GError **error);
/* The statement's value, as in struct vtp_outcome, or NULL with an error. */
const char *vtp_player_run(struct vtp_player *player, const struct vtp_statement *statement,
                           GError **error);

typedef struct vtp_player vtp_player;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_player, vtp_player_free)

#endif

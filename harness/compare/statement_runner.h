/* A session of a port on a terminal of its own, which takes statements as text. */
#ifndef VTP_COMPARE_STATEMENT_RUNNER_H
#define VTP_COMPARE_STATEMENT_RUNNER_H

#include "compare/random_program.h"
#include "compare/to_statement.h"
#include "port/port.h"

struct vtp_statement_runner {
    struct vtp_script *script;
    struct vtp_terminal *terminal;
    struct vtp_session *session;
};

/* Takes the size and the locale from the program. */
struct vtp_statement_runner *vtp_statement_runner_new(struct vtp_port *port,
                                                      const struct vtp_entry *entry,
                                                      const struct vtp_random_program *program,
                                                      GError **error);
void vtp_statement_runner_free(struct vtp_statement_runner *runner);

/* Parses a statement that will be run after those added before it. The runner owns the result. */
const struct vtp_statement *vtp_statement_runner_add(struct vtp_statement_runner *runner,
                                                     const struct vtp_statement_text *source,
                                                     GError **error);
/* The statement's value, as in struct vtp_outcome, or NULL with an error. */
const char *vtp_statement_runner_run(struct vtp_statement_runner *runner,
                                     const struct vtp_statement *statement, GError **error);

typedef struct vtp_statement_runner vtp_statement_runner;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_statement_runner, vtp_statement_runner_free)

#endif

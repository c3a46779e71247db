/*
 * The call language. A script is a list of statements and the variables that they declare; it is
 * parsed once and runs on any port. docs/calls.md has the grammar.
 *
 *     w = newwin(3, 10, 1, 1)      mvwaddch(w, 0, 0, 'x' | A_BOLD) == OK      text == "hello"
 */
#ifndef VTP_LANGUAGE_SCRIPT_H
#define VTP_LANGUAGE_SCRIPT_H

#include "base/spelling.h"

#include <glib.h>
#include <stdbool.h>

struct vtp_script;
struct vtp_statement;

struct vtp_script *vtp_script_new(void);
void vtp_script_free(struct vtp_script *script);

/*
 * These three come before the first statement; docs/scenarios.md describes them as settings. Each
 * adds an early statement that calls nothing.
 */
void vtp_script_start_manually(struct vtp_script *script);
void vtp_script_simulate_clock(struct vtp_script *script);
void vtp_script_guard_memory(struct vtp_script *script, int fill);

/*
 * Parses one statement, which may end in `;` and in a `#` comment. The script owns it. An error is
 * VTP_BAD_INPUT with the cause and the remedy, but without file and line.
 */
const struct vtp_statement *vtp_script_add(struct vtp_script *script, const char *text,
                                           GError **error);

/*
 * Whether text is meant as a statement: a name before `(`, `[`, `=` or a comparison.
 * It tells the call `move(1, 0)` from the words `move cursor`.
 */
bool vtp_script_is_statement(const char *text);

/* The function that it calls, or NULL if it only checks or sets a variable. */
const char *vtp_statement_function(const struct vtp_statement *statement);
bool vtp_statement_has_check(const struct vtp_statement *statement);
/* Whether updating the terminal is part of the call's job: refresh, doupdate, getch, endwin ... */
bool vtp_statement_refreshes(const struct vtp_statement *statement);
/*
 * Whether C has to make the call before initscr(), as with slk_init. These statements stand first
 * in a script. A session makes the calls as it starts, and running one then gives its result.
 */
bool vtp_statement_is_early(const struct vtp_statement *statement);

/* Whether it asks about the simulated clock or guarded memory, which a C program lacks. */
bool vtp_statement_asks_driver(const struct vtp_statement *statement);

/* Appends one C expression without `;`. With a check, it is true when the check holds. */
void vtp_statement_append_c(const struct vtp_statement *statement, GString *out);

/* The names of the call table, in its order; NULL past the last. */
const char *vtp_script_function_name(size_t index);
/* Offers every function's name. */
void vtp_script_offer_functions(struct vtp_spelling *spelling);

typedef struct vtp_script vtp_script;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_script, vtp_script_free)

#endif

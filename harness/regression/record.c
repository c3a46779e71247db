#include "regression/record.h"

#include "base/error.h"
#include "driver/conditions.h"
#include "driver/digest.h"
#include "language/call_parser.h"
#include "language/literal.h"

#include <stdlib.h>
#include <string.h>

/* What seems to hang here has the whole time limit of `check` before it is reported. */
enum {
    CALL_MILLISECONDS = 50, /* of processor time */
    CALL_SECONDS = 2,
    WIPED_CALL_SECONDS = 30,
};

const char *const vtp_record_state_queries[] = {
    "getcury",
    "getcurx",
    "getmaxy",
    "getmaxx",
    "getbegy",
    "getbegx",
    "getpary",
    "getparx",
    "getattrs",
    "wattr_get",
    "getbkgd",
    "wgetbkgrnd",
    "wgetscrreg",
    "wgetdelay",
    "wgetparent",
    "is_cleared",
    "is_idcok",
    "is_idlok",
    "is_immedok",
    "is_keypad",
    "is_leaveok",
    "is_nodelay",
    "is_notimeout",
    "is_pad",
    "is_scrollok",
    "is_subwin",
    "is_syncok",
    "is_wintouched",
    "is_linetouched",
    "LINES",
    "COLS",
    "COLORS",
    "COLOR_PAIRS",
    "TABSIZE",
    "ESCDELAY",
    "isendwin",
    "is_cbreak",
    "is_echo",
    "is_nl",
    "is_raw",
    "milliseconds_waited",
    NULL,
};
const char *const vtp_record_cell_queries[] = {"mvwin_wch", "mvwinch", NULL};

struct vtp_runnable {
    const struct vtp_listing *listing;
    struct vtp_script *script;
    GArray *statements; /* of struct vtp_statement, for each line; an action's has no code */
};

struct compilation {
    struct vtp_runnable *runnable;
    GArray *unusable;    /* of size_t: rows */
    GString *digests[2]; /* the instruction, without the cells and with them */
    GString *code;
};

static void emit_digest(GString *code, const struct vtp_builds *builds, bool state, bool cells)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    const char *const *lists[] = {state ? vtp_record_state_queries : NULL,
                                  state && cells ? vtp_record_cell_queries : NULL};
    guint64 count = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        /* A cell is read in one way only, since that takes most of a digest's time. */
        for (const char *const *name = lists[i]; name && *name; name++) {
            const struct vtp_row *row = vtp_builds_row(builds, *name);

            if (row)
                vtp_call_parser_emit(rows, (guint64)(row - vtp_table));
            count += row != NULL;
            if (row && *name == vtp_record_cell_queries[0])
                break;
        }
    }
    vtp_call_parser_emit(code, VTP_OP_DIGEST, count);
    g_string_append_len(code, rows->str, (gssize)rows->len);
}

static void emit_window(GString *code, const struct vtp_script *script, const char *name)
{
    const struct vtp_row *constant = name ? vtp_row_find(name) : NULL;
    struct vtp_place place = {.variable = name ? g_hash_table_lookup(script->by_name, name) : NULL};

    if (!name || strcmp(name, "stdscr") == 0)
        vtp_call_parser_emit(code, VTP_OP_NUMBER, 1);
    else if (constant)
        vtp_call_parser_emit(code, VTP_OP_CALL, (guint64)(constant - vtp_table), 0);
    else if (place.variable && !place.variable->is_deleted)
        (void)vtp_variable_emit_value(code, &place);
    else
        vtp_call_parser_emit(code, VTP_OP_NULL);
}

/* The parsed statement, between the instructions that set its conditions and digest its results. */
static struct vtp_statement wrap(struct compilation *compilation, const struct vtp_line *line,
                                 const struct vtp_statement *parsed)
{
    const struct vtp_runnable *runnable = compilation->runnable;
    const struct vtp_listing *listing = runnable->listing;
    const GString *digest = compilation->digests[line->reads_cells];
    GString *code = g_string_truncate(compilation->code, 0);
    struct vtp_statement statement = *parsed;

    if (vtp_statement_is_early(parsed))
        return statement;
    vtp_call_parser_emit(code, VTP_OP_CONDITIONS,
                         listing->wipes_stack ? WIPED_CALL_SECONDS * 1000 : CALL_MILLISECONDS);
    if (listing->wipes_stack)
        vtp_call_parser_emit(code, VTP_OP_WIPE_STACK, (guint64)listing->fill);
    g_string_append_len(code, parsed->code, (gssize)parsed->code_length);
    emit_window(code, runnable->script, line->window);
    g_string_append_len(code, digest->str, (gssize)digest->len);
    statement.code =
        g_string_chunk_insert_len(runnable->script->texts, code->str, (gssize)code->len);
    statement.code_length = code->len;
    return statement;
}

static bool forget_unusable_rows(const struct compilation *compilation)
{
    bool *uses = compilation->runnable->script->uses, used = false;

    for (guint i = 0; i < compilation->unusable->len; i++) {
        used |= uses[g_array_index(compilation->unusable, size_t, i)];
        uses[g_array_index(compilation->unusable, size_t, i)] = false;
    }
    return used;
}

/* False if it has to be done again, since a line that is gone may have declared a variable. */
static bool compile_lines(struct compilation *compilation, struct vtp_listing *listing)
{
    struct vtp_runnable *runnable = compilation->runnable;
    bool is_clean = true;

    for (guint i = 0; i < listing->lines->len;) {
        const struct vtp_line *line = vtp_listing_line(listing, i);
        const bool is_action = line->kind == VTP_LINE_SEND || line->kind == VTP_LINE_RESIZE;
        /* An expression alone is no statement, but a check gives the value of its left side. */
        g_autofree char *check =
            line->kind == VTP_LINE_EXPRESSION
                ? g_strconcat(line->text, " == ", line->equal ? line->equal : line->text, NULL)
            : line->kind == VTP_LINE_SIGNAL ? g_strdup_printf("raise(SIG%s)", line->text)
                                            : NULL;
        const struct vtp_statement *parsed =
            is_action ? NULL : vtp_script_add(runnable->script, check ? check : line->text, NULL);

        if (forget_unusable_rows(compilation) || (!parsed && !is_action)) {
            is_clean &= !parsed;
            vtp_listing_remove(listing, i, 1);
            continue;
        }

        const struct vtp_statement statement =
            parsed ? wrap(compilation, line, parsed) : (struct vtp_statement){0};
        g_array_append_val(runnable->statements, statement);
        i++;
    }
    return is_clean;
}

static struct vtp_script *new_script(const struct vtp_listing *listing)
{
    struct vtp_script *script = vtp_script_new();

    vtp_script_guard_memory(script, listing->fill);
    vtp_script_simulate_clock(script);
    if (listing->starts_manually)
        vtp_script_start_manually(script);
    return script;
}

struct vtp_runnable *vtp_runnable_new(const struct vtp_builds *builds, struct vtp_listing *listing,
                                      enum vtp_digests digests)
{
    struct vtp_runnable *runnable = g_new(struct vtp_runnable, 1);
    g_autoptr(GArray) unusable = g_array_new(FALSE, FALSE, sizeof(size_t));
    g_autoptr(GString) state = g_string_new(NULL);
    g_autoptr(GString) cells = g_string_new(NULL);
    g_autoptr(GString) code = g_string_new(NULL);
    struct compilation compilation = {
        .runnable = runnable, .unusable = unusable, .digests = {state, cells}, .code = code};

    *runnable = (struct vtp_runnable){
        .listing = listing,
        .statements = g_array_new(FALSE, FALSE, sizeof(struct vtp_statement)),
    };
    for (size_t i = 0; i < vtp_table_length; i++)
        if (builds->unusable[i])
            g_array_append_val(unusable, i);
    emit_digest(state, builds, digests == VTP_DIGEST_WINDOWS_TOO, false);
    emit_digest(cells, builds, digests == VTP_DIGEST_WINDOWS_TOO, true);
    do {
        vtp_script_free(runnable->script);
        runnable->script = new_script(listing);
        g_array_set_size(runnable->statements, 0);
    } while (!compile_lines(&compilation, listing));
    return runnable;
}

void vtp_runnable_free(struct vtp_runnable *runnable)
{
    if (!runnable)
        return;
    vtp_script_free(runnable->script);
    g_array_unref(runnable->statements);
    g_free(runnable);
}

const struct vtp_script *vtp_runnable_script(const struct vtp_runnable *runnable)
{
    return runnable->script;
}

struct vtp_size vtp_record_new_size(const struct vtp_line *line)
{
    char *end;
    const int cols = (int)strtol(line->text, &end, 10);

    return (struct vtp_size){.cols = cols, .rows = (int)strtol(end + 1, NULL, 10)};
}

static const struct vtp_statement *statement_at(const struct vtp_runnable *runnable, guint index)
{
    return &g_array_index(runnable->statements, struct vtp_statement, index);
}

static bool run_action(struct vtp_session *session, const struct vtp_line *line, GError **error)
{
    if (line->kind == VTP_LINE_RESIZE) {
        const struct vtp_size size = vtp_record_new_size(line);

        return vtp_session_resize(session, size.cols, size.rows, error);
    }

    g_autoptr(GString) bytes = g_string_new(NULL);
    const char *literal = line->text;
    return vtp_literal_read_string(&literal, bytes, error) &&
           vtp_session_send(session, bytes->str, bytes->len, error);
}

static void keep_outcome(struct vtp_record *record, const struct vtp_outcome *outcome,
                         size_t bytes_end)
{
    const size_t length = strlen(outcome->outputs);
    const size_t digits = length >= (size_t)2 * VTP_DIGEST_DIGITS ? VTP_DIGEST_DIGITS : 0;
    const char *digests = outcome->outputs + length - 2 * digits;
    const struct vtp_observed observed = {
        .value = g_string_chunk_insert(record->strings, outcome->value),
        .outputs = g_string_chunk_insert_len(record->strings, outcome->outputs,
                                             digests - outcome->outputs),
        .window_digest = g_string_chunk_insert_len(record->strings, digests, (gssize)digits),
        .tty_digest = g_string_chunk_insert(record->strings, digests + digits),
        .is_mishap = strcmp(outcome->outputs, VTP_MISHAP) == 0,
        .bytes_end = bytes_end,
    };

    g_array_append_val(record->lines, observed);
}

static bool run_lines(const struct vtp_runnable *runnable, struct vtp_session *session,
                      struct vtp_record *record, GError **error)
{
    const guint count = runnable->statements->len;

    for (guint i = 0, announced = 0; i < count; i++) {
        struct vtp_outcome outcome = {.value = "", .outputs = ""};

        /* The driver works ahead, up to the next input or resize. */
        for (announced = MAX(announced, i);
             announced < count && statement_at(runnable, announced)->code; announced++)
            vtp_session_announce(session, statement_at(runnable, announced));
        if (!(statement_at(runnable, i)->code
                  ? vtp_session_run(session, statement_at(runnable, i), &outcome, error)
                  : run_action(session, vtp_listing_line(runnable->listing, i), error)))
            return false;
        if (outcome.held && vtp_listing_line(runnable->listing, i)->equal)
            outcome.value = vtp_listing_line(runnable->listing, i)->equal;
        keep_outcome(record, &outcome, vtp_session_bytes(session)->len);
    }
    return true;
}

/* If a signal's line has ended the process as such a signal may, that is the line's value. */
static bool keep_ending(struct vtp_record *record, const struct vtp_listing *listing,
                        const char *failure)
{
    static const char exited[] = "exited with status ";
    const struct vtp_line *line = vtp_listing_line(listing, record->lines->len);
    g_autofree char *killed = g_strconcat("crashed with SIG", line->text, NULL);
    const char *status = strstr(failure, exited);

    if (line->kind != VTP_LINE_SIGNAL || (!status && !strstr(failure, killed)))
        return false;

    g_autofree char *value =
        status ? g_strdup_printf("exit %ld", strtol(status + strlen(exited), NULL, 10))
               : g_strconcat("exit signal ", line->text, NULL);
    keep_outcome(record, &(struct vtp_outcome){.value = value, .outputs = ""}, record->bytes->len);
    return true;
}

struct vtp_record *vtp_record_run(const struct vtp_runnable *runnable, struct vtp_port *port,
                                  GError **error)
{
    const struct vtp_listing *listing = runnable->listing;
    const struct vtp_entry *entry = vtp_listing_entry(listing);
    struct vtp_record *record = g_new0(struct vtp_record, 1);

    g_autoptr(GError) cause = NULL;
    const struct vtp_session_setup setup = {
        .script = runnable->script,
        .entry = entry,
        .on_tty = true,
        .cols = listing->size.cols,
        .rows = listing->size.rows,
        .locale = listing->c_locale ? "C" : NULL,
        .step_seconds = listing->wipes_stack ? WIPED_CALL_SECONDS : CALL_SECONDS,
    };

    record->lines = g_array_new(FALSE, FALSE, sizeof(struct vtp_observed));
    record->strings = g_string_chunk_new(8192);
    record->bytes = g_string_new(NULL);

    g_autoptr(vtp_session) session = vtp_session_start(port, &setup, &cause);
    record->started = session != NULL;
    if (session) {
        (void)run_lines(runnable, session, record, &cause);
        g_string_append_len(record->bytes, vtp_session_bytes(session)->str,
                            (gssize)vtp_session_bytes(session)->len);
    }
    if (cause && vtp_error_status(cause) != VTP_FAILED) {
        g_propagate_error(error, g_steal_pointer(&cause));
        vtp_record_free(record);
        return NULL;
    }
    if (cause && !(record->started && keep_ending(record, listing, cause->message)))
        record->failure = g_strdup(cause->message);
    return record;
}

enum vtp_line_mishap vtp_record_mishap(const struct vtp_record *record, guint index)
{
    if (index >= record->lines->len)
        return VTP_LINE_STALLED;
    if (!vtp_record_line(record, index)->is_mishap)
        return VTP_LINE_RAN;

    const char *why = vtp_record_line(record, index)->value;
    if (strcmp(why, VTP_MISHAP_CRASH) == 0 || strcmp(why, VTP_MISHAP_CURSOR) == 0 ||
        strcmp(why, "waited for what never comes") == 0)
        return VTP_LINE_CRASHED;
    if (strcmp(why, VTP_MISHAP_HANG) == 0 || strcmp(why, "waited for input") == 0)
        return VTP_LINE_STALLED;
    return strcmp(why, VTP_MISHAP_TOO_MANY) == 0 ? VTP_LINE_SKIPPED : VTP_LINE_REFUSED;
}

bool vtp_record_has_hung(const struct vtp_record *record)
{
    for (guint i = 0; i < record->lines->len; i++)
        if (vtp_record_failed_at(record, i) &&
            strcmp(vtp_record_line(record, i)->value, VTP_MISHAP_HANG) == 0)
            return true;
    return record->failure && strstr(record->failure, VTP_MISHAP_HANG);
}

void vtp_record_free(struct vtp_record *record)
{
    if (!record)
        return;
    g_array_unref(record->lines);
    g_string_chunk_free(record->strings);
    g_string_free(record->bytes, TRUE);
    g_free(record->failure);
    g_free(record);
}

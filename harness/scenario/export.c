#include "scenario/export.h"

#include "base/error.h"
#include "base/text.h"
#include "language/c_source.h"
#include "language/literal.h"
#include "platform/host_signal.h"
#include "platform/tty_state.h"
#include "scenario/include.h"
#include "scenario/need.h"
#include "scenario/step.h"

#include <string.h>

static const char includes[] =
    "#ifndef _XOPEN_SOURCE\n"
    "#define _XOPEN_SOURCE 700\n"
    "#endif\n"
    "#if !defined _XOPEN_SOURCE_EXTENDED && !(defined __sun && defined _XOPEN_SOURCE)\n"
    "#define _XOPEN_SOURCE_EXTENDED 1\n"
    "#endif\n\n"
    "#include <locale.h>\n"
    "#include <poll.h>\n"
    "#include <signal.h>\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "#include <string.h>\n"
    "#include <termios.h>\n"
    "#include <unistd.h>\n"
    "#include <wchar.h>\n\n"
    "#include <curses.h>\n";

/* The helpers. A program gets only those that it uses. None of them calls curses. */

static const char check_helper[] =
    "static char scenario_failures[4096];\n\n"
    "static void scenario_check(int held, const char *line)\n"
    "{\n"
    "    size_t used = strlen(scenario_failures);\n"
    "    if (!held)\n"
    "        snprintf(scenario_failures + used, sizeof scenario_failures - used,\n"
    "                 \"did not hold: %s\\n\", line);\n"
    "}\n\n";

static const char pause_helper[] =
    "// Leaves the screen to be looked at until a key is pressed, unless input is waiting.\n"
    "static void scenario_pause(void)\n"
    "{\n"
    "    struct pollfd input = {0, POLLIN, 0};\n"
    "    struct termios saved, keywise;\n"
    "    char key[32];\n"
    "    if (poll(&input, 1, 0) != 0 || tcgetattr(0, &saved) != 0)\n"
    "        return;\n"
    "    keywise = saved;\n"
    "    keywise.c_lflag &= ~(tcflag_t)(ICANON | ECHO);\n"
    "    keywise.c_cc[VMIN] = 1;\n"
    "    tcsetattr(0, TCSANOW, &keywise);\n"
    "    if (poll(&input, 1, 0) == 0 && read(0, key, sizeof key) < 0)\n"
    "        key[0] = 0;\n"
    "    tcsetattr(0, TCSANOW, &saved);\n"
    "}\n\n";

static const char input_helper[] = "static void scenario_await_input(void)\n"
                                   "{\n"
                                   "    struct pollfd input = {0, POLLIN, 0};\n"
                                   "    poll(&input, 1, -1);\n"
                                   "}\n\n";

static const char write_helper[] = "// Writes to the terminal behind the library's back.\n"
                                   "static void scenario_write(const char *bytes, size_t length)\n"
                                   "{\n"
                                   "    struct termios saved, plain;\n"
                                   "    int is_tty = tcgetattr(1, &saved) == 0;\n"
                                   "    if (is_tty) {\n"
                                   "        plain = saved;\n"
                                   "        plain.c_oflag &= ~(tcflag_t)OPOST;\n"
                                   "        tcsetattr(1, TCSADRAIN, &plain);\n"
                                   "    }\n"
                                   "    if (write(1, bytes, length) < 0)\n"
                                   "        perror(\"write\");\n"
                                   "    if (is_tty)\n"
                                   "        tcsetattr(1, TCSADRAIN, &saved);\n"
                                   "}\n\n";

static const char tty_helper[] = "static struct termios scenario_tty(void)\n"
                                 "{\n"
                                 "    struct termios modes = {0};\n"
                                 "    tcgetattr(0, &modes);\n"
                                 "    return modes;\n"
                                 "}\n\n";

struct exporter {
    const struct vtp_scenario *scenario;
    GString *body;
    GString *inputs; /* comment lines that say what the user has to do */
    bool checks;
    bool pauses;
    bool reads;
    bool writes;
    bool resizes;
    bool reads_tty;
};

/* A backslash, or its trigraph, at the end of a // comment would swallow the next line. */
static void append_comment(GString *out, const char *indent, const char *text)
{
    g_autofree char *trimmed = g_strchomp(g_strdelimit(g_strdup(text), "\t", ' '));

    g_string_append_printf(out, "%s//%s", indent, *trimmed ? " " : "");
    vtp_text_append_visible(out, trimmed, -1);
    if (g_str_has_suffix(trimmed, "\\") || g_str_has_suffix(trimmed, "?\?/"))
        g_string_append_c(out, '$');
    g_string_append_c(out, '\n');
}

G_GNUC_PRINTF(2, 3) static void append_note(GString *out, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    append_comment(out, "", text);
}

static void export_check(struct exporter *exporter, const struct vtp_step *step, const char *test)
{
    g_autofree char *source =
        vtp_line_reader_without_comment(exporter->scenario->file->lines[step->line - 1]);
    g_autofree char *place = vtp_include_name_line(exporter->scenario, step->line);
    g_autofree char *label = g_strdup_printf("%s: %s", place, source);

    exporter->checks = true;
    g_string_append_printf(exporter->body, "    scenario_check(%s,\n                   ", test);
    vtp_literal_append_string(exporter->body, label, strlen(label));
    g_string_append(exporter->body, ");\n");
}

static void export_statement(struct exporter *exporter, const struct vtp_step *step)
{
    g_autoptr(GString) code = g_string_new(NULL);

    vtp_statement_append_c(step->statement, code);
    if (vtp_statement_asks_driver(step->statement))
        append_comment(exporter->body, "    ", code->str);
    else if (vtp_statement_has_check(step->statement))
        export_check(exporter, step, code->str);
    else
        g_string_append_printf(exporter->body, "    %s;\n", code->str);
}

static bool is_about_tty(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_EXPECTATION && step->expectation.kind == VTP_EXPECT_TTY;
}

static void export_tty_check(struct exporter *exporter, const struct vtp_step *step)
{
    const struct vtp_expectation *wanted = &step->expectation;
    const int mode = wanted->tty_mode;
    g_autofree char *flag = mode >= 0 ? g_ascii_strup(vtp_tty_state_flag_name(mode), -1) : NULL;
    g_autofree char *test =
        flag ? g_strdup_printf("(scenario_tty().%s & %s) %s 0", vtp_tty_state_flag_member(mode),
                               flag, wanted->negated ? "==" : "!=")
             : g_strdup_printf("scenario_tty().c_cc[%s] %s %d",
                               mode == VTP_TTY_MIN ? "VMIN" : "VTIME",
                               wanted->negated ? "!=" : "==", wanted->tty_value);

    exporter->reads_tty = true;
    export_check(exporter, step, test);
}

/* Adds an action to those that the user has to do. */
static void ask_user(struct exporter *exporter, const struct vtp_step *step)
{
    g_autofree char *source = vtp_scenario_source(exporter->scenario, step->line);

    append_note(exporter->inputs, "    %s", source);
    exporter->resizes |= step->action.kind == VTP_ACTION_RESIZE;
}

static bool is_for_user(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_ACTION && step->action.kind != VTP_ACTION_WRITE &&
           step->action.kind != VTP_ACTION_SIGNAL;
}

static void export_action(struct exporter *exporter, const struct vtp_step *step)
{
    const struct vtp_action *action = &step->action;
    g_autofree char *source = vtp_scenario_source(exporter->scenario, step->line);

    if (action->kind == VTP_ACTION_WRITE) {
        exporter->writes = true;
        g_string_append(exporter->body, "    scenario_write(");
        vtp_literal_append_string(exporter->body, action->bytes->str, action->bytes->len);
        g_string_append_printf(exporter->body, ", %zu);\n", action->bytes->len);
        return;
    }
    if (action->kind == VTP_ACTION_SIGNAL) {
        g_string_append_printf(exporter->body, "    raise(%s);\n",
                               vtp_host_signal_name(action->signal_number));
        return;
    }
    append_comment(exporter->body, "    ", source);
    if (action->kind == VTP_ACTION_RESIZE) {
        exporter->pauses = true;
        g_string_append(exporter->body, "    scenario_pause();\n");
    } else {
        exporter->reads = true;
        g_string_append(exporter->body, "    scenario_await_input();\n");
    }
}

/* Expectations in a row are about one screen, so only the last one pauses. */
static void export_expectation(struct exporter *exporter, const struct vtp_step *step, bool last)
{
    for (int line = step->line; line <= step->line + step->expectation.block_lines; line++)
        append_comment(exporter->body, "    ", exporter->scenario->file->lines[line - 1]);
    if (last) {
        exporter->pauses = true;
        g_string_append(exporter->body, "    scenario_pause();\n");
    }
}

/* The comments and blank lines of the file from line first to just before line end. */
static void copy_comments(GString *out, const char *indent, const struct vtp_text_file *file,
                          int first, int end)
{
    for (int line = first; line < end; line++) {
        const char *text = file->lines[line - 1] + strspn(file->lines[line - 1], " \t");

        if (*text == '#')
            append_comment(out, indent, text + 1 + (text[1] == ' '));
        else if (!*text && *indent)
            g_string_append_c(out, '\n');
    }
}

static const struct vtp_step *step_at(const struct vtp_scenario *scenario, guint index)
{
    const GArray *steps = scenario->steps;

    return index < steps->len ? &g_array_index(steps, struct vtp_step, index) : NULL;
}

static bool is_early(const struct vtp_step *step)
{
    return step && step->kind == VTP_STEP_STATEMENT && vtp_statement_is_early(step->statement);
}

static int last_line(const struct vtp_step *step)
{
    return step->line + (step->kind == VTP_STEP_EXPECTATION ? step->expectation.block_lines : 0);
}

static bool is_finish(const struct vtp_step *step)
{
    return step->kind == VTP_STEP_ACTION && step->action.kind == VTP_ACTION_FINISH;
}

/* Whether the program may be blocked, stopped or dead during the lines that follow. */
static bool takes_control_away(const struct vtp_scenario *scenario, const struct vtp_step *step)
{
    return step->kind == VTP_STEP_STATEMENT ? step->is_started
                                            : scenario->as_job && step->kind == VTP_STEP_ACTION &&
                                                  step->action.kind != VTP_ACTION_WRITE;
}

/*
 * The program cannot carry out those lines, so they become a comment above the step at this index.
 * Returns the index of the last of them, which is `finish` or comes before a call.
 */
static guint export_lines_during(struct exporter *exporter, guint index)
{
    const struct vtp_scenario *scenario = exporter->scenario;
    const guint first = index;

    for (const struct vtp_step *step; (step = step_at(scenario, index + 1));) {
        if (step->kind == VTP_STEP_STATEMENT)
            break;
        if (++index == first + 1)
            append_comment(exporter->body, "    ",
                           "During the next step, for you to do and to check:");
        if (is_finish(step))
            break;
        if (step->kind == VTP_STEP_ACTION)
            ask_user(exporter, step);
        for (int line = step->line; line <= last_line(step); line++)
            append_comment(exporter->body, "        ", scenario->file->lines[line - 1]);
    }
    return index;
}

static void export_steps(struct exporter *exporter)
{
    const struct vtp_scenario *scenario = exporter->scenario;
    const struct vtp_step *step = NULL;
    guint i = 0;

    for (; is_early(step_at(scenario, i)); i++)
        export_statement(exporter, step_at(scenario, i));
    if (vtp_c_source_calls_initscr(scenario->script))
        g_string_append(exporter->body, "    initscr();\n");
    if (scenario->dialects == VTP_DIALECT_BSD)
        g_string_append(exporter->body, "    vtcurses_set_dialect(VTCURSES_DIALECT_BSD);\n");
    g_string_append_c(exporter->body, '\n');
    for (; (step = step_at(scenario, i)); i++) {
        if (is_for_user(step))
            ask_user(exporter, step);
        if (takes_control_away(scenario, step))
            i = export_lines_during(exporter, i);

        const struct vtp_step *next = step_at(scenario, i + 1);
        if (step->kind == VTP_STEP_STATEMENT)
            export_statement(exporter, step);
        else if (step->kind == VTP_STEP_ACTION)
            export_action(exporter, step);
        else if (is_about_tty(step))
            export_tty_check(exporter, step);
        else
            export_expectation(exporter, step,
                               !next || next->kind != VTP_STEP_EXPECTATION || is_about_tty(next));
        if (next)
            copy_comments(exporter->body, "    ", scenario->file,
                          last_line(step_at(scenario, i)) + 1, next->line);
    }
}

static void print_entry_notes(GString *out, const struct vtp_scenario *scenario)
{
    g_autoptr(GString) hidden = g_string_new(NULL);

    for (char **change = (char **)scenario->hidden->pdata; *change; change++) {
        g_autoptr(GString) gift = g_string_new(NULL);

        if (!strchr(*change, '=')) {
            g_string_append_printf(hidden, "%s%s", hidden->len ? "|" : "", *change);
            continue;
        }
        vtp_entry_append_gift(gift, *change);
        append_note(out, "It has to run on a copy of the entry with this change: %s", gift->str);
    }
    for (guint i = 0; i < scenario->needs->len; i++)
        append_note(out, "The terminfo entry needs: %s",
                    ((const struct vtp_need *)scenario->needs->pdata[i])->text);
    if (!hidden->len)
        return;
    append_note(out, "It has to run on a copy of the entry that lacks some capabilities:");
    append_note(out, "    infocmp -1x | grep -vE '^[[:space:]](%s)[=#,]' > lean.ti", hidden->str);
    append_note(out, "    tic -x -o lean lean.ti && TERMINFO=lean ./case");
}

static void print_head(GString *out, const struct exporter *exporter)
{
    const struct vtp_scenario *scenario = exporter->scenario;

    append_note(out, "The scenario %s, written out by vtproof.", scenario->name);
    copy_comments(out, "", scenario->file, 1, step_at(scenario, 0)->line);
    if (scenario->rule)
        append_note(out, "Rule %s%s%s", scenario->rule, scenario->rule_text ? ": " : "",
                    scenario->rule_text ? scenario->rule_text : "");
    append_note(out, "%s", "");
    append_note(out,
                "Build it against any curses, and run it in a terminal of %d columns by %d rows:",
                scenario->size.cols, scenario->size.rows);
    append_note(out, "    cc -o case case.c $(pkg-config --cflags --libs %s)",
                scenario->dialects == VTP_DIALECT_BSD        ? "vtcurses"
                : vtp_c_source_uses_panels(scenario->script) ? "panelw ncursesw"
                                                             : "ncursesw");
    append_note(out, "    xterm -geometry %dx%d -hold -e ./case", scenario->size.cols,
                scenario->size.rows);
    print_entry_notes(out, scenario);
    if (exporter->pauses)
        append_note(out, "It waits for a key wherever a comment says what is expected.");
    if (scenario->as_job)
        append_note(out, "Use another terminal to signal it, or to see its tty with stty -a.");
    if (exporter->inputs->len) {
        append_note(out, "It also waits for you to do these, in turn:");
        g_string_append(out, exporter->inputs->str);
    }
}

/* Whether endwin() has a screen to end after the last step. */
static bool ends_with_screen(const struct vtp_scenario *scenario)
{
    bool has_screen = vtp_c_source_calls_initscr(scenario->script);
    const struct vtp_step *step = NULL;

    for (guint i = 0; (step = step_at(scenario, i)); i++) {
        const char *function =
            step->kind == VTP_STEP_STATEMENT ? vtp_statement_function(step->statement) : NULL;

        if (g_strcmp0(function, "initscr") == 0 || g_strcmp0(function, "newterm") == 0 ||
            g_strcmp0(function, "set_term") == 0)
            has_screen = true;
        else if (g_strcmp0(function, "delscreen") == 0)
            has_screen = false;
    }
    return has_screen;
}

static void print_main(GString *out, const struct exporter *exporter)
{
    const struct vtp_scenario *scenario = exporter->scenario;
    const size_t before_variables = g_string_append(out, "int main(void)\n{\n")->len;

    vtp_c_source_append_variables(scenario->script, out);
    if (out->len > before_variables)
        g_string_append_c(out, '\n');
    if (!scenario->c_locale)
        g_string_append(out, "    if (!setlocale(LC_ALL, \"C.UTF-8\"))\n"
                             "        setlocale(LC_ALL, \"\");\n");
    if (!exporter->resizes)
        g_string_append_printf(out,
                               "    setenv(\"COLUMNS\", \"%d\", 1);\n"
                               "    setenv(\"LINES\", \"%d\", 1);\n",
                               scenario->size.cols, scenario->size.rows);
    g_string_append(out, exporter->body->str);
    if (ends_with_screen(scenario))
        g_string_append(out, "\n    endwin();\n");
    g_string_append(out, exporter->checks ? "    fputs(scenario_failures, stderr);\n"
                                            "    return scenario_failures[0] != 0;\n}\n"
                                          : "    return 0;\n}\n");
}

bool vtp_export_print(GString *out, const struct vtp_scenario *scenario, GError **error)
{
    g_autoptr(GString) body = g_string_new(NULL);
    g_autoptr(GString) inputs = g_string_new(NULL);
    struct exporter exporter = {.scenario = scenario, .body = body, .inputs = inputs};

    if (scenario->spawns)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "%s spawns a program; only curses calls can be written as C",
                             scenario->file->path);
    export_steps(&exporter);
    print_head(out, &exporter);
    g_string_append_printf(out, "\n%s%s\n", includes,
                           scenario->dialects == VTP_DIALECT_BSD ? "#include <vtcurses.h>\n" : "");

    const size_t before_helpers = out->len;
    vtp_c_source_append_helpers(scenario->script, out);
    if (out->len > before_helpers && !g_str_has_suffix(out->str, "\n\n"))
        g_string_append_c(out, '\n');
    g_string_append(out, exporter.checks ? check_helper : "");
    g_string_append(out, exporter.pauses ? pause_helper : "");
    g_string_append(out, exporter.reads ? input_helper : "");
    g_string_append(out, exporter.reads_tty ? tty_helper : "");
    g_string_append(out, exporter.writes ? write_helper : "");
    print_main(out, &exporter);
    return true;
}

/* Sorts a file's lines into settings and steps, and checks that they make a scenario. */
#include "scenario/scenario.h"

#include "base/error.h"
#include "scenario/include.h"
#include "scenario/need.h"
#include "scenario/screen_block.h"
#include "scenario/settings.h"
#include "scenario/step.h"
#include "scenario/syntax_hints.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct parser {
    struct vtp_scenario *scenario;
    struct vtp_settings settings;
    int line;
    struct vtp_size resized; /* by the last `resize`; zeros before one */
    bool is_repeat;          /* this text has been parsed before */
    bool calls;
    bool expects;
    int started_line; /* of a `start` that nothing has finished; else 0 */
    int files_line;   /* of the first `file` or `copy`; else 0 */
    int exit_line;    /* of an `exit` in a scenario of calls; else 0 */
};

static void clear_step(gpointer data)
{
    struct vtp_step *step = data;

    if (step->kind == VTP_STEP_ACTION)
        vtp_action_clear(&step->action);
    else if (step->kind == VTP_STEP_EXPECTATION)
        vtp_expectation_clear(&step->expectation);
}

static struct vtp_size present_size(const struct parser *parser)
{
    return parser->resized.cols ? parser->resized : parser->scenario->size;
}

static bool refuse_mixture(GError **error)
{
    return vtp_error_set(error, VTP_BAD_INPUT,
                         "a scenario either makes calls or spawns programs; split the file");
}

static bool check_spawned(const struct parser *parser, GError **error)
{
    return parser->scenario->spawns ||
           vtp_error_set(error, VTP_BAD_INPUT, "this line needs a program; put 'spawn' above it");
}

/* An error about another line, which stands between the two parts of the message. */
static bool refuse_for_line(const struct parser *parser, const char *before, int line,
                            const char *after, GError **error)
{
    g_autofree char *name = vtp_include_name_line(parser->scenario, line);

    return vtp_error_set(error, VTP_BAD_INPUT, "%s%s%s", before, name, after);
}

static bool check_alive(const struct parser *parser, GError **error)
{
    return !parser->exit_line ||
           refuse_for_line(parser, "the process has ended at ", parser->exit_line,
                           "; only expectations can follow that", error);
}

static bool check_started(const struct parser *parser, GError **error)
{
    return parser->started_line ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "no call is running here; put a line such as 'start getch()' above");
}

static void run_as_job(struct vtp_scenario *scenario)
{
    scenario->on_tty = scenario->as_job = true;
}

static bool parse_statement(struct parser *parser, struct vtp_step *step, const char *text,
                            bool demanded, GError **error)
{
    if (parser->scenario->spawns)
        return refuse_mixture(error);
    if (!check_alive(parser, error))
        return false;
    if (parser->started_line)
        return refuse_for_line(parser, "the call of ", parser->started_line,
                               " is still running; put 'finish' above this line", error);
    parser->calls = true;
    step->statement = vtp_script_add(parser->scenario->script, text, error);
    if (!step->statement)
        return false;
    if (vtp_statement_has_check(step->statement))
        parser->expects = true;
    else if (demanded)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "there is nothing to judge; add a check such as '== OK'");
    return true;
}

/* What follows `start`. */
static bool parse_start(struct parser *parser, struct vtp_step *step,
                        const struct vtp_line_reader *reader, GError **error)
{
    if (!vtp_script_is_statement(reader->rest))
        return vtp_error_set(
            error, VTP_BAD_INPUT,
            "'start' takes a call such as getch(); to start a program, write spawn COMMAND");
    if (!parse_statement(parser, step, reader->rest, false, error))
        return false;
    if (!vtp_statement_function(step->statement) || vtp_statement_is_early(step->statement))
        return vtp_error_set(error, VTP_BAD_INPUT, "this cannot block; take 'start' away");
    step->is_started = parser->expects = true;
    parser->started_line = step->line;
    run_as_job(parser->scenario);
    return true;
}

static bool accept_finish(struct parser *parser, GError **error)
{
    if (!check_started(parser, error))
        return false;
    parser->started_line = 0;
    return true;
}

static bool accept_files(struct parser *parser, const struct vtp_action *action, GError **error)
{
    struct vtp_scenario *scenario = parser->scenario;
    g_autofree char *source =
        action->source ? vtp_include_resolve(scenario, parser->line, action->source) : NULL;

    scenario->has_work_folder = true;
    if (!parser->files_line)
        parser->files_line = parser->line;
    /* When a scenario is parsed again it must not fail. The step itself then reports this. */
    return !source || parser->is_repeat || access(source, R_OK) == 0 ||
           vtp_error_set(error, VTP_BAD_INPUT, "cannot copy %s: %s", source, g_strerror(errno));
}

static bool accept_action(struct parser *parser, const struct vtp_action *action, GError **error)
{
    if (vtp_action_makes_files(action))
        return accept_files(parser, action, error);
    if (action->target.pattern)
        return check_spawned(parser, error);
    if (action->kind == VTP_ACTION_RESIZE)
        parser->resized = action->size;
    if (action->kind == VTP_ACTION_SIGNAL && !parser->scenario->spawns)
        run_as_job(parser->scenario);
    if (action->kind != VTP_ACTION_SPAWN)
        return check_alive(parser, error) &&
               (action->kind != VTP_ACTION_FINISH || accept_finish(parser, error));
    if (parser->calls)
        return refuse_mixture(error);

    const GArray *steps = parser->scenario->steps;
    for (guint i = 0; i < steps->len && !parser->scenario->spawns; i++) {
        const struct vtp_step *step = &g_array_index(steps, struct vtp_step, i);
        if (step->kind != VTP_STEP_ACTION ||
            (step->action.kind != VTP_ACTION_WRITE && !vtp_action_makes_files(&step->action)))
            return refuse_for_line(parser, "", step->line,
                                   " comes before there is a program; move it below 'spawn'",
                                   error);
    }
    parser->scenario->spawns = true;
    parser->scenario->features.scrollback = parser->scenario->features.links = true;
    return true;
}

static bool accept_expectation(struct parser *parser, const struct vtp_expectation *expectation,
                               GError **error)
{
    parser->expects = true;
    if (vtp_expectation_is_effect(expectation) && !parser->calls && !parser->scenario->spawns)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "nothing has happened yet; put this below the calls that it judges");
    parser->scenario->has_work_folder |= expectation->kind == VTP_EXPECT_FILE;
    if (vtp_expectation_needs_program(expectation))
        return check_spawned(parser, error);
    if (parser->scenario->spawns)
        return (expectation->kind != VTP_EXPECT_BLOCK && expectation->kind != VTP_EXPECT_STOP) ||
               vtp_error_set(error, VTP_BAD_INPUT, "this line is for calls, not for a program");
    if (expectation->kind == VTP_EXPECT_TTY)
        parser->scenario->on_tty = true;
    if (vtp_expectation_is_about_process(expectation))
        run_as_job(parser->scenario);
    if (expectation->kind == VTP_EXPECT_EXIT && !expectation->negated)
        parser->exit_line = parser->line;
    return expectation->kind != VTP_EXPECT_BLOCK || check_started(parser, error);
}

/* What follows `must` or `should`. */
static bool parse_demand(struct parser *parser, struct vtp_step *step,
                         struct vtp_line_reader *reader, bool should, GError **error)
{
    if (vtp_script_is_statement(reader->rest)) {
        step->should = should;
        return parse_statement(parser, step, reader->rest, true, error);
    }
    step->kind = VTP_STEP_EXPECTATION;
    step->expectation.should = should;
    return vtp_expectation_parse(&step->expectation, reader, present_size(parser), error) &&
           accept_expectation(parser, &step->expectation, error);
}

static bool refuse_line(struct vtp_line_reader *reader, GError **error)
{
    g_autofree char *word = vtp_line_reader_without_comment(reader->rest);
    struct vtp_spelling function = {.word = word};

    if (vtp_snapshot_owns_line(reader->rest))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "this line belongs to a screen; put it directly in a 'screen' block");
    vtp_line_reader_offer(reader, "include");
    vtp_line_reader_offer(reader, "style");
    vtp_line_reader_offer(reader, "mask");
    vtp_script_offer_functions(&function);
    if (function.nearest && function.distance == 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "unknown '%s'; did you mean '%s()'?", word,
                             function.nearest);
    return vtp_line_reader_fail(reader, "a call, a setting, a step or an expectation", error);
}

/* `key <` and `key =` look like C, but a scenario that spawns has no variable named key. */
static bool is_statement(const struct parser *parser, struct vtp_line_reader reader)
{
    return vtp_script_is_statement(reader.rest) &&
           !(parser->scenario->spawns && vtp_line_reader_take(&reader, "key"));
}

/* error must not be NULL: a parser that fails without setting it has met a line of another kind. */
static bool parse_step(struct parser *parser, struct vtp_step *step, struct vtp_line_reader *reader,
                       GError **error)
{
    if (is_statement(parser, *reader))
        return parse_statement(parser, step, reader->rest, false, error);

    if (vtp_line_reader_take(reader, "start"))
        return parse_start(parser, step, reader, error);

    const bool should = vtp_line_reader_take(reader, "should");
    if (should || vtp_line_reader_take(reader, "must"))
        return parse_demand(parser, step, reader, should, error);

    step->kind = VTP_STEP_ACTION;
    if (vtp_action_parse(&step->action, reader, present_size(parser), error))
        return accept_action(parser, &step->action, error);
    if (*error)
        return false;

    step->kind = VTP_STEP_EXPECTATION;
    if (vtp_expectation_parse_bare(&step->expectation, reader, present_size(parser), error))
        return accept_expectation(parser, &step->expectation, error);
    return !*error && refuse_line(reader, error);
}

static bool parse_line(struct parser *parser, GError **error)
{
    struct vtp_scenario *scenario = parser->scenario;
    g_autoptr(GError) cause = NULL;
    struct vtp_line_reader reader;
    struct vtp_step step;

    vtp_line_reader_start(&reader, scenario->file->lines[parser->line - 1]);
    if (vtp_line_reader_at_end(&reader) || vtp_include_is_line(reader.rest))
        return true;
    if (!vtp_script_is_statement(reader.rest) &&
        vtp_settings_parse(&parser->settings, &reader, parser->line, &cause))
        return true;

    /* An initialiser would clear only the first member of the union. */
    memset(&step, 0, sizeof step);
    step.line = parser->line;
    if (cause || !parse_step(parser, &step, &reader, &cause)) {
        const char *advice = vtp_syntax_hint(scenario->file->lines[parser->line - 1]);

        clear_step(&step);
        if (!advice && cause)
            advice = cause->message;
        return vtp_include_error_at(error, scenario, parser->line, "%s", advice ? advice : "");
    }

    if (vtp_step_is_screen(&step)) {
        if (!vtp_screen_block_parse(&step, scenario, present_size(parser), error))
            return false;
        parser->line += step.expectation.block_lines;
    }
    parser->settings.closed |=
        step.kind != VTP_STEP_ACTION || !vtp_action_makes_files(&step.action);
    g_array_append_val(scenario->steps, step);
    return true;
}

static bool parse_lines(struct parser *parser, GError **error)
{
    const struct vtp_text_file *file = parser->scenario->file;

    for (parser->line = 1; parser->line <= file->line_count; parser->line++)
        if (!parse_line(parser, error))
            return false;
    if (!vtp_settings_check(&parser->settings, error))
        return false;
    if (parser->started_line && !parser->exit_line)
        return vtp_include_error_at(error, parser->scenario, parser->started_line,
                                    "this call is never finished; add 'finish' below its input");
    if (parser->files_line && !parser->scenario->spawns)
        return vtp_include_error_at(error, parser->scenario, parser->files_line,
                                    "files are made for a program, and nothing is spawned");
    return parser->expects ||
           vtp_include_error_at(
               error, parser->scenario, MAX(file->line_count, 1),
               "the scenario expects nothing; add a 'screen', a 'must' or a check such as "
               "'== OK'");
}

static GPtrArray *new_string_list(void)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(list, NULL);
    return list;
}

static void free_need(gpointer need)
{
    vtp_need_free(need);
}

/* Fills in all but the name, the files, the purpose and the rule's text. */
static bool parse(struct vtp_scenario *scenario, bool is_repeat, GError **error)
{
    *scenario = (struct vtp_scenario){
        .name = scenario->name,
        .file = scenario->file,
        .includes = scenario->includes,
        .purpose = scenario->purpose,
        .rule_text = scenario->rule_text,
        .size = VTP_SIZE_DEFAULT,
        .quiet_milliseconds = -1,
        .needs = g_ptr_array_new_with_free_func(free_need),
        .hidden = new_string_list(),
        .environment = new_string_list(),
        .script = vtp_script_new(),
        .steps = g_array_new(FALSE, FALSE, sizeof(struct vtp_step)),
    };
    g_array_set_clear_func(scenario->steps, clear_step);
    return parse_lines(&(struct parser){.scenario = scenario,
                                        .settings = {.scenario = scenario},
                                        .is_repeat = is_repeat},
                       error);
}

/* A shared file may be wrong for just one of the scenarios that include it. */
static void name_includer(const char *path, GError *error)
{
    g_autofree char *prefix = g_strconcat(path, ":", NULL);

    if (g_str_has_prefix(error->message, prefix))
        return;

    g_autofree char *cause = error->message;
    error->message = g_strdup_printf("%s (included by %s)", cause, path);
}

/* Takes file, which may be NULL after an error. */
static struct vtp_scenario *parse_file(const char *name, struct vtp_text_file *file,
                                       enum vtp_scenario_purpose purpose, GError **error)
{
    if (!file)
        return NULL;

    struct vtp_scenario *scenario = g_new(struct vtp_scenario, 1);
    *scenario = (struct vtp_scenario){.name = g_strdup(name), .file = file, .purpose = purpose};
    if (vtp_include_expand(scenario, error) && parse(scenario, false, error))
        return scenario;
    if (error)
        name_includer(file->path, *error);
    vtp_scenario_free(scenario);
    return NULL;
}

void vtp_scenario_fold(struct vtp_scenario *scenario)
{
    g_clear_pointer(&scenario->steps, g_array_unref);
    g_clear_pointer(&scenario->script, vtp_script_free);
    g_clear_pointer(&scenario->environment, g_ptr_array_unref);
    g_clear_pointer(&scenario->hidden, g_ptr_array_unref);
    g_clear_pointer(&scenario->needs, g_ptr_array_unref);
}

struct vtp_scenario vtp_scenario_unfold(const struct vtp_scenario *folded)
{
    struct vtp_scenario copy = *folded;
    g_autoptr(GError) error = NULL;

    /* This cannot fail: the same text has been parsed before. */
    if (!parse(&copy, true, &error))
        g_error("%s", error->message);
    g_free(copy.rule);
    copy.rule = folded->rule;
    return copy;
}

struct vtp_scenario *vtp_scenario_read(const char *name, const char *path,
                                       enum vtp_scenario_purpose purpose, GError **error)
{
    return parse_file(name, vtp_text_file_read(path, error), purpose, error);
}

struct vtp_scenario *vtp_scenario_parse(const char *name, const char *path, const char *text,
                                        size_t length, GError **error)
{
    return parse_file(name, vtp_text_file_decode(path, text, length, error), VTP_SCENARIO_TO_CHECK,
                      error);
}

void vtp_scenario_free(struct vtp_scenario *scenario)
{
    if (!scenario)
        return;
    vtp_scenario_fold(scenario);
    g_free(scenario->rule_text);
    g_free(scenario->rule);
    vtp_text_file_free(scenario->file);
    vtp_include_free(scenario->includes);
    g_free(scenario->name);
    g_free(scenario);
}

GStrv vtp_scenario_inputs(const struct vtp_scenario *scenario)
{
    GPtrArray *paths = g_ptr_array_new();
    struct vtp_scenario unfolded = vtp_scenario_unfold(scenario);

    g_ptr_array_add(paths, g_strdup(scenario->file->path));
    vtp_include_list(scenario, paths);
    for (guint i = 0; i < unfolded.steps->len; i++) {
        const struct vtp_step *step = &g_array_index(unfolded.steps, struct vtp_step, i);

        if (step->kind == VTP_STEP_ACTION && step->action.source)
            g_ptr_array_add(paths, vtp_include_resolve(scenario, step->line, step->action.source));
    }
    vtp_scenario_fold(&unfolded);
    g_ptr_array_add(paths, NULL);
    return (GStrv)g_ptr_array_free(paths, FALSE);
}

char *vtp_scenario_source(const struct vtp_scenario *scenario, int line)
{
    return g_strstrip(g_strdup(scenario->file->lines[line - 1]));
}

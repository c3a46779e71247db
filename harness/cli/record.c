/* vtproof record: use a program by hand, and get a scenario. */
#include "base/text.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "record/console.h"
#include "record/destination.h"
#include "record/recorder.h"
#include "record/replay.h"
#include "scenario/suite.h"
#include "terminal/terminfo_database.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SCREEN_KEY "Ctrl+]"
#define STOP_KEY "Ctrl+\\"

struct record_command {
    GStrv operands; /* the file, then the command */
    GStrv settings;
    char *size;
    char *term;
    char *screen_key;
    char *stop_key;
    gboolean force;
    gboolean keep_hidden;
    gboolean no_replay;
};

static void clear_command(struct record_command *command)
{
    g_strfreev(command->operands);
    g_strfreev(command->settings);
    g_free(command->size);
    g_free(command->term);
    g_free(command->screen_key);
    g_free(command->stop_key);
}

static bool resolve_key(char **key, const char *fallback, GError **error)
{
    g_autofree char *given = *key;

    *key = vtp_user_action_key_name(given ? given : fallback, error);
    return *key != NULL;
}

static bool parse_command_line(struct record_command *command, char **argv, GError **error)
{
    const GOptionEntry entries[] = {
        VTP_OPTION("size", 0, FILENAME, &command->size,
                   "A fixed size; by default that of your terminal, with its resizes", "COLSxROWS"),
        VTP_OPTION("set", 0, FILENAME_ARRAY, &command->settings,
                   "A line for the top of the scenario, such as 'env NO_COLOR=1'; repeatable",
                   "LINE"),
        VTP_OPTION("term", 0, FILENAME, &command->term,
                   "The terminfo entry, as for check; default " VTP_DEFAULT_TERM, "NAME"),
        VTP_OPTION("screen-key", 0, FILENAME, &command->screen_key,
                   "The key that saves the screen; default " SCREEN_KEY, "KEY"),
        VTP_OPTION("stop-key", 0, FILENAME, &command->stop_key,
                   "The key that saves it and stops; default " STOP_KEY, "KEY"),
        VTP_OPTION("force", 0, NONE, &command->force, "Overwrite FILE if it exists", NULL),
        VTP_OPTION("keep-hidden", 0, NONE, &command->keep_hidden,
                   "Write what is typed at a password prompt too", NULL),
        VTP_OPTION("no-replay", 0, NONE, &command->no_replay, "Do not run the command again", NULL),
        {0},
    };
    const struct vtp_options options = {
        .operands = "FILE -- COMMAND [ARGUMENT...]",
        .summary = "Lets you use a program by hand, writes what you did as a scenario, and replays "
                   "that.\nThe program runs in FILE's folder, with a scenario's clean environment.",
        .examples = "Examples:\n"
                    "  vtproof record --size 60x12 tests/menu.vt -- build/menu\n"
                    "  vtproof record --set 'keyboard kitty' edit.vt -- nvim --clean\n",
        .entries = entries,
    };

    command->operands = vtp_options_parse(&options, argv, error);
    if (!command->operands)
        return false;
    if (g_strv_length(command->operands) < 2)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "record needs a file and a command: vtproof record FILE -- COMMAND");
    if (!vtp_suite_is_scenario_name(command->operands[0]))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "the scenario comes first, and its name ends in .vt, unlike '%s'",
                             command->operands[0]);
    if (!resolve_key(&command->screen_key, SCREEN_KEY, error) ||
        !resolve_key(&command->stop_key, STOP_KEY, error))
        return false;
    return strcmp(command->screen_key, command->stop_key) != 0 ||
           vtp_error_set(error, VTP_BAD_INPUT, "--screen-key and --stop-key are both %s",
                         command->stop_key);
}

static bool choose_size(const struct record_command *command, struct vtp_size *size, GError **error)
{
    struct vtp_size console;

    if ((command->size && !vtp_size_parse(command->size, size, error)) ||
        !vtp_console_size(&console, error))
        return false;
    if (!command->size)
        *size = console;
    return (size->cols <= console.cols && size->rows <= console.rows) ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "--size %s does not fit your terminal, which is %dx%d", command->size,
                         console.cols, console.rows);
}

/* The shell's user means build/menu from here, but a scenario starts it from its own folder. */
static void rebase_program(char **program, const char *scenario)
{
    g_autofree char *folder = g_path_get_dirname(scenario);
    g_autofree char *from = realpath(folder, NULL);
    g_autofree char *here = realpath(".", NULL);

    if (!from || !here || !strchr(*program, '/') || g_path_is_absolute(*program) ||
        strcmp(from, here) == 0 || !g_file_test(*program, G_FILE_TEST_EXISTS))
        return;

    g_autofree char *target = g_canonicalize_filename(*program, here);
    g_auto(GStrv) start = g_strsplit(from + 1, "/", -1);
    g_auto(GStrv) end = g_strsplit(target + 1, "/", -1);
    size_t shared = 0;
    while (start[shared] && g_strcmp0(start[shared], end[shared]) == 0)
        shared++;

    GString *path = g_string_new(start[shared] ? "" : "./");
    g_autofree char *rest = g_strjoinv("/", end + shared);
    for (size_t i = shared; start[i]; i++)
        g_string_append(path, "../");
    g_free(*program);
    *program = g_string_free(g_string_append(path, rest), FALSE);
}

/* Returns whether the file is whole: it is not if hidden text was left out. */
static bool report_saved(const struct record_command *command,
                         const struct vtp_recording *recording)
{
    g_autoptr(GString) path = g_string_new(NULL);
    size_t screens = 0;
    bool whole = true;

    vtp_text_append_visible(path, command->operands[0], -1);
    for (guint i = 0; i < recording->entries->len; i++) {
        const struct vtp_recording_entry *entry = recording->entries->pdata[i];

        screens += entry->screen != NULL;
        if (entry->hidden && !command->keep_hidden) {
            (void)printf("%s:%d: left out what you entered with echo off; put it in place "
                         "of " VTP_RECORDING_PLACEHOLDER ", or use --keep-hidden\n",
                         path->str, entry->line);
            whole = false;
        }
    }
    (void)printf("wrote %s, with %zu screen%s\n", path->str, screens, vtp_text_plural(screens));
    (void)fflush(stdout);
    return whole;
}

static enum vtp_status record(const struct record_command *command, struct vtp_replay *replay,
                              GError **error)
{
    const struct vtp_recorder_setup setup = {
        .path = replay->path,
        .entry = replay->entry,
        .screen_key = command->screen_key,
        .stop_key = command->stop_key,
        .follows_console = !command->size,
    };
    g_autoptr(GError) cause = NULL;
    bool whole = false;

    vtp_recorder_run(replay->recording, &setup, &cause);
    if (replay->recording->entries->len > 0) {
        g_autoptr(GString) text = vtp_recording_text(replay->recording, replay->style);

        if (!vtp_destination_save(replay->path, command->force, text, error))
            return VTP_CANNOT_RUN;
        whole = report_saved(command, replay->recording);
    }
    /* Dying of the same signal tells the shell what happened. */
    if (vtp_console_end_signal()) {
        (void)raise(vtp_console_end_signal());
        return VTP_CANNOT_RUN;
    }
    if (cause) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return VTP_CANNOT_RUN;
    }

    const enum vtp_status status = command->no_replay ? VTP_PASSED : vtp_replay_run(replay, error);
    if (whole || status != VTP_PASSED)
        return status;
    (void)puts("the file is not ready to run until its hidden text is filled in");
    return VTP_FAILED;
}

static enum vtp_status run(struct record_command *command, char **argv, GError **error)
{
    struct vtp_size size;

    if (!parse_command_line(command, argv, error) ||
        !vtp_destination_check(command->operands[0], command->force, error) ||
        !choose_size(command, &size, error))
        return VTP_BAD_INPUT;
    rebase_program(&command->operands[1], command->operands[0]);

    g_autoptr(vtp_entry) entry =
        vtp_entry_load(command->term ? command->term : VTP_DEFAULT_TERM, error);
    g_autoptr(vtp_recording) recording =
        entry ? vtp_recording_new(size, (const char *const *)command->settings,
                                  (const char *const *)command->operands + 1, error)
              : NULL;
    if (!recording)
        return VTP_BAD_INPUT;

    struct vtp_replay replay = {
        .path = command->operands[0],
        .entry = entry,
        .recording = recording,
        .style.show_hidden = command->keep_hidden,
    };
    return record(command, &replay, error);
}

enum vtp_status vtp_cli_record(char **argv, GError **error)
{
    struct record_command command = {0};
    const enum vtp_status status = run(&command, argv, error);

    clear_command(&command);
    return status;
}

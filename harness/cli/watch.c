/* Files are polled: that works on every system, and across an editor's rename or a rebuild. */
#include "cli/watch.h"

#include "base/error.h"
#include "base/paths.h"
#include "base/text.h"
#include "platform/host.h"
#include "scenario/step.h"
#include "scenario/suite.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    POLL_MS = 200,
    MOST_LEVELS = 16, /* of folders, in case links lead in a circle */
    /* What changes while we run, so many rounds in a row, is being written by the scenarios. */
    OWN_WRITE_ROUNDS = 2,
};

struct watched_file {
    uint64_t stamp;
    bool changed; /* since the last round that had no error */
    bool shared;
    int changes_during_rounds;
};

struct vtp_watch {
    GStrv roots;
    uint64_t roots_stamp;
    GHashTable *files;     /* of struct watched_file, by path */
    GHashTable *completed; /* the set of the scenarios' paths at the last round without an error */
    GHashTable *loaded;    /* the same at the last round */
};

static uint64_t mix(uint64_t stamp, uint64_t value)
{
    return (stamp ^ value) * UINT64_C(0x100000001b3) + 1;
}

/* A number that changes when the file does, or anything in the folder. 0 if there is nothing. */
// NOLINTNEXTLINE(misc-no-recursion)
static uint64_t stamp_of(const char *path, bool only_scenarios, int level)
{
    struct stat status;

    if (stat(path, &status) != 0 || level > MOST_LEVELS)
        return 0;
    if (!S_ISDIR(status.st_mode)) {
        const struct timespec changed = vtp_host_change_time(&status);
        const uint64_t file = mix(mix(g_str_hash(path), status.st_ino), (uint64_t)status.st_size);

        return only_scenarios && level > 0 && !vtp_suite_is_scenario_name(path)
                   ? 0
                   : mix(mix(file, (uint64_t)changed.tv_sec), (uint64_t)changed.tv_nsec);
    }

    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    uint64_t sum = 0;
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);

        if ((*name != '.' || !only_scenarios) &&
            !(g_file_test(child, G_FILE_TEST_IS_SYMLINK) && g_file_test(child, G_FILE_TEST_IS_DIR)))
            sum += stamp_of(child, only_scenarios, level + 1);
    }
    return sum;
}

static uint64_t stamp_roots(const struct vtp_watch *watch)
{
    uint64_t stamp = 0;

    for (char **root = watch->roots; *root; root++)
        stamp = mix(stamp, stamp_of(*root, true, 0));
    return stamp;
}

static GHashTable *new_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

struct vtp_watch *vtp_watch_new(const char *const *paths, GError **error)
{
    g_autofree char *suite = *paths ? NULL : vtp_paths_suite(error);

    if (!*paths && !suite)
        return NULL;
    for (const char *const *path = paths; *path; path++) {
        if (!g_file_test(*path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR)) {
            vtp_error_set(error, VTP_BAD_INPUT, "cannot watch %s: it is no file or folder", *path);
            return NULL;
        }
    }

    struct vtp_watch *watch = g_new0(struct vtp_watch, 1);
    watch->roots = g_strdupv(suite ? (char *[]){suite, NULL} : (char **)paths);
    watch->roots_stamp = stamp_roots(watch);
    watch->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    watch->completed = new_table();
    watch->loaded = g_hash_table_ref(watch->completed);
    return watch;
}

void vtp_watch_free(struct vtp_watch *watch)
{
    g_strfreev(watch->roots);
    g_hash_table_unref(watch->files);
    g_hash_table_unref(watch->completed);
    g_hash_table_unref(watch->loaded);
    g_free(watch);
}

static struct watched_file *add_file(struct vtp_watch *watch, const char *path)
{
    struct watched_file *file = g_hash_table_lookup(watch->files, path);

    if (!file) {
        file = g_new0(struct watched_file, 1);
        file->stamp = stamp_of(path, false, 0);
        g_hash_table_insert(watch->files, g_strdup(path), file);
    }
    return file;
}

void vtp_watch_add_shared(struct vtp_watch *watch, const char *path)
{
    add_file(watch, path)->shared = true;
}

/*
 * Any word of a command may name the program or its script, even inside `sh -c '...'`. Those that
 * are files or programs count. Returns whether one of them has changed.
 */
static bool add_command(struct vtp_watch *watch, const char *folder, GStrv argv)
{
    g_autofree char *line = g_strjoinv(" ", argv);
    g_auto(GStrv) pieces = g_strsplit_set(line, " \t;|&<>()'\"`", -1);
    const GStrv lists[] = {argv, pieces};
    bool changed = false;

    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (char **word = lists[i]; *word; word++) {
            g_autofree char *path =
                g_path_is_absolute(*word) ? g_strdup(*word) : g_build_filename(folder, *word, NULL);
            const bool is_path = strchr(*word, '/') != NULL;
            g_autofree char *program = is_path || !**word ? NULL : g_find_program_in_path(*word);

            /* A program that is yet to be built counts too. */
            if ((is_path && word == argv) || g_file_test(path, G_FILE_TEST_IS_REGULAR))
                changed |= add_file(watch, path)->changed;
            if (program)
                changed |= add_file(watch, program)->changed;
        }
    }
    return changed;
}

/* Returns whether any of its files has changed. */
static bool add_scenario(struct vtp_watch *watch, const struct vtp_scenario *scenario)
{
    g_auto(GStrv) inputs = vtp_scenario_inputs(scenario);
    bool changed = false;

    for (char **path = inputs; *path; path++)
        changed |= add_file(watch, *path)->changed;
    if (!scenario->spawns)
        return changed;

    g_autofree char *folder = g_path_get_dirname(scenario->file->path);
    struct vtp_scenario unfolded = vtp_scenario_unfold(scenario);
    for (guint i = 0; i < unfolded.steps->len; i++) {
        const struct vtp_step *step = &g_array_index(unfolded.steps, struct vtp_step, i);

        if (step->kind == VTP_STEP_ACTION && step->action.kind == VTP_ACTION_SPAWN)
            changed |= add_command(watch, folder, step->action.argv);
    }
    vtp_scenario_fold(&unfolded);
    return changed;
}

static gboolean is_changed_and_shared(void *path G_GNUC_UNUSED, void *value,
                                      void *context G_GNUC_UNUSED)
{
    const struct watched_file *file = value;

    return file->changed && file->shared;
}

bool vtp_watch_select(struct vtp_watch *watch, GPtrArray *scenarios)
{
    const bool all = g_hash_table_find(watch->files, is_changed_and_shared, NULL) != NULL;
    const guint count = scenarios->len;

    g_hash_table_unref(watch->loaded);
    watch->loaded = new_table();
    for (guint i = count; i-- > 0;) {
        const struct vtp_scenario *scenario = scenarios->pdata[i];
        const char *path = scenario->file->path;

        g_hash_table_add(watch->loaded, g_strdup(path));
        if (!add_scenario(watch, scenario) && !all && g_hash_table_contains(watch->completed, path))
            g_ptr_array_remove_index(scenarios, i);
    }
    return scenarios->len < count;
}

/* The first file that is new in its present state, or "" for a new scenario; NULL if none is. */
static const char *look(struct vtp_watch *watch, bool after_round)
{
    const uint64_t roots_stamp = stamp_roots(watch);
    const char *found = roots_stamp != watch->roots_stamp ? "" : NULL;
    GHashTableIter iterator;

    watch->roots_stamp = roots_stamp;
    g_hash_table_iter_init(&iterator, watch->files);
    for (void *path, *value; g_hash_table_iter_next(&iterator, &path, &value);) {
        struct watched_file *file = value;
        const uint64_t stamp = stamp_of(path, false, 0);
        const bool differs = stamp != file->stamp;

        file->stamp = stamp;
        if (after_round && (differs || file->changes_during_rounds < OWN_WRITE_ROUNDS))
            file->changes_during_rounds = differs ? file->changes_during_rounds + 1 : 0;
        if (differs && (!after_round || file->changes_during_rounds < OWN_WRITE_ROUNDS ||
                        g_hash_table_contains(watch->loaded, path))) {
            file->changed = true;
            found = path;
        }
    }
    return found;
}

/* A scenario that cannot be read does not say what it includes, but its error names that file. */
static void add_files_named_in(struct vtp_watch *watch, const char *message)
{
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);

    for (char **line = lines; *line; line++) {
        g_auto(GStrv) parts =
            g_regex_split_simple(":\\d+: |cannot read |: ", *line, G_REGEX_RAW, 0);

        for (char **part = parts; *part; part++)
            if (**part && !g_file_test(*part, G_FILE_TEST_IS_DIR))
                add_file(watch, *part);
    }
}

static void forget_change(void *path G_GNUC_UNUSED, void *file, void *context G_GNUC_UNUSED)
{
    ((struct watched_file *)file)->changed = false;
}

static void tell(const char *first, const char *second)
{
    g_autoptr(GString) out = g_string_new(first);

    vtp_text_append_visible_lines(out, second);
    (void)fprintf(stderr, "%s\n", g_strchomp(out->str));
}

/* Returns whether standard output is still open at its other end. */
static bool pause_between_looks(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};

    return poll(&output, 1, POLL_MS) <= 0 || !(output.revents & (POLLERR | POLLHUP));
}

bool vtp_watch_await_change(struct vtp_watch *watch, const GError *error)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        return false;
    if (error) {
        tell("vtproof: ", error->message);
        add_files_named_in(watch, error->message);
    } else {
        g_hash_table_foreach(watch->files, forget_change, NULL);
        g_hash_table_unref(watch->completed);
        watch->completed = g_hash_table_ref(watch->loaded);
    }

    const char *changed = look(watch, true);
    if (!changed)
        tell("watching for changes; Ctrl+c ends", "");
    /* An editor or a linker may not have finished, so this goes on until one look finds nothing. */
    for (const char *latest = changed; !changed || latest;) {
        if (!pause_between_looks())
            return false;
        latest = look(watch, false);
        if (latest && (*latest || !changed))
            changed = latest;
    }
    tell("\nchanged: ", *changed ? changed : "the scenarios");
    return true;
}

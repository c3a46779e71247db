#include "support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static GPtrArray *kept;
static char *scratch_root;
static pid_t scratch_owner;

static const char *keep(char *text)
{
    if (!kept)
        kept = g_ptr_array_new();
    g_ptr_array_add(kept, text);
    return text;
}

void support_assert_part(const char *text, const char *part, gboolean wanted, const char *file,
                         int line)
{
    if (text && (strstr(text, part) != NULL) == wanted)
        return;
    print_error("expected %s\"%s\" in:\n%s\n", wanted ? "" : "no ", part, text ? text : "(null)");
    _fail(file, line);
}

void support_assert_status(struct run run, int status, const char *file, int line)
{
    if (run.status == status)
        return;
    print_error("exit status %d, expected %d\n", run.status, status);
    (void)fprintf(stderr, "%s%s", run.out, run.err);
    _fail(file, line);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    /* A forked child that exits must not take its parent's files with it. */
    if (getpid() == scratch_owner)
        nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_dir(void)
{
    if (!scratch_root) {
        scratch_root = g_dir_make_tmp("vtproof-test-XXXXXX", NULL);
        assert_non_null(scratch_root);
        scratch_owner = getpid();
        assert_int_equal(atexit(remove_scratch), 0);
    }
    char *dir = g_build_filename(scratch_root, "XXXXXX", NULL);
    assert_non_null(g_mkdtemp(dir));
    return keep(dir);
}

const char *scratch_bytes(const char *dir, const char *name, const void *bytes, size_t length)
{
    const char *path = keep(g_build_filename(dir, name, NULL));
    assert_int_equal(g_mkdir_with_parents(keep(g_path_get_dirname(path)), 0700), 0);
    FILE *stream = fopen(path, "wb");
    assert_non_null(stream);
    assert_int_equal(fwrite(bytes, 1, length, stream), length);
    assert_int_equal(fclose(stream), 0);
    return path;
}

const char *scratch_file(const char *dir, const char *name, const char *text)
{
    return scratch_bytes(dir, name, text, strlen(text));
}

const char *file_text(const char *path)
{
    char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        fail_msg("cannot read %s", path);
    return keep(text);
}

const char *text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return keep(text);
}

const char *source_path(const char *relative)
{
    return keep(g_build_filename(g_getenv("VTPROOF_TEST_SOURCE"), relative, NULL));
}

const char *build_path(const char *relative)
{
    return keep(g_build_filename(g_getenv("VTPROOF_TEST_BUILD"), relative, NULL));
}

struct run run_argv(const char *dir, const char *const *argv)
{
    g_auto(GStrv) environment = g_get_environ();
    for (; g_regex_match_simple("^[A-Z_][A-Z0-9_]*=", *argv, 0, 0); argv++) {
        g_auto(GStrv) pair = g_strsplit(*argv, "=", 2);
        environment = g_environ_setenv(environment, pair[0], pair[1], TRUE);
    }
    char *out = NULL;
    char *err = NULL;
    int status = 0;
    GError *error = NULL;
    if (!g_spawn_sync(dir, (char **)argv, environment, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err,
                      &status, &error))
        fail_msg("%s", error->message);
    return (struct run){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .out = keep(out),
        .err = keep(err),
    };
}

/* What every test program needs: cmocka, scratch folders, and a way to run commands. */
#ifndef VTP_TESTS_SUPPORT_SUPPORT_H
#define VTP_TESTS_SUPPORT_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib.h>

#define assert_contains(text, part) support_assert_part((text), (part), TRUE, __FILE__, __LINE__)
#define assert_lacks(text, part) support_assert_part((text), (part), FALSE, __FILE__, __LINE__)
void support_assert_part(const char *text, const char *part, gboolean wanted, const char *file,
                         int line);

/* The strings and runs returned below stay valid until the test program exits. */

/* A new empty folder, removed at exit. */
const char *scratch_dir(void);
/* Writes dir/name, with the folders on the way, and returns its path. */
const char *scratch_file(const char *dir, const char *name, const char *text);
const char *scratch_bytes(const char *dir, const char *name, const void *bytes, size_t length);
const char *file_text(const char *path);
const char *text_format(const char *format, ...) G_GNUC_PRINTF(1, 2);
const char *source_path(const char *relative);
const char *build_path(const char *relative);

struct run {
    int status; /* the exit status, or 128 + the signal */
    const char *out;
    const char *err;
};

/* Runs argv in dir (NULL: here) with no standard input. Leading NAME=VALUE words set variables. */
struct run run_argv(const char *dir, const char *const *argv);
#define run_command(dir, ...) run_argv((dir), (const char *const[]){__VA_ARGS__, NULL})
#define run_vtproof(dir, ...) run_command((dir), g_getenv("VTPROOF"), __VA_ARGS__)

/* Shows the run's output when the status is not the expected one. */
#define assert_status(run, status) support_assert_status((run), (status), __FILE__, __LINE__)
void support_assert_status(struct run run, int status, const char *file, int line);

#endif

/* cmocka assertions for libvtproof. Each fails at the caller's line, with vtproof's own report. */
#ifndef VTPROOF_CMOCKA_H
#define VTPROOF_CMOCKA_H

#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#include <vtproof.h>

/*
 * For any libvtproof call that returns false on failure. If the emulator cannot show or do what was
 * asked, the test is skipped.
 */
#define assert_vtproof(vt, call) vtproof_assert_at((call), (vt), __FILE__, __LINE__)

#define assert_screen(vt, snapshot) assert_vtproof(vt, vtproof_expect_screen((vt), (snapshot)))
#define assert_snapshot(vt, path) assert_vtproof(vt, vtproof_expect_snapshot((vt), (path)))
#define assert_shown(vt, text) assert_vtproof(vt, vtproof_expect_shown((vt), (text), NULL, 0))
#define assert_printed(vt, text) assert_vtproof(vt, vtproof_expect_printed((vt), (text), NULL, 0))
#define assert_not_printed(vt, text)                                                               \
    assert_vtproof(vt, vtproof_expect_printed((vt), (text), NULL, VTPROOF_NOT))
#define assert_exit(vt, status) assert_vtproof(vt, vtproof_expect_exit((vt), (status)))
#define assert_restored(vt) assert_vtproof(vt, vtproof_expect_restored(vt))

#define assert_effect_count(vt, kind, least, most)                                                 \
    assert_vtproof(vt, vtproof_expect_count((vt), (kind), (least), (most)))
#define assert_effect(vt, kind) assert_effect_count(vt, kind, 1, LONG_MAX)
#define assert_no_effect(vt, kind) assert_effect_count(vt, kind, 0, 0)
#define assert_painted_at_most(vt, cells) assert_effect_count(vt, VTPROOF_PAINT, 0, cells)

/* Also fails the test if its last screen matched only a passing frame. */
#define vtproof_free(vt) vtproof_free_at((vt), __FILE__, __LINE__)

/* cmocka cuts a message off at 1 KiB, so a longer report goes to standard error instead. */
static inline void vtproof_summarise(char *summary, size_t size, const char *report,
                                     const char *file, int line)
{
    if (snprintf(summary, size, "%s", report) < (int)size)
        return;
    (void)fprintf(stderr, "%s:%d: %s\n", file, line, report);
    (void)snprintf(summary, size, "%.*s (more on standard error)", (int)strcspn(report, "\n"),
                   report);
}

static inline void vtproof_assert_at(bool held, const vtproof *vt, const char *file, int line)
{
    char summary[640];
    if (held)
        return;
    if (vtproof_unverified(vt)) {
        (void)fprintf(stderr, "%s:%d: %s\n", file, line, vtproof_error(vt));
        _skip(file, line);
    }
    vtproof_summarise(summary, sizeof summary, vtproof_error(vt), file, line);
    _assert_true(0, summary, file, line);
}

static inline void vtproof_free_at(vtproof *vt, const char *file, int line)
{
    char summary[640] = "";
    const bool held = !vt || vtproof_confirm_screen(vt);
    if (!held)
        vtproof_summarise(summary, sizeof summary, vtproof_error(vt), file, line);
    (vtproof_free)(vt);
    _assert_true(held, summary, file, line);
}

#endif

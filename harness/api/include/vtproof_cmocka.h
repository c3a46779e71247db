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

/* For any libvtproof call that returns false on failure. */
#define assert_vtproof(vt, call) vtproof_assert_at((call), (vt), __FILE__, __LINE__)

#define assert_screen(vt, snapshot) assert_vtproof(vt, vtproof_expect_screen((vt), (snapshot)))
#define assert_snapshot(vt, path) assert_vtproof(vt, vtproof_expect_snapshot((vt), (path)))
#define assert_exit(vt, status) assert_vtproof(vt, vtproof_expect_exit((vt), (status)))
#define assert_restored(vt) assert_vtproof(vt, vtproof_expect_restored(vt))

#define assert_effect_count(vt, kind, least, most)                                                 \
    assert_vtproof(vt, vtproof_expect_count((vt), (kind), (least), (most)))
#define assert_effect(vt, kind) assert_effect_count(vt, kind, 1, LONG_MAX)
#define assert_no_effect(vt, kind) assert_effect_count(vt, kind, 0, 0)
#define assert_painted_at_most(vt, cells) assert_effect_count(vt, VTPROOF_PAINT, 0, cells)

/* cmocka cuts a message off at 1 KiB, so a longer report goes to standard error instead. */
static inline void vtproof_assert_at(bool held, const vtproof *vt, const char *file, int line)
{
    char summary[640];
    const char *report = vtproof_error(vt);
    if (held)
        return;
    if (strlen(report) >= sizeof summary) {
        (void)fprintf(stderr, "%s:%d: %s\n", file, line, report);
        (void)snprintf(summary, sizeof summary, "%.*s (more on standard error)",
                       (int)strcspn(report, "\n"), report);
        report = summary;
    }
    _assert_true(0, report, file, line);
}

#endif

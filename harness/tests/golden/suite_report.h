/* Runs the conformance suite through the command, and reads its JSON report. */
#ifndef VTP_TESTS_GOLDEN_SUITE_REPORT_H
#define VTP_TESTS_GOLDEN_SUITE_REPORT_H

#include "support.h"

#include <jansson.h>
#include <stdbool.h>
#include <string.h>

#define check(...) run_vtproof(NULL, "check", "--format=json", __VA_ARGS__)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static inline const char *field(const json_t *object, const char *name)
{
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : "";
}

static inline bool has_verdict(const json_t *result, const char *verdict)
{
    return strcmp(field(result, "verdict"), verdict) == 0;
}

/* Every failure is named, every skip has to say why, and most of the suite has to have run. */
static inline json_t *passing_report(struct run run, const char *what)
{
    json_t *report = json_loads(run.out, 0, NULL);
    const json_t *results = json_object_get(report, "results");
    size_t passed = 0;

    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        const json_t *finding = json_array_get(json_object_get(result, "findings"), 0);
        if (has_verdict(result, "fail"))
            print_error("%s on %s: %s\n", field(result, "name"), field(result, "term"),
                        field(finding, "message"));
        if (has_verdict(result, "skip"))
            assert_string_not_equal(field(result, "reason"), "");
        passed += has_verdict(result, "pass");
    }
    if (run.status != 0)
        fail_msg("%s: status %d %s", what, run.status, run.err);
    assert_true(passed > json_array_size(results) * 2 / 3);
    return report;
}

#endif

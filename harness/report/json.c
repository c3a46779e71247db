/*
 * docs/reports.md lists the fields. The long arrays are written an element a line, so that the
 * report for a whole terminfo database never stands in memory as one tree.
 */
#include "report/disagreement.h"
#include "report/explain.h"
#include "report/formats.h"
#include "report/matrix.h"
#include "snapshot/snapshot.h"
#include "terminal/decode.h"

#include <jansson.h>

static int append_chunk(const char *chunk, size_t length, void *out)
{
    g_string_append_len(out, chunk, (gssize)length);
    return 0;
}

/* Takes value. In ASCII, a report holds no C1 control for a terminal to obey. */
static void dump(GString *out, json_t *value)
{
    json_dump_callback(value, append_chunk, out, JSON_ENSURE_ASCII | JSON_ENCODE_ANY);
    json_decref(value);
}

static json_t *text(const char *string)
{
    if (!string)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(string, -1);
    return json_string(valid);
}

static json_t *texts_array(const GPtrArray *texts)
{
    json_t *array = json_array();
    for (guint i = 0; i < texts->len; i++)
        json_array_append_new(array, text(texts->pdata[i]));
    return array;
}

static json_t *line_number(int line)
{
    return line > 0 ? json_integer(line) : json_null();
}

static json_t *snapshot(const struct vtp_screen *screen)
{
    if (!screen)
        return json_null();
    g_autoptr(GString) printed = g_string_new(NULL);
    vtp_snapshot_print(printed, screen, "");
    return text(printed->str);
}

static json_t *sequences(GBytes *bytes)
{
    if (!bytes)
        return json_null();
    size_t length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    g_autoptr(GPtrArray) pieces = vtp_decode(data ? data : "", length, VTP_EXPLAIN_SEQUENCES);
    json_t *array = json_array();
    for (guint i = 0; i < pieces->len; i++) {
        const struct vtp_decoded *piece = pieces->pdata[i];
        json_array_append_new(array, json_pack("{s:o, s:o}", "bytes", text(piece->bytes), "meaning",
                                               text(piece->meaning)));
    }
    return array;
}

static json_t *finding_object(const struct vtp_finding *finding)
{
    json_t *details = json_array();
    for (guint i = 0; i < finding->details->len; i++) {
        const struct vtp_detail *detail = finding->details->pdata[i];
        json_array_append_new(details, json_pack("{s:o, s:o}", "label", text(detail->label), "text",
                                                 text(detail->text)));
    }
    json_t *object = json_object();
    json_object_set_new(object, "line", line_number(finding->line));
    json_object_set_new(object, "included_file", text(finding->included_file));
    json_object_set_new(object, "included_line", line_number(finding->included_line));
    json_object_set_new(object, "source", text(finding->source));
    json_object_set_new(object, "advisory", json_boolean(finding->advisory));
    json_object_set_new(object, "emulator_differs", json_boolean(finding->emulator_differs));
    json_object_set_new(object, "message", text(finding->message));
    json_object_set_new(object, "details", details);
    json_object_set_new(object, "expected", snapshot(finding->expected));
    json_object_set_new(object, "actual", snapshot(finding->actual));
    json_object_set_new(object, "scrollback", snapshot(finding->scrollback));
    json_object_set_new(object, "sent", sequences(finding->bytes));
    return object;
}

static json_t *outcome_object(const struct vtp_result *result, enum vtp_verdict verdict)
{
    json_t *findings = json_array();
    for (guint i = 0; i < result->findings->len; i++)
        json_array_append_new(findings, finding_object(result->findings->pdata[i]));
    return json_pack("{s:o, s:s, s:b, s:o, s:o}", "name", text(result->name), "verdict",
                     vtp_result_verdict_name(verdict), "emulator_failed", result->emulator_failed,
                     "reason", text(result->reason), "findings", findings);
}

static json_t *scenario_object(const struct vtp_result *result)
{
    json_t *object = outcome_object(result, result->verdict);
    json_object_set_new(object, "file", text(result->file));
    json_object_set_new(object, "rule", text(result->rule));
    json_object_set_new(object, "rule_text", text(result->rule_text));
    json_object_set_new(object, "port", text(result->port));
    json_object_set_new(object, "term", text(result->term));
    json_object_set_new(object, "emulator", text(vtp_explain_emulator(result)));
    json_object_set_new(object, "bytes", json_integer((json_int_t)result->bytes));
    return object;
}

/* A capability has three verdicts only: one that is listed as known still fails. */
static json_t *capability_object(const struct vtp_result *result)
{
    static const enum vtp_verdict plain[VTP_VERDICT_COUNT] = {
        [VTP_VERDICT_PASS] = VTP_VERDICT_PASS,
        [VTP_VERDICT_NOTE] = VTP_VERDICT_PASS,
        [VTP_VERDICT_KNOWN] = VTP_VERDICT_FAIL,
        [VTP_VERDICT_SKIP] = VTP_VERDICT_UNVERIFIED,
        [VTP_VERDICT_UNVERIFIED] = VTP_VERDICT_UNVERIFIED,
        [VTP_VERDICT_FAIL] = VTP_VERDICT_FAIL,
    };
    json_t *object = outcome_object(result, plain[result->verdict]);
    json_object_set_new(object, "known", json_boolean(result->verdict == VTP_VERDICT_KNOWN));
    json_object_set_new(object, "warnings", texts_array(result->warnings));
    return object;
}

static json_t *counts_object(const size_t counts[VTP_VERDICT_COUNT])
{
    json_t *object = json_object();
    for (enum vtp_verdict verdict = 0; verdict < VTP_VERDICT_COUNT; verdict++)
        json_object_set_new(object, vtp_result_verdict_name(verdict),
                            json_integer((json_int_t)counts[verdict]));
    return object;
}

static json_t *entry_object(const struct vtp_column *entry)
{
    json_t *capabilities = json_array();
    json_t *scenarios = json_array();
    const char *reason = NULL;
    for (guint i = 0; i < entry->results->len; i++) {
        const struct vtp_result *result = entry->results->pdata[i];
        if (vtp_result_is_scenario(result))
            json_array_append_new(scenarios, scenario_object(result));
        else if (vtp_result_is_capability(result))
            json_array_append_new(capabilities, capability_object(result));
        else
            reason = vtp_explain_gist(result);
    }
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o}", "name", text(entry->term), "emulator",
                     text(entry->emulator), "reason", text(reason), "summary",
                     counts_object(entry->counts), "capabilities", capabilities, "scenarios",
                     scenarios);
}

static json_t *totals_array(const struct vtp_report *report, const struct vtp_matrix *matrix)
{
    json_t *array = json_array();
    for (guint i = 0; i < matrix->columns->len; i++) {
        const struct vtp_column *column = matrix->columns->pdata[i];
        json_t *object = json_object();
        json_object_set_new(object, "port", text(column->port));
        json_object_set_new(object, "version", text(vtp_report_port_version(report, column->port)));
        json_object_set_new(object, "term", text(column->term));
        json_object_set_new(object, "emulator",
                            text(vtp_explain_emulator(column->results->pdata[0])));
        json_object_set_new(object, "summary", counts_object(column->counts));
        json_object_set_new(object, "bytes", json_integer((json_int_t)column->bytes));
        json_object_set_new(object, "common_bytes", json_integer((json_int_t)column->common_bytes));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *stale_array(const GPtrArray *stale)
{
    json_t *array = json_array();
    for (guint i = 0; i < stale->len; i++) {
        const struct vtp_result *note = stale->pdata[i];
        json_array_append_new(array,
                              json_pack("{s:o, s:i, s:o}", "file", text(note->file), "line",
                                        note->line, "message", text(vtp_explain_gist(note))));
    }
    return array;
}

static json_t *emulators_array(const GPtrArray *emulators)
{
    json_t *array = json_array();
    for (guint i = 0; i < emulators->len; i++) {
        const struct vtp_detail *emulator = emulators->pdata[i];
        const char *version = emulator->text && *emulator->text ? emulator->text : NULL;
        json_array_append_new(array, json_pack("{s:o, s:o}", "name", text(emulator->label),
                                               "version", text(version)));
    }
    return array;
}

static json_t *disagreements_array(const struct vtp_report *report)
{
    g_autoptr(GPtrArray) found = vtp_disagreements_find(report);
    json_t *array = json_array();
    for (guint i = 0; i < found->len; i++) {
        const struct vtp_disagreement *disagreement = found->pdata[i];
        const struct vtp_result *result = disagreement->result;
        json_array_append_new(array,
                              json_pack("{s:o, s:o, s:o, s:o}", "name", text(result->name), "port",
                                        text(result->port), "term", text(result->term), "line",
                                        line_number(disagreement->finding->line)));
    }
    return array;
}

static void write_field(GString *out, const char *name, json_t *value)
{
    g_string_append_printf(out, "  \"%s\": ", name);
    dump(out, value);
    g_string_append(out, ",\n");
}

void vtp_json_write(GString *out, const struct vtp_report *report, struct vtp_report_style style)
{
    (void)style;
    g_autoptr(vtp_matrix) matrix = vtp_matrix_new(report);
    const bool by_entry = report->kind == VTP_REPORT_TERMINFO;
    g_string_append(out, "{\n");
    write_field(out, "version", json_string(VTPROOF_VERSION));
    write_field(out, "command", json_string(vtp_report_command(report)));
    write_field(out, "passed", json_boolean(vtp_report_passed(report)));
    write_field(out, "strict", json_boolean(report->strict));
    write_field(out, "summary", counts_object(report->counts));
    write_field(out, "emulators", emulators_array(report->emulators));
    write_field(out, "disagreements", disagreements_array(report));
    write_field(out, "stale", stale_array(report->stale));
    write_field(out, "remarks", texts_array(report->remarks));
    if (by_entry)
        write_field(out, "warnings", json_integer((json_int_t)report->warnings));
    else
        write_field(out, "totals", totals_array(report, matrix));

    const GPtrArray *items = by_entry ? matrix->columns : report->results;
    g_string_append_printf(out, "  \"%s\": [", by_entry ? "entries" : "results");
    for (guint i = 0; i < items->len; i++) {
        g_string_append(out, i > 0 ? ",\n    " : "\n    ");
        dump(out, by_entry ? entry_object(items->pdata[i]) : scenario_object(items->pdata[i]));
    }
    g_string_append(out, "\n  ]\n}\n");
}

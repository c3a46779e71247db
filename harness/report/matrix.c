#include "report/matrix.h"

#include "report/explain.h"

#include <string.h>

/* A rule with one skipped and one passing scenario shows as passing. */
static int gravity(enum vtp_verdict verdict)
{
    static const int order[VTP_VERDICT_COUNT] = {
        [VTP_VERDICT_SKIP] = 0, [VTP_VERDICT_UNVERIFIED] = 1, [VTP_VERDICT_PASS] = 2,
        [VTP_VERDICT_NOTE] = 3, [VTP_VERDICT_KNOWN] = 4,      [VTP_VERDICT_FAIL] = 5,
    };
    return order[verdict];
}

static void free_column(void *item)
{
    struct vtp_column *column = item;
    g_free(column->label);
    g_ptr_array_unref(column->results);
    g_hash_table_unref(column->worst);
    g_free(column);
}

static struct vtp_column *column_for(const struct vtp_matrix *matrix, GHashTable *by_key,
                                     const char *port, const struct vtp_result *result)
{
    const char *term = result->term ? result->term : "";
    char *key = g_strconcat(port ? port : "", "\n", term, "\n", result->emulator, NULL);
    struct vtp_column *column = g_hash_table_lookup(by_key, key);
    if (!column) {
        column = g_new(struct vtp_column, 1);
        *column = (struct vtp_column){
            .port = port,
            .term = term,
            .emulator = result->emulator,
            .results = g_ptr_array_new(),
            .worst = g_hash_table_new(g_str_hash, g_str_equal),
        };
        g_ptr_array_add(matrix->columns, column);
    }
    g_hash_table_insert(by_key, key, column);
    return column;
}

static char *rule_of(const struct vtp_result *result)
{
    return result->rule ? result->rule : result->name;
}

static void add_result(struct vtp_column *column, struct vtp_result *result)
{
    const struct vtp_result *worst = g_hash_table_lookup(column->worst, rule_of(result));
    if (!worst || gravity(result->verdict) > gravity(worst->verdict))
        g_hash_table_insert(column->worst, rule_of(result), result);
    g_ptr_array_add(column->results, result);
    column->counts[result->verdict]++;
    column->bytes += result->bytes;
}

/* A label has the parts in which columns differ. A lone column's has all but a default emulator. */
static void label_columns(const GPtrArray *columns)
{
    struct vtp_column *const *column = (void *)columns->pdata;
    const bool alone = columns->len == 1;
    bool with_port = alone;
    bool with_term = alone;
    bool with_emulator = alone && column[0]->emulator;
    for (guint i = 1; i < columns->len; i++) {
        with_port |= g_strcmp0(column[i]->port, column[0]->port) != 0;
        with_term |= strcmp(column[i]->term, column[0]->term) != 0;
        with_emulator |= g_strcmp0(column[i]->emulator, column[0]->emulator) != 0;
    }
    for (guint i = 0; i < columns->len; i++) {
        const char *parts[4] = {NULL};
        size_t count = 0;
        if (with_port && column[i]->port)
            parts[count++] = column[i]->port;
        if (with_term || !column[i]->port)
            parts[count++] = column[i]->term;
        if (with_emulator)
            parts[count] = vtp_explain_emulator(column[i]->results->pdata[0]);
        column[i]->label = g_strjoinv("/", (char **)parts);
    }
}

/* Every column lists the same scenarios in the same order. */
static void sum_common_bytes(struct vtp_matrix *matrix)
{
    struct vtp_column *const *column = (void *)matrix->columns->pdata;
    const guint count = matrix->columns->len;
    for (guint row = 0; count > 0 && row < column[0]->results->len; row++) {
        bool common = true;
        for (guint i = 0; common && i < count; i++)
            common = row < column[i]->results->len &&
                     vtp_result_was_observed(column[i]->results->pdata[row]);
        matrix->common_scenarios += common;
        for (guint i = 0; common && i < count; i++) {
            const struct vtp_result *result = column[i]->results->pdata[row];
            column[i]->common_bytes += result->bytes;
        }
    }
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

struct vtp_matrix *vtp_matrix_new(const struct vtp_report *report)
{
    struct vtp_matrix *matrix = g_new(struct vtp_matrix, 1);
    *matrix = (struct vtp_matrix){
        .rules = g_ptr_array_new(),
        .columns = g_ptr_array_new_with_free_func(free_column),
    };
    g_autoptr(GHashTable) columns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) rules = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < report->results->len; i++) {
        struct vtp_result *result = report->results->pdata[i];
        const char *port = report->kind == VTP_REPORT_TERMINFO ? NULL : result->port;
        add_result(column_for(matrix, columns, port, result), result);
        if (g_hash_table_add(rules, rule_of(result)))
            g_ptr_array_add(matrix->rules, rule_of(result));
    }
    g_ptr_array_sort(matrix->rules, compare_names);
    label_columns(matrix->columns);
    if (report->kind == VTP_REPORT_CHECK)
        sum_common_bytes(matrix);
    return matrix;
}

void vtp_matrix_free(struct vtp_matrix *matrix)
{
    g_ptr_array_unref(matrix->rules);
    g_ptr_array_unref(matrix->columns);
    g_free(matrix);
}

#include "emulator/known_faults.h"

#include "base/error.h"
#include "base/paths.h"

#include <string.h>

#define ROW_FORM "write KIND... [at-edge] /PATTERN/ | VERSION | REASON"

struct known_fault {
    unsigned kinds; /* a bit for each enum vtp_departure_kind */
    bool at_edge;   /* only with the cursor in the last column */
    GRegex *pattern;
    char *reason;
};

struct vtp_known_faults {
    GArray *rows; /* of struct known_fault */
};

static void clear_row(gpointer item)
{
    struct known_fault *row = item;

    g_regex_unref(row->pattern);
    g_free(row->reason);
}

static struct vtp_known_faults *new_list(void)
{
    struct vtp_known_faults *faults = g_new(struct vtp_known_faults, 1);

    faults->rows = g_array_new(FALSE, FALSE, sizeof(struct known_fault));
    g_array_set_clear_func(faults->rows, clear_row);
    return faults;
}

void vtp_known_faults_free(struct vtp_known_faults *faults)
{
    if (faults)
        g_array_unref(faults->rows);
    g_free(faults);
}

static bool parse_kinds(const char *text, struct known_fault *row, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " \t", -1);

    for (char **word = words; *word; word++) {
        enum vtp_departure_kind kind = VTP_DEPARTURE_HALF;

        while (vtp_departure_name(kind) && g_ascii_strcasecmp(*word, vtp_departure_name(kind)) != 0)
            kind++;
        if (vtp_departure_name(kind))
            row->kinds |= 1U << kind;
        else if (g_ascii_strcasecmp(*word, "at-edge") == 0)
            row->at_edge = true;
        else if (**word)
            return vtp_error_set(
                error, VTP_BAD_INPUT,
                "unknown kind '%s'; use half, text, style, cursor, mode, title, alert, "
                "resize or input",
                *word);
    }
    return row->kinds || vtp_error_set(error, VTP_BAD_INPUT, "the kind is missing; " ROW_FORM);
}

static bool parse_row(const char *line, GArray *rows, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple(
        "^\\s*([^\\s/][^/]*)/(.*?)/\\s*\\|[^|]*\\|\\s*(\\S.*?)\\s*$", line, 0, 0);
    struct known_fault row = {0};
    g_autoptr(GError) cause = NULL;

    if (g_strv_length(parts) < 4)
        return vtp_error_set(error, VTP_BAD_INPUT, "this is no row; " ROW_FORM);
    if (!parse_kinds(parts[1], &row, error))
        return false;

    g_autofree char *at_the_end = g_strdup_printf("(?:%s)\\z", parts[2]);
    row.pattern = g_regex_new(at_the_end, G_REGEX_RAW | G_REGEX_DOTALL, 0, &cause);
    if (!row.pattern)
        return vtp_error_set(error, VTP_BAD_INPUT, "%s; correct the pattern", cause->message);
    row.reason = g_strdup(parts[3]);
    g_array_append_vals(rows, &row, 1);
    return true;
}

struct vtp_known_faults *vtp_known_faults_parse(const struct vtp_text_file *file, GError **error)
{
    struct vtp_known_faults *faults = new_list();

    for (int i = 0; i < file->line_count; i++) {
        const char *line = file->lines[i] + strspn(file->lines[i], " \t");

        if (*line && *line != '#' && !parse_row(line, faults->rows, error)) {
            g_prefix_error(error, "%s:%d: ", file->path, i + 1);
            vtp_known_faults_free(faults);
            return NULL;
        }
    }
    return faults;
}

struct vtp_known_faults *vtp_known_faults_shipped(const char *emulator, GError **error)
{
    g_autofree char *suite = vtp_paths_suite(NULL);
    if (!suite || strchr(emulator, '/'))
        return new_list();

    g_autofree char *lower_name = g_ascii_strdown(emulator, -1);
    g_autofree char *path = g_strdup_printf("%s/emulators/%s.txt", suite, lower_name);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return new_list();

    g_autoptr(vtp_text_file) file = vtp_text_file_read(path, error);
    return file ? vtp_known_faults_parse(file, error) : NULL;
}

const char *vtp_known_faults_find(const struct vtp_known_faults *faults,
                                  const struct vtp_departure *departure)
{
    for (guint i = 0; i < faults->rows->len; i++) {
        const struct known_fault *row = &g_array_index(faults->rows, struct known_fault, i);

        if (row->kinds >> departure->kind & 1 && (departure->at_edge || !row->at_edge) &&
            g_regex_match_full(row->pattern, departure->bytes->str, (gssize)departure->bytes->len,
                               0, 0, NULL, NULL))
            return row->reason;
    }
    return NULL;
}

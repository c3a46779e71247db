#include "report/baseline.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

static const char blanks[] = " \t";

enum {
    DIGEST_DIGITS = 8
};

static guint hash_scope(const void *key)
{
    const struct vtp_scope *scope = key;
    const char *const parts[] = {scope->rule, scope->scenario, scope->term, scope->port,
                                 scope->emulator};
    guint hash = scope->crashes;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        hash = hash * 31 + (parts[i] ? g_str_hash(parts[i]) : 0);
    return hash;
}

static gboolean same_scope(const void *first, const void *second)
{
    const struct vtp_scope *a = first;
    const struct vtp_scope *b = second;
    return g_strcmp0(a->rule, b->rule) == 0 && g_strcmp0(a->scenario, b->scenario) == 0 &&
           g_strcmp0(a->term, b->term) == 0 && g_strcmp0(a->port, b->port) == 0 &&
           g_strcmp0(a->emulator, b->emulator) == 0 && a->crashes == b->crashes &&
           a->exact == b->exact;
}

struct baseline_parse {
    struct vtp_baseline *baseline;
    int line;
    const char *next;
    GError **error;
};

#define REFUSE(reader, ...)                                                                        \
    vtp_error_at((reader)->error, (reader)->baseline->file->path, (reader)->line, __VA_ARGS__)

static const char *row_form(const struct baseline_parse *reader)
{
    return reader->baseline->last_format < VTP_BASELINE_EXACT_FORMAT
               ? "write RULE [in SCENARIO] [on TERM] [crashes] | VERSION | REASON"
               : "write RULE [in SCENARIO] [on TERM] [at LINE] saw DIGEST | VERSION | REASON";
}

static bool more_words(struct baseline_parse *reader)
{
    reader->next += strspn(reader->next, blanks);
    return *reader->next && *reader->next != '|';
}

static bool at_line_end(struct baseline_parse *reader)
{
    reader->next += strspn(reader->next, blanks);
    return !*reader->next || *reader->next == '#';
}

static bool take_keyword(struct baseline_parse *reader, const char *keyword)
{
    const size_t length = strcspn(reader->next, " \t|");
    if (length != strlen(keyword) || g_ascii_strncasecmp(reader->next, keyword, length) != 0)
        return false;
    reader->next += length;
    return true;
}

static bool take_quoted(struct baseline_parse *reader, const char **name)
{
    const char *const start = reader->next + 1;
    const char *end = start;
    while (*end && *end != '"')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    if (*end != '"')
        return REFUSE(reader, "a quoted name is not closed; add the \"");
    g_autofree char *escaped = g_strndup(start, (size_t)(end - start));
    g_autofree char *plain = g_strcompress(escaped);
    *name = g_string_chunk_insert(reader->baseline->strings, plain);
    reader->next = end + 1;
    return true;
}

/* A name with something invisible in it would match nothing. Format 1 looks only at its start. */
static bool check_bare_name(const struct baseline_parse *reader, size_t length)
{
    const bool whole = reader->baseline->last_format > 1;
    const char *const end = reader->next + (whole ? length : 1);
    for (const char *at = reader->next; at < end; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (g_unichar_isspace(character))
            return REFUSE(reader, "U+%04X is not a plain space; replace it with one", character);
        if (whole &&
            (g_unichar_iscntrl(character) || g_unichar_type(character) == G_UNICODE_FORMAT))
            return REFUSE(reader, "a name has the invisible U+%04X; remove it, or quote the name",
                          character);
    }
    return true;
}

static bool take_name(struct baseline_parse *reader, const char *what, const char **name)
{
    if (!more_words(reader))
        return REFUSE(reader, "the %s is missing; %s", what, row_form(reader));
    if (*reader->next == '"')
        return take_quoted(reader, name);
    if (g_unichar_type(g_utf8_get_char(reader->next)) == G_UNICODE_INITIAL_PUNCTUATION)
        return REFUSE(reader, "a curly quote; quote a name with \"");
    const size_t length = strcspn(reader->next, " \t|");
    if (!check_bare_name(reader, length))
        return false;
    *name = g_string_chunk_insert_len(reader->baseline->strings, reader->next, (gssize)length);
    reader->next += length;
    return true;
}

static bool read_crashes(const struct baseline_parse *reader, struct vtp_scope *scope)
{
    scope->crashes = true;
    return reader->baseline->last_format > 1 ||
           REFUSE(reader, "'crashes' needs a line 'format 2' above it; in format 1, every row "
                          "covers a crash");
}

static bool read_line_number(struct baseline_parse *reader, struct vtp_sighting *sighting)
{
    const char *word = "";
    guint64 number = 0;
    if (!take_name(reader, "line number", &word))
        return false;
    if (!g_ascii_string_to_unsigned(word, 10, 1, G_MAXINT, &number, NULL))
        return REFUSE(reader, "'%s' is not a line number; %s", word, row_form(reader));
    sighting->line = (int)number;
    return true;
}

static bool read_digest(struct baseline_parse *reader, struct vtp_sighting *sighting)
{
    const char *word = "";
    guint64 number = 0;
    if (!take_name(reader, "digest", &word))
        return false;
    if (strlen(word) != DIGEST_DIGITS ||
        !g_ascii_string_to_unsigned(word, 16, 0, G_MAXUINT32, &number, NULL))
        return REFUSE(reader,
                      "'%s' is not a digest of %d hexadecimal digits; remove the row, and "
                      "--write-baseline will write it again",
                      word, DIGEST_DIGITS);
    sighting->digest = (uint32_t)number;
    return true;
}

/* The end of an exact row's first column: `[at LINE] saw DIGEST`, or `skipped`. */
static bool read_sighting(struct baseline_parse *reader, struct vtp_sighting *sighting)
{
    sighting->skipped = take_keyword(reader, "skipped");
    if (sighting->skipped)
        return true;
    if (take_keyword(reader, "at") && !read_line_number(reader, sighting))
        return false;
    if (more_words(reader) && take_keyword(reader, "saw"))
        return read_digest(reader, sighting);
    return REFUSE(reader, "a row of format 3 ends with 'saw DIGEST' or 'skipped', as "
                          "--write-baseline writes it; put a row for any failure below a line "
                          "'format 2'");
}

static bool read_scope(struct baseline_parse *reader, struct vtp_deviation *row)
{
    struct vtp_scope *scope = &row->scope;
    bool sound = take_name(reader, "rule", &scope->rule);
    while (sound && more_words(reader)) {
        if (!scope->scenario && take_keyword(reader, "in"))
            sound = take_name(reader, "scenario", &scope->scenario);
        else if (!scope->term && take_keyword(reader, "on"))
            sound = take_name(reader, "terminfo entry", &scope->term);
        else if (!scope->emulator && take_keyword(reader, "with"))
            sound = take_name(reader, "emulator", &scope->emulator);
        else if (!scope->exact && !scope->crashes && take_keyword(reader, "crashes"))
            sound = read_crashes(reader, scope);
        else
            break;
    }
    if (!sound || (scope->exact && !read_sighting(reader, &row->sighting)))
        return false;
    return !more_words(reader) ||
           REFUSE(reader, "unexpected '%.*s'; %s", (int)strcspn(reader->next, " \t|"), reader->next,
                  row_form(reader));
}

static bool same_sighting(struct vtp_sighting a, struct vtp_sighting b)
{
    return a.skipped == b.skipped && a.digest == b.digest;
}

static const char *keep_stripped(const struct baseline_parse *reader, char *text)
{
    return g_string_chunk_insert(reader->baseline->strings, g_strstrip(text));
}

static bool read_row(struct baseline_parse *reader)
{
    struct vtp_baseline *baseline = reader->baseline;
    struct vtp_deviation row = {
        .scope.port = baseline->last_port,
        .scope.exact = baseline->last_format >= VTP_BASELINE_EXACT_FORMAT,
        .list = baseline,
        .line = reader->line,
    };
    if (!read_scope(reader, &row))
        return false;
    g_auto(GStrv) columns = g_strsplit(reader->next, "|", 3);
    if (g_strv_length(columns) < 3)
        return REFUSE(reader, "a row has three columns; %s", row_form(reader));
    row.covers_crash = row.scope.crashes || baseline->last_format == 1;
    row.version = keep_stripped(reader, columns[1]);
    row.reason = keep_stripped(reader, columns[2]);
    if (!*row.reason)
        return REFUSE(reader, "the reason is empty; say why this deviation is accepted");
    row.next = g_hash_table_lookup(baseline->by_scope, &row.scope);
    for (const struct vtp_deviation *twin = row.next; twin; twin = twin->next)
        if (same_sighting(twin->sighting, row.sighting))
            return REFUSE(reader, "line %d lists this already; remove one of the two", twin->line);

    struct vtp_deviation *kept = g_memdup2(&row, sizeof row);
    g_ptr_array_add(baseline->deviations, kept);
    g_hash_table_insert(baseline->by_scope, &kept->scope, kept);
    return true;
}

static bool read_format(struct baseline_parse *reader)
{
    const char *version = "";
    if (more_words(reader) && !take_name(reader, "version", &version))
        return false;
    if (!g_strv_contains((const char *const[]){"1", "2", "3", NULL}, version))
        return REFUSE(reader, "this vtproof reads formats 1 to 3, not '%s'; upgrade vtproof",
                      version);
    reader->baseline->last_format = g_ascii_digit_value(*version);
    reader->baseline->complete |= reader->baseline->last_format >= VTP_BASELINE_EXACT_FORMAT;
    return true;
}

static bool read_port(struct baseline_parse *reader)
{
    if (!more_words(reader))
        return REFUSE(reader, "the port's name is missing; write port NAME");
    return take_name(reader, "port", &reader->baseline->last_port);
}

static bool read_line(struct baseline_parse *reader)
{
    if (at_line_end(reader))
        return true;
    bool sound = true;
    if (take_keyword(reader, "format"))
        sound = read_format(reader);
    else if (take_keyword(reader, "port"))
        sound = read_port(reader);
    else
        return read_row(reader);
    return sound && (at_line_end(reader) ||
                     REFUSE(reader, "unexpected '%s'; quote a name that has spaces", reader->next));
}

struct vtp_baseline *vtp_baseline_parse(struct vtp_text_file *file, const char *port,
                                        GError **error)
{
    struct vtp_baseline *baseline = g_new0(struct vtp_baseline, 1);
    baseline->file = file;
    baseline->last_format = 1;
    baseline->deviations = g_ptr_array_new_with_free_func(g_free);
    baseline->by_scope = g_hash_table_new(hash_scope, same_scope);
    baseline->strings = g_string_chunk_new(4096);
    baseline->last_port = port ? g_string_chunk_insert(baseline->strings, port) : NULL;
    for (int i = 0; i < file->line_count; i++) {
        struct baseline_parse reader = {
            .baseline = baseline, .line = i + 1, .next = file->lines[i], .error = error};
        if (!read_line(&reader)) {
            vtp_baseline_free(baseline);
            return NULL;
        }
    }
    return baseline;
}

void vtp_baseline_free(struct vtp_baseline *baseline)
{
    if (!baseline)
        return;
    vtp_text_file_free(baseline->file);
    g_hash_table_unref(baseline->by_scope);
    g_ptr_array_unref(baseline->deviations);
    g_string_chunk_free(baseline->strings);
    g_free(baseline);
}

struct vtp_sighting vtp_sighting_of(const struct vtp_finding *finding)
{
    return finding ? (struct vtp_sighting){.digest = finding->digest, .line = finding->line}
                   : (struct vtp_sighting){.skipped = true};
}

static bool has_sighting(const struct vtp_result *result, struct vtp_sighting sighting)
{
    for (guint i = 0; i < result->findings->len; i++)
        if (same_sighting(vtp_sighting_of(result->findings->pdata[i]), sighting))
            return true;
    return sighting.skipped && result->port_lacks;
}

/* Whether the emulator, and not the port, is why the result fails. */
static bool fails_by_emulator(const struct vtp_result *result)
{
    for (guint i = 0; i < result->findings->len; i++) {
        const struct vtp_finding *finding = result->findings->pdata[i];
        if (finding->emulator_differs && !finding->excused && !finding->advisory)
            return true;
    }
    return false;
}

static void observe_row(struct vtp_deviation *row, const struct vtp_result *result,
                        struct vtp_baseline_rows *rows)
{
    /* Another emulator may not have got to the line that a port's row is about, or not show it. */
    const bool is_conclusive =
        vtp_result_was_observed(result) && (!result->emulator || row->scope.emulator);

    *(is_conclusive ? &row->ran : &row->skipped) = true;
    if (row->scope.exact) {
        if (has_sighting(result, row->sighting)) {
            row->needed = true;
            rows->exact = g_slist_prepend(rows->exact, row);
        }
        return;
    }
    if (!row->scope.emulator && fails_by_emulator(result))
        return;
    row->needed |= result->verdict == VTP_VERDICT_FAIL ||
                   (row->list->complete && result->verdict == VTP_VERDICT_NOTE);
    if (!row->covers_crash && (result->crashed || result->emulator_failed))
        rows->lacks_crashes = rows->lacks_crashes ? rows->lacks_crashes : row;
    else if (!rows->covers || rows->covers->list == row->list)
        rows->covers = row;
}

void vtp_baseline_observe(struct vtp_baseline *baseline, const struct vtp_result *result,
                          struct vtp_baseline_rows *rows)
{
    /* A higher bit makes a narrower row. */
    enum {
        CRASHES = 1,
        PORT = 2,
        TERM = 4,
        EMULATOR = 8,
        SCENARIO = 16,
        EXACT = 32
    };
    for (int named = 0; named < (baseline->complete ? 2 * EXACT : EXACT); named++) {
        if (named & EMULATOR && !result->emulator)
            continue;

        const struct vtp_scope scope = {
            .rule = result->rule ? result->rule : "-",
            .scenario = named & SCENARIO ? result->name : NULL,
            .term = named & TERM ? result->term : NULL,
            .port = named & PORT ? result->port : NULL,
            .emulator = named & EMULATOR ? result->emulator : NULL,
            .crashes = named & CRASHES,
            .exact = named & EXACT,
        };
        for (struct vtp_deviation *row = g_hash_table_lookup(baseline->by_scope, &scope); row;
             row = row->next)
            observe_row(row, result, rows);
    }
}

const struct vtp_deviation *vtp_baseline_rows_find(const struct vtp_baseline_rows *rows,
                                                   const struct vtp_finding *finding)
{
    for (const GSList *link = rows->exact; link; link = link->next) {
        const struct vtp_deviation *row = link->data;
        if (same_sighting(row->sighting, vtp_sighting_of(finding)))
            return row;
    }
    return NULL;
}

void vtp_baseline_rows_clear(struct vtp_baseline_rows *rows)
{
    g_slist_free(rows->exact);
}

void vtp_baseline_print_name(GString *out, const char *name)
{
    static const char plain[] = "(?i)^(?!(format|port)$)[\\w./+-]+\\z";
    if (g_utf8_validate(name, -1, NULL) && g_regex_match_simple(plain, name, 0, 0)) {
        g_string_append(out, name);
        return;
    }
    /* Letters beyond ASCII stay readable, unless the name has something that is unsafe to show. */
    g_autoptr(GString) visible = g_string_new(NULL);
    vtp_text_append_visible(visible, name, -1);
    g_autofree char *kept = g_strdelimit(g_strdup(name), "\"\\", ' ');
    g_autofree char *escaped = g_strescape(name, strcmp(visible->str, name) == 0 ? kept : NULL);
    g_string_append_printf(out, "\"%s\"", escaped);
}

void vtp_baseline_print_scope(GString *out, const struct vtp_scope *scope,
                              struct vtp_sighting sighting)
{
    vtp_baseline_print_name(out, scope->rule);
    if (scope->scenario)
        vtp_baseline_print_name(g_string_append(out, " in "), scope->scenario);
    if (scope->term)
        vtp_baseline_print_name(g_string_append(out, " on "), scope->term);
    if (scope->emulator)
        vtp_baseline_print_name(g_string_append(out, " with "), scope->emulator);
    if (scope->crashes)
        g_string_append(out, " crashes");
    if (!scope->exact)
        return;
    if (sighting.line)
        g_string_append_printf(out, " at %d", sighting.line);
    if (sighting.skipped)
        g_string_append(out, " skipped");
    else
        g_string_append_printf(out, " saw %0*x", DIGEST_DIGITS, sighting.digest);
}

#include "snapshot/pattern.h"

#include "base/error.h"

#include <string.h>

/* PCRE counts its steps anew at each place that it tries, so the time is bounded as well. */
#define STEP_LIMIT "(*LIMIT_MATCH=1000000)"
enum {
    SEARCH_CPU_SECONDS = 2,
};

static int count_end_spaces(const char *bytes, size_t length)
{
    int count = 0;

    for (; length > 0 && bytes[length - 1] == ' '; length--)
        count++;
    return count;
}

struct vtp_pattern *vtp_pattern_of_text(const char *bytes, size_t length)
{
    struct vtp_pattern *pattern = g_new0(struct vtp_pattern, 1);

    pattern->text = g_string_new_len(bytes, (gssize)length);
    pattern->end_spaces = count_end_spaces(bytes, length);
    return pattern;
}

bool vtp_pattern_check_line(const char *bytes, size_t length, GError **error)
{
    bool printable = g_utf8_validate_len(bytes, length, NULL);

    for (size_t i = 0; i < length; i++)
        printable = printable && !g_ascii_iscntrl(bytes[i]);
    return printable || vtp_error_set(error, VTP_BAD_INPUT,
                                      "the text has a control character or is not UTF-8, so no "
                                      "row can show it");
}

/* The first \n, \r, \t or \e that has to match: one that is not in brackets, nor optional. */
static const char *find_control(const char *source)
{
    bool in_brackets = false;

    for (const char *at = source; *at; at++) {
        if (*at == '\\' && at[1]) {
            if (!in_brackets && strchr("nrte", at[1]) && at[2] != '?' && at[2] != '*')
                return at;
            at++;
        } else if (*at == '[' || *at == ']') {
            in_brackets = *at == '[';
        }
    }
    return NULL;
}

struct vtp_pattern *vtp_pattern_of_regex(const char *source, enum vtp_pattern_subject subject,
                                         GError **error)
{
    static const GRegexCompileFlags flags[] = {
        [VTP_PATTERN_IN_TEXT] = G_REGEX_MULTILINE, [VTP_PATTERN_IN_BYTES] = G_REGEX_RAW};
    const char *control = subject == VTP_PATTERN_IN_LINE ? find_control(source) : NULL;
    g_autoptr(GError) cause = NULL;

    /* Compiled as it was written first, so that an error quotes the user's own words. */
    g_autoptr(GRegex) as_written = g_regex_new(source, flags[subject], 0, &cause);
    g_autofree char *composed =
        subject == VTP_PATTERN_IN_LINE ? g_utf8_normalize(source, -1, G_NORMALIZE_NFC) : NULL;
    g_autofree char *limited = g_strconcat(STEP_LIMIT, composed ? composed : source, NULL);
    g_autoptr(GRegex) regex = as_written ? g_regex_new(limited, flags[subject], 0, &cause) : NULL;
    if (!regex) {
        vtp_error_set(error, VTP_BAD_INPUT, "bad pattern: %s", cause->message);
        return NULL;
    }
    if (control) {
        vtp_error_set(error, VTP_BAD_INPUT,
                      "the pattern is matched against one line at a time, and no line has a %.2s",
                      control);
        return NULL;
    }

    struct vtp_pattern *pattern = g_new0(struct vtp_pattern, 1);
    pattern->regex = g_steal_pointer(&regex);
    pattern->end_spaces =
        count_end_spaces(source, strlen(source) - (g_str_has_suffix(source, "$") ? 1 : 0));
    return pattern;
}

bool vtp_pattern_check_needs_text(const struct vtp_pattern *pattern, GError **error)
{
    return !pattern->regex || !g_regex_match(pattern->regex, "", 0, NULL) ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "the pattern matches empty text, which cannot be looked for; make it "
                         "need a character, as + does in place of *");
}

char *vtp_pattern_read_slashes(const char **text, GError **error)
{
    const char *start = *text + 1;
    const char *end = start;

    while (*end && *end != '/')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    if (!*end || end == start) {
        vtp_error_set(error, VTP_BAD_INPUT, "the pattern %s",
                      *end ? "is empty" : "has no closing '/'");
        return NULL;
    }
    *text = end + 1;
    return g_strndup(start, (size_t)(end - start));
}

void vtp_pattern_free(struct vtp_pattern *pattern)
{
    if (!pattern)
        return;
    if (pattern->text)
        g_string_free(pattern->text, TRUE);
    g_clear_pointer(&pattern->regex, g_regex_unref);
    g_free(pattern);
}

static bool is_accepted(const struct vtp_pattern_search *search, struct vtp_pattern_match match)
{
    return !search->accept || search->accept(&match, search->context);
}

static bool find_text(const struct vtp_pattern_search *search, struct vtp_pattern_match match)
{
    for (; match.first < match.length; match.first++) {
        match.count = vtp_cells_match(match.line + match.first, match.length - match.first,
                                      search->pattern->text->str);
        if (match.count > 0 && is_accepted(search, match))
            return true;
    }
    return false;
}

/* With accents composed, as in the regular expression. Appends to ends where each cell ends. */
static GString *spell(const struct vtp_cell *cells, int count, GArray *ends)
{
    GString *text = g_string_sized_new((size_t)count);

    for (int i = 0; i < count; i++) {
        const size_t start = text->len;

        vtp_cell_append_text(text, &cells[i]);
        if (text->len > start + 1) {
            g_autofree char *composed = g_utf8_normalize(text->str + start, -1, G_NORMALIZE_NFC);
            if (composed)
                g_string_append(g_string_truncate(text, start), composed);
        }
        g_array_append_val(ends, text->len);
    }
    return text;
}

/* The first cell from this one on that ends past offset. */
static int cell_at(const GArray *ends, int cell, int offset)
{
    while (g_array_index(ends, gsize, cell) <= (gsize)offset)
        cell++;
    return cell;
}

static void charge(struct vtp_pattern_search *search, clock_t since, const GError *error)
{
    search->spent += clock() - since;
    search->gave_up = error || search->spent > SEARCH_CPU_SECONDS * CLOCKS_PER_SEC;
}

/* In the first count cells. A match counts only if it ends past the first `passed` of them. */
static bool find_regex_within(struct vtp_pattern_search *search, struct vtp_pattern_match match,
                              int count, int passed)
{
    g_autoptr(GArray) ends = g_array_sized_new(FALSE, FALSE, sizeof(gsize), (guint)count);
    g_autoptr(GString) text = spell(match.line, count, ends);
    g_autoptr(GMatchInfo) info = NULL;
    g_autoptr(GError) error = NULL;
    const clock_t since = clock();
    g_regex_match_full(search->pattern->regex, text->str, (gssize)text->len, 0,
                       G_REGEX_MATCH_NOTEMPTY, &info, &error);
    for (; !error && g_match_info_matches(info); g_match_info_next(info, &error)) {
        int start = 0;
        int end = 0;

        g_match_info_fetch_pos(info, 0, &start, &end);
        if (start >= end)
            continue;
        match.first = cell_at(ends, match.first, start);
        match.count = cell_at(ends, match.first, end - 1) - match.first + 1;
        if (match.first + match.count > passed && is_accepted(search, match))
            return true;
    }
    charge(search, since, error);
    return false;
}

static bool find_regex(struct vtp_pattern_search *search, struct vtp_pattern_match match)
{
    int count = match.length;
    while (count > 0 && vtp_cell_is_space(&match.line[count - 1]))
        count--;
    if (count == 0)
        return false;

    /* A prompt such as "Password: " ends in spaces that look like the rest of its row. */
    const int padded = MIN(count + search->pattern->end_spaces, match.length);
    return find_regex_within(search, match, count, 0) ||
           (padded > count && !search->gave_up && find_regex_within(search, match, padded, count));
}

bool vtp_pattern_find_in_cells(struct vtp_pattern_search *search, const struct vtp_cell *cells,
                               int count)
{
    const struct vtp_pattern_match line = {.line = cells, .length = count};

    if (search->gave_up)
        return false;
    return search->pattern->text ? find_text(search, line) : find_regex(search, line);
}

static bool contains(const char *bytes, size_t length, const GString *part)
{
    for (size_t i = 0; i + part->len <= length; i++)
        if (bytes[i] == part->str[0] && memcmp(bytes + i, part->str, part->len) == 0)
            return true;
    return false;
}

bool vtp_pattern_find_in_bytes(struct vtp_pattern_search *search, const char *bytes, size_t length)
{
    const GRegex *regex = search->pattern->regex;

    if (search->pattern->text)
        return contains(bytes, length, search->pattern->text);
    if (search->gave_up)
        return false;

    g_autofree char *valid = NULL;
    if (!(g_regex_get_compile_flags(regex) & G_REGEX_RAW)) {
        bytes = valid = g_utf8_make_valid(bytes, (gssize)length);
        length = strlen(valid);
    }

    g_autoptr(GError) error = NULL;
    const clock_t since = clock();
    if (g_regex_match_full(regex, bytes, (gssize)length, 0, 0, NULL, &error))
        return true;
    charge(search, since, error);
    return false;
}

bool vtp_pattern_describes(struct vtp_pattern_search *search, const char *value, size_t length)
{
    const GString *text = search->pattern->text;

    return text ? text->len == length && memcmp(text->str, value, length) == 0
                : vtp_pattern_find_in_bytes(search, value, length);
}

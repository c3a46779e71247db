#include "scenario/line_reader.h"

#include "base/error.h"
#include "base/spelling.h"
#include "language/literal.h"
#include "platform/host.h"

#include <string.h>

enum {
    MOST_DIGITS = 9,     /* so that a number fits an int */
    QUOTED_LENGTH = 40,  /* characters of a wrong word that a message repeats */
    LISTED_CHOICES = 20, /* more would not help */
};

static const char blanks[] = " \t";

static void advance(struct vtp_line_reader *reader, const char *to)
{
    reader->rest = to + strspn(to, blanks);
    reader->tried_count = 0;
}

void vtp_line_reader_start(struct vtp_line_reader *reader, const char *line)
{
    advance(reader, line);
}

/* What word processors and web pages put in place of plain characters. */
static const char *lookalike(const char *word)
{
    static const struct {
        gunichar first;
        gunichar last;
        const char *cause;
    } table[] = {
        {0x2018, 0x201f, "curly quotes; write straight ones"},
        {0x2010, 0x2015, "a typographic dash; write '-'"},
        {0x00a0, 0x00a0, "a no-break space; write a plain space"},
        {0x2000, 0x200b, "a typographic space; write a plain one"},
    };

    for (; *word; word = g_utf8_next_char(word)) {
        const gunichar character = g_utf8_get_char(word);
        for (size_t i = 0; i < G_N_ELEMENTS(table); i++)
            if (character >= table[i].first && character <= table[i].last)
                return table[i].cause;
    }
    return NULL;
}

static size_t word_length(const char *text)
{
    return strcspn(text, " \t#;\"");
}

/* Returns where the first length bytes of phrase end in text, or NULL if text starts otherwise. */
static const char *match(const char *text, const char *phrase, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (phrase[i] == ' ' && strspn(text, blanks) > 0)
            text += strspn(text, blanks);
        else if (g_ascii_tolower(*text++) != g_ascii_tolower(phrase[i]))
            return NULL;
    }
    return word_length(text) == 0 ? text : NULL;
}

void vtp_line_reader_offer(struct vtp_line_reader *reader, const char *phrase)
{
    if (reader->tried_count < VTP_LINE_READER_TRIED)
        reader->tried[reader->tried_count++] = phrase;
}

bool vtp_line_reader_take(struct vtp_line_reader *reader, const char *phrase)
{
    /* Most phrases that are tried differ at once. Setting the bit folds the case of a letter. */
    const char *end = (*reader->rest | ' ') == (*phrase | ' ')
                          ? match(reader->rest, phrase, strlen(phrase))
                          : NULL;

    if (end)
        advance(reader, end);
    else
        vtp_line_reader_offer(reader, phrase);
    return end != NULL;
}

bool vtp_line_reader_take_plural(struct vtp_line_reader *reader, const char *plural)
{
    const char *end = match(reader->rest, plural, strlen(plural) - 1);

    if (end)
        advance(reader, end);
    return end || vtp_line_reader_take(reader, plural);
}

bool vtp_line_reader_take_symbol(struct vtp_line_reader *reader, const char *symbol)
{
    if (!g_str_has_prefix(reader->rest, symbol))
        return false;
    advance(reader, reader->rest + strlen(symbol));
    return true;
}

bool vtp_line_reader_take_number(struct vtp_line_reader *reader, int *number)
{
    const size_t digits = strspn(reader->rest, "0123456789");

    if (digits == 0 || digits > MOST_DIGITS)
        return false;
    *number = (int)g_ascii_strtoll(reader->rest, NULL, 10);
    advance(reader, reader->rest + digits);
    return true;
}

static char *take_bytes(struct vtp_line_reader *reader, size_t length)
{
    char *word = g_strndup(reader->rest, length);

    advance(reader, reader->rest + length);
    return word;
}

char *vtp_line_reader_take_name(struct vtp_line_reader *reader, const char *extra)
{
    const char *end = reader->rest;

    while (*end && (g_ascii_isalnum(*end) || strchr(extra, *end)))
        end++;
    return end > reader->rest ? take_bytes(reader, (size_t)(end - reader->rest)) : NULL;
}

char *vtp_line_reader_take_raw(struct vtp_line_reader *reader)
{
    return take_bytes(reader, strcspn(reader->rest, blanks));
}

bool vtp_line_reader_at_string(const struct vtp_line_reader *reader)
{
    return *reader->rest == '"';
}

bool vtp_line_reader_at_pattern(const struct vtp_line_reader *reader)
{
    return *reader->rest == '"' || *reader->rest == '/';
}

bool vtp_line_reader_at_end(const struct vtp_line_reader *reader)
{
    const char *rest = reader->rest;

    if (*rest == ';')
        rest += 1 + strspn(rest + 1, blanks);
    return *rest == '\0' || *rest == '#';
}

bool vtp_line_reader_need(struct vtp_line_reader *reader, const char *phrase, GError **error)
{
    return vtp_line_reader_take(reader, phrase) || vtp_line_reader_fail(reader, NULL, error);
}

bool vtp_line_reader_need_number(struct vtp_line_reader *reader, int *number, GError **error)
{
    return vtp_line_reader_take_number(reader, number) ||
           vtp_line_reader_fail(
               reader, g_ascii_isdigit(*reader->rest) ? "a smaller number" : "a number", error);
}

bool vtp_line_reader_need_any_string(struct vtp_line_reader *reader, GString **bytes,
                                     GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const char *end = reader->rest;

    if (!vtp_line_reader_at_string(reader))
        return vtp_line_reader_fail(reader, "a string in double quotes", error);
    if (!vtp_literal_read_string(&end, text, error))
        return false;
    advance(reader, end);
    *bytes = g_steal_pointer(&text);
    return true;
}

bool vtp_line_reader_need_string(struct vtp_line_reader *reader, GString **bytes, GError **error)
{
    g_autoptr(GString) text = NULL;

    if (!vtp_line_reader_need_any_string(reader, &text, error) || !text)
        return false;
    if (text->len == 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "the string is empty");
    *bytes = g_steal_pointer(&text);
    return true;
}

static bool need_regex(struct vtp_line_reader *reader, enum vtp_pattern_subject subject,
                       struct vtp_pattern **pattern, GError **error)
{
    const char *end = reader->rest;
    g_autofree char *source = vtp_pattern_read_slashes(&end, error);

    *pattern = source ? vtp_pattern_of_regex(source, subject, error) : NULL;
    advance(reader, end);
    return *pattern != NULL;
}

bool vtp_line_reader_need_pattern(struct vtp_line_reader *reader, enum vtp_pattern_subject subject,
                                  struct vtp_pattern **pattern, GError **error)
{
    g_autoptr(GString) text = NULL;

    if (!vtp_line_reader_at_pattern(reader))
        return vtp_line_reader_fail(reader, "a string in double quotes or a /regex/", error);
    if (!vtp_line_reader_at_string(reader))
        return need_regex(reader, subject, pattern, error);
    if (!(subject == VTP_PATTERN_IN_TEXT ? vtp_line_reader_need_any_string
                                         : vtp_line_reader_need_string)(reader, &text, error) ||
        !text ||
        (subject == VTP_PATTERN_IN_LINE && !vtp_pattern_check_line(text->str, text->len, error)))
        return false;
    *pattern = vtp_pattern_of_text(text->str, text->len);
    return true;
}

char *vtp_line_reader_need_path(struct vtp_line_reader *reader, GError **error)
{
    g_autoptr(GString) path = NULL;
    g_autofree char *word = g_strndup(reader->rest, word_length(reader->rest));

    if (!vtp_line_reader_at_string(reader)) {
        if (*word && *word != '\'' && !lookalike(word))
            return take_bytes(reader, strlen(word));
        vtp_line_reader_fail(reader, "a file name, bare or in double quotes", error);
        return NULL;
    }

    /* Strings in a row are joined, as in C, but the next one is no part of a name. */
    const char *end = reader->rest + 1;
    while (*end && *end != '"')
        end += end[0] == '\\' && end[1] ? 2 : 1;
    g_autofree char *literal = take_bytes(reader, (size_t)(end - reader->rest) + (*end == '"'));
    struct vtp_line_reader alone;
    vtp_line_reader_start(&alone, literal);
    if (!vtp_line_reader_need_string(&alone, &path, error) || !path)
        return NULL;
    if (strlen(path->str) == path->len)
        return g_strdup(path->str);
    vtp_error_set(error, VTP_BAD_INPUT, "a file name cannot have a NUL");
    return NULL;
}

bool vtp_line_reader_need_range_end(struct vtp_line_reader *reader, const char *unit, int count,
                                    int first, int *last, GError **error)
{
    *last = first;
    if (vtp_line_reader_take_symbol(reader, "-") &&
        !vtp_line_reader_need_number(reader, last, error))
        return false;
    return (first <= *last && *last < count) ||
           vtp_error_set(error, VTP_BAD_INPUT, "%s %d-%d are not on the screen, which has %s 0-%d",
                         unit, first, *last, unit, count - 1);
}

bool vtp_line_reader_need_rows(struct vtp_line_reader *reader, struct vtp_size size, int *first,
                               int *count, GError **error)
{
    int last = 0;

    if (!vtp_line_reader_need_number(reader, first, error) ||
        !vtp_line_reader_need_range_end(reader, "rows", size.rows, *first, &last, error))
        return false;
    *count = last - *first + 1;
    return true;
}

bool vtp_line_reader_need_pos(struct vtp_line_reader *reader, struct vtp_size size,
                              struct vtp_pos *pos, GError **error)
{
    const struct vtp_line_reader start = *reader;

    if (!vtp_line_reader_take_number(reader, &pos->row) ||
        !vtp_line_reader_take_symbol(reader, ",") ||
        !vtp_line_reader_take_number(reader, &pos->col))
        return vtp_line_reader_fail(&start, "a position such as 0,4", error);
    if (pos->row >= size.rows || pos->col >= size.cols)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "%d,%d is off the screen; positions are row,col from 0,0 to %d,%d",
                             pos->row, pos->col, size.rows - 1, size.cols - 1);
    return true;
}

bool vtp_line_reader_need_size(struct vtp_line_reader *reader, struct vtp_size *size,
                               GError **error)
{
    if (word_length(reader->rest) == 0)
        return vtp_line_reader_fail(reader, "a size such as 80x24", error);

    g_autofree char *text = take_bytes(reader, word_length(reader->rest));
    return vtp_size_parse(text, size, error);
}

bool vtp_line_reader_need_signal(struct vtp_line_reader *reader, int *signal_number, GError **error)
{
    for (int number = 1; number < vtp_host_signal_limit(); number++) {
        const char *name = vtp_host_signal_name(number);

        *signal_number = number;
        if (name && (vtp_line_reader_take(reader, name + strlen("SIG")) ||
                     vtp_line_reader_take(reader, name)))
            return true;
    }
    return vtp_line_reader_fail(reader, "a signal such as INT or TERM", error);
}

bool vtp_line_reader_need_end(struct vtp_line_reader *reader, GError **error)
{
    return vtp_line_reader_at_end(reader) ||
           vtp_line_reader_fail(reader, "the end of the line", error);
}

/* The first words of text, in lower case: as many as phrase has. */
static char *words_like(const char *text, const char *phrase)
{
    const char *end = text + word_length(text);

    for (const char *space = strchr(phrase, ' '); space; space = strchr(space + 1, ' ')) {
        end += strspn(end, blanks);
        end += word_length(end);
    }
    return g_ascii_strdown(text, end - text);
}

static const char *nearest_tried(const struct vtp_line_reader *reader)
{
    struct vtp_spelling best = {0};

    for (int i = 0; i < reader->tried_count; i++) {
        g_autofree char *written = words_like(reader->rest, reader->tried[i]);
        struct vtp_spelling spelling = {.word = g_strchomp(written)};

        vtp_spelling_offer(&spelling, reader->tried[i]);
        if (spelling.nearest && (!best.nearest || spelling.distance < best.distance))
            best = spelling;
    }
    return best.nearest;
}

static char *list_choices(const struct vtp_line_reader *reader, const char *wanted)
{
    const int listed = wanted && reader->tried_count > LISTED_CHOICES ? 0 : reader->tried_count;
    const int count = listed + (wanted != NULL);
    GString *list = g_string_new(NULL);

    for (int i = 0; i < count; i++) {
        if (i > 0)
            g_string_append(list, i == count - 1 ? " or " : ", ");
        g_string_append_printf(list, i < listed ? "'%s'" : "%s",
                               i < listed ? reader->tried[i] : wanted);
    }
    return g_string_free(list, FALSE);
}

bool vtp_line_reader_fail(const struct vtp_line_reader *reader, const char *wanted, GError **error)
{
    g_autofree char *choices = list_choices(reader, wanted);

    if (vtp_line_reader_at_end(reader))
        return vtp_error_set(error, VTP_BAD_INPUT, "the line ends too soon; expected %s", choices);

    g_autofree char *word = g_strndup(reader->rest, strcspn(reader->rest, blanks));
    if (g_utf8_strlen(word, -1) > QUOTED_LENGTH)
        *g_utf8_offset_to_pointer(word, QUOTED_LENGTH) = '\0';
    if (lookalike(word))
        return vtp_error_set(error, VTP_BAD_INPUT, "'%s' has %s", word, lookalike(word));

    const char *nearest = nearest_tried(reader);
    if (!nearest)
        return vtp_error_set(error, VTP_BAD_INPUT, "expected %s, not '%s'", choices, word);

    g_autofree char *written = words_like(reader->rest, nearest);
    return vtp_error_set(error, VTP_BAD_INPUT, "unknown '%s'; did you mean '%s'?",
                         g_strchomp(written), nearest);
}

/* The slash of a path or a division has no partner, or one in the middle of a word. */
static bool opens_regex(const char *line, const char *at)
{
    if (*at != '/' || at == line || !strchr(blanks, at[-1]))
        return false;

    g_autofree char *source = vtp_pattern_read_slashes(&at, NULL);
    return source && !g_ascii_isalnum(*at);
}

char *vtp_line_reader_without_comment(const char *line)
{
    const char *end = line;

    for (char quote = 0; *end && (quote || *end != '#'); end++) {
        if (quote && *end == '\\' && end[1])
            end++;
        else if (*end == quote)
            quote = 0;
        else if (!quote && (*end == '"' || *end == '\'' || opens_regex(line, end)))
            quote = *end;
    }

    char *text = g_strstrip(g_strndup(line, (size_t)(end - line)));
    if (g_str_has_suffix(text, ";"))
        text[strlen(text) - 1] = '\0';
    return g_strchomp(text);
}

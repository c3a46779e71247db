#include "base/text_file.h"

#include "base/error.h"
#include "base/file.h"
#include "base/limit.h"

#include <string.h>

struct encoding {
    const char *name;
    const char *mark;
    size_t mark_length;
};

/* Longer marks first: UTF-32LE's begins like UTF-16LE's. */
static const struct encoding marked_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4}, {"UTF-32BE", "\0\0\xfe\xff", 4}, {"UTF-8", "\xef\xbb\xbf", 3},
    {"UTF-16LE", "\xff\xfe", 2},     {"UTF-16BE", "\xfe\xff", 2},
};

/* In the order of matching. CR CR LF is what converting a file twice leaves. */
static const char *const line_ends[] = {"\n", "\r\n", "\r\r\n", "\r", ""};
enum {
    END_LF = 0,
    END_NONE = G_N_ELEMENTS(line_ends) - 1
};

struct vtp_text_form {
    struct encoding encoding;
    GStringChunk *storage;
    GArray *lines;    /* of char *, into storage */
    GByteArray *ends; /* for each line, an index into line_ends */
    guint8 usual_end;
};

static struct encoding detect_encoding(const char *bytes, size_t length)
{
    for (size_t i = 0; i < G_N_ELEMENTS(marked_encodings); i++) {
        const struct encoding *encoding = &marked_encodings[i];
        if (length >= encoding->mark_length &&
            memcmp(bytes, encoding->mark, encoding->mark_length) == 0)
            return *encoding;
    }
    /* Every format here starts with ASCII, so a NUL in the first two bytes gives UTF-16 away. */
    if (length >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
        return (struct encoding){bytes[0] ? "UTF-16LE" : "UTF-16BE", "", 0};
    return (struct encoding){"UTF-8", "", 0};
}

static bool is_utf8(const struct encoding *encoding)
{
    return strcmp(encoding->name, "UTF-8") == 0;
}

static guint8 line_end_at(const char *text, const char *end)
{
    guint8 index = 0;
    while (strlen(line_ends[index]) > (size_t)(end - text) ||
           memcmp(text, line_ends[index], strlen(line_ends[index])) != 0)
        index++;
    return index;
}

static bool check_line(const struct vtp_text_file *file, const char *text, size_t length,
                       GError **error)
{
    const int line = (int)file->form->lines->len + 1;
    const char *bad = NULL;
    if (length > VTP_LIMIT_LINE_BYTES)
        return vtp_error_at(error, file->path, line,
                            "this line is over the limit of %d bytes a line; split it",
                            VTP_LIMIT_LINE_BYTES);
    if (g_utf8_validate_len(text, length, &bad))
        return true;
    if (*bad == '\0')
        return vtp_error_at(error, file->path, line,
                            "a NUL byte, so this is not a text file; save it as UTF-8");
    return vtp_error_at(error, file->path, line,
                        "byte 0x%02x in column %ld is not UTF-8 (Latin-1 or Windows-1252?); "
                        "save the file as UTF-8",
                        (unsigned char)*bad, g_utf8_pointer_to_offset(text, bad) + 1);
}

static void add_line(struct vtp_text_form *form, const char *text, const char *stop, guint8 end)
{
    char *line = g_string_chunk_insert_len(form->storage, text, stop - text);
    g_array_append_val(form->lines, line);
    g_byte_array_append(form->ends, &end, 1);
}

static bool split_lines(const struct vtp_text_file *file, const char *text, size_t length,
                        GError **error)
{
    struct vtp_text_form *form = file->form;
    for (const char *const end = text + length; text < end;) {
        const char *stop = text;
        while (stop < end && *stop != '\n' && *stop != '\r')
            stop++;
        if (!check_line(file, text, (size_t)(stop - text), error))
            return false;
        const guint8 line_end = line_end_at(stop, end);
        add_line(form, text, stop, line_end);
        text = stop + strlen(line_ends[line_end]);
    }
    if (form->ends->len > 0 && form->ends->data[0] != END_NONE)
        form->usual_end = form->ends->data[0];
    return true;
}

static bool convert_and_split(const struct vtp_text_file *file, const char *bytes, size_t length,
                              GError **error)
{
    const char *name = file->form->encoding.name;
    gsize valid = 0;
    gsize text_length = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", name, &valid, &text_length, NULL);
    /* The part that does convert tells the line of the part that does not. */
    if (!text)
        text = g_convert(bytes, (gssize)valid, "UTF-8", name, NULL, &text_length, NULL);
    if (text && !split_lines(file, text, text_length, error))
        return false;
    if (text && valid == length)
        return true;
    const GByteArray *ends = file->form->ends;
    const bool mid_line = ends->len > 0 && ends->data[ends->len - 1] == END_NONE;
    return vtp_error_at(error, file->path, (int)ends->len + !mid_line,
                        "the file starts as %s but breaks off here; save it as UTF-8", name);
}

static void publish_lines(struct vtp_text_file *file)
{
    file->lines = (char **)(void *)file->form->lines->data;
    file->line_count = (int)file->form->lines->len;
}

struct vtp_text_file *vtp_text_file_decode(const char *path, const char *bytes, size_t length,
                                           GError **error)
{
    struct vtp_text_file *file = g_new0(struct vtp_text_file, 1);
    const struct encoding encoding = detect_encoding(bytes, length);
    file->path = g_strdup(path);
    file->form = g_new(struct vtp_text_form, 1);
    *file->form = (struct vtp_text_form){
        .encoding = encoding,
        .storage = g_string_chunk_new(length + 1),
        .lines = g_array_new(TRUE, TRUE, sizeof(char *)),
        .ends = g_byte_array_new(),
        .usual_end = END_LF,
    };
    bytes += encoding.mark_length;
    length -= encoding.mark_length;
    if (is_utf8(&encoding) ? !split_lines(file, bytes, length, error)
                           : !convert_and_split(file, bytes, length, error)) {
        vtp_text_file_free(file);
        return NULL;
    }
    publish_lines(file);
    return file;
}

struct vtp_text_file *vtp_text_file_read(const char *path, GError **error)
{
    g_autoptr(GString) bytes = vtp_file_read(path, error);
    return bytes ? vtp_text_file_decode(path, bytes->str, bytes->len, error) : NULL;
}

void vtp_text_file_free(struct vtp_text_file *file)
{
    if (!file)
        return;
    g_string_chunk_free(file->form->storage);
    g_array_unref(file->form->lines);
    g_byte_array_unref(file->form->ends);
    g_free(file->form);
    g_free(file->path);
    g_free(file);
}

static void keep_lines(struct vtp_text_form *form, const GArray *lines, const GByteArray *ends,
                       guint first, guint end)
{
    if (first == end)
        return;
    g_array_append_vals(form->lines, &g_array_index(lines, char *, first), end - first);
    g_byte_array_append(form->ends, ends->data + first, end - first);
}

void vtp_text_file_edit(struct vtp_text_file *file, const struct vtp_text_edit *edits,
                        size_t edit_count)
{
    struct vtp_text_form *form = file->form;
    g_autoptr(GArray) lines = form->lines;
    g_autoptr(GByteArray) ends = form->ends;
    const bool unterminated = ends->len > 0 && ends->data[ends->len - 1] == END_NONE;
    guint next = 0;

    if (unterminated)
        ends->data[ends->len - 1] = form->usual_end;
    form->lines = g_array_new(TRUE, TRUE, sizeof(char *));
    form->ends = g_byte_array_new();
    for (size_t i = 0; i < edit_count; i++) {
        keep_lines(form, lines, ends, next, (guint)edits[i].first);
        for (const char *text = edits[i].text, *stop; (stop = strchr(text, '\n')); text = stop + 1)
            add_line(form, text, stop, form->usual_end);
        next = (guint)(edits[i].first + edits[i].count);
    }
    keep_lines(form, lines, ends, next, lines->len);
    if (unterminated && form->ends->len > 0)
        form->ends->data[form->ends->len - 1] = END_NONE;
    publish_lines(file);
}

void vtp_text_file_splice(struct vtp_text_file *file, int first, int count, const char *text)
{
    vtp_text_file_edit(file, &(struct vtp_text_edit){first, count, text}, 1);
}

/* A file that could not be read again is not written. */
static bool store(const char *path, const char *bytes, size_t length, GError **error)
{
    if (length > VTP_LIMIT_FILE_BYTES)
        return vtp_text_file_refuse_size(path, error);
    return vtp_file_replace(path, bytes, length, error);
}

bool vtp_text_file_refuse_size(const char *path, GError **error)
{
    return vtp_error_set(error, VTP_BAD_INPUT,
                         "%s: the new text would pass the limit of %d MiB on a file; split it",
                         path, VTP_LIMIT_FILE_BYTES >> 20);
}

bool vtp_text_file_save(const struct vtp_text_file *file, GError **error)
{
    const struct encoding *encoding = &file->form->encoding;
    g_autoptr(GString) text = g_string_new(encoding->mark_length > 0 ? "\xef\xbb\xbf" : "");
    for (int i = 0; i < file->line_count; i++) {
        g_string_append(text, file->lines[i]);
        g_string_append(text, line_ends[file->form->ends->data[i]]);
    }
    if (is_utf8(encoding))
        return store(file->path, text->str, text->len, error);
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(text->str, (gssize)text->len, encoding->name, "UTF-8", NULL, &length, error);
    return bytes && store(file->path, bytes, length, error);
}

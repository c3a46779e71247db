#include "support.h"

#include "base/limit.h"
#include "base/text_file.h"

#include <string.h>

static const char *saved_as(const char *text, const char *encoding)
{
    gsize length = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &length, NULL);
    return scratch_bytes(scratch_dir(), "a b é.txt", bytes, length);
}

static void assert_same_bytes(const char *path, const char *other)
{
    assert_status(run_command(NULL, "cmp", path, other), 0);
}

static void test_every_form_reads_alike_and_is_kept(void **state)
{
    (void)state;
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    static const char *const ends[] = {"\n", "\r\n", "\r", "\r\r\n"};
    for (size_t form = 0; form < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(ends) * 4; form++) {
        const char *mark = form & 1 ? "\xef\xbb\xbf" : "";
        const char *end = ends[form / 4 % 4];
        const char *last = form & 2 ? end : "";
        const char *encoding = encodings[form / 16];
        const char *path =
            saved_as(text_format("%sone%s漢%sthree%s", mark, end, end, last), encoding);

        g_autoptr(vtp_text_file) file = vtp_text_file_read(path, NULL);
        assert_non_null(file);
        assert_int_equal(file->line_count, 3);
        assert_string_equal(file->lines[0], "one");
        assert_string_equal(file->lines[1], "漢");
        assert_string_equal(file->lines[2], "three");

        vtp_text_file_splice(file, 1, 2, "é\n\nlast\n");
        assert_true(vtp_text_file_save(file, NULL));
        assert_same_bytes(
            path, saved_as(text_format("%sone%sé%s%slast%s", mark, end, end, end, last), encoding));
    }
}

static void test_mixed_line_ends_stay_with_their_lines(void **state)
{
    (void)state;
    const char *path = scratch_file(scratch_dir(), "mixed", "a\r\nb\nc\nd\r\n");
    g_autoptr(vtp_text_file) file = vtp_text_file_read(path, NULL);
    vtp_text_file_splice(file, 1, 1, "");
    vtp_text_file_splice(file, file->line_count, 0, "e\n");
    assert_true(vtp_text_file_save(file, NULL));
    assert_string_equal(file_text(path), "a\r\nc\nd\r\ne\r\n");
}

static void test_an_empty_file_has_no_lines(void **state)
{
    (void)state;
    g_autoptr(vtp_text_file) file = vtp_text_file_decode("empty", "", 0, NULL);
    assert_int_equal(file->line_count, 0);
    vtp_text_file_splice(file, 0, 0, "first\n");
    assert_string_equal(file->lines[0], "first");
}

static void assert_refused(const char *bytes, size_t length, const char *message)
{
    g_autoptr(GError) error = NULL;
    assert_null(vtp_text_file_decode("f.vt", bytes, length, &error));
    assert_int_equal(error->code, 2);
    assert_contains(error->message, message);
}

static void test_what_is_not_text_is_refused_with_its_line(void **state)
{
    (void)state;
    assert_refused("ok\ncaf\xe9\n", 8, "f.vt:2: byte 0xe9 in column 4 is not UTF-8");
    assert_refused("ok\n\nab\0c", 8, "f.vt:3: a NUL byte");
    assert_refused("\xff\xfez\0\n\0\x00\xdcz\0", 10, "f.vt:2: the file starts as UTF-16LE");
    assert_refused("\xff\xfez\0\n\0z\0z", 9, "f.vt:2: the file starts as UTF-16LE");
}

static void test_limits_are_named(void **state)
{
    (void)state;
    const char *longest = text_format("\n%*s", VTP_LIMIT_LINE_BYTES, "");
    g_autoptr(vtp_text_file) file = vtp_text_file_decode("f.vt", longest, strlen(longest), NULL);
    assert_non_null(file);
    assert_refused(text_format("%sx", longest), strlen(longest) + 1,
                   "f.vt:2: this line is over the limit of 65536 bytes");

    g_autoptr(GError) error = NULL;
    assert_null(vtp_text_file_read("/dev/zero", &error));
    assert_contains(error->message, "over the limit of 16 MiB");
}

static void test_a_folder_is_not_an_empty_file(void **state)
{
    (void)state;
    g_autoptr(GError) error = NULL;
    assert_null(vtp_text_file_read(scratch_dir(), &error));
    assert_contains(error->message, "Is a directory");
}

static void test_several_edits_count_from_the_old_lines(void **state)
{
    (void)state;
    const char *path = scratch_file(scratch_dir(), "f.vt", "a\r\nb\nc\nd");
    const struct vtp_text_edit edits[] = {{0, 1, ""}, {2, 0, "x\ny\n"}, {4, 0, "z\n"}};
    g_autoptr(vtp_text_file) file = vtp_text_file_read(path, NULL);
    vtp_text_file_edit(file, edits, G_N_ELEMENTS(edits));
    assert_true(vtp_text_file_save(file, NULL));
    assert_string_equal(file_text(path), "b\nx\r\ny\r\nc\nd\r\nz");
}

static void test_what_could_not_be_read_again_is_not_saved(void **state)
{
    (void)state;
    /* Within the limit as UTF-8, and past it as UTF-16. */
    g_autofree char *lines = g_strnfill(VTP_LIMIT_FILE_BYTES / 2, 'x');
    for (size_t i = 999; i < VTP_LIMIT_FILE_BYTES / 2; i += 1000)
        lines[i] = '\n';
    const char *old = text_format("%01000d\n", 0);
    const char *path = saved_as(old, "UTF-16LE");
    g_autoptr(vtp_text_file) file = vtp_text_file_read(path, NULL);
    g_autoptr(GError) error = NULL;

    vtp_text_file_splice(file, 0, 0, lines);
    assert_false(vtp_text_file_save(file, &error));
    assert_contains(error->message, "would pass the limit of 16 MiB");
    assert_same_bytes(path, saved_as(old, "UTF-16LE"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_form_reads_alike_and_is_kept),
        cmocka_unit_test(test_mixed_line_ends_stay_with_their_lines),
        cmocka_unit_test(test_an_empty_file_has_no_lines),
        cmocka_unit_test(test_what_is_not_text_is_refused_with_its_line),
        cmocka_unit_test(test_limits_are_named),
        cmocka_unit_test(test_a_folder_is_not_an_empty_file),
        cmocka_unit_test(test_several_edits_count_from_the_old_lines),
        cmocka_unit_test(test_what_could_not_be_read_again_is_not_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "terminal/decode.h"
#include "support.h"

#include <string.h>

static void sequences_are_named_and_explained(void **state)
{
    static const char *const meanings[][2] = {
        {"\e[2;5H", "CUP: cursor to 1,4"},
        {"\e[M", "DL: delete 1 line"},
        {"\e[3@", "ICH: insert 3 cells"},
        {"\e[K", "EL: erase to the end of the row"},
        {"\e[2J", "ED: erase the screen"},
        {"\e[7J", "ED: erase (unknown: 7)"},
        {"\e[2;4r", "DECSTBM: scrolling region 1-3"},
        {"\e[?1049;77h", "DECSET: alternate screen, mode 77 on"},
        {"\e[0;1;38;5;200;24;27;49;77m",
         "SGR: plain, bold, fg=200, no underline, no reverse, bg=default, unknown 77"},
        {"\e(0", "SCS: G0 is line drawing"},
        {"\e[5y", "unknown"},
        {"\e[1;", "unfinished"},
        {"\e[1\030", "malformed or cut short"},
    };
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(meanings); i++) {
        g_autoptr(GPtrArray) pieces = vtp_decode(meanings[i][0], strlen(meanings[i][0]), 9);
        assert_int_equal(pieces->len, 1);
        assert_string_equal(((struct vtp_decoded *)pieces->pdata[0])->meaning, meanings[i][1]);
    }
}

static void a_listing_is_aligned_safe_and_limited(void **state)
{
    static const char bytes[] = "\e[H漢 \xff\r\0\0\e]0;x\e[mleft out";
    g_autoptr(GString) out = g_string_new(NULL);
    (void)state;
    vtp_decode_print(out, bytes, sizeof bytes - 1, 6, "> ");
    assert_string_equal(out->str, "> \\e[H      CUP: cursor to 0,0\n"
                                  "> \"漢 \\xff\"\n"
                                  "> \\r        CR: to the start of the row\n"
                                  "> \\x00\\x00  NUL: padding\n"
                                  "> \\e]0;x    malformed or cut short\n"
                                  "> \\e[m      SGR: plain\n"
                                  "> ...       8 more bytes\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_are_named_and_explained),
        cmocka_unit_test(a_listing_is_aligned_safe_and_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

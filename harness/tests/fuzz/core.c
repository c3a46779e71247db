/* What libvtcurses reads from outside: capability strings and window dumps. */
#include "targets.h"

#include "lib/terminfo/format.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vtcurses.h>

static void run_format(const struct vtc_format *format)
{
    static const struct vtc_param params[][2] = {
        {{0, NULL}, {0, NULL}},
        {{G_MININT, NULL}, {-1, NULL}},
        {{G_MAXINT, NULL}, {255, NULL}},
        {{0, "text"}, {1, ""}},
    };
    int statics[VTC_FORMAT_VARIABLES] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(params); i++) {
        const size_t capacity = i % 2 ? 2048 : 7;
        g_autofree char *bytes = g_malloc(capacity);
        struct vtc_expansion out = {.bytes = bytes, .capacity = capacity};
        const bool ran = vtc_format_run(format, params[i], 2, statics, &out, NULL);
        g_assert_cmpuint(out.length, <=, ran ? capacity : 0);
    }
}

void fuzz_capability(const char *bytes, size_t length)
{
    const unsigned all_flags = VTC_FORMAT_LITERAL | VTC_FORMAT_KEEP_PADDING | VTC_FORMAT_LENIENT;
    g_autofree char *source = g_strndup(bytes, length);
    for (unsigned flags = 0; flags <= all_flags; flags++) {
        struct vtc_format_error error = {0};
        struct vtc_format *format = vtc_format_compile(source, flags, &error);
        if (format)
            run_format(format);
        else
            g_assert_true(error.cause != VTC_FORMAT_OK && error.position <= strlen(source));
        vtc_format_free(format);
    }
}

/* Nothing here rings, so a BEL could only be a raw control from a cell. */
static ssize_t refuse_raw_controls(void *context, const void *bytes, size_t length)
{
    (void)context;
    g_assert_null(memchr(bytes, '\a', length));
    return (ssize_t)length;
}

static GString *dump_of(WINDOW *window)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    g_assert_cmpint(putwin(window, stream), ==, OK);
    g_assert_cmpint(fclose(stream), ==, 0);
    GString *dump = g_string_new_len(bytes, (gssize)length);
    free(bytes);
    return dump;
}

static WINDOW *window_of(const char *bytes, size_t length)
{
    FILE *stream = length > 0 ? fmemopen((void *)bytes, length, "rb") : NULL;
    WINDOW *window = stream ? getwin(stream) : NULL;
    if (stream)
        (void)fclose(stream);
    return window;
}

/* A window that was read can be written, read again, drawn on and shown. */
void fuzz_dump(const char *bytes, size_t length)
{
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    struct vtcurses_options options = VTCURSES_OPTIONS_INIT;
    options.term_name = "xterm-256color";
    options.write = refuse_raw_controls;
    SCREEN *screen = vtcurses_newterm(&options);
    WINDOW *window = window_of(bytes, length);
    if (window) {
        g_autoptr(GString) first = dump_of(window);
        g_autoptr(GString) second = dump_of(window_of(first->str, first->len));
        g_assert_true(g_string_equal(first, second));
        wrefresh(window);
        waddstr(window, "a\t漢\n");
        winsch(window, 'x');
        wdelch(window);
        wscrl(window, 1);
        wrefresh(window);
    }
    endwin();
    delscreen(screen);
}

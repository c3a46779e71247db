/* vtproof render: bytes in, snapshot out. */
#include "cli/commands.h"
#include "cli/options.h"
#include "screen/snapshot.h"
#include "screen/svg.h"
#include "terminal/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 64 * 1024,
};

struct request {
    char *size;
    char *format;
    gboolean onlcr;
    gboolean latin1;
    gboolean effects;
};

static void write_translated(struct vtp_terminal *terminal, const char *bytes, size_t length)
{
    const char *end = bytes + length;
    for (const char *newline; (newline = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        vtp_terminal_write(terminal, bytes, (size_t)(newline - bytes));
        vtp_terminal_write(terminal, "\r\n", 2);
        bytes = newline + 1;
    }
    vtp_terminal_write(terminal, bytes, (size_t)(end - bytes));
}

/* As comments, so that the output is still a snapshot. */
static void print_effects(struct vtp_terminal *terminal)
{
    const GArray *effects = vtp_terminal_effects(terminal);
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint i = 0; i < effects->len;) {
        struct vtp_effect effect = vtp_effect_next_joined(effects, &i);
        vtp_effect_describe(g_string_assign(line, "# "), &effect);
        (void)puts(line->str);
    }
    if (vtp_terminal_effects_overflowed(terminal))
        (void)puts("# ... and more effects than the log holds");
    vtp_terminal_forget_effects(terminal);
}

static bool play(struct vtp_terminal *terminal, const char *path, const struct request *request,
                 GError **error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    char chunk[CHUNK_BYTES];
    ssize_t length = fd < 0 ? -1 : 1;
    while (length > 0 && !ferror(stdout)) {
        do
            length = read(fd, chunk, CHUNK_BYTES);
        while (length < 0 && errno == EINTR);
        if (length <= 0)
            break;
        (request->onlcr ? write_translated : vtp_terminal_write)(terminal, chunk, (size_t)length);
        print_effects(terminal);
    }
    if (length < 0)
        vtp_error_set(error, VTP_BAD_INPUT, "cannot read %s: %s",
                      is_stdin ? "standard input" : path, g_strerror(errno));
    if (fd >= 0 && !is_stdin)
        close(fd);
    return length >= 0;
}

static bool render(const struct request *request, char **files, GError **error)
{
    struct vtp_size size = VTP_SIZE_DEFAULT;
    bool svg = g_strcmp0(request->format, "svg") == 0;
    if (request->size && !vtp_size_parse(request->size, &size, error))
        return false;
    if (request->format && !svg && strcmp(request->format, "text") != 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "unknown format '%s'; use text or svg",
                             request->format);
    if (svg && request->effects)
        return vtp_error_set(error, VTP_BAD_INPUT, "--effects needs --format text");
    if (files[0] && files[1])
        return vtp_error_set(error, VTP_BAD_INPUT, "render takes one file; join several with cat");

    g_autoptr(vtp_terminal) terminal =
        vtp_terminal_new(size, &(struct vtp_terminal_options){.latin1 = request->latin1});
    vtp_terminal_log_effects(terminal, request->effects);
    if (!play(terminal, files[0] ? files[0] : "-", request, error))
        return false;
    g_autoptr(GString) out = g_string_new(NULL);
    if (svg)
        vtp_svg_print(out, vtp_terminal_screen(terminal));
    else
        vtp_snapshot_print(out, vtp_terminal_screen(terminal), "");
    (void)fputs(out->str, stdout);
    return true;
}

enum vtp_status vtp_cli_render(char **argv, GError **error)
{
    struct request request = {0};
    const GOptionEntry entries[] = {
        {"size", 0, 0, G_OPTION_ARG_FILENAME, &request.size, "The terminal's size (default 80x24)",
         "COLSxROWS"},
        {"format", 0, 0, G_OPTION_ARG_FILENAME, &request.format, "text (default) or svg", "FORMAT"},
        {"onlcr", 0, 0, G_OPTION_ARG_NONE, &request.onlcr,
         "Turn newline into CR LF, as a tty would", NULL},
        {"latin1", 0, 0, G_OPTION_ARG_NONE, &request.latin1, "Read Latin-1 instead of UTF-8", NULL},
        {"effects", 0, 0, G_OPTION_ARG_NONE, &request.effects,
         "List what the bytes did, as comments before the snapshot", NULL},
        {0},
    };
    const struct vtp_options options = {
        .operands = "[FILE]",
        .summary = "Plays FILE, or standard input, into the terminal and prints its screen.",
        .examples = "Examples:\n"
                    "  printf 'a \\033[1mbold\\033[m word' | vtproof render --size 20x2\n"
                    "  ls --color=always | vtproof render --onlcr --format svg > ls.svg\n"
                    "  vtproof render --effects typescript\n",
        .entries = entries,
    };
    g_auto(GStrv) files = vtp_options_parse(&options, argv, error);
    bool done = files && render(&request, files, error);
    g_free(request.size);
    g_free(request.format);
    return done ? VTP_PASSED : VTP_BAD_INPUT;
}

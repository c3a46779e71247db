/* vtproof render: bytes in, snapshot out. */
#include "cli/commands.h"
#include "cli/options.h"
#include "snapshot/snapshot.h"
#include "snapshot/svg.h"
#include "terminal/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    CHUNK_BYTES = 64 * 1024,
};

struct render_flags {
    char *size;
    char *format;
    gboolean onlcr;
    gboolean latin1;
    gboolean effects;
};

struct render_state {
    struct vtp_terminal *terminal;
    bool onlcr;
    struct vtp_effect held; /* not yet printed: the next chunk may carry on a paint */
    bool holds_effect;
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

/* As a comment, so that the output is still a snapshot. */
static void print_held_effect(struct render_state *state)
{
    if (!state->holds_effect)
        return;
    g_autoptr(GString) line = g_string_new("# ");
    vtp_effect_describe(line, &state->held);
    (void)puts(line->str);
    state->holds_effect = false;
}

static void print_effects(struct render_state *state)
{
    const GArray *effects = vtp_terminal_effects(state->terminal);
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        if (state->holds_effect && vtp_effect_join(&state->held, effect))
            continue;
        print_held_effect(state);
        state->held = *effect;
        state->holds_effect = true;
        if (effect->kind != VTP_EFFECT_PAINT)
            print_held_effect(state);
    }
    if (vtp_terminal_effects_overflowed(state->terminal)) {
        print_held_effect(state);
        (void)puts("# ... and more effects than the log holds");
    }
    vtp_terminal_forget_effects(state->terminal);
}

/* Returns errno, or 0. It stops early if nobody reads the effects any more. */
static int play_descriptor(struct render_state *state, int fd)
{
    char chunk[CHUNK_BYTES];
    while (!ferror(stdout)) {
        ssize_t length = read(fd, chunk, sizeof chunk);
        if (length < 0 && errno == EINTR)
            continue;
        if (length <= 0)
            return length < 0 ? errno : 0;
        if (state->onlcr)
            write_translated(state->terminal, chunk, (size_t)length);
        else
            vtp_terminal_write(state->terminal, chunk, (size_t)length);
        print_effects(state);
    }
    return 0;
}

static bool play(struct render_state *state, const char *path, GError **error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    int cause = fd < 0 ? errno : play_descriptor(state, fd);
    print_held_effect(state);
    if (fd >= 0 && !is_stdin)
        close(fd);
    return cause == 0 || vtp_error_set(error, VTP_BAD_INPUT, "cannot read %s: %s",
                                       is_stdin ? "standard input" : path, g_strerror(cause));
}

static bool render(const struct render_flags *flags, char **files, GError **error)
{
    struct vtp_size size = VTP_SIZE_DEFAULT;
    bool svg = g_strcmp0(flags->format, "svg") == 0;
    if (flags->size && !vtp_size_parse(flags->size, &size, error))
        return false;
    if (flags->format && !svg && strcmp(flags->format, "text") != 0)
        return vtp_error_set(error, VTP_BAD_INPUT, "unknown format '%s'; use text or svg",
                             flags->format);
    if (svg && flags->effects)
        return vtp_error_set(error, VTP_BAD_INPUT, "--effects needs --format text");
    if (files[0] && files[1])
        return vtp_error_set(error, VTP_BAD_INPUT, "render takes one file; join several with cat");

    g_autoptr(vtp_terminal) terminal =
        vtp_terminal_new(size, &(struct vtp_terminal_options){.latin1 = flags->latin1});
    vtp_terminal_log_effects(terminal, flags->effects);
    struct render_state state = {.terminal = terminal, .onlcr = flags->onlcr};
    if (!play(&state, files[0] ? files[0] : "-", error))
        return false;
    g_autoptr(GString) out = g_string_new(NULL);
    if (svg)
        vtp_svg_print(out, vtp_terminal_screen(terminal));
    else
        vtp_snapshot_print(out, vtp_terminal_screen(terminal), "");
    (void)fputs(out->str, stdout);
    g_autofree char *note = vtp_terminal_unknown_note(terminal);
    if (note && fflush(stdout) == 0)
        (void)fprintf(stderr, "vtproof: %s\n", note);
    return true;
}

enum vtp_status vtp_cli_render(char **argv, GError **error)
{
    struct render_flags flags = {0};
    const GOptionEntry entries[] = {
        VTP_OPTION("size", 0, FILENAME, &flags.size, "The terminal's size (default 80x24)",
                   "COLSxROWS"),
        VTP_OPTION("format", 0, FILENAME, &flags.format, "text (default) or svg", "FORMAT"),
        VTP_OPTION("onlcr", 0, NONE, &flags.onlcr, "Turn newline into CR LF, as a tty would", NULL),
        VTP_OPTION("latin1", 0, NONE, &flags.latin1, "Read Latin-1 instead of UTF-8", NULL),
        VTP_OPTION("effects", 0, NONE, &flags.effects,
                   "List what the bytes did, as comments before the snapshot", NULL),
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
    bool done = files && render(&flags, files, error);
    g_free(flags.size);
    g_free(flags.format);
    return done ? VTP_PASSED : VTP_BAD_INPUT;
}

/* vtproof render: bytes in, snapshot out. */
#include "base/text.h"
#include "cli/commands.h"
#include "cli/emulators.h"
#include "cli/options.h"
#include "emulator/match.h"
#include "snapshot/snapshot.h"
#include "snapshot/svg.h"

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
    struct vtp_emulator_flags emulators;
};

/* One emulator's part of the output. */
struct rendering {
    struct vtp_emulator *emulator;
    GString *out;           /* not yet printed */
    struct vtp_effect held; /* not yet in out: the next chunk may carry on a paint */
    bool holds_effect;
};

static void write_translated(struct vtp_emulator *emulator, const char *bytes, size_t length)
{
    const char *end = bytes + length;
    for (const char *newline; (newline = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        vtp_emulator_write(emulator, bytes, (size_t)(newline - bytes));
        vtp_emulator_write(emulator, "\r\n", 2);
        bytes = newline + 1;
    }
    vtp_emulator_write(emulator, bytes, (size_t)(end - bytes));
}

/* As a comment, so that the output is still a snapshot. */
static void add_held_effect(struct rendering *rendering)
{
    if (!rendering->holds_effect)
        return;
    vtp_effect_describe(g_string_append(rendering->out, "# "), &rendering->held);
    g_string_append_c(rendering->out, '\n');
    rendering->holds_effect = false;
}

static void add_effects(struct rendering *rendering)
{
    const GArray *effects = vtp_emulator_effects(rendering->emulator);
    for (guint i = 0; i < effects->len; i++) {
        const struct vtp_effect *effect = &g_array_index(effects, struct vtp_effect, i);
        if (rendering->holds_effect && vtp_effect_join(&rendering->held, effect))
            continue;
        add_held_effect(rendering);
        rendering->held = *effect;
        rendering->holds_effect = true;
        if (effect->kind != VTP_EFFECT_PAINT)
            add_held_effect(rendering);
    }
    if (vtp_emulator_effects_overflowed(rendering->emulator)) {
        add_held_effect(rendering);
        g_string_append(rendering->out, "# ... and more effects than the log holds\n");
    }
    vtp_emulator_forget_effects(rendering->emulator);
}

static void print_so_far(struct rendering *rendering)
{
    (void)fputs(rendering->out->str, stdout);
    g_string_truncate(rendering->out, 0);
}

static void play_chunk(const struct render_flags *flags, struct rendering *rendering,
                       const char *bytes, size_t length)
{
    g_autoptr(GString) replies = g_string_new(NULL);

    (flags->onlcr ? write_translated : vtp_emulator_write)(rendering->emulator, bytes, length);
    vtp_emulator_take_replies(rendering->emulator, replies);
    if (flags->effects)
        add_effects(rendering);
}

/* Returns errno, or 0. It stops early if nobody reads the effects any more. */
static int play_descriptor(const struct render_flags *flags, GArray *renderings, int fd)
{
    char chunk[CHUNK_BYTES];
    while (!ferror(stdout)) {
        ssize_t length = read(fd, chunk, sizeof chunk);
        if (length < 0 && errno == EINTR)
            continue;
        if (length <= 0)
            return length < 0 ? errno : 0;
        for (guint i = 0; i < renderings->len; i++)
            play_chunk(flags, &g_array_index(renderings, struct rendering, i), chunk,
                       (size_t)length);
        print_so_far(&g_array_index(renderings, struct rendering, 0));
    }
    return 0;
}

static bool play(const struct render_flags *flags, GArray *renderings, const char *path,
                 GError **error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    int cause = fd < 0 ? errno : play_descriptor(flags, renderings, fd);
    if (fd >= 0 && !is_stdin)
        close(fd);
    return cause == 0 || vtp_error_set(error, VTP_BAD_INPUT, "cannot read %s: %s",
                                       is_stdin ? "standard input" : path, g_strerror(cause));
}

static void print_note(const struct vtp_emulator *emulator, const char *what, const char *note)
{
    g_autoptr(GString) line = g_string_new("vtproof: ");
    if (!note || fflush(stdout) != 0)
        return;
    if (*what)
        vtp_text_append_visible(line, vtp_emulator_name(emulator), -1);
    (void)fprintf(stderr, "%s%s%s\n", line->str, what, note);
}

static bool print_screen(struct rendering *rendering, bool svg, GError **error)
{
    struct vtp_emulator *emulator = rendering->emulator;
    const struct vtp_screen *screen = vtp_emulator_screen(emulator);

    add_held_effect(rendering);
    if (!vtp_emulator_check(emulator, error))
        return false;
    if (svg)
        vtp_svg_print(rendering->out, screen);
    else
        vtp_snapshot_print(rendering->out, screen, "");
    print_so_far(rendering);

    g_autofree char *unknown = vtp_emulator_unknown_note(emulator);
    g_autofree char *unshown = vtp_match_unshown(emulator, NULL);
    print_note(emulator, "", unknown);
    print_note(emulator, " cannot show ", unshown);
    return true;
}

static void clear_rendering(gpointer rendering)
{
    g_string_free(((struct rendering *)rendering)->out, TRUE);
}

static bool start_rendering(const struct render_flags *flags, struct rendering *rendering,
                            struct vtp_size size, GError **error)
{
    struct vtp_emulator *emulator = rendering->emulator;

    if (flags->latin1 && !vtp_emulator_can(emulator, VTP_CAN_LATIN1))
        return vtp_error_set(error, VTP_BAD_INPUT, "--latin1 does not work with %s; leave it out",
                             vtp_emulator_name(emulator));
    if (flags->effects && vtp_emulator_abilities(emulator)->borrowed & VTP_CAN_EFFECTS)
        print_note(emulator, " reports no effects", "; these are the built-in terminal's");
    vtp_emulator_start(emulator,
                       &(struct vtp_emulator_setup){.size = size, .latin1 = flags->latin1});
    vtp_emulator_log_effects(emulator, flags->effects);
    return true;
}

/* An emulator that fails does not cost the others their screens. */
static bool render_on(const struct render_flags *flags, const GPtrArray *emulators,
                      struct vtp_size size, const char *path, GError **error)
{
    g_autoptr(GArray) renderings = g_array_new(FALSE, FALSE, sizeof(struct rendering));
    g_autoptr(GString) failures = g_string_new(NULL);

    g_array_set_clear_func(renderings, clear_rendering);
    for (guint i = 0; i < emulators->len; i++) {
        struct rendering rendering = {.emulator = emulators->pdata[i], .out = g_string_new(NULL)};

        g_array_append_vals(renderings, &rendering, 1);
        if (!start_rendering(flags, &rendering, size, error))
            return false;
        if (emulators->len == 1)
            continue;
        vtp_text_append_visible(g_string_append(rendering.out, i ? "\n# emulator " : "# emulator "),
                                vtp_emulator_name(rendering.emulator), -1);
        g_string_append_c(rendering.out, '\n');
    }
    if (!play(flags, renderings, path, error))
        return false;
    for (guint i = 0; i < renderings->len; i++) {
        g_autoptr(GError) failure = NULL;

        if (!print_screen(&g_array_index(renderings, struct rendering, i),
                          g_strcmp0(flags->format, "svg") == 0, &failure))
            g_string_append_printf(failures, "%s%s", failures->len ? "\n" : "", failure->message);
    }
    return failures->len == 0 || vtp_error_set(error, VTP_FAILED, "%s", failures->str);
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

    g_autoptr(GPtrArray) emulators = vtp_emulator_flags_open(&flags->emulators, error);
    if (emulators && svg && emulators->len > 1)
        return vtp_error_set(error, VTP_BAD_INPUT, "--format svg takes one emulator");
    return emulators && render_on(flags, emulators, size, files[0] ? files[0] : "-", error);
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
                    "  vtproof render --effects typescript\n"
                    "  vtproof render --emulator builtin --emulator tmux typescript\n",
        .entries = entries,
        .shared = g_option_group_new(NULL, NULL, NULL, NULL, NULL),
    };
    vtp_emulator_flags_add(&flags.emulators, options.shared);
    g_auto(GStrv) files = vtp_options_parse(&options, argv, error);
    bool done = files && render(&flags, files, error);
    vtp_emulator_flags_clear(&flags.emulators);
    g_free(flags.size);
    g_free(flags.format);
    return done ? VTP_PASSED : VTP_BAD_INPUT;
}

#include "screen/terminal.h"

#include <errno.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

#include "platform/platform.h"
#include "window/window.h"

enum {
    DEFAULT_ROWS = 24,
    DEFAULT_COLS = 80,
};

TERMINAL *cur_term;
char PC;
short ospeed;
char ttytype[VTC_NAME_SIZE];

static TERMINAL *terminals;
static bool environment_wanted = true;
static bool tty_size_wanted;
static bool extended_wanted = true;

void use_env(bool on)
{
    environment_wanted = on;
}

void use_tioctl(bool on)
{
    tty_size_wanted = on;
}

int use_extended_names(bool on)
{
    bool previous = extended_wanted;
    extended_wanted = on;
    return previous;
}

void vtc_terminal_make_current(TERMINAL *terminal)
{
    cur_term = terminal;
    if (!terminal)
        return;
    vtc_entry_all_names(terminal->entry, ttytype, sizeof ttytype);
    const char *pad = vtc_entry_string(terminal->entry, unibi_pad_char);
    PC = *(pad ? pad : "");
    ospeed = (short)(terminal->device.tty_fd >= 0 ? cfgetospeed(&terminal->device.active) : B0);
}

int vtc_terminal_environment_number(const char *name)
{
    const char *text = getenv(name);
    char *end = NULL;
    long value = text ? strtol(text, &end, 10) : -1;
    return end == text || *end || value < 0 || value > INT_MAX ? -1 : (int)value;
}

const char *vtc_terminal_name(const char *name)
{
    if (!name)
        name = getenv("TERM");
    return name && *name ? name : "unknown";
}

void vtc_terminal_exit_with_error(const char *name, int error)
{
    const char *cause = error == ENOENT    ? "there is no such terminfo entry; check TERM"
                        : error == ENOTSUP ? "its entry is too general, or for paper; check TERM"
                        : error == EINVAL  ? "its terminfo entry or its size is not valid"
                                           : strerror(error);
    (void)fprintf(stderr, "Error opening terminal %s: %s.\n", name, cause);
    exit(EXIT_FAILURE);
}

static int extent_or(int extent, int otherwise)
{
    return extent > 0 && extent <= VTC_MAX_EXTENT ? extent : otherwise;
}

/* util(3NCURSES): after use_tioctl, a variable that holds a size is given the system's. */
static void correct_environment(const char *name, int extent)
{
    char text[sizeof "-2147483648"];
    (void)snprintf(text, sizeof text, "%d", extent);
    if (vtc_terminal_environment_number(name) > 0)
        (void)setenv(name, text, 1);
}

void vtc_terminal_measure(const TERMINAL *terminal, int *rows, int *cols)
{
    *rows = extent_or(vtc_entry_number(terminal->entry, unibi_lines), DEFAULT_ROWS);
    *cols = extent_or(vtc_entry_number(terminal->entry, unibi_columns), DEFAULT_COLS);
    if (terminal->use_env) {
        vtc_platform_terminal_size(terminal->device.tty_fd, rows, cols);
        *rows = extent_or(vtc_terminal_environment_number("LINES"), *rows);
        *cols = extent_or(vtc_terminal_environment_number("COLUMNS"), *cols);
    }
    if (terminal->use_tioctl)
        vtc_platform_terminal_size(terminal->device.tty_fd, rows, cols);
    if (terminal->use_tioctl && terminal->use_env) {
        correct_environment("LINES", *rows);
        correct_environment("COLUMNS", *cols);
    }
}

void vtc_terminal_set_size(TERMINAL *terminal, int rows, int cols)
{
    terminal->rows = rows;
    terminal->cols = cols;
    vtc_entry_set_number(terminal->entry, unibi_lines, rows);
    vtc_entry_set_number(terminal->entry, unibi_columns, cols);
}

static TERMINAL *terminal_new(struct vtc_entry *entry, const char *name)
{
    if (!entry)
        return NULL;
    TERMINAL *terminal = calloc(1, sizeof *terminal);
    if (!terminal) {
        vtc_entry_free(entry);
        errno = ENOMEM;
        return NULL;
    }
    if (!extended_wanted)
        vtc_entry_drop_extended(entry);
    terminal->entry = entry;
    terminal->utf8 = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    name = name ? name : vtc_entry_name(entry);
    memcpy(terminal->name, name, strnlen(name, VTC_NAME_SIZE - 1));
    terminal->next = terminals;
    terminals = terminal;
    return terminal;
}

TERMINAL *vtc_terminal_open(struct vtc_entry *entry, const char *name, int input_fd, int output_fd)
{
    TERMINAL *terminal = terminal_new(entry, name);
    if (!terminal)
        return NULL;
    vtc_device_open(&terminal->device, input_fd, output_fd);
    terminal->use_env = environment_wanted;
    terminal->use_tioctl = tty_size_wanted;
    vtc_terminal_measure(terminal, &terminal->rows, &terminal->cols);
    vtc_terminal_set_size(terminal, terminal->rows, terminal->cols);
    return terminal;
}

TERMINAL *vtc_terminal_simulate(struct vtc_entry *entry, const struct vtcurses_options *options)
{
    TERMINAL *terminal = terminal_new(entry, options->term_name);
    if (!terminal)
        return NULL;
    vtc_device_simulate(&terminal->device, options->read, options->context);
    terminal->write = options->write;
    vtc_terminal_measure(terminal, &terminal->rows, &terminal->cols);
    if (environment_wanted) { /* the options stand for what the system would report */
        terminal->rows = extent_or(options->rows, terminal->rows);
        terminal->cols = extent_or(options->cols, terminal->cols);
    }
    vtc_terminal_set_size(terminal, terminal->rows, terminal->cols);
    return terminal;
}

void vtc_terminal_free(TERMINAL *terminal)
{
    TERMINAL **link = &terminals;
    while (*link != terminal)
        link = &(*link)->next;
    *link = terminal->next;
    if (cur_term == terminal)
        cur_term = NULL;
    vtc_tty_free(terminal->tty);
    vtc_entry_free(terminal->entry);
    free(terminal);
}

bool vtc_terminal_exists(const TERMINAL *terminal)
{
    for (const TERMINAL *known = terminals; known; known = known->next)
        if (known == terminal)
            return true;
    return false;
}

TERMINAL *vtc_terminal_find(const char *name, int output_fd)
{
    for (TERMINAL *known = terminals; known; known = known->next)
        if (!known->screen && known->device.output_fd == output_fd &&
            strcmp(known->name, name) == 0)
            return known;
    return NULL;
}

int vtc_terminal_padding_baud(const TERMINAL *terminal)
{
    const struct vtc_device *device = &terminal->device;
    return device->tty_fd >= 0 && device->tty_fd == device->output_fd ? vtc_device_baud(device) : 0;
}

struct vtc_tty *vtc_terminal_tty(TERMINAL *terminal)
{
    /* Sent by calls that could not report their loss. The tty prepares what an update sends. */
    static const enum unibi_string caps[] = {
        unibi_enter_ca_mode,   unibi_exit_ca_mode,   unibi_ena_acs,     unibi_cursor_invisible,
        unibi_cursor_normal,   unibi_cursor_visible, unibi_keypad_xmit, unibi_keypad_local,
        unibi_meta_on,         unibi_meta_off,       unibi_bell,        unibi_orig_colors,
        unibi_initialize_pair, unibi_plab_norm,      unibi_label_on,    unibi_label_off,
    };
    if (terminal->tty || !vtc_entry_prepare(terminal->entry, caps, sizeof caps / sizeof *caps))
        return terminal->tty;
    terminal->tty = vtc_tty_new(&(struct vtc_tty_config){
        .entry = terminal->entry,
        .rows = terminal->rows,
        .cols = terminal->cols,
        .fd = terminal->device.output_fd,
        .writer = terminal->write,
        .context = terminal->device.context,
        .baud = vtc_terminal_padding_baud(terminal),
        .utf8 = terminal->utf8,
    });
    if (terminal->tty)
        vtc_tty_set_driver(terminal->tty, vtc_device_output_mapping(&terminal->device));
    return terminal->tty;
}

bool vtc_terminal_set_modes(TERMINAL *terminal, const struct termios *modes)
{
    if (terminal->tty)
        vtc_tty_flush(terminal->tty);
    bool done = vtc_device_set_modes(&terminal->device, modes);
    if (terminal->tty)
        vtc_tty_set_driver(terminal->tty, vtc_device_output_mapping(&terminal->device));
    return done;
}

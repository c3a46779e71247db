#include "platform/extensions.h"

#include "platform/tty_state.h"

#include "platform/host_tty.h"

#include <fcntl.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#define TTY_FLAG(name, field, mask) name, offsetof(struct termios, field), mask

/* These tables only supply the names that stty(1) uses. What is not in them is compared too. */
static const struct {
    const char *name;
    size_t field;
    tcflag_t mask;
} tty_flags[] = {
    {TTY_FLAG("echo", c_lflag, ECHO)},     {TTY_FLAG("icanon", c_lflag, ICANON)},
    {TTY_FLAG("isig", c_lflag, ISIG)},     {TTY_FLAG("iexten", c_lflag, IEXTEN)},
    {TTY_FLAG("icrnl", c_iflag, ICRNL)},   {TTY_FLAG("ixon", c_iflag, IXON)},
    {TTY_FLAG("opost", c_oflag, OPOST)},   {TTY_FLAG("onlcr", c_oflag, ONLCR)},
    {TTY_FLAG("echoe", c_lflag, ECHOE)},   {TTY_FLAG("echok", c_lflag, ECHOK)},
    {TTY_FLAG("echonl", c_lflag, ECHONL)}, {TTY_FLAG("noflsh", c_lflag, NOFLSH)},
    {TTY_FLAG("tostop", c_lflag, TOSTOP)}, {TTY_FLAG("brkint", c_iflag, BRKINT)},
    {TTY_FLAG("ignbrk", c_iflag, IGNBRK)}, {TTY_FLAG("igncr", c_iflag, IGNCR)},
    {TTY_FLAG("ignpar", c_iflag, IGNPAR)}, {TTY_FLAG("inlcr", c_iflag, INLCR)},
    {TTY_FLAG("inpck", c_iflag, INPCK)},   {TTY_FLAG("istrip", c_iflag, ISTRIP)},
    {TTY_FLAG("ixany", c_iflag, IXANY)},   {TTY_FLAG("ixoff", c_iflag, IXOFF)},
    {TTY_FLAG("parmrk", c_iflag, PARMRK)}, {TTY_FLAG("ocrnl", c_oflag, OCRNL)},
    {TTY_FLAG("onocr", c_oflag, ONOCR)},   {TTY_FLAG("onlret", c_oflag, ONLRET)},
    {TTY_FLAG("clocal", c_cflag, CLOCAL)}, {TTY_FLAG("cstopb", c_cflag, CSTOPB)},
    {TTY_FLAG("hupcl", c_cflag, HUPCL)},   {TTY_FLAG("parodd", c_cflag, PARODD)},
};

static const struct {
    const char *name;
    size_t field;
} tty_words[] = {{"c_iflag", offsetof(struct termios, c_iflag)},
                 {"c_oflag", offsetof(struct termios, c_oflag)},
                 {"c_cflag", offsetof(struct termios, c_cflag)},
                 {"c_lflag", offsetof(struct termios, c_lflag)}};

/* Where min and time share their slots with eof and eol, the first name is used. */
static const struct {
    const char *name;
    size_t index;
} tty_characters[] = {
    {"intr", VINTR}, {"quit", VQUIT}, {"erase", VERASE}, {"kill", VKILL},
    {"eof", VEOF},   {"eol", VEOL},   {"start", VSTART}, {"stop", VSTOP},
    {"susp", VSUSP}, {"min", VMIN},   {"time", VTIME},
};

enum {
    TTY_FLAGS = sizeof tty_flags / sizeof *tty_flags,
    TTY_CHARACTERS = sizeof tty_characters / sizeof *tty_characters,
    TTY_PHRASE_BYTES = 64
};

const char *vtp_tty_state_flag_name(int flag)
{
    return flag >= 0 && flag < TTY_FLAGS ? tty_flags[flag].name : NULL;
}

const char *vtp_tty_state_flag_member(int flag)
{
    size_t word = 0;

    while (tty_words[word].field != tty_flags[flag].field)
        word++;
    return tty_words[word].name;
}

static tcflag_t *flag_word(struct termios *modes, size_t field)
{
    return (tcflag_t *)(void *)((char *)modes + field);
}

static void add_change(struct vtp_tty_state *state, const char *phrase)
{
    const size_t used = strlen(state->changes);

    (void)snprintf(state->changes + used, sizeof state->changes - used, "%s%s", used ? ", " : "",
                   phrase);
}

/* Each difference that is listed is also taken out of now, so that it is listed once. */
static void list_flags(struct vtp_tty_state *state, struct termios *now, struct termios *start)
{
    char phrase[TTY_PHRASE_BYTES];

    for (size_t i = 0; i < TTY_FLAGS; i++) {
        tcflag_t *word = flag_word(now, tty_flags[i].field);
        const bool on = (*word & tty_flags[i].mask) != 0;

        state->flags |= (unsigned long)on << i;
        if ((*word ^ *flag_word(start, tty_flags[i].field)) & tty_flags[i].mask) {
            (void)snprintf(phrase, sizeof phrase, "tty %s %s", tty_flags[i].name,
                           on ? "on" : "off");
            add_change(state, phrase);
            *word ^= tty_flags[i].mask;
        }
    }
    for (size_t i = 0; i < sizeof tty_words / sizeof *tty_words; i++) {
        tcflag_t *word = flag_word(now, tty_words[i].field);
        const tcflag_t changed = *word ^ *flag_word(start, tty_words[i].field);

        if (changed) {
            (void)snprintf(phrase, sizeof phrase, "tty %s bits %#lx changed", tty_words[i].name,
                           (unsigned long)changed);
            add_change(state, phrase);
        }
        *word ^= changed;
    }
}

static void list_characters(struct vtp_tty_state *state, struct termios *now,
                            const struct termios *start)
{
    for (size_t slot = 0; slot < NCCS; slot++) {
        char numbered[sizeof "c_cc[999]"], phrase[TTY_PHRASE_BYTES];
        size_t row = 0;

        if (now->c_cc[slot] == start->c_cc[slot])
            continue;
        while (row < TTY_CHARACTERS && tty_characters[row].index != slot)
            row++;
        (void)snprintf(numbered, sizeof numbered, "c_cc[%d]", (unsigned char)slot);
        (void)snprintf(phrase, sizeof phrase, "tty %s %d instead of %d",
                       row < TTY_CHARACTERS ? tty_characters[row].name : numbered, now->c_cc[slot],
                       start->c_cc[slot]);
        add_change(state, phrase);
        now->c_cc[slot] = start->c_cc[slot];
    }
}

static void list_modes(struct vtp_tty_state *state, struct termios *now, struct termios *start)
{
    if (cfgetospeed(now) != cfgetospeed(start) || cfgetispeed(now) != cfgetispeed(start)) {
        add_change(state, "tty speed changed");
        cfsetispeed(now, cfgetispeed(start));
        cfsetospeed(now, cfgetospeed(start));
    }

    const size_t listed = strlen(state->changes);
    list_flags(state, now, start);
    list_characters(state, now, start);
    /* What is left are the fields that POSIX does not name, such as the line discipline. */
    if (strlen(state->changes) == listed && memcmp((char *)now, (char *)start, sizeof *now) != 0)
        add_change(state, "other state of the tty changed");
}

/* Padding is cleared, because whole structures are compared. */
static bool read_modes(int fd, struct termios *modes)
{
    memset(modes, 0, sizeof *modes);
    return vtp_host_get_tty_modes(fd, modes);
}

bool vtp_tty_state_read_start(int fd, struct vtp_tty_start *start)
{
    return read_modes(fd, &start->modes);
}

bool vtp_tty_state_read(int fd, const struct vtp_tty_start *start, struct vtp_tty_state *state)
{
    struct termios now, first;
    char phrase[TTY_PHRASE_BYTES];
    int cols = 0, rows = 0;

    if (!read_modes(fd, &now) || !vtp_host_get_tty_size(fd, &cols, &rows))
        return false;
    memcpy(&first, &start->modes, sizeof first);
    *state = (struct vtp_tty_state){.min = now.c_cc[VMIN], .time = now.c_cc[VTIME]};
    list_modes(state, &now, &first);
    if (cols != start->cols || rows != start->rows) {
        (void)snprintf(phrase, sizeof phrase, "tty size %dx%d", cols, rows);
        add_change(state, phrase);
    }
    /* A program shares this flag with its shell, whose next read would then fail. */
    if (fcntl(fd, F_GETFL) & O_NONBLOCK)
        add_change(state, "tty O_NONBLOCK on");
    return true;
}

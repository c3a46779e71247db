#include "program/unrestored.h"

#include "platform/host_tty.h"
#include "terminal/changes.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <termios.h>

#define FLAG(name, field, mask) name, offsetof(struct termios, field), mask

enum {
    ASKABLE_FLAGS = 8, /* a scenario can ask about the first so many */
};

/* These tables only supply the names that stty(1) uses. What is not in them is compared too. */
static const struct {
    const char *name;
    size_t field;
    tcflag_t mask;
} flags[] = {
    {FLAG("echo", c_lflag, ECHO)},     {FLAG("icanon", c_lflag, ICANON)},
    {FLAG("isig", c_lflag, ISIG)},     {FLAG("iexten", c_lflag, IEXTEN)},
    {FLAG("icrnl", c_iflag, ICRNL)},   {FLAG("ixon", c_iflag, IXON)},
    {FLAG("opost", c_oflag, OPOST)},   {FLAG("onlcr", c_oflag, ONLCR)},
    {FLAG("echoe", c_lflag, ECHOE)},   {FLAG("echok", c_lflag, ECHOK)},
    {FLAG("echonl", c_lflag, ECHONL)}, {FLAG("noflsh", c_lflag, NOFLSH)},
    {FLAG("tostop", c_lflag, TOSTOP)}, {FLAG("brkint", c_iflag, BRKINT)},
    {FLAG("ignbrk", c_iflag, IGNBRK)}, {FLAG("igncr", c_iflag, IGNCR)},
    {FLAG("ignpar", c_iflag, IGNPAR)}, {FLAG("inlcr", c_iflag, INLCR)},
    {FLAG("inpck", c_iflag, INPCK)},   {FLAG("istrip", c_iflag, ISTRIP)},
    {FLAG("ixany", c_iflag, IXANY)},   {FLAG("ixoff", c_iflag, IXOFF)},
    {FLAG("parmrk", c_iflag, PARMRK)}, {FLAG("ocrnl", c_oflag, OCRNL)},
    {FLAG("onocr", c_oflag, ONOCR)},   {FLAG("onlret", c_oflag, ONLRET)},
    {FLAG("clocal", c_cflag, CLOCAL)}, {FLAG("cstopb", c_cflag, CSTOPB)},
    {FLAG("hupcl", c_cflag, HUPCL)},   {FLAG("parodd", c_cflag, PARODD)},
};

/* Where min and time share their slots with eof and eol, the first name is used. */
static const struct {
    const char *name;
    size_t index;
} characters[] = {
    {"intr", VINTR}, {"quit", VQUIT}, {"erase", VERASE}, {"kill", VKILL},
    {"eof", VEOF},   {"eol", VEOL},   {"start", VSTART}, {"stop", VSTOP},
    {"susp", VSUSP}, {"min", VMIN},   {"time", VTIME},
};

const char *vtp_unrestored_tty_mode_name(int mode)
{
    return (size_t)mode < ASKABLE_FLAGS ? flags[mode].name : NULL;
}

bool vtp_unrestored_tty_mode_is_on(const struct vtp_pty *pty, int mode)
{
    struct termios modes;

    return tcgetattr(pty->slave, &modes) == 0 &&
           (G_STRUCT_MEMBER(tcflag_t, &modes, flags[mode].field) & flags[mode].mask);
}

/* Each difference that is listed is also taken out of now, so that it is listed once. */
static void list_flags(GPtrArray *phrases, struct termios *now, const struct termios *start)
{
    static const struct {
        const char *name;
        size_t field;
    } words[] = {{"c_iflag", offsetof(struct termios, c_iflag)},
                 {"c_oflag", offsetof(struct termios, c_oflag)},
                 {"c_cflag", offsetof(struct termios, c_cflag)},
                 {"c_lflag", offsetof(struct termios, c_lflag)}};

    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        tcflag_t *word = &G_STRUCT_MEMBER(tcflag_t, now, flags[i].field);
        if ((*word ^ G_STRUCT_MEMBER(tcflag_t, start, flags[i].field)) & flags[i].mask) {
            g_ptr_array_add(phrases, g_strdup_printf("tty %s %s", flags[i].name,
                                                     *word & flags[i].mask ? "on" : "off"));
            *word ^= flags[i].mask;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        tcflag_t *word = &G_STRUCT_MEMBER(tcflag_t, now, words[i].field);
        const tcflag_t changed = *word ^ G_STRUCT_MEMBER(tcflag_t, start, words[i].field);
        if (changed)
            g_ptr_array_add(phrases, g_strdup_printf("tty %s bits %#lx changed", words[i].name,
                                                     (unsigned long)changed));
        *word ^= changed;
    }
}

static void list_characters(GPtrArray *phrases, struct termios *now, const struct termios *start)
{
    for (size_t index = 0; index < NCCS; index++) {
        if (now->c_cc[index] == start->c_cc[index])
            continue;
        size_t row = 0;
        while (row < G_N_ELEMENTS(characters) && characters[row].index != index)
            row++;
        g_autofree char *name = row < G_N_ELEMENTS(characters)
                                    ? g_strdup(characters[row].name)
                                    : g_strdup_printf("c_cc[%zu]", index);
        g_ptr_array_add(phrases, g_strdup_printf("tty %s %d instead of %d", name, now->c_cc[index],
                                                 start->c_cc[index]));
        now->c_cc[index] = start->c_cc[index];
    }
}

static void list_termios(GPtrArray *phrases, struct termios *now, const struct termios *start)
{
    if (cfgetospeed(now) != cfgetospeed(start) || cfgetispeed(now) != cfgetispeed(start)) {
        g_ptr_array_add(phrases, g_strdup("tty speed changed"));
        cfsetispeed(now, cfgetispeed(start));
        cfsetospeed(now, cfgetospeed(start));
    }
    const guint listed = phrases->len;
    list_flags(phrases, now, start);
    list_characters(phrases, now, start);
    /* What is left are the fields that POSIX does not name, such as the line discipline. */
    if (phrases->len == listed && memcmp((char *)now, (const char *)start, sizeof *now) != 0)
        g_ptr_array_add(phrases, g_strdup("other state of the tty changed"));
}

/* Every pty starts alike, so a new one shows how this one started. */
static void list_tty(GPtrArray *phrases, const struct vtp_pty *pty, struct vtp_size size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(vtp_pty) new_pty = vtp_pty_open(size.cols, size.rows, &error);
    struct termios modes[2];
    struct vtp_size tty_size;

    memset(modes, 0, sizeof modes);
    if (!new_pty || !vtp_host_get_tty_modes(pty->slave, &modes[0]) ||
        !vtp_host_get_tty_modes(new_pty->slave, &modes[1]) ||
        !vtp_host_get_tty_size(pty->slave, &tty_size.cols, &tty_size.rows)) {
        g_ptr_array_add(phrases, g_strdup_printf("a tty that cannot be compared (%s)",
                                                 error ? error->message : g_strerror(errno)));
        return;
    }
    list_termios(phrases, &modes[0], &modes[1]);
    if (!vtp_size_equal(tty_size, size))
        g_ptr_array_add(phrases, g_strdup_printf("tty size %dx%d", tty_size.cols, tty_size.rows));
    /* A program shares this flag with its shell, whose next read would then fail. */
    if ((fcntl(pty->slave, F_GETFL) ^ fcntl(new_pty->slave, F_GETFL)) & O_NONBLOCK)
        g_ptr_array_add(phrases, g_strdup("tty O_NONBLOCK on"));
}

char *vtp_unrestored_list(const struct vtp_terminal *terminal, const struct vtp_pty *pty)
{
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);

    vtp_changes_list(terminal, phrases);
    if (pty)
        list_tty(phrases, pty, vtp_terminal_size(terminal));
    if (phrases->len == 0)
        return NULL;
    g_ptr_array_add(phrases, NULL);
    return g_strjoinv(", ", (char **)phrases->pdata);
}

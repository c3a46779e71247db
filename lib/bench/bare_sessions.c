/*
 * The yardstick for `vtproof check` on another port: for each of so many scenarios, only a pty, a
 * fork and initscr().
 */
#include <curses.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

static int open_screen(const char *tty_name)
{
    const struct winsize size = {.ws_row = 4, .ws_col = 16}; /* as a typical scenario has */
    const int tty = setsid() < 0 ? -1 : open(tty_name, O_RDWR);

    if (tty < 0 || ioctl(tty, TIOCSWINSZ, &size) < 0 || dup2(tty, STDIN_FILENO) < 0 ||
        dup2(tty, STDOUT_FILENO) < 0)
        return EXIT_FAILURE;
    return initscr() ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool run_session(void)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    const char *name =
        master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 ? ptsname(master) : NULL;
    const pid_t child = name ? fork() : -1;
    int status = 0;

    if (child == 0)
        _exit(open_screen(name));
    /* What initscr() writes fits into the pty unread. */
    return child > 0 && waitpid(child, &status, 0) == child && status == 0 && close(master) == 0;
}

int main(int argc, char **argv)
{
    if (argc != 2 || !setlocale(LC_CTYPE, "C.UTF-8") || setenv("TERM", "xterm-256color", 1) != 0)
        return 2;
    for (long left = strtol(argv[1], NULL, 10); left > 0; left--)
        if (!run_session())
            return 2;
    return 0;
}

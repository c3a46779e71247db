#include "curses.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#ifndef TOY_ANSWER
#define TOY_ANSWER OK
#endif

struct toy_window {
    chtype last;
};

static WINDOW screen;
WINDOW *stdscr, *curscr;

/* Draws, by a way that no redirection stops, and notes in a file that it ran. */
static void at_exit(void)
{
    const char *const paths[] = {"/dev/tty", getenv("TOY_EXIT_LOG")};

    for (int i = 0; i < 2; i++) {
        FILE *file = fopen(paths[i], "a");

        if (file) {
            (void)fputs("exited\n", file);
            (void)fclose(file);
        }
    }
}

WINDOW *initscr(void)
{
    if (getenv("TOY_EXIT_LOG") && atexit(at_exit) != 0)
        return NULL;
    return stdscr = &screen;
}

int waddch(WINDOW *win, chtype ch)
{
    win->last = ch;
    return TOY_ANSWER;
}

int wrefresh(WINDOW *win)
{
    printf("\033[H%c", win->last ? (char)win->last : ' ');
    return fflush(stdout) == 0 ? OK : ERR;
}

chtype winch(WINDOW *win)
{
    return win->last;
}

int idcok(WINDOW *win, int on)
{
    return win && on ? OK : ERR;
}

void scrollok(WINDOW *win, int on)
{
    (void)win;
    (void)on;
}

int wmove(WINDOW *win, int y)
{
    return win && y >= 0 ? OK : ERR;
}

int beep(void)
{
    wrefresh(stdscr);
    (void)fputs("toy: out of bells\n", stderr);
    return raise(SIGABRT);
}

int flash(void)
{
    while (printf("%4000s\r", "") > 0)
        continue;
    return ERR;
}

int endwin(void)
{
    exit(7);
}

/* Hangs, deaf to polite signals, after starting a child that does the same. */
int doupdate(void)
{
    (void)signal(SIGTERM, SIG_IGN);
    (void)signal(SIGHUP, SIG_IGN);
    if (fork() != 0) {
        printf("\033[Hhung");
        (void)fflush(stdout);
    }
    for (;;)
        pause();
}

/* Writes far more than a pty holds, ends with a letter, and returns. */
int napms(int milliseconds)
{
    for (int i = 0; i < milliseconds; i++)
        printf("\033[H%d", i);
    printf("!");
    return fflush(stdout) == 0 ? OK : ERR;
}

/* Leaves it to a child to draw, as PDCursesMod's beep does; or leaves a grandchild behind. */
int delay_output(int orphan)
{
    if (fork() != 0)
        return OK;
    while (orphan && fork() == 0)
        pause();
    for (int i = 0; !orphan && i < 5000; i++)
        printf("\033[H%d", i);
    exit(0);
}

/* The first nap is like padding: there is more to draw after it. */
int wgetch(WINDOW *win)
{
    const struct timespec nap = {.tv_nsec = 20 * 1000 * 1000};
    struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};

    (void)nanosleep(&nap, NULL);
    wrefresh(win);
    while (poll(&keyboard, 1, 0) == 0)
        (void)nanosleep(&nap, NULL);
    return getchar();
}

/* The driver that forked this session. */
int getbegy(WINDOW *win)
{
    return win ? (int)getppid() : ERR;
}

char *termname(void)
{
    return getenv("TOY_NAME");
}

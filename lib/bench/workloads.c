/*
 * A plain curses program, built once against each library:
 *
 *   bench-vtcurses WORKLOAD FRAMES [marked]
 *
 * With "marked", it writes an RS character after the first screen and after every frame.
 */
#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

#define COUNT(list) ((int)(sizeof(list) / sizeof *(list)))

enum {
    MAX_PROCESSES = 256,
    SIDEBAR_COLS = 16,
};

struct workload {
    const char *name;
    enum text_kind text;
    void (*start)(void);
    void (*draw)(int frame);
};

struct process_row {
    int pid, cpu, memory, seconds;
    const char *user, *command;
};

static void draw_text(int first, int rows)
{
    for (int y = 0; y < rows; y++)
        mvaddstr(y, 0, text_line(first + y));
}

static void start_full(void)
{
    draw_text(0, LINES);
}

static void start_log(void)
{
    scrollok(stdscr, TRUE);
    start_full();
}

static void draw_log(int frame)
{
    addch('\n');
    addstr(text_line(LINES + frame));
}

static void scroll_text(int top, int lines, const char *incoming)
{
    if (setscrreg(top, LINES - 2) == OK && scrl(lines) == OK)
        mvaddstr(lines > 0 ? LINES - 2 : top, 0, incoming);
}

static void draw_editor(int frame)
{
    static int y = 5;
    static int x = 12;
    int action = text_random(100);
    if (action < 66) {
        mvinsch(y, x, (chtype) "etaoin shrdlu_"[text_random(14)]);
        x += x < COLS - 2;
    } else if (action < 76) {
        x -= x > 0;
        mvdelch(y, x);
    } else if (action < 82) {
        scroll_text(y, -1, text_line(frame));
    } else if (action < 88) {
        scroll_text(y, 1, text_line(frame));
    } else if (action < 92) {
        scroll_text(0, action % 2 ? 1 : -1, text_line(frame));
    } else {
        y = text_random(LINES - 3);
        x = 4 + text_random(COLS / 4);
    }
    attron(A_REVERSE);
    mvprintw(LINES - 1, 0, " src/reader.c [+]%*s line %3d, column %3d ", COLS - 40, "", y + 1,
             x + 1);
    attroff(A_REVERSE);
    move(y, x);
}

/* Erases the screen, and returns the number of the line that is now to be at the top. */
static int move_text(int frame, const int *steps, int count)
{
    static int top = 100 * TEXT_LINES;
    top += frame > 0 ? steps[text_random(count)] : 0;
    erase();
    return top;
}

/* By the arrow keys and the wheel. */
static int move_text_by_lines(int frame)
{
    static const int steps[] = {1, 1, 1, 1, 1, -1, -1, 3, 3, -3};
    return move_text(frame, steps, COUNT(steps));
}

static void draw_status(int top)
{
    standout();
    mvprintw(LINES - 1, 0, "novel.txt line %d (press h for help)", top % TEXT_LINES);
    standend();
}

static void draw_pager(int frame)
{
    int steps[] = {1, 1, 1, 1, 1, -1, -1, 3, LINES / 2, LINES - 1};
    int top = move_text(frame, steps, COUNT(steps));
    draw_text(top, LINES - 1);
    draw_status(top);
}

/* Line numbers count from the cursor's row, so they stand still while the text moves. */
static void draw_gutter(int frame)
{
    int top = move_text_by_lines(frame);
    for (int y = 0; y < LINES - 1; y++) {
        attrset(A_BOLD);
        mvprintw(y, 0, "%3d ", y == LINES / 2 ? (top + y) % TEXT_LINES : abs(y - LINES / 2));
        attrset(A_NORMAL);
        addnstr(text_line(top + y), COLS - 5);
    }
    draw_status(top);
}

static void draw_sidebar(int frame)
{
    static const char *const files[] = {"docs/",    "  guide.md", "  notes.txt", "src/",
                                        "  main.c", "  reader.c", "  reader.h",  "  writer.c",
                                        "tests/",   "Makefile",   "README"};
    int top = move_text_by_lines(frame);
    for (int y = 0; y < LINES - 1; y++) {
        mvaddstr(y, 0, files[y % COUNT(files)]);
        mvaddnstr(y, SIDEBAR_COLS + 1, text_line(top + y), COLS - SIDEBAR_COLS - 2);
    }
    mvvline(0, SIDEBAR_COLS, ACS_VLINE, LINES - 1);
    draw_status(top);
}

static bool is_thumb(int top, int y)
{
    int first = top % TEXT_LINES * (LINES - 3) / TEXT_LINES;
    return y >= first && y < first + 3;
}

/* Beside a plain track, all rows but those at the thumb's ends move whole. */
static void draw_scrollbar(int frame)
{
    int top = move_text_by_lines(frame);
    for (int y = 0; y < LINES - 1; y++) {
        mvaddstr(y, 0, text_line(top + y));
        mvaddch(y, COLS - 1, is_thumb(top, y) ? ' ' | A_REVERSE : ACS_VLINE);
    }
    draw_status(top);
}

/* A scroll bar whose track outlines the whole text, so that hardly a row moves whole. */
static void draw_minimap(int frame)
{
    static const char *const outline[] = {":: ", ".  ", ":::", " :.", ":. ", "..:", " ::"};
    int top = move_text_by_lines(frame);
    for (int y = 0; y < LINES - 1; y++) {
        mvaddnstr(y, 0, text_line(top + y), COLS - 4);
        attrset(is_thumb(top, y) ? A_REVERSE : A_NORMAL);
        mvaddstr(y, COLS - 3, outline[y % COUNT(outline)]);
        attrset(A_NORMAL);
    }
    draw_status(top);
}

static struct process_row processes[MAX_PROCESSES];

static int process_count(void)
{
    return LINES - 3 < MAX_PROCESSES ? LINES - 3 : MAX_PROCESSES;
}

static void start_monitor(void)
{
    static const char *const users[] = {"root", "www-data", "postgres", "build", "nobody"};
    static const short colors[] = {COLOR_GREEN, COLOR_YELLOW, COLOR_RED, COLOR_CYAN};
    start_color();
    use_default_colors();
    for (int i = 0; i < COUNT(colors); i++)
        init_pair((short)(i + 1), colors[i], -1);
    init_pair(5, COLOR_BLACK, COLOR_GREEN);
    for (int i = 0; i < process_count(); i++) {
        struct process_row *process = &processes[i];
        process->pid = 300 + text_random(60000);
        process->cpu = 900 - i * 850 / process_count();
        process->memory = text_random(900000);
        process->seconds = text_random(5000);
        process->user = users[text_random(COUNT(users))];
        process->command = text_line(i);
    }
}

static void draw_process(int y, const struct process_row *process)
{
    mvprintw(y, 0, "%6d %-9s", process->pid, process->user);
    attrset(COLOR_PAIR(1 + process->cpu / 334) | (process->cpu > 666 ? A_BOLD : A_NORMAL));
    printw("%3d.%d ", process->cpu / 10, process->cpu % 10);
    attrset(COLOR_PAIR(4));
    printw("%7dK ", process->memory);
    attrset(A_NORMAL);
    printw("%3d:%02d ", process->seconds / 60, process->seconds % 60);
    addnstr(process->command, COLS - 40);
    clrtoeol();
}

/* A few processes change their load, and one pass of sorting lets them change places. */
static void draw_monitor(int frame)
{
    int count = process_count();
    for (int n = 0; n < count / 6; n++) {
        struct process_row *process = &processes[text_random(count)];
        process->cpu = abs(process->cpu + text_random(161) - 80) % 1000;
        process->seconds++;
    }
    for (int i = 0; i + 1 < count; i++) {
        if (processes[i].cpu < processes[i + 1].cpu) {
            struct process_row lighter = processes[i];
            processes[i] = processes[i + 1];
            processes[i + 1] = lighter;
        }
    }
    mvprintw(0, 0, "up %d:%02d, %d tasks, load %d.%02d", frame / 60, frame % 60, count, 2,
             text_random(100));
    attrset(COLOR_PAIR(5));
    mvprintw(2, 0, "%-*s", COLS, "   PID USER      CPU%   MEMORY   TIME COMMAND");
    attrset(A_NORMAL);
    for (int i = 0; i < count; i++)
        draw_process(3 + i, &processes[i]);
}

static void draw_repaint(int frame)
{
    mvprintw(0, 0, "%6d", frame);
    clearok(stdscr, TRUE);
}

static void draw_cell(int frame)
{
    int y = text_random(LINES);
    int x = text_random(COLS - 1);
    mvaddch(y, x, (chtype)('A' + frame % 26));
}

static void draw_scatter(int frame)
{
    for (int i = 0; i < 5; i++)
        draw_cell(frame + i);
}

static WINDOW *dialog;

static void start_dialog(void)
{
    start_full();
    dialog = newwin(10, 40, 2, 3);
    idlok(dialog, TRUE);
    box(dialog, 0, 0);
    mvwaddstr(dialog, 0, 14, " Save file ");
    mvwaddstr(dialog, 2, 3, "The file has changed on disk since");
    mvwaddstr(dialog, 3, 3, "it was opened. Saving will replace");
    mvwaddstr(dialog, 4, 3, "the newer version.");
    mvwaddstr(dialog, 7, 22, "< Cancel >");
    wattron(dialog, A_REVERSE);
    mvwaddstr(dialog, 7, 8, "<  Save  >");
}

static int bounce(int step, int range)
{
    return abs(step % (2 * range) - range);
}

/* Sideways in every frame, and up or down as well in every other one. */
static void draw_dialog(int frame)
{
    mvwin(dialog, bounce(frame / 2, LINES - 11), bounce(frame, COLS - 41));
    touchwin(stdscr);
    wnoutrefresh(stdscr);
    touchwin(dialog);
    wnoutrefresh(dialog);
}

/* The worst for a search of moved rows: many short matches, among a few texts or many. */
static void draw_shuffle(int frame)
{
    erase();
    int variety = frame % 2 ? 3 : TEXT_LINES;
    for (int y = 0; y < LINES; y++)
        mvaddstr(y, 0, text_line(text_random(variety)));
}

static const struct workload workloads[] = {
    {.name = "log", .text = TEXT_LOG, .start = start_log, .draw = draw_log},
    {.name = "editor", .text = TEXT_CODE, .start = start_log, .draw = draw_editor},
    {.name = "pager", .text = TEXT_PROSE, .start = start_full, .draw = draw_pager},
    {.name = "monitor", .text = TEXT_CODE, .start = start_monitor, .draw = draw_monitor},
    {.name = "repaint", .text = TEXT_PROSE, .start = start_full, .draw = draw_repaint},
    {.name = "scatter", .text = TEXT_PROSE, .start = start_full, .draw = draw_scatter},
    {.name = "dialog", .text = TEXT_PROSE, .start = start_dialog, .draw = draw_dialog},
    {.name = "cjk", .text = TEXT_CJK, .start = start_log, .draw = draw_log},
    {.name = "gutter", .text = TEXT_CODE, .start = start_full, .draw = draw_gutter},
    {.name = "sidebar", .text = TEXT_PROSE, .start = start_full, .draw = draw_sidebar},
    {.name = "scrollbar", .text = TEXT_PROSE, .start = start_full, .draw = draw_scrollbar},
    {.name = "minimap", .text = TEXT_PROSE, .start = start_full, .draw = draw_minimap},
    {.name = "cell", .text = TEXT_PROSE, .start = start_full, .draw = draw_cell},
    {.name = "shuffle", .text = TEXT_LOG, .start = start_full, .draw = draw_shuffle},
};

static void show(bool marked)
{
    if (!dialog)
        wnoutrefresh(stdscr);
    doupdate();
    if (marked && write(STDOUT_FILENO, "\036", 1) != 1)
        exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    const struct workload *workload = NULL;
    for (int i = 0; argc >= 3 && i < COUNT(workloads); i++)
        if (strcmp(argv[1], workloads[i].name) == 0)
            workload = &workloads[i];
    if (!workload || !setlocale(LC_ALL, "C.UTF-8")) {
        (void)fputs("usage: WORKLOAD FRAMES [marked], with the locale C.UTF-8 installed\n", stderr);
        return 2;
    }
    long frames = strtol(argv[2], NULL, 10);

    initscr();
    idlok(stdscr, TRUE);
    text_prepare(workload->text, COLS);
    workload->start();
    for (int frame = 0; frame <= frames; frame++) {
        workload->draw(frame);
        show(argc > 3);
    }
    endwin();
    return 0;
}

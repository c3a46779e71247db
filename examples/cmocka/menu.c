#include "menu.h"

#include <curses.h>

enum {
    ITEMS = 3,
};

static const char *const items[ITEMS] = {"apple", "banana", "cherry"};

static void draw(const struct menu *menu)
{
    erase();
    box(stdscr, 0, 0);
    attron(A_BOLD);
    mvaddstr(0, 2, "Fruit");
    attroff(A_BOLD);
    for (int i = 0; i < ITEMS; i++)
        mvprintw(1 + i, 2, "%c %s", i == menu->selected ? '>' : ' ', items[i]);
    move(1 + menu->selected, 2);
    refresh();
}

void menu_start(struct menu *menu)
{
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    menu->selected = 0;
    draw(menu);
}

bool menu_step(struct menu *menu)
{
    int key = getch();
    if (key == KEY_DOWN && menu->selected < ITEMS - 1)
        menu->selected++;
    else if (key == KEY_UP && menu->selected > 0)
        menu->selected--;
    else if (key == KEY_DOWN || key == KEY_UP)
        beep();
    draw(menu);
    return key != '\n' && key != ERR;
}

const char *menu_choice(const struct menu *menu)
{
    return items[menu->selected];
}

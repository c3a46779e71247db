#include "menu.h"

#include <curses.h>
#include <locale.h>
#include <stdio.h>

int main(void)
{
    struct menu menu;
    (void)setlocale(LC_ALL, "");
    initscr();
    menu_start(&menu);
    while (menu_step(&menu))
        continue;
    endwin();
    printf("You chose %s.\n", menu_choice(&menu));
    return 0;
}

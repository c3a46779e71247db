/* A small curses menu: the code under test. */
#ifndef MENU_H
#define MENU_H

#include <stdbool.h>

struct menu {
    int selected;
};

void menu_start(struct menu *menu);
/* Reads one key and redraws. False once the user has chosen, or input has ended. */
bool menu_step(struct menu *menu);
const char *menu_choice(const struct menu *menu);

#endif
